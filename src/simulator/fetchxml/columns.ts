import type { ExecutionContext } from '../model/context.js';
import { badRequest, notImplemented } from '../model/errors.js';
import { createColumns, primaryIdOf, propertyName } from '../model/columns.js';
import type { ColumnModel, JsonRecord, StoredValue } from '../model/types.js';
import { hierarchyColumnOf } from '../query/conditions.js';
import {
  checkAlias,
  requireAttribute,
  tupleReader,
  type QueryPlan,
  type QuerySource,
  type Tuple,
} from './plan.js';
import { childElements, requiredAttribute, type XmlElement } from './syntax.js';
import { ATTRIBUTE_NAME, defaultColumns, type RowSerializer } from '../query/serializer.js';

/** One property of the rows that a FetchXML query returns. */
export interface ResultColumn {
  key: string;
  source: QuerySource;
  column: ColumnModel;
  read: (tuple: Tuple) => StoredValue;
  element?: XmlElement;
}

export const asInteger = ({ name }: ColumnModel): ColumnModel =>
  createColumns(name, 'integer')[0] as ColumnModel;

function createOutput(
  context: ExecutionContext,
  source: QuerySource,
  column: ColumnModel,
  element?: XmlElement,
): ResultColumn {
  const { alias, rowaggregate } = element?.attributes ?? {};
  const plainKey = source.slot
    ? source.alias + context.behaviours.aliasSeparator + column.name
    : propertyName(column);
  const key = alias === undefined ? plainKey : checkAlias(alias);
  if (!rowaggregate) return { key, source, column, element, read: tupleReader(context, source, column) };
  if (rowaggregate !== 'CountChildren') throw notImplemented(`rowaggregate="${rowaggregate}"`);
  if (!alias) throw badRequest('An alias must be specified for a rowaggregate.');
  const { table, slot } = source;
  const parent = hierarchyColumnOf(context, table);
  const read = (tuple: Tuple): StoredValue =>
    tuple[slot] ? context.store.find(table, parent, primaryIdOf(table, tuple[slot])).length : null;
  return { key, source, column: asInteger(column), element, read };
}

/** `implied` adds columns that were not requested: all of them when the root names none, and the primary key. */
export function resultColumns(
  context: ExecutionContext,
  plan: QueryPlan,
  implied: { columns: boolean; key: boolean },
): ResultColumn[] {
  const outputs = plan.sources.flatMap((source) => {
    const { element, table, slot } = source;
    const named = childElements(element, 'attribute').map((attribute) =>
      createOutput(context, source, requireAttribute(table, requiredAttribute(attribute, 'name')), attribute),
    );
    if (!source.returnsColumns || (slot && table.virtual)) return [];
    const selectsAll =
      !slot && implied.columns && !named.length && !childElements(element, 'no-attrs').length;
    const implicit =
      selectsAll || childElements(element, 'all-attributes').length ? defaultColumns(table) : [];
    if (!slot && implied.key) implicit.push(requireAttribute(table, table.primaryId));
    const currency = table.columns.get('transactioncurrencyid');
    if (!slot && implied.key && currency && named.some(({ column }) => column.type === 'money'))
      implicit.push(currency);
    return [...named, ...implicit.map((column) => createOutput(context, source, column))];
  });
  const aliases = outputs.flatMap(({ element }) => element?.attributes.alias ?? []);
  const repeated = aliases.find((alias, index) => aliases.indexOf(alias) !== index);
  if (repeated) throw badRequest(`${repeated} is not a unique alias.`, '0x80041130');
  return outputs;
}

/** Writes one value of a FetchXML row, where a null is left out. */
export function writeResultValue(
  serializer: RowSerializer,
  target: JsonRecord,
  output: ResultColumn,
  tuple: Tuple,
  value: StoredValue,
): void {
  const { key, source, column } = output;
  if (value === null) return;
  if (key !== propertyName(column)) serializer.annotate(target, key, ATTRIBUTE_NAME, column.name);
  serializer.write(target, key, source.table, column, tuple[source.slot] ?? {}, value);
}
