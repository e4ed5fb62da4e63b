import { unique } from '../collections.js';
import type { SchemaProvider } from '../data/schema-provider.js';
import type { Table } from '../data/table.js';
import { PolyError } from '../errors.js';
import { readCount } from '../settings.js';
import { SEARCH_TOKEN, type Fields, type Template } from '../template/evaluate.js';
import { parseTemplate } from '../template/template.js';
import { constantCondition, likeColumn, searchPattern } from './conditions.js';
import { bindQuery, checkSize, columnsOnly, missingColumns, MAX_JOINS, pagingOrders } from './edit-query.js';
import { readFetch, type Query } from './read-fetch.js';
import { resolveView, VIEW_SETTING, type ViewOptions } from './resolve-view.js';
import { asViewError } from '../data/view-errors.js';
import { descendants, displayColumns, ViewShape, type ViewColumn } from './view-shape.js';
import { condition, element, type XmlElement } from '../data/xml.js';

export type { ViewColumn } from './view-shape.js';

/** Even fully escaped, this fits the 4,000 characters of a LIKE pattern. */
const MAX_SEARCH_LENGTH = 1000;
const LINK_NAME = /<link-entity\s(?:[^<>]*?\s)?name\s*=\s*["'](\w+)["']/g;

export interface QueryRequest {
  /** Raw values, by field name. */
  readonly fields: Fields;
  readonly search?: string;
  /** Columns of the root table to select as well. */
  readonly extraColumns?: readonly string[];
  /** A filter or a condition that applies in addition to the view's own. */
  readonly filter?: XmlElement;
}

/** A query that is ready for paging, with the view's cap on rows; or the field that must be filled first. */
export type BuiltQuery = { fetch: XmlElement; top?: number } | { emptyField: string };

export interface ViewQuery {
  /** The fields that the view's template may read. */
  readonly fieldNames: readonly string[];
  /** In display order, and never none. */
  readonly columns: readonly ViewColumn[];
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
  options: ViewOptions = {},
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

  function entityOf(children: readonly XmlElement[], extra: readonly string[] = []): XmlElement {
    const shown = columns.flatMap(({ name, column }) => (name === column ? name : []));
    // A tag's template may name an alias, which is no column of the table.
    const others = extra.filter((name) => !outlineShape.columns.some((column) => column.name === name));
    const added = missingColumns(children, [table.primaryId, ...shown, ...others]);
    return { name: 'entity', attributes: { name: table.name }, children: [...added, ...children] };
  }

  function build({ fields, search: typed = '', extraColumns, filter }: QueryRequest): BuiltQuery {
    const search = typed.trim().slice(0, MAX_SEARCH_LENGTH);
    const query = readFetch(template, { ...fields, [SEARCH_TOKEN]: search });
    const shape = new ViewShape(query, table, tables, setting);
    const { children, orders, searched, emptyField } = bindQuery(query.entity, table, shape, search);
    if (emptyField) return { emptyField };

    const name = likeColumn(table, table.primaryName);
    const byName = name ? condition(name, 'like', searchPattern(search)) : constantCondition(table, false);
    const searchesByName = !!search && !searched && !template.readsSearch;
    const added = [searchesByName && byName, filter];
    // Sibling filters are combined with AND, whatever the type of each.
    const narrowing = added.some(Boolean) ? [element('filter', { type: 'and' }, ...added)] : [];
    const first = shape.columns.find((column) => column.name === columns[0]?.name);
    const ordering = pagingOrders(orders, table, columns[0]?.link ? first : columns[0]);
    const entity = entityOf([...children, ...narrowing, ...ordering], extraColumns);
    checkSize(descendants(entity, 'link-entity').length, descendants(entity, 'condition').length, setting);

    const { top, page, count, 'paging-cookie': cookie, returntotalrecordcount, ...kept } = query.attributes;
    return { fetch: element('fetch', kept, entity), top: readCount(`${setting} (top)`, top) };
  }

  return {
    fieldNames: template.names,
    columns: columns.map(({ name, key, label, type }) => ({ name, key, label, type })),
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
