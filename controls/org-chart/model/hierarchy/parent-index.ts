import type { OrgChartItem, OrgChartProblemKind } from '../types.js';
import { asId } from './columns.js';
import type { Rows } from './items.js';
import { meansTop } from './hierarchy.js';
import { IdIndex } from './id-index.js';
import type { Mark } from './node.js';

export const TOP = -1;
/** The parent of a row that is not drawn, because it was merely pasted twice. */
const LEFT_OUT = -2;

/** The digits of a whole number that a spreadsheet has formatted, as in 007, 7.0 or 1,007. Otherwise blank. */
function plainNumber(id: string): string {
  const [, digits = ''] = /^(\d{1,3}(?:[,.'\s]\d{3})+|\d+)(?:[.,]00?)?$/.exec(id.normalize('NFKC')) ?? [];
  return digits.replace(/\D/g, '').replace(/^0+(?=.)/, '');
}

type Note = (kind: OrgChartProblemKind, id: string) => void;

/**
 * Links rows of any quality into a tree, in time linear in their number.
 * It works on row indexes in flat arrays, because an object for each of 100,000 rows is what would delay the first paint.
 */
export class Links {
  readonly ids: IdIndex;
  readonly parents: Int32Array;
  readonly marks = new Map<number, Mark>();
  /** Each row's first report and next sibling, plus one. The tops' list starts at index 0, and row r's at r + 1. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;

  constructor(
    private readonly rows: Rows,
    private readonly note: Note,
    private readonly rowNumbers?: readonly number[],
  ) {
    const count = rows.list.length;
    this.ids = new IdIndex(count);
    this.parents = new Int32Array(count);
    this.#first = new Int32Array(count + 1);
    this.#next = new Int32Array(count);
    this.#indexIds();
    this.#placeUnlinked(this.#findParents());
    this.#cutLoops();
    this.#listReports();
  }

  /** In the order of the rows. */
  reportsOf(parent: number): number[] {
    const reports: number[] = [];
    for (let at = this.#first[parent + 1]; at; at = this.#next[at - 1]) reports.push(at - 1);
    return reports;
  }

  #row(index: number): OrgChartItem {
    return this.rows.list[index] as OrgChartItem;
  }

  #indexIds(): void {
    const { rows, ids, parents } = this;
    for (let index = 0; index < parents.length; index++) {
      const row = this.#row(index);
      const id = rows.id(row);
      const keeper = id ? ids.claim(id, index) : index;
      if (!id) this.note('missing-id', String(this.rowNumbers?.[index] ?? index + 1));
      if (keeper !== index) this.#repeat(index, this.#row(keeper));
      if (id && !rows.name(row)) this.note('missing-name', id);
    }
  }

  /** The first row to have an id keeps it. */
  #repeat(index: number, twin: OrgChartItem): void {
    const { rows } = this;
    const row = this.#row(index);
    this.note('repeated-id', rows.id(row));
    if (rows.name(row) === rows.name(twin) && rows.parentId(row) === rows.parentId(twin))
      this.parents[index] = LEFT_OUT;
    else this.marks.set(index, 'repeated-id');
  }

  /** Gives the rows that found no parent but themselves, and whether any other did. */
  #findParents(): { unlinked: number[]; usesIds: boolean } {
    const { rows, ids, parents } = this;
    const unlinked: number[] = [];
    let usesIds = false;
    let previous: unknown;
    let parent = TOP;
    for (let index = 0; index < parents.length; index++) {
      if (parents[index] === LEFT_OUT) continue;
      // Reports of one manager often follow each other, and then need only one look-up.
      const written = rows.parentAsWritten(this.#row(index));
      if (written !== previous) parent = ids.get(asId((previous = written)));
      parents[index] = parent;
      if (parent === TOP || parent === index) unlinked.push(index);
      else usesIds = true;
    }
    return { unlinked, usesIds };
  }

  /** The rows by some other spelling than their ids. One that two rows share finds neither. */
  #indexBy(spell: (row: OrgChartItem) => string): Map<string, number> {
    const found = new Map<string, number>();
    this.rows.list.forEach((row, index) => {
      const text = spell(row);
      if (text && this.parents[index] !== LEFT_OUT) found.set(text, found.has(text) ? TOP : index);
    });
    return found;
  }

  #placeUnlinked({ unlinked, usesIds }: { unlinked: readonly number[]; usesIds: boolean }): void {
    const { rows, parents } = this;
    let byNumber: Map<string, number> | undefined;
    let byName: Map<string, number> | undefined;
    const findLoosely = (parentId: string): number | undefined => {
      const number = plainNumber(parentId);
      if (number) return (byNumber ??= this.#indexBy((row) => plainNumber(rows.id(row)))).get(number);
      // Lists kept by hand often name the manager instead of giving an id.
      if (usesIds) return undefined;
      return (byName ??= this.#indexBy((row) => rows.name(row).toLowerCase())).get(parentId.toLowerCase());
    };
    const tops: string[] = [];
    for (const index of unlinked) {
      const row = this.#row(index);
      const [id, parentId] = [rows.id(row), rows.parentId(row)];
      if (meansTop(parentId)) {
        parents[index] = TOP;
        if (id) tops.push(id);
      } else if (parents[index] === TOP) {
        parents[index] = findLoosely(parentId) ?? TOP;
        if (parents[index] !== TOP) continue;
        this.marks.set(index, 'unknown-parent');
        this.note('unknown-parent', id || rows.name(row) || parentId);
      }
    }
    if (tops.length > 1) for (const id of tops) this.note('several-tops', id);
  }

  /** Climbs from each row once. A climb that meets its own trail has found a loop. */
  #cutLoops(): void {
    const { parents } = this;
    const climbOf = new Int32Array(parents.length);
    for (let climb = 1; climb <= parents.length; climb++) {
      let at = climb - 1;
      for (; at >= 0 && !climbOf[at]; at = parents[at] as number) climbOf[at] = climb;
      if (at >= 0 && climbOf[at] === climb) this.#cutLoop(at);
    }
  }

  /** The loop's first row becomes a top. */
  #cutLoop(start: number): void {
    let [top, at] = [start, start];
    do {
      this.note('loop', this.rows.id(this.#row(at)));
      top = Math.min(top, at);
      at = this.parents[at] as number;
    } while (at !== start);
    this.parents[top] = TOP;
    this.marks.set(top, 'loop');
  }

  #listReports(): void {
    const [parents, first, next] = [this.parents, this.#first, this.#next];
    for (let index = parents.length; index--;) {
      const list = (parents[index] as number) + 1;
      if (list < 0) continue;
      next[index] = first[list] as number;
      first[list] = index + 1;
    }
  }
}
