/** A delayed action that can be cancelled or run early. */
export class Timer {
  #id?: ReturnType<typeof setTimeout>;

  constructor(private readonly action: () => void) {}

  get isSet(): boolean {
    return this.#id !== undefined;
  }

  /** Does nothing if the timer is already set. */
  set(milliseconds: number): void {
    this.#id ??= setTimeout(() => this.flush(), milliseconds);
  }

  /** Runs the action now, if the timer is set. */
  flush(): void {
    if (!this.isSet) return;
    this.clear();
    this.action();
  }

  clear(): void {
    clearTimeout(this.#id);
    this.#id = undefined;
  }
}
