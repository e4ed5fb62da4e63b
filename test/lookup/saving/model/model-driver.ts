import { OptionList } from '../../../../src/combobox/option-list.js';
import { inEnglish } from '../../../../src/i18n/format.js';
import { HeadlessLookup } from './headless-lookup.js';

const TAG_STATES = {
  saved: 'saved',
  failed: 'failed',
  saving: 'pending',
  held: 'pending',
  recovered: 'pending',
};

/** Plays a sequence on the model alone: it reads the rendered state and sends commands, as the views do. */
export class ModelDriver {
  #state;
  #isOpen = false;

  constructor(properties, onSelection, createService) {
    const onRender = (state) => this.#render(state);
    this.element = new HeadlessLookup(properties, { onSelection, onRender, createService });
    const { model } = this.element;
    const config = {
      source: () => model.state.options.source,
      selected: () => model.state.selected,
      onError: (error) => model.dispatch({ type: 'report-error', error }),
      track: (work) => this.element.track(work),
    };
    this.list = new OptionList(config, () => this.element.requestUpdate());
  }

  connect() {
    this.element.connect();
  }

  disconnect() {
    this.element.disconnect();
    this.#closeList();
  }

  get tags() {
    return this.#state.tags.map(({ item, status }) => ({ name: item.name, state: TAG_STATES[status] }));
  }

  get alerts() {
    const alerts = this.#state.notices.filter(({ kind }) => kind !== 'info');
    const phrases = alerts.map(({ phrase }) => phrase).concat(this.list.state.error?.phrase ?? []);
    return phrases.map(inEnglish);
  }

  get notices() {
    return this.#state.notices.map(({ phrase, buttons = [] }) => ({
      text: inEnglish(phrase),
      buttons: buttons.map(({ label, command }) => ({ label: inEnglish(label), ...this.#button(command) })),
    }));
  }

  get isBusy() {
    const { isBusy, tags } = this.#state;
    return isBusy || this.list.state.loading || tags.some(({ status }) => status === 'saving');
  }

  get selectAllButton() {
    const { stale, options, query } = this.list.state;
    if (!this.#state.allowsSelectAll || stale || !options.length) return undefined;
    return this.#button({ type: 'select-all', search: query });
  }

  option(name) {
    const item = this.list.state.options.find((each) => each.name === name);
    return item && this.#state.canAdd ? this.#button({ type: 'pick', item }) : undefined;
  }

  removeButton(name) {
    const tag = this.#state.tags.find(({ item, removable }) => removable && item.name === name);
    return tag && this.#button({ type: 'remove', items: [tag.item] });
  }

  openList() {
    if (this.#isOpen || !this.#state.canAdd) return;
    this.#isOpen = true;
    this.list.search('');
  }

  /** True if the field took it as a list of names. */
  paste(text) {
    if (!this.#state.canAdd) return false;
    this.#closeList();
    this.element.model.dispatch({ type: 'paste', text });
    return true;
  }

  #button(command) {
    return { click: () => this.element.model.dispatch(command) };
  }

  #closeList() {
    this.#isOpen = false;
    this.list.clear();
  }

  #render(state) {
    const hasNewOptions = state.options.generation !== this.#state?.options.generation;
    this.#state = state;
    if (!state.canAdd) this.#closeList();
    if (!this.#isOpen || !hasNewOptions) return;
    this.list.clear();
    this.list.search('');
  }
}
