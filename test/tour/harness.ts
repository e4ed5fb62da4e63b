import { expect, fixture, html, nextFrame, waitUntil } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import '../../controls/tour/index.js';
import { overlap, type Rect } from '../../src/rect.js';

export { focusedElement } from '../../src/ui/dom.js';

/** Longer than any test may take, so that a test that waits for it fails. */
export const FOR_EVER = 60_000;

export const BUTTONS = html`<button id="a">A</button> <button id="b">B</button> <button id="c">C</button>`;

export const stopsAt = (...targets: unknown[]) =>
  targets.map((target, index) => ({ target, title: `Title ${index + 1}`, text: `Text ${index + 1}` }));

export const until = (condition: () => unknown) => waitUntil(condition, `${condition}`, { timeout: 15_000 });

/** A tour on its page, as a user meets it. */
export class Harness {
  readonly tour = document.createElement('poly-tour');
  readonly events: CustomEvent[] = [];

  constructor(readonly page: HTMLElement) {
    for (const type of ['poly-before-step', 'poly-step-change', 'poly-finish', 'poly-dismiss', 'poly-error'])
      page.addEventListener(type, (event) => this.events.push(event as CustomEvent));
  }

  details(type: string) {
    return this.events.filter((event) => event.type === type).map(({ detail }) => detail);
  }

  /** The numbers of the stops that were shown. */
  get visited() {
    return this.details('poly-step-change').map(({ step }) => step);
  }

  get dialog() {
    return this.tour.shadowRoot!.querySelector('dialog')!;
  }

  get alert() {
    return this.tour.shadowRoot!.querySelector('[role=alert]')?.textContent;
  }

  get focused() {
    return this.tour.shadowRoot!.activeElement?.textContent!.trim();
  }

  find<T extends HTMLElement>(selector: string) {
    return this.page.querySelector<T>(selector)!;
  }

  part(name: string) {
    return this.tour.shadowRoot!.querySelector<HTMLButtonElement>(`[part~=${name}]`)!;
  }

  text(name: string) {
    return this.part(name)?.textContent!.trim();
  }

  box(name: string) {
    const { x, y, width, height } = this.part(name).getBoundingClientRect();
    return { x, y, width, height };
  }

  async set(settings: object) {
    Object.assign(this.tour, settings);
    await this.tour.whenSettled();
  }

  /** Clicks with the mouse, and does not wait for the outcome. */
  async tap(name: string) {
    const { x, y, width, height } = this.box(name);
    await sendMouse({ type: 'click', position: [Math.round(x + width / 2), Math.round(y + height / 2)] });
  }

  async click(name: string) {
    await this.tap(name);
    await this.tour.whenSettled();
  }

  async press(...keys: string[]) {
    for (const key of keys) {
      const shifted = key.startsWith('Shift+');
      if (shifted) await sendKeys({ down: 'Shift' });
      await sendKeys({ press: key.replace('Shift+', '') });
      if (shifted) await sendKeys({ up: 'Shift' });
      await this.tour.whenSettled();
    }
  }

  /** The element is wholly in the window and framed, and the caption is in the window and off it. */
  async expectOn(element: Element) {
    await nextFrame();
    await nextFrame();
    const target = element.getBoundingClientRect();
    const highlight = this.box('highlight');
    expectInWindow(target);
    expect(overlap(highlight, target)?.width).to.be.closeTo(target.width, 0.5);
    expect(overlap(highlight, target)?.height).to.be.closeTo(target.height, 0.5);
    expect(highlight.width).to.be.at.most(target.width + 9);
    expect(highlight.height).to.be.at.most(target.height + 9);
    this.expectCaptionClear();
  }

  expectCaptionClear() {
    expectInWindow(this.box('caption'));
    expect(overlap(this.box('caption'), this.box('highlight'))).to.equal(undefined);
  }
}

export function expectInWindow({ x, y, width, height }: Rect) {
  expect(Math.min(x, y, innerWidth - x - width, innerHeight - y - height)).to.be.at.least(-0.5);
}

export async function mount(content: unknown, settings: object) {
  scrollTo(0, 0);
  const harness = new Harness(await fixture<HTMLElement>(html`<div>${content}</div>`));
  Object.assign(harness.tour, { wait: 0 }, settings);
  harness.page.append(harness.tour);
  await harness.tour.whenSettled();
  return harness;
}

export async function started(content: unknown, settings: object) {
  const harness = await mount(content, settings);
  expect(await harness.tour.start()).to.equal(true);
  await harness.tour.whenSettled();
  return harness;
}
