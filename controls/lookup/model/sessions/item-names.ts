import type { Item } from '../../../../src/records/item.js';

/** Fields that share a selection may each name its records by another view or template. These are one field's names. */
export class ItemNames {
  readonly #own = new Map<string, Item>();
  /** Records whose names have been requested, so that one which cannot be read is not requested again and again. */
  readonly #requested = new Set<string>();

  /** `namingKey` is that of the field's `ItemMapper`, once it has one. */
  constructor(private readonly namingKey: () => string | undefined) {}

  remember(items: readonly Item[]): void {
    for (const item of items) if (item.row && !this.#isNamedByPeer(item)) this.#own.set(item.id, item);
  }

  apply<T extends Item>(item: T): T {
    const own = this.#isNamedByPeer(item) ? this.#own.get(item.id) : undefined;
    return own ? { ...item, ...own, linkRowId: item.linkRowId } : item;
  }

  /** Those of the items that only another field has named. Each is returned once. */
  takeMissing(items: readonly Item[]): Item[] {
    const missing = items.filter(
      (item) => this.#isNamedByPeer(item) && !this.#own.has(item.id) && !this.#requested.has(item.id),
    );
    for (const { id } of missing) this.#requested.add(id);
    return missing;
  }

  #isNamedByPeer(item: Item): boolean {
    const ownKey = this.namingKey();
    return !!item.namingKey && !!ownKey && item.namingKey !== ownKey;
  }
}
