// The `link-values` setting: further columns of a junction or connection row.
import { isRecord } from '../collections.js';
import type { SchemaProvider } from '../data/schema-provider.js';
import { isLookup, type Column, type Table } from '../data/table.js';
import { reference, type Values } from '../data/values.js';
import { condition, type XmlElement } from '../data/xml.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { asGuid } from '../ids.js';
import { badSetting, excerpt } from '../settings.js';

const NUMBER_TYPES = ['Integer', 'BigInt', 'Decimal', 'Double', 'Money', 'Picklist', 'Status'];

/** What all the link rows of one field have in common. */
export interface LinkValues {
  /** Written to a new row. */
  readonly values: Values;
  /** Met by an existing row. */
  readonly conditions: readonly XmlElement[];
}

function badValue({ name, type }: Column, value: unknown): PolyError {
  const shown = excerpt(JSON.stringify(value) ?? '');
  return new PolyError('configuration', m.LookupBadLinkValue({ column: name, type, value: shown }));
}

function readPlainValue(column: Column, value: unknown): LinkValues {
  const { name, type } = column;
  const text = isRecord(value) ? '' : [value].flat().join();
  const equalTo = (written: unknown, compared = text): LinkValues => ({
    values: { [name]: written },
    conditions: [condition(name, 'eq', compared)],
  });
  if (NUMBER_TYPES.includes(type) && /^-?\d+(\.\d+)?$/.test(text)) return equalTo(Number(text));
  if (type === 'Boolean' && /^(true|1)$/i.test(text)) return equalTo(true, '1');
  if (type === 'Boolean' && /^(false|0)$/i.test(text)) return equalTo(false, '0');
  if (type === 'DateTime' && /^\d{4}-\d\d-\d\d/.test(text) && Date.parse(text)) return equalTo(text);
  if (type === 'MultiSelectPicklist' && /^\d+(,\d+)*$/.test(text)) {
    const conditions = text.split(',').map((choice) => condition(name, 'contain-values', [choice]));
    return { values: { [name]: text }, conditions };
  }
  if ((type === 'String' || type === 'Memo') && typeof value !== 'object') return equalTo(text);
  throw badValue(column, value);
}

/** A lookup's value is an id, `{ id, etn }`, or the path that `@odata.bind` takes. */
async function readLookupValue(
  schema: SchemaProvider,
  table: Table,
  column: Column,
  value: unknown,
  navigation?: string,
): Promise<LinkValues> {
  const { id: given, etn } = isRecord(value) ? value : { id: value, etn: undefined };
  const id = typeof given === 'string' ? asGuid(given.replace(/^.*\((.*)\)$/, '$1')) : undefined;
  const [lookup, another] = table.parents.filter((each) => {
    if (each.column !== column.name) return false;
    if (navigation) return each.lookupNavigation === navigation;
    return !etn || each.parent === etn;
  });
  if (!id || !lookup || another) throw badValue(column, value);
  const { entitySet } = await schema.getTable(lookup.parent);
  return {
    values: { [lookup.lookupNavigation]: reference(entitySet, id) },
    conditions: [condition(column.name, 'eq', id)],
  };
}

/** Checks column values against a link table, whose `reserved` columns the field fills itself. */
export async function readLinkValues(
  schema: SchemaProvider,
  table: Table,
  given: Readonly<Record<string, unknown>>,
  reserved: readonly string[],
): Promise<LinkValues> {
  const usable = [...table.columns.values()].filter(
    ({ name, creatable }) => creatable && name !== table.primaryId && !reserved.includes(name),
  );
  const usableNames = usable.map(({ name }) => name);

  async function readEntry([key, value]: [string, unknown]): Promise<LinkValues> {
    const bound = table.parents.find(({ lookupNavigation }) => key === `${lookupNavigation}@odata.bind`);
    const column = usable.find(({ name }) => name === (bound?.column ?? key.trim().toLowerCase()));
    if (!column) throw badSetting('link-values', key, usableNames);
    if (value == null || value === '') return { values: {}, conditions: [condition(column.name, 'null')] };
    if (isLookup(column)) return readLookupValue(schema, table, column, value, bound?.lookupNavigation);
    return readPlainValue(column, value);
  }

  const entries = await Promise.all(Object.entries(given).map(readEntry));
  return {
    values: Object.fromEntries(entries.flatMap(({ values }) => Object.entries(values))),
    conditions: entries.flatMap(({ conditions }) => conditions),
  };
}
