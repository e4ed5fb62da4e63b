import type { RecordEvent } from '../../../../src/host/form-record.js';
import type { LinkLoader } from './link-loader.js';
import type { LinkSaver } from './link-saver.js';
import type { SessionContext } from './session-context.js';

/** What the form's events make its session do. */
export interface FormSyncActions {
  /** The new record now exists. */
  setRecordId(id: string): void;
  /** Writes the held changes. */
  save(): void;
}

/** Keeps a session and the host's form in step: fills the form's columns, and responds to its saves and reloads. */
export class FormSync {
  /** The form's columns are left alone until the links have been read, or the user has edited them. */
  mayFill = false;

  constructor(
    private readonly session: SessionContext,
    private readonly loader: LinkLoader,
    private readonly saver: LinkSaver,
    private readonly actions: FormSyncActions,
  ) {}

  /** Puts the selection into those of the form's columns that need it. */
  fill(): void {
    const { session } = this;
    const { form, writer } = session.columns;
    if (!form?.columns.length || !session.linksKnown || !this.mayFill) return;
    const needsRefill = form.columns.some(({ refill, value }) => refill && !value);
    if (!writer.isFormDirty && !needsRefill) return;
    const neededCheck = writer.needsCheck;
    const contents = writer.takeFormContents(form, session.columnItems, !!this.loader.loading);
    if (contents.size) form.write(contents);
    if (writer.needsCheck && !neededCheck) void this.saver.flush();
  }

  onRecordEvent(event: RecordEvent): void {
    const { session } = this;
    const id = session.formRecord?.id;
    if (event === 'unloaded' || !id) return session.owner.changed();
    if (session.recordId) this.loader.load();
    else this.actions.setRecordId(id);
    const { columns } = session;
    if (columns.awaitFormSave) columns.writer.onFormSaved();
    // Once the control is destroyed, the form keeps its last output. If that is still right, later saves need no check.
    const isFormCurrent = session.membership.all.every(
      (member) => !member.columns.form && member.columns.detachedFormMatches(member.columnItems),
    );
    if (isFormCurrent) columns.writer.isFormDirty = false;
    if (event === 'saved') this.actions.save();
    else if (columns.writer.needsCheck) void this.saver.flush();
    session.owner.onFormRecordLoaded();
  }

  /** The form may have saved or dropped what it was given, without an event. */
  onPossibleReload(isLikely: boolean): void {
    const { session } = this;
    const { columns } = session;
    // It is likely too if the form holds something else than it was given.
    if (columns.awaitFormSave && (isLikely || !columns.formMatches(session.columnItems)))
      columns.writer.requestCheckIfDirty();
    this.loader.load();
  }

  /** The control has gone, or has moved to another record. Whatever the form fails to save is written to the record. */
  detach(): void {
    const { session } = this;
    const { columns } = session;
    if (!columns.form) return;
    columns.detachForm();
    for (const phrase of session.tasks.takeUnreadNotices()) session.addMissedNotice(phrase);
    if (!columns.awaitFormSave) return;
    const { writer } = columns;
    writer.onFormDetached();
    // Another control on the same columns gives the form the output again.
    const successor = session.membership.peers.find(
      (peer) => peer.columns.form && peer.columns.writer === writer,
    );
    successor?.changed();
    if (session.recordId) void this.saver.flush();
    else writer.cancelCheck();
  }

  /** Checks the saved columns, if the form was left with values that it must not save. */
  async checkDetachedForm(): Promise<void> {
    const { columns } = this.session;
    if (!columns.awaitFormSave || columns.detachedFormMatches(this.session.columnItems)) return;
    columns.writer.requestCheckIfDirty();
    await this.saver.flush();
  }
}
