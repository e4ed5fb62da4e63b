import type { Context } from '../model/context.js';
import { ApiError, badRequest, duplicateKey } from '../model/errors.js';
import { idIn } from '../model/columns.js';
import { existingRow, intersectColumns } from '../model/related.js';
import { hasOneName, OWNER } from '../model/schema.js';
import type { ManyToMany, Navigation, Row, Table, Values } from '../model/types.js';
import { createRow, updateRow } from './rows.js';

export interface Reference {
  table: Table;
  id: string;
}

/** Makes or removes the intersect rows of a pair. False when there was nothing to do. */
export function setLink(
  context: Context,
  relationship: ManyToMany,
  side: 1 | 2,
  ids: [string, string],
  linked: boolean,
): boolean {
  const { schema, store, behaviours } = context;
  const intersect = schema.table(relationship.intersect);
  const [near, far] = intersectColumns(context, relationship, side);
  const set = (from: string, to: string): boolean => {
    const existing = store.find(intersect, far, to).find((row) => row[near] === from);
    if (linked && !existing) createRow(context, intersect, { [near]: from, [far]: to });
    if (!linked && existing) store.put(intersect, idIn(intersect, existing), undefined);
    return linked !== !!existing;
  };
  const changed = set(...ids);
  if (hasOneName(relationship) && behaviours.selfLinkDirection === 'both') set(ids[1], ids[0]);
  return changed;
}

function checkTarget(navigation: Navigation, { table }: Reference): void {
  const fits =
    navigation.target === OWNER ? /^(systemuser|team)$/.test(table.name) : navigation.target === table.name;
  if (!fits)
    throw badRequest(
      `'${navigation.name}' leads to ${navigation.target}, not to ${table.name}.`,
      '0x80048d19',
    );
}

/** The values that point a lookup at `target`, once the caller may do so. `from` has no id while it is being created. */
export function lookupValues(
  context: Context,
  from: { table: Table; id?: string },
  navigation: Navigation,
  target: Reference | null,
): Values {
  if (navigation.kind !== 'lookup')
    throw badRequest(`'${navigation.name}' is not a single-valued navigation property.`);
  const { column, readOnly } = navigation.relationship;
  if (readOnly) return {};
  if (!target) return { [column]: null };
  checkTarget(navigation, target);
  if (navigation.target === OWNER) context.security.demand(from.table, 'Assign', from.id);
  else {
    context.security.demand(from.table, 'Append', from.id);
    context.security.demand(target.table, 'AppendTo', target.id);
    context.security.demand(target.table, 'Read', target.id);
  }
  existingRow(context, target.table, target.id);
  return { [column]: target.id, [`${column}@table`]: target.table.name };
}

/** The lookup on the child's side of a collection of children. */
export const lookupBack = (
  { schema }: Context,
  navigation: Navigation & { kind: 'lookup' | 'children' },
): Navigation => schema.navigations(navigation.target).get(navigation.relationship.navigation) as Navigation;

function setLookup(
  context: Context,
  from: Reference,
  navigation: Navigation,
  target: Reference | null,
): void {
  context.security.demand(from.table, 'Write', from.id);
  const values = lookupValues(context, from, navigation, target);
  updateRow(context, from.table, existingRow(context, from.table, from.id), values);
}

function demandLinking({ security, behaviours }: Context, ends: Reference[]): void {
  for (const { table, id } of ends) {
    security.demand(table, 'Append', id);
    if (behaviours.appendToOnManyToMany) security.demand(table, 'AppendTo', id);
  }
  for (const { table, id } of ends) security.demand(table, 'Read', id);
}

export function associate(
  context: Context,
  from: Reference,
  navigation: Navigation,
  target: Reference,
): void {
  checkTarget(navigation, target);
  if (navigation.kind === 'many') {
    demandLinking(context, [from, target]);
    existingRow(context, target.table, target.id);
    const added = setLink(context, navigation.relationship, navigation.side, [from.id, target.id], true);
    if (!added && context.behaviours.duplicateLink === 412) throw duplicateKey();
  } else if (navigation.kind === 'lookup') setLookup(context, from, navigation, target);
  else setLookup(context, target, lookupBack(context, navigation), from);
}

/** A lookup needs no `target`. */
export function disassociate(
  context: Context,
  from: Reference,
  navigation: Navigation,
  target?: Reference,
): void {
  if (navigation.kind === 'lookup') return setLookup(context, from, navigation, null);
  if (!target) throw badRequest(`Name the record to remove from '${navigation.name}', by its key or by $id.`);
  checkTarget(navigation, target);
  let removed: boolean;
  if (navigation.kind === 'many') {
    demandLinking(context, [from, target]);
    removed = setLink(context, navigation.relationship, navigation.side, [from.id, target.id], false);
  } else {
    const child: Row = existingRow(context, target.table, target.id);
    removed = child[navigation.relationship.column] === from.id;
    if (removed) setLookup(context, target, lookupBack(context, navigation), null);
  }
  if (!removed && context.behaviours.missingUnlink === 404)
    throw new ApiError(
      404,
      '0x80040217',
      `The ${target.table.name} with Id = ${target.id} is not associated.`,
    );
}
