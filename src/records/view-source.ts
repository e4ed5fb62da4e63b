import { chunks } from '../collections.js';
import {
  DEFAULT_PAGE_SIZE,
  type NamedOption,
  type NamedOptionSource,
  type OptionPage,
} from '../combobox/option-source.js';
import type { DataService } from '../data/data-service.js';
import { fetchAll, fetchPage } from '../data/reads.js';
import type { PagePosition } from '../data/requests.js';
import { rawText, type Row } from '../data/rows.js';
import { condition, element, type XmlElement } from '../data/xml.js';
import { PolyError } from '../errors.js';
import type { BuiltQuery, ViewQuery } from '../fetchxml/view-query.js';
import * as m from '../i18n/generated/messages.js';
import type { Fields } from '../template/evaluate.js';
import type { ItemMapper } from './item-mapper.js';
import type { Item } from './item.js';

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
}

export interface ViewSourceConfig {
  /** Called for each search, since the view and its template's values may change. */
  loadContext(): Promise<ViewContext>;
  /** Defaults to the user's own setting. */
  pageSize(): number | undefined;
}

function buildQuery(
  { view, mapper, viewFields }: ViewContext,
  search: string,
  filter?: XmlElement,
): BuiltQuery {
  return view.build({ fields: viewFields, search, extraColumns: mapper.columns, filter });
}

function toItems(context: ViewContext, rows: readonly Row[]): Item[] {
  const fields = context.itemFields();
  return rows.map((row) => context.mapper.toItem(row, fields)).filter(({ id }) => id !== context.excludedId);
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

    async search(text, firstSignal, givenSize) {
      const [context, size] = await Promise.all([config.loadContext(), givenSize ?? defaultPageSize()]);
      const query = buildQuery(context, text);
      if ('emptyField' in query) return { items: [], emptyField: context.fieldLabel(query.emptyField) };
      const { fetch, top = Infinity } = query;
      const { entitySet } = context.mapper.table;

      async function loadPage(position: PagePosition, signal: AbortSignal): Promise<OptionPage<Item>> {
        const { rows, next } = await fetchPage(gateway, entitySet, fetch, { size, position, signal });
        const remaining = top - (position.page - 1) * size;
        const capped = rows.length > remaining || (!!next && rows.length === remaining);
        const items = toItems(context, rows.slice(0, remaining));
        if (!next || capped) return { items, capped };
        return { items, capped, next: (nextSignal) => loadPage(next, nextSignal) };
      }
      return loadPage({ page: 1 }, firstSignal);
    },

    async findByNames(names, signal) {
      const context = await config.loadContext();
      const { nameColumns, table } = context.mapper;
      if (!nameColumns.length) return [];
      const found: NamedOption<Item>[] = [];
      for (const chunk of chunks(names, MAX_NAMES_PER_QUERY)) {
        const conditions = nameColumns.map((column) => condition(column, 'in', chunk));
        const query = buildQuery(context, '', element('filter', { type: 'or' }, ...conditions));
        if ('emptyField' in query)
          throw new PolyError('data', m.LookupFillField({ field: context.fieldLabel(query.emptyField) }));
        const rows = await fetchAll(gateway, table.entitySet, query.fetch, { signal });
        for (const item of toItems(context, rows))
          found.push({ item, names: nameColumns.map((column) => rawText(item.row ?? {}, column)) });
      }
      return found;
    },
  };
}
