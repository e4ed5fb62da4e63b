import type { ManyToMany, Table } from '../../../../src/data/table.js';
import { withChoices } from '../../../../src/data/view-errors.js';
import { isOn } from '../../../../src/fetchxml/view-shape.js';
import { element, type XmlElement } from '../../../../src/data/xml.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { getTable } from '../../../../src/dataverse/metadata.js';
import { excerpt, readText } from '../../../../src/settings.js';
import { chooseColumns, CONNECTION, namesColumns, type ColumnChoice } from './columns.js';
import { childrenNamed, type ConfigElement } from './config-tree.js';
import { readFilters, type FilterContext } from './filters.js';
import { chooseJoin, joinsBetween, type Join } from './joins.js';
import { columnOf, tableOf } from './resolve-names.js';

const BEHAVIOURS = ['associate', 'clone'];

/** One table of a configuration, checked against metadata. */
export interface Branch {
  readonly place: ConfigElement;
  readonly table: Table;
  /** False when its records are linked to as they are. */
  readonly copies: boolean;
  readonly columns: ColumnChoice;
  readonly filters: readonly XmlElement[];
  readonly orders: readonly XmlElement[];
  readonly links: readonly Link[];
}

export interface ManyLink {
  readonly kind: 'many';
  readonly relationship: ManyToMany;
  readonly near: 0 | 1;
  readonly intersect: Branch;
  readonly branch: Branch;
}

/** `column` is the lookup: on the branch's table for children, on the table around it otherwise. */
export type Link =
  ManyLink | { readonly kind: 'children' | 'lookup'; readonly column: string; readonly branch: Branch };

/** How a table was reached. */
interface Arrival {
  readonly copies: boolean;
  readonly isRoot?: boolean;
  /** Its lookup to the table around it. */
  readonly parentColumn?: string;
  /** Whether it stands for a record that the configuration has described already. */
  readonly again?: boolean;
}

/** Whether the element says `clone`; nothing if it does not say. */
function saysClone(node: ConfigElement): boolean | undefined {
  const text = readText(
    node.attributes['clone-behaviour'] ?? node.attributes['clone-behavior'],
  )?.toLowerCase();
  if (text === undefined || BEHAVIOURS.includes(text)) return text === undefined ? text : text === 'clone';
  const problem = m.SettingInvalid({ setting: 'clone-behaviour', value: excerpt(text) });
  throw node.refuse(withChoices(problem, text, BEHAVIOURS));
}

/** A table whose rows only join two others. Its `clone-behaviour` is meant for what they lead to. */
const isJunction = ({ attributes }: ConfigElement): boolean =>
  attributes.name === CONNECTION || isOn(attributes.intersect);

/** Whether the target of a lookup is copied when its element does not say. */
function copiedByDefault(node: ConfigElement, holder: ConfigElement): boolean {
  const { name, intersect } = holder.attributes;
  if (name === CONNECTION) return /^record[12]id$/.test(node.attributes.to ?? '');
  return namesColumns(node) && !isOn(intersect) && !isOn(node.attributes.intersect);
}

/** A configuration of connections, turned so that it starts from the end that is in `table`. */
function fromItsEnd(entity: ConfigElement, table: string): ConfigElement | undefined {
  const ends = childrenNamed(entity, 'link-entity').filter(({ attributes }) => attributes.name === table);
  const end = ['record1id', 'record2id'].flatMap((to) =>
    ends.filter(({ attributes }) => attributes.to === to),
  )[0];
  if (!end || entity.attributes.name !== CONNECTION) return undefined;
  const connections = {
    ...entity,
    name: 'link-entity',
    attributes: { name: CONNECTION, from: end.attributes.to },
    children: entity.children.filter((child) => child !== end),
  };
  return { ...end, children: [...end.children, connections] };
}

/** Checks a whole configuration, so that a mistake is found even where today's data would not reach it. */
export async function readBranches(
  context: FilterContext,
  entity: ConfigElement,
  root: Table,
): Promise<Branch> {
  const { client } = context;

  async function describe(
    place: ConfigElement,
    table: Table,
    arrival: Arrival,
  ): Promise<Omit<Branch, 'links'>> {
    const orders = childrenNamed(place, 'order')
      .filter(({ attributes }) => attributes.attribute && !attributes.entityname)
      .map((order) => {
        const { name } = columnOf(table, order, order.attributes.attribute);
        return element('order', { attribute: name, descending: order.attributes.descending });
      });
    const columns = chooseColumns(table, place, arrival.again);
    const filters = await readFilters(context, place, table, !!arrival.isRoot);
    return { place, table, copies: arrival.copies, columns, filters, orders };
  }

  async function readMany(
    node: ConfigElement,
    table: Table,
    join: Join & { kind: 'many' },
  ): Promise<ManyLink[]> {
    const { relationship, near } = join;
    const far = relationship.sides[near ? 0 : 1];
    const farTable = await getTable(client, far.table);
    const intersect = { ...(await describe(node, table, { copies: false })), links: [] };
    const named = childrenNamed(node, 'link-entity');
    const unnamed = { ...node, attributes: { name: far.table }, children: [] };
    const links: ManyLink[] = [];
    for (const end of named.length ? named : [unnamed]) {
      const isFar = (await tableOf(client, end, table)).name === far.table;
      chooseJoin(end, table, isFar ? [{ kind: 'lookup', from: farTable.primaryId, to: far.column }] : []);
      const copies = saysClone(end) ?? saysClone(node) ?? false;
      links.push({
        kind: 'many',
        relationship,
        near,
        intersect,
        branch: await read(end, farTable, { copies }),
      });
    }
    return links;
  }

  async function readLink(
    node: ConfigElement,
    holder: ConfigElement,
    parent: Table,
    via?: string,
  ): Promise<Link[]> {
    const table = await tableOf(client, node, parent);
    const join = chooseJoin(node, parent, joinsBetween(parent, table));
    if (join.kind === 'many') return readMany(node, table, join);
    const said = saysClone(node);
    if (join.kind === 'lookup') {
      const again = join.to === via;
      const inherited = via && isJunction(holder) ? saysClone(holder) : undefined;
      const copies = again || (said ?? inherited ?? copiedByDefault(node, holder));
      return [{ kind: 'lookup', column: join.to, branch: await read(node, table, { copies, again }) }];
    }
    if (said === false && !isJunction(node)) throw node.refuse(m.CloneCannotAssociate({ table: table.name }));
    if (!table.columns.get(join.from)?.creatable)
      throw node.refuse(m.CloneColumnReadOnly({ column: join.from, table: table.name }));
    const branch = await read(node, table, { copies: true, parentColumn: join.from });
    return [{ kind: 'children', column: join.from, branch }];
  }

  async function read(place: ConfigElement, table: Table, arrival: Arrival): Promise<Branch> {
    const described = await describe(place, table, arrival);
    const links: Link[] = [];
    for (const node of childrenNamed(place, 'link-entity'))
      links.push(...(await readLink(node, place, table, arrival.parentColumn)));
    return { ...described, links };
  }

  const named = await tableOf(client, entity);
  const intersect = [named, root].find((table) => table.intersect);
  if (intersect) throw entity.refuse(m.CloneIntersectRoot({ table: intersect.name }));
  const start = named.name === root.name ? entity : fromItsEnd(entity, root.name);
  if (!start) throw entity.refuse(m.CloneOtherTable({ found: named.name, table: root.name }));
  return read(start, root, { copies: true, isRoot: true });
}
