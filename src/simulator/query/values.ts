import type { Context } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import {
  ENGLISH,
  idIn,
  isChoice,
  isDate,
  isId,
  isNameColumn,
  isNumber,
  labelText,
  parseTime,
} from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import { lookupName } from '../model/related.js';
import type { Column, Row, Table, Value } from '../model/types.js';
import { folderFor } from './text.js';

export type Reader = (row: Row) => Value;
/** A value in the form in which it is compared and sorted. */
export type Key = string | number | null;

export function userLanguage({ schema, store, security }: Context): number {
  return (store.get(schema.table('usersettings'), security.userId)?.uilanguageid ?? ENGLISH) as number;
}

export function optionLabel(column: Column, value: Value, language: number): string | null {
  if (value === null) return null;
  const values = column.type === 'choices' ? String(value).split(',') : [value];
  const labels = values.map((one) => column.options.find((option) => option.value === Number(one))?.label);
  return labels.map((label) => labelText(label ?? '', language)).join('; ');
}

/** Reads the name that a lookup or choice shows. */
export function nameReader(context: Context, column: Column): Reader {
  if (column.type === 'lookup') return (row) => lookupName(context, column, row);
  const language = userLanguage(context);
  return (row) => optionLabel(column, row[column.name] ?? null, language);
}

/** Reads a column, stored or derived. */
export function readerOf(context: Context, table: Table, column: Column): Reader {
  const { name, attributeOf } = column;
  if (name === 'layoutjson' && context.behaviours.layoutJson === 'null') return () => null;
  if (!attributeOf) return (row) => row[name] ?? null;
  if (isNameColumn(column)) return nameReader(context, table.columns.get(attributeOf) as Column);
  return (row) => {
    if (!row[attributeOf]) return null;
    const ticks = `63870${String(row.versionnumber ?? 1).padStart(13, '0')}`;
    if (name.endsWith('_timestamp')) return Number(ticks);
    return `/Image/download.aspx?Entity=${table.name}&Attribute=${attributeOf}&Id=${idIn(table, row)}&Timestamp=${ticks}`;
  };
}

export function keyMaker(context: Context, column: Column): (value: Value) => Key {
  if (isId(column)) return (value) => value as Key;
  if (isDate(column)) return (value) => (value === null ? null : parseTime(value));
  const fold = folderFor(context);
  return (value) =>
    typeof value === 'string' ? fold(value).trimEnd() : value === null ? null : Number(value);
}

/** Converts the text of a condition to a column's type. */
export function parseValue({ schema }: Context, table: Table, column: Column, text: string): Value {
  const refuse = (type: string): never => {
    throw badRequest(
      `An exception System.FormatException was thrown while trying to convert input value '${text}' to ` +
        `attribute '${table.name}.${column.name}'. Expected type of attribute value: System.${type}.`,
    );
  };
  if (isId(column)) return parseGuid(text) ?? refuse('Guid');
  if (isDate(column)) return Number.isNaN(parseTime(text)) ? refuse('DateTime') : text;
  if (column.type === 'boolean')
    return /^(0|1|true|false)$/i.test(text) ? /1|true/i.test(text) : refuse('Boolean');
  if (column.type === 'decimal' || column.type === 'money')
    return text.trim() && Number.isFinite(Number(text)) ? Number(text) : refuse('Decimal');
  if (isNumber(column) || isChoice(column) || column.type === 'choices')
    return /^\s*-?\d+\s*$/.test(text) ? Number(text) : refuse('Int32');
  if (column.type === 'entityname')
    return (
      [...schema.tables.values()].find(({ objectTypeCode }) => String(objectTypeCode) === text)?.name ?? text
    );
  return text;
}

/** Nulls come first, as in SQL Server. */
export function compareKeys(a: Key, b: Key): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  return a < b ? -1 : 1;
}
