import fc from 'fast-check';
import { BEHAVIOURS } from '../../../../src/simulator/index.js';
import { flag, index, oneOf, weighted } from './arbitraries.js';
import { FATES, Network } from './network.js';
import { check, isEarlier, namesIn, NEW, Oracle } from './oracle.js';
import { ANCHOR, CLOSED, NAMES, Server, sim } from './server.js';

const name = oneOf(NAMES);

/** A method of `Run`, and its arguments. */
const step = fc.oneof(
  weighted(12, 'toggle', name, flag),
  weighted(2, 'selectMany', fc.subarray(NAMES, { minLength: 2 })),
  weighted(3, 'paste', fc.subarray(NAMES, { minLength: 2 })),
  weighted(2, 'selectAll'),
  weighted(10, 'proceed', index, fc.integer({ min: 1, max: 6 })),
  weighted(6, 'injectFault', index, oneOf(Object.keys(FATES)), oneOf([1, 1, 2, 4, 12])),
  weighted(3, 'otherUser', index, name),
  weighted(3, 'open', index, flag),
  weighted(4, 'save', flag, flag),
  weighted(3, 'press', index),
  weighted(1, 'reset'),
  weighted(1, 'refresh'),
  weighted(1, 'reattach'),
  weighted(2, 'settle'),
);

export const sequencesFor = (kinds) =>
  fc.record({
    kind: oneOf(kinds),
    behaviours: fc.record(
      Object.fromEntries(Object.entries(BEHAVIOURS).map(([key, values]) => [key, oneOf(values)])),
    ),
    textColumn: flag,
    deferred: flag,
    /** Whether a view narrows the options to those that the oracle tracks, which select all needs. */
    narrowed: oneOf([true, true, false]),
    /** Whether the metadata has yet to be read. */
    cold: oneOf([false, false, false, false, false, true]),
    links: fc.tuple(fc.subarray(NAMES), fc.subarray(NAMES)),
    start: fc.tuple(index, flag),
    steps: fc.noBias(fc.array(step, { maxLength: 30, size: 'max' })),
  });

const viewOf = (table) => `<fetch><entity name="${table}"><attribute name="kit_name"/><filter>
  <condition attribute="kit_name" operator="in">${NAMES.map((each) => `<value>${each}</value>`).join('')}</condition>
  </filter></entity></fetch>`;

const ORIGIN = globalThis.location?.origin ?? 'http://localhost';
let organizations = 0;

/** One user at one lookup field, and everything that happens around them. */
class Run {
  trace = [];
  record;
  /** Whether the field was given the record's stored output. */
  stored = false;
  #lastEvent = { names: [], value: '' };
  #eventError;

  constructor(
    private setUp,
    { createDriver, forbiddenRequest },
  ) {
    const { kind, behaviours, links, cold, deferred, textColumn, narrowed } = setUp;
    const server = new Server(kind, behaviours);
    this.server = server;
    if (cold) organizations += 1;
    sim.orgUrl = `${ORIGIN}/model${cold ? organizations : ''}`;
    for (const names of links) server.clutter(server.create([...names, ANCHOR, CLOSED]));
    // Records that were new during the run have no anchor.
    this.withoutAnchor = new Set();
    this.oracle = new Oracle(server, { deferred, textColumn, withoutAnchor: this.withoutAnchor });
    this.network = new Network(sim, (line) => this.trace.push(line));
    this.network.watch = () => {
      const checkWrites = this.oracle.watch();
      return ({ url }) => {
        check(!forbiddenRequest?.test(url), `This gateway cannot request ${url}`);
        checkWrites();
      };
    };
    const properties = {
      ...server.kind.attributes,
      orgUrl: sim.orgUrl,
      table: 'kit_park',
      saveMode: deferred ? 'deferred' : 'immediate',
      textColumn: textColumn ? 'kit_text' : undefined,
      lookupView: narrowed ? viewOf(server.kind.target) : undefined,
      allowSelectAll: narrowed,
    };
    this.driver = createDriver(properties, (output) => this.#onSelection(output));
    this.element = this.driver.element;
  }

  async play() {
    const restore = this.network.serve(globalThis);
    try {
      this.open(...this.setUp.start);
      this.driver.connect();
      for (const [method, ...args] of [['proceed', 0, 0], ...this.setUp.steps, ['settle']]) {
        this.trace.push(`${method} ${args.join(' ')}`);
        await this[method](...args);
        await this.network.quiet();
        this.#noteFailedSearch();
        this.#noteLinkedRecoveredPicks();
        if (this.#eventError) throw this.#eventError;
      }
    } catch (error) {
      throw new Error(`${error.message}\n${this.trace.join('\n')}\n${JSON.stringify(this.#seen)}`, {
        cause: error,
      });
    } finally {
      this.driver.disconnect();
      this.network.watch = () => () => undefined;
      await this.network.drain().finally(restore);
    }
  }

  /** Picks or removes, by a click where there is something to click, or else by a method. */
  toggle(target, byClick) {
    const { driver, element, server } = this;
    const tag = this.#seen.tags.find((each) => each.name === target);
    const link = !tag && !this.#ids.includes(server.ids[target]);
    const button = byClick && (link ? driver.option(target) : driver.removeButton(target));
    this.trace.push(`  ${link ? 'pick' : 'remove'}${button ? ' by a click' : ''}`);
    this.#recordIntent(target, link);
    if (button) button.click();
    else void element[link ? 'select' : 'deselect'](server.ids[target]);
    if (byClick) driver.openList();
  }

  selectMany(targets) {
    const isNew = (target) => !this.#ids.includes(this.server.ids[target]);
    const picks = targets.filter(isNew);
    for (const target of picks) this.#recordIntent(target, true);
    void this.element.select(picks.map((target) => this.server.ids[target]));
  }

  paste(targets) {
    if (this.driver.paste(targets.join('\n'))) this.#recordSearch(targets);
  }

  /** Opens the list first, and lets the newest requests through until that has its button. */
  async selectAll() {
    const { driver, network } = this;
    if (!this.setUp.narrowed) return;
    driver.openList();
    await network.quiet();
    for (let steps = 0; steps < 6 && !driver.selectAllButton; steps++)
      await this.proceed(network.waiting.length - 1, 1);
    if (!driver.selectAllButton) return;
    this.#recordSearch(NAMES);
    driver.selectAllButton.click();
  }

  async proceed(choice, count) {
    await this.injectFault(choice, 'arrives', count);
  }

  /** The next `count` things to happen meet this fate, if they are requests. */
  async injectFault(choice, fate, count) {
    for (let done = 0; done < count; done++) {
      if (fate !== 'arrives' && this.network.waiting.length)
        for (const record of this.server.records)
          if (this.oracle.pairs(record).some(({ stale }) => stale)) this.oracle.textMayDiffer.add(record);
      await this.network.step(choice * (done + 1), fate);
      this.#noteFailedSearch();
      this.#noteLinkedRecoveredPicks();
    }
  }

  otherUser(choice, target) {
    const { server, oracle } = this;
    const record = server.records[choice % server.records.length];
    const pair = oracle.pair(record, target);
    const isBusy = this.network.waiting.length > 0;
    server.set(record, target, !server.has(record, target));
    oracle.allowEither(record, target);
    pair.stale = true;
    pair.raced ||= isBusy;
    if (isBusy) oracle.textMayDiffer.add(record);
  }

  /** Moves to a saved record or a new one. */
  open(choice, withStoredValue) {
    const { server, oracle, element } = this;
    const record = [...server.records, NEW][choice % (server.records.length + 1)];
    if (record === this.record) return;
    if (this.record === NEW)
      for (const [target, { sure }] of oracle.leaveNew()) if (sure) oracle.recovered.add(target);
    this.#moveTo(record);
    this.stored = withStoredValue && record !== NEW;
    element.recordId = record === NEW ? '' : record;
    if (this.stored) element.value = server.storedValue(record);
  }

  /** A new record is created first, perhaps with a plug-in that links what the JSON holds. */
  async save(withPlugIn, idComesFirst) {
    const { server, oracle, element } = this;
    if (this.record !== NEW) {
      for (const pair of oracle.pairs(this.record)) pair.release();
      return void element.save();
    }
    const record = server.create(withPlugIn ? this.#ids.map(server.nameOf) : []);
    this.withoutAnchor.add(record);
    for (const [target, held, searched] of oracle.leaveNew()) {
      Object.assign(oracle.pair(record, target), { held, touched: true, searched });
      oracle.pair(record, target).release();
    }
    this.#moveTo(record);
    if (idComesFirst) {
      element.recordId = record;
      await element.updateComplete;
    }
    void element.save(record);
  }

  /** Presses one of the buttons under the field. */
  press(choice) {
    const { oracle, server } = this;
    const buttons = this.driver.notices.flatMap(({ text, buttons }) =>
      buttons.map((each) => ({ ...each, text })),
    );
    const button = buttons[choice % buttons.length];
    if (!button) return;
    const { label } = button;
    const text = this.#named(button.text);
    const targets = namesIn(text);
    const others = server.records.filter((record) => record !== this.record);
    const records = isEarlier(text) ? others : [this.record];
    if (label === 'Save' || (label === 'Discard' && isEarlier(text))) {
      const holders = others.filter((record) => oracle.pairs(record).some(({ held }) => held));
      // The notice does not say which record it means.
      if (holders.length !== 1) return;
      if (label === 'Save') for (const pair of oracle.pairs(holders[0])) pair.release();
      else for (const target of targets) oracle.pair(holders[0], target).discard();
    }
    for (const target of targets) {
      if (label === 'Link') oracle.recordIntent(this.record, target, true);
      if (label === 'Discard' && !isEarlier(text)) oracle.recovered.delete(target);
      if (label === 'Dismiss') for (const record of records) oracle.allowEither(record, target);
    }
    if (label === 'Dismiss') for (const record of records) oracle.textMayDiffer.add(record);
    this.trace.push(`  ${label}: ${text}`);
    button.click();
  }

  reset() {
    const { oracle, record } = this;
    for (const target of this.#seen.alerts.filter((text) => !isEarlier(text)).flatMap(namesIn))
      oracle.allowEither(record, target);
    for (const pair of oracle.pairs(record)) pair.held = undefined;
    oracle.recovered.clear();
    oracle.allowEitherForSearches();
    this.element.reset();
  }

  refresh() {
    void this.element.refresh();
  }

  /** Takes the element off the page for a moment. */
  async reattach() {
    this.driver.disconnect();
    this.oracle.allowEitherForSearches();
    await this.network.quiet();
    await this.proceed(0, 2);
    this.driver.connect();
  }

  async settle() {
    const { oracle, network, record } = this;
    await network.drain();
    this.#noteFailedSearch();
    if (
      oracle.pairs(record).some(({ stale }) => stale) ||
      /could not be loaded|not set up/.test(this.driver.alerts.join(' '))
    ) {
      this.refresh();
      await network.drain();
    }
    const isSettled = await Promise.race([this.element.whenSettled().then(() => true), network.quiet()]);
    check(isSettled, 'whenSettled() does not resolve');
    this.#noteLinkedRecoveredPicks();
    oracle.checkSettled(record, this.#seen);
    oracle.onSettled(record, this.driver.alerts.length > 0);
  }

  #recordIntent(target, link) {
    const { oracle, record } = this;
    const notice = this.#seen.alerts.find((text) => !isEarlier(text) && text.includes(target));
    // It answers an error.
    if (notice) oracle.allowEither(record, target);
    // Removing a tag that is outside the outputs only takes back a pick that was never linked.
    if (!link && !this.#ids.includes(this.server.ids[target])) oracle.pair(record, target).touched = true;
    oracle.recordIntent(record, target, link);
  }

  #recordSearch(targets) {
    this.trace.push('  searches');
    for (const target of targets) {
      if (this.#seen.alerts.some((text) => text.includes(target)))
        this.oracle.allowEither(this.record, target);
      this.oracle.recordSearch(this.record, target);
    }
  }

  /** Its message names no record. */
  #noteFailedSearch() {
    const isAboutSearch = ({ text, buttons }) =>
      buttons.at(-1)?.label === 'Dismiss' && !/could not (add|remove|be updated)/i.test(text);
    if (this.driver.notices.some(isAboutSearch)) this.oracle.allowEitherForSearches();
  }

  #moveTo(record) {
    this.record = record;
    this.stored = false;
    this.#lastEvent = { ...this.#lastEvent, names: [] };
  }

  /** A pick that the record at hand has anyway needs no decision by the user. */
  #noteLinkedRecoveredPicks() {
    const { oracle, record } = this;
    for (const target of oracle.recovered)
      if (this.#ids.includes(this.server.ids[target])) oracle.recovered.delete(target);
      else if (record !== NEW && this.server.has(record, target)) oracle.recovered.delete(target);
  }

  #onSelection({ selectedItems, value }) {
    const names = selectedItems.map(({ id }) => this.server.nameOf(id));
    try {
      this.oracle.checkEvent(this.record, names, this.#lastEvent.names);
    } catch (error) {
      this.#eventError ??= error;
    }
    this.#lastEvent = { names, value };
  }

  /** A record whose name could not be read goes by its id. */
  #named(text) {
    return text.replace(/[\da-f-]{36}/g, (id) => this.server.nameOf(id) ?? id).trim();
  }

  get #ids() {
    return this.element.selectedItems.map(({ id }) => id);
  }

  get #seen() {
    const { driver, element } = this;
    const entries = JSON.parse(element.value || '[]');

    return {
      alerts: driver.alerts.map((text) => this.#named(text)),
      tags: driver.tags.map(({ name, state }) => ({ name: this.#named(name), state })),
      names: element.selectedItems.map(({ name }) => name),
      valueNames: entries.map((entry) => entry.name),
      pendingNames: entries.filter(({ pending }) => pending).map((entry) => entry.name),
      text: element.text,
      value: element.value,
      lastEventValue: this.#lastEvent.value,
      busy: driver.isBusy,
      stored: this.stored,
    };
  }
}

/**
 * `createDriver(properties, onSelection)` makes the field: an `ElementDriver` or a `ModelDriver`.
 * A request whose URL matches `forbiddenRequest` fails the run.
 */
export const play = (setUp, options) => new Run(setUp, options).play();
