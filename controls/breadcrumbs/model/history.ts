/** The places that the user went through to get here, oldest first. */
export class Visits {
  #ids: readonly string[] = [];

  get ids(): readonly string[] {
    return this.#ids;
  }

  /** Coming back to a place forgets everything after it. */
  add(id: string): void {
    const known = this.#ids.indexOf(id);
    this.#ids = known < 0 ? [...this.#ids, id] : this.#ids.slice(0, known + 1);
  }
}
