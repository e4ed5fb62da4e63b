import { isList, isRecord, ownValue } from '../collections.js';
import { asGuid, normalizeId } from '../ids.js';

/** A field, its items and their properties. The limit also stops circular data. */
const MAX_CONVERT_DEPTH = 3;

/** A value that compares as itself and prints as its label: a choice, a date or an amount in a record's text. */
class Labelled {
  constructor(
    readonly value: unknown,
    readonly label: string,
  ) {}
}

/** Gives a row's value the text that Dataverse formatted for it. */
export function labelled(value: unknown, label: string): unknown {
  if (isList(value)) return value.map((item, index) => new Labelled(item, label.split('; ')[index] ?? ''));
  return value == null || value === label ? value : new Labelled(value, label);
}

/** The text of the column that a list of records came from. */
const columnTexts = new WeakMap<object, string>();

const columnTextOf = (value: unknown): string | undefined =>
  isList(value) ? columnTexts.get(value) : undefined;

/** The records that a lookup's output column stands for. They still print and compare as the column's text. */
export function recordsInText(records: readonly unknown[], text: string): unknown {
  const list = [...records];
  columnTexts.set(list, text);
  return list;
}

const unlabelled = (value: unknown): unknown => (value instanceof Labelled ? value.value : value);

function convert(raw: unknown, levels: number): unknown {
  if (raw instanceof Labelled) return raw;
  if (typeof raw === 'string') return asGuid(raw) ?? raw;
  // Not instanceof: a form's dates belong to another window.
  if (Object.prototype.toString.call(raw) === '[object Date]') return (raw as Date).toJSON();
  if (levels && isList(raw)) return raw.map((item) => convert(item, levels - 1));
  if (!levels || !isRecord(raw)) return raw;
  return Object.fromEntries(Object.entries(raw).map(([key, value]) => [key, convert(value, levels - 1)]));
}

function isLookupValue(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && Object.hasOwn(value, 'id');
}

/** A value as templates read it. A lookup becomes a list that also has the properties of its first item. */
export function toTemplateValue(raw: unknown): unknown {
  const value = convert(raw, MAX_CONVERT_DEPTH);
  const items = isLookupValue(value) ? [value] : value;
  if (!isList(items) || !items.length || !items.every(isLookupValue)) return value;
  const chosen = items.filter(({ id }) => id != null && id !== '');
  for (const [key, property] of Object.entries(chosen[0] ?? {}))
    if (!(key in chosen)) Object.assign(chosen, { [key]: property });
  const text = columnTextOf(raw);
  if (text !== undefined) columnTexts.set(chosen, text);
  return chosen;
}

function scalarText(raw: unknown): string {
  const value = convert(unlabelled(raw), 0);
  return /^(string|number|bigint|boolean)$/.test(typeof value) ? String(value) : '';
}

/** What a value prints as. A lookup gives its name. */
export function textOf(value: unknown): string {
  const text = columnTextOf(value);
  if (text !== undefined) return text;
  const items = [value].flat();
  if (items[0] instanceof Labelled) return (items as Labelled[]).map(({ label }) => label).join('; ');
  return items
    .map((item) => scalarText(isLookupValue(item) ? (ownValue(item, 'name') ?? item.id) : item))
    .join(isLookupValue(items[0]) ? ', ' : ',');
}

/** What a value stands for in a comparison: a lookup's ids, a list's items, or the value itself. */
export function keysOf(value: unknown): string[] {
  return [value].flat().map((item) => scalarText(isLookupValue(item) ? item.id : item));
}

/** The numbers in a multi-choice value that is given as text, such as "2,5". */
export function splitChoices(text: string): string[] | undefined {
  return /^\d+(, ?\d+)*$/.test(text) ? text.split(/, ?/) : undefined;
}

export function isTruthy(value: unknown): boolean {
  return isList(value) ? value.length > 0 : !!unlabelled(value);
}

function equals(a: unknown, b: unknown): boolean {
  const [keyA, keyB] = [a, b].map((value) => keysOf(value).join());
  if (keyA === keyB) return true;
  if (typeof a === 'number' || typeof b === 'number')
    return !!keyA && !!keyB && Number(keyA) === Number(keyB);
  // Text may also be a lookup's name, but two lookups with one name are still two records.
  return (
    (typeof a === 'string' || typeof b === 'string') && normalizeId(textOf(a)) === normalizeId(textOf(b))
  );
}

function includes(whole: unknown, part: unknown): boolean {
  const columnText = columnTextOf(whole);
  if (columnText && includes(columnText, part)) return true;
  const text = isList(whole) ? '' : textOf(whole);
  const items = isList(whole) ? whole : splitChoices(text);
  if (items) return items.some((item) => equals(item, part));
  const partText = textOf(part);
  return !!partText && text.includes(partText);
}

interface Helper {
  /** How many values it takes. 0 stands for one or more. */
  readonly arity: number;
  run(...values: unknown[]): boolean;
}

export const HELPERS = new Map<string, Helper>([
  ['eq', { arity: 2, run: equals }],
  ['ne', { arity: 2, run: (a, b) => !equals(a, b) }],
  ['and', { arity: 0, run: (...values) => values.every(isTruthy) }],
  ['or', { arity: 0, run: (...values) => values.some(isTruthy) }],
  ['not', { arity: 1, run: (value) => !isTruthy(value) }],
  ['includes', { arity: 2, run: includes }],
]);
