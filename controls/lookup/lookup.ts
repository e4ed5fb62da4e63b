import { PolyError, toPolyError } from '../../src/errors.js';
import { currentRecord, type CurrentRecord } from '../../src/host/current-record.js';
import { getFormRecord, type FormRecord } from '../../src/host/form-record.js';
import type { FormEvent } from '../../src/host/host.js';
import * as m from '../../src/i18n/generated/messages.js';
import type { Phrase } from '../../src/i18n/phrase.js';
import { Announcer } from '../../src/ui/announcer.js';
import { FormEventsController } from '../../src/ui/form-events-controller.js';
import { FieldValues } from './controllers/field-values.js';
import { FormField } from './controllers/form-field.js';
import { PagePresence } from './controllers/page-presence.js';
import { guardUnload } from './controllers/unload-guard.js';
import type { Item } from './item.js';
import type { LookupAttributes } from './lookup-attributes.js';
import { dataverseSource } from './options/dataverse-source.js';
import type { NamedOptionSource } from '../../src/combobox/option-source.js';
import { functionSource, listSource, nameFromList, type PlainSource } from './options/plain-source.js';
import type { LookupOutput, OutputItem } from './output.js';
import { Picker } from './picker.js';
import type { FormColumns } from './selection/columns.js';
import { prepareSearch, offersFor } from './selection/drafts.js';
import { leftSessions } from './selection/left-sessions.js';
import { PlainSession } from './selection/plain-session.js';
import type { SessionOwner } from './selection/session.js';
import { Sessions } from './selection/sessions.js';
import { awaitTasks } from './selection/tasks.js';
import { readSettings, type Settings } from './settings.js';

/** How the open list must follow a change: start again, or keep its place. */
export type OptionsChange = 'other' | 'same';

/** What an update of a Power Apps control has brought. */
export interface FormUpdate {
  /** A JSON output that did not come from this control. */
  readonly stored?: readonly OutputItem[];
  /** Whether any output column has such a value. */
  readonly hasNewValues: boolean;
  /** Whether it may stand for a save or a refresh that the form does not report. */
  readonly mayBeSave: boolean;
}

/** The state of one `<poly-lookup>`: it follows the settings, and tells the page and the form what is selected. */
export class Lookup {
  readonly form: FormField;
  readonly fields: FieldValues;
  readonly announcer: Announcer;
  readonly picker: Picker;
  /** Set by the list, to hear that its options are out of date. */
  onOptionsChange?: (change: OptionsChange) => void;
  /** Set by the Power Apps adapter. */
  formColumns?: FormColumns;
  readonly #formWatcher: FormEventsController;
  #record: CurrentRecord = { readOnly: false };
  readonly #owner: SessionOwner;
  #settings?: Settings;
  #plain?: { readonly given: unknown; readonly source: PlainSource | PolyError };
  #published?: { readonly output: LookupOutput; readonly known: boolean };
  #reported: readonly string[] = [];
  /** The value whose held picks a submit or a create payload has taken along. */
  #handedOver?: string;
  #following = false;

  constructor(readonly element: LookupAttributes) {
    this.form = new FormField(element);
    this.announcer = new Announcer(element);
    this.fields = new FieldValues(element, {
      given: () => this.settings.fields,
      form: () => this.form.internals.form,
      changed: () => this.#fieldsChanged(),
    });
    this.#formWatcher = new FormEventsController(element, (event) => this.#formEvent(event));
    const owner: SessionOwner = (this.#owner = {
      changed: () => this.changed(),
      report: (error) => element.report(error),
      track: (work) => element.track(work),
      readFields: (session, names, setting) => {
        const { linked } = this.picker.sessions;
        return session === linked ? this.fields.read(linked, names, setting) : undefined;
      },
      fieldLabel: (name) => this.fields.labelOf(name),
      userId: () => element.polyHost.user?.id,
      shows: (session) => element.isConnected && session === this.picker.session,
      room: (session) => this.picker.room(session),
      recordLoaded: () => this.fields.forgetSaved(),
      alert: (phrase) => {
        if (this.formColumns && !element.isConnected) element.polyHost.alert?.(element.t(phrase));
      },
    });
    const options = {
      get instant(): boolean {
        return !element.source;
      },
      findByIds: (ids: readonly string[]) =>
        this.#plain?.source instanceof PolyError ? [] : this.#plainSource.findByIds(ids),
    };
    this.picker = new Picker(this, new Sessions(owner, () => new PlainSession(owner, options)));
    new PagePresence(element, this.picker.sessions, () => this.picker.invalidate());
  }

  get settings(): Settings {
    return (this.#settings ??= readSettings(this.element, currentRecord({}, this.element)));
  }

  get locked(): boolean {
    const { element, form } = this;
    const isOnLockedForm = !!this.settings.link && currentRecord(element.polyHost, element).readOnly;
    return element.readonly || element.disabled || form.disabled || isOnLockedForm;
  }

  get source(): NamedOptionSource<Item> {
    const { linked } = this.picker.sessions;
    return linked ? dataverseSource(linked, this.#owner, () => this.#pageSize) : this.#plainSource;
  }

  /** Mistakes in the set-up that leave the selection itself readable. */
  get problems(): PolyError[] {
    const { linked } = this.picker.sessions;
    const options = linked ? linked.binding.resolved?.catalog.view : this.#plain?.source;
    return [this.settings.problem, this.picker.valueError, options].filter(
      (each) => each instanceof PolyError,
    );
  }

  withNames(items: readonly OutputItem[]): readonly OutputItem[] {
    const { relationship, source, items: options } = this.element;
    return relationship || !(source ?? options) ? items : nameFromList(items, source ? [] : options);
  }

  say(phrase: Phrase): void {
    this.announcer.announce(this.element.t(phrase));
  }

  report(error: PolyError): void {
    this.element.report(error);
  }

  /** Takes up the element's settings. It runs before each update, and before each method, so that those see what was just set. */
  follow(): void {
    const { element, picker } = this;
    const before = {
      settings: this.#settings,
      session: picker.session,
      binding: picker.sessions.linked?.binding,
    };
    const formRecord = this.#followRecord();
    const settings = (this.#settings = readSettings(element, this.#record));
    const optionsChanged = !settings.link && this.#followOptions();
    this.#following = true;
    picker.sessions.follow(settings, { record: formRecord, columns: this.formColumns });
    if (
      before.session !== picker.session ||
      before.settings?.deferred !== settings.deferred ||
      optionsChanged
    )
      picker.invalidate();
    picker.storeAssigned();
    if (optionsChanged) picker.session.load();
    this.#following = false;
    if (before.session !== picker.session) {
      picker.remarks = [];
      this.form.touched = false;
    }
    if (before.session !== picker.session || before.binding !== picker.sessions.linked?.binding)
      this.onOptionsChange?.('other');
    else if (optionsChanged || before.settings?.pageSize !== settings.pageSize)
      this.onOptionsChange?.('same');
    this.fields.check();
  }

  changed(): void {
    this.picker.invalidate();
    if (this.#following) return;
    this.element.requestUpdate();
    this.publish();
    leftSessions.update();
  }

  formUpdated({ stored, hasNewValues, mayBeSave }: FormUpdate): void {
    const { element, picker } = this;
    const before = picker.session;
    element.requestUpdate();
    // The control's box may not be on the page yet.
    if (!element.isConnected) return stored && picker.assign(stored);
    this.follow();
    const { linked } = picker.sessions;
    this.#following = true;
    if (stored) linked?.store(stored);
    this.#following = false;
    if (!(hasNewValues || mayBeSave) || linked !== before || !linked?.recordId) return;
    this.fields.forgetSaved();
    linked.formReloaded(mayBeSave);
  }

  /** Gives a Power Apps form's columns what they are due. */
  fillForm(): void {
    const { linked } = this.picker.sessions;
    if (!linked || !this.formColumns || this.locked) return;
    prepareSearch(linked);
    linked.fillForm();
  }

  /** Tells the form and the page, if there is news. */
  publish(): void {
    const { output, session } = this.picker;
    const { known } = session;
    const last = this.#published;
    const isLoad = known && !!this.picker.sessions.linked?.recordId && !last?.known;
    const differs = output.value !== (last?.output.value ?? '') || output.text !== (last?.output.text ?? '');
    this.#published = { output, known };
    this.form.update(this);
    this.guardUnload();
    const problems = this.problems.filter(({ message }) => !this.#reported.includes(message));
    this.#reported = this.problems.map(({ message }) => message);
    for (const problem of problems) this.report(problem);
    if (known && (isLoad || differs || last?.known === false)) this.element.emit('poly-selection', output);
  }

  guardUnload(): void {
    const { all, current, linked } = this.picker.sessions;
    const waits = this.element.isConnected && this.#handedOver !== this.picker.output.value;
    const isBusy = [current, ...all].some(({ tasks }) => tasks.all.length > 0);
    const isWaiting =
      waits && (all.some(({ waiting }) => waiting) || (!!linked && offersFor(linked).length > 0));
    guardUnload(this, isBusy || isWaiting || all.some(({ saving }) => saving));
  }

  /** Notes that the held picks have left with the page's own request, so that leaving the page loses nothing. */
  handOver(): void {
    this.#handedOver = this.picker.output.value;
    this.guardUnload();
  }

  /** `createdId` says that the new record now exists. */
  async save(createdId?: string): Promise<boolean> {
    const { sessions } = this.picker;
    if (createdId && sessions.linked && !sessions.linked.recordId) sessions.linked.attach(createdId);
    this.follow();
    if (createdId) sessions.claim();
    const { linked } = sessions;
    if (linked && !linked.recordId) {
      this.picker.fail(new PolyError('configuration', m.CreateFormNotSupportedMessage()));
      return false;
    }
    if (linked) return linked.save(this.picker.room(linked));
    const tasks = this.picker.session.tasks.all;
    await awaitTasks(tasks);
    return !tasks.some(({ failed }) => failed);
  }

  reset(): void {
    const { linked } = this.picker.sessions;
    this.picker.session.tasks.cancel();
    if (linked) linked.reset();
    else this.picker.assign(this.element.getAttribute('value'));
    this.picker.storeAssigned();
    this.form.touched = false;
    this.picker.remark();
  }

  refresh(): void {
    // Only the view is read again. To report the rest anew would hang a page that refreshes on every error.
    const view = this.picker.sessions.linked?.binding.resolved?.catalog.view;
    this.#reported = this.#reported.filter((each) => !(view instanceof PolyError && each === view.message));
    this.picker.sessions.linked?.binding.expire();
    this.fields.forgetSaved();
    this.picker.session.load();
    this.onOptionsChange?.('other');
    this.element.requestUpdate();
  }

  /** Off the page, the field keeps the record that it had. */
  #followRecord(): FormRecord | undefined {
    const { element } = this;
    const isKept = !element.isConnected && !!this.#record.form && element.recordId == null;
    if (isKept) return this.picker.sessions.linked?.formRecord;
    this.#record = currentRecord(element.isConnected ? element.polyHost : {}, element);
    if (element.isConnected) this.#formWatcher.subscribe(element.polyHost.form);
    return this.#record.form && getFormRecord(this.#record.form);
  }

  /** A session on the form's record hears of the save by itself. A field on another saved record is saved along. */
  #formEvent(event: FormEvent): void {
    const { linked } = this.picker.sessions;
    if (event === 'saving') return;
    if (linked?.recordId && !linked.formRecord) {
      this.fields.forgetSaved();
      linked.load();
      if (event === 'saved') void this.save();
    }
    this.element.requestUpdate();
  }

  get #pageSize(): number | undefined {
    return this.settings.pageSize ?? this.element.polyHost.user?.pageSize;
  }

  get #plainSource(): PlainSource {
    const source = this.#plain?.source ?? listSource(undefined, () => undefined);
    if (source instanceof PolyError) throw source;
    return source;
  }

  /** True if `items` or `source` has changed. */
  #followOptions(): boolean {
    const { source, items } = this.element;
    const given = source ?? items;
    if (this.#plain && this.#plain.given === given) return false;
    const pageSize = (): number | undefined => this.#pageSize;
    try {
      this.#plain = {
        given,
        source: source ? functionSource(source, pageSize) : listSource(items, pageSize),
      };
    } catch (thrown) {
      this.#plain = { given, source: toPolyError(thrown) };
    }
    return true;
  }

  #fieldsChanged(): void {
    const renaming = this.picker.sessions.linked?.loader.rename();
    if (renaming) void this.element.track(renaming);
    this.onOptionsChange?.('other');
  }
}
