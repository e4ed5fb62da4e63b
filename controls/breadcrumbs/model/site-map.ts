import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { excerpt } from '../../../src/settings.js';
import type { Crumb, Position } from './crumb.js';
import type { Items } from './items.js';

export interface SiteMapOptions {
  readonly history: boolean;
  /** Given when children are listed: the title of a crumb to put above several top items. */
  readonly home?: string;
}

/** The id of that crumb, which is also what a blank `current` reads as. */
const HOME_ID = '';

/** The items as a tree, and the trails through it. */
export class SiteMap {
  /** Where the user is while `current` is blank. */
  readonly start: Crumb | undefined;
  /** Whether the items are the trail itself. */
  readonly isPlainList: boolean;
  readonly #byId: Map<string, Crumb>;
  readonly #children = new Map<string | undefined, Crumb[]>();
  readonly #problems: readonly PolyError[];

  constructor(
    { byId, problems }: Items,
    private readonly options: SiteMapOptions,
  ) {
    const given = [...byId.values()];
    const tops = given.filter(({ parentId }) => parentId === undefined);
    this.isPlainList = !options.history && tops.length === given.length;
    this.#byId = new Map(byId);
    if (options.home !== undefined && tops.length > 1 && !this.isPlainList) {
      this.#byId.set(HOME_ID, { id: HOME_ID, title: options.home });
      for (const top of tops) this.#byId.set(top.id, { ...top, parentId: HOME_ID });
    }
    for (const crumb of this.#byId.values()) {
      const siblings = this.#children.get(crumb.parentId) ?? [];
      siblings.push(crumb);
      this.#children.set(crumb.parentId, siblings);
    }
    this.start = this.isPlainList ? given.at(-1) : (this.#children.get(undefined)?.[0] ?? given[0]);
    this.#problems = options.home === undefined ? problems : [...problems, ...this.#unreachable()];
  }

  has(id = HOME_ID): boolean {
    return this.#byId.has(id);
  }

  childrenOf({ id }: Crumb): readonly Crumb[] {
    return this.#children.get(id) ?? [];
  }

  locate(currentId: string | undefined, visited: readonly string[]): Position {
    const current = currentId === undefined ? this.start : this.#byId.get(currentId);
    const problems = [...this.#problems];
    // With no items yet, `current` may simply have come first.
    if (!current && this.start)
      problems.push(new PolyError('data', m.BreadcrumbsUnknownCurrent({ id: excerpt(currentId ?? '') })));

    const end = current ?? this.start;
    let trail = this.options.history ? visited.flatMap((id) => this.#byId.get(id) ?? []) : [];
    if (end && !trail.length) trail = this.isPlainList ? this.#upTo(end) : this.#ancestry(end, problems);
    const last = trail.at(-1);
    return { trail, current, children: last ? this.childrenOf(last) : [], problems };
  }

  #upTo(end: Crumb): Crumb[] {
    const all = [...this.#byId.values()];
    return all.slice(0, all.indexOf(end) + 1);
  }

  /** From the top down to `end`, or from as high as its parents can be followed. */
  #ancestry(end: Crumb, problems: PolyError[]): Crumb[] {
    const climbed = new Set([end]);
    for (let crumb = end; crumb.parentId !== undefined;) {
      const parent = this.#byId.get(crumb.parentId);
      if (!parent || climbed.has(parent)) {
        const [id, parentId] = [excerpt(crumb.id), excerpt(crumb.parentId)];
        const cause = parent
          ? m.BreadcrumbsLoop({ id: parentId })
          : m.BreadcrumbsUnknownParent({ id, parentId });
        problems.push(new PolyError('data', cause));
        break;
      }
      climbed.add(parent);
      crumb = parent;
    }
    return [...climbed].reverse();
  }

  /** Why some item can never be drilled down to, if that is so. */
  #unreachable(): PolyError[] {
    const reached = new Set(this.#children.get(undefined));
    for (const crumb of reached) for (const child of this.childrenOf(crumb)) reached.add(child);
    const lost = [...this.#byId.values()].find((crumb) => !reached.has(crumb));
    const problems: PolyError[] = [];
    if (lost) this.#ancestry(lost, problems);
    return problems;
  }
}
