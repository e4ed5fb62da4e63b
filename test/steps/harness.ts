import { fixture, html } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { nothing } from 'lit';
import '../../controls/steps/index.js';
import type { PolySteps, StepChangeDetail } from '../../controls/steps/index.js';
import type { PolyErrorDetail } from '../../src/ui/poly-element.js';

const STATES = ['upcoming', 'complete', 'error', 'disabled'];
const textOf = (element?: Element | null) => element?.textContent!.replace(/\s+/g, ' ').trim() ?? '';

/** The control as a user sees it. */
export class Harness {
  readonly errors: PolyErrorDetail[] = [];
  readonly changes: StepChangeDetail[] = [];
  finishes = 0;
  element!: PolySteps;

  constructor(readonly box: HTMLElement) {
    box.addEventListener('poly-error', ({ detail }) => this.errors.push(detail));
    box.addEventListener('poly-step-change', (event) => this.changes.push((event as CustomEvent).detail));
    box.addEventListener('poly-finish', () => this.finishes++);
  }

  parts(name: string) {
    return [...this.element.shadowRoot!.querySelectorAll<HTMLElement>(`[part~=${name}]`)];
  }

  part(name: string) {
    const [found] = this.parts(name);
    if (!found) throw new Error(`There is no ${name}`);
    return found;
  }

  step(title: string) {
    const found = this.parts('step').find((step) => textOf(step.querySelector('[part=title]')) === title);
    if (!found) throw new Error(`There is no step ${title}`);
    return found;
  }

  field(name: string) {
    return this.box.querySelector<HTMLInputElement>(`[name=${name}]`)!;
  }

  /** What a screen reader has for a step. */
  words(title: string) {
    return textOf(this.step(title).querySelector('.text'));
  }

  get titles() {
    return this.parts('title').map(textOf);
  }

  get states() {
    return this.parts('step').map((step) => STATES.find((state) => step.part.contains(state)));
  }

  get buttons() {
    return this.titles.filter((title) => this.step(title).querySelector('button'));
  }

  /** The title of the step that is marked as current. */
  get at() {
    const marked = this.element.shadowRoot!.querySelectorAll('[aria-current=step] [part=title]');
    return [...marked].map(textOf).join(' and ');
  }

  get shownPanels() {
    const panels = [...this.element.querySelectorAll('poly-step')];
    return panels.filter((panel) => panel.checkVisibility()).map(({ id }) => id);
  }

  get alert() {
    return [...this.element.shadowRoot!.querySelectorAll('[role=alert]')].map(textOf).join(' ');
  }

  get notices() {
    return this.parts('notice').map(textOf).join(' ');
  }

  get announced() {
    return textOf(this.element.shadowRoot!.querySelector('[role=status]'));
  }

  get focused() {
    return this.element.shadowRoot!.activeElement ?? document.activeElement;
  }

  /** A real click, which does not wait for what it starts. */
  async point(target: Element) {
    target.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    const { x, y, width, height } = target.getBoundingClientRect();
    await sendMouse({ type: 'click', position: [Math.round(x + width / 2), Math.round(y + height / 2)] });
  }

  async press(part: string) {
    await this.settled();
    await this.point(this.part(part));
    await this.settled();
  }

  async choose(title: string) {
    await this.point(this.step(title));
    await this.settled();
  }

  async set(properties: object) {
    Object.assign(this.element, properties);
    await this.settled();
  }

  settled() {
    return this.element.whenSettled();
  }
}

/** Puts `markup`, which holds one `<poly-steps>`, into a box. `properties` are set before it first draws. */
export async function mount(markup: string, properties: object = {}, width = 760) {
  const steps = new Harness(await fixture(html`<div style="width: ${width}px">${nothing}</div>`));
  steps.box.insertAdjacentHTML('beforeend', markup);
  steps.element = steps.box.querySelector('poly-steps')!;
  await steps.set(properties);
  return steps;
}

export const indicator = (properties: object, width?: number) =>
  mount('<poly-steps></poly-steps>', properties, width);

export const lettered = (letters: string) =>
  [...letters].map((title) => ({ id: title.toLowerCase(), title }));

/** Four steps, of which the second has an empty required field. */
export const wizard = (attributes = '', properties: object = {}) =>
  mount(
    `<form><poly-steps ${attributes}>
      <poly-step id="a" label="A"><label>Title <input name="title" required value="Leak" /></label></poly-step>
      <poly-step id="b" label="B"><label>Name * <input name="name" required /></label></poly-step>
      <poly-step id="c" label="C" optional>
        <label>Email <input name="email" type="email" required /></label>
        <label>Phone <input name="phone" required /></label>
      </poly-step>
      <poly-step id="d" label="D"><label>Remark <textarea name="remark"></textarea></label></poly-step>
    </poly-steps><button hidden></button></form>`,
    properties,
  );

/** A promise that a test settles. */
export function later<T>() {
  let resolve!: (value: T) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<T>((onResolve, onReject) => {
    resolve = onResolve;
    reject = onReject;
  });
  return { promise, resolve, reject };
}
