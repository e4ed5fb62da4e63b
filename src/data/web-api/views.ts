// Finds a view's FetchXML in a saved view, an environment variable or a record's column.
import { PolyError, toPolyError } from '../../errors.js';
import * as m from '../../i18n/generated/messages.js';
import type { Phrase } from '../../i18n/phrase.js';
import { asGuid } from '../../ids.js';
import { excerpt } from '../../settings.js';
import type { RowFilter, SelectQuery } from '../requests.js';
import type { ResolvedView, ViewRequest } from '../schema-provider.js';
import type { Table } from '../table.js';
import { asViewError, withValidValues } from '../view-errors.js';
import { attribute, condition, element, isFetchXml, toXml } from '../xml.js';
import type { WebApiClient } from './client.js';
import { queryPath } from './queries.js';

const QUICK_FIND_VIEW_TYPE = 4;
const LOOKUP_VIEW_TYPE = 64;
/** No view or variable has a longer name. */
const MAX_NAME_LENGTH = 400;
const VARIABLE_VALUES = 'environmentvariabledefinition_environmentvariablevalue';
/** A piece of a query, or a whole one that is still escaped for XML or a URL. */
const QUERY_LIKE = /(<|&lt;|%3C)(fetch|filter|condition|link-entity)\b/i;
const URL_LIKE = /^(\w+:)?[/\\]{2}|^\/?api\/data\/|^\/[\w./-]+\(|^\w+\([\da-f{}-]{36,38}\)\//i;
const COLUMN_PATH = /^(\w+)\(([^/]+)\)((?:\/\w+)+)(?:\/(?:\$|%24)value)?\/?$/;

const SYSTEM_VIEWS: SelectQuery = {
  entitySet: 'savedqueries',
  select: ['fetchxml', 'layoutxml', 'isdefault'],
  orderBy: ['querytype', 'savedqueryid'],
};
const PERSONAL_VIEWS: SelectQuery = {
  entitySet: 'userqueries',
  select: ['fetchxml', 'layoutxml'],
  orderBy: ['userqueryid'],
};

type SourcedRequest = ViewRequest & { readonly source: string };

interface ViewRow {
  name: string;
  fetchxml: string | null;
  layoutxml: string | null;
  isdefault?: boolean;
}

interface VariableRow {
  schemaname: string;
  defaultvalue: string | null;
  [VARIABLE_VALUES]?: { value: string | null }[];
}

function activeViewsOf(table: string, ...conditions: RowFilter[]): RowFilter {
  return {
    and: [{ column: 'returnedtypecode', equals: table }, { column: 'statecode', equals: 0 }, ...conditions],
  };
}

function configurationError(phrase: Phrase): unknown {
  return asViewError(new PolyError('configuration', phrase));
}

function noFetchXmlError({ setting, source }: SourcedRequest): unknown {
  return configurationError(m.ViewNoFetchXml({ setting, value: excerpt(source) }));
}

function readError({ setting, source }: SourcedRequest, thrown: unknown): PolyError {
  const { code, phrase, cause } = toPolyError(thrown);
  return new PolyError(code, m.ViewNotRead({ setting, value: excerpt(source), problem: phrase }), { cause });
}

/** The view that a variable or a column holds. */
function storedView(request: SourcedRequest, stored: unknown): ResolvedView {
  if (typeof stored === 'string' && isFetchXml(stored)) return { fetchXml: stored };
  throw noFetchXmlError(request);
}

async function readRows<T>(client: WebApiClient, query: SelectQuery): Promise<T[]> {
  const reply = await client.get<{ value: T[] }>(queryPath(query));
  return reply.value;
}

async function findView(
  client: WebApiClient,
  views: SelectQuery,
  filter: RowFilter,
): Promise<ResolvedView | undefined> {
  const rows = await readRows<ViewRow>(client, { ...views, filter });
  const usable = rows.filter((row) => row.fetchxml);
  const row = usable.find(({ isdefault }) => isdefault) ?? usable[0];
  return row && { fetchXml: row.fetchxml ?? '', layoutXml: row.layoutxml ?? undefined };
}

/** The variable's current or default value, which may be empty. `undefined` if there is no such variable. */
async function findVariable(client: WebApiClient, name: string): Promise<string | undefined> {
  const rows = await readRows<VariableRow>(client, {
    entitySet: 'environmentvariabledefinitions',
    select: ['schemaname', 'defaultvalue'],
    expand: { navigation: VARIABLE_VALUES, select: ['value'] },
    filter: {
      or: [
        { column: 'schemaname', equals: name },
        { column: 'displayname', equals: name },
      ],
    },
    orderBy: ['schemaname'],
  });
  const row = rows.find(({ schemaname }) => schemaname.toLowerCase() === name.toLowerCase()) ?? rows[0];
  return row && (row[VARIABLE_VALUES]?.[0]?.value || row.defaultvalue || '');
}

/** The path below the Web API root, if the URL is that of one column of a record in this environment. */
function columnPath(client: WebApiClient, url: string): string | undefined {
  try {
    const ownOrigin = new URL(client.apiUrl).origin;
    const { origin, pathname, search } = new URL(url, ownOrigin);
    const [, org = '', path = pathname.slice(1)] = /^(.*?)\/api\/data\/v[\d.]+\/(.*)/i.exec(pathname) ?? [];
    const [, entitySet, key = '', column] = COLUMN_PATH.exec(path) ?? [];
    const isOwnOrg = !org || (origin + org).toLowerCase() === client.orgUrl.toLowerCase();
    if (origin !== ownOrigin || !isOwnOrg || !entitySet || search) return undefined;
    return `${entitySet}(${asGuid(decodeURIComponent(key)) ?? key})${column}`;
  } catch {
    return undefined;
  }
}

async function loadByUrl(client: WebApiClient, request: SourcedRequest): Promise<ResolvedView> {
  const { setting, source } = request;
  const path = columnPath(client, source);
  if (!path) {
    const example = `${client.apiUrl}<table>(<id>)/<column>`;
    throw configurationError(m.ViewBadUrl({ setting, value: excerpt(source), example }));
  }
  const reply = await client.get<{ value: unknown } | undefined>(path).catch((thrown: unknown) => {
    throw readError(request, thrown);
  });
  return storedView(request, reply?.value);
}

/** A variable that holds FetchXML comes first, then a system view, then a personal view. */
async function findByName(client: WebApiClient, request: SourcedRequest): Promise<ResolvedView | undefined> {
  const { table, source } = request;
  // An id copied from the address bar has its braces encoded.
  const id = asGuid(source.replace(/%7[bd]/gi, ''));
  const filterFor = (primaryId: string): RowFilter =>
    id ? { column: primaryId, equalsId: id } : activeViewsOf(table, { column: 'name', equals: source });
  // In parallel, to save round trips.
  const results = await Promise.allSettled([
    findVariable(client, source),
    findView(client, SYSTEM_VIEWS, filterFor('savedqueryid')),
    findView(client, PERSONAL_VIEWS, filterFor('userqueryid')),
  ]);
  let forbidden: PolyError | undefined;
  let variable: string | undefined;
  for (const result of results) {
    if (result.status === 'rejected') {
      const error = readError(request, result.reason);
      if (error.code !== 'forbidden') throw error;
      forbidden ??= error;
    } else if (typeof result.value === 'object') {
      return result.value;
    } else if (typeof result.value === 'string') {
      variable = result.value;
      if (isFetchXml(variable)) return { fetchXml: variable };
    }
  }
  if (variable !== undefined) throw noFetchXmlError(request);
  // What could not be read may hold a filter, so the unfiltered default must not replace it.
  if (forbidden) throw forbidden;
  return undefined;
}

function findViewOfType(
  client: WebApiClient,
  table: string,
  type: number,
): Promise<ResolvedView | undefined> {
  return findView(client, SYSTEM_VIEWS, activeViewsOf(table, { column: 'querytype', equals: type }));
}

export function loadQuickFindView(client: WebApiClient, table: string): Promise<ResolvedView | undefined> {
  return findViewOfType(client, table, QUICK_FIND_VIEW_TYPE);
}

/** The table's lookup view, or else its active rows by name. */
export async function loadDefaultView(
  client: WebApiClient,
  tableName: string,
  getTable: () => Promise<Table>,
): Promise<ResolvedView> {
  const view = await findViewOfType(client, tableName, LOOKUP_VIEW_TYPE);
  if (view) return view;
  const { name, primaryName, columns } = await getTable();
  const active = columns.has('statecode') && element('filter', {}, condition('statecode', 'eq', '0'));
  const entity = element('entity', { name }, attribute(primaryName), active);
  return { fetchXml: toXml(element('fetch', {}, entity)) };
}

export async function loadView(
  client: WebApiClient,
  request: SourcedRequest,
  getDefaultView: () => Promise<ResolvedView>,
): Promise<ResolvedView> {
  const { table, source, setting, fallback } = request;
  if (URL_LIKE.test(source)) return loadByUrl(client, request);
  const found = source.length <= MAX_NAME_LENGTH ? await findByName(client, request) : undefined;
  if (found) return found;

  const value = excerpt(source);
  // It was meant to filter, so the unfiltered default must not replace it.
  if (QUERY_LIKE.test(value)) throw noFetchXmlError(request);
  const notFound = m.ViewNotFound({ setting, value, table });
  if (fallback) {
    const view = await getDefaultView();
    const warning = new PolyError(
      'configuration',
      m.TwoSentences({ first: notFound, second: m.ViewDefaultUsed() }),
    );
    console.warn(`PolyKit: ${warning.message}`);
    return { ...view, warning };
  }
  const filter = activeViewsOf(table);
  const views = await readRows<ViewRow>(client, { entitySet: 'savedqueries', select: ['name'], filter });
  const names = views.map(({ name }) => name);
  throw configurationError(withValidValues(notFound, value, names));
}
