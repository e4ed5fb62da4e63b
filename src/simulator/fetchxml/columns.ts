import type { Context } from '../model/context.js';
import { badRequest, unsupported } from '../model/errors.js';
import { createColumns, idIn, propertyName } from '../model/columns.js';
import type { Column, Json, Value } from '../model/types.js';
import { hierarchyColumnOf } from '../query/conditions.js';
import { checkAlias, columnOf, tupleReader, type Plan, type Source, type Tuple } from './plan.js';
import { childrenOf, required, type XmlElement } from './syntax.js';
import { ATTRIBUTE_NAME, defaultColumns, type Presenter } from '../query/serializer.js';

/** One key of the rows that a FetchXML query returns. */
export interface Output {
  key: string;
  source: Source;
  column: Column;
  read: (tuple: Tuple) => Value;
  element?: XmlElement;
}

export const asInteger = ({ name }: Column): Column => createColumns(name, 'integer')[0] as Column;

function output(context: Context, source: Source, column: Column, element?: XmlElement): Output {
  const { alias, rowaggregate } = element?.attributes ?? {};
  const plainKey = source.slot
    ? source.alias + context.behaviours.aliasSeparator + column.name
    : propertyName(column);
  const key = alias === undefined ? plainKey : checkAlias(alias);
  if (!rowaggregate) return { key, source, column, element, read: tupleReader(context, source, column) };
  if (rowaggregate !== 'CountChildren') throw unsupported(`rowaggregate="${rowaggregate}"`);
  if (!alias) throw badRequest('An alias must be specified for a rowaggregate.');
  const { table, slot } = source;
  const parent = hierarchyColumnOf(context, table);
  const read = (tuple: Tuple): Value =>
    tuple[slot] ? context.store.find(table, parent, idIn(table, tuple[slot])).length : null;
  return { key, source, column: asInteger(column), element, read };
}

/** `implied` adds what comes unasked: every column when the root names none, and the primary key. */
export function outputsOf(
  context: Context,
  plan: Plan,
  implied: { columns: boolean; key: boolean },
): Output[] {
  const outputs = plan.sources.flatMap((source) => {
    const { element, table, slot } = source;
    const named = childrenOf(element, 'attribute').map((attribute) =>
      output(context, source, columnOf(table, required(attribute, 'name')), attribute),
    );
    if (!source.returnsColumns || (slot && table.virtual)) return [];
    const namesNone = !slot && implied.columns && !named.length && !childrenOf(element, 'no-attrs').length;
    const unasked = namesNone || childrenOf(element, 'all-attributes').length ? defaultColumns(table) : [];
    if (!slot && implied.key) unasked.push(columnOf(table, table.primaryId));
    const currency = table.columns.get('transactioncurrencyid');
    if (!slot && implied.key && currency && named.some(({ column }) => column.type === 'money'))
      unasked.push(currency);
    return [...named, ...unasked.map((column) => output(context, source, column))];
  });
  const aliases = outputs.flatMap(({ element }) => element?.attributes.alias ?? []);
  const repeated = aliases.find((alias, index) => aliases.indexOf(alias) !== index);
  if (repeated) throw badRequest(`${repeated} is not a unique alias.`, '0x80041130');
  return outputs;
}

/** Writes one value of a FetchXML row, where a null is left out. */
export function writeOutput(
  presenter: Presenter,
  target: Json,
  output: Output,
  tuple: Tuple,
  value: Value,
): void {
  const { key, source, column } = output;
  if (value === null) return;
  if (key !== propertyName(column)) presenter.annotate(target, key, ATTRIBUTE_NAME, column.name);
  presenter.write(target, key, source.table, column, tuple[source.slot] ?? {}, value);
}
