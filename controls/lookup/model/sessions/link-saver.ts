import { BATCH_SIZE } from '../../../../src/data/gateway.js';
import type { Write } from '../../../../src/data/requests.js';
import type { Values } from '../../../../src/data/values.js';
import { PolyError, toPolyError, withPhrase, type ErrorCode } from '../../../../src/errors.js';
import { writeLinks, type LinkResult } from '../../../../src/links/write-links.js';
import type { ColumnItems } from '../columns/column-content.js';
import type { OutputColumnWriter } from '../columns/output-column-writer.js';
import { describeFailures, groupFailures, recordMissingError } from '../selection/error-messages.js';
import type { Change, FailedChange } from '../selection/record-state.js';
import type { ResolvedBinding } from './binding.js';
import type { LinkLoader } from './link-loader.js';
import type { SessionContext } from './session-context.js';

const OUTAGE_CODES: readonly ErrorCode[] = ['network', 'timeout', 'unavailable', 'throttled', 'unauthorized'];

/** When a whole batch fails like this, the batches behind it would too. */
function isOutage(results: readonly LinkResult<Change>[]): boolean {
  return results.every(({ error }) => error && OUTAGE_CODES.includes(error.code));
}

function recordUpdate({ strategy }: ResolvedBinding, id: string, values: Values): Write {
  return { kind: 'update', entitySet: strategy.source.entitySet, id, values };
}

/** Writes a session's queued changes in order, and then corrects its saved output columns. */
export class LinkSaver {
  /** Settles with the latest write. */
  runningWrite?: Promise<void>;
  /** How many changes have been written since the session last had none to write. */
  writtenCount = 0;

  constructor(
    private readonly session: SessionContext,
    private readonly loader: LinkLoader,
  ) {}

  /** Writes what is queued when its turn comes, which is never within this call. */
  flush(): Promise<void> {
    const { session } = this;
    const job = async (): Promise<void> => {
      await this.#nameNewPicks();
      if (session.recordId) await this.#write(session.recordId);
      if (this.runningWrite === done) this.runningWrite = undefined;
      if (!session.selection.writeCount) this.writtenCount = 0;
    };
    const done: Promise<void> = session.membership.enqueue('write', job).finally(() => session.changed());
    for (const { owner } of session.membership.all) void owner.track(done);
    this.runningWrite = done;
    return done;
  }

  /** A peer has written links, so a `text-column` that it does not have is now out of date. */
  onPeerWrote(peerWriter: OutputColumnWriter): void {
    const { columns, membership } = this.session;
    if (columns.form || !columns.all.length) return;
    if (columns.writer === peerWriter && membership.peers.every((peer) => !peer.columns.form)) return;
    columns.writer.needsCheck = true;
    void this.flush();
  }

  async #nameNewPicks(): Promise<void> {
    const { session } = this;
    const picks = session.selection.namelessPicks;
    if (!picks.length) return;
    try {
      const missing = await this.loader.loadNames(await session.binding.resolve(), picks);
      this.#publishResults(session.selection.failPicks(missing, recordMissingError()));
    } catch (thrown) {
      this.#publishResults(session.selection.failPicks(picks, toPolyError(thrown)));
    }
  }

  async #write(recordId: string): Promise<void> {
    const { selection, columns, binding, membership } = this.session;
    const { writer } = columns;
    const isCheckDue = writer.needsCheck && !writer.error;
    if (!selection.writeCount && !isCheckDue) return;
    const resolved = await binding.resolve().catch(toPolyError);
    if (resolved instanceof PolyError) return this.#failQueued(resolved);
    // Text made without the links would drop names, so nothing is written until they are read.
    if (resolved.textColumn && !this.loader.hasLoaded) {
      const error = await this.loader.reread(resolved, recordId);
      if (error) return this.#failQueued(error);
    }

    const hasChanges = selection.writeCount > 0;
    let batch = selection.takeQueued(BATCH_SIZE);
    while (batch.length) {
      await this.#send(resolved, recordId, batch);
      batch = selection.takeQueued(BATCH_SIZE);
    }
    if (hasChanges) for (const peer of membership.peers) peer.onPeerWrote(writer);
    if (!columns.all.length) return writer.cancelCheck();

    // The columns were filled with no knowledge of failures, or of other users' links.
    const neededCheck = writer.needsCheck;
    const readError = await this.loader.reread(resolved, recordId);
    // If the form has saved during that read, it has queued a check of its own.
    if (!neededCheck) return;
    // Changes that came during that read may be ones that the form will never save.
    if (selection.writeCount && columns.areOnForm) {
      void this.flush();
      return;
    }
    await this.#correctColumns(resolved, recordId, readError);
    if (writer.error) this.session.owner.report(writer.error);
  }

  async #send(resolved: ResolvedBinding, recordId: string, changes: readonly Change[]): Promise<void> {
    const { selection, columns, binding } = this.session;
    // `text-column` goes in the same request as the links.
    const textItems = resolved.textColumn && this.#savedItems(changes);
    const textWrite =
      textItems && recordUpdate(resolved, recordId, columns.writer.values(columns.all, textItems));
    const { gateway } = binding.service;
    const { results, extraWrite } = await writeLinks(
      gateway,
      resolved.strategy,
      recordId,
      changes,
      textWrite,
    );
    if (textItems) columns.writer.onValuesSent(columns.all, textItems, extraWrite);
    else if (!columns.form && columns.all.length) columns.writer.needsCheck = true;
    this.writtenCount += changes.length;
    this.#publishResults(selection.settle(results));
    const error = results[0]?.error;
    if (error && isOutage(results) && changes.length === BATCH_SIZE) this.#failQueued(error);
  }

  /** With a `readError` the links could not be read again, so the selection may lack other users' changes. */
  async #correctColumns(resolved: ResolvedBinding, recordId: string, readError?: PolyError): Promise<void> {
    const { columns, binding } = this.session;
    if (readError && columns.areOnForm) return columns.writer.fail(columns.all, readError);
    await columns.writer.correctSaved(columns.all, this.#savedItems(), (values) =>
      binding.service.gateway.write(recordUpdate(resolved, recordId, values)),
    );
  }

  #failQueued(error: PolyError): void {
    const { selection } = this.session;
    const results = selection.takeQueued(Infinity).map((change) => ({ change, error }));
    this.#publishResults(selection.settle(results));
  }

  /** Shows the selection as it now stands, and reports its new failures. */
  #publishResults(failures: readonly FailedChange[]): void {
    const { session } = this;
    session.changed();
    for (const failure of failures)
      session.owner.report(withPhrase(failure.error, describeFailures([failure])));
    if (session.isShown) return;
    for (const group of groupFailures(failures)) session.owner.alert(describeFailures(group));
  }

  /** The links as the saved columns take them, once these changes are made. */
  #savedItems(changes: readonly Change[] = []): ColumnItems {
    const { session } = this;
    const { selection } = session;
    const links = session.withOwnNames(selection.linksAfter(changes));
    const text = links.map((item) => ({ ...item, pending: false }));
    // A pick that failed unseen stays in the JSON, from where it is recovered.
    const unseen = session.isShown ? [] : selection.failures.filter(({ wasHeld, link }) => wasHeld && link);
    const picks = session.withOwnNames([
      ...selection.recovered('stored-pick'),
      ...unseen.map(({ item }) => item),
    ]);
    return { text, json: [...text, ...picks.map((item) => ({ ...item, pending: true }))] };
  }
}
