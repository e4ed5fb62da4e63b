import type { Chart } from '../model/chart/chart.js';
import type { OrgNode } from '../model/hierarchy/node.js';
import { wayUp } from '../model/layout/focus.js';
import type { Box } from '../model/layout/scene.js';
import type { Look } from '../model/settings.js';
import { Gestures } from './gestures.js';
import { neighbour, stepFor, TypeAhead, type Step } from './keyboard.js';
import type { Stage } from './viewport-controller.js';

export const ZOOM_STEP = 1.25;

/** What the user's actions need from the element. */
export interface ActionHost {
  chart(): Chart | undefined;
  look(): Look;
  rtl(): boolean;
  /** The user has made a node the focus, or gone to the top level. */
  chose(node: OrgNode | undefined): void;
  open(node: OrgNode): void;
  track(work: Promise<unknown>): void;
}

/** What clicks and keys do to the chart. */
export class Actions {
  readonly gestures: Gestures;
  readonly #typeAhead = new TypeAhead();

  constructor(
    private readonly stage: Stage,
    private readonly host: ActionHost,
  ) {
    this.gestures = new Gestures(stage);
  }

  get #refocuses(): boolean {
    return this.host.look().layout === 'focus';
  }

  toggle(box: Box): void {
    this.stage.hold(box);
    this.host.chart()?.setExpanded(box.node, !box.open);
  }

  /** A click on a box, or the space bar. */
  press(box: Box): void {
    const chart = this.host.chart();
    this.stage.hold(box);
    if (!chart) return;
    if (box.isStub) return this.host.track(chart.showMore(box.node, box.shown));
    if (this.#isFocus(box)) return;
    if (this.#refocuses) this.reveal(box.node);
    else {
      chart.choose(box.node);
      this.host.chose(box.node);
    }
  }

  /** Makes a node the focus, with the path to it and its reports showing. */
  reveal(node: OrgNode | undefined): void {
    const chart = this.host.chart();
    if (node) node.expanded = true;
    chart?.choose(node);
    this.stage.frame(node);
    this.stage.takeFocus();
    this.host.chose(node);
  }

  goUp(): void {
    const chart = this.host.chart();
    if (!chart || !wayUp(chart.focusView)) return;
    if (!chart.showLevelAbove()) return this.reveal(undefined);
    this.stage.keepView();
    this.stage.moveTo(this.stage.scene.boxes[0]?.node.parent);
    this.stage.camera.y = 0;
  }

  open(box: Box): void {
    if (!box.isStub) this.host.open(box.node);
  }

  click(event: MouseEvent, box: Box): void {
    if (this.gestures.dragged && this.stage.pans && event.detail) return;
    if ((event.target as Element).closest('a[href], button, input, select, textarea, label')) return;
    // After a refocus another card lies under the pointer, which a second click must not act on.
    if (event.detail < 2) this.press(box);
    else if (event.detail === 2 && this.#isFocus(box)) this.open(box);
  }

  /** The tab stop follows the focus. Focus that arrives by keyboard also brings its box into view. */
  focused({ target }: Event, box: Box): void {
    if (this.stage.isFocusing) return;
    if ((target as Element).matches('.box:focus-visible')) this.stage.moveTo(box);
    else this.stage.hold(box);
  }

  keydown(event: KeyboardEvent): void {
    const box = this.stage.active;
    const target = event.composedPath()[0] as Element;
    // Keys in a control that a card renderer made are that control's own.
    if (!box || event.ctrlKey || event.metaKey || event.altKey || !target.matches('.box, .viewport')) return;
    if (!this.#handleKey(event, box)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  #isFocus({ node, isStub }: Box): boolean {
    const chart = this.host.chart();
    return !isStub && node === (this.#refocuses ? chart?.focusView.focus : chart?.chosen);
  }

  #handleKey({ key, timeStamp }: KeyboardEvent, box: Box): boolean {
    const { stage } = this;
    const { layout, sideways } = this.host.look();
    const step = stepFor(key, layout !== 'outline' && !sideways, this.host.rtl());
    if (key.length > 1 && key !== 'Shift') this.#typeAhead.stop();
    const typing = this.#typeAhead.isTyping(timeStamp);
    if (step) this.#step(step, box);
    else if (key === 'Enter' && !box.isStub && (!this.#refocuses || this.#isFocus(box))) this.open(box);
    else if (key === 'Enter' || (key === ' ' && !typing)) this.press(box);
    else if (key === '*' && !this.#refocuses) this.#expandSiblings(box);
    else if (stage.pans && !typing && /^[-+=]$/.test(key))
      this.#zoom(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP, box);
    else if (key.length === 1) stage.moveTo(this.#typeAhead.find(stage.scene.boxes, box, key, timeStamp));
    else return false;
    return true;
  }

  #zoom(factor: number, box: Box): void {
    const { x, y, zoom } = this.stage.camera;
    this.stage.zoomBy(factor, {
      x: (box.x + box.width / 2 - x) * zoom,
      y: (box.y + box.height / 2 - y) * zoom,
    });
  }

  #expandSiblings(box: Box): void {
    this.stage.hold(box);
    const parent = box.isStub ? box.node : box.node.parent;
    for (const sibling of parent?.children ?? []) sibling.expanded = true;
    this.host.chart()?.changed();
  }

  #step(step: Step, box: Box): void {
    const { stage } = this;
    const { boxes } = stage.scene;
    const alongLevel = this.host.look().layout !== 'outline';
    stage.moveTo(box);
    if (step === 'first' || step === 'last') stage.moveTo(boxes.at(step === 'first' ? 0 : -1));
    else if (step === 'in') this.#stepIn(box);
    else if (step === 'out') this.#stepOut(box);
    else stage.moveTo(neighbour(boxes, box, step === 'next' ? 1 : -1, alongLevel));
  }

  #stepIn(box: Box): void {
    if (box.open) this.stage.moveTo(neighbour(this.stage.scene.boxes, box, 1, false));
    else if (box.isStub || !box.node.hasReports) return;
    else if (this.#refocuses) this.reveal(box.node);
    else this.toggle(box);
  }

  #stepOut(box: Box): void {
    if (box.open && !this.#refocuses) this.toggle(box);
    else if (box.parent) this.stage.moveTo(box.parent);
    else if (this.#refocuses) this.goUp();
  }
}
