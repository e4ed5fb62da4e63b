import { parseXml, XmlElement as ParsedElement } from '@rgrove/parse-xml';
import { rowKey } from '../data/rows.js';
import { columnNames, isLookup, type Column, type Table } from '../data/table.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { excerpt } from '../settings.js';
import type { Query, QueryElement } from './read-fetch.js';
import { withValidValues } from '../data/view-errors.js';
import type { XmlElement } from '../data/xml.js';

export interface ViewColumn {
  /** The column, its alias, or `alias.column` for a linked table's. */
  readonly name: string;
  /** Its key in a result row. */
  readonly key: string;
  /** The display name. A linked table's reads as in Dataverse's grids: "Name (Topic)". */
  readonly label: string;
  readonly type: string;
}

/** A view's column, with where it comes from. */
export interface SourcedColumn extends ViewColumn {
  readonly table: Table;
  readonly column: string;
  /** The alias of its linked table. */
  readonly link?: string;
}

/** The lookup or choice whose text a column such as `owneridname` holds. */
function columnBehind(table: Table, name: string): Column | undefined {
  const [, base = ''] = /^(.+?)(?:yomi)?name$/.exec(name) ?? [];
  const column = table.columns.get(base);
  // A maker's own column may have such a name too, but can be written.
  const isDerived = !table.columns.get(name)?.creatable;
  return column && isDerived && !/^(String|Memo)$/.test(column.type) ? column : undefined;
}

/** A table's column, as a query gives it when it has no alias. Undefined if there is none of that name. */
export function sourcedColumn(table: Table, name: string, link?: string): SourcedColumn | undefined {
  const found = columnBehind(table, name) ?? table.columns.get(name);
  if (!found) return undefined;
  const { name: column, label, type } = found;
  const shown = link ? `${link}.${column}` : column;
  return { name: shown, key: link ? shown : rowKey(table, column), label, type, table, column, link };
}

export const isOn = (flag: string | undefined): boolean => /^(1|true)$/i.test(flag ?? '');

export const isQuickFind = ({ attributes }: XmlElement): boolean => isOn(attributes.isquickfindfields);

export function descendants<T extends { name: string; children: readonly T[] }>(node: T, name: string): T[] {
  return node.children.flatMap((child) => [
    ...(child.name === name ? [child] : []),
    ...descendants(child, name),
  ]);
}

/** False for a link that only filters. */
export function givesColumns({ name, attributes }: XmlElement): boolean {
  return name === 'link-entity' && !/^(exists|in)$/.test(attributes['link-type'] ?? '');
}

/** A query checked against metadata: the tables behind its elements, and the columns it selects. */
export class ViewShape {
  readonly columns: SourcedColumn[] = [];
  readonly #links: QueryElement[];

  constructor(
    { attributes, entity }: Query,
    private readonly table: Table,
    private readonly tables: ReadonlyMap<string, Table>,
    private readonly setting: string,
  ) {
    const value = excerpt(entity.attributes.name ?? '');
    if (isOn(attributes.aggregate)) throw this.#error(m.ViewAggregate({ setting }));
    if (value !== table.name) throw this.#error(m.ViewOtherTable({ setting, value, table: table.name }));
    this.#links = descendants(entity, 'link-entity');
    this.#check(entity, table, true);
  }

  /** The link's alias, or the one that Dataverse generates. */
  aliasOf(link: QueryElement): string {
    return link.attributes.alias || `${link.attributes.name}${this.#links.indexOf(link) + 1}`;
  }

  hasLink(alias: string): boolean {
    return this.#links.some((link) => this.aliasOf(link) === alias);
  }

  /** The link that a condition's or an order's `entityname` stands for. */
  linkOf({ attributes: { entityname } }: XmlElement): QueryElement | undefined {
    const links = this.#links;
    if (!entityname) return undefined;
    const link =
      links.find((each) => this.aliasOf(each) === entityname) ??
      links.find(({ attributes }) => attributes.name === entityname);
    if (link || entityname === this.table.name) return link;
    const message = m.ViewUnknownTable({ setting: this.setting, value: excerpt(entityname) });
    throw this.#error(
      withValidValues(
        message,
        entityname,
        links.map((each) => this.aliasOf(each)),
      ),
    );
  }

  /** The table that an element inside `parent` is about. */
  tableOf(node: QueryElement, parent: Table): Table {
    const link = node.name === 'link-entity' ? node : this.linkOf(node);
    if (!link) return parent;
    const { name = '' } = link.attributes;
    const table = this.tables.get(name);
    if (table) return table;
    const related = [
      ...parent.parents.map((each) => each.parent),
      ...parent.children.map((each) => each.child),
      ...parent.manyToMany.map((each) => each.intersect),
    ];
    const message = m.ViewUnknownTable({ setting: this.setting, value: excerpt(name) });
    throw this.#error(withValidValues(message, name, [...new Set(related)]));
  }

  #error(phrase: Phrase): PolyError {
    return new PolyError('fetchxml', phrase);
  }

  #column(table: Table, name = ''): Column {
    const column = table.columns.get(name);
    if (column) return column;
    const message = m.ViewUnknownColumn({ setting: this.setting, value: excerpt(name), table: table.name });
    throw this.#error(withValidValues(message, name, columnNames(table)));
  }

  /**
   * Validates the names below `parent`, and collects its columns if `selects`.
   * @param link The alias of the link that `parent` is. `via` is that link's label.
   */
  #check(parent: QueryElement, table: Table, selects: boolean, link?: string, via?: string): void {
    for (const node of parent.children) {
      const { name, alias, attribute, from, to } = node.attributes;
      const own = this.tableOf(node, table);
      if (node.name === 'attribute') {
        const { label, type, name: column } = this.#column(table, name);
        const shown = alias || (link ? `${link}.${column}` : column);
        const key = alias || link ? shown : rowKey(table, column);
        if (selects && (link || column !== table.primaryId))
          this.columns.push({
            name: shown,
            key,
            label: via ? `${label} (${via})` : label,
            type,
            table,
            column,
            link,
          });
      } else if (node.name === 'link-entity') {
        if (from) this.#column(own, from);
        const near = to ? this.#column(table, to) : undefined;
        const label = near && isLookup(near) ? near.label : own.label;
        this.#check(node, own, selects && givesColumns(node), this.aliasOf(node), label);
      } else if (node.name === 'filter') {
        // What a quick-find filter cannot search is dropped later.
        if (!isQuickFind(node)) this.#check(node, table, false);
      } else if (node.name === 'condition' || attribute !== undefined) {
        // The name behind a lookup or a choice can be filtered on even where metadata does not list it.
        if (!columnBehind(own, attribute ?? '')) this.#column(own, attribute);
      }
    }
  }
}

/** The names of a stored view's visible cells, in order. A layout that cannot be read gives none. */
function layoutCells(layoutXml: string): string[] {
  const cells = (node: ParsedElement): string[] =>
    node.name === 'cell' && !isOn(node.attributes.ishidden)
      ? [node.attributes.name ?? '']
      : node.children.flatMap((child) => (child instanceof ParsedElement ? cells(child) : []));
  try {
    return cells(parseXml(layoutXml.trim()).root as ParsedElement);
  } catch {
    return [];
  }
}

/** The columns to show, in order: the layout's, else the query's, else the primary name. */
export function displayColumns(
  selected: readonly SourcedColumn[],
  table: Table,
  layoutXml = '',
): SourcedColumn[] {
  const named = (name: string): SourcedColumn | [] =>
    selected.find((column) => column.name === name) ?? sourcedColumn(table, name) ?? [];
  const cells = layoutCells(layoutXml).filter((name) => name !== table.primaryId);
  const candidates = [cells, selected.map(({ name }) => name), [table.primaryName]];
  for (const names of candidates) {
    // An image column's value is the picture in base64, which is no text to show.
    const columns = [...new Set(names)].flatMap(named).filter(({ type }) => type !== 'Image');
    if (columns.length) return columns;
  }
  return [];
}
