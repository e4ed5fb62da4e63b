import { BATCH_SIZE } from '../../../src/dataverse/client.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import type { Resolved } from '../binding.js';
import { applyChanges } from '../links/apply-changes.js';
import type { ColumnWriter } from './column-writer.js';
import type { ColumnItems } from './columns.js';
import { describeFailures, failureError, groupFailures } from './failure-text.js';
import { isOutage, missingRecord } from './faults.js';
import type { LinkSession } from './link-session.js';
import type { Change, FailedChange } from './selection.js';
import type { SessionOwner } from './session.js';

/** Writes a session's changes in order, and then has its saved columns checked. */
export class LinkSaver {
  /** Settles with the latest write. */
  flushing?: Promise<void>;
  /** How many changes have been written since the session was last at rest. */
  written = 0;

  constructor(
    private readonly session: LinkSession,
    private readonly owner: SessionOwner,
  ) {}

  flush(): Promise<void> {
    const { session } = this;
    const writing = session.membership.enqueue('write', async () => {
      await this.#nameNewPicks();
      if (session.recordId) await this.#write(session.recordId);
      if (this.flushing === flushing) this.flushing = undefined;
      if (!session.selection.writing) this.written = 0;
    });
    const flushing: Promise<void> = writing.finally(() => session.changed());
    for (const { saver } of session.membership.all) void saver.owner.track(flushing);
    return (this.flushing = flushing);
  }

  async #nameNewPicks(): Promise<void> {
    const { session } = this;
    const picks = session.selection.namelessPicks;
    if (!picks.length) return;
    try {
      const missing = await session.loader.name(await session.binding.resolve(), picks);
      this.#fail(session.selection.refuse(missing, missingRecord()));
    } catch (thrown) {
      this.#fail(session.selection.refuse(picks, toPolyError(thrown)));
    }
  }

  async #write(recordId: string): Promise<void> {
    const { selection, columns, binding, loader, membership } = this.session;
    const { writer } = columns;
    if (!selection.writing && (!writer.owed || writer.error)) return;
    const resolved = await binding.resolve().catch(toPolyError);
    if (resolved instanceof PolyError) return this.#giveUp(resolved);
    // Text made without the links would drop names, so nothing is written until they are read.
    const unread = resolved.textColumn && !loader.hasLinks && (await loader.reread(resolved, recordId));
    if (unread) return this.#giveUp(unread);

    const hasChanges = selection.writing > 0;
    for (let changes; (changes = selection.take(BATCH_SIZE)).length;)
      await this.#send(resolved, recordId, changes);
    if (hasChanges) for (const other of membership.others) other.saver.#othersWrote(writer);
    if (!columns.all.length) return writer.giveUp();
    // The columns were filled with no knowledge of refusals, or of other users' links.
    const wasOwed = writer.owed;
    const readError = await loader.reread(resolved, recordId);
    // A save of the form during that read has queued a check of its own.
    if (!wasOwed) return;
    // Changes that came during that read may be ones that the form will never save.
    if (selection.writing && columns.areOnForm) return void this.flush();
    await columns.mend(resolved, recordId, this.#savedItems(), readError);
    if (writer.error) this.owner.report(writer.error);
  }

  async #send(resolved: Resolved, recordId: string, changes: readonly Change[]): Promise<void> {
    const { selection, columns, binding } = this.session;
    const items = resolved.textColumn && this.#savedItems(changes);
    const along = items && columns.writeAlong(resolved, recordId, items);
    const applied = await applyChanges(binding.client, resolved.strategy, recordId, changes, along);
    columns.afterBatch(items, applied.along);
    this.written += changes.length;
    this.#fail(selection.settle(applied.outcomes));
    const error = applied.outcomes[0]?.error;
    if (error && isOutage(applied.outcomes) && changes.length === BATCH_SIZE) this.#giveUp(error);
  }

  #giveUp(error: PolyError): void {
    const { selection } = this.session;
    this.#fail(selection.settle(selection.take(Infinity).map((change) => ({ change, error }))));
  }

  #fail(failures: readonly FailedChange[]): void {
    this.session.changed();
    for (const failure of failures) this.owner.report(failureError(failure));
    if (this.session.isShown) return;
    for (const group of groupFailures(failures)) this.owner.alert(describeFailures(group));
  }

  /** Another field has written links, and has seen to its own columns. */
  #othersWrote(writer: ColumnWriter): void {
    const { columns, membership } = this.session;
    if (columns.form || !columns.all.length) return;
    if (columns.writer === writer && membership.others.every((other) => !other.columns.form)) return;
    columns.writer.owed = true;
    void this.flush();
  }

  /** The links as the saved columns take them, once these changes are made. */
  #savedItems(changes: readonly Change[] = []): ColumnItems {
    const { session } = this;
    const { selection } = session;
    const text = session.named(selection.linksAfter(changes)).map((item) => ({ ...item, pending: false }));
    // A pick that failed unseen stays in the JSON, from where it is offered again.
    const failed = session.isShown ? [] : selection.failures.filter(({ waited, link }) => waited && link);
    const offers = session.named([...selection.unsaved('pending'), ...failed.map(({ item }) => item)]);
    return { text, json: [...text, ...offers.map((item) => ({ ...item, pending: true }))] };
  }
}
