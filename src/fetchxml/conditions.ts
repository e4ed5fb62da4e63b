import { isList } from '../collections.js';
import type { Table } from '../data/table.js';
import { asGuid } from '../ids.js';
import { SEARCH_TOKEN, type Piece } from '../template/evaluate.js';
import { keysOf, splitChoices, textOf } from '../template/values.js';
import type { QueryElement, ValueParts } from './read-fetch.js';
import { condition, type XmlElement } from '../data/xml.js';

const LIKE_OPERATOR = /like$|-with$/;
const LIST_OPERATOR = /^(not-)?(in|contain-values)$/;
const COUNT_OPERATOR = /-x-|^in-.*fiscal/;
const DATE = /^(\d{4}-\d\d-\d\d)([T ]([01]\d|2[0-3])(:[0-5]\d){1,2}(\.\d+)?(Z|[+-][01]\d:[0-5]\d)?)?$/;
const FIRST_YEAR = '1753';

/** Gives the text as Dataverse takes it for a type, or nothing if Dataverse would refuse it. */
type Reader = (text: string) => string | undefined;

const whole =
  (limit: number): Reader =>
  (text) =>
    /^-?\d+$/.test(text) && Number(text) < limit && Number(text) >= -limit ? text : undefined;
const readInteger = whole(2 ** 31);

function readDate(text: string): string | undefined {
  const day = DATE.exec(text)?.[1] ?? '';
  return day > FIRST_YEAR && new Date(day).toJSON()?.startsWith(day) ? text : undefined;
}

const READERS: readonly [types: RegExp, read: Reader][] = [
  [/^(Uniqueidentifier|Lookup|Customer|Owner|PartyList)$/, asGuid],
  [/^(Integer|State|Status)$|Picklist$/, readInteger],
  [/^BigInt$/, whole(2 ** 63)],
  [/^(Decimal|Double|Money)$/, (text) => /^-?\d{1,15}(\.\d+)?$/.exec(text)?.[0]],
  [/^Boolean$/, (text) => (/^(1|true)$/i.test(text) ? '1' : /^(0|false)$/i.test(text) ? '0' : undefined)],
  [/^DateTime$/, readDate],
];

/** Nothing for a text column, which takes any value. */
function readerOf(table: Table, column: string): Reader | undefined {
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

/** A condition that holds for every row of the table, or for none. */
export function constant(table: Table, holds: boolean): XmlElement {
  return condition(table.primaryId, holds ? 'not-null' : 'null');
}

/** What a condition comes to: itself, a constant, nothing (it is dropped), or a field that must be filled first. */
export type Filled = XmlElement | boolean | undefined | { emptyField: string };

/** Puts the template's values into a condition on a column of `table`. */
export function fillCondition(node: QueryElement, table: Table): Filled {
  const { values = [], attributes } = node;
  const { attribute: column = '', operator = '' } = attributes;
  const isLike = LIKE_OPERATOR.test(operator);
  const takesList = LIST_OPERATOR.test(operator);
  const excludes = takesList && operator.startsWith('not-');
  const slots = values.flat().filter((part) => typeof part !== 'string');
  const searched = isLike ? likeColumn(table, column) : column;
  const read = COUNT_OPERATOR.test(operator) ? readInteger : readerOf(table, searched ?? column);
  const keys = ({ value, text }: Piece): string[] => (read ? keysOf(value) : [text]);
  const waitFor = (field: string | undefined): Filled =>
    field === SEARCH_TOKEN ? undefined : !!field && { emptyField: field };

  function texts(parts: ValueParts): string[] {
    const [only, ...others] = parts.filter((part) => typeof part !== 'string' || part.trim());
    if (takesList && typeof only === 'object' && !others.length) {
      // A whole selection in one place: `<value>{{ topics }}</value>`.
      const items = isList(only.value) && !read ? only.value.map(textOf) : keys(only);
      return items.flatMap((item) => (read && splitChoices(item)) || item || []);
    }
    const print = (slot: Piece): string => (isLike ? escapeLike(slot.text) : (keys(slot)[0] ?? ''));
    return [parts.map((part) => (typeof part === 'string' ? part : print(part))).join('')];
  }

  if (!slots.length && (values.length || !takesList)) {
    // `value="{{#with topic}}{{id}}{{/with}}"` prints nothing at all for an empty topic.
    const lacksValue = read && node.emptyField && values.some((parts) => !parts.length);
    return lacksValue ? waitFor(node.emptyField) : node;
  }
  const blank = read && !excludes && slots.find((slot) => !keys(slot).join('').trim());
  if (blank) return waitFor(blank.field);
  if (!searched) return false;
  const given = values.flatMap(texts);
  if (!given.length && !excludes) return waitFor(slots[0]?.field ?? node.emptyField);
  const valid = read ? given.flatMap((text) => read(text.trim()) ?? []) : given;
  if (!valid.length || (!takesList && valid.length < given.length)) return excludes;

  // Everything begins and ends with empty text.
  const single = valid[0] || (operator.endsWith('-with') ? '%' : '');
  const filled = condition(searched, operator, takesList || attributes.value === undefined ? valid : single);
  return { ...filled, attributes: { ...attributes, value: undefined, ...filled.attributes } };
}
