import { html, type TemplateResult } from 'lit';
import { comboboxStyles } from '../../src/combobox/styles.js';
import { toWebApiJson, type Values } from '../../src/data/values.js';
import { avatarStyles } from '../../src/ui/avatar.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { noticeStyles } from '../../src/ui/notice.js';
import { popupStyles } from '../../src/ui/popup-controller.js';
import { FormFieldController } from './controllers/form-field-controller.js';
import { ModelController } from './controllers/model-controller.js';
import { LookupAttributes } from './attributes.js';
import type { FormColumns, FormUpdate } from './model/columns/form-columns.js';
import type { LookupState } from './model/state.js';
import type { LookupItem, LookupOption } from './model/types.js';
import type { LookupContext } from './view/context.js';
import { renderField } from './view/field.js';
import { ListController } from './view/list-controller.js';
import { renderList } from './view/list.js';
import { renderNotices } from './view/notices.js';
import { renderTooltip } from './view/options.js';
import { fieldStyles, optionStyles, tagStyles } from './view/styles.js';
import { TagRowController } from './view/tag-row-controller.js';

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

  /**
   * Set by the Power Apps adapter.
   * @internal
   */
  formColumns?: FormColumns;

  // Controllers update in this order, and the list and the tags read the state that the model has just made.
  readonly #formField = new FormFieldController(this);
  readonly #controller = new ModelController(this, this.#formField);
  readonly #model = this.#controller.model;
  readonly #list = new ListController(this, this.#model, (phrase) => this.#controller.announce(phrase));
  readonly #tagRow = new TagRowController(this, this.#model);

  /** The confirmed links and the pending picks, in a steady order. */
  get selectedItems(): readonly LookupItem[] {
    return this.#model.output.selectedItems;
  }

  /** The selected records' names, joined by a comma and a space. */
  get text(): string {
    return this.#model.output.text;
  }

  /**
   * The selection as JSON, or `''`. Without a relationship, setting it selects. With one it takes a stored
   * output, which shows until the links load, and writes nothing.
   * @attribute
   */
  get value(): string {
    return this.#model.output.value;
  }

  set value(value: string | readonly LookupOption[] | null | undefined) {
    this.#model.setValue(value);
    if (this.hasUpdated) this.#formField.update(this.#model.state);
  }

  /**
   * For the Power Apps adapter, whose outputs need more than `value` tells.
   * @internal
   */
  get state(): LookupState {
    return this.#model.state;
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
    this.#formField.touch();
    return this.#internals.reportValidity();
  }

  /** Picks records by id, within `item-limit`. Resolves once they are saved, held or refused. */
  select(ids: LookupOption | readonly LookupOption[]): Promise<void> {
    this.#model.select(ids);
    return this.whenSettled();
  }

  /** Removes records by id. Resolves once that is saved, held or refused. */
  deselect(ids: LookupOption | readonly LookupOption[]): Promise<void> {
    this.#model.deselect(ids);
    return this.whenSettled();
  }

  /** Writes what is held, with a paste or select all that is under way. `newRecordId` says that the new record now exists. Resolves to whether all was saved. */
  async save(newRecordId?: string): Promise<boolean> {
    const isSaved = await this.#model.save(newRecordId);
    // An element that was never connected never updates.
    if (this.hasUpdated || this.isConnected) await this.updateComplete;
    return isSaved;
  }

  /** Discards the changes that wait for `save()`, and cancels a paste or select all. It never unlinks. Without a relationship, it restores the `value` attribute. */
  reset(): void {
    this.#model.reset(this.getAttribute('value'));
    this.#list.combobox.clearText();
  }

  /** Reads the links, the view and the user's privileges again. */
  refresh(): Promise<void> {
    this.#model.refresh();
    return this.whenSettled();
  }

  /** The held picks, as properties for the body of the request that creates the record. */
  async getCreatePayload({ linkValues }: CreatePayloadOptions = {}): Promise<Values> {
    return toWebApiJson(await this.#model.createValues(linkValues));
  }

  /**
   * Called by the Power Apps adapter after each `updateView`.
   * @internal
   */
  onFormUpdate(update: FormUpdate): void {
    this.#model.onFormUpdate(update);
  }

  /** @internal */
  formResetCallback(): void {
    this.reset();
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.#formField.disabled = disabled;
    // It may be called as the attribute is reflected, when a request for an update would be lost.
    queueMicrotask(() => this.requestUpdate());
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.#controller.siblingFields.resubscribe();
  }

  /** @internal */
  formStateRestoreCallback(value: unknown): void {
    const isRestorable = this.#model.state.restorableValue !== null;
    if (typeof value === 'string' && isRestorable) this.value = value;
  }

  protected override render(): TemplateResult {
    const model = this.#model;
    const context: LookupContext = {
      // A getter, so that a template which is not drawn again does not keep an old state in memory.
      get state(): LookupState {
        return model.state;
      },
      dispatch: (command) => this.#model.dispatch(command),
      combobox: this.#list.combobox,
      list: this.#list,
      tagRow: this.#tagRow,
      label: this.#formField.label,
      validationMessage: this.#formField.shownValidationMessage,
      isRtl: () => this.localizer.rtl,
      t: (phrase) => this.t(phrase),
    };
    return html`${renderField(context)}${renderList(context)}${renderTooltip(context)}${renderNotices(context)}
    ${this.#controller.announcer.render()}`;
  }

  protected override updated(): void {
    this.#model.afterRender();
  }

  /** With the validity of the settings as they now stand. */
  get #internals(): ElementInternals {
    if (this.isUpdatePending && this.isConnected) this.#controller.sync();
    return this.#formField.internals;
  }
}
