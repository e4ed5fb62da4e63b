// The columns that hold a selection's text or JSON, and what they should hold.
import { fitText, namesOf, readOutput, toOutput, type OutputItem } from '../output.js';

export interface OutputColumn {
  /** The logical name. A host may not tell it. */
  readonly name?: string;
  readonly label: string;
  readonly format: 'text' | 'json';
  readonly maxLength?: number;
}

/** An output column that a host's form holds, and saves. */
export interface FormColumn extends OutputColumn {
  readonly key: string;
  /** What the form has in it, or will once it has taken our output. */
  readonly value: string;
  /** What the form has in it if it takes no further output. */
  readonly taken: string;
  /** Whether the host may have yet to give this record's value. */
  readonly mayBeLate: boolean;
  /** Why it must not stay empty: a script has cleared it, or the form cannot be saved without it. */
  readonly refill?: 'cleared' | 'required';
}

/** How an adapter gives the field its form's output columns. */
export interface FormColumns {
  /** Those that the user may write. */
  readonly columns: readonly FormColumn[];
  /** The label of a required column that is empty, and that the field is not set up to fill. */
  readonly unfilled?: string;
  /** Takes the new contents, by key. */
  write(contents: ReadonlyMap<string, string>): void;
}

/** What the columns are made from. */
export interface ColumnItems {
  readonly text: readonly OutputItem[];
  /** Also the picks that wait for the user's word, which would otherwise be forgotten. */
  readonly json: readonly OutputItem[];
}

/** The records in a stored JSON output. Anything else in the column is just stale. */
export function storedItems(value: string): OutputItem[] {
  try {
    return readOutput(value);
  } catch {
    return [];
  }
}

export const countPending = (value: string): number =>
  storedItems(value).filter(({ pending }) => pending).length;

export function fits({ format, maxLength = Infinity }: OutputColumn, items: ColumnItems): boolean {
  return format === 'text' || toOutput(items.json).value.length <= maxLength;
}

/** What a column should hold in place of `current`. */
export function contentFor(
  column: OutputColumn,
  items: ColumnItems,
  keptText: string,
  current: string,
): string {
  if (column.format === 'text') return fitText(namesOf(items.text, keptText), column.maxLength);
  if (fits(column, items)) return toOutput(items.json).value;
  // JSON is never cut. The older one may stay, unless it lists a record that the user has removed.
  const selected = new Set(items.json.map(({ id }) => id));
  return storedItems(current).every(({ id }) => selected.has(id)) ? current : '';
}

/** Whether two contents name the same records. Pending marks do not count, so that they never make a form dirty. */
export function agrees({ format }: OutputColumn, current: string, content: string): boolean {
  const settled = (json: string): string =>
    toOutput(storedItems(json).map((item) => ({ ...item, pending: false }))).value || json;
  return current === content || (format === 'json' && settled(current) === settled(content));
}
