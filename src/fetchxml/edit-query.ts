import type { Table } from '../data/table.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { constantCondition, fillCondition, likeColumn, searchPattern } from './conditions.js';
import type { QueryElement } from './read-fetch.js';
import { descendants, givesColumns, isQuickFind, type ViewShape, type SourcedColumn } from './view-shape.js';
import { attribute, element, type XmlElement } from '../data/xml.js';

/** Dataverse's own limits. It counts links among the conditions too. */
export const MAX_JOINS = 15;
const MAX_CONDITIONS = 500;
const UNSORTABLE = /^(MultiSelectPicklist|Image|File|Virtual|PartyList)$/;
const PLACEHOLDER = /\{\d+\}/;

export function checkSize(joins: number, conditions: number, setting: string): void {
  if (joins > MAX_JOINS || joins + conditions > MAX_CONDITIONS)
    throw new PolyError('limit', m.ViewTooComplex({ setting, conditions: MAX_CONDITIONS, joins: MAX_JOINS }));
}

export interface BoundQuery {
  /** The root table's columns, filters and links. */
  readonly children: readonly XmlElement[];
  /** All of the view's orders, moved to the root so that the primary key can come after them. */
  readonly orders: readonly XmlElement[];
  /** Whether a quick-find filter took the search text. */
  readonly searched: boolean;
  readonly emptyField?: string;
}

/** Fills in a rendered view's conditions, and its quick-find filter if it has one. */
export function bindQuery(entity: QueryElement, root: Table, shape: ViewShape, search: string): BoundQuery {
  const rootOrders: XmlElement[] = [];
  const linkOrders: XmlElement[] = [];
  let searched = false;
  let emptyField: string | undefined;

  function bindCondition(node: QueryElement, table: Table, quickFind: boolean): XmlElement | undefined {
    const { attribute: column = '', operator, value = '' } = node.attributes;
    const own = shape.tableOf(node, table);
    if (quickFind && PLACEHOLDER.test(value)) {
      const takesSearch = !!search && operator === 'like' && value.includes('{0}');
      const attribute = takesSearch ? likeColumn(own, column) : undefined;
      if (!attribute) return undefined;
      searched = true;
      const pattern = value.replace(/\{0\}%?/g, () => searchPattern(search));
      return element('condition', { ...node.attributes, attribute, value: pattern });
    }
    const filled = fillCondition(node, own);
    if (typeof filled === 'boolean') return constantCondition(table, filled);
    if (!filled || 'name' in filled) return filled;
    emptyField ??= filled.emptyField;
    return undefined;
  }

  function bind(parent: QueryElement, table: Table, quickFind: boolean): XmlElement[] {
    return parent.children.flatMap((original): XmlElement | [] => {
      const link = shape.linkOf(original);
      const { name } = original;
      const attributes = { ...original.attributes, entityname: link && shape.aliasOf(link) };
      const node = { ...original, attributes };
      if (name === 'attribute') return element(name, attributes);
      if (name === 'condition') {
        const bound = bindCondition(node, table, quickFind);
        return bound ? { ...element(name, bound.attributes), children: bound.children } : [];
      }
      if (name === 'filter') {
        const children = bind(node, table, quickFind || isQuickFind(node));
        // As a plain filter, a quick find does not fail when over 10,000 rows match.
        const { isquickfindfields, ...plain } = node.attributes as XmlElement['attributes'];
        return children.length ? { name, attributes: plain, children } : [];
      }
      if (name === 'link-entity') {
        const children = bind(original, shape.tableOf(original, table), false);
        return { name, attributes: { ...attributes, alias: shape.aliasOf(original) }, children };
      }
      if (name === 'order' && parent === entity) rootOrders.push(element(name, attributes));
      else if (name === 'order' && givesColumns(parent))
        linkOrders.push(element(name, { ...attributes, entityname: shape.aliasOf(parent) }));
      return [];
    });
  }

  const children = bind(entity, root, false);
  return { children, orders: [...rootOrders, ...linkOrders], searched, emptyField };
}

/** The view's orders, or else its first column, and then the primary key, without which pages can overlap. */
export function pagingOrders(
  orders: readonly XmlElement[],
  table: Table,
  first?: SourcedColumn,
): XmlElement[] {
  const byColumn =
    first && !UNSORTABLE.test(first.type)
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
