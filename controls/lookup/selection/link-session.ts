import type { Values } from '../../../src/dataverse/operations.js';
import type { PolyError } from '../../../src/errors.js';
import type { FormRecord, RecordEvent } from '../../../src/host/form-record.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { asGuid } from '../../../src/ids.js';
import type { Binding, Resolved } from '../binding.js';
import type { Item } from '../item.js';
import type { OutputItem } from '../output.js';
import type { ColumnWriter } from './column-writer.js';
import type { ColumnItems } from './columns.js';
import { missingRecord } from './faults.js';
import { LinkLoader } from './link-loader.js';
import { LinkSaver } from './link-saver.js';
import { Membership } from './membership.js';
import { OutputColumns } from './output-columns.js';
import type { Change, FailedChange, Leftover, Selection, Tag } from './selection.js';
import type { Session, SessionOwner } from './session.js';
import { awaitTasks, Tasks, type Task } from './tasks.js';

/**
 * One field's part in one record's links: what the user and the form do to them. The selection is shared with
 * the page's other fields. A session is kept after its field has moved on or gone, until its work is done.
 */
export class LinkSession implements Session {
  readonly membership: Membership<LinkSession> = new Membership(
    this,
    (event) => this.#heard(event),
    () => this.#joined(),
  );
  readonly columns: OutputColumns = new OutputColumns(this);
  readonly tasks: Tasks = new Tasks(() => {
    this.membership.hold('task', this.tasks.all.length > 0);
    this.owner.changed();
  });
  readonly loader: LinkLoader;
  readonly saver: LinkSaver;
  #deferred = false;
  /** Whether the form's columns may be written: the links have been read, or the user has changed them. */
  #mayFill = false;
  /** A deferred field's changes, taken out of the shared selection while the field is off the page. */
  #setAside: readonly Change[] = [];

  constructor(
    private readonly owner: SessionOwner,
    public binding: Binding,
    public recordId: string | undefined,
    /** Set where the record is that of the host's form. */
    public formRecord: FormRecord | undefined,
  ) {
    this.loader = new LinkLoader(this, owner, () => this.#loaded());
    this.saver = new LinkSaver(this, owner);
    this.selection.known = !recordId && !binding.link.problem;
  }

  get selection(): Selection {
    return this.membership.shared.selection;
  }

  get loadError(): PolyError | undefined {
    return this.loader.error;
  }

  get loading(): Promise<void> | undefined {
    return this.loader.loading;
  }

  get known(): boolean {
    // What another field has read does not make one that cannot load usable.
    return this.selection.known && (!this.loadError || this.loader.hasLinks || !this.recordId);
  }

  get tags(): Tag[] {
    return this.selection.tags.map(({ item, state }) => ({ item: this.loader.names.apply(item), state }));
  }

  get output(): OutputItem[] {
    return this.named(this.selection.output);
  }

  get keptText(): string {
    return this.columns.writer.kept;
  }

  get saving(): boolean {
    return (
      !!this.saver.flushing && !!this.recordId && (this.selection.writing > 0 || this.columns.writer.owed)
    );
  }

  /** Whether changes wait for a save, or for the user's word, that closing the page would lose. */
  get waiting(): boolean {
    return this.selection.held.length + this.selection.unsaved('carried').length > 0;
  }

  /** Whether a write or a task of this very session is under way. */
  get working(): boolean {
    return !!this.saver.flushing || this.tasks.all.length > 0;
  }

  /** Whether anything is left to write, or to tell the user. */
  get unfinished(): boolean {
    const { held, failures } = this.selection;
    const left = [held, failures, this.membership.shared.missedNotices];
    return this.working || !!this.columns.writer.error || left.some(({ length }) => length > 0);
  }

  /** Whether a field on the page shows this selection as its own. */
  get isShown(): boolean {
    return [...this.membership.shared.members].some((member) => member.owner.shows(member));
  }

  /** The saved text, if it names records though there are no links at all. */
  get unlinkedText(): string {
    const isEmpty = this.known && !this.loading && !this.selection.items.length && !this.keptText;
    return isEmpty && this.recordId ? this.columns.savedText : '';
  }

  /** The selection as the form's columns take it. */
  get columnItems(): ColumnItems {
    const { output } = this;
    return { text: output.filter(({ id }) => this.has(id)), json: output };
  }

  set deferred(deferred: boolean) {
    const releases = this.#deferred && !deferred && this.recordId;
    this.#deferred = deferred;
    if (releases) void this.save(0);
  }

  has(id: string): boolean {
    return this.selection.has(id);
  }

  surelyHas(id: string): boolean {
    // Until the links are known, only a stored output says what is linked.
    return this.known && this.has(id) && !this.selection.doubts(id);
  }

  writerFor(columnsKey: string): ColumnWriter {
    return this.membership.shared.writerFor(columnsKey);
  }

  /** Says whether its field is on the page, and still has it. */
  setOnPage(isOnPage: boolean): void {
    const { membership } = this;
    if (isOnPage === membership.isHeldBy('field')) return;
    const { others } = membership;
    // An immediate field has no save that would ever write them.
    const setsAside = !isOnPage && this.recordId && others.length && !others.some((other) => other.#deferred);
    const changes = this.#setAside;
    this.#setAside = setsAside && !membership.isHeldBy('page') ? this.selection.takeHeld() : [];
    if (this.#setAside.length) this.changed();
    membership.hold('field', isOnPage);
    for (const { item, link } of changes) this.selection.want(item, link, true);
    if (changes.length) this.changed();
  }

  add(items: readonly Item[]): void {
    this.loader.names.remember(items);
    this.#want(items, true);
  }

  remove(ids: readonly string[]): void {
    const items = ids.map((id) => this.selection.item(id) ?? { id, name: '', etn: '', nameless: true });
    const invalid = items.filter(({ id }) => !asGuid(id));
    this.selection.refuse(invalid, missingRecord());
    this.selection.discard(invalid, 'failed');
    this.selection.discard(invalid, 'unsaved');
    this.#want(
      items.filter(({ id, restricted }) => asGuid(id) && !restricted),
      false,
    );
  }

  retry(failures: readonly FailedChange[]): void {
    for (const { item, link, held } of failures)
      this.selection.want(item, link, !this.recordId || (!!held && this.#deferred));
    void this.saver.flush();
    if (failures.length) this.#edited();
  }

  retryText(): void {
    this.columns.writer.error = undefined;
    void this.saver.flush();
  }

  /** Makes the columns say what the links do, though those have not changed. */
  rewriteColumns(): void {
    this.columns.writer.selectionChanged();
    if (!this.columns.form) this.columns.writer.owed = true;
    this.retryText();
  }

  /** Drops failures or unsaved picks. If a write may have gone through after all, the links are read again. */
  dismiss(items: readonly Item[], kind: Leftover): void {
    this.selection.discard(items, kind);
    if (this.selection.inDoubt) this.load();
    if (kind === 'failed') this.changed();
    else this.#edited();
  }

  /** Drops all that waits for a save. Writes under way go on. */
  reset(): void {
    const { selection } = this;
    const failed = selection.failures.flatMap(({ item, waited }) => (waited ? item : []));
    this.#setAside = [];
    selection.takeHeld();
    selection.discard(selection.unsaved(), 'unsaved');
    this.dismiss(failed, 'failed');
  }

  store(items: readonly OutputItem[]): void {
    const { selection } = this;
    const linked = items.filter(({ pending }) => !pending);
    const picks = selection.undecided(items.filter(({ pending }) => pending));
    if (!this.recordId) {
      selection.markUnsaved(selection.undecided(linked), 'stale');
      if (picks.length) this.add(picks);
      return this.changed();
    }
    this.loader.stored = linked;
    selection.presume(linked);
    // A form may first give the value of the record that it showed before.
    if (this.columns.form) selection.forgetPending();
    selection.markUnsaved(picks, 'pending');
    // It came late, and may tell of links that this user cannot see.
    const isNews = ({ id }: Item): boolean => !!selection.item(id)?.restricted && !selection.item(id)?.name;
    if (
      this.known &&
      (selection.undecided(linked).length || linked.some((item) => item.name && isNews(item)))
    )
      this.load();
    this.changed();
  }

  /** Says that the new record now exists. */
  attach(recordId: string): void {
    const hasPicks = this.selection.held.length > 0;
    this.membership.hold('job', true);
    this.recordId = recordId;
    this.loader.hasLinks ||= this.selection.known;
    this.membership.update(true);
    this.selection.doubtChanges();
    this.columns.writer.owed ||= hasPicks;
    this.load();
  }

  /** Writes what was held, and what an earlier save could not, with at most `room` such picks. True if all is on the server. */
  async save(room = Infinity): Promise<boolean> {
    this.columns.writer.error = undefined;
    this.membership.hold('job', true);
    for (const { item, link } of this.#setAside) this.selection.want(item, link, true);
    this.#setAside = [];
    this.retry(this.selection.failures.filter(({ waited, link }) => waited && (!link || room-- > 0)));
    this.selection.release();
    this.changed();
    const tasks = this.#sharedTasks;
    if (tasks.length) await this.#savePicksOf(tasks);
    await this.saver.flush();
    return (
      !this.selection.failures.length && !this.columns.writer.owed && !tasks.some(({ failed }) => failed)
    );
  }

  load(): void {
    this.loader.load();
  }

  /** Takes another view or template. The links are read again only if their tags would change. */
  rebind(binding: Binding): void {
    const before = this.binding.resolved?.catalog.tagKey;
    binding.denials = this.binding.denials;
    this.binding = binding;
    const compare = (after?: Resolved): void => {
      if (this.binding !== binding) return;
      if (!after || after.catalog.tagKey !== before || this.loadError) this.load();
      this.owner.changed();
    };
    void this.owner.track(binding.resolve().then(compare, () => compare()));
  }

  async createPayload(valuesFor?: (item: Item) => Values | undefined): Promise<Values> {
    await awaitTasks(this.#sharedTasks);
    await this.saver.flush();
    const resolved = await this.binding.resolve();
    const items = this.columnItems;
    if (!items.text.length) return {};
    const links = resolved.strategy.createPayload(
      items.text.map((item) => ({ id: item.id, values: valuesFor?.(item) })),
    );
    return { ...links, ...this.columns.writer.values(this.columns.all, items) };
  }

  /** Gives the form's columns what they are due. */
  fillForm(): void {
    const { form, writer } = this.columns;
    if (!form?.columns.length || !this.known || !this.#mayFill) return;
    if (!writer.changedOnForm && !form.columns.some(({ refill, value }) => refill && !value)) return;
    const wasOwed = writer.owed;
    const contents = writer.fill(form, this.columnItems, !this.loading);
    if (contents.size) form.write(contents);
    if (writer.owed && !wasOwed) void this.saver.flush();
  }

  /** The form may have saved or dropped what it was given. That is likely too if it holds something else. */
  formReloaded(isLikely: boolean): void {
    const { columns } = this;
    if (columns.awaitSave && (isLikely || !columns.areHeld(this.columnItems))) columns.writer.checkSaved();
    this.load();
  }

  /** The control has gone, or has moved to another record. Whatever the form fails to save is written to the record. */
  leaveForm(): void {
    const { columns } = this;
    if (!columns.form) return;
    columns.detachForm();
    for (const phrase of this.tasks.takeUnread()) this.tell(phrase);
    const { writer } = columns;
    const heir = this.membership.others.find(
      (other) => other.columns.form && other.columns.writer === writer,
    );
    if (!columns.awaitSave) return;
    writer.formDetached();
    if (heir) heir.changed();
    if (this.recordId) void this.saver.flush();
    else writer.giveUp();
  }

  /** Checks the saved columns, if the form was left with values that it must not save. */
  async checkLeftForm(): Promise<void> {
    if (!this.columns.awaitSave || this.columns.wereLeftRight(this.columnItems)) return;
    this.columns.writer.checkSaved();
    await this.saver.flush();
  }

  /** Keeps a message for any field that shows the record. With no field, the host tells the user too. */
  tell(phrase: Phrase): void {
    const { shared } = this.membership;
    shared.missedNotices = [...shared.missedNotices, phrase];
    this.owner.alert(phrase);
    this.changed();
  }

  dismissMissed(): void {
    this.membership.shared.missedNotices = [];
    this.changed();
  }

  /** Tells every field that shares the selection. */
  changed(): void {
    for (const member of this.membership.all) {
      member.loader.nameOthersPicks();
      member.owner.changed();
    }
  }

  /** With this field's own names. */
  named<T extends Item>(items: readonly T[]): T[] {
    const etn = this.binding.resolved?.strategy.target.name ?? '';
    return items.map((item) => this.loader.names.apply(item.etn ? item : { ...item, etn }));
  }

  get #sharedTasks(): Task[] {
    return this.membership.all.flatMap(({ tasks }) => tasks.all);
  }

  /** Only the records that they found: any other that the user picks meanwhile belongs to the next save. */
  async #savePicksOf(tasks: readonly Task[]): Promise<void> {
    const found = await awaitTasks(tasks);
    const picks = found.filter(({ id }) => this.has(id));
    this.selection.release(picks);
    // The form has saved its columns without these.
    if (picks.length && this.columns.areOnForm) this.columns.writer.checkSaved();
  }

  #heard(event: RecordEvent): void {
    const id = this.formRecord?.id;
    if (event === 'unloaded' || !id) return this.owner.changed();
    if (this.recordId) this.load();
    else this.attach(id);
    const { columns } = this;
    if (columns.awaitSave) columns.writer.formSaved();
    // With no control, the form has been given nothing since, and can only save again what it was left with.
    if (
      this.membership.all.every((each) => !each.columns.form && each.columns.wereLeftRight(each.columnItems))
    )
      columns.writer.changedOnForm = false;
    if (event === 'saved') void this.save(this.owner.room(this));
    else if (columns.writer.owed) void this.saver.flush();
    this.owner.recordLoaded(this);
  }

  #loaded(): void {
    const { owed, error } = this.columns.writer;
    this.#mayFill = true;
    if (this.recordId && owed && !error) void this.saver.flush();
  }

  #joined(): void {
    for (const other of this.membership.others)
      if (other.saver.flushing) void this.owner.track(other.saver.flushing);
  }

  #want(items: readonly Item[], link: boolean): void {
    if (!items.length) return this.changed();
    // A field that is off the page finds the shared selection first.
    void this.saver.flush();
    for (const item of items) this.selection.want(item, link, this.#deferred || !this.recordId);
    this.#edited();
  }

  /** The selection was changed here, and not by a load. */
  #edited(): void {
    for (const member of this.membership.all) member.#mayFill = true;
    for (const writer of [this.columns.writer, ...this.membership.shared.writers]) writer.selectionChanged();
    this.changed();
  }
}
