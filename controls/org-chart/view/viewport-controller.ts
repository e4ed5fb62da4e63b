import type { ReactiveController, ReactiveElement } from 'lit';
import { clamp } from '../../../src/clamp.js';
import { SizeWatcher } from '../../../src/ui/size-watcher.js';
import type { Rect } from '../../../src/rect.js';
import type { ChartState } from '../model/chart/state.js';
import type { ReadonlyNode } from '../model/hierarchy/node.js';
import { layOutFocus } from '../model/layout/focus.js';
import { layOutOutline } from '../model/layout/outline.js';
import {
  boxKey,
  mirror,
  type ChartBox,
  type Point,
  type ChartScene,
  type Dimensions,
} from '../model/layout/scene.js';
import { layOutTree } from '../model/layout/tree.js';
import type { ChartDisplay } from '../model/settings.js';
import { Camera } from './camera.js';
import { Recycler } from './recycler.js';

/** The drawn area reaches past the view to a multiple of this, so that most scroll steps change no card. */
const AREA_STEP = 128;
/** Below this zoom no text can be read, and cards are drawn as plain shapes. */
const OVERVIEW_ZOOM = 0.25;
const EMPTY_SCENE: ChartScene = { boxes: [], lines: [], dotted: [], width: 0, height: 0 };

const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.every((value, i) => value === b[i]);

function layOut(state: ChartState, display: ChartDisplay, card: Dimensions, width: number): ChartScene {
  if (display.layout === 'focus') return layOutFocus(state.focusView, card, width);
  if (display.layout === 'outline') return layOutOutline(state.hierarchy.root, card, width);
  return layOutTree(state.hierarchy, { card, sideways: display.sideways, compact: display.compact });
}

/** The laid-out chart, the part of it that shows, and the box that has the tab stop. */
export class ViewportController implements ReactiveController {
  readonly camera = new Camera();
  readonly recycler = new Recycler();
  scene = EMPTY_SCENE;
  /** The one tab stop. It is always in the DOM, and in a tree it keeps its place on screen through a new layout. */
  active: ChartBox | undefined;
  /** Whether the view is panned and zoomed, and not scrolled. */
  isPannable = false;
  /** True while this controller moves the focus. */
  isFocusing = false;
  card: Dimensions = { width: 220, height: 64 };
  #layoutInputs: readonly unknown[] = [];
  #viewInputs: readonly unknown[] = [];
  /** Until the user moves the view, it stays framed on the selected card as levels load and the window is resized. */
  #autoFraming = true;
  #nextActive?: ReadonlyNode;
  #revealActive = false;
  #focusRequested = false;
  #hadFocus = false;
  #scrollTop = 0;
  readonly #sizes = new SizeWatcher(() => this.#measure());

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  get element(): HTMLElement | null {
    return this.#find('.viewport');
  }

  get isOverview(): boolean {
    return this.camera.zoom < OVERVIEW_ZOOM;
  }

  /** The part of the scene that is drawn. */
  get area(): Rect {
    const { camera } = this;
    const step = AREA_STEP / Math.min(1, 2 ** Math.round(Math.log2(camera.zoom)));
    const span = (start: number, length: number): [number, number] => {
      const from = (Math.floor(start / step) - 1) * step;
      return [from, (Math.ceil((start + length) / step) + 1) * step - from];
    };
    const [x, width] = this.isPannable ? span(camera.x, camera.width) : [0, camera.width];
    const [y, height] = span(camera.y, camera.height);
    return { x, y, width, height };
  }

  boxOf(node: ReadonlyNode | undefined): ChartBox | undefined {
    return node && this.scene.boxes.find((box) => box.node === node && !box.isStub);
  }

  /** Lays the chart out again if anything that shapes it has changed. */
  updateLayout(state: ChartState | undefined, display: ChartDisplay, rtl: boolean): void {
    this.#readScroll();
    this.isPannable = display.layout === 'tree';
    const { card, camera } = this;
    const viewInputs = [state, display.layout, display.sideways, rtl];
    // A tree's layout does not depend on the width.
    const wrapWidth = this.isPannable ? undefined : camera.screen.width;
    const inputs = [...viewInputs, state?.version, display.compact, card, wrapWidth];
    if (!sameItems(viewInputs, this.#viewInputs)) this.resetView(state?.selected);
    if (state !== this.#viewInputs[0]) this.active = undefined;
    const before = this.active;
    if (!sameItems(inputs, this.#layoutInputs)) {
      const scene =
        state && camera.screen.width ? layOut(state, display, card, camera.screen.width) : EMPTY_SCENE;
      this.scene = rtl ? mirror(scene) : scene;
      this.active = this.#findReplacement(before);
    }
    this.#viewInputs = viewInputs;
    this.#layoutInputs = inputs;
    if (!this.active) return;
    this.active = this.boxOf(this.#nextActive) ?? this.active;
    this.#nextActive = undefined;
    if (this.#autoFraming)
      this.#frameOn(this.boxOf(state?.selected) ?? (this.scene.boxes[0] as ChartBox), display);
    else if (before && this.isPannable) this.#keepInPlace(before, this.active);
    if (this.#revealActive) this.#showActive();
    if (!this.isPannable)
      Object.assign(camera, { x: 0, y: clamp(camera.y, 0, this.scene.height - camera.height), zoom: 1 });
  }

  /** Frames the selected card again, and gives `node` the tab stop. */
  resetView(node: ReadonlyNode | undefined): void {
    this.#autoFraming = true;
    this.#nextActive = node;
    this.host.requestUpdate();
  }

  /** Gives a box the tab stop, and leaves the view as it is. */
  setActive(box: ChartBox): void {
    this.active = box;
    this.stopAutoFraming();
  }

  /** Leaves the view where it is from now on. */
  stopAutoFraming(): void {
    this.#autoFraming = false;
    this.host.requestUpdate();
  }

  /** Moves the focus to a box, or to a node's box in the next layout, and brings it into view. */
  moveTo(target: ChartBox | ReadonlyNode | undefined): void {
    if (!target) return;
    if ('node' in target) this.setActive(target);
    else this.#nextActive = target;
    this.#revealActive = true;
    this.requestFocus();
  }

  requestFocus(): void {
    this.#focusRequested = true;
    this.host.requestUpdate();
  }

  panBy(x: number, y: number): void {
    this.#move(() => this.camera.panBy(x, y));
  }

  zoomBy(factor: number, at?: Point): void {
    this.#move(() => this.camera.zoomBy(factor, at));
  }

  fit(): void {
    this.#move(() => this.camera.fit(this.scene));
  }

  readonly onScroll = (): void => {
    if (this.#readScroll()) this.stopAutoFraming();
  };

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#sizes.stop();
  }

  hostUpdate(): void {
    this.#hadFocus = !!this.#find('.box:focus-within, .way-up:focus');
  }

  hostUpdated(): void {
    const viewport = this.element;
    if (this.host.isConnected) this.#sizes.watch([viewport, this.#find('.gauge')]);
    this.#measure();
    if (viewport && !this.isPannable) {
      if (Math.abs(viewport.scrollTop - this.camera.y) >= 1) viewport.scrollTop = this.camera.y;
      this.#scrollTop = viewport.scrollTop;
    }
    // A new layout may move or remove the element that had the focus.
    const lostFocus = this.#hadFocus && !this.#find('.viewport:focus-within');
    const element = this.#find('.box[tabindex="0"]');
    this.isFocusing = true;
    if (this.#focusRequested || lostFocus) (element ?? viewport)?.focus({ preventScroll: true });
    this.isFocusing = false;
    if (this.#revealActive) element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.#focusRequested = false;
    this.#revealActive = false;
  }

  #find(selector: string): HTMLElement | null {
    return this.host.renderRoot?.querySelector(selector) ?? null;
  }

  /** True if the viewport has scrolled since the camera was last updated. */
  #readScroll(): boolean {
    const top = this.element?.scrollTop ?? 0;
    if (this.isPannable || top === this.#scrollTop) return false;
    this.#scrollTop = top;
    this.camera.y = top;
    return true;
  }

  #measure(): void {
    const viewport = this.element;
    // An invisible box that CSS gives the size of a card.
    const gauge = this.#find('.gauge');
    if (!viewport?.clientWidth || !gauge) return;
    const resized = (old: Dimensions, width: number, height: number): Dimensions => {
      if (old.width === width && old.height === height) return old;
      this.host.requestUpdate();
      return { width, height };
    };
    this.camera.screen = resized(this.camera.screen, viewport.clientWidth, viewport.clientHeight);
    this.card = resized(this.card, gauge.offsetWidth, gauge.offsetHeight);
  }

  #move(change: () => void): void {
    if (!this.isPannable) return;
    change();
    this.camera.keepInView(this.scene);
    this.stopAutoFraming();
  }

  /** Pans so that `to` shows where `from` did. */
  #keepInPlace(from: ChartBox, to: ChartBox): void {
    const { zoom } = this.camera;
    this.camera.panBy((from.x - to.x) * zoom, (from.y - to.y) * zoom);
  }

  #showActive(): void {
    if (!this.active) return;
    if (this.isOverview) {
      this.camera.zoom = 1;
      this.camera.centreOn(this.active);
    }
    this.camera.reveal(this.active);
  }

  #frameOn(box: ChartBox, display: ChartDisplay): void {
    const { camera } = this;
    const path: [ChartBox, ...ChartBox[]] = [box];
    for (let above = box.parent; above; above = above.parent) path.push(above);
    if (this.isPannable) {
      camera.frame(this.scene, path);
      return;
    }
    Object.assign(camera, { y: 0, zoom: 1 });
    if (display.layout === 'outline' && box.y > camera.height * 0.7) camera.centreOn(box);
    else camera.reveal(box);
  }

  /** A box's counterpart in a new scene: for a stub its first new report, else itself, else its nearest manager. */
  #findReplacement(old: ChartBox | undefined): ChartBox | undefined {
    const { boxes } = this.scene;
    if (!old) return boxes[0];
    const firstNewReport = old.isStub ? this.boxOf(old.node.children[old.shown]) : undefined;
    const found = firstNewReport ?? boxes.find((box) => box.key === old.key);
    if (found) return found;
    const path = new Set([old.node, ...old.node.ancestors()].map((node) => boxKey(node)));
    return boxes.findLast((box) => path.has(box.key)) ?? boxes[0];
  }
}
