import { isAbort, PolyError, toPolyError } from '../../src/errors.js';
import type { OpenMode, RecordReference } from '../../src/host/host.js';
import { openRecord } from '../../src/host/navigation.js';
import * as m from '../../src/i18n/generated/messages.js';
import type { Phrase } from '../../src/i18n/phrase.js';
import { normalizeId } from '../../src/ids.js';
import { createRecords } from './create-record.js';
import type { Item } from './item.js';
import type { Lookup } from './lookup.js';
import { allMatches, matchNames, matchText, type PasteResult } from './options/bulk.js';
import type { Remark } from './picker.js';
import { dropUnplaced } from './selection/drafts.js';
import { explained } from './selection/failure-text.js';
import { LinkSession } from './selection/link-session.js';
import type { FailedChange, Leftover } from './selection/selection.js';
import type { Session } from './selection/session.js';

export interface OpenRecordDetail extends RecordReference {
  /** The tag's text. */
  readonly name: string;
  readonly mode: OpenMode;
}

export interface QuickCreateDetail {
  /** Empty for a field with no relationship. */
  readonly table: string;
  /** What the user typed. */
  readonly name: string;
}

const CREATING = m.LookupCreating();

/** What a user can do to the selection. Each of these may fire `change`; the element's methods never do. */
export class UserActions {
  /** The user's latest picks, which stay in sight when the tags fold. */
  recent: readonly string[] = [];

  constructor(private readonly lookup: Lookup) {}

  /** What is being looked up or created on the user's behalf. */
  get working(): Phrase | undefined {
    return this.lookup.picker.session.tasks.all.at(-1)?.label;
  }

  /** Adds those that fit. `draft` is the new record that they were offered from. */
  pick(items: readonly Item[], session?: Session, draft?: LinkSession): void {
    const { picker } = this.lookup;
    if (!session && !picker.canAdd) return;
    // A task's picks come later than the user's action, and must not wipe what was said since.
    const added = picker.add(items, session, !!session);
    const [only] = added;
    if (!only || (session && session !== picker.session)) return;
    if (picker.sessions.linked?.isShown) dropUnplaced(picker.sessions.linked, added, draft);
    this.recent = added.length > 1 ? [] : [...this.recent, only.id];
    this.#done(
      added.length > 1 ? m.LookupAddedMany({ count: added.length }) : m.LookupAdded({ name: only.name }),
    );
  }

  unpick(items: readonly Item[]): void {
    const [only] = items;
    if (!only || !this.lookup.picker.editable) return;
    this.lookup.picker.remove(items.map(({ id }) => id));
    this.#done(
      items.length > 1 ? m.LookupRemovedMany({ count: items.length }) : m.LookupRemoved({ name: only.name }),
    );
  }

  retry(session: LinkSession, failures: readonly FailedChange[]): void {
    const isCurrent = session === this.lookup.picker.session;
    const fitting = failures[0]?.link && isCurrent ? Math.max(this.lookup.picker.room(session), 0) : Infinity;
    session.retry(failures.slice(0, fitting));
    if (fitting < failures.length)
      this.lookup.picker.fail(
        new PolyError('limit', m.LookupOverLimit({ count: this.lookup.settings.itemLimit })),
      );
    this.lookup.changed();
    if (isCurrent && fitting) this.#done();
  }

  /** Gives up picks that were never linked. */
  discard(session: LinkSession, items: readonly Item[], kind: Leftover, draft?: LinkSession): void {
    const before = this.lookup.picker.output.value;
    if (kind === 'unsaved') dropUnplaced(session, items, draft);
    const listed = session.columns.listedIds;
    const isOwn = ({ id }: Item): boolean => !!session.selection.item(id) || listed.has(id);
    const isOnlyFromDraft = kind === 'unsaved' && !items.some(isOwn);
    // Such picks leave the form clean. The decision is still noted, since the saved JSON may list them.
    if (isOnlyFromDraft) session.selection.discard(items, kind);
    else session.dismiss(items, kind);
    this.lookup.changed();
    if (this.lookup.picker.output.value !== before) this.#done();
  }

  /** Says why nothing can be added, when the user tries all the same. */
  explainRefusal(): void {
    const { picker } = this.lookup;
    const { add } = picker.denials;
    if (add && picker.editable && !picker.remarks.length)
      picker.fail(new PolyError('forbidden', m.LookupCannotAdd({ cause: add })));
  }

  selectAll(text: string): void {
    const { picker, source } = this.lookup;
    this.#work(m.LookupFinding(), async (session, signal) => {
      const items = await allMatches(source, text, picker.room(session), (id) => session.has(id), signal);
      signal.throwIfAborted();
      this.pick(items, session);
      return items;
    });
  }

  paste(text: string): void {
    const { source } = this.lookup;
    this.#pickNamed((signal) => matchNames(source, text, signal));
  }

  /** Links the records that a saved text output names. */
  linkText(text: string): void {
    const { source } = this.lookup;
    this.#pickNamed((signal) => matchText(source, text, signal));
  }

  /** `created` is called once there is a new record. */
  create(typed: string, created: () => void): void {
    const { element, picker } = this.lookup;
    const { linked } = picker.sessions;
    const name = typed.trim();
    const table = linked?.binding.resolved?.strategy.target.name ?? '';
    if (this.#isCreating || !element.emit<QuickCreateDetail>('poly-quick-create', { table, name }, true))
      return;
    if (!name && !(linked && element.polyHost.openCreateForm))
      return picker.remark({ kind: 'warning', phrase: m.LookupTypeNameFirst() });
    this.#work(CREATING, async (session) => {
      const items = linked
        ? await createRecords(linked, element.polyHost, name).catch((thrown: unknown) => {
            throw explained(m.LookupNotCreated(), toPolyError(thrown));
          })
        : [{ id: normalizeId(name), name, etn: '' }];
      this.pick(items, session);
      if (items.length) created();
      return items;
    });
  }

  open(item: Item): void {
    const { element, picker, settings } = this.lookup;
    const { linked } = picker.sessions;
    const linkTable =
      settings.tagAction.endsWith('intersect') && linked?.binding.resolved?.strategy.linkTable;
    // A native N:N has no row to open, and nor has a pick that is not linked yet.
    const record =
      linkTable && item.linkRowId
        ? { table: linkTable.name, id: item.linkRowId }
        : { table: item.etn, id: item.id };
    const mode = settings.tagAction.includes('dialog') ? 'dialog' : 'inline';
    const untaken = element.emit<OpenRecordDetail>(
      'poly-open-record',
      { ...record, name: item.name, mode },
      true,
    );
    if (!untaken || !record.table) return;
    const opening = async (): Promise<void> => {
      await openRecord(element.polyHost, element.environment.orgUrl, record, mode);
      // It may have been renamed or unlinked in the dialog.
      if (mode === 'dialog' && element.polyHost.openRecord) linked?.load();
    };
    opening().catch((thrown: unknown) => picker.fail(toPolyError(thrown)));
  }

  #done(announcement?: Phrase): void {
    this.lookup.form.touch();
    this.lookup.fillForm();
    if (announcement) this.lookup.say(announcement);
    this.lookup.element.dispatchEvent(new Event('change', { bubbles: true, composed: true }));
  }

  get #isCreating(): boolean {
    return this.lookup.picker.session.tasks.all.some(({ label }) => label === CREATING);
  }

  #pickNamed(match: (signal: AbortSignal) => Promise<PasteResult>): void {
    this.#work(m.LookupFinding(), async (session, signal) => {
      const { items, unknown, ambiguous } = await match(signal);
      signal.throwIfAborted();
      this.pick(items, session);
      if (unknown.length)
        this.#tell(session, { kind: 'warning', phrase: m.LookupPasteUnknown({ names: unknown }) });
      if (ambiguous.length)
        this.#tell(session, { kind: 'warning', phrase: m.LookupPasteAmbiguous({ names: ambiguous }) });
      return items;
    });
  }

  /** A Power Apps control may have gone since the user asked, or may go before an error has been read. */
  #tell(session: Session, remark: Remark): void {
    const { picker } = this.lookup;
    const isOnForm = session instanceof LinkSession && session.columns.areOnForm;
    if (isOnForm && (remark.kind === 'error' || !session.columns.form)) return session.tell(remark.phrase);
    session.tasks.noteRemark(remark.phrase);
    picker.remark(...picker.remarks, remark);
  }

  /** For the record that the field is on now, wherever the field goes meanwhile. */
  #work(label: Phrase, job: (session: Session, signal: AbortSignal) => Promise<Item[]>): void {
    const { picker, element } = this.lookup;
    const { session } = picker;
    if (!picker.canAdd) return;
    this.lookup.say(label);
    const run = async (signal: AbortSignal): Promise<Item[] | undefined> => {
      try {
        return await job(session, signal);
      } catch (thrown) {
        if (isAbort(thrown)) return [];
        const error = toPolyError(thrown);
        this.#tell(session, { kind: 'error', phrase: error.phrase });
        this.lookup.report(error);
        return undefined;
      }
    };
    picker.remarks = [];
    picker.sessions.linked?.dismissMissed();
    void element.track(session.tasks.run(label, run));
  }
}
