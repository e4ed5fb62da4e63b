import { readableRowFilter, requireAccess } from '../model/access.js';
import type { ApiFunction, ExecutionContext } from '../model/context.js';
import { badRequest, badUrl, rowNotFound } from '../model/errors.js';
import { isBareGuid } from '../model/ids.js';
import { requireRow } from '../model/related.js';
import type { ProcessModel, StoredRow, TableModel } from '../model/types.js';
import { activePath, instanceLookupName } from './rules.js';

function requireGuid(name: string, value: unknown): string {
  if (!isBareGuid(value)) throw badUrl(`The parameter ${name} must be a GUID.`);
  return (value as string).toLowerCase();
}

function listFlows({ schema }: ExecutionContext): { table: TableModel; process: ProcessModel }[] {
  return [...schema.tables.values()].flatMap((table) =>
    table.process ? [{ table, process: table.process }] : [],
  );
}

/** Time stamps have whole seconds, so the version number breaks ties. */
const lastModifiedFirst = (a: StoredRow, b: StoredRow): number =>
  String(b.modifiedon).localeCompare(String(a.modifiedon)) ||
  Number(b.versionnumber ?? 0) - Number(a.versionnumber ?? 0);

export const PROCESS_FUNCTIONS: Record<string, ApiFunction> = {
  RetrieveProcessInstances: {
    parameters: ['EntityId', 'EntityLogicalName'],
    run(context, { EntityId, EntityLogicalName }) {
      const { schema, store, security } = context;
      const id = requireGuid('EntityId', EntityId);
      const owner = schema.tables.get(String(EntityLogicalName));
      if (!owner)
        throw badRequest(
          `The entity with a name = '${String(EntityLogicalName)}' was not found.`,
          '0x80041102',
        );
      requireAccess(context, owner, 'Read', id);
      requireRow(context, owner, id);
      const readableFlows = listFlows(context).filter(({ table }) => security.hasPrivilege(table, 'Read'));
      const instances = readableFlows.flatMap(({ table }) =>
        store
          .find(table, instanceLookupName(owner.name), id)
          .filter(readableRowFilter(context, table))
          .map((row): StoredRow => ({ ...row, name: table.displayName as string })),
      );
      // These are rows of the abstract base table, so they do not name their own table.
      const value = instances.sort(lastModifiedFirst).map((row) => ({
        businessprocessflowinstanceid: row.businessprocessflowinstanceid,
        name: row.name,
        _processid_value: row.processid,
        processstageid: row.activestageid,
        statecode: row.statecode,
        statuscode: row.statuscode,
        modifiedon: row.modifiedon,
      }));
      return { value };
    },
  },
  RetrieveActivePath: {
    parameters: ['ProcessInstanceId'],
    run(context, { ProcessInstanceId }) {
      const id = requireGuid('ProcessInstanceId', ProcessInstanceId);
      const flow = listFlows(context).find(({ table }) => context.store.get(table, id));
      if (!flow) throw rowNotFound('businessprocessflowinstance', id);
      const { table, process } = flow;
      requireAccess(context, table, 'Read', id);
      const value = activePath(context, process, requireRow(context, table, id)).map((stage) => ({
        processstageid: stage.id,
        stagename: stage.name,
        primaryentitytypecode: stage.table,
        _processid_value: process.id,
      }));
      return { value };
    },
  },
};
