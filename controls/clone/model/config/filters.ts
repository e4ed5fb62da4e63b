import type { SchemaProvider } from '../../../../src/data/schema-provider.js';
import type { Table } from '../../../../src/data/table.js';
import { constantCondition, fillCondition } from '../../../../src/fetchxml/conditions.js';
import { withValidValues } from '../../../../src/data/view-errors.js';
import { descendants } from '../../../../src/fetchxml/view-shape.js';
import { element, type XmlElement } from '../../../../src/data/xml.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { excerpt } from '../../../../src/settings.js';
import { childrenNamed, type ConfigElement } from './config-tree.js';
import { resolveColumn, resolveTable } from './resolve-names.js';

const ROOT_ID = /^\s*\{?@id\}?\s*$/i;

export interface FilterContext {
  readonly schema: SchemaProvider;
  readonly rootId: string;
}

const aliasOf = ({ attributes }: ConfigElement): string => attributes.alias || (attributes.name ?? '');

function withRootId(node: ConfigElement, rootId: string): ConfigElement {
  const fill = <T>(text: T): T | string => (typeof text === 'string' && ROOT_ID.test(text) ? rootId : text);
  return {
    ...node,
    attributes: { ...node.attributes, value: fill(node.attributes.value) },
    children: node.children.map((child) => ({ ...child, text: fill(child.text) })),
    values: node.values?.map((parts) => parts.map(fill)),
  };
}

/** The filters of one table, as they go into a query of that table alone, with the joins that they refer to. */
export async function readFilters(
  { schema, rootId }: FilterContext,
  owner: ConfigElement,
  ownTable: Table,
  isRoot: boolean,
): Promise<XmlElement[]> {
  const links = descendants(owner, 'link-entity');
  const referred = new Set<ConfigElement>();

  /** A condition on the key is ignored where the given record, or the join of a merge, already selects the row. */
  function selectsRootRecord({ attributes, merged }: ConfigElement): boolean {
    const { attribute, operator, value = '', entityname } = attributes;
    if (entityname || attribute !== ownTable.primaryId || operator !== 'eq') return false;
    return isRoot || (merged && ROOT_ID.test(value));
  }

  async function readCondition(node: ConfigElement, parent: Table): Promise<XmlElement | undefined> {
    const { attribute = '', entityname } = node.attributes;
    const link = links.find((each) => aliasOf(each) === entityname);
    if (link) referred.add(link);
    else if (entityname && entityname !== aliasOf(owner)) {
      const message = m.CloneUnknownTable({ value: excerpt(entityname) });
      throw node.createError(withValidValues(message, entityname, links.map(aliasOf)));
    }
    const table = link ? await resolveTable(schema, link) : parent;
    // The `…name` column of a lookup or a choice can be filtered on even where metadata does not list it.
    const baseColumn = table.columns.get(attribute.replace(/name$/, ''));
    if (!baseColumn || /^(String|Memo)$/.test(baseColumn.type)) resolveColumn(table, node, attribute);
    const filled = fillCondition(withRootId(node, rootId), table);
    if (filled === undefined) return undefined;
    if (typeof filled === 'boolean' || !('name' in filled)) return constantCondition(parent, filled === true);
    return element('condition', { ...filled.attributes, entityname: link && entityname }, ...filled.children);
  }

  /** `own` is false inside a filter's join. Where it is true, a join is read only if a condition refers to it. */
  async function readChildren(parent: ConfigElement, table: Table, own: boolean): Promise<XmlElement[]> {
    const found: (XmlElement | undefined)[] = [];
    for (const node of parent.children) {
      if (node.name === 'condition')
        found.push(
          own && selectsRootRecord(node) ? constantCondition(table, true) : await readCondition(node, table),
        );
      else if (node.name === 'filter') {
        const inside = await readChildren(node, table, own);
        if (inside.length) found.push(element('filter', { type: node.attributes.type }, ...inside));
      } else if (node.name === 'link-entity' && (parent.name === 'filter' || !own))
        found.push(await readJoin(node, table));
    }
    return found.filter((each) => !!each);
  }

  async function readJoin(node: ConfigElement, parent: Table, linkType?: string): Promise<XmlElement> {
    const table = await resolveTable(schema, node, parent);
    const { name, from, to, alias } = node.attributes;
    if (from) resolveColumn(table, node, from);
    if (to) resolveColumn(parent, node, to);
    const join = { name, from, to, alias, 'link-type': linkType ?? node.attributes['link-type'] };
    const inside = await readChildren(node, table, !!linkType);
    return element('link-entity', join, ...inside, ...(linkType ? await referredJoins(node, table) : []));
  }

  async function referredJoins(parent: ConfigElement, table: Table): Promise<XmlElement[]> {
    const needed = childrenNamed(parent, 'link-entity').filter((link) =>
      [link, ...descendants(link, 'link-entity')].some((each) => referred.has(each)),
    );
    return Promise.all(
      needed.map((link) => {
        const alias = referred.has(link) ? aliasOf(link) : link.attributes.alias;
        return readJoin({ ...link, attributes: { ...link.attributes, alias } }, table, 'outer');
      }),
    );
  }

  const filters = await readChildren(owner, ownTable, true);
  return [...filters, ...(await referredJoins(owner, ownTable))];
}
