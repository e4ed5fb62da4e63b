import { requireAccess } from '../model/access.js';
import type { ExecutionContext } from '../model/context.js';
import { ApiError, badRequest, duplicateKey } from '../model/errors.js';
import { primaryIdOf } from '../model/columns.js';
import { requireRow, intersectColumns } from '../model/related.js';
import { sharesNavigationName } from '../model/relationships.js';
import { OWNER } from '../model/stock-columns.js';
import type {
  ManyToManyModel,
  NavigationProperty,
  StoredRow,
  TableModel,
  StoredValues,
} from '../model/types.js';
import { createRow, updateRow } from './rows.js';

export interface RowReference {
  table: TableModel;
  id: string;
}

/** What tells a relationship's rows from the others in an intersect table that it shares. */
export function kindOfLink(intersect: TableModel, { table2, column2 }: ManyToManyModel): StoredValues {
  return intersect.columns.has('entitytype') ? { entitytype: table2, [`${column2}@table`]: table2 } : {};
}

/** Creates or deletes the intersect rows of a pair. Returns whether anything changed. */
export function setLink(
  context: ExecutionContext,
  relationship: ManyToManyModel,
  side: 1 | 2,
  ids: [string, string],
  linked: boolean,
): boolean {
  const { schema, store, behaviours } = context;
  const intersect = schema.table(relationship.intersect);
  const [sourceColumn, targetColumn] = intersectColumns(context, relationship, side);
  const set = (from: string, to: string): boolean => {
    const existing = store.find(intersect, targetColumn, to).find((row) => row[sourceColumn] === from);
    if (linked && !existing)
      createRow(context, intersect, {
        [sourceColumn]: from,
        [targetColumn]: to,
        ...kindOfLink(intersect, relationship),
      });
    if (!linked && existing) store.put(intersect, primaryIdOf(intersect, existing), undefined);
    return linked ? !existing : !!existing;
  };
  const changed = set(...ids);
  if (sharesNavigationName(relationship) && behaviours.selfLinkDirection === 'both') set(ids[1], ids[0]);
  return changed;
}

function checkTarget(navigation: NavigationProperty, { table }: RowReference): void {
  const isValid =
    navigation.target === OWNER ? /^(systemuser|team)$/.test(table.name) : navigation.target === table.name;
  if (!isValid)
    throw badRequest(
      `'${navigation.name}' leads to ${navigation.target}, not to ${table.name}.`,
      '0x80048d19',
    );
}

/** The values that point a lookup at `target`, after checking privileges. `from` has no id while it is being created. */
export function lookupValues(
  context: ExecutionContext,
  from: { table: TableModel; id?: string },
  navigation: NavigationProperty,
  target: RowReference | null,
): StoredValues {
  if (navigation.kind !== 'lookup')
    throw badRequest(`'${navigation.name}' is not a single-valued navigation property.`);
  const { column, readOnly } = navigation.relationship;
  if (readOnly) return {};
  if (!target) return { [column]: null };
  checkTarget(navigation, target);
  if (navigation.target === OWNER) requireAccess(context, from.table, 'Assign', from.id);
  else {
    requireAccess(context, from.table, 'Append', from.id);
    requireAccess(context, target.table, 'AppendTo', target.id);
    requireAccess(context, target.table, 'Read', target.id);
  }
  requireRow(context, target.table, target.id);
  return { [column]: target.id, [`${column}@table`]: target.table.name };
}

/** For a collection of children, the child's lookup to its parent. */
export const inverseLookup = (
  { schema }: ExecutionContext,
  navigation: NavigationProperty & { kind: 'lookup' | 'children' },
): NavigationProperty =>
  schema.navigations(navigation.target).get(navigation.relationship.navigation) as NavigationProperty;

function setLookup(
  context: ExecutionContext,
  from: RowReference,
  navigation: NavigationProperty,
  target: RowReference | null,
): void {
  requireAccess(context, from.table, 'Write', from.id);
  const values = lookupValues(context, from, navigation, target);
  updateRow(context, from.table, requireRow(context, from.table, from.id), values);
}

/** Throws unless the caller may link or unlink these two rows, and no plug-in objects. */
function checkLink(
  context: ExecutionContext,
  message: 'Associate' | 'Disassociate',
  { name, system }: ManyToManyModel,
  ends: RowReference[],
): void {
  const { behaviours, plugins, store } = context;
  if (system && behaviours.systemLinks === 'refused')
    throw badRequest(`${message} is not supported for the relationship '${name}'.`, '0x80040800');
  for (const { table, id } of ends) {
    requireAccess(context, table, 'Append', id);
    if (behaviours.appendToOnManyToMany) requireAccess(context, table, 'AppendTo', id);
  }
  for (const { table, id } of ends) requireAccess(context, table, 'Read', id);
  for (const { table, id } of ends) plugins.run(message, table.name, store.get(table, id) ?? {});
}

export function associate(
  context: ExecutionContext,
  from: RowReference,
  navigation: NavigationProperty,
  target: RowReference,
): void {
  checkTarget(navigation, target);
  if (navigation.kind === 'many') {
    checkLink(context, 'Associate', navigation.relationship, [from, target]);
    requireRow(context, target.table, target.id);
    const added = setLink(context, navigation.relationship, navigation.side, [from.id, target.id], true);
    if (!added && context.behaviours.duplicateLink === 412) throw duplicateKey();
  } else if (navigation.kind === 'lookup') setLookup(context, from, navigation, target);
  else setLookup(context, target, inverseLookup(context, navigation), from);
}

/** A lookup needs no `target`. */
export function disassociate(
  context: ExecutionContext,
  from: RowReference,
  navigation: NavigationProperty,
  target?: RowReference,
): void {
  if (navigation.kind === 'lookup') return setLookup(context, from, navigation, null);
  if (!target) throw badRequest(`Name the record to remove from '${navigation.name}', by its key or by $id.`);
  checkTarget(navigation, target);
  let removed: boolean;
  if (navigation.kind === 'many') {
    checkLink(context, 'Disassociate', navigation.relationship, [from, target]);
    removed = setLink(context, navigation.relationship, navigation.side, [from.id, target.id], false);
  } else {
    const child: StoredRow = requireRow(context, target.table, target.id);
    removed = child[navigation.relationship.column] === from.id;
    if (removed) setLookup(context, target, inverseLookup(context, navigation), null);
  }
  if (!removed && context.behaviours.missingUnlink === 404)
    throw new ApiError(
      404,
      '0x80040217',
      `The ${target.table.name} with Id = ${target.id} is not associated.`,
    );
}
