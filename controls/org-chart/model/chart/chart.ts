import type { OptionSource } from '../../../../src/combobox/option-source.js';
import type { BranchLoader } from '../hierarchy/branch-loader.js';
import type { Hierarchy } from '../hierarchy/hierarchy.js';
import { walkTree, type OrgNode, type ReadonlyNode } from '../hierarchy/node.js';
import { nextAbove, type FocusView } from '../layout/focus.js';
import type { OrgChartLayout } from '../types.js';
import type { ChartCommand } from './commands.js';
import { matchSource, type MatchOption } from './match-source.js';
import type { ChartState } from './state.js';

const DEFAULT_MANAGERS_SHOWN = 2;

/** A chart hands out its own nodes, under a read-only type. */
function writable(node: ReadonlyNode): OrgNode {
  return node as OrgNode;
}

/** One data set and what the user has done with it. New data gets a new chart, so nothing of the old stays. */
export class Chart implements ChartState {
  /** The node that the page or the user selected. */
  selected: OrgNode | undefined;
  /** Incremented by every change that needs a new layout. */
  version = 0;
  #above = DEFAULT_MANAGERS_SHOWN;
  #showingAll = new Set<OrgNode>();
  /** How many levels show before the user expands any. */
  #depth = 0;
  #initialDepth: number | undefined;
  #depthApplied = false;

  constructor(
    readonly hierarchy: Hierarchy,
    private readonly onChange: () => void,
    /** Undefined when all the rows are already loaded. */
    readonly branches?: BranchLoader,
  ) {}

  /** With nothing selected, a single top-level node is the focus, and several stand side by side. */
  get focusView(): FocusView {
    const { root } = this.hierarchy;
    const onlyTopNode = root.children.length === 1 && !root.branch ? root.children[0] : undefined;
    return { focus: this.selected ?? onlyTopNode ?? root, above: this.#above, showingAll: this.#showingAll };
  }

  get matches(): OptionSource<MatchOption> {
    return matchSource(this.hierarchy, this.branches?.source);
  }

  /** Carries out a view's command. Returns a promise only for one that may load. */
  execute(command: ChartCommand): Promise<void> | undefined {
    switch (command.type) {
      case 'select':
        this.select(writable(command.node));
        break;
      case 'reveal':
        this.reveal(command.node && writable(command.node));
        break;
      case 'set-expanded':
        this.setExpanded(writable(command.node), command.expanded);
        break;
      case 'expand-reports':
        this.expand(writable(command.node).children);
        break;
      case 'show-level-above':
        this.showLevelAbove();
        break;
      case 'show-more':
        return this.showMore(writable(command.node), command.shown);
    }
    return undefined;
  }

  markChanged(): void {
    this.version++;
    this.onChange();
  }

  /** Makes a node the focus, and expands the path to it. */
  select(node: OrgNode | undefined): void {
    this.selected = node;
    this.#above = DEFAULT_MANAGERS_SHOWN;
    this.#showingAll = new Set();
    for (const ancestor of node?.ancestors() ?? []) ancestor.expanded = true;
    this.markChanged();
  }

  /** Selects a node, and expands it too. */
  reveal(node: OrgNode | undefined): void {
    if (node) node.expanded = true;
    this.select(node);
  }

  /** Shows one more manager, if there is one, and keeps all that shows below. */
  showLevelAbove(): void {
    if (nextAbove(this.focusView) !== 'manager') return;
    this.#above++;
    this.markChanged();
  }

  /** A new initial depth resets what is expanded. */
  setInitialDepth(depth: number): void {
    if (depth === this.#initialDepth) return;
    if (this.#initialDepth !== undefined) {
      walkTree(this.hierarchy.root, (node) => {
        if (!node.isRoot) node.expanded = undefined;
        return true;
      });
      this.select(this.selected);
    }
    this.#initialDepth = depth;
    this.#depth = depth;
    this.#depthApplied = false;
  }

  setExpanded(node: OrgNode, expanded: boolean): void {
    node.expanded = expanded;
    this.markChanged();
  }

  expand(nodes: readonly OrgNode[]): void {
    for (const node of nodes) node.expanded = true;
    this.markChanged();
  }

  setAllExpanded(expanded: boolean): void {
    walkTree(this.hierarchy.root, (node) => {
      node.expanded = expanded || node.isRoot;
      return true;
    });
    this.#depth = expanded ? Infinity : 1;
    this.markChanged();
  }

  /** Shows the rest of a node's reports, loading another page if all the loaded ones show. */
  async showMore(node: OrgNode, shown: number): Promise<void> {
    this.#showingAll.add(node);
    this.markChanged();
    if (shown >= node.children.length || node.branch?.state === 'failed') await this.branches?.loadMore(node);
  }

  async find(id: string): Promise<OrgNode | undefined> {
    return this.hierarchy.find(id) ?? this.branches?.locate(id);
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
  nodesToLoad(layout: OrgChartLayout): OrgNode[] {
    if (!this.branches) return [];
    let open: OrgNode[] = [];
    if (layout === 'focus') {
      const focus = writable(this.focusView.focus);
      open = focus.branch?.state === 'unloaded' ? [focus] : [...focus.children];
    } else {
      walkTree(this.hierarchy.root, (node) => {
        if (node.isOpen) open.push(node);
        return node.isOpen;
      });
    }
    return open.filter((node) => node.branch?.state === 'unloaded');
  }
}
