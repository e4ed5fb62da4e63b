import type { OrgChartProblem, OrgChartProblemKind } from '../types.js';
import { OrgNode, type Entry } from './node.js';

const ROOT: Entry = {
  id: '',
  parentId: '',
  name: '',
  title: '',
  photo: '',
  status: '',
  dottedIds: [],
  row: {},
};

/** The nodes known so far, always a tree under one unseen root, and what was wrong with the data. */
export class Hierarchy {
  readonly root = new OrgNode(ROOT);
  readonly #byId = new Map<string, OrgNode>();
  readonly #problems = new Map<OrgChartProblemKind, Set<string>>();
  #listed: readonly OrgChartProblem[] | undefined;

  constructor() {
    this.root.expanded = true;
  }

  /** The same list until a new problem is noted. */
  get problems(): readonly OrgChartProblem[] {
    return (this.#listed ??= [...this.#problems].map(([kind, ids]) => ({ kind, ids: [...ids] })));
  }

  note(kind: OrgChartProblemKind, id: string): void {
    const ids = this.#problems.get(kind) ?? new Set();
    if (!ids.has(id)) this.#listed = undefined;
    this.#problems.set(kind, ids.add(id));
  }

  find(id: string): OrgNode | undefined {
    return this.#byId.get(id);
  }

  /** A node for an id that has none. It is not attached yet. */
  create(entry: Entry): OrgNode {
    const node = new OrgNode(entry);
    if (entry.id) this.#byId.set(entry.id, node);
    if (entry.id && !entry.name) this.note('missing-name', entry.id);
    return node;
  }
}

/** Whether a parent id that no row has stands for "nobody". Database exports write NULL as text. */
export function meansTop(parentId: string): boolean {
  return /^(0+([.,]0+)?|null|)$/i.test(parentId);
}
