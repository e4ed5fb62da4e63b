import { css, type ReactiveController, type ReactiveControllerHost } from 'lit';
import * as t from './tokens.js';

const WINDOW_MARGIN = 8;
/** With less room than this on its own side, a popup that does not fit goes to the other. */
const ENOUGH_ROOM = 220;
/** In less than this nothing could be read, so a popup may then cover its anchor. */
const LEAST_ROOM = 100;
const GAP = 2;
/** Layout rounds a height to a fraction of a pixel. */
const ROUNDING = 0.1;

export interface PopupOptions {
  /** The `popover="manual"` element to show, or nothing while closed. */
  readonly popup: () => HTMLElement | null | undefined;
  readonly anchor: () => Element | null | undefined;
  /** Where it goes if there is room. */
  readonly placement?: 'bottom-start' | 'bottom-end';
}

/** The part of the window that the user sees, which an on-screen keyboard or a pinch makes smaller. */
function visibleArea(): [x: number, y: number, width: number, height: number] {
  const { offsetLeft = 0, offsetTop = 0, width = innerWidth, height = innerHeight } = visualViewport ?? {};
  return [offsetLeft, offsetTop, width, height];
}

/** Puts a popup below its anchor, else above it, in line with one of its ends, and within the window. */
function place(popup: HTMLElement, anchor: Element, atEnd: boolean): void {
  const { style } = popup;
  const zoom = popup.currentCSSZoom || 1;
  const set = (name: string, pixels: number): void => style.setProperty(name, `${pixels / zoom}px`);
  const { left, right, top, bottom, width } = anchor.getBoundingClientRect();
  set('--_anchor-width', width);

  // Browsers differ on where `left: 0; top: 0` is in a pinched window, or with a scroll bar on the left.
  const before = popup.getBoundingClientRect();
  const originX = before.x - (parseFloat(style.left) || 0) * zoom;
  const originY = before.y - (parseFloat(style.top) || 0) * zoom;
  const [viewX, viewY, viewWidth, viewHeight] = visibleArea();
  const [minX, minY] = [originX + viewX + WINDOW_MARGIN, originY + viewY + WINDOW_MARGIN];
  const [maxX, maxY] = [minX + viewWidth - 2 * WINDOW_MARGIN, minY + viewHeight - 2 * WINDOW_MARGIN];

  const [above, below] = [top - GAP - minY, maxY - bottom - GAP];
  const least = Math.max(Math.min(ENOUGH_ROOM, Math.max(above, below)), LEAST_ROOM);
  const sizeIn = (room: number): DOMRect => {
    set('--_room', Math.max(Math.min(room, maxY - minY), least));
    return popup.getBoundingClientRect();
  };
  let size = sizeIn(below);
  const goesUp = size.height > below + ROUNDING && above > below;
  if (goesUp) size = sizeIn(above);
  const y = goesUp ? top - GAP - size.height : bottom + GAP;

  const ends = [left, right - size.width];
  if (atEnd !== (getComputedStyle(popup).direction === 'rtl')) ends.reverse();
  const within = (x: number): number => Math.max(minX, Math.min(x, maxX - size.width));
  const x = ends.reduce((best, other) =>
    Math.abs(within(other) - other) < Math.abs(within(best) - best) ? other : best,
  );
  set('left', within(x) - originX);
  set('top', Math.max(minY, Math.min(y, maxY - size.height)) - originY);
}

/** Keeps a popup in the top layer beside its anchor, where no scrolling or overflow-hidden parent clips it. */
export class PopupController implements ReactiveController {
  #popup?: HTMLElement;
  #frame = 0;

  constructor(
    host: ReactiveControllerHost,
    private readonly options: PopupOptions,
  ) {
    host.addController(this);
  }

  hostUpdated(): void {
    const popup = this.options.popup();
    const anchor = popup?.isConnected && this.options.anchor();
    if (!popup || !anchor) return this.#hide();
    if (popup !== this.#popup) {
      this.#hide();
      popup.showPopover();
      this.#popup = popup;
    }
    this.#follow(popup, anchor);
  }

  hostDisconnected(): void {
    this.#hide();
  }

  #hide(): void {
    cancelAnimationFrame(this.#frame);
    if (this.#popup?.matches(':popover-open')) this.#popup.hidePopover();
    this.#popup = undefined;
  }

  /** Looks every frame: no observer reports an anchor that is moved by its neighbours. */
  #follow(popup: HTMLElement, anchor: Element, placedFor?: string): void {
    const measure = (): string =>
      JSON.stringify([anchor.getBoundingClientRect(), popup.getBoundingClientRect(), visibleArea()]);
    let now = placedFor && measure();
    if (!now || now !== placedFor) {
      place(popup, anchor, this.options.placement === 'bottom-end');
      now = measure();
    }
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#follow(popup, anchor, now));
  }
}

/** The surface of a popup. `--_anchor-width` holds its anchor's width. */
export const popupStyles = css`
  .popup {
    position: fixed;
    inset: 0 auto auto 0;
    min-width: 160px;
    max-width: calc(100vw - ${2 * WINDOW_MARGIN}px);
    max-height: min(80vh, var(--_room, 80vh));
    margin: 0;
    padding: ${t.spacingVerticalXS};
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
    border-radius: ${t.borderRadiusMedium};
    background: ${t.colorNeutralBackground1};
    color: ${t.colorNeutralForeground1};
    box-shadow: ${t.shadow16};
  }
  /* So that a change of them does not restyle all that is inside. */
  .popup > * {
    --_room: initial;
    --_anchor-width: initial;
  }
`;
