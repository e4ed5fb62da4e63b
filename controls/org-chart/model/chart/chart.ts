import type { Branches } from '../hierarchy/branches.js';
import type { Hierarchy } from '../hierarchy/hierarchy.js';
import { walk, type OrgNode } from '../hierarchy/node.js';
import { searchNodes, type Match } from '../hierarchy/search.js';
import { wayUp, type FocusView } from '../layout/focus.js';
import type { OrgChartLayout } from '../types.js';

const MANAGERS_SHOWN = 2;

/** One data set and what the user has done with it. New data gets a new chart, so nothing of the old stays. */
export class Chart {
  /** The node that the page or the user chose. */
  chosen: OrgNode | undefined;
  /** Grows with every change that calls for a new layout. */
  version = 0;
  #above = MANAGERS_SHOWN;
  #unfolded = new Set<OrgNode>();
  /** How many levels show before the user expands any. */
  #depth = 0;
  #initialDepth: number | undefined;
  #depthApplied = false;

  constructor(
    readonly hierarchy: Hierarchy,
    private readonly onChange: () => void,
    /** Nothing when all the rows are here. */
    readonly branches?: Branches,
  ) {}

  /** With nothing chosen, the only top is the focus, and several tops stand side by side. */
  get focusView(): FocusView {
    const { root } = this.hierarchy;
    const onlyTop = root.children.length === 1 && !root.branch ? root.children[0] : undefined;
    return { focus: this.chosen ?? onlyTop ?? root, above: this.#above, unfolded: this.#unfolded };
  }

  changed(): void {
    this.version++;
    this.onChange();
  }

  /** Makes a node the focus, and expands the path to it. */
  choose(node: OrgNode | undefined): void {
    this.chosen = node;
    this.#above = MANAGERS_SHOWN;
    this.#unfolded = new Set();
    for (const ancestor of node?.ancestors() ?? []) ancestor.expanded = true;
    this.changed();
  }

  /** Shows one more manager and keeps all that shows below. False if no manager is left. */
  showLevelAbove(): boolean {
    if (wayUp(this.focusView) !== 'level') return false;
    this.#above++;
    this.changed();
    return true;
  }

  /** A new initial depth starts the expanding afresh. */
  setDepth(depth: number): void {
    if (depth === this.#initialDepth) return;
    if (this.#initialDepth !== undefined) {
      walk(this.hierarchy.root, (node) => {
        if (!node.isRoot) node.expanded = undefined;
        return true;
      });
      this.choose(this.chosen);
    }
    this.#depth = this.#initialDepth = depth;
    this.#depthApplied = false;
  }

  setExpanded(node: OrgNode, expanded: boolean): void {
    node.expanded = expanded;
    this.changed();
  }

  setAllExpanded(expanded: boolean): void {
    walk(this.hierarchy.root, (node) => {
      node.expanded = expanded || node.isRoot;
      return true;
    });
    this.#depth = expanded ? Infinity : 1;
    this.changed();
  }

  /** Shows the rest of a node's reports, loading another page if all the loaded ones show. */
  async showMore(node: OrgNode, shown: number): Promise<void> {
    this.#unfolded.add(node);
    this.changed();
    if (shown >= node.children.length || node.branch?.state === 'failed') await this.branches?.loadMore(node);
  }

  async find(id: string): Promise<OrgNode | undefined> {
    return this.hierarchy.find(id) ?? this.branches?.locate(id);
  }

  /** Whether a search is a request, and so should wait for a pause in the typing. */
  get searchesRemotely(): boolean {
    return !!this.branches?.loader.search;
  }

  async search(text: string, most: number, signal: AbortSignal): Promise<Match[]> {
    const entries = await this.branches?.loader.search?.(text, most, signal);
    return entries?.map((entry) => ({ entry })) ?? searchNodes(this.hierarchy.root, text, most);
  }

  /** Expands the nodes within the initial depth, also those that have only just been loaded. */
  applyDepth(): void {
    if (this.#depthApplied && !this.branches) return;
    this.#depthApplied = true;
    let level = this.hierarchy.root.children;
    for (let depth = 1; depth < this.#depth && level.length; depth++) {
      for (const node of level) node.expanded ??= true;
      level = level.flatMap((node) => (node.expanded ? node.children : []));
    }
  }

  /** The nodes whose reports a layout would show, but which have not been asked for yet. */
  wanted(layout: OrgChartLayout): OrgNode[] {
    if (!this.branches) return [];
    let open: OrgNode[] = [];
    if (layout === 'focus') {
      const { focus } = this.focusView;
      open = focus.branch?.state === 'unloaded' ? [focus] : [...focus.children];
    } else {
      this.applyDepth();
      walk(this.hierarchy.root, (node) => node.isOpen && open.push(node) > 0);
    }
    return open.filter((node) => node.branch?.state === 'unloaded');
  }
}
