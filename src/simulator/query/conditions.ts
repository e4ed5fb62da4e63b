import type { Context } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { idIn, isDate, isId, isText, parseTime } from '../model/columns.js';
import { linkedIds } from '../model/related.js';
import type { Column, ManyToMany, Row, Table, Value } from '../model/types.js';
import { dateRange, isDateOperator } from './dates.js';
import { folderFor, likeMatcher } from './text.js';
import { compareKeys, keyMaker, parseValue, readerOf, userLanguage } from './values.js';

const MAX_RECURSIONS = 100;
/** The service has such a limit, but does not publish its number. */
const MAX_VALUES = 2000;

export const COMPARISONS = new Map<string, (order: number) => boolean>([
  ['eq', (order) => order === 0],
  ['ne', (order) => order !== 0],
  ['neq', (order) => order !== 0],
  ['gt', (order) => order > 0],
  ['ge', (order) => order >= 0],
  ['lt', (order) => order < 0],
  ['le', (order) => order <= 0],
]);

const OPPOSITES = new Map([
  ['ne', 'eq'],
  ['neq', 'eq'],
  ['not-in', 'in'],
  ['not-between', 'between'],
  ['not-like', 'like'],
  ['not-begin-with', 'begins-with'],
  ['not-end-with', 'ends-with'],
  ['not-contain-values', 'contain-values'],
  ['not-under', 'under'],
  ['ne-userid', 'eq-userid'],
  ['ne-businessid', 'eq-businessid'],
]);

export interface Condition {
  table: Table;
  column: Column;
  operator: string;
  values: readonly string[];
}

/** Tests a row, or the missing row of an unmatched outer join. */
export type RowTest = (row: Row | undefined) => boolean;

export function compileCondition(context: Context, condition: Condition): RowTest {
  const { table, column, operator } = condition;
  const read = readerOf(context, table, column);
  if (operator === 'null') return (row) => !row || read(row) === null;
  if (operator === 'not-null') return (row) => !!row && read(row) !== null;
  const opposite = OPPOSITES.get(operator);
  const test = valueTest(context, { ...condition, operator: opposite ?? operator });
  const forNull = !!opposite && context.behaviours.neMatchesNull;
  return (row) => {
    const value = row ? read(row) : null;
    return value === null ? forNull : test(value) === !opposite;
  };
}

function valueTest(context: Context, condition: Condition): (value: Value) => boolean {
  const { table, column, operator, values } = condition;
  const demand = (fits: boolean): void => {
    if (!fits)
      throw badRequest(`The operator ${operator} is not valid for attribute '${table.name}.${column.name}'.`);
  };
  const expect = (count?: number): readonly string[] => {
    if (values.length > MAX_VALUES)
      throw badRequest('Number of values in a condition exceeded maximum limit.', '0x8004430E');
    if (count ? values.length === count : values.length) return values;
    throw badRequest(
      `Condition for attribute '${table.name}.${column.name}': the operator ${operator} takes ` +
        `${count ?? 'at least 1'} value(s), but got ${values.length}.`,
    );
  };
  const toKey = keyMaker(context, column);
  const parse = (text: string): Value => parseValue(context, table, column, text);
  const keys = (count?: number): ReturnType<typeof toKey>[] =>
    expect(count).map((text) => toKey(column.type === 'choices' ? text : parse(text)));

  const comparison = COMPARISONS.get(operator);
  if (comparison) {
    const [key = null] = keys(1);
    return (value) => comparison(compareKeys(toKey(value), key));
  }
  if (isDateOperator(operator)) {
    demand(isDate(column));
    const [from, to] = dateRange(operator, values[0], column, context.now.getTime());
    return (value) => parseTime(value) >= from && parseTime(value) < to;
  }
  switch (operator) {
    case 'in': {
      const wanted = new Set(keys());
      return (value) => wanted.has(toKey(value));
    }
    case 'between': {
      const [low = null, high = null] = keys(2);
      return (value) => compareKeys(toKey(value), low) >= 0 && compareKeys(toKey(value), high) <= 0;
    }
    case 'like':
    case 'begins-with':
    case 'ends-with': {
      demand(isText(column));
      const fold = folderFor(context);
      const pattern = `${operator === 'ends-with' ? '%' : ''}${expect(1)[0]}${operator === 'begins-with' ? '%' : ''}`;
      const matches = likeMatcher(fold(pattern));
      return (value) => matches(fold(value as string));
    }
    case 'contain-values': {
      demand(column.type === 'choices');
      const wanted = expect().map(parse);
      return (value) =>
        String(value)
          .split(',')
          .some((one) => wanted.includes(Number(one)));
    }
    case 'eq-userlanguage': {
      const language = userLanguage(context);
      return (value) => value === language;
    }
    case 'above':
    case 'eq-or-above':
    case 'under':
    case 'eq-or-under': {
      demand(isId(column));
      const tree = context.schema.table(column.targets[0] ?? table.name);
      const ids = relatives(context, tree, operator, parse(expect(1)[0] as string) as string);
      return (value) => ids.has(value as string);
    }
  }
  const ids = new Set(callerIds(context, operator));
  demand(isId(column));
  return (value) => ids.has(value as string);
}

export function hierarchyColumnOf({ schema }: Context, table: Table): string {
  const column = schema.hierarchyColumn(table.name);
  if (!column) throw badRequest(`The entity '${table.name}' has no hierarchical relationship.`, '0x80047020');
  return column;
}

function relatives(context: Context, table: Table, operator: string, start: string): Set<string> {
  const { store } = context;
  const parent = hierarchyColumnOf(context, table);
  const step = (id: string): string[] =>
    operator.endsWith('above')
      ? [store.get(table, id)?.[parent]].filter((value) => typeof value === 'string')
      : store.find(table, parent, id).map((row) => idIn(table, row));
  const found = new Set([start]);
  let level = [start];
  for (let depth = 0; depth < MAX_RECURSIONS && level.length; depth++) {
    level = level.flatMap(step).filter((id) => !found.has(id));
    for (const id of level) found.add(id);
  }
  if (!operator.startsWith('eq-')) found.delete(start);
  return found;
}

function callerIds(context: Context, operator: string): string[] {
  const { schema, store, security } = context;
  const users = schema.table('systemuser');
  const membership = schema.relationships.get('teammembership_association') as ManyToMany;
  const withTeams = (ids: string[]): string[] =>
    ids.flatMap((id) => [id, ...linkedIds(context, membership, 2, id)]);
  const hierarchy = (): string[] => [...relatives(context, users, 'eq-or-under', security.userId)];
  switch (operator) {
    case 'eq-userid':
      return [security.userId];
    case 'eq-userteams':
      return withTeams([security.userId]).slice(1);
    case 'eq-useroruserteams':
      return withTeams([security.userId]);
    case 'eq-useroruserhierarchy':
      return hierarchy();
    case 'eq-useroruserhierarchyandteams':
      return withTeams(hierarchy());
    case 'eq-businessid':
      return [store.get(users, security.userId)?.businessunitid as string];
  }
  throw badRequest(`Unknown condition operator: ${operator}.`, '0x80041120');
}
