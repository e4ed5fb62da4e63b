import { html, type PropertyDeclaration, type TemplateResult } from 'lit';
import { comboboxStyles } from '../../src/combobox/styles.js';
import { toWebApiJson, type Values } from '../../src/data/values.js';
import { readText } from '../../src/settings.js';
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
import { DetailsController } from './view/details-controller.js';
import { renderLayout } from './view/layout.js';
import { ListController } from './view/list-controller.js';
import { QuestionController } from './view/question-controller.js';
import { Renderers } from './view/renderers.js';
import { fieldStyles } from './view/field.styles.js';
import { optionStyles } from './view/options.styles.js';
import { tagStyles } from './view/tags.styles.js';
import { TagRowController } from './view/tag-row-controller.js';

export interface CreatePayloadOptions {
  /** Further columns for one pick's junction or connection row, as the Web API takes them. */
  readonly linkValues?: (item: LookupItem) => Values | undefined;
}

/**
 * A multi-select field over a native N:N, a custom N:N or connections, or over a page's own options.
 *
 * @fires input - The user changed the selection. It comes just before `change`.
 * @fires change - The user changed the selection.
 * @fires poly-selection - The selection changed for any reason. `detail` has `selectedItems`, `value` and `text`.
 * @fires poly-open-record - A tag was activated. Cancel it to open the record yourself.
 * @fires poly-quick-create - The user asked for a new record. Cancel it to make one yourself, then call `select`.
 * @fires poly-error - Something failed. `detail` has `code`, `message` and `cause`.
 * @csspart label - The drawn label.
 * @csspart required-mark - Its asterisk.
 * @csspart help-text - The text under the field.
 * @csspart field - The box around the tags and the input.
 * @csspart tag - A selected record. It is also `tag-pending` until it is saved, and `tag-failed` if it could not be.
 * @csspart tag-label - A tag's text.
 * @csspart tag-detail - What tells a tag from another of the same name.
 * @csspart inactive-mark - The state of a record that is not active, on its tag or option.
 * @csspart tag-remove - A tag's remove button.
 * @csspart tag-more - The "+N" button.
 * @csspart avatar - A record's picture or icon.
 * @csspart input - The search box.
 * @csspart popup - The surface of the list.
 * @csspart list-heading - The line above the options.
 * @csspart listbox - The scrolling list of options.
 * @csspart group-heading - The heading over a group of options.
 * @csspart option - An option. It is also `option-disabled` if it cannot be picked.
 * @csspart option-label - An option's text.
 * @csspart option-secondary - A quiet line under it.
 * @csspart option-details - An option's further columns.
 * @csspart option-toggle - The arrow that opens them.
 * @csspart match - Text that matches the search.
 * @csspart tooltip - The details, as a tooltip.
 * @csspart list-status - The line under the options.
 * @csspart list-action - A button of the list. It is also one of `search-anywhere`, `load-more`, `quick-create`, `select-all`, `clear-all`, `confirm-clear`, `cancel` and `retry`.
 * @csspart notice - A message under the field. The one that says why the field is not valid is also `validation-message`.
 * @csspart notice-action - A message's button. An answer to a question is also one of `confirm-remove`, `use-existing`, `confirm-create` and `cancel`.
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
  readonly #details = new DetailsController(this, this.#model, {
    options: () => this.#list.combobox.state.options,
    shownTags: () => this.#tagRow.shown,
    hasTagRenderer: () => !!this.tagRenderer,
  });
  readonly #question = new QuestionController(this, this.#model);
  readonly #renderers = new Renderers(this, this.#model);

  /** The confirmed links and the pending picks, in a steady order. */
  get selectedItems(): readonly LookupItem[] {
    return this.#model.output.selectedItems;
  }

  /** The selected records' names, joined by a comma and a space. */
  get text(): string {
    return this.#model.output.text;
  }

  /**
   * The selection as JSON, or `''`. It takes a list, as an array or as JSON, or a text output. Without a relationship,
   * setting it selects. With one it restores a stored output, and writes nothing.
   * @attribute
   */
  get value(): string {
    return this.#model.output.value;
  }

  set value(value: string | readonly LookupOption[] | null | undefined) {
    this.#model.setValue(value);
    this.#onInputChange();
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

  /** Whether the field meets `required` and `min-items`, and has no custom error. */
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

  /** Makes the field invalid with this message, or valid again with `''`. */
  setCustomValidity(message: string): void {
    this.#formField.customMessage = String(message);
    this.#controller.syncForm();
    this.requestUpdate();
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
    this.#onInputChange();
    // It may be called as the attribute is reflected, when a request for an update would be lost.
    queueMicrotask(() => this.requestUpdate());
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.#controller.siblingFields.resubscribe();
    this.#onInputChange();
  }

  /** @internal */
  formStateRestoreCallback(value: unknown): void {
    const isRestorable = this.#model.formState.restorableValue !== null;
    if (typeof value === 'string' && isRestorable) this.value = value;
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, oldValue, options);
    // The base classes set their defaults before this one's fields exist.
    if (name === undefined || !(#controller in this)) return;
    this.#formField.reflect(name);
    this.#onInputChange();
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
      details: this.#details,
      question: this.#question,
      renderers: this.#renderers,
      label: this.#formField.label,
      ownLabel: readText(this.label),
      validationMessage: this.#formField.shownValidationMessage,
      isRtl: () => this.localizer.rtl,
      t: (phrase) => this.t(phrase),
    };
    return html`${renderLayout(context)}${this.#controller.announcer.render()}`;
  }

  protected override updated(): void {
    this.#model.afterRender();
  }

  /** With the validity of the settings as they now stand. */
  get #internals(): ElementInternals {
    if (this.isUpdatePending) this.#controller.syncForm();
    return this.#formField.internals;
  }

  /** A form reads its fields without asking them, so it must hear of a change before the next render. */
  #onInputChange(): void {
    if (this.isConnected || this.#formField.internals.form) this.#controller.syncForm();
  }
}
