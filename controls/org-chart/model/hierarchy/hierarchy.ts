import type { OrgChartProblem, OrgChartProblemKind } from '../types.js';
import { OrgNode, type OrgEntry, type ReadonlyNode } from './node.js';

const ROOT: OrgEntry = {
  id: '',
  parentId: '',
  name: '',
  title: '',
  photo: '',
  status: '',
  dottedIds: [],
  row: {},
};

/** A hierarchy as layouts and views see it. */
export interface ReadonlyHierarchy {
  readonly root: ReadonlyNode;
  find(id: string): ReadonlyNode | undefined;
}

/** The nodes known so far, always a tree under one hidden root, and what was wrong with the data. */
export class Hierarchy implements ReadonlyHierarchy {
  readonly root = new OrgNode(ROOT);
  readonly #byId = new Map<string, OrgNode>();
  readonly #problems = new Map<OrgChartProblemKind, Set<string>>();
  #problemList: readonly OrgChartProblem[] | undefined;

  constructor() {
    this.root.expanded = true;
  }

  /** The same list until a new problem is added. */
  get problems(): readonly OrgChartProblem[] {
    this.#problemList ??= [...this.#problems].map(([kind, ids]) => ({ kind, ids: [...ids] }));
    return this.#problemList;
  }

  addProblem(kind: OrgChartProblemKind, id: string): void {
    const ids = this.#problems.get(kind) ?? new Set();
    if (!ids.has(id)) this.#problemList = undefined;
    ids.add(id);
    this.#problems.set(kind, ids);
  }

  find(id: string): OrgNode | undefined {
    return this.#byId.get(id);
  }

  /** Creates and indexes a node. The caller attaches it. */
  create(entry: OrgEntry): OrgNode {
    const node = new OrgNode(entry);
    if (entry.id) this.#byId.set(entry.id, node);
    if (entry.id && !entry.name) this.addProblem('missing-name', entry.id);
    return node;
  }
}

/** Whether a parent id that no row has stands for "nobody". Database exports write NULL as text. */
export function meansNoParent(parentId: string): boolean {
  return /^(0+([.,]0+)?|null|)$/i.test(parentId);
}
