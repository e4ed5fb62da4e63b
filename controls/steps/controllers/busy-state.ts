import type { ReactiveControllerHost } from 'lit';

/** What a move is waiting for. A check can be called off; a write has to be seen through. */
export class Pending {
  #writing = false;
  #checking?: AbortController;

  constructor(private readonly host: ReactiveControllerHost) {}

  get busy(): boolean {
    return this.#writing || !!this.#checking;
  }

  async write(work: Promise<unknown>): Promise<void> {
    this.#writing = true;
    this.host.requestUpdate();
    try {
      await work;
    } finally {
      this.#writing = false;
      this.host.requestUpdate();
    }
  }

  /** Gives nothing as soon as the check is called off, whether or not it ever answers. */
  async check<T>(run: (signal: AbortSignal) => Promise<T>): Promise<{ answer: T } | undefined> {
    const control = (this.#checking = new AbortController());
    const { signal } = control;
    const calledOff = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    this.host.requestUpdate();
    try {
      const outcome = await Promise.race([calledOff, run(signal).then((answer) => ({ answer }))]);
      return signal.aborted ? undefined : outcome;
    } finally {
      if (this.#checking === control) this.#checking = undefined;
      this.host.requestUpdate();
    }
  }

  stopChecking(): void {
    this.#checking?.abort();
    this.#checking = undefined;
    this.host.requestUpdate();
  }
}
