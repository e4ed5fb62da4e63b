import type { Context } from '../model/context.js';
import { badRequest, unsupported } from '../model/errors.js';
import { isDate, isNumber, parseTime } from '../model/columns.js';
import type { Json, Value } from '../model/types.js';
import { asInteger, outputsOf, writeOutput, type Output } from './columns.js';
import type { Plan, Tuple } from './plan.js';
import { childrenOf, flag, type XmlElement } from './syntax.js';
import type { Presenter } from '../query/serializer.js';
import { Ranking } from '../query/sorter.js';
import { compareKeys, keyMaker } from '../query/values.js';

const MAX_ROWS = 50_000;

const DATE_GROUPS = new Map<string, (date: Date) => number>([
  ['year', (date) => date.getUTCFullYear()],
  ['quarter', (date) => Math.floor(date.getUTCMonth() / 3) + 1],
  ['month', (date) => date.getUTCMonth() + 1],
  ['day', (date) => date.getUTCDate()],
]);

interface Measure extends Output {
  grouped: boolean;
  over(group: Tuple[]): Value;
}

function grouping(output: Output, dategrouping: string | undefined): Measure {
  let { read, column } = output;
  if (dategrouping) {
    const part = DATE_GROUPS.get(dategrouping);
    if (!part) throw unsupported(`dategrouping="${dategrouping}"`);
    if (!isDate(column)) throw badRequest(`dategrouping is not valid for attribute '${column.name}'.`);
    read = (tuple) => (output.read(tuple) === null ? null : part(new Date(parseTime(output.read(tuple)))));
    column = asInteger(column);
  }
  return { ...output, column, read, grouped: true, over: ([first = []]) => read(first) };
}

function measure(context: Context, output: Output): Measure {
  const { element, column, read } = output;
  const { alias, aggregate, dategrouping } = element?.attributes ?? {};
  if (!element || !alias || !aggregate === !flag(element, 'groupby'))
    throw badRequest(
      `In an aggregate query '${column.name}' needs an alias, and either groupby or aggregate.`,
    );
  if (!aggregate) return grouping(output, dategrouping);
  const toKey = keyMaker(context, column);
  const values = (group: Tuple[]): Value[] => {
    const all = group.map(read).filter((value) => value !== null);
    return flag(element, 'distinct') ? [...new Map(all.map((value) => [toKey(value), value])).values()] : all;
  };
  if (aggregate === 'count' || aggregate === 'countcolumn') {
    const over = (group: Tuple[]): number => (aggregate === 'count' ? group : values(group)).length;
    return { ...output, column: asInteger(column), grouped: false, over };
  }
  const extreme = aggregate === 'min' || aggregate === 'max';
  if (!(extreme ? isNumber(column) || isDate(column) : isNumber(column) && /^(sum|avg)$/.test(aggregate)))
    throw badRequest(`The aggregate ${aggregate} is not valid for attribute '${column.name}'.`);
  const over = (group: Tuple[]): Value => {
    const all = values(group);
    if (!all.length) return null;
    if (extreme)
      return all.sort((a, b) => compareKeys(toKey(a), toKey(b))).at(aggregate === 'min' ? 0 : -1) ?? null;
    const sum = all.reduce((total: number, value) => total + Number(value), 0);
    if (aggregate === 'sum') return sum;
    return column.type === 'integer' ? Math.trunc(sum / all.length) : sum / all.length;
  };
  return { ...output, grouped: false, over };
}

/** Every row of an `aggregate="true"` query, in order. */
export function aggregateRows(context: Context, plan: Plan, presenter: Presenter): Json[] {
  const measures = outputsOf(context, plan, { columns: false, key: false }).map((one) =>
    measure(context, one),
  );
  if (!measures.length) throw badRequest('An aggregate query needs at least one attribute.');
  const groupKeys = measures
    .filter(({ grouped }) => grouped)
    .map(({ read, column }) => ({ read, toKey: keyMaker(context, column) }));
  const groups = new Map<string, Tuple[]>(groupKeys.length ? [] : [['[]', []]]);
  let rows = 0;
  plan.run((tuple) => {
    if (++rows > MAX_ROWS)
      throw badRequest('AggregateQueryRecordLimit exceeded. Cannot perform this operation.', '0x8004E023');
    const key = JSON.stringify(groupKeys.map(({ read, toKey }) => toKey(read(tuple))));
    if (!groups.get(key)?.push(tuple)) groups.set(key, [tuple]);
  });
  const ordering = (
    order: XmlElement,
  ): { key(group: Tuple[]): string | number | null; descending: boolean } => {
    const by = measures.find(({ key }) => key === order.attributes.alias);
    if (!by) throw badRequest('An order in an aggregate query must name the alias of an attribute.');
    const toKey = keyMaker(context, by.column);
    return { key: (group) => toKey(by.over(group)), descending: flag(order, 'descending') };
  };
  const ranking = new Ranking(
    plan.sources.flatMap(({ element }) => childrenOf(element, 'order')).map(ordering),
    Infinity,
  );
  for (const group of groups.values()) ranking.offer(group);
  return ranking.items().map((group) => {
    const row: Json = {};
    for (const one of measures) writeOutput(presenter, row, one, group[0] ?? [], one.over(group));
    return row;
  });
}
