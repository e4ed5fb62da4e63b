import { html, type TemplateResult } from 'lit';
import { isList } from '../../src/collections.js';
import { DismissController } from '../../src/combobox/dismiss-controller.js';
import { optionElementId } from '../../src/combobox/list.js';
import { comboboxStyles } from '../../src/combobox/styles.js';
import type { Values } from '../../src/dataverse/operations.js';
import { toPolyError } from '../../src/errors.js';
import { readRecordId } from '../../src/settings.js';
import { avatarStyles } from '../../src/ui/avatar.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { noticeStyles } from '../../src/ui/notice.js';
import { PopupController, popupStyles } from '../../src/ui/popup-controller.js';
import { ListController } from './controllers/list-controller.js';
import { PageEvents } from './controllers/page-events.js';
import { TagRow } from './controllers/tag-row.js';
import { readItem, type Item, type LookupItem, type LookupOption } from './item.js';
import { LookupAttributes } from './lookup-attributes.js';
import { Lookup } from './lookup.js';
import { awaitTasks } from './selection/tasks.js';
import { UserActions } from './user-actions.js';
import type { View } from './view/context.js';
import { renderField } from './view/field.js';
import { renderList } from './view/list.js';
import { renderNotices } from './view/notices.js';
import { renderTooltip, tooltipItem } from './view/options.js';
import { fieldStyles, optionStyles, tagStyles } from './view/styles.js';

export interface CreatePayloadOptions {
  /** Further columns for one pick's junction or connection row, as the Web API takes them. */
  readonly linkValues?: (item: LookupItem) => Values | undefined;
}

/**
 * A multi-select field over a native N:N, a custom N:N or connections, or over a page's own options.
 *
 * @fires change - The user changed the selection.
 * @fires poly-selection - The selection changed for any reason. `detail` has `selectedItems`, `value` and `text`.
 * @fires poly-open-record - A tag was activated. Cancel it to open the record yourself.
 * @fires poly-quick-create - The user asked for a new record. Cancel it to make one yourself, then call `select`.
 * @fires poly-error - Something failed. `detail` has `code`, `message` and `cause`.
 * @csspart field - The box around the tags and the input.
 * @csspart tag - A selected record. It is also `tag-pending` until it is saved, and `tag-failed` if it could not be.
 * @csspart tag-label - A tag's text.
 * @csspart tag-remove - A tag's remove button.
 * @csspart tag-more - The "+N" button.
 * @csspart avatar - A record's picture or icon.
 * @csspart input - The search box.
 * @csspart popup - The surface of the list.
 * @csspart list-heading - The line above the options.
 * @csspart listbox - The scrolling list of options.
 * @csspart option - An option.
 * @csspart option-label - An option's text.
 * @csspart option-details - An option's further columns.
 * @csspart option-toggle - The arrow that opens them.
 * @csspart match - Text that matches the search.
 * @csspart tooltip - The details, as a tooltip.
 * @csspart list-status - The line under the options.
 * @csspart list-action - A button of the list. It is also one of `load-more`, `quick-create`, `select-all`, `clear-all`, `confirm-clear`, `cancel` and `retry`.
 * @csspart notice - A message under the field.
 * @csspart notice-action - A message's button.
 * @csspart progress - The progress of many writes.
 */
export class PolyLookup extends LookupAttributes {
  static readonly formAssociated = true;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  static override styles = [
    baseStyles,
    popupStyles,
    noticeStyles,
    avatarStyles,
    fieldStyles,
    tagStyles,
    comboboxStyles,
    optionStyles,
  ];
  static override properties = { value: { noAccessor: true } };

  readonly #lookup = new Lookup(this);
  readonly #view: View;

  constructor() {
    super();
    const lookup = this.#lookup;
    const actions = new UserActions(lookup);
    const list = new ListController(lookup, actions);
    const { combobox } = list;
    const view = (this.#view = {
      lookup,
      actions,
      combobox,
      list,
      tagRow: new TagRow(lookup, actions),
      t: this.t.bind(this),
    });
    const find = (selector: string): HTMLElement | null => this.renderRoot.querySelector(selector);
    new PageEvents(lookup);
    new DismissController(this, combobox);
    new PopupController(this, {
      popup: () => find('.tooltip'),
      anchor: () => {
        const item = tooltipItem(view);
        return item && this.shadowRoot?.getElementById(optionElementId(item))?.lastElementChild;
      },
      placement: 'bottom-end',
    });
  }

  /** The confirmed links and the pending picks, in a steady order. */
  get selectedItems(): readonly LookupItem[] {
    return this.#lookup.picker.output.selectedItems;
  }

  /** The selected records' names, joined by a comma and a space. */
  get text(): string {
    return this.#lookup.picker.output.text;
  }

  /**
   * The selection as JSON, or `''`. Without a relationship, setting it selects. With one it takes a stored
   * output, which shows until the links load, and writes nothing.
   * @attribute
   */
  get value(): string {
    return this.#lookup.picker.output.value;
  }

  set value(value: string | readonly LookupOption[] | null | undefined) {
    this.#lookup.picker.assign(value);
    if (this.hasUpdated) this.#lookup.form.update(this.#lookup);
    this.requestUpdate();
  }

  /**
   * For the Power Apps adapter, whose outputs need more than `value` tells.
   * @internal
   */
  get state(): Lookup {
    return this.#lookup;
  }

  /** The form that the field belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** The `<label>` elements that name the field. */
  get labels(): NodeList {
    return this.#internals.labels;
  }

  /** Whether the field meets `required` and `min-items`. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  /** Why the field is not valid, in the user's language. */
  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  /** False when the field is disabled or read-only. */
  get willValidate(): boolean {
    return this.#internals.willValidate;
  }

  /** Whether the field is valid. It fires `invalid` if not. */
  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  /** As `checkValidity`, and tells the user. */
  reportValidity(): boolean {
    this.#lookup.form.touch();
    return this.#internals.reportValidity();
  }

  /** Picks records by id, within `item-limit`. Resolves once they are saved, held or refused. */
  select(ids: LookupOption | readonly LookupOption[]): Promise<void> {
    return this.#act(({ picker }) => {
      const items = readArgument('select()', ids);
      // A record's name comes from the server, whatever the caller calls it.
      picker.add(picker.sessions.linked ? items.map((item) => ({ ...item, nameless: true })) : items);
    });
  }

  /** Removes records by id. Resolves once that is saved, held or refused. */
  deselect(ids: LookupOption | readonly LookupOption[]): Promise<void> {
    return this.#act(({ picker }) => picker.remove(readArgument('deselect()', ids).map(({ id }) => id)));
  }

  /** Writes what is held, with a paste or select all that is under way. `newRecordId` says that the new record now exists. Resolves to whether all was saved. */
  async save(newRecordId?: string): Promise<boolean> {
    const lookup = this.#lookup;
    try {
      const id = readRecordId(newRecordId);
      lookup.follow();
      if (id) this.setAttribute('record-id', id);
      if (id) this.recordId = id;
      const saved = await lookup.save(id);
      await this.updateComplete;
      return saved;
    } catch (thrown) {
      lookup.picker.fail(toPolyError(thrown));
      return false;
    }
  }

  /** Discards the changes that wait for `save()`, and calls off a paste or select all. It never unlinks. Without a relationship, it restores the `value` attribute. */
  reset(): void {
    void this.#act((lookup) => lookup.reset());
    this.#view.combobox.clearText();
  }

  /** Reads the links, the view and the user's privileges again. */
  refresh(): Promise<void> {
    return this.#act((lookup) => lookup.refresh());
  }

  /** The held picks, as properties for the body of the request that creates the record. */
  async getCreatePayload({ linkValues }: CreatePayloadOptions = {}): Promise<Values> {
    const lookup = this.#lookup;
    lookup.follow();
    if (!lookup.picker.sessions.linked) await awaitTasks(lookup.picker.session.tasks.all);
    const payload = await lookup.picker.sessions.linked?.createPayload(({ id, name, etn }) =>
      linkValues?.({ id, name, etn }),
    );
    lookup.handOver();
    return payload ?? {};
  }

  /** @internal */
  formResetCallback(): void {
    this.reset();
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.#lookup.form.disabled = disabled;
    // It may be called as the attribute is reflected, when a request for an update would be lost.
    queueMicrotask(() => this.requestUpdate());
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.#lookup.fields.watch();
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string' && !this.#lookup.settings.link) this.value = state;
  }

  protected override scheduleUpdate(): void | Promise<unknown> {
    // Nobody would see the list waiting for these, and to draw that would cost a layout.
    const { instantLoad } = this.#view.combobox;
    return instantLoad ? instantLoad.then(() => super.scheduleUpdate()) : super.scheduleUpdate();
  }

  protected override willUpdate(): void {
    // Off the page it starts nothing new, and its host is out of reach.
    if (this.isConnected) this.#lookup.follow();
    this.#lookup.form.update(this.#lookup);
  }

  protected override render(): TemplateResult {
    const view = this.#view;
    return html`${renderField(view)}${renderList(view)}${renderTooltip(view)}${renderNotices(view)}
    ${this.#lookup.announcer.render()}`;
  }

  protected override updated(): void {
    this.#lookup.publish();
    this.#lookup.fillForm();
  }

  /** With the validity of the settings as they now stand. */
  get #internals(): ElementInternals {
    if (this.isUpdatePending && this.isConnected) this.willUpdate();
    return this.#lookup.form.internals;
  }

  #act(action: (lookup: Lookup) => void): Promise<void> {
    try {
      this.#lookup.follow();
      action(this.#lookup);
    } catch (thrown) {
      this.#lookup.picker.fail(toPolyError(thrown));
    }
    return this.whenSettled();
  }
}

function readArgument(method: string, given: unknown): Item[] {
  return (isList(given) ? given : [given]).map((entry) => readItem(method, entry));
}
