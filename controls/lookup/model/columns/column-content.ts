// What an output column should hold.
import { fitText, namesOf, readStoredOutput, toOutput, type OutputItem } from '../selection/output.js';
import type { OutputColumn } from './form-columns.js';

/** What the columns are made from. */
export interface ColumnItems {
  readonly text: readonly OutputItem[];
  /** Also has the recovered picks, which would otherwise be forgotten. */
  readonly json: readonly OutputItem[];
}

export function countPending(json: string): number {
  return readStoredOutput(json).filter(({ pending }) => pending).length;
}

/** Text always fits, since it is shortened. */
export function fitsColumn({ format, maxLength = Infinity }: OutputColumn, items: ColumnItems): boolean {
  return format === 'text' || toOutput(items.json).value.length <= maxLength;
}

/** What a column should hold in place of `current`. */
export function columnContent(
  column: OutputColumn,
  items: ColumnItems,
  restrictedText: string,
  current: string,
): string {
  if (column.format === 'text') return fitText(namesOf(items.text, restrictedText), column.maxLength);
  if (fitsColumn(column, items)) return toOutput(items.json).value;
  // JSON is never shortened. The older one may stay, unless it lists a record that the user has removed.
  const selected = new Set(items.json.map(({ id }) => id));
  return readStoredOutput(current).every(({ id }) => selected.has(id)) ? current : '';
}

function withoutPendingFlags(json: string): string {
  const items = readStoredOutput(json).map((item) => ({ ...item, pending: false }));
  return toOutput(items).value || json;
}

/** Whether two contents name the same records. `pending` flags do not count, so that they never make a form dirty. */
export function isSameContent({ format }: OutputColumn, a: string, b: string): boolean {
  if (a === b) return true;
  return format === 'json' && withoutPendingFlags(a) === withoutPendingFlags(b);
}
