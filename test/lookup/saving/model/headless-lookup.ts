import { LookupModel } from '../../../../controls/lookup/model/lookup-model.js';
import { createDataService } from '../../../../src/data/factory/create-data-service.js';

/** A `LookupModel` with a delegate that has no DOM. It has the element's methods, and renders in a microtask as Lit does. */
export class HeadlessLookup {
  host = {};
  locale = 'en-US';
  isConnected = false;
  isDisabled = false;
  siblingFields = { read: () => undefined, label: () => '', watch: () => undefined };
  errors = [];
  updateComplete = Promise.resolve();
  #isUpdatePending = false;
  #hasConnected = false;
  #work = new Set();

  constructor({ orgUrl, ...inputs }, { onSelection, onRender, createService = createDataService } = {}) {
    this.inputs = { environment: { orgUrl }, ...inputs };
    this.onSelection = onSelection ?? (() => undefined);
    this.onRender = onRender ?? (() => undefined);
    this.createDataService = createService;
    this.model = new LookupModel(this);
  }

  get selectedItems() {
    return this.model.output.selectedItems;
  }
  get text() {
    return this.model.output.text;
  }
  get value() {
    return this.model.output.value;
  }
  set value(value) {
    this.model.setValue(value);
  }
  set recordId(id) {
    this.setRecordId(id);
  }

  select = (ids) => this.model.select(ids);
  deselect = (ids) => this.model.deselect(ids);
  save = (id) => this.model.save(id);
  reset = () => this.model.reset(null);
  refresh = () => this.model.refresh();

  connect() {
    this.isConnected = true;
    this.#hasConnected = true;
    this.model.onConnected();
    this.requestUpdate();
  }

  disconnect() {
    if (!this.isConnected) return;
    this.isConnected = false;
    this.model.onDisconnected();
  }

  async whenSettled() {
    while (this.#isUpdatePending || this.#work.size)
      await Promise.allSettled([...this.#work, this.updateComplete]);
  }

  // The rest is the `ModelDelegate`.

  setRecordId(id) {
    this.inputs.recordId = id;
    this.requestUpdate();
  }

  requestUpdate() {
    if (this.#isUpdatePending || !this.#hasConnected) return;
    this.#isUpdatePending = true;
    this.updateComplete = Promise.resolve().then(() => {
      this.model.beforeRender();
      this.onRender(this.model.state);
      this.#isUpdatePending = false;
      this.model.afterRender();
    });
  }

  track(work) {
    const done = () => this.#work.delete(work);
    this.#work.add(work);
    work.then(done, done);
    return work;
  }

  onState() {}
  onError = (error) => this.errors.push(error);
  onUserChange() {}
  onPristine() {}
  announce() {}
  alert() {}
  onQuickCreate = () => true;
  openRecord = async () => false;
}
