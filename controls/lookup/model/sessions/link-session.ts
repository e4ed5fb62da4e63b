import type { PolyError } from '../../../../src/errors.js';
import type { FormRecord } from '../../../../src/host/form-record.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { asGuid } from '../../../../src/ids.js';
import type { Item } from '../../../../src/records/item.js';
import type { ColumnItems } from '../columns/column-content.js';
import type { OutputColumnWriter } from '../columns/output-column-writer.js';
import { OutputColumns } from '../columns/output-columns.js';
import { recordMissingError } from '../selection/error-messages.js';
import type { OutputItem } from '../selection/output.js';
import type { FailedChange } from '../selection/record-state.js';
import type { DiscardableKind, Selection, TaggedItem } from '../selection/selection.js';
import type { Binding, ResolvedBinding } from './binding.js';
import { FormSync } from './form-sync.js';
import { HeldChanges } from './held-changes.js';
import { ItemNames } from './item-names.js';
import { LinkLoader } from './link-loader.js';
import { LinkSaver } from './link-saver.js';
import { Membership } from './membership.js';
import { PickTasks } from './pick-tasks.js';
import type { SessionContext } from './session-context.js';
import type { SessionOwner } from './session.js';
import { applyStoredOutput } from './stored-output.js';

let sessionCount = 0;

/**
 * One field's edits to one record's links. The selection is shared with the page's other fields.
 * A session is kept after `record-id` changes or its field is removed, until its work is done.
 */
export class LinkSession implements SessionContext {
  /** How a command names it. */
  readonly id: number;
  readonly membership: Membership<SessionContext> = new Membership<SessionContext>(this, {
    onRecordEvent: (event) => this.formSync.onRecordEvent(event),
    onJoin: () => this.#trackPeerWrites(),
  });
  readonly columns: OutputColumns = new OutputColumns({
    textColumnName: () => this.binding.linkSettings.textColumn,
    textColumn: () => this.binding.resolved?.textColumn,
    writerFor: (key) => this.membership.shared.writerFor(key),
  });
  readonly tasks: PickTasks = new PickTasks(() => {
    this.membership.setRetained('task', this.tasks.isBusy);
    this.owner.changed();
  });
  readonly names: ItemNames = new ItemNames(() => this.binding.resolved?.mapper.namingKey);
  readonly loader: LinkLoader = new LinkLoader(this, () => this.#onLoad());
  readonly saver: LinkSaver = new LinkSaver(this, this.loader);
  readonly held: HeldChanges = new HeldChanges(this, this.saver);
  readonly formSync: FormSync = new FormSync(this, this.loader, this.saver, {
    setRecordId: (id) => this.setRecordId(id),
    save: () => void this.save(this.owner.capacity(this)),
  });
  #isDeferred = false;

  constructor(
    readonly owner: SessionOwner,
    public binding: Binding,
    public recordId: string | undefined,
    public formRecord: FormRecord | undefined,
  ) {
    sessionCount += 1;
    this.id = sessionCount;
    // A new record has no links.
    this.selection.linksKnown = !recordId && !binding.linkSettings.error;
  }

  get selection(): Selection {
    return this.membership.shared.selection;
  }

  get loadError(): PolyError | undefined {
    return this.loader.error;
  }

  get linksKnown(): boolean {
    // What a peer has read does not make a field that cannot load usable.
    const hasNeverLoaded = !!this.loadError && !this.loader.hasLoaded && !!this.recordId;
    return this.selection.linksKnown && !hasNeverLoaded;
  }

  get tags(): TaggedItem[] {
    return this.selection.tags.map(({ item, status }) => ({ item: this.names.apply(item), status }));
  }

  get output(): OutputItem[] {
    return this.withOwnNames(this.selection.output);
  }

  get restrictedText(): string {
    return this.columns.writer.restrictedText;
  }

  get columnItems(): ColumnItems {
    const { output } = this;
    return { text: output.filter(({ id }) => this.has(id)), json: output };
  }

  get runningWrite(): Promise<void> | undefined {
    return this.saver.runningWrite;
  }

  get isDeferred(): boolean {
    return this.#isDeferred;
  }

  get isShown(): boolean {
    return [...this.membership.shared.members].some((member) => member.owner.isShowing(member));
  }

  get isLoading(): boolean {
    return !!this.loader.loading;
  }

  /** Whether links or output columns are being written. */
  get isSaving(): boolean {
    if (!this.runningWrite || !this.recordId) return false;
    return this.selection.writeCount > 0 || this.columns.writer.needsCheck;
  }

  /** Whether a write or a pick task of this very session is running. */
  get isBusy(): boolean {
    return !!this.runningWrite || this.tasks.isBusy;
  }

  /** Whether changes wait for a save, or for the user's decision, that closing the page would lose. */
  get hasWaitingChanges(): boolean {
    return this.selection.held.length > 0 || this.selection.recovered('new-record').length > 0;
  }

  /** Whether anything is left to write, or to tell the user. */
  get isUnfinished(): boolean {
    if (this.isBusy || this.columns.writer.error || this.missedNotices.length) return true;
    return this.selection.held.length > 0 || this.selection.failures.length > 0;
  }

  get missedNotices(): readonly Phrase[] {
    return this.membership.shared.missedNotices;
  }

  has(id: string): boolean {
    return this.selection.has(id);
  }

  certainlyHas(id: string): boolean {
    // Until the links are known, only a stored output says what is linked.
    return this.linksKnown && this.has(id) && !this.selection.isInDoubt(id);
  }

  withOwnNames<T extends Item>(items: readonly T[]): T[] {
    const etn = this.binding.resolved?.strategy.target.name ?? '';
    return items.map((item) => this.names.apply(item.etn ? item : { ...item, etn }));
  }

  load(): void {
    this.loader.load();
  }

  add(items: readonly Item[]): void {
    this.names.remember(items);
    this.#request(items, true);
  }

  remove(ids: readonly string[]): void {
    const items = ids.map((id) => this.selection.item(id) ?? { id, name: '', etn: '', nameless: true });
    // An id that is no GUID cannot be linked, so there is nothing to send.
    const invalid = items.filter(({ id }) => !asGuid(id));
    this.selection.failPicks(invalid, recordMissingError());
    this.selection.discard(invalid, 'failed');
    this.selection.discard(invalid, 'recovered');
    const removable = items.filter(({ id, restricted }) => asGuid(id) && !restricted);
    this.#request(removable, false);
  }

  retry(failures: readonly FailedChange[]): void {
    for (const { item, link, failedWhileHeld } of failures) {
      const holds = !this.recordId || (failedWhileHeld && this.#isDeferred);
      this.selection.request(item, link, holds ? 'held' : 'queued');
    }
    void this.saver.flush();
    if (failures.length) this.#markEdited();
  }

  /** Gives up held, failed or recovered changes. If a write may have gone through after all, the links are read again. */
  discard(items: readonly Item[], kind: DiscardableKind): void {
    const idsOnForm = this.columns.idsOnForm;
    const isOwn = items.some(({ id }) => this.selection.item(id) || idsOnForm.has(id));
    this.selection.discard(items, kind);
    // Another record's picks leave the form clean. The decision is still noted, since the saved JSON may list them.
    if (kind === 'recovered' && !isOwn) return;
    if (this.selection.inDoubt) this.load();
    if (kind === 'failed') this.changed();
    else this.#markEdited();
  }

  /** Drops all that waits for a save. Writes that have begun go on. */
  reset(): void {
    const { selection } = this;
    const failed = selection.failures.filter(({ wasHeld }) => wasHeld).map(({ item }) => item);
    this.held.discardAll();
    selection.discard(selection.recovered(), 'recovered');
    this.discard(failed, 'failed');
  }

  setValue(items: readonly OutputItem[]): void {
    applyStoredOutput(this, this.loader, items);
  }

  save(capacity = Infinity): Promise<boolean> {
    return this.held.save(capacity);
  }

  /** Tries again to write the output columns. */
  retryColumns(): void {
    this.columns.writer.error = undefined;
    void this.saver.flush();
  }

  /** Makes the output columns say what the links do, though those have not changed. */
  rewriteColumns(): void {
    this.columns.writer.onSelectionEdited();
    if (!this.columns.form) this.columns.writer.needsCheck = true;
    this.retryColumns();
  }

  addMissedNotice(phrase: Phrase): void {
    this.membership.shared.missedNotices = [...this.missedNotices, phrase];
    this.owner.alert(phrase);
    this.changed();
  }

  dismissMissedNotices(): void {
    this.membership.shared.missedNotices = [];
    this.changed();
  }

  /** Says that the new record now exists. */
  setRecordId(recordId: string): void {
    const hasPicks = this.selection.held.length > 0;
    this.membership.setRetained('job', true);
    this.recordId = recordId;
    if (this.selection.linksKnown) this.loader.hasLoaded = true;
    this.membership.sync(true);
    this.selection.markChangesInDoubt();
    if (hasPicks) this.columns.writer.needsCheck = true;
    this.load();
  }

  /** Turning it off writes what was held. */
  setDeferred(isDeferred: boolean): void {
    const wasDeferred = this.#isDeferred;
    this.#isDeferred = isDeferred;
    if (wasDeferred && !isDeferred && this.recordId) void this.save(0);
  }

  /** Takes another view or template. The links are read again only if their tags would change. */
  setBinding(binding: Binding): void {
    const tagKey = this.binding.resolved?.mapper.tagKey;
    binding.missingPrivileges = this.binding.missingPrivileges;
    this.binding = binding;
    const compare = (resolved?: ResolvedBinding): void => {
      if (this.binding !== binding) return;
      if (!resolved || resolved.mapper.tagKey !== tagKey || this.loadError) this.load();
      this.owner.changed();
    };
    void this.owner.track(binding.resolve().then(compare, () => compare()));
  }

  /** Says whether its field is on the page, and still has it. */
  setOnPage(isOnPage: boolean): void {
    const { membership } = this;
    if (isOnPage === membership.isRetainedBy('field')) return;
    if (!isOnPage) this.held.onFieldLeaving();
    membership.setRetained('field', isOnPage);
    if (isOnPage) this.held.onFieldReturned();
  }

  changed(): void {
    for (const member of this.membership.all) member.onSelectionChanged();
  }

  onSelectionChanged(): void {
    this.loader.loadNamesOfPeerPicks();
    this.owner.changed();
  }

  onSelectionEdited(): void {
    this.formSync.mayFill = true;
  }

  onPeerWrote(writer: OutputColumnWriter): void {
    this.saver.onPeerWrote(writer);
  }

  #request(items: readonly Item[], link: boolean): void {
    if (!items.length) return this.changed();
    // First, since it makes a field that is off the page join the shared selection. The write itself starts later.
    void this.saver.flush();
    const kind = this.#isDeferred || !this.recordId ? 'held' : 'queued';
    for (const item of items) this.selection.request(item, link, kind);
    this.#markEdited();
  }

  /** The selection was changed here, and not by a load. */
  #markEdited(): void {
    for (const member of this.membership.all) member.onSelectionEdited();
    const writers = [this.columns.writer, ...this.membership.shared.writers];
    for (const writer of writers) writer.onSelectionEdited();
    this.changed();
  }

  #onLoad(): void {
    const { needsCheck, error } = this.columns.writer;
    this.formSync.mayFill = true;
    if (this.recordId && needsCheck && !error) void this.saver.flush();
  }

  #trackPeerWrites(): void {
    for (const { runningWrite } of this.membership.peers)
      if (runningWrite) void this.owner.track(runningWrite);
  }
}
