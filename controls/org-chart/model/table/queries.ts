import { chunks } from '../../../../src/collections.js';
import type { Gateway } from '../../../../src/data/gateway.js';
import { fetchAll, fetchPage, type PageOptions } from '../../../../src/data/reads.js';
import type { Page } from '../../../../src/data/requests.js';
import { rawText, type Row } from '../../../../src/data/rows.js';
import type { Table } from '../../../../src/data/table.js';
import { PolyError } from '../../../../src/errors.js';
import { attribute, condition, element, type XmlElement } from '../../../../src/data/xml.js';
import type { TableColumns } from './columns.js';

/** This many GUIDs, encoded, keep a query well inside the longest address that Dataverse takes. */
const MAX_IDS_PER_QUERY = 400;
/** Deeper than most hierarchies, and within the 15 joins that a query may have. */
const LOOP_CHECK_DEPTH = 12;
const MAX_DEEP_ROWS = 1000;
const PARENT_ALIAS = 'polykit_above';

/** Selects some rows of the table: a filter, and the join that it needs. */
export type RowScope = readonly XmlElement[];

/** The filters, joins and orders of a `lookup-view`. */
export type ViewParts = readonly XmlElement[];

/** Support, non-interactive and delegated administrator. */
const SERVICE_ACCESS_MODES = ['3', '4', '5'];

/** Leaves out the users that are applications or the platform's own. A tenant has scores of them, with no manager. */
function peopleOnly({ name, columns }: Table): XmlElement[] {
  if (name !== 'systemuser' || !columns.has('applicationid') || !columns.has('accessmode')) return [];
  const isPerson = element(
    'filter',
    { type: 'or' },
    condition('accessmode', 'null'),
    condition('accessmode', 'not-in', SERVICE_ACCESS_MODES),
  );
  return [element('filter', {}, condition('applicationid', 'null'), isPerson)];
}

const isOrder = ({ name }: XmlElement): boolean => name === 'order';

/** The queries behind a table's chart. */
export class TableQueries {
  constructor(
    private readonly gateway: Gateway,
    readonly columns: TableColumns,
    readonly view: ViewParts | undefined,
    private readonly signal: AbortSignal,
  ) {}

  get #id(): string {
    return this.columns.table.primaryId;
  }

  /** What stands in for a view's filters when there is no view. */
  get #defaultFilters(): XmlElement[] {
    return this.view ? [] : peopleOnly(this.columns.table);
  }

  /** The rows directly under these. A blank id stands for the top: no parent, or none that the user can read. */
  under(parentIds: readonly string[]): RowScope[] {
    const scopes = this.#whereIn(this.columns.parent, parentIds.filter(Boolean));
    if (!parentIds.includes('')) return scopes;
    const link = {
      name: this.columns.table.name,
      from: this.#id,
      to: this.columns.parent,
      alias: PARENT_ALIAS,
    };
    const parentless = element('condition', {
      entityname: PARENT_ALIAS,
      attribute: this.#id,
      operator: 'null',
    });
    // The first chunk of parent ids shares a query with the top level.
    const [firstScope, ...otherScopes] = scopes;
    const hasListedParent = firstScope?.[0]?.children[0];
    const filter = element('filter', { type: 'or' }, parentless, hasListedParent);
    // Users who have left are often without a manager, and must not push the others off the first page.
    const leaversLast = this.#defaultFilters.length ? [element('order', { attribute: 'isdisabled' })] : [];
    // A manager that is left out counts as none, or their reports would be lost with them.
    const manager = element('link-entity', { ...link, 'link-type': 'outer' }, ...this.#defaultFilters);
    return [[manager, filter, ...leaversLast], ...otherScopes];
  }

  withIds(ids: readonly string[]): RowScope[] {
    return this.#whereIn(this.#id, ids);
  }

  /** A page of cards that the view matches, in its order or else by name. */
  cards(scope: RowScope, options: PageOptions): Promise<Page> {
    const { columns, view } = this;
    const orders = [columns.name, this.#id].map((name) => element('order', { attribute: name }));
    const fetch = this.#fetch(columns.selected, [...scope, ...this.#defaultFilters, ...(view ?? orders)]);
    return fetchPage(this.gateway, columns.table.entitySet, fetch, { signal: this.signal, ...options });
  }

  /** Cards by a condition on the key, whatever the view. A record that `isAskedFor` is read even if it is no person. */
  byId(operator: 'eq' | 'eq-or-above', id: string, isAskedFor = false): Promise<Row[]> {
    const filter = element('filter', {}, condition(this.#id, operator, id));
    const filters = isAskedFor ? [filter] : [filter, ...this.#defaultFilters];
    return this.#fetchAll([this.#fetch(this.columns.selected, filters)]);
  }

  /** The id and parent of each row that the view matches. */
  async matching(scopes: readonly RowScope[]): Promise<Row[]> {
    const filters = this.view?.filter((part) => !isOrder(part)) ?? this.#defaultFilters;
    const rows = await this.#fetchAll(scopes.map((scope) => this.#idsFetch([...scope, ...filters])));
    return [...new Map(rows.map((row) => [this.columns.idOf(row), row])).values()];
  }

  /** The id and parent of each row that has reports, whatever the view. */
  managers(scopes: readonly RowScope[]): Promise<Row[]> {
    const link = {
      name: this.columns.table.name,
      from: this.columns.parent,
      to: this.#id,
      alias: 'polykit_below',
    };
    return this.#fetchAll(scopes.map((scope) => this.#idsFetch([...scope, element('link-entity', link)])));
  }

  /** The id and parent of rows with a great many ancestors. Every member of a loop is among them. */
  async deepRows(): Promise<readonly Row[]> {
    const { gateway, columns, signal } = this;
    const up = { name: columns.table.name, from: this.#id, to: columns.parent };
    let links: XmlElement[] = [];
    for (let level = LOOP_CHECK_DEPTH; level > 0; level--)
      links = [element('link-entity', { ...up, alias: `${PARENT_ALIAS}${level}` }, ...links)];
    const options = { size: MAX_DEEP_ROWS, signal };
    return (await fetchPage(gateway, columns.table.entitySet, this.#idsFetch(links), options)).rows;
  }

  /** How many rows that the view matches are directly under each of these. */
  async countUnder(parentIds: readonly string[]): Promise<Map<string, number>> {
    const counts = new Map<string, number>();
    const add = (id: string, count: number): void => {
      counts.set(id, (counts.get(id) ?? 0) + count);
    };
    const countIn = async (scope: RowScope): Promise<void> => {
      const groups = this.view ? undefined : await this.#aggregate(scope);
      if (groups) {
        for (const group of groups) add(rawText(group, 'manager'), Number(group.reports));
      } else {
        for (const row of await this.matching([scope])) add(this.columns.parentOf(row), 1);
      }
    };
    await Promise.all(this.under(parentIds).map(countIn));
    return counts;
  }

  /** Undefined if Dataverse rejects it, as it does for more than 50,000 rows. */
  async #aggregate(scope: RowScope): Promise<readonly Row[] | undefined> {
    const { table, parent } = this.columns;
    const entity = element(
      'entity',
      { name: table.name },
      element('attribute', { name: parent, alias: 'manager', groupby: 'true' }),
      element('attribute', { name: this.#id, alias: 'reports', aggregate: 'count' }),
      ...scope,
      ...this.#defaultFilters,
    );
    const query = { entitySet: table.entitySet, fetch: element('fetch', { aggregate: 'true' }, entity) };
    try {
      return (await this.gateway.query(query, { signal: this.signal })).rows;
    } catch (thrown) {
      if (thrown instanceof PolyError && thrown.code === 'rejected') return undefined;
      throw thrown;
    }
  }

  #whereIn(column: string, ids: readonly string[]): RowScope[] {
    return chunks(ids, MAX_IDS_PER_QUERY).map((some) => [
      element('filter', {}, condition(column, 'in', some)),
    ]);
  }

  #fetch(columns: readonly string[], parts: readonly XmlElement[], distinct?: 'true'): XmlElement {
    const attributes = columns.map((name) => attribute(name));
    return element(
      'fetch',
      { distinct },
      element('entity', { name: this.columns.table.name }, ...attributes, ...parts),
    );
  }

  #idsFetch(parts: readonly XmlElement[]): XmlElement {
    const order = element('order', { attribute: this.#id });
    return this.#fetch([this.#id, this.columns.parent], [...parts, order], 'true');
  }

  async #fetchAll(fetches: readonly XmlElement[]): Promise<Row[]> {
    const { gateway, columns, signal } = this;
    const answers = fetches.map((fetch) => fetchAll(gateway, columns.table.entitySet, fetch, { signal }));
    return (await Promise.all(answers)).flat();
  }
}
