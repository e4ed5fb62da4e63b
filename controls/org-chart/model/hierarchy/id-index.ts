/** Finds a row by its id. The table is sized once, which makes it several times faster to fill than a growing Map. */
export class IdIndex {
  /**
   * Each row's index plus one, so that 0 marks a free slot. At most half are taken. The bits above hold part of the
   * id's hash, which spares fetching most ids that merely share a slot.
   */
  readonly #slots: Int32Array;
  readonly #mask: number;
  readonly #ids: string[];

  constructor(rows: number) {
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(rows * 2 + 1)));
    this.#mask = this.#slots.length - 1;
    this.#ids = new Array<string>(rows);
  }

  /** -1 if no row has the id. */
  get(id: string): number {
    return ((this.#slots[this.#slotOf(id, hashOf(id))] as number) & this.#mask) - 1;
  }

  /** Gives the row that keeps the id: this one, unless an earlier row has it. */
  claim(id: string, row: number): number {
    const hash = hashOf(id);
    this.#ids[row] = id;
    return ((this.#slots[this.#slotOf(id, hash)] ||= (hash & ~this.#mask) | (row + 1)) & this.#mask) - 1;
  }

  /** The id's slot, or the free one where it would go. */
  #slotOf(id: string, hash: number): number {
    const mask = this.#mask;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const taken = this.#slots[slot] as number;
      if (!taken || (!((taken ^ hash) & ~mask) && this.#ids[(taken & mask) - 1] === id)) return slot;
    }
  }
}

/** FNV-1a. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193);
  return hash;
}
