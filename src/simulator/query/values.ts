import type { ExecutionContext } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import {
  ENGLISH_LCID,
  primaryIdOf,
  isChoiceColumn,
  isDateColumn,
  isIdColumn,
  isNameColumn,
  isNumberColumn,
  isODataColumn,
  isSecured,
  labelText,
  lookupTableOf,
  parseTime,
  storedValue,
} from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import { lookupName } from '../model/related.js';
import type { ColumnModel, StoredRow, TableModel, StoredValue } from '../model/types.js';
import { toIsoDate } from './dates.js';
import { collationOf } from './text.js';

export type ValueReader = (row: StoredRow) => StoredValue;
/** A value in the form in which it is compared and sorted. */
export type SortKey = string | number | null;

export function userLanguage({ schema, store, security }: ExecutionContext): number {
  return (store.get(schema.table('usersettings'), security.userId)?.uilanguageid ?? ENGLISH_LCID) as number;
}

export function optionLabel(column: ColumnModel, value: StoredValue, language: number): string | null {
  if (value === null) return null;
  const values = column.type === 'choices' ? String(value).split(',') : [value];
  const labels = values.map((each) => column.options.find((option) => option.value === Number(each))?.label);
  return labels.map((label) => labelText(label ?? '', language)).join('; ');
}

/** Reads the name that a lookup or choice shows. */
export function nameReader(context: ExecutionContext, column: ColumnModel): ValueReader {
  if (column.type === 'lookup') return (row) => lookupName(context, column, row);
  const language = userLanguage(context);
  return (row) => optionLabel(column, storedValue(column, row), language);
}

/** Reads a column, stored or derived. */
export function valueReader(context: ExecutionContext, table: TableModel, column: ColumnModel): ValueReader {
  const { name, attributeOf } = column;
  if (name === 'layoutjson' && context.behaviours.layoutJson === 'null') return () => null;
  // A secured column that the caller may not read is null, in conditions and orders too.
  if (isSecured(column) && !context.security.allowsColumn(table, name, 'Read')) return () => null;
  if (column.type === 'money' && column.validForUpdate === false && name.endsWith('_base'))
    return (row) => row[name.slice(0, -'_base'.length)] ?? null;
  if (!attributeOf) return (row) => storedValue(column, row);
  const source = table.columns.get(attributeOf) as ColumnModel;
  if (isNameColumn(column)) return nameReader(context, source);
  if (column.type === 'entityname') return (row) => (row[attributeOf] ? lookupTableOf(source, row) : null);
  if (!isODataColumn(column) || source.type !== 'image') return (row) => row[name] ?? null;
  return (row) => {
    if (!row[attributeOf]) return null;
    const ticks = `63870${String(row.versionnumber ?? 1).padStart(13, '0')}`;
    if (name.endsWith('_timestamp')) return Number(ticks);
    return `/Image/download.aspx?Entity=${table.name}&Attribute=${attributeOf}&Id=${primaryIdOf(table, row)}&Timestamp=${ticks}`;
  };
}

export function sortKeyConverter(
  context: ExecutionContext,
  column: ColumnModel,
): (value: StoredValue) => SortKey {
  if (isIdColumn(column)) return (value) => value as SortKey;
  if (isDateColumn(column)) return (value) => (value === null ? null : parseTime(value));
  const fold = collationOf(context);
  return (value) => {
    if (value === null) return null;
    return typeof value === 'string' ? fold(value).trimEnd() : Number(value);
  };
}

/** Converts the text of a condition to a column's type. */
export function parseConditionValue(
  { schema }: ExecutionContext,
  table: TableModel,
  column: ColumnModel,
  text: string,
): StoredValue {
  const fail = (type: string): never => {
    throw badRequest(
      `An exception System.FormatException was thrown while trying to convert input value '${text}' to ` +
        `attribute '${table.name}.${column.name}'. Expected type of attribute value: System.${type}.`,
    );
  };
  if (isIdColumn(column)) return parseGuid(text) ?? fail('Guid');
  if (isDateColumn(column)) {
    const date = toIsoDate(text);
    return Number.isNaN(parseTime(date)) ? fail('DateTime') : date;
  }
  if (column.type === 'state') {
    // Unlike other options, a state has a name, which is the same in every language.
    const named = column.options.find(({ label }) => labelText(label).toLowerCase() === text.toLowerCase());
    if (named) return named.value;
  }
  if (column.type === 'boolean')
    return /^(0|1|true|false)$/i.test(text) ? /1|true/i.test(text) : fail('Boolean');
  if (isNumberColumn(column) && column.type !== 'integer')
    return text.trim() && Number.isFinite(Number(text)) ? Number(text) : fail('Decimal');
  if (isNumberColumn(column) || isChoiceColumn(column) || column.type === 'choices')
    return /^\s*-?\d+\s*$/.test(text) ? Number(text) : fail('Int32');
  if (column.type === 'entityname')
    return (
      [...schema.tables.values()].find(({ objectTypeCode }) => String(objectTypeCode) === text)?.name ?? text
    );
  return text;
}

/** Nulls come first, as in SQL Server. */
export function compareKeys(a: SortKey, b: SortKey): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  return a < b ? -1 : 1;
}
