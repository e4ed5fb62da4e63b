import type { Catalog } from '../catalog.js';
import type { Item } from '../item.js';

/** Fields that share a selection may each name its records by another view or template. These are one field's names. */
export class ItemNames {
  readonly #own = new Map<string, Item>();
  /** Records whose names have been asked for, so that one which cannot be read is not asked for again and again. */
  readonly #asked = new Set<string>();

  constructor(private readonly catalog: () => Catalog | undefined) {}

  remember(items: readonly Item[]): void {
    for (const item of items) if (item.row && !this.#isForeign(item)) this.#own.set(item.id, item);
  }

  apply<T extends Item>(item: T): T {
    const own = this.#isForeign(item) && this.#own.get(item.id);
    return own ? { ...item, ...own, linkRowId: item.linkRowId } : item;
  }

  /** Those of the items that only another field has named. Each is given once. */
  takeMissing(items: readonly Item[]): Item[] {
    const missing = items.filter(
      (item) => this.#isForeign(item) && !this.#own.has(item.id) && !this.#asked.has(item.id),
    );
    for (const { id } of missing) this.#asked.add(id);
    return missing;
  }

  #isForeign({ namedBy }: Item): boolean {
    const catalog = this.catalog();
    return !!namedBy && !!catalog && namedBy !== catalog.namingKey;
  }
}
