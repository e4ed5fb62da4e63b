import { VALUE_DELAY } from '../../../samples/stand-in/cell.js';
import { Network } from '../../lookup/saving/model/network.js';
import { check } from '../../lookup/saving/model/oracle.js';
import { Oracle } from './oracle.js';
import { Page } from './page.js';
import { namesIn, Screen } from './screen.js';
import { TABS } from './sequence.js';
import { CLOSED, CREATED, FormServer, JSON_COLUMN, NAMES, OUTPUTS, sim, TEXT } from './server.js';

const RELATIONSHIP_TYPES = { 'many-to-many': '0', 'self many-to-many': '0', custom: '1', connection: '2' };
/** Keeps the form's own records out of the list, where they are of the target's table. */
const NO_PARKS = `<fetch><entity name="kit_park"><attribute name="kit_name"/>
  <filter><condition attribute="kit_name" operator="ne" value="Park"/></filter></entity></fetch>`;
/** How many network steps may run while the user waits for the list. */
const MAX_LIST_STEPS = 25;

/** One user at a form with the built control, and everything that happens around them. */
export class Run {
  trace = [];
  /** The steps that found something to do. */
  done = new Set();
  /** The record that is open. */
  recordState;

  constructor(
    private setUp,
    private pageUrl,
    private control,
  ) {
    const { choices, behaviours, links, hasClosedLink } = setUp;
    const server = new FormServer(choices.kind, behaviours, OUTPUTS[choices.columns].formats);
    this.server = server;
    sim.orgUrl = location.origin;
    for (const names of links) server.clutter(server.create(names));
    if (hasClosedLink) server.set(server.records[0], CLOSED, true);
    this.oracle = new Oracle(server);
    // The server then rejects a pick by itself.
    this.oracle.hadFaults = choices.kind === 'connection' && behaviours.inactiveConnectionIsDuplicate;
    this.network = new Network(sim, (line) => this.trace.push(line));
    this.network.watch = () => this.#watch();
  }

  async play() {
    const { setUp, server, network, trace } = this;
    try {
      await this.#loadPage(setUp.startsNew ? undefined : server.records[0]);
      for (const [method, ...args] of [['proceed', 0, 6], ...setUp.steps, ['settle']]) {
        trace.push(`${method} ${args.join(' ')}`);
        if (!/proceed|injectFault/.test(method)) await this.#prepareUserAction();
        if ((await this[method](...args)) !== false) this.done.add(method);
        await network.quiet();
        const [error] = this.page.errors;
        check(!error, error?.stack);
      }
    } catch (error) {
      const { tags, notices } = this.screen ?? {};
      const state = {
        tags: tags?.map(({ name, state }) => `${name} ${state}`),
        notices: notices?.map(({ text }) => text),
        form: this.form.values,
        rows: server.records.map((id) => [
          id,
          server.links(id),
          server.row(id)[TEXT],
          server.row(id)[JSON_COLUMN],
        ]),
      };
      throw new Error(`${error.message}\n${trace.join('\n')}\n${JSON.stringify(state)}`, { cause: error });
    } finally {
      this.page.close();
    }
  }

  /** The control on the tab that shows. */
  get screen() {
    const { isOpen, cells, tab } = this.form;
    const element = isOpen && cells.find(({ placement }) => placement.tab === tab)?.element;
    return element?.shadowRoot?.querySelector('input') ? new Screen(element, this.server) : undefined;
  }

  async toggle(name) {
    const tag = this.screen?.tags.find((each) => each.name === name);
    const button = tag ? tag.remove : await this.#findInList((screen) => screen.option(name));
    if (!button) return false;
    this.trace.push(tag ? '  remove' : '  pick');
    // Removing a pick that is only on offer discards it.
    if (tag?.state === 'failed' || this.#offered.includes(name))
      this.oracle.allowEither(this.recordState, [name]);
    this.oracle.recordIntent(this.recordState, name, !tag);
    return button.click();
  }

  paste(names) {
    if (!this.screen?.paste(names.join('\n'))) return false;
    return this.#bulkPick(names);
  }

  async selectAll() {
    const button = await this.#findInList((screen) => screen.part('select-all'));
    if (!button) return false;
    this.#bulkPick(NAMES.filter((name) => this.server.ids[name]));
    // One that is created meanwhile may be found too.
    if (!this.server.ids[CREATED]) this.#allowPick(this.recordState, CREATED);
    return button.click();
  }

  async clearAll() {
    (await this.#findInList((screen) => screen.part('clear-all')))?.click();
    await this.network.quiet();
    const button = this.screen?.part('confirm-clear');
    if (!button) return false;
    for (const { name, remove } of this.screen.tags)
      if (remove) this.oracle.recordIntent(this.recordState, name, false);
    return button.click();
  }

  async quickCreate() {
    const button = !this.hasCreated && (await this.#findInList((screen) => screen.part('quick-create')));
    if (!button) return false;
    this.hasCreated = true;
    const { recordState, network, server, oracle } = this;
    this.#allowPick(recordState, CREATED);
    this.form.navigation.onOpen = async () => {
      await new Promise((run) => network.waiting.push({ run }));
      this.trace.push('  the quick create form is saved');
      oracle.recordIntent(recordState, CREATED, true, true);
      return server.createTarget(CREATED);
    };
    return button.click();
  }

  /** Presses one of the buttons under the field. */
  press(choice) {
    const { oracle, recordState } = this;
    const buttons =
      this.screen?.notices.flatMap(({ text, buttons }) => buttons.map((each) => [text, each])) ?? [];
    if (!buttons.length) return false;
    const [text, button] = buttons[choice % buttons.length];
    const label = button.textContent.trim();
    recordState.isTouched = true;
    const names = namesIn(text);
    this.trace.push(`  ${label}: ${text}`);
    if (label === 'Link') for (const name of names) oracle.recordIntent(recordState, name, true);
    if (label === 'Link these names') this.#bulkPick(names);
    if (label === 'Discard')
      for (const name of names)
        if (!recordState.pairs.get(name).mayBeBulkPicked) recordState.discarded.add(name);
    if (label === 'Discard') recordState.isSaved = false;
    if (label === 'Clear the text') oracle.change(recordState);
    return button.click();
  }

  changeTab(tab) {
    this.form.showTab(tab);
  }

  save(then) {
    const { form, recordState } = this;
    if (!form.isOpen || this.#isWaiting) return false;
    const pairs = [...recordState.pairs.values()];
    const isOwn = form.options.xrmPage === 'own';
    // A control that is first used during the save may have missed its start.
    this.#receivesSaveEvents = isOwn && pairs.some(({ intent }) => intent?.link);
    // Only a save whose events reach the control can wait for a paste.
    recordState.isSaved = isOwn || !pairs.some(({ mayBeBulkPicked }) => mayBeBulkPicked);
    recordState.isSaveUndetected = !isOwn && !this.screen;
    recordState.isSavingWithoutEvents = !recordState.id && !this.#receivesSaveEvents;
    const onSaved = (id) =>
      Object.assign(recordState, { isSaved: recordState.isSaved && !!id, isSavingWithoutEvents: false });
    return this.#command(form.save(then).then(onSaved));
  }

  saveAndClose() {
    return this.save('close');
  }

  saveAndNew() {
    return this.save('new');
  }

  discardForNew() {
    return !this.#isWaiting && this.#command(this.form.load());
  }

  open(choice) {
    const { records } = this.server;
    return (
      !this.#isWaiting &&
      this.#command(this.form.load(records[records.length - 1 - (choice % records.length)]))
    );
  }

  refresh() {
    return this.form.isOpen && !this.#isWaiting && this.#command(this.form.refresh());
  }

  async reload() {
    const { oracle, network, page } = this;
    while (this.#isWaiting || network.waiting.some(({ request }) => request?.headers.has('x-stand-in')))
      await network.step();
    this.#readNotices();
    const isWarned = page.warnsBeforeUnload();
    this.trace.push(isWarned ? '  despite the question' : '  unasked');
    for (const recordState of oracle.recordStates) {
      if (isWarned) oracle.allowEither(recordState);
      // Changes to a form that is not saved go with the page.
      if (isWarned || !recordState.isSaved) recordState.isChanged = false;
      recordState.isSaveConfirmed = false;
    }
    const id = this.form.isOpen ? this.recordState.id : this.server.records.at(-1);
    page.close();
    await this.#loadPage(id);
  }

  otherUser(choice, name, fillsColumns) {
    const { server, oracle, network } = this;
    const record = server.records[choice % server.records.length];
    server.set(record, name, !server.has(record, name), fillsColumns);
    if (!fillsColumns && !server.has(record, name)) oracle.recordState(record).outdated.add(name);
    oracle.otherUserChanged(oracle.recordState(record), name, network.waiting.length > 0);
  }

  /** The same user creates another record: on the form that `Xrm.Page` shows, or else in another window. */
  createElsewhere() {
    const { form, server } = this;
    if (form.options.xrmPage === 'another new form' && !form.clientApi.other.id && !this.#isWaiting)
      return this.#command(form.clientApi.saveOther(), true);
    // With the same text that the open form has.
    const text = server.formats[TEXT] ? form.values[TEXT] : null;
    sim.update('kit_park', server.create(), { [TEXT]: text ?? null });
    return undefined;
  }

  async proceed(choice, count) {
    await this.injectFault(choice, 'arrives', count);
  }

  /** Runs the next `count` network steps, with this outcome for each request. */
  async injectFault(choice, fate, count) {
    this.oracle.hadFaults ||= fate !== 'arrives';
    for (let done = 0; done < count; done++) await this.network.step(choice * (done + 1), fate);
  }

  async settle() {
    const { oracle, network } = this;
    await network.drain();
    this.#readNotices();
    // A destroyed control cannot show a message, so it must show it when the user returns.
    for (const recordState of oracle.recordStates) {
      if (recordState.isSaveConfirmed && !oracle.hadFaults) oracle.checkIntents(recordState);
      if (oracle.unmetIntents(recordState).length && !(recordState === this.recordState && this.screen))
        await this.#returnTo(recordState);
      oracle.checkIntents(recordState);
    }
    for (const recordState of oracle.recordStates.filter(({ id, isChanged }) => id && isChanged))
      await this.#checkColumns(recordState);

    const { recordState, form } = this;
    const isStale = [...recordState.pairs.values()].some(({ stale }) => stale);
    if (this.screen && isStale) await this.#finish(form.refresh());
    const failedLoad = this.screen?.notices.find(({ text }) =>
      /could not be loaded|not set up correctly/.test(text),
    );
    failedLoad?.buttons[0].click();
    await network.drain();
    this.#readNotices();
    if (this.screen) oracle.checkScreen(recordState, this.screen);
    oracle.settle(this.screen && recordState);
    const hasUnsavedPicks = oracle.recordStates.some(
      ({ wasNew, isTouched, isSaveConfirmed }) => wasNew && isTouched && !isSaveConfirmed,
    );
    if (!hasUnsavedPicks && !oracle.hadFaults && !form.dirty.size)
      check(!this.page.warnsBeforeUnload(), 'The browser asks before leaving, with nothing to lose');
  }

  async #checkColumns(recordState) {
    const { oracle, server, form } = this;
    const isUnsaved = recordState === this.recordState && form.isOpen && !recordState.isSaved;
    if (isUnsaved && form.dirty.size) {
      // A form saves only the columns that have changed.
      const changes = Object.fromEntries([...form.dirty].map((column) => [column, form.values[column]]));
      if (this.screen)
        oracle.checkColumns(recordState, { ...server.row(recordState.id), ...changes }, "form's");
      return;
    }
    try {
      oracle.checkColumns(recordState, server.row(recordState.id), 'saved');
    } catch (error) {
      // The user may have yet to be told why, and time stops here before the control's slower polls.
      const wasDetected =
        !recordState.isSaveUndetected && (recordState.isSaveConfirmed || !recordState.wasNew);
      if (!oracle.hadFaults && wasDetected) throw error;
      await this.#returnTo(recordState);
      if (recordState.isChanged) oracle.checkColumns(recordState, server.row(recordState.id), 'saved');
    }
  }

  async #returnTo(recordState) {
    const { form } = this;
    this.trace.push(`  back to ${recordState.id}`);
    if (recordState !== this.recordState || !form.isOpen) await this.#finish(form.load(recordState.id));
    if (!this.screen) form.showTab(TABS[0]);
    await this.network.drain();
    this.#readNotices();
  }

  async #finish(command) {
    this.#command(command);
    await this.network.drain();
  }

  #isWaiting = false;
  #savesOther = false;
  #receivesSaveEvents = false;
  /** The previous record's values, which may still take a last output. */
  #previousValues;

  /** The user gives the form no other command until this one finishes, but goes on using the control. */
  #command(command, savesOther = false) {
    const { errors } = this.page;
    this.#isWaiting = true;
    this.#savesOther = savesOther;
    const finish = () => {
      this.#isWaiting = false;
      this.#savesOther = false;
    };
    command.then(finish, (error) => {
      finish();
      if (error.constructor.name !== 'FormCommandError') errors.push(error);
    });
  }

  async #loadPage(id) {
    const { setUp, server, control } = this;
    const { kind, columns, onTwoTabs, ...switches } = setUp.choices;
    const { outputSelected, bind, formats } = OUTPUTS[columns];
    const page = new Page(this.network);
    this.page = page;
    await page.load(this.pageUrl);
    const options = {
      table: 'kit_park',
      entitySet: 'kit_parks',
      defaults: { kit_name: 'Park' },
      columns: { [TEXT]: {}, [JSON_COLUMN]: {} },
      ...switches,
      // A required column that nothing fills would block every save.
      ...(!formats[bind.boundField] && { boundColumn: 'optional' }),
    };
    const form = new page.window.StandIn.Form(options, page.window.document.querySelector('main'));
    this.form = form;
    const inputs = {
      relationshipType: RELATIONSHIP_TYPES[kind],
      ...server.kind.attributes,
      outputSelected,
      allowSelectAll: '1',
      allowQuickCreate: '1',
      lookupView: server.kind.target === 'kit_park' ? NO_PARKS : null,
    };
    for (const tab of TABS.slice(0, onTwoTabs ? 2 : 1)) form.add({ ...control, inputs, bind, tab });
    form.onWrite = () => this.#checkWritten();
    form.onOpen = (opened) => this.#opened(opened);
    form.navigation.onAlert = (text) => {
      this.trace.push(`  the app says: ${text}`);
      this.oracle.read(text, this.recordState, true);
    };
    this.recordState = undefined;
    this.#command(form.load(id));
    await this.network.quiet();
    while (this.#isWaiting) await this.network.step();
  }

  #opened(id) {
    const { form, oracle, recordState: before } = this;
    this.trace.push(`  the form shows ${id ?? 'a new record'}`);
    this.recordState = oracle.recordState(id);
    this.#previousValues = form.values;
    const { xrmPage, formContext, nextRecord } = form.options;
    const isReused = nextRecord === 'same control' && form.cells.some((cell) => cell.control);
    if (id || form.options.id || !isReused || (xrmPage === 'own' && formContext === 'reused')) return;
    // The one sign that a new record has replaced another is that its columns are emptied. With none, the tags stay.
    const { values } = form;
    const isEmpty = () => !Object.values(values).some(Boolean);
    const wasEmpty = isEmpty();
    queueMicrotask(() => {
      if (xrmPage !== 'own' && (wasEmpty || isEmpty())) oracle.copyIntents(before, this.recordState);
      this.network.fireTimers(VALUE_DELAY);
    });
  }

  /** Only a required column is filled without a user's action. */
  #checkWritten() {
    const isDue =
      this.recordState.isTouched || (this.form.options.boundColumn === 'required' && this.recordState.id);
    if (!isDue && this.form.values !== this.#previousValues)
      this.page.errors.push(
        new Error('A control wrote the columns of a record that the user has left alone'),
      );
  }

  /** Checks a control's request, and notes a record that a form's request has created. */
  #watch() {
    const checkWrites = this.oracle.watch();
    return ({ method, headers }, response) => {
      if (!headers.has('x-stand-in')) return checkWrites();
      if (method !== 'POST' || !response.ok) return undefined;
      const id = /\((.+)\)/.exec(response.headers.get('OData-EntityId'))[1];
      this.server.records.push(id);
      if (!this.#savesOther)
        Object.assign(this.recordState, { id, isSaveConfirmed: this.#receivesSaveEvents });
      return undefined;
    };
  }

  /** Nobody is quick enough to use a new form before its values have arrived. */
  async #prepareUserAction() {
    if (!this.recordState.id) this.network.fireTimers(VALUE_DELAY);
    await this.network.quiet();
    this.#readNotices();
  }

  /** The user reads what is on the screen. */
  #readNotices() {
    for (const { text } of this.screen?.notices ?? []) this.oracle.read(text, this.recordState);
  }

  get #offered() {
    return this.screen.notices.flatMap(({ text }) =>
      /not linked to this record/.test(text) ? namesIn(text) : [],
    );
  }

  #bulkPick(names) {
    for (const name of names) this.oracle.recordIntent(this.recordState, name, true, true);
  }

  #allowPick(recordState, name) {
    const pair = recordState.pairs.get(name);
    pair.allowedWrites.add(true);
    pair.mayBeBulkPicked = true;
    recordState.isTouched = true;
    pair.intent ??= { link: true, isCertain: false };
  }

  /** Opens the list, and lets the newest requests through until it has what the user looks for. */
  async #findInList(find) {
    const { network, recordState } = this;
    for (let steps = 0; steps < MAX_LIST_STEPS; steps++) {
      if (!this.screen || recordState !== this.recordState) return undefined;
      if (!this.screen.isListOpen) this.screen.part('field').click();
      await network.quiet();
      const found = this.screen && find(this.screen);
      if (found || !network.waiting.length) return found;
      await network.step(network.waiting.length - 1);
    }
    return undefined;
  }
}
