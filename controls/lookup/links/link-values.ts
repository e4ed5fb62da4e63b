import { isRecord } from '../../../src/collections.js';
import type { DataverseClient } from '../../../src/dataverse/client.js';
import { getTable } from '../../../src/dataverse/metadata.js';
import { bindTo } from '../../../src/dataverse/operations.js';
import { isLookup, type Column, type Table } from '../../../src/data/table.js';
import { PolyError } from '../../../src/errors.js';
import { condition } from '../../../src/data/xml.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { asGuid } from '../../../src/ids.js';
import { badSetting, excerpt } from '../../../src/settings.js';
import type { RowMarks } from './junction.js';

const SETTING = 'link-values';
const NUMBER_TYPES = ['Integer', 'BigInt', 'Decimal', 'Double', 'Money', 'Picklist', 'Status'];

function badValue({ name, type }: Column, value: unknown): PolyError {
  const shown = excerpt(JSON.stringify(value) ?? '');
  return new PolyError('configuration', m.LookupBadLinkValue({ column: name, type, value: shown }));
}

function plainMarks(column: Column, value: unknown): RowMarks {
  const { name, type } = column;
  const text = isRecord(value) ? '' : [value].flat().join();
  const marks = (written: unknown, compared = text): RowMarks => ({
    values: { [name]: written },
    conditions: [condition(name, 'eq', compared)],
  });
  if (NUMBER_TYPES.includes(type) && /^-?\d+(\.\d+)?$/.test(text)) return marks(Number(text));
  if (type === 'Boolean' && /^(true|1)$/i.test(text)) return marks(true, '1');
  if (type === 'Boolean' && /^(false|0)$/i.test(text)) return marks(false, '0');
  if (type === 'DateTime' && /^\d{4}-\d\d-\d\d/.test(text) && Date.parse(text)) return marks(text);
  if (type === 'MultiSelectPicklist' && /^\d+(,\d+)*$/.test(text)) {
    const conditions = text.split(',').map((choice) => condition(name, 'contain-values', [choice]));
    return { values: { [name]: text }, conditions };
  }
  if ((type === 'String' || type === 'Memo') && typeof value !== 'object') return marks(text);
  throw badValue(column, value);
}

/** A lookup is an id, `{ id, etn }`, or the path that `@odata.bind` takes. */
async function lookupMarks(
  client: DataverseClient,
  table: Table,
  column: Column,
  value: unknown,
  navigation?: string,
): Promise<RowMarks> {
  const { id: given, etn } = isRecord(value) ? value : { id: value, etn: undefined };
  const id = typeof given === 'string' ? asGuid(given.replace(/^.*\((.*)\)$/, '$1')) : undefined;
  const [lookup, another] = table.parents.filter(
    (each) =>
      each.column === column.name &&
      (navigation ? each.lookupNavigation === navigation : !etn || each.parent === etn),
  );
  if (!id || !lookup || another) throw badValue(column, value);
  const { entitySet } = await getTable(client, lookup.parent);
  return {
    values: { [`${lookup.lookupNavigation}@odata.bind`]: bindTo(entitySet, id) },
    conditions: [condition(column.name, 'eq', id)],
  };
}

export function allMarks(marks: readonly RowMarks[]): RowMarks {
  return {
    values: Object.fromEntries(marks.flatMap(({ values }) => Object.entries(values))),
    conditions: marks.flatMap(({ conditions }) => conditions),
  };
}

/** Checks column values against a link table, whose `reserved` columns the field fills itself. */
export async function readLinkValues(
  client: DataverseClient,
  table: Table,
  values: Readonly<Record<string, unknown>>,
  reserved: readonly string[],
): Promise<RowMarks> {
  const usable = [...table.columns.values()].filter(
    ({ name, creatable }) => creatable && name !== table.primaryId && !reserved.includes(name),
  );
  const marks = Object.entries(values).map(async ([key, value]): Promise<RowMarks> => {
    const bound = table.parents.find(({ lookupNavigation }) => key === `${lookupNavigation}@odata.bind`);
    const column = usable.find(({ name }) => name === (bound?.column ?? key.trim().toLowerCase()));
    if (!column)
      throw badSetting(
        SETTING,
        key,
        usable.map(({ name }) => name),
      );
    if (value == null || value === '') return { values: {}, conditions: [condition(column.name, 'null')] };
    return isLookup(column)
      ? lookupMarks(client, table, column, value, bound?.lookupNavigation)
      : plainMarks(column, value);
  });
  return allMarks(await Promise.all(marks));
}
