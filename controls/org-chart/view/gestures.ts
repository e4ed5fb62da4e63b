import { clamp } from '../../../src/clamp.js';
import type { Point } from '../model/layout/scene.js';

/** A press that moves less than this is a click. */
const DRAG_THRESHOLD = 5;
const PIXELS_PER_LINE = 32;

export interface PanZoomTarget {
  panBy(x: number, y: number): void;
  zoomBy(factor: number, at: Point): void;
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

function pointOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** Turns drags, pinches and the wheel into pans and zooms. One listener for the pointer events and the wheel. */
export class Gestures implements EventListenerObject {
  /** Lit reads this as the listener's options. */
  readonly passive = false;
  /** Whether the latest press became a drag, whose click is then ignored. */
  dragged = false;
  readonly #pointers = new Map<number, Point>();

  constructor(private readonly view: PanZoomTarget) {}

  handleEvent(event: Event): void {
    const pointer = event as PointerEvent;
    if (event instanceof WheelEvent) this.#wheel(event);
    else if (event.type === 'pointerdown') this.#press(pointer);
    else if (event.type === 'pointermove' && pointer.buttons) this.#move(pointer);
    else this.#pointers.delete(pointer.pointerId);
  }

  #press(event: PointerEvent): void {
    if (event.isPrimary) {
      this.#pointers.clear();
      this.dragged = false;
    }
    if (event.button < 2) this.#pointers.set(event.pointerId, pointOf(event));
  }

  #move(event: PointerEvent): void {
    const from = this.#pointers.get(event.pointerId);
    const to = pointOf(event);
    if (!from || (!this.dragged && distance(from, to) < DRAG_THRESHOLD)) return;
    this.dragged = true;
    // Captured only now, so that a plain click still reaches its card.
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, to);
    const other = [...this.#pointers.values()].find((point) => point !== to);
    if (!other) {
      this.view.panBy(to.x - from.x, to.y - from.y);
      return;
    }
    // A pinch. Its midpoint moves half as far as one finger.
    this.view.panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
    const middle = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
    this.view.zoomBy(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1), middle);
  }

  #wheel(event: WheelEvent): void {
    // Until the user has entered the chart, the plain wheel is for scrolling the page past it.
    const pinch = event.ctrlKey || event.metaKey;
    if (!pinch && !(event.currentTarget as Element).matches(':focus-within')) return;
    event.preventDefault();
    const unit = event.deltaMode ? PIXELS_PER_LINE : 1;
    const x = event.deltaX * unit;
    const y = event.deltaY * unit;
    if (event.shiftKey || Math.abs(x) > Math.abs(y)) {
      this.view.panBy(-(x || y), 0);
      return;
    }
    const step = clamp(-y * (pinch ? 0.01 : 0.003), -0.3, 0.3);
    this.view.zoomBy(2 ** step, pointOf(event));
  }
}
