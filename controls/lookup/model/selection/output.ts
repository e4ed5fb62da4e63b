// The text and JSON outputs. Users store both, so their formats are fixed.
import { isRecord, uniqueById } from '../../../../src/collections.js';
import type { Item } from '../../../../src/records/item.js';
import { readList } from '../../../../src/settings.js';
import { readItem, type LookupItem } from './items.js';

export const NAME_SEPARATOR = ', ';

/** An entry of the JSON output. A pending one was picked, but not linked when the output was made. */
export interface OutputItem extends Item {
  readonly pending?: boolean;
}

/** The selection in its three public shapes. */
export interface LookupOutput {
  readonly selectedItems: readonly LookupItem[];
  readonly value: string;
  readonly text: string;
}

/** `restrictedText` has the names of linked records that this user cannot read. */
export function namesOf(items: readonly Item[], restrictedText = ''): string[] {
  return [...items.map(({ name }) => name), restrictedText].filter(Boolean);
}

export function toOutput(items: readonly OutputItem[], restrictedText = ''): LookupOutput {
  const selectedItems = items.map(({ id, name, etn }) => ({ id, name, etn }));
  const entries = selectedItems.map((entry, index) =>
    items[index]?.pending ? { ...entry, pending: true } : entry,
  );
  return {
    selectedItems,
    value: items.length ? JSON.stringify(entries) : '',
    text: namesOf(items, restrictedText).join(NAME_SEPARATOR),
  };
}

/** Reads a stored JSON output, or the same list as an array. Throws for anything else. */
export function readOutput(value: unknown): OutputItem[] {
  const entries = readList('value', value) ?? [];
  return uniqueById(
    entries.map((entry) => ({
      ...readItem('value', entry),
      pending: isRecord(entry) && entry.pending === true,
    })),
  );
}

/** The start of what is meant as JSON, valid or not, as opposed to a name such as "[Draft] Plan". */
const JSON_START = /^(\[\s*([[{"']|$|\]$|-?[\d.]+\s*(,|\]?$))|\[[^\]]*,[^\]]*\]$|\{\s*(["']|\w+\s*:))/;

/** Reads what is assigned to `value`: a list, as `readOutput` does, or else a text output. */
export function readAssignedValue(value: unknown): OutputItem[] | string {
  if (typeof value !== 'string') return readOutput(value);
  const text = value.trim();
  return !text || text === 'null' || JSON_START.test(text) ? readOutput(text) : text;
}

/** The records in a column's JSON output. None if the column holds anything else. */
export function readStoredOutput(value: string): OutputItem[] {
  try {
    return readOutput(value);
  } catch {
    return [];
  }
}

/** The names joined, or as many whole ones as fit, with "+N" for the rest. */
export function fitText(names: readonly string[], maxLength = Infinity): string {
  const whole = names.join(NAME_SEPARATOR);
  if (whole.length <= maxLength) return whole;
  let fitted = `+${names.length}`;
  let start = '';
  for (const [index, name] of names.entries()) {
    start += name + NAME_SEPARATOR;
    const longer = `${start}+${names.length - index - 1}`;
    if (longer.length > maxLength) break;
    fitted = longer;
  }
  return fitted.slice(0, maxLength);
}

/** What is left of a stored text once these names, and the "+N" of a shortened one, are taken out. */
export function textWithout(text: string, names: readonly string[]): string {
  let rest = NAME_SEPARATOR + text.replace(/(^|, )\+\d+$/, '') + NAME_SEPARATOR;
  // Longest first, since one name may hold a comma and then another name.
  const longestFirst = [...names].sort((a, b) => b.length - a.length);
  for (const name of longestFirst)
    rest = rest.replace(NAME_SEPARATOR + name + NAME_SEPARATOR, NAME_SEPARATOR);
  return rest.slice(NAME_SEPARATOR.length, -NAME_SEPARATOR.length);
}
