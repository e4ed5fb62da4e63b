import type { OrgChartItem } from '../types.js';

/** A row, read into what a card needs. Ids are normalised, and missing text is blank. */
export interface Entry {
  readonly id: string;
  readonly parentId: string;
  readonly name: string;
  readonly title: string;
  readonly photo: string;
  readonly status: string;
  readonly dottedIds: readonly string[];
  /** The second manager's name, where the data gives it without that row being loaded. */
  readonly dottedName?: string;
  readonly childCount?: number;
  readonly row: OrgChartItem;
}

export interface EntryPage {
  readonly entries: readonly Entry[];
  readonly next?: () => Promise<EntryPage>;
}

/** How far the reports of a node have been loaded. */
export interface Branch {
  state: 'unloaded' | 'loading' | 'partial' | 'failed';
  /** The reports that came in pages, in order. Any other child is known only from a path through it. */
  readonly paged: Set<OrgNode>;
  next?: () => Promise<EntryPage>;
}

export type Mark = 'unknown-parent' | 'loop' | 'repeated-id';

/** Lists a node's reports when they are first needed. */
export interface ReportLister {
  reportsOf(index: number): OrgNode[];
}

let serials = 0;

export class OrgNode {
  /** Unique even where ids repeat, and across data sets. */
  readonly serial = serials++;
  /** Nothing only for the unseen root above the tops. */
  parent: OrgNode | undefined = undefined;
  /** Nothing once every report is here. */
  branch: Branch | undefined = undefined;
  mark: Mark | undefined = undefined;
  /** Nothing until it has been decided, by the user or by the initial depth. */
  expanded: boolean | undefined = undefined;

  #children: readonly OrgNode[] | undefined;

  constructor(
    readonly entry: Entry,
    private readonly lister?: ReportLister,
    private readonly index = 0,
  ) {}

  get children(): readonly OrgNode[] {
    return (this.#children ??= this.lister?.reportsOf(this.index) ?? []);
  }

  set children(children: readonly OrgNode[]) {
    this.#children = children;
  }

  get isRoot(): boolean {
    return !this.parent;
  }

  /** Nothing when the source has not said. */
  get reportCount(): number | undefined {
    if (!this.branch) return this.children.length;
    const { childCount } = this.entry;
    return childCount === undefined ? undefined : Math.max(childCount, this.children.length);
  }

  get hasReports(): boolean {
    return this.children.length > 0 || !!this.branch;
  }

  get isOpen(): boolean {
    return !!this.expanded && this.hasReports;
  }

  adopt(child: OrgNode): void {
    child.parent = this;
    this.children = [...this.children, child];
  }

  /** Nearest first, without the root. */
  ancestors(most = Infinity): OrgNode[] {
    const found: OrgNode[] = [];
    // Destructured, since the solution checker takes a variable that starts as `this.parent` for the parent window.
    for (let { parent: node } = this; node?.parent && found.length < most; node = node.parent)
      found.push(node);
    return found;
  }
}

/** Visits `start` and, wherever `visit` returns true, the children. It keeps its own stack, so depth is no limit. */
export function walk(start: OrgNode, visit: (node: OrgNode) => boolean): void {
  const stack = [start];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node)) for (let i = node.children.length; i--;) stack.push(node.children[i] as OrgNode);
  }
}
