/**
 * Reuses the elements of boxes that leave the view for those that enter it, because filling a card costs much less
 * than creating one. A box that stays keeps its element.
 */
export class Recycler {
  /** For each box's key, the key of its element in Lit's `repeat`. */
  #elementKeys = new Map<number, number>();
  #nextElementKey = 0;
  #activeKey: number | undefined;

  assign(boxKeys: readonly number[], activeKey: number | undefined): ReadonlyMap<number, number> {
    const previous = this.#elementKeys;
    const visible = new Set(boxKeys);
    // The focus must move from one element to another, or a screen reader would not notice. So the element that had
    // it is not reused, and the box that takes it gets a new one.
    const free = [...previous]
      .filter(([boxKey]) => !visible.has(boxKey) && boxKey !== this.#activeKey)
      .map(([, elementKey]) => elementKey);
    this.#elementKeys = new Map();
    for (const boxKey of boxKeys) {
      let elementKey = previous.get(boxKey);
      if (boxKey !== activeKey) elementKey ??= free.shift();
      this.#elementKeys.set(boxKey, elementKey ?? this.#createElementKey());
    }
    this.#activeKey = activeKey;
    return this.#elementKeys;
  }

  #createElementKey(): number {
    this.#nextElementKey++;
    return this.#nextElementKey;
  }
}
