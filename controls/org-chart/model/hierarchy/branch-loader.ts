import { toPolyError, type PolyError } from '../../../../src/errors.js';
import { Hierarchy, meansNoParent } from './hierarchy.js';
import type { BranchState, OrgEntry, EntryPage, OrgNode } from './node.js';

/** The source of a hierarchy that is loaded branch by branch. */
export interface BranchSource {
  /** The first page of reports for each parent, in the same order. A blank id asks for the top level. */
  level(parentIds: readonly string[]): Promise<EntryPage>[];
  /** An entry and its ancestors, nearest first, at least up to one that `isKnown`. Empty if there is no such entry. */
  ancestry?(id: string, isKnown: (id: string) => boolean): Promise<OrgEntry[]>;
  search?(text: string, limit: number, signal: AbortSignal): Promise<OrgEntry[]>;
  /** An id from each loop, since a loop cannot be reached from the top level. */
  loopIds?(hasTopLevel: boolean): Promise<string[]>;
}

export interface BranchEvents {
  onChange(): void;
  onError(error: PolyError): void;
}

const unloaded = (): BranchState => ({ state: 'unloaded', paged: new Set() });

/** Reads `id` and its ancestors. Stops at the top level, a known or missing entry, or a loop. */
export async function readAncestry(
  id: string,
  read: (id: string) => Promise<OrgEntry | undefined>,
  isKnown: (id: string) => boolean,
): Promise<OrgEntry[]> {
  const path = new Map<string, OrgEntry>();
  for (let next = id; next && !path.has(next) && !isKnown(next);) {
    const entry = await read(next);
    if (!entry) break;
    path.set(next, entry);
    next = entry.parentId;
  }
  return [...path.values()];
}

/** Loads branches from a source into a hierarchy, and keeps it a tree whatever the source returns. */
export class BranchLoader {
  readonly hierarchy = new Hierarchy();
  /** The nodes whose latest load failed. */
  readonly failures = new Set<OrgNode>();

  constructor(
    readonly source: BranchSource,
    private readonly signal: AbortSignal,
    private readonly events: BranchEvents,
  ) {
    this.hierarchy.root.branch = unloaded();
  }

  /** Loads the first page under each node, as one level. A failure stays on its branch. */
  async load(nodes: readonly OrgNode[]): Promise<void> {
    const pages = this.source.level(nodes.map((node) => node.entry.id));
    await this.#attachPages(nodes, pages);
  }

  /** Loads the next page, or tries again what failed. */
  async loadMore(node: OrgNode): Promise<void> {
    const { branch } = node;
    if (!branch || branch.state === 'loading') return;
    if (branch.next) await this.#attachPages([node], [branch.next()]);
    else await this.load([node]);
  }

  /** Tries again all that failed, the first pages as one level. */
  async retry(): Promise<void> {
    const failed = [...this.failures];
    const partlyLoaded = failed.filter((node) => node.branch?.next);
    await Promise.all([
      this.load(failed.filter((node) => !node.branch?.next)),
      ...partlyLoaded.map((node) => this.loadMore(node)),
    ]);
  }

  /** The node with this id, after loading its ancestors but not their other reports. */
  async locate(id: string): Promise<OrgNode | undefined> {
    const { hierarchy } = this;
    if (hierarchy.find(id)) return hierarchy.find(id);
    const path = (await this.source.ancestry?.(id, (other) => !!hierarchy.find(other))) ?? [];
    for (const entry of path.toReversed()) {
      if (hierarchy.find(entry.id)) continue;
      const parent = hierarchy.find(entry.parentId);
      const node = this.#create(entry);
      if (parent) parent.appendChild(node);
      else this.#appendToRoot(node, path);
    }
    this.events.onChange();
    return hierarchy.find(id);
  }

  #appendToRoot(node: OrgNode, path: readonly OrgEntry[]): void {
    const { hierarchy } = this;
    hierarchy.root.appendChild(node);
    const loopStart = path.findIndex((entry) => entry.id === node.entry.parentId);
    if (loopStart >= 0) {
      node.mark = 'loop';
      for (const entry of path.slice(loopStart)) hierarchy.addProblem('loop', entry.id);
    } else if (!meansNoParent(node.entry.parentId)) this.#markOrphan(node);
  }

  /** Marks a node that stands at the top only because its parent is not there. */
  #markOrphan(node: OrgNode): void {
    node.mark = 'unknown-parent';
    this.hierarchy.addProblem('unknown-parent', node.entry.id || node.entry.name);
  }

  #create(entry: OrgEntry): OrgNode {
    const node = this.hierarchy.create(entry);
    if (entry.id && entry.childCount !== 0) node.branch = unloaded();
    return node;
  }

  async #attachPages(nodes: readonly OrgNode[], pages: readonly Promise<EntryPage>[]): Promise<void> {
    for (const node of nodes) this.#setState(node, 'loading');
    this.events.onChange();
    // Attached together, so that the results for one level lead to one request for the next.
    const results = await Promise.allSettled(
      nodes.map(async (node, index) => this.#loadLoops(node, await pages[index])),
    );
    let firstError: PolyError | undefined;
    results.forEach((result, index) => {
      const node = nodes[index] as OrgNode;
      if (result.status === 'fulfilled') {
        this.#attach(node, result.value);
      } else {
        firstError ??= toPolyError(result.reason);
        this.#setState(node, 'failed');
      }
    });
    this.events.onChange();
    if (firstError && !this.signal.aborted) this.events.onError(firstError);
  }

  #setState(node: OrgNode, state: BranchState['state']): void {
    if (node.branch) node.branch.state = state;
    if (state === 'failed') this.failures.add(node);
    else this.failures.delete(node);
  }

  /** Loops are loaded along with the first top-level page. One member of each joins the top level. */
  async #loadLoops(node: OrgNode, page: EntryPage = { entries: [] }): Promise<EntryPage> {
    const isFirstTopLevelPage = node.isRoot && !node.branch?.next;
    if (!isFirstTopLevelPage) return page;
    const ids = (await this.source.loopIds?.(page.entries.length > 0)) ?? [];
    for (const id of ids) await this.locate(id);
    return page;
  }

  #attach(parent: OrgNode, { entries, next }: EntryPage): void {
    const { branch } = parent;
    if (!branch) return;
    entries.forEach((entry, index) => {
      if (!entry.id) this.hierarchy.addProblem('missing-id', String(index + 1));
      const child = this.#childFor(parent, entry);
      if (!child) return;
      if (branch.paged.has(child)) this.hierarchy.addProblem('repeated-id', entry.id);
      branch.paged.add(child);
    });
    parent.children = [...branch.paged, ...parent.children.filter((child) => !branch.paged.has(child))];
    parent.branch = next && { ...branch, state: 'partial', next };
  }

  /** Undefined for an entry that already has its place elsewhere. */
  #childFor(parent: OrgNode, entry: OrgEntry): OrgNode | undefined {
    const { hierarchy } = this;
    const known = hierarchy.find(entry.id);
    if (known?.parent === parent) return known;
    if (known) {
      const above = [parent, ...parent.ancestors()];
      const loop = above.slice(0, above.indexOf(known) + 1);
      for (const member of loop) hierarchy.addProblem('loop', member.entry.id);
      if (!loop.length) hierarchy.addProblem('repeated-id', entry.id);
      return undefined;
    }
    const node = this.#create(entry);
    node.parent = parent;
    if (parent.isRoot && !meansNoParent(entry.parentId)) this.#markOrphan(node);
    return node;
  }
}
