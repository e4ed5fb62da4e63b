import type { Table } from '../data/table.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { SEARCH_TOKEN } from '../template/evaluate.js';
import { constantCondition, fillCondition } from './conditions.js';
import { findColumnOf, hasPlaceholder } from './find-columns.js';
import type { QueryElement } from './read-fetch.js';
import type { SearchColumn } from './search-filter.js';
import {
  descendants,
  givesColumns,
  isQuickFind,
  sourcedColumn,
  type ViewShape,
  type SourcedColumn,
} from './view-shape.js';
import { attribute, element, type XmlElement } from '../data/xml.js';

/** Dataverse's own limits. It counts links among the conditions too. */
export const MAX_JOINS = 15;
const MAX_CONDITIONS = 500;
const UNSORTABLE = /^(MultiSelectPicklist|Image|File|Virtual|PartyList)$/;

export const isSortable = ({ type }: SourcedColumn): boolean => !UNSORTABLE.test(type);

export function checkSize(joins: number, conditions: number, setting: string): void {
  if (joins > MAX_JOINS || joins + conditions > MAX_CONDITIONS)
    throw new PolyError('limit', m.ViewTooComplex({ setting, conditions: MAX_CONDITIONS, joins: MAX_JOINS }));
}

export interface BoundQuery {
  /** The root table's columns, filters and links. */
  readonly children: readonly XmlElement[];
  /** All of the view's orders, moved to the root so that the primary key can come after them. */
  readonly orders: readonly XmlElement[];
  /** The columns of the view's own quick-find filter. Their conditions are not among the children. */
  readonly findColumns: readonly SearchColumn[];
  /** The columns that the view compares with the search token. */
  readonly tokenColumns: readonly SearchColumn[];
  readonly emptyField?: string;
}

const readsToken = ({ values = [] }: QueryElement): boolean =>
  values.flat().some((part) => typeof part !== 'string' && part.field === SEARCH_TOKEN);

/** Where in a query an element stands. */
interface Place {
  readonly table: Table;
  /** The enclosing link. */
  readonly link?: QueryElement;
  readonly inQuickFind?: boolean;
}

/** Fills in a rendered view's conditions. */
export function bindQuery(entity: QueryElement, root: Table, shape: ViewShape): BoundQuery {
  const rootOrders: XmlElement[] = [];
  const linkOrders: XmlElement[] = [];
  const findColumns: SearchColumn[] = [];
  const tokenColumns: SearchColumn[] = [];
  let emptyField: string | undefined;

  function bindCondition(node: QueryElement, { table, link, inQuickFind }: Place): XmlElement | undefined {
    const own = shape.tableOf(node, table);
    const alias = node.attributes.entityname ?? (link && shape.aliasOf(link));
    if (inQuickFind && hasPlaceholder(node)) {
      const column = findColumnOf(node, own, alias);
      // The search filter is at the root, which cannot name a link that only filters.
      if (column && (!link || givesColumns(link))) findColumns.push(column);
      return undefined;
    }
    const compared = readsToken(node) && sourcedColumn(own, node.attributes.attribute ?? '', alias);
    if (compared) tokenColumns.push({ ...compared, matchesAnywhere: true });
    const filled = fillCondition(node, own);
    if (typeof filled === 'boolean') return constantCondition(table, filled);
    if (!filled || 'name' in filled) return filled;
    emptyField ??= filled.emptyField;
    return undefined;
  }

  function bind(parent: QueryElement, place: Place): XmlElement[] {
    return parent.children.flatMap((original): XmlElement | [] => {
      const link = shape.linkOf(original);
      const { name } = original;
      const attributes = { ...original.attributes, entityname: link && shape.aliasOf(link) };
      const node = { ...original, attributes };
      if (name === 'attribute') return element(name, attributes);
      if (name === 'condition') {
        const bound = bindCondition(node, place);
        return bound ? { ...element(name, bound.attributes), children: bound.children } : [];
      }
      if (name === 'filter') {
        const children = bind(node, { ...place, inQuickFind: place.inQuickFind || isQuickFind(node) });
        const { isquickfindfields, ...plain } = node.attributes as XmlElement['attributes'];
        return children.length ? { name, attributes: plain, children } : [];
      }
      if (name === 'link-entity') {
        const children = bind(original, { table: shape.tableOf(original, place.table), link: original });
        return { name, attributes: { ...attributes, alias: shape.aliasOf(original) }, children };
      }
      if (name === 'order' && parent === entity) rootOrders.push(element(name, attributes));
      else if (name === 'order' && givesColumns(parent))
        linkOrders.push(element(name, { ...attributes, entityname: shape.aliasOf(parent) }));
      return [];
    });
  }

  const children = bind(entity, { table: root });
  return { children, orders: [...rootOrders, ...linkOrders], findColumns, tokenColumns, emptyField };
}

/** The view's orders, or else its first column, and then the primary key, without which pages can overlap. */
export function pagingOrders(
  orders: readonly XmlElement[],
  table: Table,
  first?: SourcedColumn,
): XmlElement[] {
  const byColumn =
    first && isSortable(first)
      ? { attribute: first.column, entityname: first.link }
      : { attribute: table.primaryName };
  const all = [
    ...(orders.length ? orders : [element('order', byColumn)]),
    element('order', { attribute: table.primaryId }),
  ];
  const last = all.findIndex(
    ({ attributes }) => attributes.attribute === table.primaryId && !attributes.entityname,
  );
  return all.slice(0, last + 1);
}

/** Puts the order by a column first, so that its values come in runs. The view's own direction for it holds. */
export function groupedOrders(orders: readonly XmlElement[], { column, link }: SourcedColumn): XmlElement[] {
  const own = orders.find(
    ({ attributes }) => attributes.attribute === column && attributes.entityname === link,
  );
  const first = own ?? element('order', { attribute: column, entityname: link });
  return [first, ...orders.filter((order) => order !== own)];
}

/** The view's columns and the links that lead to them, with nothing that could leave a row out. */
export function columnsOnly(parent: QueryElement, shape: ViewShape): XmlElement[] {
  return parent.children.flatMap((node) => {
    if (node.name === 'attribute') return element(node.name, node.attributes);
    if (!givesColumns(node) || !descendants(node, 'attribute').length) return [];
    const attributes = { ...node.attributes, alias: shape.aliasOf(node), 'link-type': 'outer' };
    return { name: node.name, attributes, children: columnsOnly(node, shape) };
  });
}

/** Elements for those of the root's columns that `children` do not yet select under their own name. */
export function missingColumns(children: readonly XmlElement[], names: readonly string[]): XmlElement[] {
  const missing = new Set(names);
  for (const { name, attributes } of children)
    if (name === 'attribute') missing.delete(attributes.alias ?? attributes.name ?? '');
  return [...missing].map((name) => attribute(name));
}
