import type { OrgChartItem } from '../types.js';
import { Hierarchy } from './hierarchy.js';
import type { RowReader } from './items.js';
import { OrgNode } from './node.js';
import { NO_PARENT, ParentIndex } from './parent-index.js';

/** The hierarchy of a complete list of rows. Nodes are created on demand, so a long list paints sooner. */
export class RowHierarchy extends Hierarchy {
  readonly #index: ParentIndex;
  readonly #nodes = new Map([[NO_PARENT, this.root]]);

  constructor(
    private readonly rows: RowReader,
    rowNumbers?: readonly number[],
  ) {
    super();
    this.#index = new ParentIndex(rows, (kind, id) => this.addProblem(kind, id), rowNumbers);
    this.root.children = this.#childrenOf(NO_PARENT);
  }

  override find(id: string): OrgNode | undefined {
    const index = this.#index.indexOf(id);
    return index === undefined ? undefined : this.#nodeAt(index);
  }

  #childrenOf(index: number): OrgNode[] {
    return this.#index.childrenOf(index).map((child) => this.#nodeAt(child));
  }

  /** Creates the row's node and its missing ancestors. Not recursive, because a chain may be very long. */
  #nodeAt(index: number): OrgNode {
    const missing: number[] = [];
    let nearest = index;
    while (!this.#nodes.has(nearest)) {
      missing.push(nearest);
      nearest = this.#index.parentOf(nearest);
    }
    let node = this.#nodes.get(nearest) as OrgNode;
    for (const each of missing.reverse()) node = this.#createNode(each, node);
    return node;
  }

  #createNode(index: number, parent: OrgNode): OrgNode {
    const entry = this.rows.entry(this.rows.list[index] as OrgChartItem);
    const node = new OrgNode(entry, () => this.#childrenOf(index));
    node.parent = parent;
    node.mark = this.#index.marks.get(index);
    this.#nodes.set(index, node);
    return node;
  }
}
