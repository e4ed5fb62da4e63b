import type { ExecutionContext } from '../model/context.js';
import { badRequest, notImplemented } from '../model/errors.js';
import { isDateColumn, isNumberColumn, parseTime } from '../model/columns.js';
import type { JsonRecord, StoredValue } from '../model/types.js';
import { asInteger, resultColumns, writeResultValue, type ResultColumn } from './columns.js';
import type { QueryPlan, Tuple } from './plan.js';
import { childElements, booleanAttribute, type XmlElement } from './syntax.js';
import type { RowSerializer } from '../query/serializer.js';
import { PartialSorter } from '../query/sorter.js';
import { compareKeys, sortKeyConverter } from '../query/values.js';

const MAX_ROWS = 50_000;

const DATE_GROUPS = new Map<string, (date: Date) => number>([
  ['year', (date) => date.getUTCFullYear()],
  ['quarter', (date) => Math.floor(date.getUTCMonth() / 3) + 1],
  ['month', (date) => date.getUTCMonth() + 1],
  ['day', (date) => date.getUTCDate()],
]);

interface AggregateColumn extends ResultColumn {
  grouped: boolean;
  compute(group: Tuple[]): StoredValue;
}

function groupByColumn(output: ResultColumn, dategrouping: string | undefined): AggregateColumn {
  let { read, column } = output;
  if (dategrouping) {
    const part = DATE_GROUPS.get(dategrouping);
    if (!part) throw notImplemented(`dategrouping="${dategrouping}"`);
    if (!isDateColumn(column)) throw badRequest(`dategrouping is not valid for attribute '${column.name}'.`);
    read = (tuple) => (output.read(tuple) === null ? null : part(new Date(parseTime(output.read(tuple)))));
    column = asInteger(column);
  }
  return { ...output, column, read, grouped: true, compute: ([first = []]) => read(first) };
}

/** One of the two, and not both. */
function isGroupedOrAggregated(element: XmlElement): boolean {
  const isAggregated = Boolean(element.attributes.aggregate);
  return booleanAttribute(element, 'groupby') ? !isAggregated : isAggregated;
}

function aggregateColumn(context: ExecutionContext, output: ResultColumn): AggregateColumn {
  const { element, column, read } = output;
  const { alias, aggregate, dategrouping } = element?.attributes ?? {};
  if (!element || !alias || !isGroupedOrAggregated(element))
    throw badRequest(
      `In an aggregate query '${column.name}' needs an alias, and either groupby or aggregate.`,
    );
  if (!aggregate) return groupByColumn(output, dategrouping);
  const toKey = sortKeyConverter(context, column);
  const values = (group: Tuple[]): StoredValue[] => {
    const all = group.map(read).filter((value) => value !== null);
    return booleanAttribute(element, 'distinct')
      ? [...new Map(all.map((value) => [toKey(value), value])).values()]
      : all;
  };
  if (aggregate === 'count' || aggregate === 'countcolumn') {
    const compute = (group: Tuple[]): number => (aggregate === 'count' ? group : values(group)).length;
    return { ...output, column: asInteger(column), grouped: false, compute };
  }
  const isMinOrMax = aggregate === 'min' || aggregate === 'max';
  const isValid = isMinOrMax
    ? isNumberColumn(column) || isDateColumn(column)
    : isNumberColumn(column) && /^(sum|avg)$/.test(aggregate);
  if (!isValid) throw badRequest(`The aggregate ${aggregate} is not valid for attribute '${column.name}'.`);
  const compute = (group: Tuple[]): StoredValue => {
    const all = values(group);
    if (!all.length) return null;
    if (isMinOrMax)
      return all.sort((a, b) => compareKeys(toKey(a), toKey(b))).at(aggregate === 'min' ? 0 : -1) ?? null;
    const sum = all.reduce((total: number, value) => total + Number(value), 0);
    if (aggregate === 'sum') return sum;
    return column.type === 'integer' ? Math.trunc(sum / all.length) : sum / all.length;
  };
  return { ...output, grouped: false, compute };
}

/** Every row of an `aggregate="true"` query, in order. */
export function aggregateRows(
  context: ExecutionContext,
  plan: QueryPlan,
  serializer: RowSerializer,
): JsonRecord[] {
  const columns = resultColumns(context, plan, { columns: false, key: false }).map((output) =>
    aggregateColumn(context, output),
  );
  if (!columns.length) throw badRequest('An aggregate query needs at least one attribute.');
  const groupKeys = columns
    .filter(({ grouped }) => grouped)
    .map(({ read, column }) => ({ read, toKey: sortKeyConverter(context, column) }));
  const groups = new Map<string, Tuple[]>();
  // Without groupby there is always one group, even when no row matches.
  if (!groupKeys.length) groups.set('[]', []);
  let rows = 0;
  plan.run((tuple) => {
    rows++;
    if (rows > MAX_ROWS)
      throw badRequest('AggregateQueryRecordLimit exceeded. Cannot perform this operation.', '0x8004E023');
    const key = JSON.stringify(groupKeys.map(({ read, toKey }) => toKey(read(tuple))));
    const group = groups.get(key);
    if (group) group.push(tuple);
    else groups.set(key, [tuple]);
  });
  const ordering = (
    order: XmlElement,
  ): { key(group: Tuple[]): string | number | null; descending: boolean } => {
    const by = columns.find(({ key }) => key === order.attributes.alias);
    if (!by) throw badRequest('An order in an aggregate query must name the alias of an attribute.');
    const toKey = sortKeyConverter(context, by.column);
    return { key: (group) => toKey(by.compute(group)), descending: booleanAttribute(order, 'descending') };
  };
  const sorter = new PartialSorter(
    plan.sources.flatMap(({ element }) => childElements(element, 'order')).map(ordering),
    Infinity,
  );
  for (const group of groups.values()) sorter.add(group);
  return sorter.items().map((group) => {
    const row: JsonRecord = {};
    for (const output of columns)
      writeResultValue(serializer, row, output, group[0] ?? [], output.compute(group));
    return row;
  });
}
