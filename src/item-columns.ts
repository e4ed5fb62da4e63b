// An entry of `items`, as a page, a spreadsheet or a canvas app writes it.
import { isRecord } from './collections.js';
import { readText } from './settings.js';

/** Reads an entry's value by column name. Text is trimmed, and blank values are absent. */
export type ColumnReader = (name: string) => unknown;

const normalizeName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Names ignore case and separators, so that `ParentId`, `parent_id` and `parentId` are the same. */
export function createColumnReader(entry: unknown): ColumnReader {
  // Power Fx writes a list of texts as `{ Value }` rows, so plain text is read as one of those.
  const record = isRecord(entry) ? entry : { value: entry };
  const values = new Map<string, unknown>();
  // Not Object.entries: a DOMRect's properties are inherited.
  for (const name in record) {
    const key = normalizeName(name);
    // `_id` does not replace `id`.
    if (name === key || !(key in record)) values.set(key, record[name]);
  }
  return (name) => {
    const value = values.get(normalizeName(name));
    return typeof value === 'string' ? readText(value) : (value ?? undefined);
  };
}

/** The first of these columns that holds text or a number. */
export function firstText(columns: ColumnReader, ...names: string[]): string | undefined {
  return names
    .map((name) => columns(name))
    .find((value) => typeof value === 'string' || typeof value === 'number')
    ?.toString();
}

/** True or false as a page or a spreadsheet writes it. Undefined for anything else. */
export function toFlag(value: unknown): boolean | undefined {
  if (/^(true|yes|1)$/i.test(String(value))) return true;
  return /^(false|no|0)$/i.test(String(value)) ? false : undefined;
}
