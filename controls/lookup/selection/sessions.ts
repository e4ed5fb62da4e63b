import type { FormRecord } from '../../../src/host/form-record.js';
import { Binding, linkKey } from '../binding.js';
import type { Item } from '../item.js';
import type { LinkSettings, Settings } from '../settings.js';
import type { FormColumns } from './columns.js';
import { findSavedRecord } from './drafts.js';
import { leftSessions } from './left-sessions.js';
import { LinkSession } from './link-session.js';
import type { PlainSession } from './plain-session.js';
import { pollForSave, stopPolling } from './polling.js';
import type { Session, SessionOwner } from './session.js';

const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const relationshipOf = (link: LinkSettings): unknown => [
  link.environment.orgUrl,
  link.table,
  link.relationship,
  link.relationship2,
];

/** What a field on a host's form has of it. */
export interface FormContext {
  /** Set if the field's record is the form's. */
  readonly record?: FormRecord;
  readonly columns?: FormColumns;
}

/** Picks made on a page's new record, and the session that followed it: `save(id)` can say that they are one. */
interface Claim {
  readonly before: LinkSession;
  readonly session: LinkSession;
  readonly ids: Set<string>;
}

/** The session of the record that a field is on, and those of records that it left with work unfinished. */
export class Sessions {
  current: Session;
  #earlier: LinkSession[] = [];
  #claim?: Claim;
  #isOnPage = false;

  constructor(
    private readonly owner: SessionOwner,
    private readonly newPlainSession: () => PlainSession,
  ) {
    this.current = newPlainSession();
  }

  get linked(): LinkSession | undefined {
    return this.current instanceof LinkSession ? this.current : undefined;
  }

  /** The field's own sessions. Those that it left on a form's records are in `leftSessions`. */
  get all(): readonly LinkSession[] {
    for (const session of this.#earlier) if (!session.unfinished) session.setOnPage(false);
    this.#earlier = this.#earlier.filter((session) => session.unfinished);
    return this.#earlier.concat(this.linked ?? []);
  }

  /** Other saved records with something to tell the user, each once. */
  get earlier(): readonly LinkSession[] {
    const { linked } = this;
    const left = linked ? leftSessions.of(linked.binding.link) : [];
    const sessions = [...this.all, ...left].filter(({ selection }) => selection !== linked?.selection);
    return sessions.filter(
      (session, index) => sessions.findIndex(({ selection }) => selection === session.selection) === index,
    );
  }

  /** Says whether the field is on the page. A Power Apps control leaves its session to the page when it goes. */
  setOnPage(isOnPage: boolean): void {
    this.#isOnPage = isOnPage;
    const { linked } = this;
    if (!isOnPage && linked?.columns.form) this.#leaveToPage(linked);
    for (const session of this.all) session.setOnPage(isOnPage);
    leftSessions.update();
  }

  /** Moves to the record and the links that the settings name. */
  follow({ link, recordId, display, deferred, problem }: Settings, form: FormContext): void {
    const before = this.linked;
    if (!link) {
      if (before) this.#leave(before, this.newPlainSession());
      return;
    }
    const holds = ({ binding }: LinkSession): boolean => linkKey(binding.link) === linkKey(link);
    const isOnRecord = (session: LinkSession): boolean =>
      session.recordId === recordId && (!!recordId || session.formRecord === form.record);
    const fits = before && holds(before) && sameJson(before.binding.display, display);
    const binding = fits ? before.binding : new Binding(link, display);
    binding.client.getToken = link.environment.getToken;
    const known = this.all.find((each) => holds(each) && isOnRecord(each));
    const session = known ?? new LinkSession(this.owner, binding, recordId, form.record);
    const isReopened = session.formRecord !== form.record;
    session.formRecord = form.record;
    if (this.#isOnPage) session.columns.form = form.columns;
    if (session === before) {
      session.membership.update();
      if (!fits) session.rebind(binding);
      if (isReopened) session.formReloaded(true);
      // A mistyped `save-mode` must not release what is held.
      if (!problem) session.deferred = deferred;
      return;
    }
    session.binding = binding;
    session.deferred = deferred || !!problem;
    session.setOnPage(this.#isOnPage);
    session.load();
    this.#earlier = this.#earlier.filter((each) => each !== session);
    if (before) this.#leave(before, session);
    else this.current = session;
    for (const left of leftSessions.of(link).filter((each) => !each.recordId)) {
      stopPolling(left);
      void this.owner.track(findSavedRecord(left, recordId));
    }
    leftSessions.update();
  }

  /** Links the picks that were made for the current record before it had its id. */
  claim(): void {
    const claim = this.#claim;
    this.#claim = undefined;
    if (claim?.session !== this.current) return;
    const { before, session, ids } = claim;
    session.add(session.selection.unsaved().filter(({ id }) => ids.has(id)));
    session.columns.writer.owed ||= ids.size > 0;
    // What a paste has yet to find goes to the record too.
    if (before.tasks.all.length && session.recordId) before.attach(session.recordId);
  }

  /** Adds picks that were begun in `session`, which the field may have left since. */
  addTo(session: Session, items: readonly Item[]): void {
    if (
      session instanceof LinkSession &&
      session !== this.current &&
      !session.recordId &&
      !session.formRecord
    )
      return this.#carry(session, items);
    session.add(items);
  }

  #carry(from: LinkSession, items: readonly Item[]): void {
    if (!this.linked) return this.current.add(items);
    this.linked.selection.markUnsaved(items, 'carried');
    if (this.#claim?.before === from) for (const { id } of items) this.#claim.ids.add(id);
  }

  #leaveToPage(session: LinkSession): void {
    leftSessions.add(session);
    session.leaveForm();
    if (session.formRecord?.isAttached) return;
    void this.owner.track(findSavedRecord(session, undefined));
    void pollForSave(session);
  }

  /** Picks that have no record of their own go along, so that they are never lost unseen. */
  #leave(before: LinkSession, next: Session): void {
    const { selection, recordId, binding, formRecord } = before;
    const carried = selection.unsaved('carried');
    selection.discard(carried, 'unsaved');
    this.current = next;
    this.#claim = undefined;
    const linked = next instanceof LinkSession ? next : undefined;
    const isSameField =
      !!linked && sameJson(relationshipOf(binding.link), relationshipOf(linked.binding.link));
    // A form's new record may still be saved, so its picks stay with it, and are offered from there.
    const staysWithForm = !!formRecord && (!!recordId || (isSameField && formRecord !== linked.formRecord));
    if (staysWithForm) leftSessions.add(before);
    else if (recordId) this.#earlier.push(before);
    before.leaveForm();
    const held = recordId || staysWithForm ? [] : selection.takePicks();
    if (!recordId || staysWithForm) before.setOnPage(false);
    if (!linked) return next.add([...held, ...carried]);

    if (isSameField && !recordId && !staysWithForm) linked.store(selection.unsaved('stale'));
    linked.selection.markUnsaved(carried, 'carried');
    if (isSameField && !linked.recordId) return linked.add(held);
    linked.selection.markUnsaved(held, 'carried');
    if (isSameField && !recordId)
      this.#claim = { before, session: linked, ids: new Set(held.map(({ id }) => id)) };
  }
}
