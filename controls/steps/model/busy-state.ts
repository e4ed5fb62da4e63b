/** What a move is waiting for. A check can be aborted; a write always runs to its end. */
export class BusyState {
  #writing = false;
  #check?: AbortController;

  constructor(private readonly onChange: () => void) {}

  get busy(): boolean {
    return this.#writing || !!this.#check;
  }

  async write(work: Promise<unknown>): Promise<void> {
    this.#writing = true;
    this.onChange();
    try {
      await work;
    } finally {
      this.#writing = false;
      this.onChange();
    }
  }

  /** Resolves to `'aborted'` as soon as the check is aborted, even if `run` never settles. */
  async check<T>(run: (signal: AbortSignal) => Promise<T>): Promise<T | 'aborted'> {
    const controller = new AbortController();
    this.#check = controller;
    const { signal } = controller;
    const aborted = new Promise<'aborted'>((resolve) =>
      signal.addEventListener('abort', () => resolve('aborted')),
    );
    this.onChange();
    try {
      const result = await Promise.race([aborted, run(signal)]);
      return signal.aborted ? 'aborted' : result;
    } finally {
      if (this.#check === controller) this.#check = undefined;
      this.onChange();
    }
  }

  abortCheck(): void {
    this.#check?.abort();
    this.#check = undefined;
    this.onChange();
  }
}
