import type { ReadonlyNode } from '../model/hierarchy/node.js';
import { nextAbove } from '../model/layout/focus.js';
import type { ChartBox } from '../model/layout/scene.js';
import type { ChartDisplay } from '../model/settings.js';
import { Gestures } from './gestures.js';
import { neighbour, moveForKey, TypeAhead, type KeyMove } from './keyboard.js';
import type { ChartStore } from './store.js';
import type { ViewportController } from './viewport-controller.js';

export const ZOOM_STEP = 1.25;

/** What the user's actions need from the element. */
export interface ActionHost {
  display(): ChartDisplay;
  rtl(): boolean;
  /** The user has made a node the focus, or gone to the top level. */
  onSelect(node: ReadonlyNode | undefined): void;
  open(node: ReadonlyNode): void;
}

/** Turns clicks and keys into commands, and into moves of the viewport. */
export class ChartActions {
  readonly gestures: Gestures;
  readonly #typeAhead = new TypeAhead();

  constructor(
    private readonly store: ChartStore,
    private readonly viewport: ViewportController,
    private readonly host: ActionHost,
  ) {
    this.gestures = new Gestures(viewport);
  }

  get #isFocusLayout(): boolean {
    return this.host.display().layout === 'focus';
  }

  toggle(box: ChartBox): void {
    this.viewport.setActive(box);
    this.store.dispatch({ type: 'set-expanded', node: box.node, expanded: !box.open });
  }

  /** A click on a box, or the space bar. */
  press(box: ChartBox): void {
    this.viewport.setActive(box);
    if (!this.store.state()) return;
    if (box.isStub) {
      this.store.dispatch({ type: 'show-more', node: box.node, shown: box.shown });
      return;
    }
    if (this.#isFocus(box)) return;
    if (this.#isFocusLayout) this.reveal(box.node);
    else {
      this.store.dispatch({ type: 'select', node: box.node });
      this.host.onSelect(box.node);
    }
  }

  /** Makes a node the focus, with the path to it and its reports showing. */
  reveal(node: ReadonlyNode | undefined): void {
    this.store.dispatch({ type: 'reveal', node });
    this.viewport.resetView(node);
    this.viewport.requestFocus();
    this.host.onSelect(node);
  }

  goUp(): void {
    const state = this.store.state();
    const next = state && nextAbove(state.focusView);
    if (!next) return;
    if (next === 'top-level') {
      this.reveal(undefined);
      return;
    }
    this.store.dispatch({ type: 'show-level-above' });
    this.viewport.stopAutoFraming();
    this.viewport.moveTo(this.viewport.scene.boxes[0]?.node.parent);
    this.viewport.camera.y = 0;
  }

  open(box: ChartBox): void {
    if (!box.isStub) this.host.open(box.node);
  }

  click(event: MouseEvent, box: ChartBox): void {
    if (this.gestures.dragged && this.viewport.isPannable && event.detail) return;
    if ((event.target as Element).closest('a[href], button, input, select, textarea, label')) return;
    // After a refocus another card lies under the pointer, which a second click must not act on.
    if (event.detail < 2) this.press(box);
    else if (event.detail === 2 && this.#isFocus(box)) this.open(box);
  }

  /** Moves the tab stop to the focused box. Keyboard focus also brings it into view. */
  onFocusIn({ target }: Event, box: ChartBox): void {
    if (this.viewport.isFocusing) return;
    if ((target as Element).matches('.box:focus-visible')) this.viewport.moveTo(box);
    else this.viewport.setActive(box);
  }

  keydown(event: KeyboardEvent): void {
    const box = this.viewport.active;
    const target = event.composedPath()[0] as Element;
    // Keys in a control that a card renderer made are that control's own.
    if (!box || event.ctrlKey || event.metaKey || event.altKey || !target.matches('.box, .viewport')) return;
    if (!this.#handleKey(event, box)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  #isFocus({ node, isStub }: ChartBox): boolean {
    const state = this.store.state();
    return !isStub && node === (this.#isFocusLayout ? state?.focusView.focus : state?.selected);
  }

  #handleKey({ key, timeStamp }: KeyboardEvent, box: ChartBox): boolean {
    const { viewport } = this;
    const { layout, sideways } = this.host.display();
    const move = moveForKey(key, layout !== 'outline' && !sideways, this.host.rtl());
    if (key.length > 1 && key !== 'Shift') this.#typeAhead.stop();
    const typing = this.#typeAhead.isTyping(timeStamp);
    if (move) this.#move(move, box);
    else if (key === 'Enter' && !box.isStub && (!this.#isFocusLayout || this.#isFocus(box))) this.open(box);
    else if (key === 'Enter' || (key === ' ' && !typing)) this.press(box);
    else if (key === '*' && !this.#isFocusLayout) this.#expandSiblings(box);
    else if (viewport.isPannable && !typing && /^[-+=]$/.test(key))
      this.#zoom(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP, box);
    else if (key.length === 1)
      viewport.moveTo(this.#typeAhead.find(viewport.scene.boxes, box, key, timeStamp));
    else return false;
    return true;
  }

  #zoom(factor: number, box: ChartBox): void {
    const { x, y, zoom } = this.viewport.camera;
    this.viewport.zoomBy(factor, {
      x: (box.x + box.width / 2 - x) * zoom,
      y: (box.y + box.height / 2 - y) * zoom,
    });
  }

  #expandSiblings(box: ChartBox): void {
    this.viewport.setActive(box);
    const parent = box.isStub ? box.node : box.node.parent;
    if (parent) this.store.dispatch({ type: 'expand-reports', node: parent });
  }

  #move(move: KeyMove, box: ChartBox): void {
    const { viewport } = this;
    const { boxes } = viewport.scene;
    const alongLevel = this.host.display().layout !== 'outline';
    viewport.moveTo(box);
    if (move === 'first' || move === 'last') viewport.moveTo(boxes.at(move === 'first' ? 0 : -1));
    else if (move === 'in') this.#moveIn(box);
    else if (move === 'out') this.#moveOut(box);
    else viewport.moveTo(neighbour(boxes, box, move === 'next' ? 1 : -1, alongLevel));
  }

  #moveIn(box: ChartBox): void {
    if (box.open) this.viewport.moveTo(neighbour(this.viewport.scene.boxes, box, 1, false));
    else if (box.isStub || !box.node.hasReports) return;
    else if (this.#isFocusLayout) this.reveal(box.node);
    else this.toggle(box);
  }

  #moveOut(box: ChartBox): void {
    if (box.open && !this.#isFocusLayout) this.toggle(box);
    else if (box.parent) this.viewport.moveTo(box.parent);
    else if (this.#isFocusLayout) this.goUp();
  }
}
