import { unique } from '../../../src/collections.js';
import type { DataService } from '../../../src/data/data-service.js';
import { fetchAll, fetchPage } from '../../../src/data/reads.js';
import type { PagePosition } from '../../../src/data/requests.js';
import { displayText, lookupTable, rawText, rowKey, type Row } from '../../../src/data/rows.js';
import type { Table } from '../../../src/data/table.js';
import { attribute, condition, element, type XmlElement } from '../../../src/data/xml.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import type { RecordReference } from '../../../src/host/host.js';
import { recordUrl } from '../../../src/host/navigation.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Crumb, TrailState } from './crumb.js';
import { parentColumnsOf, resolveParentColumns } from './parent-columns.js';

const CHILDREN_PER_PAGE = 50;

export interface RecordTrail extends TrailState {
  /** Gives this trail with the next page of children added. Absent after the last page. */
  readonly loadMoreChildren?: (signal: AbortSignal) => Promise<RecordTrail>;
}

interface RecordTrailSettings {
  readonly parentColumns: readonly string[];
  readonly withChildren: boolean;
}

/** Reads a record's ancestors and children. An error on the way goes into the result, along with what was read. */
export async function loadRecordTrail(
  service: DataService,
  record: RecordReference,
  settings: RecordTrailSettings,
  signal: AbortSignal,
): Promise<RecordTrail> {
  const table = await service.schema.getTable(record.table);
  const parentColumns = await resolveParentColumns(service.schema, table, settings.parentColumns);
  const source = new RecordSource(service, parentColumns, { table: table.name, id: record.id });
  const state = await source.readAncestors(signal);
  if (!state.current || !settings.withChildren) return state;
  try {
    return await source.addChildren(state, undefined, signal);
  } catch (thrown) {
    return { ...state, errors: [...state.errors, toPolyError(thrown)] };
  }
}

function buildFetch(table: Table, columns: readonly string[], ...rest: XmlElement[]): XmlElement {
  const selected = unique([table.primaryId, table.primaryName, ...columns]).map((name) => attribute(name));
  return element('fetch', {}, element('entity', { name: table.name }, ...selected, ...rest));
}

function parentOf(table: Table, row: Row, columns: readonly string[]): RecordReference | undefined {
  const column = columns.find((name) => rawText(row, rowKey(table, name)));
  if (!column) return undefined;
  const key = rowKey(table, column);
  const target = lookupTable(row, key) ?? table.columns.get(column)?.targets[0] ?? table.name;
  return { table: target, id: rawText(row, key) };
}

class RecordSource {
  #canQueryHierarchy = true;

  constructor(
    private readonly service: DataService,
    private readonly parentColumns: readonly string[],
    private readonly record: RecordReference,
  ) {}

  async readAncestors(signal: AbortSignal): Promise<TrailState> {
    const trail: Crumb[] = [];
    const errors: PolyError[] = [];
    try {
      for await (const crumb of this.#recordAndAncestors(signal)) trail.unshift(crumb);
    } catch (thrown) {
      errors.push(toPolyError(thrown));
    }
    signal.throwIfAborted();
    return { trail, current: trail.at(-1), children: [], errors };
  }

  /** Gives `state` with a page of children added. */
  async addChildren(
    state: TrailState,
    position: PagePosition | undefined,
    signal: AbortSignal,
  ): Promise<RecordTrail> {
    const { crumbs, next } = await this.#fetchChildren(position, signal);
    const result = { ...state, children: [...state.children, ...crumbs] };
    if (!next) return result;
    return {
      ...result,
      loadMoreChildren: (nextSignal) => this.addChildren({ ...result, errors: [] }, next, nextSignal),
    };
  }

  /** Nearest first. Throws at a record that cannot be read, or at a loop. */
  async *#recordAndAncestors(signal: AbortSignal): AsyncGenerator<Crumb> {
    const rows = new Map<string, Row>();
    const visited = new Set<string>();
    let previous: Crumb | undefined;
    let next: RecordReference | undefined = this.record;
    while (next) {
      const table: Table = await this.service.schema.getTable(next.table);
      const columns = parentColumnsOf(table, this.parentColumns);
      const keyOf = (id: string): string => `${table.name}/${id}`;
      const key = keyOf(next.id);
      if (!rows.has(key)) {
        const fetched = await this.#fetchWithAncestors(table, columns, next.id, signal);
        for (const row of fetched) rows.set(keyOf(rawText(row, table.primaryId)), row);
      }
      const row = rows.get(key);
      // Dataverse leaves out a row that the user may not read, without an error.
      if (!row && previous)
        throw new PolyError('forbidden', m.BreadcrumbsParentUnreadable({ name: previous.title }));
      if (!row) throw new PolyError('not-found', m.BreadcrumbsRecordUnreadable());
      const crumb = this.#toCrumb(table, row);
      if (visited.has(key)) throw new PolyError('data', m.BreadcrumbsRecordLoop({ name: crumb.title }));
      visited.add(key);
      yield crumb;
      previous = crumb;
      next = parentOf(table, row, columns);
    }
  }

  /** Reads a row. If a lookup is hierarchical, the same query brings all its ancestors. */
  async #fetchWithAncestors(
    table: Table,
    columns: readonly string[],
    id: string,
    signal: AbortSignal,
  ): Promise<Row[]> {
    const fetchWhere = (operator: string): Promise<Row[]> => {
      const filter = element('filter', {}, condition(table.primaryId, operator, id));
      return fetchAll(this.service.gateway, table.entitySet, buildFetch(table, columns, filter), { signal });
    };
    const isHierarchical = table.parents.some(
      ({ column, hierarchical }) => hierarchical && columns.includes(column),
    );
    if (isHierarchical && this.#canQueryHierarchy) {
      try {
        return await fetchWhere('eq-or-above');
      } catch (thrown) {
        // The server's recursion has a limit, which a loop or a very deep tree reaches. Single steps still work.
        if (toPolyError(thrown).code !== 'rejected') throw thrown;
        this.#canQueryHierarchy = false;
      }
    }
    return fetchWhere('eq');
  }

  /** One page, by name, of the records of the same table that have this one as their parent. */
  async #fetchChildren(
    position: PagePosition | undefined,
    signal: AbortSignal,
  ): Promise<{ crumbs: Crumb[]; next?: PagePosition }> {
    const { gateway, schema } = this.service;
    const table = await schema.getTable(this.record.table);
    const conditions = parentColumnsOf(table, this.parentColumns)
      .filter((column) => table.columns.get(column)?.targets.includes(table.name))
      .map((column) => condition(column, 'eq', this.record.id));
    if (!conditions.length) return { crumbs: [] };
    const orders = unique([table.primaryName, table.primaryId]).map((name) =>
      element('order', { attribute: name }),
    );
    const fetch = buildFetch(table, [], element('filter', { type: 'or' }, ...conditions), ...orders);
    const options = { size: CHILDREN_PER_PAGE, position, signal };
    const { rows, next } = await fetchPage(gateway, table.entitySet, fetch, options);
    return { crumbs: rows.map((row) => this.#toCrumb(table, row)), next };
  }

  #toCrumb(table: Table, row: Row): Crumb {
    const record = { table: table.name, id: rawText(row, table.primaryId) };
    const title = displayText(row, table.primaryName).trim() || table.label;
    return { ...record, title, href: recordUrl(this.service.gateway.orgUrl, record) };
  }
}
