import type { ExecutionContext } from '../model/context.js';
import { ApiError, badRequest } from '../model/errors.js';
import { primaryIdOf, isDateColumn, isIdColumn, isTextColumn, parseTime } from '../model/columns.js';
import { teamIdsOf } from '../model/access.js';
import type { ColumnModel, StoredRow, TableModel, StoredValue } from '../model/types.js';
import { dateRange, isDateOperator } from './dates.js';
import { fiscalTest, isFiscalOperator } from './fiscal.js';
import { likeMatcher } from './like.js';
import { collationOf } from './text.js';
import { compareKeys, sortKeyConverter, parseConditionValue, valueReader, userLanguage } from './values.js';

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

export interface ColumnCondition {
  table: TableModel;
  column: ColumnModel;
  operator: string;
  values: readonly string[];
}

/** Tests a row, or the missing row of an unmatched outer join. */
export type RowPredicate = (row: StoredRow | undefined) => boolean;

export function compileCondition(context: ExecutionContext, condition: ColumnCondition): RowPredicate {
  const { table, column, operator } = condition;
  const read = valueReader(context, table, column);
  if (operator === 'null') return (row) => !row || read(row) === null;
  if (operator === 'not-null') return (row) => !!row && read(row) !== null;
  const opposite = OPPOSITES.get(operator);
  const test = valueTest(context, { ...condition, operator: opposite ?? operator });
  const matchesNull = !!opposite && context.behaviours.neMatchesNull;
  return (row) => {
    const value = row ? read(row) : null;
    if (value === null) return matchesNull;
    return opposite ? !test(value) : test(value);
  };
}

function valueTest(context: ExecutionContext, condition: ColumnCondition): (value: StoredValue) => boolean {
  const { table, column, operator, values } = condition;
  const checkColumnType = (isValid: boolean): void => {
    if (!isValid)
      throw badRequest(`The operator ${operator} is not valid for attribute '${table.name}.${column.name}'.`);
  };
  const expectValues = (count?: number): readonly string[] => {
    if (values.length > MAX_VALUES)
      throw badRequest('Number of values in a condition exceeded maximum limit.', '0x8004430E');
    const hasValidCount = count ? values.length === count : values.length > 0;
    if (hasValidCount) return values;
    throw badRequest(
      `Condition for attribute '${table.name}.${column.name}': the operator ${operator} takes ` +
        `${count ?? 'at least 1'} value(s), but got ${values.length}.`,
    );
  };
  const toKey = sortKeyConverter(context, column);
  const parse = (text: string): StoredValue => parseConditionValue(context, table, column, text);
  const keys = (count?: number): ReturnType<typeof toKey>[] =>
    expectValues(count).map((text) => toKey(column.type === 'choices' ? text : parse(text)));

  const comparison = COMPARISONS.get(operator);
  if (comparison) {
    const [key = null] = keys(1);
    return (value) => comparison(compareKeys(toKey(value), key));
  }
  if (isDateOperator(operator)) {
    checkColumnType(isDateColumn(column));
    const [from, to] = dateRange(operator, values[0], column, context.now.getTime());
    return (value) => parseTime(value) >= from && parseTime(value) < to;
  }
  if (isFiscalOperator(operator)) {
    checkColumnType(isDateColumn(column));
    const test = fiscalTest(operator, values, context.now.getTime());
    return (value) => test(parseTime(value));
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
      checkColumnType(isTextColumn(column));
      const fold = collationOf(context);
      const prefix = operator === 'ends-with' ? '%' : '';
      const suffix = operator === 'begins-with' ? '%' : '';
      const pattern = `${prefix}${expectValues(1)[0]}${suffix}`;
      if (context.behaviours.leadingWildcard === 'throttled' && /^([%_]|\[\^)/.test(pattern))
        throw new ApiError(
          429,
          '0x80048644',
          'This query cannot be executed because it conflicts with Query Throttling: it has a leading wildcard.',
        );
      const matches = likeMatcher(fold(pattern));
      return (value) => matches(fold(value as string));
    }
    case 'contain-values': {
      checkColumnType(column.type === 'choices');
      const wanted = expectValues().map(parse);
      return (value) =>
        String(value)
          .split(',')
          .some((option) => wanted.includes(Number(option)));
    }
    case 'eq-userlanguage': {
      const language = userLanguage(context);
      return (value) => value === language;
    }
    case 'above':
    case 'eq-or-above':
    case 'under':
    case 'eq-or-under': {
      checkColumnType(isIdColumn(column));
      const tree = context.schema.table(column.targets[0] ?? table.name);
      const ids = hierarchyIds(context, tree, operator, parse(expectValues(1)[0] as string) as string);
      return (value) => ids.has(value as string);
    }
  }
  const ids = new Set(callerIds(context, operator));
  checkColumnType(isIdColumn(column));
  return (value) => ids.has(value as string);
}

export function hierarchyColumnOf({ schema }: ExecutionContext, table: TableModel): string {
  const column = schema.hierarchyColumn(table.name);
  if (!column) throw badRequest(`The entity '${table.name}' has no hierarchical relationship.`, '0x80047020');
  return column;
}

/** The ids above or below `start` in the table's hierarchy. */
function hierarchyIds(
  context: ExecutionContext,
  table: TableModel,
  operator: string,
  start: string,
): Set<string> {
  const { store } = context;
  const parent = hierarchyColumnOf(context, table);
  const step = (id: string): string[] =>
    operator.endsWith('above')
      ? [store.get(table, id)?.[parent]].filter((value) => typeof value === 'string')
      : store.find(table, parent, id).map((row) => primaryIdOf(table, row));
  const found = new Set([start]);
  let level = [start];
  for (let depth = 0; depth < MAX_RECURSIONS && level.length; depth++) {
    level = level.flatMap(step).filter((id) => !found.has(id));
    for (const id of level) found.add(id);
  }
  if (!operator.startsWith('eq-')) found.delete(start);
  return found;
}

function callerIds(context: ExecutionContext, operator: string): string[] {
  const { schema, store, security } = context;
  const users = schema.table('systemuser');
  const withTeams = (ids: string[]): string[] => ids.flatMap((id) => [id, ...teamIdsOf(context, id)]);
  const hierarchy = (): string[] => [...hierarchyIds(context, users, 'eq-or-under', security.userId)];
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
