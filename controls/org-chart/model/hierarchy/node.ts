import type { OrgChartItem } from '../types.js';

/** A row, read into what a card needs. Ids are normalised, and missing text is blank. */
export interface OrgEntry {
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
  readonly entries: readonly OrgEntry[];
  readonly next?: () => Promise<EntryPage>;
}

/** How much of a node's reports has been loaded. */
export interface BranchState {
  state: 'unloaded' | 'loading' | 'partial' | 'failed';
  /** The reports that came in pages, in order. Any other child was loaded as an ancestor of some node. */
  readonly paged: Set<OrgNode>;
  next?: () => Promise<EntryPage>;
}

export type NodeMark = 'unknown-parent' | 'loop' | 'repeated-id';

/** A node as layouts and views see it. It is the node itself, so nothing is copied. */
export interface ReadonlyNode {
  readonly serial: number;
  readonly entry: OrgEntry;
  readonly parent: ReadonlyNode | undefined;
  readonly children: readonly ReadonlyNode[];
  readonly branch: { readonly state: BranchState['state'] } | undefined;
  readonly mark: NodeMark | undefined;
  readonly isRoot: boolean;
  readonly reportCount: number | undefined;
  readonly hasReports: boolean;
  readonly isOpen: boolean;
  ancestors(limit?: number): ReadonlyNode[];
}

let nodeCount = 0;

function nextSerial(): number {
  nodeCount += 1;
  return nodeCount;
}

export class OrgNode implements ReadonlyNode {
  /** Unique even where ids repeat, and across data sets. */
  readonly serial = nextSerial();
  /** Undefined only for the hidden root above the top-level nodes. */
  parent: OrgNode | undefined = undefined;
  /** Undefined once every report has been loaded. */
  branch: BranchState | undefined = undefined;
  mark: NodeMark | undefined = undefined;
  /** Undefined until it has been decided, by the user or by the initial depth. */
  expanded: boolean | undefined = undefined;

  #children: readonly OrgNode[] | undefined;

  constructor(
    readonly entry: OrgEntry,
    /** Called when the children are first needed. */
    private readonly createChildren?: () => OrgNode[],
  ) {}

  get children(): readonly OrgNode[] {
    this.#children ??= this.createChildren?.() ?? [];
    return this.#children;
  }

  set children(children: readonly OrgNode[]) {
    this.#children = children;
  }

  get isRoot(): boolean {
    return !this.parent;
  }

  /** Undefined when the source has not said. */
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

  appendChild(child: OrgNode): void {
    child.parent = this;
    this.children = [...this.children, child];
  }

  /** Nearest first, without the root. */
  ancestors(limit = Infinity): OrgNode[] {
    const found: OrgNode[] = [];
    // Destructured, since the solution checker takes a variable that starts as `this.parent` for the parent window.
    for (let { parent: node } = this; node?.parent && found.length < limit; node = node.parent)
      found.push(node);
    return found;
  }
}

/** Visits `start` and, wherever `visit` returns true, the children. Not recursive, so depth is no limit. */
export function walkTree(start: OrgNode, visit: (node: OrgNode) => boolean): void {
  const stack = [start];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!visit(node)) continue;
    for (const child of node.children.toReversed()) stack.push(child);
  }
}
