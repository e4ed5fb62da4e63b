import type { DataService } from '../../../../src/data/data-service.js';
import type { Environment } from '../../../../src/data/environment.js';
import type { FormRecord } from '../../../../src/host/form-record.js';
import type { DisplaySettings } from '../../../../src/records/item-mapper.js';
import type { Item } from '../../../../src/records/item.js';
import type { FormColumns } from '../columns/form-columns.js';
import { Binding, linkSettingsKey, type LinkSettings } from './binding.js';
import { detachedSessions } from './detached-sessions.js';
import { findSavedRecord, onePerSelection } from './drafts.js';
import { LinkSession } from './link-session.js';
import { PlainSession, type OptionsById } from './plain-session.js';
import { pollForSave, stopPolling } from './save-polling.js';
import type { Session, SessionOwner } from './session.js';

/** The record and the links that a field should be on. */
export interface SessionTarget {
  /** Undefined for a plain multi-select. */
  readonly linkSettings?: LinkSettings;
  readonly recordId?: string;
  /** Set if the field's record is the form's. */
  readonly formRecord?: FormRecord;
  readonly formColumns?: FormColumns;
  readonly display: DisplaySettings;
  /** Undefined while the settings have a mistake, since a mistyped `save-mode` must not write what is held. */
  readonly isDeferred?: boolean;
}

/** The picks of a new record, recovered in the session that came next. `save(id)` says that both are one record. */
interface NewRecordPicks {
  readonly from: LinkSession;
  readonly to: LinkSession;
  readonly ids: Set<string>;
}

const isSameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function isSameRelationship(a: LinkSettings, b: LinkSettings): boolean {
  if (a.environment.orgUrl !== b.environment.orgUrl || a.table !== b.table) return false;
  return a.relationship === b.relationship && a.relationship2 === b.relationship2;
}

/** Keeps a field's session on its current record, and those on earlier records until their work is done. */
export class SessionManager {
  current: Session;
  #earlier: LinkSession[] = [];
  #newRecordPicks?: NewRecordPicks;
  #isOnPage = false;

  constructor(
    private readonly owner: SessionOwner,
    private readonly plainOptions: () => OptionsById,
    private readonly createService: (environment: Environment) => DataService,
  ) {
    this.current = new PlainSession(owner, plainOptions);
  }

  /** The current session, if the field has a relationship. */
  get linkSession(): LinkSession | undefined {
    return this.current instanceof LinkSession ? this.current : undefined;
  }

  /** The current session, if the field has no relationship. */
  get plainSession(): PlainSession | undefined {
    return this.current instanceof PlainSession ? this.current : undefined;
  }

  /** The field's own link sessions. Those on a form's earlier records are in `detachedSessions`. */
  get own(): readonly LinkSession[] {
    this.#dropFinished();
    return this.#earlier.concat(this.linkSession ?? []);
  }

  /** Sessions on other records that may have something to tell the user, one for each record. */
  get others(): readonly LinkSession[] {
    const current = this.linkSession;
    const detached = current ? detachedSessions.matching(current.binding.linkSettings) : [];
    return onePerSelection(
      [...this.own, ...detached].filter(({ selection }) => selection !== current?.selection),
    );
  }

  find(id: number): LinkSession | undefined {
    return [...this.own, ...detachedSessions.all].find((session) => session.id === id);
  }

  /** A Power Apps control leaves its session to the page when it goes. */
  setOnPage(isOnPage: boolean): void {
    this.#isOnPage = isOnPage;
    const current = this.linkSession;
    if (!isOnPage && current?.columns.form) this.#detach(current);
    for (const session of this.own) session.setOnPage(isOnPage);
    detachedSessions.prune();
  }

  /** Moves to the target, or updates the current session if it is there already. */
  sync(target: SessionTarget): void {
    const { linkSettings, recordId, formRecord, display, isDeferred } = target;
    const previous = this.linkSession;
    if (!linkSettings) {
      if (previous) this.#switchFrom(previous, new PlainSession(this.owner, this.plainOptions));
      return;
    }
    const hasLinkSettings = ({ binding }: LinkSession): boolean =>
      linkSettingsKey(binding.linkSettings) === linkSettingsKey(linkSettings);
    const isOnRecord = (session: LinkSession): boolean =>
      session.recordId === recordId && (!!recordId || session.formRecord === formRecord);
    const keepsBinding =
      previous && hasLinkSettings(previous) && isSameJson(previous.binding.display, display);
    const binding = keepsBinding ? previous.binding : new Binding(linkSettings, display, this.createService);
    binding.setTokenProvider(linkSettings.environment.getToken);

    const existing = this.own.find((each) => hasLinkSettings(each) && isOnRecord(each));
    const session = existing ?? new LinkSession(this.owner, binding, recordId, formRecord);
    const isReopened = session.formRecord !== formRecord;
    session.formRecord = formRecord;
    if (this.#isOnPage) session.columns.form = target.formColumns;
    if (session === previous) {
      session.membership.sync();
      if (!keepsBinding) session.setBinding(binding);
      if (isReopened) session.formSync.onPossibleReload(true);
      if (isDeferred !== undefined) session.setDeferred(isDeferred);
    } else {
      session.binding = binding;
      session.setDeferred(isDeferred ?? true);
      this.#open(session, previous);
    }
  }

  /** Links the picks that were made for the current record before it had its id. */
  linkNewRecordPicks(): void {
    const picks = this.#newRecordPicks;
    this.#newRecordPicks = undefined;
    if (picks?.to !== this.current) return;
    const { from, to, ids } = picks;
    to.add(to.selection.recovered().filter(({ id }) => ids.has(id)));
    if (ids.size) to.columns.writer.needsCheck = true;
    // What a paste has yet to find goes to the record too.
    if (from.tasks.isBusy && to.recordId) from.setRecordId(to.recordId);
  }

  /** Adds picks that were begun in `session`, which may no longer be the current one. */
  addTo(session: Session, items: readonly Item[]): void {
    const isAbandoned =
      session instanceof LinkSession && session !== this.current && !session.recordId && !session.formRecord;
    if (!isAbandoned) return session.add(items);
    if (!this.linkSession) return this.current.add(items);
    this.linkSession.selection.recover(items, 'new-record');
    if (this.#newRecordPicks?.from === session) for (const { id } of items) this.#newRecordPicks.ids.add(id);
  }

  #dropFinished(): void {
    for (const session of this.#earlier) if (!session.isUnfinished) session.setOnPage(false);
    this.#earlier = this.#earlier.filter((session) => session.isUnfinished);
  }

  #open(session: LinkSession, previous: LinkSession | undefined): void {
    const { recordId } = session;
    session.setOnPage(this.#isOnPage);
    session.load();
    this.#earlier = this.#earlier.filter((each) => each !== session);
    if (previous) this.#switchFrom(previous, session);
    else this.current = session;
    // This may be the record that a detached draft was saved as.
    const drafts = detachedSessions.matching(session.binding.linkSettings).filter((each) => !each.recordId);
    for (const draft of drafts) {
      stopPolling(draft);
      void this.owner.track(findSavedRecord(draft, recordId));
    }
    detachedSessions.prune();
  }

  #detach(session: LinkSession): void {
    detachedSessions.add(session);
    session.formSync.detach();
    if (session.formRecord?.isAttached) return;
    void this.owner.track(findSavedRecord(session, undefined));
    void pollForSave(session);
  }

  /** Picks that have no record of their own move to the next session, so that they are never lost unseen. */
  #switchFrom(previous: LinkSession, next: Session): void {
    const { selection, recordId, binding, formRecord } = previous;
    const recovered = selection.recovered('new-record');
    selection.discard(recovered, 'recovered');
    this.current = next;
    this.#newRecordPicks = undefined;
    const nextLinks = this.linkSession;
    const keepsRelationship =
      !!nextLinks && isSameRelationship(binding.linkSettings, nextLinks.binding.linkSettings);
    // A form's new record may still be saved, so its picks stay with it, and the user is asked about them from there.
    const isFormOnAnotherRecord = keepsRelationship && formRecord !== nextLinks.formRecord;
    const staysWithForm = !!formRecord && (!!recordId || isFormOnAnotherRecord);
    const isAbandoned = !recordId && !staysWithForm;
    if (staysWithForm) detachedSessions.add(previous);
    else if (recordId) this.#earlier.push(previous);
    previous.formSync.detach();
    const picks = isAbandoned ? selection.takeNewRecordPicks() : [];
    if (isAbandoned || staysWithForm) previous.setOnPage(false);
    if (!nextLinks) return next.add([...picks, ...recovered]);

    if (keepsRelationship && isAbandoned) nextLinks.setValue(selection.recovered('stored-link'));
    nextLinks.selection.recover(recovered, 'new-record');
    if (keepsRelationship && !nextLinks.recordId) return nextLinks.add(picks);
    nextLinks.selection.recover(picks, 'new-record');
    if (keepsRelationship && !recordId)
      this.#newRecordPicks = { from: previous, to: nextLinks, ids: new Set(picks.map(({ id }) => id)) };
  }
}
