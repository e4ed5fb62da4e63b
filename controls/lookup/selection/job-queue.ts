/** Makes a read once for all who ask for it under the same name. */
export type ShareRead = <T>(name: string, read: () => Promise<T>) => Promise<T>;

export const unshared: ShareRead = (_name, read) => read();

/** One write, or several loads side by side. */
interface Turn {
  readonly start: Promise<unknown>;
  end: Promise<unknown>;
  /** What the loads have asked for. A write has none. */
  readonly reads?: Map<string, Promise<unknown>>;
}

/** Runs the loads and writes of one selection in order, whichever field they come from. */
export class JobQueue {
  #last?: Turn;

  run(kind: 'load' | 'write', job: (share: ShareRead) => Promise<void>): Promise<void> {
    const turn = (this.#last = this.#turnFor(kind));
    const share: ShareRead = <T>(name: string, read: () => Promise<T>) => {
      const answer = (turn.reads?.get(name) as Promise<T> | undefined) ?? read();
      turn.reads?.set(name, answer);
      return answer;
    };
    const done = turn.start.then(() => job(share));
    const end: Promise<void> = Promise.allSettled([turn.end, done]).then(() => {
      if (this.#last?.end === end) this.#last = undefined;
    });
    turn.end = end;
    return done;
  }

  /** A load joins other loads until one of them has asked for something, so that no answer is older than its load. */
  #turnFor(kind: 'load' | 'write'): Turn {
    const last = this.#last;
    if (kind === 'load' && last?.reads?.size === 0) return last;
    const start = last?.end ?? Promise.resolve();
    return { start, end: start, reads: kind === 'load' ? new Map() : undefined };
  }
}
