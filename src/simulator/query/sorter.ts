import { compareKeys, type SortKey } from './values.js';

export const MAX_ROWS_PER_PAGE = 5000;

export interface SortOrder<Item> {
  key(item: Item): SortKey;
  descending: boolean;
}

/** A partial sort: keeps the first `limit` of the items added, without sorting them all. */
export class PartialSorter<Item> {
  /** How many items were added. */
  total = 0;
  private kept: { item: Item; keys: SortKey[] }[] = [];
  /** The keys of the last item kept. An item at or past them cannot be among the first. */
  private cutOff?: SortKey[];

  /** `after` leaves out the items up to and including those keys. */
  constructor(
    private readonly orderings: readonly SortOrder<Item>[],
    private readonly limit: number,
    private readonly after?: SortKey[],
  ) {}

  add(item: Item): void {
    this.total++;
    if (this.cutOff && this.compare(item, this.cutOff) >= 0) return;
    if (this.after && this.compare(item, this.after) <= 0) return;
    this.kept.push({ item, keys: this.orderings.map((ordering) => ordering.key(item)) });
    if (this.kept.length >= 2 * this.limit) this.trim();
  }

  items(): Item[] {
    this.trim();
    return this.kept.map(({ item }) => item);
  }

  private compare(item: Item, keys: SortKey[]): number {
    for (let index = 0; index < keys.length; index++) {
      const ordering = this.orderings[index] as SortOrder<Item>;
      const order = compareKeys(ordering.key(item), keys[index] ?? null);
      if (order) return ordering.descending ? -order : order;
    }
    return 0;
  }

  private trim(): void {
    this.kept.sort((a, b) => {
      const index = a.keys.findIndex((key, at) => key !== b.keys[at]);
      const order = compareKeys(a.keys[index] ?? null, b.keys[index] ?? null);
      return this.orderings[index]?.descending ? -order : order;
    });
    this.kept = this.kept.slice(0, this.limit);
    this.cutOff = this.kept[this.limit - 1]?.keys;
  }
}
