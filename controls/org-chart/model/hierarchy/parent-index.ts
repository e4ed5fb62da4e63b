import type { OrgChartItem, OrgChartProblemKind } from '../types.js';
import { meansNoParent } from './hierarchy.js';
import type { RowReader } from './items.js';
import type { NodeMark } from './node.js';

/** The parent index of a top-level row. */
export const NO_PARENT = -1;
/** The parent index of a row that is not drawn, because it is a copy of an earlier one. */
const SKIPPED = -2;

/** The digits of a whole number that a spreadsheet has formatted, as in 007, 7.0 or 1,007. Otherwise blank. */
function plainNumber(id: string): string {
  const [, digits = ''] = /^(\d{1,3}(?:[,.'\s]\d{3})+|\d+)(?:[.,]00?)?$/.exec(id.normalize('NFKC')) ?? [];
  return digits.replace(/\D/g, '').replace(/^0+(?=.)/, '');
}

/**
 * Links rows into a tree in linear time, despite repeated ids, unknown parents and loops.
 * It works on row indexes, so that only the rows that are shown need a node.
 */
export class ParentIndex {
  readonly marks = new Map<number, NodeMark>();
  readonly #indexById = new Map<string, number>();
  readonly #parents: number[];
  readonly #children = new Map<number, number[]>();

  constructor(
    private readonly rows: RowReader,
    private readonly addProblem: (kind: OrgChartProblemKind, id: string) => void,
    private readonly rowNumbers?: readonly number[],
  ) {
    this.#parents = rows.list.map(() => NO_PARENT);
    this.#indexIds();
    const { unlinked, usesIds } = this.#linkByIds();
    this.#placeUnlinked(unlinked, usesIds);
    this.#breakLoops();
    this.#groupChildren();
  }

  indexOf(id: string): number | undefined {
    return this.#indexById.get(id);
  }

  parentOf(index: number): number {
    return this.#parents[index] ?? NO_PARENT;
  }

  /** In the order of the rows. */
  childrenOf(index: number): readonly number[] {
    return this.#children.get(index) ?? [];
  }

  #row(index: number): OrgChartItem {
    return this.rows.list[index] as OrgChartItem;
  }

  /** The first row to have an id keeps it. */
  #indexIds(): void {
    const { rows } = this;
    rows.list.forEach((row, index) => {
      const id = rows.id(row);
      if (!id) {
        this.addProblem('missing-id', String(this.rowNumbers?.[index] ?? index + 1));
        return;
      }
      const first = this.indexOf(id);
      if (first === undefined) this.#indexById.set(id, index);
      else this.#handleRepeatedId(index, this.#row(first));
      if (!rows.name(row)) this.addProblem('missing-name', id);
    });
  }

  #handleRepeatedId(index: number, first: OrgChartItem): void {
    const { rows } = this;
    const row = this.#row(index);
    this.addProblem('repeated-id', rows.id(row));
    const isCopy = rows.name(row) === rows.name(first) && rows.parentId(row) === rows.parentId(first);
    if (isCopy) this.#parents[index] = SKIPPED;
    else this.marks.set(index, 'repeated-id');
  }

  /** Returns the rows that found no parent but themselves, and whether any row found one. */
  #linkByIds(): { unlinked: number[]; usesIds: boolean } {
    const unlinked: number[] = [];
    let usesIds = false;
    this.rows.list.forEach((row, index) => {
      if (this.parentOf(index) === SKIPPED) return;
      const parent = this.indexOf(this.rows.parentId(row)) ?? NO_PARENT;
      this.#parents[index] = parent;
      if (parent === NO_PARENT || parent === index) unlinked.push(index);
      else usesIds = true;
    });
    return { unlinked, usesIds };
  }

  /** Indexes the rows by another key than their ids. A key that two rows share finds neither. */
  #indexBy(keyOf: (row: OrgChartItem) => string): Map<string, number> {
    const found = new Map<string, number>();
    this.rows.list.forEach((row, index) => {
      const key = keyOf(row);
      if (key && this.parentOf(index) !== SKIPPED) found.set(key, found.has(key) ? NO_PARENT : index);
    });
    return found;
  }

  #placeUnlinked(unlinked: readonly number[], usesIds: boolean): void {
    const { rows } = this;
    let byNumber: Map<string, number> | undefined;
    let byName: Map<string, number> | undefined;
    const findByNumberOrName = (parentId: string): number | undefined => {
      const number = plainNumber(parentId);
      if (number) {
        byNumber ??= this.#indexBy((row) => plainNumber(rows.id(row)));
        return byNumber.get(number);
      }
      if (usesIds) return undefined;
      // Lists kept by hand often name the manager instead of giving an id.
      byName ??= this.#indexBy((row) => rows.name(row).toLowerCase());
      return byName.get(parentId.toLowerCase());
    };
    const topLevelIds: string[] = [];
    for (const index of unlinked) {
      const row = this.#row(index);
      const id = rows.id(row);
      const parentId = rows.parentId(row);
      if (meansNoParent(parentId)) {
        this.#parents[index] = NO_PARENT;
        if (id) topLevelIds.push(id);
      } else if (this.parentOf(index) === NO_PARENT) {
        this.#parents[index] = findByNumberOrName(parentId) ?? NO_PARENT;
        if (this.parentOf(index) !== NO_PARENT) continue;
        this.marks.set(index, 'unknown-parent');
        this.addProblem('unknown-parent', id || rows.name(row) || parentId);
      }
    }
    if (topLevelIds.length < 2) return;
    for (const id of topLevelIds) this.addProblem('several-tops', id);
  }

  /** Walks up from each row, visiting every row once. A walk that meets its own path has found a loop. */
  #breakLoops(): void {
    const visitedFrom = new Array<number | undefined>(this.#parents.length);
    for (let start = 0; start < this.#parents.length; start++) {
      let index = start;
      while (index >= 0 && visitedFrom[index] === undefined) {
        visitedFrom[index] = start;
        index = this.parentOf(index);
      }
      if (index >= 0 && visitedFrom[index] === start) this.#breakLoop(index);
    }
  }

  /** Moves the loop's first row to the top level. */
  #breakLoop(member: number): void {
    let first = member;
    let index = member;
    do {
      this.addProblem('loop', this.rows.id(this.#row(index)));
      first = Math.min(first, index);
      index = this.parentOf(index);
    } while (index !== member);
    this.#parents[first] = NO_PARENT;
    this.marks.set(first, 'loop');
  }

  #groupChildren(): void {
    this.#parents.forEach((parent, index) => {
      const siblings = this.#children.get(parent);
      if (siblings) siblings.push(index);
      else this.#children.set(parent, [index]);
    });
  }
}
