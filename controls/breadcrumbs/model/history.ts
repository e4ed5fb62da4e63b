/** The ids that the user has visited, oldest first. */
export class NavigationHistory {
  #ids: readonly string[] = [];

  get ids(): readonly string[] {
    return this.#ids;
  }

  /** Returning to an id drops everything after it. */
  add(id: string): void {
    const index = this.#ids.indexOf(id);
    this.#ids = index < 0 ? [...this.#ids, id] : this.#ids.slice(0, index + 1);
  }
}
