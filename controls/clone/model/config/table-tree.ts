import { CONNECTION_TABLE, type ManyToMany, type Table } from '../../../../src/data/table.js';
import { withValidValues } from '../../../../src/data/view-errors.js';
import { isOn } from '../../../../src/fetchxml/view-shape.js';
import { element, type XmlElement } from '../../../../src/data/xml.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { excerpt, readText } from '../../../../src/settings.js';
import { selectColumns, namesColumns, type ColumnSelection } from './columns.js';
import { childrenNamed, type ConfigElement } from './config-tree.js';
import { readFilters, type FilterContext } from './filters.js';
import { farSideOf, findJoin, joinsBetween, type ManyToManyJoin } from './joins.js';
import { resolveColumn, resolveTable } from './resolve-names.js';

const BEHAVIOURS = ['associate', 'clone'];

/** One table of a configuration, checked against metadata. */
export interface TableNode {
  /** Its `entity` or `link-entity`. */
  readonly config: ConfigElement;
  readonly table: Table;
  /** False when its records are linked to as they are. */
  readonly isCopied: boolean;
  readonly columns: ColumnSelection;
  readonly filters: readonly XmlElement[];
  readonly orders: readonly XmlElement[];
  readonly edges: readonly TableEdge[];
}

export interface ManyToManyEdge {
  readonly kind: 'many-to-many';
  readonly relationship: ManyToMany;
  /** The parent's side of the relationship. */
  readonly near: 0 | 1;
  readonly intersect: TableNode;
  readonly node: TableNode;
}

/** A `link-entity`. `column` is the lookup: on `node`'s table for `children`, on the parent's for `lookup`. */
export type TableEdge =
  | ManyToManyEdge
  | { readonly kind: 'children' | 'lookup'; readonly column: string; readonly node: TableNode };

interface NodeOptions {
  readonly isCopied: boolean;
  readonly isRoot?: boolean;
  /** Its lookup to the table around it. */
  readonly parentColumn?: string;
  /** Whether it leads back to a record that the configuration has described already. */
  readonly isBackReference?: boolean;
}

/** True for `clone`, false for `associate`, and undefined without a `clone-behaviour`. */
function readCloneBehaviour(config: ConfigElement): boolean | undefined {
  const { attributes } = config;
  const text = readText(attributes['clone-behaviour'] ?? attributes['clone-behavior'])?.toLowerCase();
  if (text === undefined) return undefined;
  if (BEHAVIOURS.includes(text)) return text === 'clone';
  const message = m.SettingInvalid({ setting: 'clone-behaviour', value: excerpt(text) });
  throw config.createError(withValidValues(message, text, BEHAVIOURS));
}

/** A table whose rows only join two others. Its `clone-behaviour` is meant for what they lead to. */
const isJunction = ({ attributes }: ConfigElement): boolean =>
  attributes.name === CONNECTION_TABLE || isOn(attributes.intersect);

/** Whether the target of a lookup is copied when its element does not say. */
function copiedByDefault(config: ConfigElement, parentConfig: ConfigElement): boolean {
  const { name, intersect } = parentConfig.attributes;
  if (name === CONNECTION_TABLE) return /^record[12]id$/.test(config.attributes.to ?? '');
  return namesColumns(config) && !isOn(intersect) && !isOn(config.attributes.intersect);
}

/** A configuration of connections, re-rooted so that it starts from the end that is in `table`. */
function rootAtConnectionEnd(entity: ConfigElement, table: string): ConfigElement | undefined {
  const ends = childrenNamed(entity, 'link-entity').filter(({ attributes }) => attributes.name === table);
  const end = ['record1id', 'record2id'].flatMap((to) =>
    ends.filter(({ attributes }) => attributes.to === to),
  )[0];
  if (!end || entity.attributes.name !== CONNECTION_TABLE) return undefined;
  const connections = {
    ...entity,
    name: 'link-entity',
    attributes: { name: CONNECTION_TABLE, from: end.attributes.to },
    children: entity.children.filter((child) => child !== end),
  };
  return { ...end, children: [...end.children, connections] };
}

/** Checks the whole configuration against the schema, so that an error is found even where no row reaches it. */
export async function buildTableTree(
  context: FilterContext,
  entity: ConfigElement,
  root: Table,
): Promise<TableNode> {
  const { schema } = context;

  async function readTable(
    config: ConfigElement,
    table: Table,
    options: NodeOptions,
  ): Promise<Omit<TableNode, 'edges'>> {
    const orders = childrenNamed(config, 'order')
      .filter(({ attributes }) => attributes.attribute && !attributes.entityname)
      .map((order) => {
        const { name } = resolveColumn(table, order, order.attributes.attribute);
        return element('order', { attribute: name, descending: order.attributes.descending });
      });
    const columns = selectColumns(table, config, options.isBackReference);
    const filters = await readFilters(context, config, table, !!options.isRoot);
    return { config, table, isCopied: options.isCopied, columns, filters, orders };
  }

  /** `joins` has several where relationships share the intersect table. The tables inside it then say which are meant. */
  async function readManyToMany(
    config: ConfigElement,
    table: Table,
    joins: readonly ManyToManyJoin[],
  ): Promise<ManyToManyEdge[]> {
    const intersect = { ...(await readTable(config, table, { isCopied: false })), edges: [] };
    const named = childrenNamed(config, 'link-entity');
    const unnamed = joins.map((join) => ({
      ...config,
      attributes: { name: farSideOf(join).table },
      children: [],
    }));
    const edges: ManyToManyEdge[] = [];
    for (const end of named.length ? named : unnamed) {
      const farTable = await resolveTable(schema, end, table);
      const join = joins.find((each) => farSideOf(each).table === farTable.name);
      findJoin(
        end,
        table,
        join ? [{ kind: 'lookup', from: farTable.primaryId, to: farSideOf(join).column }] : [],
      );
      const { relationship, near } = join as ManyToManyJoin;
      const isCopied = readCloneBehaviour(end) ?? readCloneBehaviour(config) ?? false;
      edges.push({
        kind: 'many-to-many',
        relationship,
        near,
        intersect,
        node: await readNode(end, farTable, { isCopied }),
      });
    }
    return edges;
  }

  async function readEdges(
    config: ConfigElement,
    parentConfig: ConfigElement,
    parent: Table,
    parentColumn?: string,
  ): Promise<TableEdge[]> {
    const table = await resolveTable(schema, config, parent);
    const joins = joinsBetween(parent, table);
    const join = findJoin(config, parent, joins);
    if (join.kind === 'many-to-many') {
      const alike = joins.filter(
        (each): each is ManyToManyJoin => each.kind === join.kind && each.from === join.from,
      );
      return readManyToMany(config, table, alike);
    }
    const behaviour = readCloneBehaviour(config);
    if (join.kind === 'lookup') {
      const isBackReference = join.to === parentColumn;
      const inherited =
        parentColumn && isJunction(parentConfig) ? readCloneBehaviour(parentConfig) : undefined;
      const isCopied = isBackReference || (behaviour ?? inherited ?? copiedByDefault(config, parentConfig));
      return [
        {
          kind: 'lookup',
          column: join.to,
          node: await readNode(config, table, { isCopied, isBackReference }),
        },
      ];
    }
    if (behaviour === false && !isJunction(config))
      throw config.createError(m.CloneCannotAssociate({ table: table.name }));
    if (!table.columns.get(join.from)?.creatable)
      throw config.createError(m.CloneColumnReadOnly({ column: join.from, table: table.name }));
    const node = await readNode(config, table, { isCopied: true, parentColumn: join.from });
    return [{ kind: 'children', column: join.from, node }];
  }

  async function readNode(config: ConfigElement, table: Table, options: NodeOptions): Promise<TableNode> {
    const described = await readTable(config, table, options);
    const edges: TableEdge[] = [];
    for (const child of childrenNamed(config, 'link-entity'))
      edges.push(...(await readEdges(child, config, table, options.parentColumn)));
    return { ...described, edges };
  }

  const named = await resolveTable(schema, entity);
  const intersect = [named, root].find((table) => table.intersect);
  if (intersect) throw entity.createError(m.CloneIntersectRoot({ table: intersect.name }));
  const start = named.name === root.name ? entity : rootAtConnectionEnd(entity, root.name);
  if (!start) throw entity.createError(m.CloneOtherTable({ found: named.name, table: root.name }));
  return readNode(start, root, { isCopied: true, isRoot: true });
}
