/** Makes a read once for all the loads that ask for it under the same key. */
export type SharedRead = <T>(key: string, read: () => Promise<T>) => Promise<T>;

export const readUnshared: SharedRead = (_key, read) => read();

export type JobKind = 'load' | 'write';

/** One write, or several loads in parallel. */
interface Turn {
  readonly start: Promise<unknown>;
  end: Promise<unknown>;
  /** What the loads have asked for. A write has none. */
  readonly reads?: Map<string, Promise<unknown>>;
}

/** Runs the loads and writes of one record's selection in order, whichever field they come from. */
export class RecordQueue {
  #lastTurn?: Turn;

  run(kind: JobKind, job: (share: SharedRead) => Promise<void>): Promise<void> {
    const turn = this.#turnFor(kind);
    this.#lastTurn = turn;
    const share: SharedRead = <T>(key: string, read: () => Promise<T>) => {
      const answer = (turn.reads?.get(key) as Promise<T> | undefined) ?? read();
      turn.reads?.set(key, answer);
      return answer;
    };
    const done = turn.start.then(() => job(share));
    const end: Promise<void> = Promise.allSettled([turn.end, done]).then(() => {
      if (this.#lastTurn?.end === end) this.#lastTurn = undefined;
    });
    turn.end = end;
    return done;
  }

  /** A load joins other loads until one of them has asked for something, so that no answer is older than its load. */
  #turnFor(kind: JobKind): Turn {
    const last = this.#lastTurn;
    if (kind === 'load' && last?.reads?.size === 0) return last;
    const start = last?.end ?? Promise.resolve();
    return { start, end: start, reads: kind === 'load' ? new Map() : undefined };
  }
}
