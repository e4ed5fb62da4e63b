import { chunks, unique } from '../../../../src/collections.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import type { Gateway } from '../../../../src/data/gateway.js';
import { fetchPage } from '../../../../src/data/reads.js';
import type { Page, PagePosition } from '../../../../src/data/requests.js';
import { rawText, rowKey, type Row } from '../../../../src/data/rows.js';
import { attribute, condition, element, type XmlElement } from '../../../../src/data/xml.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { IntersectEnd, sharesIntersect } from '../../../../src/links/intersect.js';
import type { ManyToManyEdge, TableEdge, TableNode } from '../config/table-tree.js';
import type { RunOptions } from '../types.js';
import { readRootRow, rootMissing } from './root-record.js';
import { lookupTarget, OWNERS_UNIT, SourceData } from './source-data.js';

/** Keeps a query's URL well inside Dataverse's limit, even with a few hundred columns. */
const IDS_PER_QUERY = 200;

export interface ReadSourceOptions extends RunOptions {
  readonly maxWrites: number;
}

export function tooManyWrites({ config }: TableNode, maxWrites: number): PolyError {
  return config.createError(m.CloneTooLarge({ most: maxWrites }), 'limit');
}

/** The table's own lookups that the configuration joins on. */
function joinedLookups({ edges }: TableNode): string[] {
  return edges.flatMap((edge) => (edge.kind === 'lookup' ? edge.column : []));
}

/** A query for the node's rows whose `column` holds one of `ids`. */
function buildQuery(
  node: TableNode,
  column: string,
  ids: string[],
  extraColumns: readonly string[],
): XmlElement {
  const { table, filters, orders } = node;
  const forCopy = [
    table.primaryName,
    'statecode',
    OWNERS_UNIT,
    ...node.columns.copied,
    ...joinedLookups(node),
  ];
  const names = unique([table.primaryId, column, ...extraColumns, ...(node.isCopied ? forCopy : [])]);
  const selected = names.filter((name) => table.columns.has(name)).map((name) => attribute(name));
  const byIds = element('filter', {}, condition(column, 'in', ids));
  // Paging needs an order that includes the key.
  const hasKeyOrder = orders.some(({ attributes }) => attributes.attribute === table.primaryId);
  const keyOrder = hasKeyOrder ? [] : [element('order', { attribute: table.primaryId })];
  const children = [...selected, byIds, ...filters, ...orders, ...keyOrder];
  return element('fetch', {}, element('entity', { name: table.name }, ...children));
}

/**
 * Reads all that a configuration reaches from one record, one table at a time.
 * So no join can drop or repeat a row, and Dataverse's limit on joins does not bound the depth.
 */
export async function readSource(
  gateway: Gateway,
  root: TableNode,
  rootId: string,
  { maxWrites, signal, onProgress }: ReadSourceOptions,
): Promise<SourceData> {
  const source = new SourceData();

  async function readPage(node: TableNode, query: XmlElement, position: PagePosition): Promise<Page> {
    try {
      return await fetchPage(gateway, node.table.entitySet, query, { position, signal });
    } catch (thrown) {
      const isBadQuery = thrown instanceof DataverseError && thrown.code === 'rejected';
      throw isBadQuery ? node.config.createError(thrown.phrase, 'fetchxml', thrown.cause) : thrown;
    }
  }

  async function* readPages(
    node: TableNode,
    column: string,
    ids: string[],
    extraColumns: readonly string[] = [],
  ): AsyncGenerator<readonly Row[]> {
    for (const chunk of chunks(ids, IDS_PER_QUERY)) {
      const query = buildQuery(node, column, chunk, extraColumns);
      let position: PagePosition | undefined = { page: 1 };
      while (position) {
        const page: Page = await readPage(node, query, position);
        yield page.rows;
        position = page.next;
      }
    }
  }

  function checkSize(node: TableNode): void {
    if (source.size > maxWrites) throw tooManyWrites(node, maxWrites);
    onProgress?.({ phase: 'reading', done: source.size });
  }

  /** Reads the node's rows whose `column` holds one of `ids`, and their related records. Returns the rows' ids. */
  async function readNode(node: TableNode, column: string, ids: string[]): Promise<Set<string>> {
    const { table, edges, isCopied } = node;
    const joinedOn = [column, ...joinedLookups(node)].filter(
      (name) => name !== table.primaryId && table.columns.get(name)?.creatable,
    );
    const rows = new Map<string, Row>();
    for await (const page of readPages(node, column, ids)) {
      for (const row of page) {
        rows.set(rawText(row, table.primaryId), row);
        if (isCopied) source.addRecord(node, row, joinedOn);
      }
      checkSize(node);
    }
    if (!rows.size) return new Set();
    if (isCopied) {
      for (const edge of edges) await readEdge(node, rows, edge);
    } else skipEdges(node);
    return new Set(rows.keys());
  }

  /** Reads rows that are known to exist. Without a filter, a missing one is one that the user may not read. */
  async function readByIds(node: TableNode, ids: string[], unsure = new Set<string>()): Promise<Set<string>> {
    const found = await readNode(node, node.table.primaryId, ids);
    if (node.filters.length) return found;
    for (const id of ids) if (!found.has(id) && !unsure.has(id)) source.addSkip(node.table, 'unreadable', id);
    return found;
  }

  /** For a record that is only linked to: copies of its related records would be added to the original. */
  function skipEdges({ edges }: TableNode): void {
    for (const { node } of edges) source.addSkip(node.table, 'not-followed');
  }

  async function readManyToMany(parent: TableNode, ids: string[], edge: ManyToManyEdge): Promise<void> {
    const { relationship, near, intersect, node } = edge;
    const { sides } = relationship;
    const far = near === 0 ? 1 : 0;
    const tables = near === 0 ? ([parent.table, node.table] as const) : ([node.table, parent.table] as const);
    const nearKey = rowKey(intersect.table, sides[near].column);
    const isShared = sharesIntersect(parent.table, relationship, sides[near].column);
    const farEnd = new IntersectEnd(intersect.table, sides[far].column, node.table, isShared);
    const pairs: [string, string][] = [];
    /** Rows that may be another relationship's: a record that is not found is then no loss. */
    const unsure = new Set<string>();
    for await (const page of readPages(intersect, sides[near].column, ids, farEnd.columns)) {
      for (const row of page.filter((each) => farEnd.leadsToTarget(each) !== false)) {
        const [nearId, farId] = [rawText(row, nearKey), farEnd.idOf(row)];
        pairs.push(near === 0 ? [nearId, farId] : [farId, nearId]);
        if (!farEnd.leadsToTarget(row)) unsure.add(farId);
      }
      if (pairs.length > maxWrites && !node.filters.length) throw tooManyWrites(intersect, maxWrites);
    }
    const found = await readByIds(node, unique(pairs.map((pair) => pair[far])), unsure);
    for (const pair of pairs)
      if (found.has(pair[far])) source.addLink({ relationship, tables, ids: pair, near });
    checkSize(intersect);
  }

  async function readEdge(parent: TableNode, rows: ReadonlyMap<string, Row>, edge: TableEdge): Promise<void> {
    const { node } = edge;
    if (edge.kind === 'many-to-many') await readManyToMany(parent, [...rows.keys()], edge);
    else if (edge.kind === 'children') await readNode(node, edge.column, [...rows.keys()]);
    else if (node.isCopied) {
      const targets = [...rows.values()].flatMap((row) => lookupTarget(parent.table, row, edge.column) ?? []);
      const ids = targets.filter(({ table }) => table === node.table.name).map(({ id }) => id);
      await readByIds(node, unique(ids));
    } else skipEdges(node);
  }

  const found = await readNode(root, root.table.primaryId, [rootId]);
  if (found.size) return source;
  const isFilteredOut = root.filters.length && (await readRootRow(gateway, root.table, rootId, [], signal));
  throw isFilteredOut ? new PolyError('data', m.CloneRootFiltered()) : rootMissing();
}
