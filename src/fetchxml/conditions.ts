import { isList } from '../collections.js';
import type { Table } from '../data/table.js';
import { asGuid } from '../ids.js';
import { SEARCH_TOKEN, type OutputPart } from '../template/evaluate.js';
import { keysOf, splitChoices, textOf } from '../template/values.js';
import type { QueryElement, ValueParts } from './read-fetch.js';
import { condition, type XmlElement } from '../data/xml.js';

const LIKE_OPERATOR = /like$|-with$/;
const LIST_OPERATOR = /^(not-)?(in|contain-values)$/;
const COUNT_OPERATOR = /-x-|^in-.*fiscal/;
const DATE = /^(\d{4}-\d\d-\d\d)([T ]([01]\d|2[0-3])(:[0-5]\d){1,2}(\.\d+)?(Z|[+-][01]\d:[0-5]\d)?)?$/;
const MIN_YEAR = '1753';

/** Gives the text as Dataverse takes it for a type, or `undefined` if Dataverse would reject it. */
type Reader = (text: string) => string | undefined;

function integerReader(limit: number): Reader {
  return (text) => {
    const isValid = /^-?\d+$/.test(text) && Number(text) < limit && Number(text) >= -limit;
    return isValid ? text : undefined;
  };
}

const readInteger = integerReader(2 ** 31);

function readBoolean(text: string): string | undefined {
  if (/^(1|true)$/i.test(text)) return '1';
  if (/^(0|false)$/i.test(text)) return '0';
  return undefined;
}

export function readDate(text: string): string | undefined {
  const day = DATE.exec(text)?.[1] ?? '';
  // A day such as 30 February rolls over, and so does not come back the same.
  const exists = new Date(day).toJSON()?.startsWith(day);
  return day > MIN_YEAR && exists ? text : undefined;
}

const READERS: readonly [types: RegExp, read: Reader][] = [
  [/^(Uniqueidentifier|Lookup|Customer|Owner|PartyList)$/, asGuid],
  [/^(Integer|State|Status)$|Picklist$/, readInteger],
  [/^BigInt$/, integerReader(2 ** 63)],
  [/^(Decimal|Double|Money)$/, (text) => /^-?\d{1,15}(\.\d+)?$/.exec(text)?.[0]],
  [/^Boolean$/, readBoolean],
  [/^DateTime$/, readDate],
];

/** `undefined` for a text column, which takes any value. */
export function readerOf(table: Table, column: string): Reader | undefined {
  return READERS.find(([types]) => types.test(table.columns.get(column)?.type ?? ''))?.[1];
}

/** Text that matches only itself under a LIKE-type operator. */
export function escapeLike(text: string): string {
  return text.replace(/[%_[]/g, '[$&]');
}

/** Begins-with, with `*` for any text. */
export function searchPattern(search: string): string {
  return `${escapeLike(search)}*`.replace(/\*+/g, '%');
}

/** The column that LIKE can search for this one: itself, or the name behind a lookup or a choice. */
export function likeColumn(table: Table, column: string): string | undefined {
  return [column, `${column}name`].find((name) => table.columns.has(name) && !readerOf(table, name));
}

/** A condition that is true for every row of the table, or for none. */
export function constantCondition(table: Table, matchesAll: boolean): XmlElement {
  return condition(table.primaryId, matchesAll ? 'not-null' : 'null');
}

/** A condition, a constant, `undefined` if it is dropped, or a field that must be filled first. */
export type FilledCondition = XmlElement | boolean | undefined | { emptyField: string };

/** Puts the template's values into a condition on a column of `table`. */
export function fillCondition(node: QueryElement, table: Table): FilledCondition {
  const { values = [], attributes } = node;
  const { attribute: column = '', operator = '' } = attributes;
  const isLike = LIKE_OPERATOR.test(operator);
  const takesList = LIST_OPERATOR.test(operator);
  const excludes = takesList && operator.startsWith('not-');
  const slots = values.flat().filter((part) => typeof part !== 'string');
  const searched = isLike ? likeColumn(table, column) : column;
  const read = COUNT_OPERATOR.test(operator) ? readInteger : readerOf(table, searched ?? column);
  const keys = ({ value, text }: OutputPart): string[] => (read ? keysOf(value) : [text]);

  /** An empty search drops the condition. Any other empty field blocks the query. */
  function whenEmpty(field: string | undefined): FilledCondition {
    if (field === SEARCH_TOKEN) return undefined;
    return field ? { emptyField: field } : false;
  }

  function texts(parts: ValueParts): string[] {
    const [only, ...others] = parts.filter((part) => typeof part !== 'string' || part.trim());
    if (takesList && typeof only === 'object' && !others.length) {
      // A whole selection in one place: `<value>{{ topics }}</value>`.
      const items = isList(only.value) && !read ? only.value.map(textOf) : keys(only);
      return items.filter(Boolean).flatMap((item) => (read ? (splitChoices(item) ?? item) : item));
    }
    const print = (slot: OutputPart): string => (isLike ? escapeLike(slot.text) : (keys(slot)[0] ?? ''));
    return [parts.map((part) => (typeof part === 'string' ? part : print(part))).join('')];
  }

  if (!slots.length && (values.length || !takesList)) {
    // `value="{{#with topic}}{{id}}{{/with}}"` prints nothing at all for an empty topic.
    const lacksValue = read && node.emptyField && values.some((parts) => !parts.length);
    return lacksValue ? whenEmpty(node.emptyField) : node;
  }
  const blank = read && !excludes && slots.find((slot) => !keys(slot).join('').trim());
  if (blank) return whenEmpty(blank.field);
  if (!searched) return false;
  const given = values.flatMap(texts);
  if (!given.length && !excludes) return whenEmpty(slots[0]?.field ?? node.emptyField);
  const valid = read ? given.flatMap((text) => read(text.trim()) ?? []) : given;
  // No row has an invalid value, so `not-in` matches every row and any other operator none.
  if (!valid.length || (!takesList && valid.length < given.length)) return excludes;

  // Everything begins and ends with empty text.
  const single = valid[0] || (operator.endsWith('-with') ? '%' : '');
  const usesValueElements = takesList || attributes.value === undefined;
  const filled = condition(searched, operator, usesValueElements ? valid : single);
  return { ...filled, attributes: { ...attributes, value: undefined, ...filled.attributes } };
}
