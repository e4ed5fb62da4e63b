/** Something that the app does a little later, unless it is called off. */
export class Timer {
  #id?: ReturnType<typeof setTimeout>;

  constructor(private readonly action: () => void) {}

  get isSet(): boolean {
    return this.#id !== undefined;
  }

  /** One that is set already keeps its time. */
  set(milliseconds: number): void {
    this.#id ??= setTimeout(() => this.flush(), milliseconds);
  }

  /** Does it now, if it is set. */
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
