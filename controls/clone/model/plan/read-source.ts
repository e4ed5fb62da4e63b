import { chunks, unique } from '../../../../src/collections.js';
import type { DataverseClient } from '../../../../src/dataverse/client.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import { fetchPage, type Page, type PagePosition } from '../../../../src/dataverse/paging.js';
import { rawText, type Row } from '../../../../src/data/rows.js';
import { PolyError } from '../../../../src/errors.js';
import { attribute, condition, element } from '../../../../src/data/xml.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Branch, Link, ManyLink } from '../config/table-tree.js';
import { Findings, targetOf } from './source-data.js';
import { readRow, rootMissing } from './root-record.js';
import type { CloneProgress } from '../types.js';

/** Keeps a query's address well inside Dataverse's limit, beside a few hundred columns. */
const IDS_PER_QUERY = 200;

export interface Reading {
  readonly client: DataverseClient;
  readonly maxWrites: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CloneProgress) => void;
}

export const tooLarge = ({ place }: Branch, most: number): PolyError =>
  place.refuse(m.CloneTooLarge({ most }), 'limit');

const idOf = ({ table }: Branch, row: Row): string => rawText(row, table.primaryId);

const lookupsFollowed = ({ links }: Branch): string[] =>
  links.flatMap((link) => (link.kind === 'lookup' ? link.column : []));

/**
 * Reads all that a configuration reaches from one record, a table at a time.
 * So no join can drop or repeat a row, and Dataverse's limit on joins does not bound the depth.
 */
export async function collect(reading: Reading, root: Branch, rootId: string): Promise<Findings> {
  const { client, maxWrites, signal, onProgress } = reading;
  const findings = new Findings();

  /** The branch's rows whose `column` holds one of `ids`, page by page. */
  async function* pages(
    branch: Branch,
    column: string,
    ids: string[],
    extra: string[] = [],
  ): AsyncGenerator<readonly Row[]> {
    const { table, filters, orders, place } = branch;
    const forCopy = [table.primaryName, 'statecode', ...branch.columns.copied, ...lookupsFollowed(branch)];
    const names = unique([table.primaryId, column, ...extra, ...(branch.copies ? forCopy : [])]);
    const selected = names.filter((name) => table.columns.has(name)).map((name) => attribute(name));
    const byKey = element('order', { attribute: table.primaryId });
    const endsOnKey = orders.some(({ attributes }) => attributes.attribute === table.primaryId);
    for (const some of chunks(ids, IDS_PER_QUERY)) {
      const wanted = element('filter', {}, condition(column, 'in', some));
      const entity = element(
        'entity',
        { name: table.name },
        ...selected,
        wanted,
        ...filters,
        ...orders,
        !endsOnKey && byKey,
      );
      for (let position: PagePosition | undefined = { page: 1 }; position;) {
        try {
          const page: Page = await fetchPage(client, table.entitySet, element('fetch', {}, entity), {
            position,
            signal,
          });
          position = page.next;
          yield page.rows;
        } catch (thrown) {
          const isQueryAtFault = thrown instanceof DataverseError && thrown.code === 'rejected';
          throw isQueryAtFault ? place.refuse(thrown.phrase, 'fetchxml', thrown.cause) : thrown;
        }
      }
    }
  }

  function checkSize(branch: Branch): void {
    if (findings.size > maxWrites) throw tooLarge(branch, maxWrites);
    onProgress?.({ phase: 'reading', done: findings.size });
  }

  /** Takes in the branch's rows and all that hangs from them. Gives their ids. */
  async function visit(branch: Branch, column: string, ids: string[]): Promise<Set<string>> {
    const { table, links, copies } = branch;
    const joinedOn = [column, ...lookupsFollowed(branch)].filter(
      (name) => name !== table.primaryId && table.columns.get(name)?.creatable,
    );
    const rows = new Map<string, Row>();
    for await (const page of pages(branch, column, ids)) {
      for (const row of page) {
        rows.set(idOf(branch, row), row);
        if (copies) findings.addRecord(branch, row, joinedOn);
      }
      checkSize(branch);
    }
    if (rows.size) for (const link of links) await (copies ? follow(branch, rows, link) : leave(link));
    return new Set(rows.keys());
  }

  /** Rows that are known to exist. Without a filter, one that does not come is hidden from the user. */
  async function visitKnown(branch: Branch, ids: string[]): Promise<Set<string>> {
    const found = await visit(branch, branch.table.primaryId, ids);
    if (!branch.filters.length)
      for (const id of ids) if (!found.has(id)) findings.omit(branch.table, 'unreadable', id);
    return found;
  }

  /** A copy of what hangs from a record that is not copied would land on the original. */
  function leave({ branch }: Link): void {
    findings.omit(branch.table, 'not-followed');
  }

  async function followMany(holder: Branch, ids: string[], link: ManyLink): Promise<void> {
    const { relationship, near, intersect, branch } = link;
    const [one, two] = relationship.sides;
    const far = near ? 0 : 1;
    const tables = near ? ([branch.table, holder.table] as const) : ([holder.table, branch.table] as const);
    const pairs: [string, string][] = [];
    for await (const page of pages(intersect, relationship.sides[near].column, ids, [
      one.column,
      two.column,
    ])) {
      pairs.push(
        ...page.map((row): [string, string] => [rawText(row, one.column), rawText(row, two.column)]),
      );
      if (pairs.length > maxWrites && !branch.filters.length) throw tooLarge(intersect, maxWrites);
    }
    const found = await visitKnown(branch, unique(pairs.map((pair) => pair[far])));
    for (const pair of pairs)
      if (found.has(pair[far])) findings.addPair({ relationship, tables, ids: pair, near });
    checkSize(intersect);
  }

  async function follow(holder: Branch, rows: ReadonlyMap<string, Row>, link: Link): Promise<unknown> {
    if (link.kind === 'many') return followMany(holder, [...rows.keys()], link);
    const { branch, column } = link;
    if (link.kind === 'children') return visit(branch, column, [...rows.keys()]);
    if (!branch.copies) return branch.links.forEach(leave);
    const targets = [...rows.values()].flatMap((row) => targetOf(holder.table, row, column) ?? []);
    return visitKnown(
      branch,
      unique(targets.filter(({ table }) => table === branch.table.name).map(({ id }) => id)),
    );
  }

  if ((await visit(root, root.table.primaryId, [rootId])).size) return findings;
  const exists = root.filters.length && (await readRow(client, root.table, rootId, [], signal));
  throw exists ? new PolyError('data', m.CloneRootFiltered()) : rootMissing();
}
