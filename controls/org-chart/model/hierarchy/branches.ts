import { toPolyError, type PolyError } from '../../../../src/errors.js';
import { Hierarchy, meansTop } from './hierarchy.js';
import type { Branch, Entry, EntryPage, OrgNode } from './node.js';

/** Where a hierarchy that is loaded bit by bit comes from. */
export interface Loader {
  /** The first page of reports for each parent, in the same order. A blank id asks for the tops. */
  level(parentIds: readonly string[]): Promise<EntryPage>[];
  /** An entry and its ancestors, nearest first, at least up to one that `isKnown`. Empty if there is no such entry. */
  ancestry?(id: string, isKnown: (id: string) => boolean): Promise<Entry[]>;
  search?(text: string, most: number, signal: AbortSignal): Promise<Entry[]>;
  /** An id from each loop, since no top leads to one. */
  loopIds?(hasTops: boolean): Promise<string[]>;
}

export interface BranchEvents {
  changed(): void;
  failed(error: PolyError): void;
}

const unloaded = (): Branch => ({ state: 'unloaded', paged: new Set() });

/** Follows parents from `id` until the top, a known or missing entry, or a loop. */
export async function climb(
  id: string,
  read: (id: string) => Promise<Entry | undefined>,
  isKnown: (id: string) => boolean,
): Promise<Entry[]> {
  const path = new Map<string, Entry>();
  for (let next = id; next && !path.has(next) && !isKnown(next);) {
    const entry = await read(next);
    if (!entry) break;
    path.set(next, entry);
    next = entry.parentId;
  }
  return [...path.values()];
}

/** Grows a hierarchy from a loader, and keeps it a tree whatever the loader answers. */
export class Branches {
  readonly hierarchy = new Hierarchy();
  /** The nodes whose latest load failed. */
  readonly failures = new Set<OrgNode>();

  constructor(
    readonly loader: Loader,
    private readonly events: BranchEvents,
  ) {
    this.hierarchy.root.branch = unloaded();
  }

  /** Loads the first page under each node, as one level. A failure stays on its branch. */
  async load(nodes: readonly OrgNode[]): Promise<void> {
    const pages = this.loader.level(nodes.map((node) => node.entry.id));
    await this.#receive(nodes, pages);
  }

  /** Loads the next page, or tries again what failed. */
  async loadMore(node: OrgNode): Promise<void> {
    const { branch } = node;
    if (!branch || branch.state === 'loading') return;
    await (branch.next ? this.#receive([node], [branch.next()]) : this.load([node]));
  }

  /** Tries again all that failed, the first pages as one level. */
  async retry(): Promise<void> {
    const failed = [...this.failures];
    const later = failed.filter((node) => node.branch?.next);
    await Promise.all([
      this.load(failed.filter((node) => !node.branch?.next)),
      ...later.map((node) => this.loadMore(node)),
    ]);
  }

  /** The node with this id, after loading the path to it and nothing beside that path. */
  async locate(id: string): Promise<OrgNode | undefined> {
    const { hierarchy } = this;
    if (hierarchy.find(id)) return hierarchy.find(id);
    const path = (await this.loader.ancestry?.(id, (other) => !!hierarchy.find(other))) ?? [];
    for (const entry of path.toReversed()) {
      if (hierarchy.find(entry.id)) continue;
      const parent = hierarchy.find(entry.parentId);
      const node = this.#create(entry);
      if (parent) parent.adopt(node);
      else this.#adoptAsTop(node, path);
    }
    this.events.changed();
    return hierarchy.find(id);
  }

  #adoptAsTop(node: OrgNode, path: readonly Entry[]): void {
    const { hierarchy } = this;
    hierarchy.root.adopt(node);
    const loopStart = path.findIndex((entry) => entry.id === node.entry.parentId);
    if (loopStart >= 0) {
      node.mark = 'loop';
      for (const entry of path.slice(loopStart)) hierarchy.note('loop', entry.id);
    } else if (!meansTop(node.entry.parentId)) this.#noteOrphan(node);
  }

  /** Marks a node that stands at the top only because its parent is not there. */
  #noteOrphan(node: OrgNode): void {
    node.mark = 'unknown-parent';
    this.hierarchy.note('unknown-parent', node.entry.id || node.entry.name);
  }

  #create(entry: Entry): OrgNode {
    const node = this.hierarchy.create(entry);
    if (entry.id && entry.childCount !== 0) node.branch = unloaded();
    return node;
  }

  async #receive(nodes: readonly OrgNode[], pages: readonly Promise<EntryPage>[]): Promise<void> {
    for (const node of nodes) this.#setState(node, 'loading');
    this.events.changed();
    // Attached together, so that the answers for one level lead to one request for the next.
    const answers = await Promise.allSettled(
      nodes.map(async (node, index) => this.#enterLoops(node, await pages[index])),
    );
    let failure: PolyError | undefined;
    answers.forEach((answer, index) => {
      const node = nodes[index] as OrgNode;
      if (answer.status === 'fulfilled') return this.#attach(node, answer.value);
      failure ??= toPolyError(answer.reason);
      this.#setState(node, 'failed');
    });
    this.events.changed();
    if (failure) this.events.failed(failure);
  }

  #setState(node: OrgNode, state: Branch['state']): void {
    if (node.branch) node.branch.state = state;
    if (state === 'failed') this.failures.add(node);
    else this.failures.delete(node);
  }

  /** With the first page of tops come the loops, each cut so that it has a top too. */
  async #enterLoops(node: OrgNode, page: EntryPage = { entries: [] }): Promise<EntryPage> {
    const first = node.isRoot && !node.branch?.next;
    const ids = (first && (await this.loader.loopIds?.(page.entries.length > 0))) || [];
    for (const id of ids) await this.locate(id);
    return page;
  }

  #attach(parent: OrgNode, { entries, next }: EntryPage): void {
    const { branch } = parent;
    if (!branch) return;
    entries.forEach((entry, index) => {
      if (!entry.id) this.hierarchy.note('missing-id', String(index + 1));
      const child = this.#childFor(parent, entry);
      if (child && branch.paged.has(child)) this.hierarchy.note('repeated-id', entry.id);
      if (child) branch.paged.add(child);
    });
    parent.children = [...branch.paged, ...parent.children.filter((child) => !branch.paged.has(child))];
    parent.branch = next && { ...branch, state: 'partial', next };
  }

  /** Nothing for an entry that already has its place elsewhere. */
  #childFor(parent: OrgNode, entry: Entry): OrgNode | undefined {
    const { hierarchy } = this;
    const known = hierarchy.find(entry.id);
    if (known?.parent === parent) return known;
    if (known) {
      const above = [parent, ...parent.ancestors()];
      const loop = above.slice(0, above.indexOf(known) + 1);
      for (const member of loop) hierarchy.note('loop', member.entry.id);
      if (!loop.length) hierarchy.note('repeated-id', entry.id);
      return undefined;
    }
    const node = this.#create(entry);
    node.parent = parent;
    if (parent.isRoot && !meansTop(entry.parentId)) this.#noteOrphan(node);
    return node;
  }
}
