import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import type { Item } from '../../../../src/records/item.js';

/** `find` is a paste, a select all or a text `value`. `typed` is an Enter that came before its search's answer. */
export type TaskKind = 'find' | 'create' | 'typed';

/** What to say while it runs. For an Enter the list says so. */
export function taskLabel(kind: TaskKind): Phrase | undefined {
  return { find: m.LookupFinding(), create: m.LookupCreating(), typed: undefined }[kind];
}

/** Picks that the user has asked for, whose records are not known yet. */
export interface PickTask {
  readonly kind: TaskKind;
  /** Resolves to the records that it found, selected before or not. Never rejects. */
  readonly done: Promise<readonly Item[]>;
  readonly abort: AbortController;
  failed: boolean;
  /** Set once a save waits for it, after which it cannot be cancelled. */
  isAwaited: boolean;
}

interface ShownNotice {
  readonly phrase: Phrase;
  readonly shownAt: number;
}

/** How long a notice must have shown, to count as read. */
const READING_MS = 3000;

/** The tasks that are running on one record. */
export class PickTasks {
  readonly #running = new Set<PickTask>();
  #notices: readonly ShownNotice[] = [];

  /** `onChange` is called when one starts or ends. */
  constructor(private readonly onChange: () => void) {}

  get running(): PickTask[] {
    return [...this.#running];
  }

  get isBusy(): boolean {
    return this.#running.size > 0;
  }

  /** The job resolves to what it found, or to undefined if it failed. */
  run(kind: TaskKind, job: (signal: AbortSignal) => Promise<readonly Item[] | undefined>): Promise<unknown> {
    const abort = new AbortController();
    const done = Promise.resolve()
      .then(() => job(abort.signal))
      .then((found) => {
        task.failed = !found;
        return found ?? [];
      })
      .finally(() => {
        this.#running.delete(task);
        this.onChange();
      });
    const task: PickTask = { kind, done, abort, isAwaited: false, failed: false };
    this.#running.add(task);
    this.onChange();
    return done;
  }

  /** All, or those of one kind. */
  cancel(kind?: TaskKind): void {
    for (const task of this.#running)
      if (!task.isAwaited && (!kind || task.kind === kind)) task.abort.abort();
  }

  /** Notes that the field has begun to show a task's notice. */
  onNoticeShown(phrase: Phrase): void {
    this.#notices = [...this.#unreadNotices, { phrase, shownAt: performance.now() }];
  }

  /** Takes out the notices that the user has had no time to read. */
  takeUnreadNotices(): Phrase[] {
    const unread = this.#unreadNotices;
    this.#notices = [];
    return unread.map(({ phrase }) => phrase);
  }

  get #unreadNotices(): ShownNotice[] {
    return this.#notices.filter(({ shownAt }) => performance.now() - shownAt < READING_MS);
  }
}

/** Resolves to what the tasks found. */
export async function awaitPickTasks(tasks: readonly PickTask[]): Promise<Item[]> {
  for (const task of tasks) task.isAwaited = true;
  const found = await Promise.all(tasks.map(({ done }) => done));
  return found.flat();
}
