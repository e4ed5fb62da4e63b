import type { Context } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { createColumns, isChoice, isText } from '../model/columns.js';
import type { Column, Value } from '../model/types.js';
import { columnOf, tupleReader, type Plan, type Source, type Tuple } from './plan.js';
import { childrenOf, flag, parseDocument, required } from './syntax.js';
import type { Ordering } from '../query/sorter.js';
import { escapeXml } from '../query/text.js';
import { keyMaker, nameReader, parseValue, type Key } from '../query/values.js';

export interface FetchOrder extends Ordering<Tuple> {
  source: Source;
  /** A text column where a lookup or choice sorts by its name. */
  column: Column;
  read(tuple: Tuple): Value;
}

export function orderBy(
  context: Context,
  source: Source,
  by: Column,
  descending = false,
  raw = true,
): FetchOrder {
  let column = by;
  let read = tupleReader(context, source, column);
  if (!raw && (by.type === 'lookup' || isChoice(by))) {
    const readName = nameReader(context, by);
    read = (tuple) => readName(tuple[source.slot] ?? {});
    column = createColumns(by.name, 'string')[0] as Column;
  }
  const toKey = keyMaker(context, column);
  return { source, column, descending, read, key: (tuple) => toKey(read(tuple)) };
}

/** The query's own orders: those of the root, then those of each link-entity. */
export function ordersOf(context: Context, plan: Plan, rawChoices: boolean): FetchOrder[] {
  return plan.sources.flatMap((holder) =>
    childrenOf(holder.element, 'order').map((order) => {
      const source = plan.named(order.attributes.entityname, holder);
      const column = columnOf(source.table, required(order, 'attribute'));
      return orderBy(context, source, column, flag(order, 'descending'), rawChoices && isChoice(column));
    }),
  );
}

/** The value of the `fetchxmlpagingcookie` annotation. Without `orders` it holds no cookie. */
export function writeCookie(page: number, tuples: Tuple[], orders?: FetchOrder[]): string {
  if (!orders) return `<cookie pagenumber="${page + 1}" istracking="False" />`;
  const bounds = orders.map((order) => {
    const bound = (name: string, tuple: Tuple = []): string => {
      const value = order.read(tuple);
      if (value === null) return `${name}null="1"`;
      const text = order.column.type === 'guid' ? `{${String(value).toUpperCase()}}` : String(value);
      return `${name}="${escapeXml(text)}"`;
    };
    return `<${order.column.name} ${bound('last', tuples.at(-1))} ${bound('first', tuples[0])} />`;
  });
  const encode = (text: string): string =>
    encodeURIComponent(text).replace(/%[\dA-F]{2}/g, (escape) => escape.toLowerCase());
  const cookie = encode(encode(`<cookie page="${page}">${bounds.join('')}</cookie>`));
  return `<cookie pagenumber="${page + 1}" pagingcookie="${cookie}" istracking="False" />`;
}

/** The page that a `paging-cookie` came from, and the keys of that page's last row. */
export function readCookie(
  context: Context,
  text: string,
  orders: FetchOrder[],
): { page: number; last: Key[] } {
  const malformed = badRequest('Malformed XML in the paging cookie.', '0x80040201');
  if (!text.startsWith('<')) throw malformed;
  const cookie = parseDocument(text);
  if (cookie.name !== 'cookie') throw malformed;
  if (!/^[1-9]\d*$/.test(cookie.attributes.page ?? ''))
    throw badRequest('The page number in the paging cookie is missing or invalid.', '0x8004112A');
  const bounds = childrenOf(cookie);
  if (bounds.map(({ name }) => name).join() !== orders.map(({ column }) => column.name).join())
    throw badRequest('The paging cookie does not match the order of the query.', '0x80041129');
  const last = orders.map(({ source, column }, index) => {
    const value = bounds[index]?.attributes.last;
    if (value === undefined) return null;
    return keyMaker(
      context,
      column,
    )(isText(column) ? value : parseValue(context, source.table, column, value));
  });
  return { page: Number(cookie.attributes.page), last };
}
