import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../item.js';

/** A paste, a select all or a quick create: picks that the user has asked for, whose records are not known yet. */
export interface Task {
  readonly label: Phrase;
  /** Resolves to the records that it found, selected before or not. Never rejects. */
  readonly done: Promise<readonly Item[]>;
  failed: boolean;
  readonly abort: AbortController;
  /** Set once a save waits for it, after which it cannot be called off. */
  isAwaited: boolean;
}

interface ShownRemark {
  readonly phrase: Phrase;
  readonly at: number;
}

/** How long a remark must have shown, to count as read. */
const READING_MS = 3000;

/** The tasks that are under way on one record. */
export class Tasks {
  readonly #running = new Set<Task>();
  #remarks: readonly ShownRemark[] = [];

  /** `changed` is called when one starts or ends. */
  constructor(private readonly changed: () => void) {}

  get all(): Task[] {
    return [...this.#running];
  }

  /** The job resolves to what it found, or to nothing if it failed. */
  run(label: Phrase, job: (signal: AbortSignal) => Promise<readonly Item[] | undefined>): Promise<unknown> {
    const abort = new AbortController();
    const done = Promise.resolve()
      .then(() => job(abort.signal))
      .then((found) => {
        task.failed = !found;
        return found ?? [];
      })
      .finally(() => {
        this.#running.delete(task);
        this.changed();
      });
    const task: Task = { label, done, abort, isAwaited: false, failed: false };
    this.#running.add(task);
    this.changed();
    return done;
  }

  /** Notes that the field has begun to show what a task had to say. */
  noteRemark(phrase: Phrase): void {
    this.#remarks = [...this.#unread, { phrase, at: performance.now() }];
  }

  /** Takes out the remarks that the user has had no time to read. */
  takeUnread(): Phrase[] {
    const unread = this.#unread;
    this.#remarks = [];
    return unread.map(({ phrase }) => phrase);
  }

  get #unread(): ShownRemark[] {
    return this.#remarks.filter(({ at }) => performance.now() - at < READING_MS);
  }

  cancel(): void {
    for (const { abort, isAwaited } of this.#running) if (!isAwaited) abort.abort();
  }
}

/** Resolves to what the tasks found. */
export async function awaitTasks(tasks: readonly Task[]): Promise<Item[]> {
  for (const task of tasks) task.isAwaited = true;
  return (await Promise.all(tasks.map(({ done }) => done))).flat();
}
