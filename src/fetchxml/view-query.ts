import { unique } from '../collections.js';
import type { SchemaProvider } from '../data/schema-provider.js';
import type { Table } from '../data/table.js';
import { PolyError } from '../errors.js';
import { DEFAULT_LANGUAGE } from '../i18n/language.js';
import { readCount } from '../settings.js';
import { SEARCH_TOKEN, type Fields, type Template } from '../template/evaluate.js';
import { parseTemplate } from '../template/template.js';
import { resolveColumns, type ColumnSettings } from './column-settings.js';
import { constantCondition } from './conditions.js';
import {
  bindQuery,
  checkSize,
  columnsOnly,
  groupedOrders,
  missingColumns,
  MAX_JOINS,
  pagingOrders,
} from './edit-query.js';
import { FindColumnsLoader } from './find-columns.js';
import { readFetch, type Query } from './read-fetch.js';
import { resolveView, VIEW_SETTING, type ViewOptions } from './resolve-view.js';
import { asViewError } from '../data/view-errors.js';
import { readSearchTerms, searchFilter, type SearchColumn, type SearchTerms } from './search-filter.js';
import type { DateFormat } from './typed-values.js';
import {
  descendants,
  displayColumns,
  isOn,
  sourcedColumn,
  ViewShape,
  type SourcedColumn,
  type ViewColumn,
} from './view-shape.js';
import { condition, element, type XmlElement } from '../data/xml.js';

export type { ViewColumn } from './view-shape.js';

/** Even fully escaped, this fits the 4,000 characters of a LIKE pattern. */
const MAX_SEARCH_LENGTH = 1000;
const LINK_NAME = /<link-entity\s(?:[^<>]*?\s)?name\s*=\s*["'](\w+)["']/g;

export interface QueryRequest {
  /** Raw values, by field name. */
  readonly fields: Fields;
  readonly search?: string;
  /** From `ViewQuery.findColumns`. */
  readonly findColumns?: readonly SearchColumn[];
  /** Searches the primary name alone. */
  readonly nameOnly?: boolean;
  readonly dateFormat?: DateFormat;
  /** Columns of the root table to select as well. */
  readonly extraColumns?: readonly string[];
  /** A filter or a condition that applies in addition to the view's own. */
  readonly filter?: XmlElement;
}

/** A query that is ready for paging. */
export interface ListQuery {
  readonly fetch: XmlElement;
  /** The view's cap on rows. */
  readonly top?: number;
  readonly terms: SearchTerms;
  /** The columns in which a row may have matched. None without a search text. */
  readonly searched: readonly SearchColumn[];
  /** Whether the rows come by their primary name, ascending. */
  readonly isSortedByName: boolean;
}

/** The query, or the field that must be filled first. */
export type BuiltQuery = ListQuery | { readonly emptyField: string };

export interface ViewQuery {
  /** The fields that the view's template may read. */
  readonly fieldNames: readonly string[];
  /** In display order, and never none. */
  readonly columns: readonly ViewColumn[];
  /** The `group-by` column. */
  readonly group?: ViewColumn;
  /** Whether the view has the search token, and so decides for itself what a search finds. */
  readonly readsSearch: boolean;
  /** Undefined where the view or `search-columns` says what to search. */
  readonly findColumns?: FindColumnsLoader;
  /** Mistakes in the settings, in place of which a default is used. */
  readonly warnings: readonly PolyError[];
  build(request: QueryRequest): BuiltQuery;
  /** The view's columns for these records, whatever its filters. A link to many rows repeats a record. */
  byIds(ids: readonly string[], extraColumns?: readonly string[]): XmlElement;
}

/** Reports whatever `work` throws as an error in the view. */
function withViewErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw asViewError(thrown);
  }
}

function readOutline(template: Template): Query {
  try {
    return readFetch(template);
  } catch (thrown) {
    // The outline has every block's first branch, and those need not be valid together.
    try {
      return readFetch(template, {});
    } catch {
      throw thrown;
    }
  }
}

/** The linked tables of every branch, found in the text. One that does not exist is reported where it is used. */
async function loadLinked(schema: SchemaProvider, fetchXml: string): Promise<Table[]> {
  const names = unique([...fetchXml.matchAll(LINK_NAME)].map((match) => match[1] ?? ''));
  const loads = names.slice(0, MAX_JOINS * 4).map((name) =>
    schema.getTable(name).catch((thrown: unknown) => {
      if (thrown instanceof PolyError && thrown.code === 'configuration') return [];
      throw thrown;
    }),
  );
  return (await Promise.all(loads)).flat();
}

/** Resolves a `lookup-view` setting and checks it against the table's metadata. */
export async function loadViewQuery(
  schema: SchemaProvider,
  tableName: string,
  lookupView: string | undefined,
  options: ViewOptions & ColumnSettings = {},
): Promise<ViewQuery> {
  const { setting = VIEW_SETTING } = options;
  const reading = resolveView(schema, tableName, lookupView, options).then(async (view) => {
    const template = withViewErrors(() => parseTemplate(view.fetchXml, setting));
    const outline = withViewErrors(() => readOutline(template));
    withViewErrors(() => checkSize(descendants(outline.entity, 'link-entity').length, 0, setting));
    return { view, template, outline, linked: await loadLinked(schema, view.fetchXml) };
  });
  // Awaited after the table, because a wrong table name is the more helpful error.
  reading.catch(() => undefined);
  const table = await schema.getTable(tableName);
  const { view, template, outline, linked } = await reading;
  const tables = new Map(linked.map((each) => [each.name, each]));
  const outlineShape = withViewErrors(() => new ViewShape(outline, table, tables, setting));
  const columns = displayColumns(outlineShape.columns, table, view.layoutXml);

  const configured = resolveColumns(options, table, outlineShape.columns);
  const nameColumn = sourcedColumn(table, table.primaryName);
  const usesFindColumns = !template.readsSearch && !configured.search.length;

  function entityOf(children: readonly XmlElement[], extra: readonly string[] = []): XmlElement {
    const shown = columns.flatMap(({ name, column }) => (name === column ? name : []));
    // A tag's template may name an alias, which is no column of the table.
    const others = extra.filter((name) => !outlineShape.columns.some((column) => column.name === name));
    const added = missingColumns(children, [table.primaryId, ...shown, ...others]);
    return { name: 'entity', attributes: { name: table.name }, children: [...added, ...children] };
  }

  /** The columns that get a condition of ours. `own` are those of the view's quick-find filter. */
  function columnsToSearch(
    request: QueryRequest,
    own: readonly SearchColumn[],
  ): (SearchColumn | undefined)[] {
    if (template.readsSearch) return [...own];
    if (request.nameOnly) return [nameColumn];
    if (configured.search.length) return [...configured.search];
    return [columns[0], nameColumn, ...own, ...(request.findColumns ?? [])];
  }

  function build(request: QueryRequest): BuiltQuery {
    const { fields, extraColumns = [], filter, dateFormat = { locale: DEFAULT_LANGUAGE.tag } } = request;
    const search = (request.search ?? '').trim().slice(0, MAX_SEARCH_LENGTH);
    const query = readFetch(template, { ...fields, [SEARCH_TOKEN]: search });
    const shape = new ViewShape(query, table, tables, setting);
    const { children, orders, findColumns, tokenColumns, emptyField } = bindQuery(query.entity, table, shape);
    if (emptyField) return { emptyField };

    /** A template's branch may leave out a link that its outline has. */
    const inQuery = (column: SourcedColumn | undefined): column is SourcedColumn =>
      !!column && (!column.link || shape.hasLink(column.link));
    const terms = readSearchTerms(search, dateFormat);
    const filtered = search ? columnsToSearch(request, findColumns).filter(inQuery) : [];
    const searched = search ? [...filtered, ...tokenColumns] : [];
    const hasSearchFilter = !!search && (!template.readsSearch || filtered.length > 0);
    const added = [hasSearchFilter && searchFilter(table, filtered, terms), filter];
    // Sibling filters are combined with AND, whatever the type of each.
    const narrowing = added.some(Boolean) ? [element('filter', { type: 'and' }, ...added)] : [];

    const group = inQuery(configured.group) ? configured.group : undefined;
    const viewOrders = pagingOrders(orders, table, inQuery(columns[0]) ? columns[0] : undefined);
    const ordering = group ? groupedOrders(viewOrders, group) : viewOrders;
    const { attribute, entityname, descending } = ordering[0]?.attributes ?? {};
    const isSortedByName = attribute === table.primaryName && !entityname && !isOn(descending);

    const needed = [...searched, group].flatMap((column) => (column && !column.link ? column.name : []));
    const entity = entityOf([...children, ...narrowing, ...ordering], [...extraColumns, ...needed]);
    checkSize(descendants(entity, 'link-entity').length, descendants(entity, 'condition').length, setting);

    const { top, page, count, 'paging-cookie': cookie, returntotalrecordcount, ...kept } = query.attributes;
    const fetch = element('fetch', kept, entity);
    return { fetch, top: readCount(`${setting} (top)`, top), terms, searched, isSortedByName };
  }

  return {
    fieldNames: template.names,
    columns: columns.map(({ name, key, label, type }) => ({ name, key, label, type })),
    group: configured.group,
    readsSearch: template.readsSearch,
    findColumns: usesFindColumns ? new FindColumnsLoader(schema, table) : undefined,
    warnings: [view.warning ?? [], configured.warnings].flat(),
    build: (request) => withViewErrors(() => build(request)),
    byIds(ids, extraColumns) {
      const wanted = ids.length ? condition(table.primaryId, 'in', ids) : constantCondition(table, false);
      const children = [
        ...columnsOnly(outline.entity, outlineShape),
        element('filter', {}, wanted),
        element('order', { attribute: table.primaryId }),
      ];
      return element('fetch', {}, entityOf(children, extraColumns));
    },
  };
}
