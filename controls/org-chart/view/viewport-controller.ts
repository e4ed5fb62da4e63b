import type { ReactiveController, ReactiveElement } from 'lit';
import { SizeWatcher } from '../../../src/ui/size-watcher.js';
import type { Chart } from '../model/chart/chart.js';
import type { OrgNode } from '../model/hierarchy/node.js';
import { layOutFocus } from '../model/layout/focus.js';
import { layOutOutline } from '../model/layout/outline.js';
import {
  clamp,
  keyOf,
  mirror,
  type Box,
  type Point,
  type Rect,
  type Scene,
  type Size,
} from '../model/layout/scene.js';
import { layOutTree } from '../model/layout/tree.js';
import type { Look } from '../model/settings.js';
import { Camera } from './camera.js';
import { Recycler } from './recycler.js';

/** The drawn area reaches past the view to a multiple of this, so that most scroll steps change no card. */
const AREA_STEP = 128;
/** Below this zoom no text can be read, and cards are drawn as plain shapes. */
const OVERVIEW_ZOOM = 0.25;
const EMPTY: Scene = { boxes: [], lines: [], dotted: [], width: 0, height: 0 };

const same = (a: readonly unknown[], b: readonly unknown[]): boolean => a.every((value, i) => value === b[i]);

function layOut(chart: Chart, look: Look, card: Size, width: number): Scene {
  if (look.layout === 'focus') return layOutFocus(chart.focusView, card, width);
  chart.applyDepth();
  if (look.layout === 'outline') return layOutOutline(chart.hierarchy.root, card, width);
  return layOutTree(chart.hierarchy, { card, sideways: look.sideways, compact: look.compact });
}

/** The laid-out chart, the part of it that shows, and the box that has the keyboard. */
export class Stage implements ReactiveController {
  readonly camera = new Camera();
  readonly recycler = new Recycler();
  scene = EMPTY;
  /** The one tab stop. It is always in the DOM, and in a tree it keeps its place on screen through a new layout. */
  active: Box | undefined;
  /** Whether the view is panned and zoomed, and not scrolled. */
  pans = false;
  /** True while the stage itself moves the focus. */
  isFocusing = false;
  card: Size = { width: 220, height: 64 };
  #layoutInputs: readonly unknown[] = [];
  #subject: readonly unknown[] = [];
  /** Until the user moves the view, it follows the focus as levels load and the window changes. */
  #framing = true;
  #nextActive?: OrgNode;
  #revealActive = false;
  #takeFocus = false;
  #hadFocus = false;
  #scrollTop = 0;
  readonly #sizes = new SizeWatcher(() => this.#measure());

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  get viewport(): HTMLElement | null {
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
    const [x, width] = this.pans ? span(camera.x, camera.width) : [0, camera.width];
    const [y, height] = span(camera.y, camera.height);
    return { x, y, width, height };
  }

  boxOf(node: OrgNode | undefined): Box | undefined {
    return node && this.scene.boxes.find((box) => box.node === node && !box.isStub);
  }

  /** Lays the chart out again if anything that shapes it has changed. */
  arrange(chart: Chart | undefined, look: Look, rtl: boolean): void {
    this.#readScroll();
    this.pans = look.layout === 'tree';
    const { card, camera } = this;
    const subject = [chart, look.layout, look.sideways, rtl];
    const inputs = [...subject, chart?.version, look.compact, card, this.pans || camera.screen.width];
    if (!same(subject, this.#subject)) this.frame(chart?.chosen);
    if (chart !== this.#subject[0]) this.active = undefined;
    const before = this.active;
    if (!same(inputs, this.#layoutInputs)) {
      const scene = chart && camera.screen.width ? layOut(chart, look, card, camera.screen.width) : EMPTY;
      this.scene = rtl ? mirror(scene) : scene;
      this.active = this.#successor(before);
    }
    [this.#subject, this.#layoutInputs] = [subject, inputs];
    if (!this.active) return;
    this.active = this.boxOf(this.#nextActive) ?? this.active;
    this.#nextActive = undefined;
    if (this.#framing) this.#frameOn(this.boxOf(chart?.chosen) ?? (this.scene.boxes[0] as Box), look);
    else if (before && this.pans) camera.panBy(...this.#shift(before, this.active));
    if (this.#revealActive) this.#showActive();
    if (!this.pans)
      Object.assign(camera, { x: 0, y: clamp(camera.y, 0, this.scene.height - camera.height), zoom: 1 });
  }

  /** Starts the view afresh around the focus, and gives `node` the tab stop. */
  frame(node: OrgNode | undefined): void {
    this.#framing = true;
    this.#nextActive = node;
    this.host.requestUpdate();
  }

  /** Gives a box the tab stop, and leaves the view as it is. */
  hold(box: Box): void {
    this.active = box;
    this.keepView();
  }

  /** Stops the view from following the focus. */
  keepView(): void {
    this.#framing = false;
    this.host.requestUpdate();
  }

  /** Moves the keyboard to a box, or to a node's box in the next layout, and brings it into view. */
  moveTo(target: Box | OrgNode | undefined): void {
    if (!target) return;
    if ('node' in target) this.hold(target);
    else this.#nextActive = target;
    this.#revealActive = true;
    this.takeFocus();
  }

  takeFocus(): void {
    this.#takeFocus = true;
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
    if (this.#readScroll()) this.keepView();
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
    const { viewport } = this;
    if (this.host.isConnected) this.#sizes.watch([viewport, this.#find('.gauge')]);
    this.#measure();
    if (viewport && !this.pans) {
      if (Math.abs(viewport.scrollTop - this.camera.y) >= 1) viewport.scrollTop = this.camera.y;
      this.#scrollTop = viewport.scrollTop;
    }
    // A new layout may move or remove the element that had the focus.
    const lostFocus = this.#hadFocus && !this.#find('.viewport:focus-within');
    const element = this.#find('.box[tabindex="0"]');
    this.isFocusing = true;
    if (this.#takeFocus || lostFocus) (element ?? viewport)?.focus({ preventScroll: true });
    this.isFocusing = false;
    if (this.#revealActive) element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.#takeFocus = this.#revealActive = false;
  }

  #find(selector: string): HTMLElement | null {
    return this.host.renderRoot?.querySelector(selector) ?? null;
  }

  /** True if the viewport has scrolled since the camera last knew. */
  #readScroll(): boolean {
    const top = this.viewport?.scrollTop ?? 0;
    if (this.pans || top === this.#scrollTop) return false;
    this.camera.y = this.#scrollTop = top;
    return true;
  }

  #measure(): void {
    const [viewport, gauge] = [this.viewport, this.#find('.gauge')];
    if (!viewport?.clientWidth || !gauge) return;
    const resized = (old: Size, width: number, height: number): Size => {
      if (old.width === width && old.height === height) return old;
      this.host.requestUpdate();
      return { width, height };
    };
    this.camera.screen = resized(this.camera.screen, viewport.clientWidth, viewport.clientHeight);
    this.card = resized(this.card, gauge.offsetWidth, gauge.offsetHeight);
  }

  #move(change: () => void): void {
    if (!this.pans) return;
    change();
    this.camera.keepInView(this.scene);
    this.keepView();
  }

  #shift(from: Box, to: Box): [number, number] {
    return [(from.x - to.x) * this.camera.zoom, (from.y - to.y) * this.camera.zoom];
  }

  #showActive(): void {
    if (!this.active) return;
    if (this.isOverview) {
      this.camera.zoom = 1;
      this.camera.centreOn(this.active);
    }
    this.camera.reveal(this.active);
  }

  #frameOn(box: Box, look: Look): void {
    const { camera } = this;
    const path: [Box, ...Box[]] = [box];
    for (let above = box.parent; above; above = above.parent) path.push(above);
    if (this.pans) return camera.frame(this.scene, path);
    Object.assign(camera, { y: 0, zoom: 1 });
    if (look.layout === 'outline' && box.y > camera.height * 0.7) camera.centreOn(box);
    else camera.reveal(box);
  }

  /** What stands for a box in a new scene: the first of the reports that its stub stood for, itself, or its nearest manager. */
  #successor(old: Box | undefined): Box | undefined {
    const { boxes } = this.scene;
    if (!old) return boxes[0];
    const found =
      (old.isStub && boxes.find((box) => !box.isStub && box.node === old.node.children[old.shown])) ||
      boxes.find((box) => box.key === old.key);
    if (found) return found;
    const path = new Set([old.node, ...old.node.ancestors()].map((node) => keyOf(node)));
    return boxes.findLast((box) => path.has(box.key)) ?? boxes[0];
  }
}
