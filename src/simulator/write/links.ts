import type { ExecutionContext } from '../model/context.js';
import { ApiError, badRequest, duplicateKey } from '../model/errors.js';
import { primaryIdOf } from '../model/columns.js';
import { requireRow, intersectColumns } from '../model/related.js';
import { sharesNavigationName, OWNER } from '../model/schema.js';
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
    if (linked && !existing) createRow(context, intersect, { [sourceColumn]: from, [targetColumn]: to });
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
  if (navigation.target === OWNER) context.security.requirePrivilege(from.table, 'Assign', from.id);
  else {
    context.security.requirePrivilege(from.table, 'Append', from.id);
    context.security.requirePrivilege(target.table, 'AppendTo', target.id);
    context.security.requirePrivilege(target.table, 'Read', target.id);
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
  context.security.requirePrivilege(from.table, 'Write', from.id);
  const values = lookupValues(context, from, navigation, target);
  updateRow(context, from.table, requireRow(context, from.table, from.id), values);
}

function requireLinkPrivileges({ security, behaviours }: ExecutionContext, ends: RowReference[]): void {
  for (const { table, id } of ends) {
    security.requirePrivilege(table, 'Append', id);
    if (behaviours.appendToOnManyToMany) security.requirePrivilege(table, 'AppendTo', id);
  }
  for (const { table, id } of ends) security.requirePrivilege(table, 'Read', id);
}

export function associate(
  context: ExecutionContext,
  from: RowReference,
  navigation: NavigationProperty,
  target: RowReference,
): void {
  checkTarget(navigation, target);
  if (navigation.kind === 'many') {
    requireLinkPrivileges(context, [from, target]);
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
    requireLinkPrivileges(context, [from, target]);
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
