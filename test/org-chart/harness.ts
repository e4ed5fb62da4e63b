import { fixture } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import '../../controls/org-chart/index.js';
import { row } from './row.js';

export { row };

/** Five levels under Ada. */
export const staff = [
  row(1, 0, 'Ada', { title: 'Chief Executive' }),
  row(2, 1, 'Ben', { title: 'Sales Director' }),
  row(3, 1, 'Cleo', { title: 'Finance Director' }),
  row(4, 2, 'Dev'),
  row(5, 2, 'Émile Dubois'),
  row(6, 3, 'Fay'),
  row(7, 4, 'Gus'),
  row(8, 7, 'Hana'),
  row(9, 7, 'Ivo'),
  row(10, 7, 'Jo'),
  row(11, 8, 'Kit'),
];

/** `count` rows from id 1, each manager with `span` reports. */
export const company = (count, span) =>
  Array.from({ length: count }, (_, index) => row(index + 1, index && Math.ceil(index / span)));

export const chain = (count) => company(count, 1);

export class Harness {
  events = { 'poly-focus': [], 'poly-open-record': [], 'poly-error': [] };

  constructor(public element) {
    for (const [type, details] of Object.entries(this.events))
      element.addEventListener(type, (event) => details.push(event.detail));
  }

  find = (selector) => this.element.shadowRoot.querySelector(selector);
  all = (selector) => [...this.element.shadowRoot.querySelectorAll(selector)];
  card = (id) => this.find(`[role=treeitem][data-id="${id}"]`);
  rect = (id) => this.card(id).getBoundingClientRect();
  tool = (label) => this.find(`[part=tool][aria-label="${label}"]`);
  settled = () => this.element.whenSettled();

  get cards() {
    return this.all('[part~=card]');
  }

  get ids() {
    return this.cards.map((card) => card.dataset.id);
  }

  get names() {
    return this.cards.map((card) => card.querySelector('[part=name]').textContent);
  }

  get highlighted() {
    return this.find('[part~=focused-card]')?.dataset.id;
  }

  /** The id of the card that has the keyboard focus. */
  get active() {
    return this.element.shadowRoot.activeElement?.dataset.id;
  }

  get alert() {
    return this.all('[role=alert]')
      .map((each) => each.textContent)
      .join(' ');
  }

  get viewport() {
    return this.find('[part=viewport]');
  }

  labelOf(id) {
    const parts = this.card(id).ariaLabelledByElements.map((part) => part.textContent);
    return parts.join(' ').replace(/\s+/g, ' ').trim();
  }

  isInView(id) {
    const [card, view] = [this.rect(id), this.viewport.getBoundingClientRect()];
    return (
      card.left >= view.left && card.right <= view.right && card.top >= view.top && card.bottom <= view.bottom
    );
  }

  async set(properties) {
    Object.assign(this.element, properties);
    await this.settled();
  }

  async press(...keys) {
    for (const key of keys) {
      await sendKeys({ press: key });
      await this.settled();
    }
  }

  async enter() {
    this.element.focus();
    await this.settled();
  }

  async click(target) {
    await sendMouse({ type: 'click', position: centreOf(target) });
    await this.settled();
  }

  async search(text) {
    this.find('[part=search]').focus();
    await sendKeys({ type: text });
    await this.settled();
    return this.all('[role=option] .name').map((name) => name.textContent);
  }
}

export function centreOf(target) {
  const { x, y, width, height } = target.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

export async function mount(properties = {}, size = 'width: 780px; height: 580px') {
  const box = await fixture('<div></div>');
  const chart = new Harness(Object.assign(document.createElement('poly-org-chart'), properties));
  chart.element.style.cssText = size;
  box.append(chart.element);
  await chart.settled();
  return chart;
}

/** Tall and wide enough for every card of a small chart to be drawn. */
export const ROOMY = 'width: 4000px; height: 6000px';
