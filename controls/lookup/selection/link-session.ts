import { BATCH_SIZE } from '../../../src/dataverse/client.js';
import type { Values } from '../../../src/dataverse/operations.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import type { FormRecord, RecordEvent } from '../../../src/host/form-record.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { asGuid } from '../../../src/ids.js';
import type { Fields } from '../../../src/template/evaluate.js';
import type { Binding, Resolved } from '../binding.js';
import { TEMPLATE_SETTING } from '../catalog.js';
import type { Item } from '../item.js';
import { applyChanges } from '../links/apply-changes.js';
import type { OutputItem } from '../output.js';
import type { ColumnWriter } from './column-writer.js';
import type { ColumnItems } from './columns.js';
import { describeFailures, failureError, groupFailures } from './failure-text.js';
import { isOutage, loadFailure, missingRecord } from './faults.js';
import { ItemNames } from './item-names.js';
import { unshared, type ShareRead } from './job-queue.js';
import { Membership } from './membership.js';
import { OutputColumns } from './output-columns.js';
import { readLinks } from './read-links.js';
import type { Change, FailedChange, Leftover, Selection, Tag } from './selection.js';
import type { Session, SessionOwner } from './session.js';
import { awaitTasks, Tasks, type Task } from './tasks.js';

/**
 * One field's part in one record's links: it reads them, and writes the changes in order. The selection is shared with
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
  /** The last template values read while the field was on this record. */
  fields: Fields = {};
  loadError?: PolyError;
  /** Settles with the latest load. */
  loading?: Promise<void>;
  /** How many changes have been written since the session was last at rest. */
  written = 0;
  #deferred = false;
  #linksRead = false;
  /** Whether the form's columns may be written: the links have been read, or the user has changed them. */
  #mayFill = false;
  /** A load that has not started yet, and so serves for a later one too. */
  #queuedLoad?: Promise<void>;
  /** What a stored output says is linked, until the next load. */
  #stored: readonly Item[] = [];
  #flushing?: Promise<void>;
  /** A deferred field's changes, taken out of the shared selection while the field is off the page. */
  #setAside: readonly Change[] = [];
  readonly #names = new ItemNames(() => this.binding.resolved?.catalog);

  constructor(
    private readonly owner: SessionOwner,
    public binding: Binding,
    public recordId: string | undefined,
    /** Set where the record is that of the host's form. */
    public formRecord: FormRecord | undefined,
  ) {
    this.selection.known = !recordId && !binding.link.problem;
  }

  get selection(): Selection {
    return this.membership.shared.selection;
  }

  get known(): boolean {
    // What another field has read does not make one that cannot load usable.
    return this.selection.known && (!this.loadError || this.#linksRead || !this.recordId);
  }

  get tags(): Tag[] {
    return this.selection.tags.map(({ item, state }) => ({ item: this.#names.apply(item), state }));
  }

  get output(): OutputItem[] {
    return this.#named(this.selection.output);
  }

  get keptText(): string {
    return this.columns.writer.kept;
  }

  get saving(): boolean {
    return !!this.#flushing && !!this.recordId && (this.selection.writing > 0 || this.columns.writer.owed);
  }

  /** Whether changes wait for a save, or for the user's word, that closing the page would lose. */
  get waiting(): boolean {
    return this.selection.held.length + this.selection.unsaved('carried').length > 0;
  }

  /** Whether a write or a task of this very session is under way. */
  get working(): boolean {
    return !!this.#flushing || this.tasks.all.length > 0;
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
    if (this.#setAside.length) this.#changed();
    membership.hold('field', isOnPage);
    for (const { item, link } of changes) this.selection.want(item, link, true);
    if (changes.length) this.#changed();
  }

  add(items: readonly Item[]): void {
    this.#names.remember(items);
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
    void this.#flush();
    if (failures.length) this.#edited();
  }

  retryText(): void {
    this.columns.writer.error = undefined;
    void this.#flush();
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
    if (kind === 'failed') this.#changed();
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
      return this.#changed();
    }
    this.#stored = linked;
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
    this.#changed();
  }

  /** Says that the new record now exists. */
  attach(recordId: string): void {
    const hasPicks = this.selection.held.length > 0;
    this.recordId = recordId;
    this.#linksRead ||= this.selection.known;
    this.membership.hold('job', true);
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
    this.#changed();
    const tasks = this.#sharedTasks;
    // Only their picks: one that the user makes meanwhile belongs to the next save.
    if (tasks.length) this.selection.release(await awaitTasks(tasks));
    await this.#flush();
    return (
      !this.selection.failures.length && !this.columns.writer.owed && !tasks.some(({ failed }) => failed)
    );
  }

  load(): void {
    this.loadError = undefined;
    if (this.#queuedLoad) return;
    const finish = (thrown?: unknown): void => {
      if (this.#queuedLoad === loading) this.#queuedLoad = undefined;
      if (this.loading !== loading) return;
      this.loading = undefined;
      if (thrown) this.owner.report((this.loadError = loadFailure(toPolyError(thrown))));
      this.#changed();
    };
    const loading: Promise<void> = this.membership
      .enqueue('load', (share) => {
        if (this.#queuedLoad === loading) this.#queuedLoad = undefined;
        return this.#load(share);
      })
      .then(() => finish(), finish);
    this.loading = this.#queuedLoad = this.owner.track(loading);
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

  /** Names the records again, after a field in the template has changed. */
  async rename(): Promise<void> {
    const { resolved } = this.binding;
    if (!resolved?.catalog.fieldNames.length) return;
    try {
      const fields = await this.#readFields(resolved);
      const rows = this.selection.items.map((item) => this.#names.apply(item).row).filter((row) => !!row);
      this.#update(rows.map((row) => resolved.catalog.toItem(row, fields)));
    } catch {
      // The load meets the same fault, and reports it.
      this.load();
    }
    this.#changed();
  }

  async createPayload(valuesFor?: (item: Item) => Values | undefined): Promise<Values> {
    await awaitTasks(this.#sharedTasks);
    await this.#flush();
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
    const contents = writer.fill(form, this.columnItems, !this.loading);
    if (contents.size) form.write(contents);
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
    const { writer } = columns;
    const heir = this.membership.others.find(
      (other) => other.columns.form && other.columns.writer === writer,
    );
    if (!columns.awaitSave) return;
    writer.formDetached();
    if (heir) heir.#changed();
    if (this.recordId) void this.#flush();
    else writer.giveUp();
  }

  /** Keeps a message for any field that shows the record. With no field, the host tells the user too. */
  tell(phrase: Phrase): void {
    const { shared } = this.membership;
    shared.missedNotices = [...shared.missedNotices, phrase];
    this.owner.alert(phrase);
    this.#changed();
  }

  dismissMissed(): void {
    this.membership.shared.missedNotices = [];
    this.#changed();
  }

  get #sharedTasks(): Task[] {
    return [this, ...this.membership.others].flatMap(({ tasks }) => tasks.all);
  }

  #heard(event: RecordEvent): void {
    const id = this.formRecord?.id;
    if (event === 'left' || !id) return this.owner.changed();
    if (this.recordId) this.load();
    else this.attach(id);
    const { columns } = this;
    if (columns.awaitSave) columns.writer.formSaved();
    // With no control, the form has been given nothing since.
    if (!columns.form && !this.membership.others.some((other) => other.columns.form))
      columns.writer.changedOnForm = false;
    if (event === 'saved') void this.save(this.owner.room(this));
    else if (columns.writer.owed) void this.#flush();
    this.owner.recordLoaded(this);
  }

  #joined(): void {
    for (const other of this.membership.others) if (other.#flushing) void this.owner.track(other.#flushing);
  }

  #named<T extends Item>(items: readonly T[]): T[] {
    const etn = this.binding.resolved?.strategy.target.name ?? '';
    return items.map((item) => this.#names.apply(item.etn ? item : { ...item, etn }));
  }

  #update(items: readonly Item[]): void {
    this.#names.remember(items);
    this.selection.update(items);
  }

  #want(items: readonly Item[], link: boolean): void {
    if (!items.length) return this.#changed();
    // A field that is off the page finds the shared selection first.
    void this.#flush();
    for (const item of items) this.selection.want(item, link, this.#deferred || !this.recordId);
    this.#edited();
  }

  /** The selection was changed here, and not by a load. */
  #edited(): void {
    const members = [this, ...this.membership.others];
    for (const member of members) member.#mayFill = true;
    for (const writer of [this.columns.writer, ...this.membership.shared.writers]) writer.selectionChanged();
    this.#changed();
  }

  /** Tells every field that shares the selection. */
  #changed(): void {
    for (const member of [this, ...this.membership.others]) {
      member.#nameOthersPicks();
      member.owner.changed();
    }
  }

  #nameOthersPicks(): void {
    const { resolved } = this.binding;
    if (!resolved || this.loading || !this.membership.others.length) return;
    const missing = this.#names.takeMissing(this.selection.items);
    // If this fails, the other field's names stay until the next load.
    const naming = missing.length && this.#name(resolved, missing).catch(() => undefined);
    if (naming) void this.owner.track(naming.then(() => this.#changed()));
  }

  async #readFields({ catalog }: Resolved): Promise<Fields> {
    const reading = this.owner.readFields(this, catalog.fieldNames, TEMPLATE_SETTING);
    return (this.fields = (await reading) ?? this.fields);
  }

  async #load(share: ShareRead): Promise<void> {
    const { binding, recordId } = this;
    const resolved = await binding.resolve();
    void this.owner.track(binding.checkPrivileges(this.owner.userId()).then(() => this.owner.changed()));
    await (recordId ? this.#read(resolved, recordId, share) : this.#readFields(resolved));
    this.#mayFill = true;
    const { owed, error } = this.columns.writer;
    if (recordId && owed && !error) void this.#flush();
    // Picks that were named by an earlier view or template, or that came along with no name.
    const picks = this.selection.tags.filter(({ item, state }) =>
      state === 'unsaved' ? (item.row ?? item.nameless) : item.row && state !== 'saved',
    );
    if (picks.length)
      await this.#name(
        resolved,
        picks.map(({ item }) => item),
      );
  }

  /** A load passes `share`. */
  async #read(resolved: Resolved, recordId: string, share?: ShareRead): Promise<void> {
    const { binding, selection, columns } = this;
    const expected = (): Item[] => {
      const stored = this.#stored.filter(({ id, name }) => name && selection.item(id)?.restricted);
      return [...selection.linksAfter(), ...selection.undecided(this.#stored), ...stored];
    };
    const [stored, older] = [this.#stored, selection.unconfirmed];
    const read = await readLinks(binding.client, resolved, recordId, {
      fields: this.#readFields(resolved),
      columns: columns.query(!share),
      expected,
      share: share ?? unshared,
    });
    // The columns were written on a guess about these.
    if (selection.inDoubt && !columns.form) columns.writer.owed = true;
    this.#names.remember(read.items);
    selection.loaded(read.items, older);
    columns.writer.read(columns.all, read);
    for (const each of read.stored.size ? [this, ...this.membership.others] : [])
      if (each.columns.writer === columns.writer)
        each.columns.checkForm(selection.unconfirmed.length ? undefined : () => each.columnItems);
    this.#linksRead = true;
    if (this.#stored === stored) this.#stored = [];
    this.#changed();
  }

  /** Returns the records that were not found. */
  async #name(resolved: Resolved, items: readonly Item[]): Promise<Item[]> {
    const { catalog } = resolved;
    const rows = await catalog.rowsById(items.flatMap(({ id }) => asGuid(id) ?? []));
    const fields = await this.#readFields(resolved);
    this.#update([...rows.values()].map((row) => catalog.toItem(row, fields)));
    return items.filter(({ id }) => !rows.has(id));
  }

  #flush(): Promise<void> {
    const writing = this.membership.enqueue('write', async () => {
      await this.#nameNewPicks();
      if (this.recordId) await this.#write(this.recordId);
      if (this.#flushing === flushing) this.#flushing = undefined;
      if (!this.selection.writing) this.written = 0;
    });
    const flushing: Promise<void> = writing.finally(() => this.#changed());
    for (const { owner } of [this, ...this.membership.others]) void owner.track(flushing);
    return (this.#flushing = flushing);
  }

  #fail(failures: readonly FailedChange[]): void {
    this.#changed();
    for (const failure of failures) this.owner.report(failureError(failure));
    if (this.isShown) return;
    for (const group of groupFailures(failures)) this.owner.alert(describeFailures(group));
  }

  async #nameNewPicks(): Promise<void> {
    const picks = this.selection.namelessPicks;
    if (!picks.length) return;
    try {
      const missing = await this.#name(await this.binding.resolve(), picks);
      this.#fail(this.selection.refuse(missing, missingRecord()));
    } catch (thrown) {
      this.#fail(this.selection.refuse(picks, toPolyError(thrown)));
    }
  }

  async #write(recordId: string): Promise<void> {
    const { selection, columns, binding } = this;
    const { writer } = columns;
    if (!selection.writing && (!writer.owed || writer.error)) return;
    const giveUp = (error: PolyError): void =>
      this.#fail(selection.settle(selection.take(Infinity).map((change) => ({ change, error }))));
    const resolved = await binding.resolve().catch(toPolyError);
    if (resolved instanceof PolyError) return giveUp(resolved);
    // Text made without the links would drop names, so nothing is written until they are read.
    const unread = resolved.textColumn && !this.#linksRead && (await this.#reread(resolved, recordId));
    if (unread) return giveUp(unread);

    const hasChanges = selection.writing > 0;
    for (let changes; (changes = selection.take(BATCH_SIZE)).length;) {
      const items = resolved.textColumn && this.#savedItems(changes);
      const along = items && columns.writeAlong(resolved, recordId, items);
      const applied = await applyChanges(binding.client, resolved.strategy, recordId, changes, along);
      columns.afterBatch(items, applied.along);
      this.written += changes.length;
      this.#fail(selection.settle(applied.outcomes));
      const error = applied.outcomes[0]?.error;
      if (error && isOutage(applied.outcomes) && changes.length === BATCH_SIZE) giveUp(error);
    }
    if (hasChanges) for (const other of this.membership.others) other.#othersWrote(writer);
    if (!columns.all.length) return writer.giveUp();
    // The columns were filled with no knowledge of refusals, or of other users' links.
    const wasOwed = writer.owed;
    const readError = await this.#reread(resolved, recordId);
    // A save of the form during that read has queued a check of its own.
    if (!wasOwed) return;
    await columns.mend(resolved, recordId, this.#savedItems(), readError);
    if (writer.error) this.owner.report(writer.error);
  }

  /** Another field has written links, and has seen to its own columns. */
  #othersWrote(writer: ColumnWriter): void {
    const { columns } = this;
    if (columns.form || !columns.all.length) return;
    if (columns.writer === writer && this.membership.others.every((other) => !other.columns.form)) return;
    columns.writer.owed = true;
    void this.#flush();
  }

  /** The links as the saved columns take them, once these changes are made. */
  #savedItems(changes: readonly Change[] = []): ColumnItems {
    const { selection } = this;
    const text = this.#named(selection.linksAfter(changes)).map((item) => ({ ...item, pending: false }));
    // A pick that failed unseen stays in the JSON, from where it is offered again.
    const failed = this.isShown ? [] : selection.failures.filter(({ waited, link }) => waited && link);
    const offers = this.#named([...selection.unsaved('pending'), ...failed.map(({ item }) => item)]);
    return { text, json: [...text, ...offers.map((item) => ({ ...item, pending: true }))] };
  }

  /** Gives the error, if there is one, in place of showing it. */
  async #reread(resolved: Resolved, recordId: string): Promise<PolyError | undefined> {
    const error = await this.#read(resolved, recordId).then(() => undefined, toPolyError);
    if (!error) this.loadError = undefined;
    return error;
  }
}
