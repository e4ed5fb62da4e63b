// Makes up the tables and lookups that an export names and does not define.
import { labelText } from '../model/columns.js';
import { OWNER } from '../model/stock-columns.js';
import { plural } from '../model/tables.js';
import type {
  InternalTable,
  LookupDefinition,
  RelationshipInternals,
  StoredRow,
  TableModel,
} from '../model/types.js';
import type { Load } from './load.js';

const ACTIVITIES = new Set(
  `activitypointer appointment bulkoperation campaignactivity campaignresponse chat email fax incidentresolution letter
  opportunityclose orderclose phonecall quoteclose recurringappointmentmaster serviceappointment socialactivity
  untrackedemail adx_inviteredemption adx_portalcomment msdyn_ocliveworkitem msdyn_ocsession msfp_alert
  msfp_surveyinvite msfp_surveyresponse`.split(/\s+/),
);

/** The system tables whose name column is not `name`. */
const NAME_COLUMNS = new Map([
  ['aaduser', 'displayname'],
  ['activitymimeattachment', 'filename'],
  ['activityparty', 'partyidname'],
  ['category', 'title'],
  ['contract', 'title'],
  ['contractdetail', 'title'],
  ['feedback', 'title'],
  ['fileattachment', 'filename'],
  ['goal', 'title'],
  ['kbarticle', 'title'],
  ['knowledgearticle', 'title'],
  ['knowledgebaserecord', 'title'],
  ['lead', 'fullname'],
  ['queueitem', 'title'],
  ['subject', 'title'],
  ['template', 'title'],
]);

const isActivity = (table: string, primaryId?: string): boolean =>
  ACTIVITIES.has(table) || primaryId === 'activityid';

/** The name column of a system table or an activity. */
export const knownNameColumn = (table: string, primaryId?: string): string | undefined =>
  NAME_COLUMNS.get(table) ?? (isActivity(table, primaryId) ? 'subject' : undefined);

/** Frees an entity set for the table that an export gives it to. Throws if another table has it for good. */
export function claimEntitySet({ context: { schema, store } }: Load, table: string, entitySet: string): void {
  const other = schema.findByEntitySet(entitySet);
  if (!other || other.name === table) return;
  if (other.origin === 'stand-in') return schema.setTable({ ...other, entitySet: `${other.name}set` });
  if (!other.replaceable) throw new Error(`Its entity set, ${entitySet}, is that of ${other.name}.`);
  schema.removeTable(other.name);
  store.clear(other.name);
}

/** A stand-in's rows from data and from edits. Its made-up ones are dropped, until the load ends and makes them anew. */
export function writtenRows({ context: { schema, store } }: Load, standIn: TableModel): StoredRow[] {
  schema.seeds.delete(standIn.name);
  return [...store.all(standIn)];
}

/** The table of that name, or else a stand-in with what is `known` of it. */
export function ensureTable(load: Load, name: string, known: Partial<InternalTable> = {}): TableModel {
  const { schema } = load.context;
  const existing = schema.tables.get(name);
  if (existing) return existing;
  const table = schema.defineTable({
    name,
    activity: isActivity(name, known.primaryId),
    // A guess never takes another table's entity set.
    entitySet: schema.findByEntitySet(plural(name)) ? `${name}set` : undefined,
    primaryName: NAME_COLUMNS.get(name),
    ...known,
    origin: 'stand-in',
  });
  const note = `A stand-in, with the key ${table.primaryId} and the name column ${table.primaryName}.`;
  load.reporter.add('inferred', { kind: 'table', name, note });
  return table;
}

/** Adds a target to a lookup, which keeps its label and its other settings. */
export function addTarget(
  { context: { schema } }: Load,
  lookup: LookupDefinition & RelationshipInternals,
): void {
  const { table, column, target } = lookup;
  const before = schema.table(table).columns.get(column);
  const same = schema.relationships
    .lookupsOf(table)
    .find((each) => each.column === column && each.target === target);
  if (same?.replaceable) schema.removeRelationship(same);
  schema.defineLookup(lookup);
  const { targets } = schema.table(table).columns.get(column) ?? {};
  if (before?.type === 'lookup') schema.setColumns(table, { [column]: { ...before, targets } });
}

/** A lookup's navigation property, where the export names none. */
export function navigationFor(
  { context: { schema } }: Load,
  lookup: LookupDefinition,
  hasOtherTargets: boolean,
): string {
  const { table, column, target } = lookup;
  const taken = schema.navigations(table).get(column)?.relationship;
  if (target === OWNER || (!hasOtherTargets && (!taken || taken.replaceable))) return column;
  return schema.table(table).activity ? `${column}_${target}_${table}` : `${column}_${target}`;
}

/** Points a column at tables by relationships that give way to the real ones, should a later solution have them. */
export function inferLookup(load: Load, table: string, column: string, targets: readonly string[]): void {
  for (const target of targets) {
    const { displayName } = ensureTable(load, target);
    const lookup = {
      name: `${table}_${column}_${target}`,
      table,
      column,
      target,
      displayName: labelText(displayName),
    };
    addTarget(load, {
      ...lookup,
      navigation: navigationFor(load, lookup, targets.length > 1),
      replaceable: true,
    });
  }
  load.reporter.add('inferred', {
    kind: 'column',
    name: `${table}.${column}`,
    note: `A lookup to ${targets.join(' or ')}.`,
  });
}
