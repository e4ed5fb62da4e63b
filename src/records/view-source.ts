import { chunks } from '../collections.js';
import { fold } from '../combobox/matching.js';
import { DEFAULT_PAGE_SIZE, type NamedOptionSource, type OptionPage } from '../combobox/option-source.js';
import type { DataService } from '../data/data-service.js';
import { DataverseError } from '../data/dataverse-error.js';
import type { Gateway } from '../data/gateway.js';
import { fetchAll, fetchPage } from '../data/reads.js';
import type { PagePosition } from '../data/requests.js';
import { rawText, type Row } from '../data/rows.js';
import { condition, element, type XmlElement } from '../data/xml.js';
import { PolyError } from '../errors.js';
import type { DateFormat } from '../fetchxml/typed-values.js';
import type { BuiltQuery, ListQuery, QueryRequest, ViewQuery } from '../fetchxml/view-query.js';
import * as m from '../i18n/generated/messages.js';
import { asGuid } from '../ids.js';
import type { Fields } from '../template/evaluate.js';
import type { ItemMapper } from './item-mapper.js';
import type { Item } from './item.js';
import { findMatch } from './search-match.js';

/** With long names in two columns, this many still fit in one URL. */
const MAX_NAMES_PER_QUERY = 25;

/** What one search needs. */
export interface ViewContext {
  readonly view: ViewQuery;
  readonly mapper: ItemMapper;
  /** The values for the view's template. */
  readonly viewFields: Fields;
  /** The values for the mapper's template. */
  itemFields(): Fields;
  /** What the user calls a field that the view's template reads. */
  fieldLabel(name: string): string;
  /** A record to leave out. */
  readonly excludedId?: string;
  readonly dateFormat: DateFormat;
}

export interface ViewSourceConfig {
  /** Called for each search, since the view and its template's values may change. */
  loadContext(): Promise<ViewContext>;
  /** Needs no template values. */
  loadMapper(): Promise<ItemMapper>;
  /** A search that was answered could now find more. */
  onOutdated(): void;
  /** Defaults to the user's own setting. */
  pageSize(): number | undefined;
}

/** One search's pages. */
interface Search {
  readonly gateway: Gateway;
  readonly context: ViewContext;
  readonly query: ListQuery;
  readonly size: number;
  readonly nameOnly?: boolean;
}

function buildQuery(context: ViewContext, request: Omit<QueryRequest, 'fields'>): BuiltQuery {
  const { view, mapper, viewFields, dateFormat } = context;
  return view.build({ ...request, fields: viewFields, extraColumns: mapper.columns, dateFormat });
}

function toOptions(context: ViewContext, rows: readonly Row[]): Item[] {
  const fields = context.itemFields();
  return rows
    .map((row) => context.mapper.toOption(row, fields))
    .filter(({ id }) => id !== context.excludedId);
}

function namesFilter({ nameColumns }: ItemMapper, names: readonly string[]): XmlElement {
  return element('filter', { type: 'or' }, ...nameColumns.map((column) => condition(column, 'in', names)));
}

async function loadPage(
  search: Search,
  position: PagePosition,
  signal: AbortSignal,
): Promise<OptionPage<Item>> {
  const { gateway, context, query, size, nameOnly } = search;
  const { fetch, top = Infinity, terms } = query;
  const { entitySet } = context.mapper.table;
  const { rows, next } = await fetchPage(gateway, entitySet, fetch, { size, position, signal });
  const remaining = top - (position.page - 1) * size;
  const capped = rows.length > remaining || (!!next && rows.length === remaining);
  const options = toOptions(context, rows.slice(0, remaining));
  return {
    items: options.map((option) => ({ ...option, match: findMatch(option, query) })),
    capped,
    nameOnly,
    canMatchAnywhere: !!terms.text && !terms.text.startsWith('*') && !context.view.readsSearch,
    next: next && !capped ? (nextSignal) => loadPage(search, next, nextSignal) : undefined,
  };
}

/** Whether a record with the very name that was typed may be on a later page. */
function mayLackExactMatch({ context, query }: Search, { items, next }: OptionPage<Item>): boolean {
  const { table, nameColumns } = context.mapper;
  const { terms, top, isSortedByName } = query;
  if (!next || !terms.text || terms.text.includes('*') || top || !nameColumns.length) return false;
  const isListedByName = isSortedByName && nameColumns.every((name) => name === table.primaryName);
  const lastName = rawText(items.at(-1)?.row ?? {}, table.primaryName);
  return !isListedByName || fold(lastName) <= fold(terms.text);
}

/** The first page, with every exact match, so that Enter can go by it. */
async function loadFirstPage(
  base: Omit<Search, 'query'>,
  request: Omit<QueryRequest, 'fields'>,
  signal: AbortSignal,
): Promise<OptionPage<Item>> {
  const { context } = base;
  const query = buildQuery(context, request);
  if ('emptyField' in query) return { items: [], emptyField: context.fieldLabel(query.emptyField) };
  const search = { ...base, query };
  const page = await loadPage(search, { page: 1 }, signal);
  if (!mayLackExactMatch(search, page)) return page;

  const filter = namesFilter(context.mapper, [query.terms.text]);
  const exactQuery = buildQuery(context, { ...request, filter });
  if ('emptyField' in exactQuery) return page;
  const exact = await loadPage(
    { ...search, query: exactQuery, size: DEFAULT_PAGE_SIZE },
    { page: 1 },
    signal,
  );
  const shownIds = new Set(page.items.map(({ id }) => id));
  const missing = exact.items.filter(({ id }) => !shownIds.has(id));
  // They stand above the groups, whose headings would otherwise come twice.
  return { ...page, items: [...missing.map((item) => ({ ...item, group: undefined })), ...page.items] };
}

/** The records of a view, as options. */
export function createViewSource(
  { gateway, schema }: DataService,
  config: ViewSourceConfig,
): NamedOptionSource<Item> {
  async function defaultPageSize(): Promise<number> {
    const configured = config.pageSize();
    if (configured) return configured;
    const user = await schema.getUserSettings().catch(() => undefined);
    return user?.pageSize ?? DEFAULT_PAGE_SIZE;
  }

  return {
    instant: false,

    async prefetch() {
      const mapper = await config.loadMapper().catch(() => undefined);
      if (mapper && !(mapper.view instanceof PolyError)) await mapper.view.findColumns?.prefetch();
    },

    async search(text, signal, givenSize) {
      const [context, size] = await Promise.all([config.loadContext(), givenSize ?? defaultPageSize()]);
      const hasText = !!text.trim();
      const loader = hasText ? context.view.findColumns : undefined;
      const findColumns = loader ? await loader.get(() => config.onOutdated()) : [];
      const base = { gateway, context, size, nameOnly: !findColumns };
      try {
        return await loadFirstPage(base, { search: text, findColumns }, signal);
      } catch (thrown) {
        const isTooBroad = thrown instanceof DataverseError && thrown.cause.isTooBroad;
        if (!isTooBroad || !hasText || context.view.readsSearch) throw thrown;
        return loadFirstPage({ ...base, nameOnly: true }, { search: text, nameOnly: true }, signal);
      }
    },

    async findByNames(names, signal) {
      const context = await config.loadContext();
      const { mapper } = context;
      if (!mapper.nameColumns.length) return [];
      const found: Item[] = [];
      for (const chunk of chunks(names, MAX_NAMES_PER_QUERY)) {
        const query = buildQuery(context, { filter: namesFilter(mapper, chunk) });
        if ('emptyField' in query)
          throw new PolyError('data', m.LookupFillField({ field: context.fieldLabel(query.emptyField) }));
        const rows = await fetchAll(gateway, mapper.table.entitySet, query.fetch, { signal });
        found.push(...toOptions(context, rows));
      }
      return found;
    },

    async findByIds(ids) {
      const mapper = await config.loadMapper();
      return mapper.readOptions(ids.filter(asGuid), {});
    },
  };
}
