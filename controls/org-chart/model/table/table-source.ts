import type { PagePosition } from '../../../../src/dataverse/paging.js';
import type { Row } from '../../../../src/data/rows.js';
import { isAbort } from '../../../../src/errors.js';
import { escapeLike } from '../../../../src/fetchxml/conditions.js';
import { condition, element } from '../../../../src/data/xml.js';
import { asGuid } from '../../../../src/ids.js';
import { readAncestry, type BranchSource } from '../hierarchy/branches.js';
import type { OrgEntry, EntryPage } from '../hierarchy/node.js';
import type { TableColumns } from './columns.js';
import type { Scope, TableQueries } from './queries.js';

/** The most rows that one request for several parents reads. A parent that it does not finish offers more. */
const MAX_ROWS_PER_LEVEL = 2000;
const MAX_SEARCH_LENGTH = 100;

/** For a row that others may report to: the shown row that they are drawn under. A hidden row passes its reports up. */
type Owners = Map<string, string>;

/** Where a parent's reports go on. */
interface Cursor {
  readonly scopes: readonly Scope[];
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
    // Wide parents go apart, so that their rows do not crowd out those of the others.
    const isWide = (id: string): boolean => (this.#counts.get(id) ?? Infinity) > this.pageSize;
    const groups = [[''], parentIds.filter((id) => id && isWide(id)), parentIds.filter((id) => !isWide(id))];
    const loads: Promise<Map<string, EntryPage>>[] = [];
    return parentIds.map(async (id) => {
      const index = id ? (isWide(id) ? 1 : 2) : 0;
      const group = groups[index] as string[];
      if (group.length === 1) return this.#page(id, new Set());
      return (await (loads[index] ??= this.#firstPages(group))).get(id) as EntryPage;
    });
  }

  async ancestry(id: string, isKnown: (id: string) => boolean): Promise<OrgEntry[]> {
    if (!asGuid(id)) return [];
    const { queries } = this;
    // Dataverse gives up on a long chain, which is then climbed row by row.
    const above = this.#columns.hierarchical ? await optional(queries.lookUp('eq-or-above', id)) : [];
    const rows = new Map(above.map((row) => [this.#columns.idOf(row), row]));
    const read = async (next: string): Promise<OrgEntry | undefined> => {
      const row = rows.get(next) ?? (await queries.lookUp('eq', next))[0];
      return row && this.#columns.toEntry(row);
    };
    const path = await readAncestry(id, read, isKnown);
    const shownIds = await this.#shown(path.map((entry) => entry.id));
    const shown = path.filter((entry) => shownIds.has(entry.id));
    const beyond = path.at(-1)?.parentId ?? '';
    return this.#counted(
      shown.map((entry, index) => ({ ...entry, parentId: shown[index + 1]?.id ?? beyond })),
    );
  }

  /** Names that begin with the text, then names that hold its words. */
  async search(typed: string, size: number, signal: AbortSignal): Promise<OrgEntry[]> {
    const text = escapeLike(typed.slice(0, MAX_SEARCH_LENGTH));
    const named = async (patterns: readonly string[]): Promise<readonly Row[]> => {
      const conditions = patterns.map((pattern) => condition(this.#columns.name, 'like', pattern));
      return (await this.queries.cards([element('filter', {}, ...conditions)], { size, signal })).rows;
    };
    const beginning = await named([`${text}%`]);
    // A leading wildcard is slow on a large table, so it is used only to fill the list.
    const holding = beginning.length < size ? await named(text.split(/\s+/).map((word) => `%${word}%`)) : [];
    return this.#unseen([...beginning, ...holding], new Set()).slice(0, size);
  }

  async loopIds(hasTops: boolean): Promise<string[]> {
    // Dataverse refuses to close a loop in a hierarchical relationship.
    if (hasTops && this.#columns.hierarchical) return [];
    const rows = await optional(this.queries.deepRows());
    const parents = new Map(rows.map((row) => [this.#columns.idOf(row), this.#columns.parentOf(row)]));
    const climbed = new Set<string>();
    return [...parents.keys()].flatMap((start) => {
      const trail = new Set<string>();
      let id = start;
      for (; parents.has(id) && !climbed.has(id); id = parents.get(id) ?? '') {
        climbed.add(id);
        trail.add(id);
      }
      return trail.has(id) ? [id] : [];
    });
  }

  async #shown(ids: readonly string[]): Promise<Set<string>> {
    const { queries } = this;
    if (!queries.view) return new Set(ids);
    return new Set((await queries.matching(queries.withIds(ids))).map((row) => this.#columns.idOf(row)));
  }

  /** Goes down through the managers that the view hides, a level per round. */
  async #owners(parentIds: readonly string[]): Promise<Owners> {
    const { queries } = this;
    const fresh = queries.view ? parentIds.filter((id) => !this.#hiddenUnder.has(id)) : [];
    const owners: Owners = new Map(fresh.map((id) => [id, id]));
    const found = new Map(fresh.map((id) => [id, [] as string[]]));
    for (let level = fresh; level.length;) {
      const managers = await queries.managers(queries.under(level));
      const shown = await this.#shown(managers.map((row) => this.#columns.idOf(row)));
      level = [];
      for (const row of managers) {
        const id = this.#columns.idOf(row);
        if (shown.has(id) || owners.has(id)) continue;
        const owner = owners.get(this.#columns.parentOf(row)) ?? '';
        owners.set(id, owner);
        found.get(owner)?.push(id);
        level.push(id);
      }
    }
    for (const [id, hidden] of found) this.#hiddenUnder.set(id, hidden);
    return new Map(
      parentIds.flatMap((id) => [id, ...(this.#hiddenUnder.get(id) ?? [])].map((each) => [each, id])),
    );
  }

  async #counted(entries: readonly OrgEntry[]): Promise<OrgEntry[]> {
    const owners = await this.#owners(entries.map(({ id }) => id));
    const direct = await this.queries.countUnder([...owners.keys()]);
    for (const { id } of entries) this.#counts.set(id, 0);
    for (const [id, owner] of owners)
      this.#counts.set(owner, (this.#counts.get(owner) ?? 0) + (direct.get(id) ?? 0));
    return entries.map((entry) => ({ ...entry, childCount: this.#counts.get(entry.id) }));
  }

  /** The rows not in `seen`, each once although a view's joins may repeat it, under the parents that show. */
  #unseen(rows: readonly Row[], seen: ReadonlySet<string>, owners?: Owners): OrgEntry[] {
    const entries = new Map<string, OrgEntry>();
    for (const row of rows) {
      const entry = this.#columns.toEntry(row);
      if (!seen.has(entry.id))
        entries.set(entry.id, { ...entry, parentId: owners?.get(entry.parentId) ?? entry.parentId });
    }
    return [...entries.values()];
  }

  /** The next reports of one parent. It reads on past pages that hold only what has been seen. */
  async #page(parentId: string, seen: ReadonlySet<string>, from?: Cursor): Promise<EntryPage> {
    const owners = await this.#owners([parentId]);
    let { scopes, position } = from ?? { scopes: this.queries.under([...owners.keys()]) };
    let entries: OrgEntry[] = [];
    while (scopes[0] && !entries.length) {
      const { rows, next } = await this.queries.cards(scopes[0], { size: this.pageSize, position });
      entries = this.#unseen(rows, seen, owners);
      position = next;
      if (!next) scopes = scopes.slice(1);
    }
    const nowSeen = new Set([...seen, ...entries.map(({ id }) => id)]);
    const next = scopes.length ? () => this.#page(parentId, nowSeen, { scopes, position }) : undefined;
    return { entries: await this.#counted(entries), next };
  }

  /** The first reports of several parents at once. */
  async #firstPages(parentIds: readonly string[]): Promise<Map<string, EntryPage>> {
    const { queries, pageSize } = this;
    const owners = await this.#owners(parentIds);
    const size = Math.min(MAX_ROWS_PER_LEVEL, parentIds.length * pageSize);
    const answers = await Promise.all(
      queries.under([...owners.keys()]).map((scope) => queries.cards(scope, { size })),
    );
    const taken = new Map(parentIds.map((id) => [id, [] as OrgEntry[]]));
    for (const entry of this.#unseen(
      answers.flatMap(({ rows }) => rows),
      new Set(),
      owners,
    ))
      taken.get(entry.parentId)?.push(entry);
    const complete = answers.every(({ next }) => !next);
    await this.#counted([...taken.values()].flatMap((entries) => entries.slice(0, pageSize)));
    const pageOf = (id: string, all: readonly OrgEntry[]): EntryPage => {
      const entries = all
        .slice(0, pageSize)
        .map((entry) => ({ ...entry, childCount: this.#counts.get(entry.id) }));
      const total = complete ? all.length : (this.#counts.get(id) ?? Infinity);
      const seen = new Set(entries.map((entry) => entry.id));
      return { entries, next: entries.length < total ? () => this.#page(id, seen) : undefined };
    };
    return new Map([...taken].map(([id, all]) => [id, pageOf(id, all)]));
  }
}
