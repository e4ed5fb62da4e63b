import type { PagePosition } from '../../../../src/data/requests.js';
import type { Row } from '../../../../src/data/rows.js';
import { isAbort } from '../../../../src/errors.js';
import { escapeLike } from '../../../../src/fetchxml/conditions.js';
import { condition, element } from '../../../../src/data/xml.js';
import { asGuid } from '../../../../src/ids.js';
import { readAncestry, type BranchSource } from '../hierarchy/branch-loader.js';
import type { OrgEntry, EntryPage } from '../hierarchy/node.js';
import type { TableColumns } from './columns.js';
import type { RowScope, TableQueries } from './queries.js';

/** The most rows that one request for several parents reads. A parent that it does not finish offers more. */
const MAX_ROWS_PER_LEVEL = 2000;
const MAX_SEARCH_LENGTH = 100;

/** For each manager, the row that its reports are drawn under: itself or, if the view hides it, its nearest shown ancestor. */
type VisibleParents = Map<string, string>;

/** Where the next page of a parent's reports starts. */
interface Cursor {
  readonly scopes: readonly RowScope[];
  readonly position?: PagePosition;
}

/** For a query that the chart can do without. */
async function optional(rows: Promise<readonly Row[]>): Promise<readonly Row[]> {
  try {
    return await rows;
  } catch (thrown) {
    if (isAbort(thrown)) throw thrown;
    return [];
  }
}

/** Loads a table a level at a time: one request for the cards, and one for their counts. */
export class TableSource implements BranchSource {
  readonly #columns: TableColumns;
  readonly #counts = new Map<string, number>();
  /** For each shown row, the hidden managers between it and its shown reports. */
  readonly #hiddenUnder = new Map<string, readonly string[]>();

  constructor(
    private readonly queries: TableQueries,
    private readonly pageSize: number,
  ) {
    this.#columns = queries.columns;
  }

  level(parentIds: readonly string[]): Promise<EntryPage>[] {
    // Parents with more than a page of reports get their own query, so that they do not crowd out the others.
    const isLarge = (id: string): boolean => (this.#counts.get(id) ?? Infinity) > this.pageSize;
    const managers = parentIds.filter(Boolean);
    const groups = [
      parentIds.filter((id) => !id),
      managers.filter(isLarge),
      managers.filter((id) => !isLarge(id)),
    ];
    const pages = new Map<string, Promise<EntryPage>>();
    for (const group of groups) {
      const shared = group.length > 1 ? this.#firstPages(group) : undefined;
      for (const id of group) {
        const page = shared
          ? shared.then((byParent) => byParent.get(id) as EntryPage)
          : this.#page(id, new Set());
        pages.set(id, page);
      }
    }
    return parentIds.map((id) => pages.get(id) as Promise<EntryPage>);
  }

  async ancestry(id: string, isKnown: (id: string) => boolean): Promise<OrgEntry[]> {
    if (!asGuid(id)) return [];
    const { queries } = this;
    // Dataverse gives up on a long chain, which is then read row by row.
    const above = this.#columns.hierarchical ? await optional(queries.byId('eq-or-above', id)) : [];
    const rows = new Map(above.map((row) => [this.#columns.idOf(row), row]));
    const read = async (next: string): Promise<OrgEntry | undefined> => {
      const row = rows.get(next) ?? (await queries.byId('eq', next, next === id))[0];
      return row && this.#columns.toEntry(row);
    };
    const path = await readAncestry(id, read, isKnown);
    const shownIds = await this.#filterByView(path.map((entry) => entry.id));
    const shown = path.filter((entry) => shownIds.has(entry.id));
    const parentOfHighest = path.at(-1)?.parentId ?? '';
    return this.#withCounts(
      shown.map((entry, index) => ({ ...entry, parentId: shown[index + 1]?.id ?? parentOfHighest })),
    );
  }

  /** Names that begin with the text, then names that contain its words. */
  async search(typed: string, size: number, signal: AbortSignal): Promise<OrgEntry[]> {
    const text = escapeLike(typed.slice(0, MAX_SEARCH_LENGTH));
    const named = async (patterns: readonly string[]): Promise<readonly Row[]> => {
      const conditions = patterns.map((pattern) => condition(this.#columns.name, 'like', pattern));
      return (await this.queries.cards([element('filter', {}, ...conditions)], { size, signal })).rows;
    };
    const startingWith = await named([`${text}%`]);
    // A leading wildcard is slow on a large table, so it is used only to fill the list.
    const wider =
      startingWith.length < size ? named(text.split(/\s+/).map((word) => `%${word}%`)) : Promise.resolve([]);
    // The server may refuse it. That matters only if there is nothing else to show.
    const containing = await (startingWith.length ? optional(wider) : wider);
    return this.#newEntries([...startingWith, ...containing], new Set()).slice(0, size);
  }

  async loopIds(hasTopLevel: boolean): Promise<string[]> {
    // Dataverse refuses to close a loop in a hierarchical relationship.
    if (hasTopLevel && this.#columns.hierarchical) return [];
    const rows = await optional(this.queries.deepRows());
    const parents = new Map(rows.map((row) => [this.#columns.idOf(row), this.#columns.parentOf(row)]));
    const visited = new Set<string>();
    return [...parents.keys()].flatMap((start) => {
      const path = new Set<string>();
      let id = start;
      while (parents.has(id) && !visited.has(id)) {
        visited.add(id);
        path.add(id);
        id = parents.get(id) ?? '';
      }
      return path.has(id) ? [id] : [];
    });
  }

  async #filterByView(ids: readonly string[]): Promise<Set<string>> {
    const { queries } = this;
    if (!queries.view) return new Set(ids);
    return new Set((await queries.matching(queries.withIds(ids))).map((row) => this.#columns.idOf(row)));
  }

  /** Goes down through the managers that the view hides, a level per round. */
  async #visibleParents(parentIds: readonly string[]): Promise<VisibleParents> {
    const { queries } = this;
    const uncached = queries.view ? parentIds.filter((id) => !this.#hiddenUnder.has(id)) : [];
    const visibleParents: VisibleParents = new Map(uncached.map((id) => [id, id]));
    const found = new Map(uncached.map((id) => [id, [] as string[]]));
    for (let level = uncached; level.length;) {
      const managers = await queries.managers(queries.under(level));
      const shown = await this.#filterByView(managers.map((row) => this.#columns.idOf(row)));
      level = [];
      for (const row of managers) {
        const id = this.#columns.idOf(row);
        if (shown.has(id) || visibleParents.has(id)) continue;
        const visibleParent = visibleParents.get(this.#columns.parentOf(row)) ?? '';
        visibleParents.set(id, visibleParent);
        found.get(visibleParent)?.push(id);
        level.push(id);
      }
    }
    for (const [id, hidden] of found) this.#hiddenUnder.set(id, hidden);
    return new Map(
      parentIds.flatMap((id) => [id, ...(this.#hiddenUnder.get(id) ?? [])].map((each) => [each, id])),
    );
  }

  async #withCounts(entries: readonly OrgEntry[]): Promise<OrgEntry[]> {
    const visibleParents = await this.#visibleParents(entries.map(({ id }) => id));
    const direct = await this.queries.countUnder([...visibleParents.keys()]);
    for (const { id } of entries) this.#counts.set(id, 0);
    for (const [id, visibleParent] of visibleParents)
      this.#counts.set(visibleParent, (this.#counts.get(visibleParent) ?? 0) + (direct.get(id) ?? 0));
    return entries.map((entry) => ({ ...entry, childCount: this.#counts.get(entry.id) }));
  }

  /** The rows not in `seen`, each once although a view's joins may repeat it, under the parents that show. */
  #newEntries(rows: readonly Row[], seen: ReadonlySet<string>, visibleParents?: VisibleParents): OrgEntry[] {
    const entries = new Map<string, OrgEntry>();
    for (const row of rows) {
      const entry = this.#columns.toEntry(row);
      if (!seen.has(entry.id))
        entries.set(entry.id, { ...entry, parentId: visibleParents?.get(entry.parentId) ?? entry.parentId });
    }
    return [...entries.values()];
  }

  /** The next reports of one parent. It reads on past pages that hold only what has been seen. */
  async #page(parentId: string, seen: ReadonlySet<string>, from?: Cursor): Promise<EntryPage> {
    const visibleParents = await this.#visibleParents([parentId]);
    let { scopes, position } = from ?? { scopes: this.queries.under([...visibleParents.keys()]) };
    let entries: OrgEntry[] = [];
    while (scopes[0] && !entries.length) {
      const { rows, next } = await this.queries.cards(scopes[0], { size: this.pageSize, position });
      entries = this.#newEntries(rows, seen, visibleParents);
      position = next;
      if (!next) scopes = scopes.slice(1);
    }
    const nowSeen = new Set([...seen, ...entries.map(({ id }) => id)]);
    const next = scopes.length ? () => this.#page(parentId, nowSeen, { scopes, position }) : undefined;
    return { entries: await this.#withCounts(entries), next };
  }

  /** The first reports of several parents at once. */
  async #firstPages(parentIds: readonly string[]): Promise<Map<string, EntryPage>> {
    const { queries, pageSize } = this;
    const visibleParents = await this.#visibleParents(parentIds);
    const size = Math.min(MAX_ROWS_PER_LEVEL, parentIds.length * pageSize);
    const pages = await Promise.all(
      queries.under([...visibleParents.keys()]).map((scope) => queries.cards(scope, { size })),
    );
    const entriesByParent = new Map(parentIds.map((id) => [id, [] as OrgEntry[]]));
    const rows = pages.flatMap((page) => page.rows);
    for (const entry of this.#newEntries(rows, new Set(), visibleParents))
      entriesByParent.get(entry.parentId)?.push(entry);
    const complete = pages.every(({ next }) => !next);
    await this.#withCounts([...entriesByParent.values()].flatMap((entries) => entries.slice(0, pageSize)));
    const pageOf = (id: string, all: readonly OrgEntry[]): EntryPage => {
      const entries = all
        .slice(0, pageSize)
        .map((entry) => ({ ...entry, childCount: this.#counts.get(entry.id) }));
      const total = complete ? all.length : (this.#counts.get(id) ?? Infinity);
      const seen = new Set(entries.map((entry) => entry.id));
      return { entries, next: entries.length < total ? () => this.#page(id, seen) : undefined };
    };
    return new Map([...entriesByParent].map(([id, all]) => [id, pageOf(id, all)]));
  }
}
