import type { DataverseClient } from '../dataverse/client.js';
import { getTable } from '../dataverse/metadata.js';
import { PolyError, toPolyError } from '../errors.js';
import { inEnglish } from '../i18n/format.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { asGuid } from '../ids.js';
import { excerpt, readText } from '../settings.js';
import { brokenView, withChoices } from '../data/view-errors.js';
import { attribute, condition, element, toXml } from '../data/xml.js';

export const VIEW_SETTING = 'lookup-view';

const LOOKUP_VIEW_TYPE = 64;
/** Above the length of any view's or variable's name. */
const MOST_NAME = 400;
const VALUES = 'environmentvariabledefinition_environmentvariablevalue';
const FETCH_XML = /<(fetch|entity)\b/i;
/** A piece of a query, or a whole one that is still escaped for XML or a URL. */
const QUERY_LIKE = /(<|&lt;|%3C)(fetch|filter|condition|link-entity)\b/i;
const ADDRESS = /^(\w+:)?[/\\]{2}|^\/?api\/data\/|^\/[\w./-]+\(|^\w+\([\da-f{}-]{36,38}\)\//i;
const COLUMN_PATH = /^(\w+)\(([^/]+)\)((?:\/\w+)+)(?:\/(?:\$|%24)value)?\/?$/;

export interface ViewOptions {
  /** The setting's name, for messages. */
  readonly setting?: string;
  /** Whether a name that is not found gives the default view and a warning, as by default, or an error. */
  readonly fallback?: boolean;
}

export interface ResolvedView {
  /** Still a template. */
  readonly fetchXml: string;
  readonly layoutXml?: string;
}

interface ViewRow {
  name: string;
  fetchxml: string | null;
  layoutxml: string | null;
  isdefault?: boolean;
}

type VariableRow = { schemaname: string; defaultvalue: string | null } & {
  [VALUES]?: { value: string | null }[];
};

const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;
const activeViewsOf = (table: string): string => `returnedtypecode eq ${quote(table)} and statecode eq 0`;
const misconfigured = (problem: Phrase): unknown => brokenView(new PolyError('configuration', problem));

async function rowsOf<T>(client: DataverseClient, path: string, filter: string): Promise<T[]> {
  return (await client.get<{ value: T[] }>(`${path}&$filter=${encodeURIComponent(filter)}`)).value;
}

async function findView(
  client: DataverseClient,
  filter: string,
  personal = false,
): Promise<ResolvedView | undefined> {
  const path = personal
    ? 'userqueries?$orderby=userqueryid&$select=fetchxml,layoutxml'
    : 'savedqueries?$orderby=querytype,savedqueryid&$select=fetchxml,layoutxml,isdefault';
  const rows = (await rowsOf<ViewRow>(client, path, filter)).filter((row) => row.fetchxml);
  const row = rows.find(({ isdefault }) => isdefault) ?? rows[0];
  return row && { fetchXml: row.fetchxml ?? '', layoutXml: row.layoutxml ?? undefined };
}

/** The variable's current or default value, which may be empty; nothing if there is no such variable. */
async function findVariable(client: DataverseClient, name: string): Promise<string | undefined> {
  const rows = await rowsOf<VariableRow>(
    client,
    `environmentvariabledefinitions?$orderby=schemaname&$select=schemaname,defaultvalue&$expand=${VALUES}($select=value)`,
    `schemaname eq ${quote(name)} or displayname eq ${quote(name)}`,
  );
  const row = rows.find(({ schemaname }) => schemaname.toLowerCase() === name.toLowerCase()) ?? rows[0];
  return row && (row[VALUES]?.[0]?.value || row.defaultvalue || '');
}

function defaultView(client: DataverseClient, tableName: string): Promise<ResolvedView> {
  return client.cached(`view:${tableName}`, async () => {
    const view = await findView(client, `${activeViewsOf(tableName)} and querytype eq ${LOOKUP_VIEW_TYPE}`);
    if (view) return view;
    const { name, primaryName, columns } = await getTable(client, tableName);
    const active = columns.has('statecode') && element('filter', {}, condition('statecode', 'eq', '0'));
    return {
      fetchXml: toXml(element('fetch', {}, element('entity', { name }, attribute(primaryName), active))),
    };
  });
}

/** The path below the Web API root, if the address is that of one column of a record in this environment. */
function columnPath(client: DataverseClient, address: string): string | undefined {
  try {
    const home = new URL(client.apiUrl);
    const { origin, pathname, search } = new URL(address, home.origin);
    const [, org = '', path = pathname.slice(1)] = /^(.*?)\/api\/data\/v[\d.]+\/(.*)/i.exec(pathname) ?? [];
    const [, set, key = '', column] = COLUMN_PATH.exec(path) ?? [];
    const atHome =
      origin === home.origin && (!org || (origin + org).toLowerCase() === client.orgUrl.toLowerCase());
    return atHome && set && !search
      ? `${set}(${asGuid(decodeURIComponent(key)) ?? key})${column}`
      : undefined;
  } catch {
    return undefined;
  }
}

/** Finds the FetchXML that a `lookup-view` setting stands for. */
export function resolveView(
  client: DataverseClient,
  tableName: string,
  lookupView: string | undefined,
  { setting = VIEW_SETTING, fallback = true }: ViewOptions = {},
): Promise<ResolvedView> {
  const table = tableName.trim().toLowerCase();
  const text = readText(lookupView);
  if (text === undefined) return defaultView(client, table);
  if (FETCH_XML.test(text)) return Promise.resolve({ fetchXml: lookupView ?? '' });
  const value = excerpt(text);

  function notRead(thrown: unknown): never {
    const { code, phrase, cause } = toPolyError(thrown);
    throw new PolyError(code, m.ViewNotRead({ setting, value, problem: phrase }), { cause });
  }

  function stored(fetchXml: unknown): ResolvedView {
    if (typeof fetchXml === 'string' && FETCH_XML.test(fetchXml)) return { fetchXml };
    throw misconfigured(m.ViewNoFetchXml({ setting, value }));
  }

  async function byAddress(address: string): Promise<ResolvedView> {
    const path = columnPath(client, address);
    if (!path)
      throw misconfigured(
        m.ViewBadUrl({ setting, value, example: `${client.apiUrl}<table>(<id>)/<column>` }),
      );
    return stored((await client.get<{ value: unknown } | undefined>(path).catch(notRead))?.value);
  }

  async function byName(name: string): Promise<ResolvedView | undefined> {
    // An id copied from the address bar has its braces encoded.
    const id = asGuid(name.replace(/%7[bd]/gi, ''));
    const which = (key: string): string =>
      id ? `${key} eq ${id}` : `${activeViewsOf(table)} and name eq ${quote(name)}`;
    // All at once, to spare round trips; the answers are then read in order.
    const answers = await Promise.allSettled([
      findVariable(client, name),
      findView(client, which('savedqueryid')),
      findView(client, which('userqueryid'), true),
    ]);
    let refusal: unknown;
    let variable: string | undefined;
    for (const answer of answers) {
      if (answer.status === 'rejected') {
        if (toPolyError(answer.reason).code !== 'forbidden') notRead(answer.reason);
        refusal ??= answer.reason;
      } else if (typeof answer.value === 'object') return answer.value;
      else if (FETCH_XML.test((variable ??= answer.value) ?? '')) break;
    }
    if (variable !== undefined) return stored(variable);
    // What could not be read may hold a filter, so the unfiltered default is no answer.
    return refusal ? notRead(refusal) : undefined;
  }

  async function notFound(): Promise<ResolvedView> {
    // It was meant to filter, so the unfiltered default is no answer.
    if (QUERY_LIKE.test(value)) throw misconfigured(m.ViewNoFetchXml({ setting, value }));
    const problem = m.ViewNotFound({ setting, value, table });
    if (fallback) {
      const view = await defaultView(client, table);
      console.warn(`PolyKit: ${inEnglish(problem)} The default lookup view is used instead.`);
      return view;
    }
    const views = await rowsOf<ViewRow>(client, 'savedqueries?$select=name', activeViewsOf(table));
    throw misconfigured(
      withChoices(
        problem,
        value,
        views.map(({ name }) => name),
      ),
    );
  }

  return client.cached(`view:${table}:${fallback}:${text}`, async () => {
    if (ADDRESS.test(text)) return byAddress(text);
    return (text.length <= MOST_NAME && (await byName(text))) || notFound();
  });
}
