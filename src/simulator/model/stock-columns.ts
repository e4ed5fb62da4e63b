// The columns that the platform gives a table without being asked.
import { READ_ONLY, textColumn } from './columns.js';
import type { ColumnDefinition, InternalColumns, InternalTable, Label, LookupDefinition } from './types.js';

/** The target of `ownerid`, which stands for a user or a team. */
export const OWNER = 'owner';

const ACTIVE = { 1033: 'Active', 1031: 'Aktiv' };
const INACTIVE = { 1033: 'Inactive', 1031: 'Inaktiv' };

const STATE: InternalColumns = {
  statecode: {
    type: 'state',
    displayName: 'Status',
    options: { 0: ACTIVE, 1: INACTIVE },
    validForCreate: false,
  },
  statuscode: { type: 'status', displayName: 'Status Reason', options: { 1: ACTIVE, 2: INACTIVE } },
};

const AUDIT: InternalColumns = {
  createdon: { type: 'datetime', displayName: { 1033: 'Created On', 1031: 'Erstellt am' }, ...READ_ONLY },
  modifiedon: { type: 'datetime', displayName: { 1033: 'Modified On', 1031: 'Geändert am' }, ...READ_ONLY },
  versionnumber: { type: 'integer', displayName: 'Version Number', ...READ_ONLY },
  overriddencreatedon: { type: 'datetime', displayName: 'Record Created On', validForUpdate: false },
  importsequencenumber: { type: 'integer', displayName: 'Import Sequence Number', validForUpdate: false },
  timezoneruleversionnumber: { type: 'integer', displayName: 'Time Zone Rule Version Number' },
  utcconversiontimezonecode: { type: 'integer', displayName: 'UTC Conversion Time Zone Code' },
};

/** `states` lists each state's label, and then its status reasons by value, the default first. */
export function stateColumns(
  ...states: readonly (readonly [string, ...(readonly [number, string])[]])[]
): Record<'statecode' | 'statuscode', ColumnDefinition> {
  const reasons = states.flatMap(([, ...statuses], state) =>
    statuses.map(([value, label]) => ({ value, label, state })),
  );
  const options = states.map(([label, first], value) => ({ value, label, defaultStatus: first?.[0] }));
  return {
    statecode: { type: 'state', displayName: 'Status', options, validForCreate: false },
    statuscode: { type: 'status', displayName: 'Status Reason', options: reasons },
  };
}

const ACTIVITY: InternalColumns = {
  subject: textColumn('Subject'),
  description: { type: 'memo', displayName: 'Description', maxLength: 2000 },
  activitytypecode: { type: 'entityname', displayName: 'Activity Type', ...READ_ONLY },
  scheduledstart: { type: 'datetime', displayName: 'Start Date' },
  scheduledend: { type: 'datetime', displayName: 'Due Date' },
  actualstart: { type: 'datetime', displayName: 'Actual Start' },
  actualend: { type: 'datetime', displayName: 'Actual End' },
  actualdurationminutes: { type: 'integer', displayName: 'Duration' },
  prioritycode: {
    type: 'choice',
    displayName: 'Priority',
    options: { 0: 'Low', 1: 'Normal', 2: 'High' },
    defaultValue: 1,
  },
  isregularactivity: {
    type: 'boolean',
    displayName: 'Is Regular Activity',
    defaultValue: true,
    ...READ_ONLY,
  },
  ...stateColumns(
    ['Open', [1, 'Open']],
    ['Completed', [2, 'Completed']],
    ['Canceled', [3, 'Canceled']],
    ['Scheduled', [4, 'Scheduled']],
  ),
};

/** All but the lookups. */
export function stockColumns({ bare, intersect, activity }: InternalTable): InternalColumns {
  if (intersect) return { versionnumber: AUDIT.versionnumber as ColumnDefinition };
  return { ...(!bare && STATE), ...AUDIT, ...(activity && ACTIVITY) };
}

export function stockLookups({
  name,
  bare,
  intersect,
  virtual,
  ownership,
}: InternalTable): LookupDefinition[] {
  if (intersect || virtual) return [];
  const lookup = (
    relationship: string,
    column: string,
    target: string,
    displayName: Label,
  ): LookupDefinition => ({
    name: relationship,
    table: name,
    column,
    target,
    displayName,
    readOnly: target !== OWNER,
  });
  const byUser = (column: string, label: Label): LookupDefinition =>
    lookup(`lk_${name}_${column}`, column, 'systemuser', label);
  const audit = [
    byUser('createdby', { 1033: 'Created By', 1031: 'Erstellt von' }),
    byUser('modifiedby', { 1033: 'Modified By', 1031: 'Geändert von' }),
    byUser('createdonbehalfby', 'Created By (Delegate)'),
    byUser('modifiedonbehalfby', 'Modified By (Delegate)'),
  ];
  if (ownership === 'organization')
    return [...audit, lookup(`organization_${name}`, 'organizationid', 'organization', 'Organization')];
  if (bare && !ownership) return audit;
  return [
    lookup(`owner_${name}`, 'ownerid', OWNER, { 1033: 'Owner', 1031: 'Besitzer' }),
    ...audit,
    lookup(`user_${name}`, 'owninguser', 'systemuser', 'Owning User'),
    lookup(`team_${name}`, 'owningteam', 'team', 'Owning Team'),
    lookup(`business_unit_${name}`, 'owningbusinessunit', 'businessunit', 'Owning Business Unit'),
  ];
}
