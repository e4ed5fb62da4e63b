// Turns reads into OData paths, and their replies into pages.
import type {
  FetchQuery,
  FunctionCall,
  Page,
  Retrieve,
  RowFilter,
  RowQuery,
  SelectQuery,
} from '../requests.js';
import { rawText, type Row } from '../rows.js';
import { toXml } from '../xml.js';

/** The JSON of a reply that lists rows. */
export type CollectionReply = Row & { readonly value: Row[] };

const API_ROOT = /^.*?\/api\/data\/v[\d.]+\//;

/** Half of a surrogate pair cannot be URL-encoded, so it is dropped. */
function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, ''));
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** An OData string literal, URL-encoded. */
export function odataText(text: string): string {
  return encode(quote(text));
}

function filterText(filter: RowFilter, isNested = false): string {
  if ('equalsId' in filter) return `${filter.column} eq ${filter.equalsId}`;
  if ('equals' in filter) {
    const { column, equals } = filter;
    return `${column} eq ${typeof equals === 'string' ? quote(equals) : equals}`;
  }
  const [operator, operands] = 'and' in filter ? [' and ', filter.and] : [' or ', filter.or];
  const text = operands.map((operand) => filterText(operand, true)).join(operator);
  return isNested ? `(${text})` : text;
}

function selectPath({ entitySet, related, select, expand, filter, orderBy, position }: SelectQuery): string {
  if (position?.cookie) return position.cookie;
  const collection = related ? `${entitySet}(${encode(related.id)})/${related.navigation}` : entitySet;
  const options = [
    orderBy && `$orderby=${orderBy.join()}`,
    `$select=${select.join()}`,
    expand && `$expand=${expand.navigation}($select=${expand.select.join()})`,
    filter && `$filter=${encode(filterText(filter))}`,
  ];
  return `${collection}?${options.filter(Boolean).join('&')}`;
}

function fetchPath({ entitySet, fetch, pageSize, position = { page: 1 } }: FetchQuery): string {
  const paging =
    pageSize === undefined
      ? {}
      : { count: String(pageSize), page: String(position.page), 'paging-cookie': position.cookie };
  const xml = toXml({ ...fetch, attributes: { ...fetch.attributes, ...paging } });
  // A server may URL-decode the query twice, which would corrupt these two unless they are character references.
  const safe = xml.replaceAll('%', '&#37;').replaceAll('+', '&#43;');
  return `${entitySet}?fetchXml=${encode(safe)}`;
}

export function queryPath(query: RowQuery): string {
  return 'fetch' in query ? fetchPath(query) : selectPath(query);
}

export function retrievePath({ entitySet, id, select, unmasked }: Retrieve): string {
  const path = `${entitySet}(${encode(id)})`;
  const options = [select && `$select=${select.join()}`, unmasked && 'UnMaskedData=true'].filter(Boolean);
  return options.length ? `${path}?${options.join('&')}` : path;
}

export function functionPath(call: FunctionCall): string {
  if (call.name === 'RetrieveActivePath') return `${call.name}(ProcessInstanceId=${encode(call.instanceId)})`;
  const parameters = `@id=${encode(call.recordId)}&@table=${odataText(call.table)}`;
  return `${call.name}(EntityId=@id,EntityLogicalName=@table)?${parameters}`;
}

/** The cookie to send back, from the annotation that wraps it. Some queries get none. */
function readPagingCookie(reply: CollectionReply): string | undefined {
  const annotation = rawText(reply, '@Microsoft.Dynamics.CRM.fetchxmlpagingcookie');
  const encoded = /\bpagingcookie="([^"]+)"/.exec(annotation)?.[1];
  return encoded && decodeURIComponent(decodeURIComponent(encoded));
}

/** Older servers write the dot in `alias.column` as `_x002e_`. */
function withDots(row: Row): Row {
  if (!Object.keys(row).some((key) => key.includes('_x002e_'))) return row;
  return Object.fromEntries(Object.entries(row).map(([key, value]) => [key.replace('_x002e_', '.'), value]));
}

export function toPage(query: RowQuery, reply: CollectionReply): Page {
  const page = (query.position?.page ?? 1) + 1;
  if ('fetch' in query) {
    const hasMore = query.pageSize !== undefined && reply['@Microsoft.Dynamics.CRM.morerecords'] === true;
    const next = hasMore ? { page, cookie: readPagingCookie(reply) } : undefined;
    return { rows: reply.value.map(withDots), next };
  }
  // Only the link's path is kept, so that the token is never sent to another host.
  const nextPath = rawText(reply, '@odata.nextLink').replace(API_ROOT, '');
  return { rows: reply.value, next: nextPath ? { page, cookie: nextPath } : undefined };
}
