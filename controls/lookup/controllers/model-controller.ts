import type { ReactiveController } from 'lit';
import type { DataService } from '../../../src/data/data-service.js';
import type { Environment } from '../../../src/data/environment.js';
import { createDataService } from '../../../src/data/factory/create-data-service.js';
import type { PolyError } from '../../../src/errors.js';
import type { Host } from '../../../src/host/host.js';
import { openRecord } from '../../../src/host/navigation.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { Announcer } from '../../../src/ui/announcer.js';
import { FormEventsController } from '../../../src/ui/form-events-controller.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { FormColumns } from '../model/columns/form-columns.js';
import { detachedWork, LookupModel } from '../model/lookup-model.js';
import type { ModelDelegate } from '../model/model-delegate.js';
import type { LookupInputs } from '../model/settings.js';
import type { LookupState } from '../model/state.js';
import type { LookupOutput, OpenRecordDetail, QuickCreateDetail } from '../model/types.js';
import type { FormFieldController } from './form-field-controller.js';
import { SiblingFieldsController } from './sibling-fields-controller.js';
import { guardUnload } from './unload-guard.js';

interface LookupElement extends PolyElement, LookupInputs {
  recordId?: string;
  readonly name?: string;
  readonly disabled: boolean;
  readonly formColumns?: FormColumns;
}

const guardDetachedWork = (): void => guardUnload(detachedWork, detachedWork.hasUnsavedWork);

/** Connects a `LookupModel` to the element: passes on what happens in the page, and turns what the model says into DOM events. */
export class ModelController implements ReactiveController, ModelDelegate {
  readonly model: LookupModel;
  readonly announcer: Announcer;
  readonly siblingFields: SiblingFieldsController;
  readonly #formEvents: FormEventsController;
  #listeners?: AbortController;

  constructor(
    private readonly element: LookupElement,
    private readonly formField: FormFieldController,
  ) {
    this.model = new LookupModel(this);
    this.announcer = new Announcer(element);
    this.siblingFields = new SiblingFieldsController(element, formField.internals, () =>
      this.model.onSiblingFieldChange(),
    );
    this.#formEvents = new FormEventsController(element, (event) => this.model.onFormEvent(event));
    element.addController(this);
    // One subscription for the whole page, which outlasts every element.
    detachedWork.subscribe(guardDetachedWork);
  }

  hostConnected(): void {
    const { element } = this;
    this.#listeners = new AbortController();
    const options = { signal: this.#listeners.signal, capture: true };
    for (const type of ['online', 'offline']) addEventListener(type, () => element.requestUpdate(), options);
    const onSubmit = (event: Event): void => {
      if (event.target === this.formField.internals.form && element.name) this.model.onSubmit();
    };
    element.getRootNode().addEventListener('submit', onSubmit, options);
    this.model.onConnected();
    this.syncForm();
  }

  hostUpdate(): void {
    if (this.element.isConnected) this.#formEvents.subscribe(this.host.form);
    this.model.beforeRender();
    this.syncForm();
  }

  /** Brings the form value and the validity up to date with the element's properties. */
  syncForm(): void {
    this.formField.update(this.model.formState);
  }

  hostDisconnected(): void {
    this.#listeners?.abort();
    this.model.onDisconnected();
    guardUnload(this, this.model.state.hasUnsavedWork);
  }

  // The rest is the `ModelDelegate`.

  get inputs(): LookupInputs {
    return this.element;
  }

  get host(): Host {
    return this.element.polyHost;
  }

  get locale(): string {
    return this.element.localizer.locale;
  }

  get isConnected(): boolean {
    return this.element.isConnected;
  }

  get isDisabled(): boolean {
    return this.element.disabled || this.formField.disabled;
  }

  get formColumns(): FormColumns | undefined {
    return this.element.formColumns;
  }

  get languagePackError(): PolyError | undefined {
    return this.element.localizer.error;
  }

  createDataService(environment: Environment): DataService {
    return createDataService(environment);
  }

  setRecordId(id: string): void {
    this.element.setAttribute('record-id', id);
    this.element.recordId = id;
  }

  requestUpdate(): void {
    this.element.requestUpdate();
  }

  track<T>(work: Promise<T>): Promise<T> {
    return this.element.track(work);
  }

  onState(state: LookupState): void {
    this.syncForm();
    guardUnload(this, state.hasUnsavedWork);
  }

  onSelection(output: LookupOutput): void {
    this.element.emit('poly-selection', output);
  }

  onUserChange(): void {
    this.formField.touch();
    for (const type of ['input', 'change'])
      this.element.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }

  onPristine(): void {
    this.formField.touched = false;
  }

  onError(error: PolyError): void {
    this.element.report(error);
  }

  announce(phrase: Phrase): void {
    this.announcer.announce(this.element.t(phrase));
  }

  alert(phrase: Phrase): void {
    this.host.alert?.(this.element.t(phrase));
  }

  onQuickCreate(detail: QuickCreateDetail): boolean {
    return this.element.emit('poly-quick-create', detail, true);
  }

  async openRecord(detail: OpenRecordDetail): Promise<boolean> {
    const { element, host } = this;
    const { table, id, mode } = detail;
    const isLeftToUs = element.emit('poly-open-record', detail, true);
    if (!isLeftToUs || !table) return false;
    await openRecord(host, element.environment.orgUrl, { table, id }, mode);
    return mode === 'dialog' && !!host.openRecord;
  }
}
