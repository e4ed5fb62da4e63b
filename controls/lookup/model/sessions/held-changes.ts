import type { Values } from '../../../../src/data/values.js';
import type { Item } from '../../../../src/records/item.js';
import type { Change } from '../selection/record-state.js';
import type { LinkSaver } from './link-saver.js';
import { awaitPickTasks, type PickTask } from './pick-tasks.js';
import type { SessionContext } from './session-context.js';

/** The changes of a session that wait for a save: on a new record, or with `save-mode="deferred"`. */
export class HeldChanges {
  /** A deferred field's changes, taken out of the shared selection while the field is off the page. */
  #stashed: readonly Change[] = [];

  constructor(
    private readonly session: SessionContext,
    private readonly saver: LinkSaver,
  ) {}

  /** Writes them, and at most `capacity` picks that failed in an earlier save. True if all is on the server. */
  async save(capacity: number): Promise<boolean> {
    const { session } = this;
    session.columns.writer.error = undefined;
    session.membership.setRetained('job', true);
    this.#unstash();
    const failures = session.selection.failures.filter(({ wasHeld }) => wasHeld);
    const overLimit = new Set(failures.filter(({ link }) => link).slice(Math.max(capacity, 0)));
    session.retry(failures.filter((failure) => !overLimit.has(failure)));
    session.selection.queueHeld();
    session.changed();
    const tasks = this.#sharedTasks;
    if (tasks.length) await this.#queuePicksOf(tasks);
    await this.saver.flush();
    if (tasks.some(({ failed }) => failed)) return false;
    return !session.selection.failures.length && !session.columns.writer.needsCheck;
  }

  /** The values that link the picks, and fill the output columns, in the request that creates the record. */
  async createValues(linkValuesFor: (item: Item) => Values | undefined): Promise<Values> {
    const { session } = this;
    await awaitPickTasks(this.#sharedTasks);
    await this.saver.flush();
    const { strategy } = await session.binding.resolve();
    const { columns, columnItems } = session;
    if (!columnItems.text.length) return {};
    const targets = columnItems.text.map((item) => ({ id: item.id, values: linkValuesFor(item) }));
    return { ...strategy.createValues(targets), ...columns.writer.values(columns.all, columnItems) };
  }

  discardAll(): void {
    this.#stashed = [];
    this.session.selection.takeHeld();
  }

  /** Call before the field leaves the shared selection. An immediate field has no save that would ever write them. */
  onFieldLeaving(): void {
    const { session } = this;
    const { peers } = session.membership;
    const hasOnlyImmediatePeers = peers.length > 0 && !peers.some((peer) => peer.isDeferred);
    if (!session.recordId || !hasOnlyImmediatePeers || session.membership.isRetainedBy('detached')) return;
    this.#stashed = session.selection.takeHeld();
    if (this.#stashed.length) session.changed();
  }

  /** Call once the field has joined the shared selection again. */
  onFieldReturned(): void {
    if (!this.#stashed.length) return;
    this.#unstash();
    this.session.changed();
  }

  get #sharedTasks(): PickTask[] {
    return this.session.membership.all.flatMap(({ tasks }) => tasks.running);
  }

  #unstash(): void {
    for (const { item, link } of this.#stashed) this.session.selection.request(item, link, 'held');
    this.#stashed = [];
  }

  /** Only the records that the tasks found: any other that the user picks meanwhile belongs to the next save. */
  async #queuePicksOf(tasks: readonly PickTask[]): Promise<void> {
    const { session } = this;
    const found = await awaitPickTasks(tasks);
    const picks = found.filter(({ id }) => session.has(id));
    session.selection.queueHeld(picks);
    // The form has saved its columns without these.
    if (picks.length && session.columns.areOnForm) session.columns.writer.requestCheckIfDirty();
  }
}
