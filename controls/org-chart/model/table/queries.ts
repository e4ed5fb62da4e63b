import { chunks } from '../../../../src/collections.js';
import type { DataverseClient } from '../../../../src/dataverse/client.js';
import {
  fetchAll,
  fetchPage,
  fetchPath,
  type Page,
  type PageOptions,
} from '../../../../src/dataverse/paging.js';
import { rawText, type Row } from '../../../../src/data/rows.js';
import { PolyError } from '../../../../src/errors.js';
import { attribute, condition, element, type XmlElement } from '../../../../src/data/xml.js';
import type { TableColumns } from './columns.js';

/** This many GUIDs, encoded, keep a query well inside the longest address that Dataverse takes. */
const MAX_IDS_PER_QUERY = 400;
/** Deeper than most hierarchies, and within the 15 joins that a query may have. */
const LOOP_CHECK_DEPTH = 12;
const MAX_DEEP_ROWS = 1000;
const ABOVE = 'polykit_above';

/** What picks some rows of the table: a filter, and the join that it needs. */
export type Scope = readonly XmlElement[];

/** The filters, joins and orders of a `lookup-view`. */
export type ViewParts = readonly XmlElement[];

const isOrder = ({ name }: XmlElement): boolean => name === 'order';

/** The requests that a table's chart is made of. */
export class TableQueries {
  constructor(
    private readonly client: DataverseClient,
    readonly columns: TableColumns,
    readonly view: ViewParts | undefined,
    private readonly signal: AbortSignal,
  ) {}

  get #id(): string {
    return this.columns.table.primaryId;
  }

  /** The rows directly under these. A blank id stands for the top: no parent, or none that the user can read. */
  under(parentIds: readonly string[]): Scope[] {
    const scopes = this.#having(this.columns.parent, parentIds.filter(Boolean));
    if (!parentIds.includes('')) return scopes;
    const link = { name: this.columns.table.name, from: this.#id, to: this.columns.parent, alias: ABOVE };
    const parentless = element('condition', { entityname: ABOVE, attribute: this.#id, operator: 'null' });
    const [first] = scopes.splice(0, 1)[0] ?? [];
    const filter = element('filter', { type: 'or' }, parentless, first?.children[0]);
    return [[element('link-entity', { ...link, 'link-type': 'outer' }), filter], ...scopes];
  }

  withIds(ids: readonly string[]): Scope[] {
    return this.#having(this.#id, ids);
  }

  /** A page of cards that the view matches, in its order or else by name. */
  cards(scope: Scope, options: PageOptions): Promise<Page> {
    const { columns, view } = this;
    const orders = [columns.name, this.#id].map((name) => element('order', { attribute: name }));
    const fetch = this.#fetch(columns.selected, [...scope, ...(view ?? orders)]);
    return fetchPage(this.client, columns.table.entitySet, fetch, { signal: this.signal, ...options });
  }

  /** Cards by a condition on the key, whatever the view. */
  lookUp(operator: 'eq' | 'eq-or-above', id: string): Promise<Row[]> {
    const filter = element('filter', {}, condition(this.#id, operator, id));
    return this.#all([this.#fetch(this.columns.selected, [filter])]);
  }

  /** The id and parent of each row that the view matches. */
  async matching(scopes: readonly Scope[]): Promise<Row[]> {
    const filters = this.view?.filter((part) => !isOrder(part)) ?? [];
    const rows = await this.#all(scopes.map((scope) => this.#outline([...scope, ...filters])));
    return [...new Map(rows.map((row) => [this.columns.idOf(row), row])).values()];
  }

  /** The id and parent of each row that has reports, whatever the view. */
  managers(scopes: readonly Scope[]): Promise<Row[]> {
    const link = {
      name: this.columns.table.name,
      from: this.columns.parent,
      to: this.#id,
      alias: 'polykit_below',
    };
    return this.#all(scopes.map((scope) => this.#outline([...scope, element('link-entity', link)])));
  }

  /** The id and parent of rows with a great many ancestors. Every member of a loop is one, and no top leads to it. */
  async deepRows(): Promise<readonly Row[]> {
    const { client, columns, signal } = this;
    const up = { name: columns.table.name, from: this.#id, to: columns.parent };
    let links: XmlElement[] = [];
    for (let level = LOOP_CHECK_DEPTH; level; level--)
      links = [element('link-entity', { ...up, alias: `${ABOVE}${level}` }, ...links)];
    const options = { size: MAX_DEEP_ROWS, signal };
    return (await fetchPage(client, columns.table.entitySet, this.#outline(links), options)).rows;
  }

  /** How many rows that the view matches are directly under each of these. */
  async countUnder(parentIds: readonly string[]): Promise<Map<string, number>> {
    const counts = new Map<string, number>();
    const add = (id: string, count: number): unknown => counts.set(id, (counts.get(id) ?? 0) + count);
    const countIn = async (scope: Scope): Promise<void> => {
      const groups = this.view ? undefined : await this.#aggregate(scope);
      if (groups) for (const group of groups) add(rawText(group, 'manager'), Number(group.reports));
      else for (const row of await this.matching([scope])) add(this.columns.parentOf(row), 1);
    };
    await Promise.all(this.under(parentIds).map(countIn));
    return counts;
  }

  /** Undefined if Dataverse refuses, as it does for more than 50,000 rows. */
  async #aggregate(scope: Scope): Promise<Row[] | undefined> {
    const { table, parent } = this.columns;
    const entity = element(
      'entity',
      { name: table.name },
      element('attribute', { name: parent, alias: 'manager', groupby: 'true' }),
      element('attribute', { name: this.#id, alias: 'reports', aggregate: 'count' }),
      ...scope,
    );
    const path = fetchPath(table.entitySet, element('fetch', { aggregate: 'true' }, entity));
    try {
      return (await this.client.get<{ value: Row[] }>(path, { signal: this.signal })).value;
    } catch (thrown) {
      if (thrown instanceof PolyError && thrown.code === 'rejected') return undefined;
      throw thrown;
    }
  }

  #having(column: string, ids: readonly string[]): Scope[] {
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

  #outline(parts: readonly XmlElement[]): XmlElement {
    const order = element('order', { attribute: this.#id });
    return this.#fetch([this.#id, this.columns.parent], [...parts, order], 'true');
  }

  async #all(fetches: readonly XmlElement[]): Promise<Row[]> {
    const { client, columns, signal } = this;
    const answers = fetches.map((fetch) => fetchAll(client, columns.table.entitySet, fetch, { signal }));
    return (await Promise.all(answers)).flat();
  }
}
