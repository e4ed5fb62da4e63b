// An entry of `items`, as a page, a spreadsheet or a canvas app writes it.
import { isRecord } from './collections.js';
import { readText } from './settings.js';

/** Reads an entry's value by column name. Text is trimmed, and blank values are absent. */
export type ColumnReader = (name: string) => unknown;

const MAX_CACHED_NAMES = 1000;
/** Thousands of entries have the same few names. */
const normalizedNames = new Map<string, string>();

function normalizeName(name: string): string {
  let normalized = normalizedNames.get(name);
  if (normalized === undefined) {
    normalized = name.toLowerCase().replace(/[\s_-]/g, '');
    if (normalizedNames.size < MAX_CACHED_NAMES) normalizedNames.set(name, normalized);
  }
  return normalized;
}

/** Names ignore case and separators, so that `ParentId`, `parent_id` and `parentId` are the same. */
export function createColumnReader(entry: unknown): ColumnReader {
  // Power Fx writes a list of texts as `{ Value }` rows, so plain text is read as one of those.
  const record = isRecord(entry) ? entry : { value: entry };
  return (name) => {
    const wanted = normalizeName(name);
    let value: unknown;
    // Not Object.keys: a DOMRect's properties are inherited.
    for (const key in record) {
      if (normalizeName(key) === wanted) value = record[key];
      // `_id` does not replace `id`.
      if (key === wanted) break;
    }
    return typeof value === 'string' ? readText(value) : (value ?? undefined);
  };
}

/** The first of these columns that holds text or a number. */
export function firstText(columns: ColumnReader, ...names: string[]): string | undefined {
  for (const name of names) {
    const value = columns(name);
    if (typeof value === 'string' || typeof value === 'number') return String(value);
  }
  return undefined;
}

/** True or false as a page or a spreadsheet writes it. Undefined for anything else. */
export function toFlag(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  if (/^(true|yes|1)$/i.test(String(value))) return true;
  return /^(false|no|0)$/i.test(String(value)) ? false : undefined;
}
