import { clamp } from '../../../src/clamp.js';
import type { Rect } from '../../../src/rect.js';
import { MARGIN, type Point, type Dimensions } from '../model/layout/scene.js';

const MIN_ZOOM = 0.02;
const MAX_ZOOM = 2;
/** The chart first shows whole if that takes no smaller a zoom than this. */
const MIN_READABLE_ZOOM = 0.7;
/** How much of the chart, in screen pixels, a pan must leave in view. */
const MIN_VISIBLE_PIXELS = 60;

/** The rectangle that holds `a`, and `b` with a margin. */
function enclose(a: Rect, b: Rect): Rect {
  const x = Math.min(a.x, b.x - MARGIN);
  const y = Math.min(a.y, b.y - MARGIN);
  const right = Math.max(a.x + a.width, b.x + b.width + MARGIN);
  const bottom = Math.max(a.y + a.height, b.y + b.height + MARGIN);
  return { x, y, width: right - x, height: bottom - y };
}

/** The part of a scene that shows. `x` and `y` are its corner in the scene; `screen` is in screen pixels. */
export class Camera implements Rect {
  x = 0;
  y = 0;
  zoom = 1;
  screen: Dimensions = { width: 0, height: 0 };

  get width(): number {
    return this.screen.width / this.zoom;
  }

  get height(): number {
    return this.screen.height / this.zoom;
  }

  /** Keeps what is under the screen point `at` where it is. */
  zoomBy(factor: number, at: Point = { x: this.screen.width / 2, y: this.screen.height / 2 }): void {
    const zoom = clamp(this.zoom * factor, MIN_ZOOM, MAX_ZOOM);
    this.x += at.x / this.zoom - at.x / zoom;
    this.y += at.y / this.zoom - at.y / zoom;
    this.zoom = zoom;
  }

  panBy(screenX: number, screenY: number): void {
    this.x -= screenX / this.zoom;
    this.y -= screenY / this.zoom;
  }

  keepInView({ width, height }: Dimensions): void {
    const kept = MIN_VISIBLE_PIXELS / this.zoom;
    this.x = clamp(this.x, kept - this.width, width - kept);
    this.y = clamp(this.y, kept - this.height, height - kept);
  }

  centreOn({ x, y, width, height }: Rect): void {
    this.x = x + (width - this.width) / 2;
    this.y = y + (height - this.height) / 2;
  }

  /** Moves just enough to show a rectangle. */
  reveal({ x, y, width, height }: Rect): void {
    this.x = Math.min(Math.max(this.x, x + width + MARGIN - this.width), x - MARGIN);
    this.y = Math.min(Math.max(this.y, y + height + MARGIN - this.height), y - MARGIN);
  }

  fit(scene: Dimensions): void {
    this.zoom = clamp(this.#zoomToFit(scene), MIN_ZOOM, 1);
    this.centreOn({ x: 0, y: 0, width: scene.width, height: scene.height });
  }

  /** Shows the whole scene if it is readable at that zoom. Otherwise the first rectangle, and as many of the others as fit. */
  frame(scene: Dimensions, [first, ...others]: readonly [Rect, ...Rect[]]): void {
    let subject = enclose(first, first);
    for (const next of others) {
      if (this.#zoomToFit(enclose(subject, next)) < MIN_READABLE_ZOOM) break;
      subject = enclose(subject, next);
    }
    const whole = this.#zoomToFit(scene);
    this.zoom = clamp(whole >= MIN_READABLE_ZOOM ? whole : this.#zoomToFit(subject), MIN_READABLE_ZOOM, 1);
    this.centreOn(subject);
    const spare = scene.width - this.width;
    this.x = spare > 0 ? clamp(this.x, 0, spare) : spare / 2;
    this.y = clamp(this.y, 0, scene.height - this.height);
  }

  #zoomToFit({ width, height }: Dimensions): number {
    return Math.min(this.screen.width / width, this.screen.height / height);
  }
}
