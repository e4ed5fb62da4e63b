import { fixture, waitUntil } from '@open-wc/testing';
import { resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import '../../controls/lookup/index.js';
import { timing } from '../../src/data/retry.js';
import { useSimulator } from '../support/simulator.js';

/** The three kinds of relationship in the sample environment, and how to see and change their links on the server. */
export const KINDS = {
  'many-to-many': {
    table: 'poly_course',
    target: 'poly_category',
    attributes: { relationship: 'poly_course_category' },
    linked: (sim, id) => sim.linked('poly_course_category', id),
    link: (sim, id, other) => sim.link('poly_course_category', id, other),
    unlink: (sim, id, other) => sim.unlink('poly_course_category', id, other),
  },
  custom: {
    table: 'poly_student',
    target: 'poly_class',
    attributes: { relationship: 'poly_student_enrollments', relationship2: 'poly_class_enrollments' },
    linked: (sim, id) =>
      sim.rows('poly_enrollment', { poly_studentid: id, statecode: 0 }).map((row) => row.poly_chosenclassid),
    link: (sim, id, other) =>
      sim.insert('poly_enrollment', { poly_studentid: id, poly_chosenclassid: other }),
    unlink: (sim, id, other) =>
      sim
        .rows('poly_enrollment', { poly_studentid: id, poly_chosenclassid: other })
        .forEach((row) => sim.remove('poly_enrollment', row.poly_enrollmentid)),
  },
  connection: {
    table: 'poly_course',
    target: 'contact',
    attributes: { relationship: 'poly_course_connections1', relationship2: 'contact_connections2' },
    linked: (sim, id) => sim.rows('connection', { record1id: id, statecode: 0 }).map((row) => row.record2id),
    link: (sim, id, other) =>
      sim.insert('connection', {
        record1id: { id, table: 'poly_course' },
        record2id: { id: other, table: 'contact' },
      }),
    unlink: (sim, id, other) =>
      sim
        .rows('connection', { record1id: id, record2id: other })
        .forEach((row) => sim.remove('connection', row.connectionid)),
  },
};

export const numbered = (name, count) =>
  Array.from({ length: count }, (_, index) => `${name} ${String(index).padStart(4, '0')}`);

export const categoryView = (inside) => `<fetch><entity name="poly_category">${inside}</entity></fetch>`;
export const columns = (...names) => names.map((name) => `<attribute name="${name}"/>`).join('');

const textOf = (node) => node.textContent.replace(/\s+/g, ' ').trim();

/** Real keys, such as `a`, `Enter` or `Shift+Tab`. */
export async function press(...keys) {
  for (const chord of keys) {
    const [key, modifier] = chord.split('+').reverse();
    if (modifier) await sendKeys({ down: modifier });
    await sendKeys({ press: key });
    if (modifier) await sendKeys({ up: modifier });
  }
}

/** With the real mouse. */
export async function click(element) {
  element.scrollIntoView({ block: 'nearest' });
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  const { x, y, width, height } = element.getBoundingClientRect();
  await sendMouse({ type: 'click', position: [Math.round(x + width / 2), Math.round(y + height / 2)] });
}

/** A `<poly-lookup>` as a user sees and works it. */
export class Field {
  /** Every event, by type. A custom event is kept as its detail. */
  events = { change: [], 'poly-selection': [], 'poly-error': [] };

  constructor(public element) {
    for (const [type, log] of Object.entries(this.events))
      element.addEventListener(type, (event) => log.push(event.detail ?? event));
  }

  all = (selector) => [...this.element.shadowRoot.querySelectorAll(selector)];
  part = (name) => this.all(`[part~="${name}"]`)[0];
  texts = (part) => this.all(`[part~="${part}"]`).map(textOf);
  settled = () => this.element.whenSettled();

  get input() {
    return this.part('input');
  }
  get tags() {
    return this.texts('tag');
  }
  get options() {
    return this.texts('option-label');
  }
  get activeOption() {
    const option = this.element.shadowRoot.getElementById(this.input.getAttribute('aria-activedescendant'));
    return option && textOf(option.querySelector('[part=option-label]'));
  }
  get isOpen() {
    return this.input.ariaExpanded === 'true' && this.part('popup').matches(':popover-open');
  }
  get listStatus() {
    return this.texts('list-status').join(' ');
  }
  get alerts() {
    return this.all('[role=alert]').map(textOf).join(' ');
  }
  get announcement() {
    return textOf(this.all('[aria-live]')[0]);
  }
  get focused() {
    return this.element.shadowRoot.activeElement;
  }
  /** `input`, or a button's label. A failed comparison of elements themselves cannot be reported. */
  get focusedName() {
    return this.focused === this.input
      ? 'input'
      : this.focused && (this.focused.ariaLabel ?? textOf(this.focused));
  }
  get ids() {
    return this.element.selectedItems.map(({ id }) => id);
  }
  get names() {
    return this.element.selectedItems.map(({ name }) => name);
  }

  button(label) {
    return this.all('button').find((button) => (button.ariaLabel ?? textOf(button)) === label);
  }

  async open() {
    await click(this.input);
    await this.settled();
  }

  /** Replaces the input's text by real keys, and waits for the options. */
  async search(text) {
    this.input.focus();
    this.input.select();
    await (text ? sendKeys({ type: text }) : press('Delete'));
    await this.settled();
  }

  /** Clicks an option that is showing, without waiting for the save. */
  async choose(name) {
    const index = this.options.indexOf(name);
    if (index < 0) throw new Error(`“${name}” is not among the options: ${this.options.join(' | ')}`);
    await click(this.all('[part~=option-label]')[index]);
  }

  async pick(name) {
    await this.search(name);
    await this.choose(name);
    await this.settled();
  }

  /** Clicks a button by its label, and waits for what follows. */
  async use(label) {
    await waitUntil(() => this.button(label), `There is no button “${label}”`, { timeout: 10_000 });
    await click(this.button(label));
    await this.settled();
  }

  remove(name) {
    return this.use(`Remove ${name}`);
  }

  async paste(text) {
    const event = new ClipboardEvent('paste', { clipboardData: new DataTransfer(), cancelable: true });
    event.clipboardData.setData('text/plain', text);
    this.input.dispatchEvent(event);
    await this.settled();
    return event;
  }
}

/** Puts a lookup into `parent`, or a fixture of its own, without waiting for it to load. */
export async function place(attributes, properties = {}, parent = undefined) {
  const element = Object.assign(document.createElement('poly-lookup'), properties);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, value === true ? '' : value);
  const field = new Field(element);
  (parent ?? (await fixture('<div style="width: 420px"></div>'))).append(element);
  await element.updateComplete;
  return field;
}

export async function mount(...args) {
  const field = await place(...args);
  await field.settled();
  return field;
}

/** Call at the top of a test file: a simulator, short waits between retries, and makers of records and fields. */
export function useLookups(options = undefined) {
  const sim = useSimulator(options);
  beforeEach(() =>
    Object.assign(timing, { second: 10, backOff: [1, 1, 1, 1], readTimeout: 15_000, writeTimeout: 15_000 }),
  );
  afterEach(() => resetMouse());

  const make = (table, name, values = {}) =>
    sim.insert(table, { [table === 'contact' ? 'lastname' : 'poly_name']: name, ...values });

  /** A record with nothing linked, and targets with these names, which no sample record starts with. */
  function scene(kindName = 'many-to-many', names = ['Zinc', 'Zither', 'Zoology']) {
    const kind = KINDS[kindName];
    const id = make(kind.table, 'Current');
    const ids = names.map((name) => make(kind.target, name));
    const attributes = {
      'org-url': sim.orgUrl,
      table: kind.table,
      'record-id': id,
      label: 'Field',
      ...kind.attributes,
    };
    return {
      id,
      ids,
      kind,
      attributes,
      link: (...others) => others.forEach((other) => kind.link(sim, id, other)),
      linked: (recordId = id) => kind.linked(sim, recordId),
      mount: (more = {}, ...rest) => mount({ ...attributes, ...more }, ...rest),
      place: (more = {}, ...rest) => place({ ...attributes, ...more }, ...rest),
    };
  }

  /** The requests that change something, a batch counting as one. */
  const writes = () =>
    sim.requests.filter((request) => (request.parts ?? [request]).some(({ method }) => method !== 'GET'));
  return { sim, make, scene, writes };
}
