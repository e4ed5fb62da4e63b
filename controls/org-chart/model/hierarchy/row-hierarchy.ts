import type { OrgChartItem } from '../types.js';
import type { Rows } from './items.js';
import { Hierarchy } from './hierarchy.js';
import { Links, TOP } from './parent-index.js';
import { OrgNode, type ReportLister } from './node.js';

/** The hierarchy of rows that are all here. A row gets its node when something first asks for it. */
export class RowHierarchy extends Hierarchy implements ReportLister {
  readonly #links: Links;
  readonly #nodes: (OrgNode | undefined)[];

  constructor(
    private readonly rows: Rows,
    rowNumbers?: readonly number[],
  ) {
    super();
    this.#links = new Links(rows, (kind, id) => this.note(kind, id), rowNumbers);
    this.#nodes = new Array<OrgNode | undefined>(rows.list.length);
    this.root.children = this.reportsOf(TOP);
  }

  override find(id: string): OrgNode | undefined {
    const index = this.#links.ids.get(id);
    return index < 0 ? undefined : this.#nodeAt(index);
  }

  reportsOf(index: number): OrgNode[] {
    return this.#links.reportsOf(index).map((report) => this.#nodeAt(report));
  }

  /** Makes the row's node, and first those of its ancestors that have none. */
  #nodeAt(index: number): OrgNode {
    const { parents, marks } = this.#links;
    const missing: number[] = [];
    let at = index;
    for (; at !== TOP && !this.#nodes[at]; at = parents[at] as number) missing.push(at);
    let node = this.#nodes[at] ?? this.root;
    for (const each of missing.reverse()) {
      const parent = node;
      node = this.#nodes[each] = new OrgNode(
        this.rows.entry(this.rows.list[each] as OrgChartItem),
        this,
        each,
      );
      node.parent = parent;
      node.mark = marks.get(each);
    }
    return node;
  }
}
