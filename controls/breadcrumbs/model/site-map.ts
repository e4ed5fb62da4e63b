import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { excerpt } from '../../../src/settings.js';
import type { Crumb, TrailState } from './crumb.js';
import type { CrumbList } from './items.js';

export interface SiteMapOptions {
  readonly history: boolean;
  /** Set when children are listed: the title of a crumb to put above several top items. */
  readonly home?: string;
}

/** The id of the Home crumb, which is also what a blank `current` reads as. */
const HOME_ID = '';

/** The items as a tree, and the trails through it. */
export class SiteMap {
  /** The current item while `current` is blank. */
  readonly start: Crumb | undefined;
  /** Whether the items are the trail itself. */
  readonly isPlainList: boolean;
  readonly #byId: Map<string, Crumb>;
  readonly #children = new Map<string | undefined, Crumb[]>();
  readonly #errors: readonly PolyError[];

  constructor(
    { byId, errors }: CrumbList,
    private readonly options: SiteMapOptions,
  ) {
    const crumbs = [...byId.values()];
    const topLevel = crumbs.filter(({ parentId }) => parentId === undefined);
    this.isPlainList = !options.history && topLevel.length === crumbs.length;
    this.#byId = new Map(byId);
    if (options.home !== undefined && topLevel.length > 1 && !this.isPlainList) {
      this.#byId.set(HOME_ID, { id: HOME_ID, title: options.home });
      for (const top of topLevel) this.#byId.set(top.id, { ...top, parentId: HOME_ID });
    }
    for (const crumb of this.#byId.values()) {
      const siblings = this.#children.get(crumb.parentId) ?? [];
      siblings.push(crumb);
      this.#children.set(crumb.parentId, siblings);
    }
    this.start = this.isPlainList ? crumbs.at(-1) : (this.#children.get(undefined)?.[0] ?? crumbs[0]);
    this.#errors = options.home === undefined ? errors : [...errors, ...this.#checkReachable()];
  }

  has(id = HOME_ID): boolean {
    return this.#byId.has(id);
  }

  childrenOf({ id }: Crumb): readonly Crumb[] {
    return this.#children.get(id) ?? [];
  }

  getState(currentId: string | undefined, visited: readonly string[]): TrailState {
    const current = currentId === undefined ? this.start : this.#byId.get(currentId);
    const errors = [...this.#errors];
    // With no items yet, `current` may simply have come first.
    if (!current && this.start)
      errors.push(new PolyError('data', m.BreadcrumbsUnknownCurrent({ id: excerpt(currentId ?? '') })));

    const end = current ?? this.start;
    let trail = this.options.history ? visited.flatMap((id) => this.#byId.get(id) ?? []) : [];
    if (end && !trail.length) trail = this.isPlainList ? this.#upTo(end) : this.#ancestry(end, errors);
    const last = trail.at(-1);
    return { trail, current, children: last ? this.childrenOf(last) : [], errors };
  }

  #upTo(end: Crumb): Crumb[] {
    const all = [...this.#byId.values()];
    return all.slice(0, all.indexOf(end) + 1);
  }

  /** From the top down to `end`. At a loop or an unknown parent it starts there, and adds an error. */
  #ancestry(end: Crumb, errors: PolyError[]): Crumb[] {
    const path = new Set([end]);
    for (let crumb = end; crumb.parentId !== undefined;) {
      const parent = this.#byId.get(crumb.parentId);
      if (!parent || path.has(parent)) {
        const id = excerpt(crumb.id);
        const parentId = excerpt(crumb.parentId);
        const cause = parent
          ? m.BreadcrumbsLoop({ id: parentId })
          : m.BreadcrumbsUnknownParent({ id, parentId });
        errors.push(new PolyError('data', cause));
        break;
      }
      path.add(parent);
      crumb = parent;
    }
    return [...path].reverse();
  }

  /** An error for the first item that cannot be reached from the top level, if there is one. */
  #checkReachable(): PolyError[] {
    const reached = new Set(this.#children.get(undefined));
    // A Set's iterator also visits what is added meanwhile.
    for (const crumb of reached) for (const child of this.childrenOf(crumb)) reached.add(child);
    const unreachable = [...this.#byId.values()].find((crumb) => !reached.has(crumb));
    const errors: PolyError[] = [];
    if (unreachable) this.#ancestry(unreachable, errors);
    return errors;
  }
}
