import { ownValue } from '../collections.js';
import { isLookup, type Table } from './table.js';

/** A row as the Web API gives it, annotations included. In FetchXML results an empty column is absent. */
export type Row = Readonly<Record<string, unknown>>;

const ETAG = '@odata.etag';
const FORMATTED = '@OData.Community.Display.V1.FormattedValue';
const LOOKUP_TABLE = '@Microsoft.Dynamics.CRM.lookuplogicalname';

/** Where a column of the query's own table is found in a row, when it has no alias. */
export function rowKey(table: Table, column: string): string {
  return isLookup(table.columns.get(column)) ? `_${column}_value` : column;
}

/** The raw value as text: an id, a name, a number. Empty if there is none. */
export function rawText(row: Row, key: string): string {
  const value = ownValue(row, key);
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

/** The server's own wording of a value. Empty if it gives none. */
export function formattedText(row: Row, key: string): string {
  return rawText(row, key + FORMATTED);
}

/** What a user reads: a choice's label, a lookup's name, a formatted date. Empty if there is none. */
export function displayText(row: Row, key: string): string {
  return formattedText(row, key) || rawText(row, key);
}

/** The table that a lookup points at. */
export function lookupTable(row: Row, key: string): string | undefined {
  return rawText(row, key + LOOKUP_TABLE) || undefined;
}

/** The row's version. A write that carries it fails if the row has changed since. */
export function rowEtag(row: Row): string | undefined {
  return rawText(row, ETAG) || undefined;
}

/** A column as a form would give it: a lookup as `{ id, name }`, choices as numbers, `null` when empty. */
export function fieldValue(row: Row, key: string, type: string | undefined): unknown {
  const value = ownValue(row, key) ?? null;
  if (typeof value !== 'string') return value;
  if (isLookup({ type: type ?? '' })) return { id: value, name: formattedText(row, key) };
  return type === 'MultiSelectPicklist' ? value.split(',').map(Number) : value;
}

/** The columns of one joined table, under their own names. */
export function joinedRow(row: Row, alias: string): Row {
  const prefix = `${alias}.`;
  const entries = Object.entries(row).filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(entries.map(([key, value]) => [key.slice(prefix.length), value]));
}
