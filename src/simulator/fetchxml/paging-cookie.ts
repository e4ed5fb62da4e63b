import { isTextColumn } from '../model/columns.js';
import type { ExecutionContext } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { sortKeyConverter, parseConditionValue, type SortKey } from '../query/values.js';
import type { FetchOrder } from './order.js';
import type { Tuple } from './plan.js';
import { childElements, escapeXml, parseDocument } from './syntax.js';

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
  // The service encodes the cookie twice.
  const cookie = encode(encode(`<cookie page="${page}">${bounds.join('')}</cookie>`));
  return `<cookie pagenumber="${page + 1}" pagingcookie="${cookie}" istracking="False" />`;
}

/** The page that a `paging-cookie` came from, and the keys of that page's last row. */
export function readCookie(
  context: ExecutionContext,
  text: string,
  orders: FetchOrder[],
): { page: number; last: SortKey[] } {
  const malformed = badRequest('Malformed XML in the paging cookie.', '0x80040201');
  if (!text.startsWith('<')) throw malformed;
  const cookie = parseDocument(text);
  if (cookie.name !== 'cookie') throw malformed;
  if (!/^[1-9]\d*$/.test(cookie.attributes.page ?? ''))
    throw badRequest('The page number in the paging cookie is missing or invalid.', '0x8004112A');
  const bounds = childElements(cookie);
  if (bounds.map(({ name }) => name).join() !== orders.map(({ column }) => column.name).join())
    throw badRequest('The paging cookie does not match the order of the query.', '0x80041129');
  const last = orders.map(({ source, column }, index) => {
    const value = bounds[index]?.attributes.last;
    if (value === undefined) return null;
    const toKey = sortKeyConverter(context, column);
    return toKey(isTextColumn(column) ? value : parseConditionValue(context, source.table, column, value));
  });
  return { page: Number(cookie.attributes.page), last };
}
