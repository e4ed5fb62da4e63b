import { autoUpdate, type Dimensions, type Side } from '@floating-ui/dom';
import type { ReactiveController } from 'lit';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { CAPTION_GAP, placeCaption, type CaptionLayout } from '../model/placement.js';
import { inflate, type Rect } from '../../../src/rect.js';
import type { Target } from '../model/stop.js';
import {
  scrollNearestContainer,
  scrollToTarget,
  viewportRect,
  visiblePart,
  type TargetLocation,
} from './scroll-containers.js';
import { locateTarget, remeasureTarget } from './targets.js';

const HIGHLIGHT_PADDING = 4;
/** No observer reports that a selector now matches another element, so the page is searched again this often. */
const POLL_INTERVAL_MS = 250;
/** Pixels for a wheel's unit, by `deltaMode`: a pixel, a line, a page. */
const WHEEL_UNITS = [1, 20, 400];

export interface OverlayOptions {
  readonly dialog: () => HTMLDialogElement | null;
  /** What to highlight now, and on which side to put the caption. */
  readonly subject: () => { target?: Target; origin?: Target; side: Side };
  /** Called whenever the page is searched, since other stops' targets may come and go too. */
  readonly onPoll: () => void;
  /** The page has hidden the tour, whose invisible modal dialog would still block it. */
  readonly onHidden: () => void;
}

/** CSS `zoom` on an ancestor scales the lengths that we set, but not those that we measure. */
function zoomOf(element: Element): number {
  return element.currentCSSZoom || 1;
}

function setLengths(dialog: HTMLDialogElement, lengths: Record<string, number>): void {
  const zoom = zoomOf(dialog);
  for (const [name, length] of Object.entries(lengths))
    dialog.style.setProperty(`--_${name}`, `${length / zoom}px`);
}

/** The caption's size if none of its text were scrolled away. */
function fullCaptionSize(dialog: HTMLDialogElement): Dimensions {
  const { width, height } = dialog.getBoundingClientRect();
  const body = dialog.querySelector('.body');
  const overflow = body ? body.scrollHeight - body.clientHeight : 0;
  return { width, height: height + overflow * zoomOf(dialog) };
}

function isCovered(dialog: HTMLDialogElement): boolean {
  const { width, height } = viewportRect();
  return !dialog.contains((dialog.getRootNode() as ShadowRoot).elementFromPoint(width / 2, height / 2));
}

function highlightFor(location: TargetLocation): Rect | undefined {
  const visible = visiblePart(location);
  // A rectangle is highlighted exactly as it was given.
  const isElement = !!location.anchor && !location.isInsideAnchor;
  return visible && inflate(visible, isElement ? HIGHLIGHT_PADDING : 0);
}

function applyLayout(dialog: HTMLDialogElement, layout: CaptionLayout, fullHeight: number): void {
  const { caption, highlight, side = 'none', arrowOffset = 0 } = layout;
  const { x = 0, y = 0, width = 0, height = 0 } = highlight ?? {};
  const shortened = caption.height < fullHeight;
  setLengths(dialog, {
    x,
    y,
    width,
    height,
    arrow: arrowOffset,
    left: Math.round(caption.x),
    top: Math.round(caption.y),
    'max-height': shortened ? caption.height : viewportRect().height,
  });
  if (dialog.dataset.side !== side) dialog.dataset.side = side;
  // Text that scrolls must be reachable by keyboard.
  const body = dialog.querySelector<HTMLElement>('.body');
  const tabIndex = shortened ? 0 : -1;
  if (body && body.tabIndex !== tabIndex) body.tabIndex = tabIndex;
}

/** Keeps the modal dialog on top, the highlight on the target and the caption beside it. */
export class OverlayController implements ReactiveController {
  #location?: TargetLocation;
  #viewport?: Rect;
  /** Set while a stop is showing. */
  #pollTimer?: ReturnType<typeof setInterval>;
  #frame = 0;
  #observed?: { readonly anchor?: Element; readonly stop: () => void };
  #positioned = Promise.resolve();

  constructor(
    private readonly host: PolyElement,
    private readonly options: OverlayOptions,
  ) {
    host.addController(this);
  }

  /** Resolves once the caption and the highlight are in place, which is before the next paint. */
  get positioned(): Promise<void> {
    return this.#positioned;
  }

  /** Opens the dialog for a new stop and scrolls to its target. False if the dialog cannot be seen. */
  present(): boolean {
    const dialog = this.options.dialog();
    if (!dialog) return false;
    // The top layer is stacked in order of opening, so reopening puts the tour above the page's newer dialogs.
    if (dialog.open && isCovered(dialog)) dialog.close();
    if (!dialog.open) dialog.showModal();
    if (!dialog.checkVisibility()) return false;
    this.#location = undefined;
    this.#pollTimer ??= setInterval(() => this.#reposition({ search: true }), POLL_INTERVAL_MS);
    this.#reposition({ search: true });
    void this.host.track(this.#positioned);
    return true;
  }

  close(): void {
    clearInterval(this.#pollTimer);
    cancelAnimationFrame(this.#frame);
    this.#observed?.stop();
    this.#pollTimer = undefined;
    this.#observed = undefined;
    this.#location = undefined;
    this.options.dialog()?.close();
  }

  /** The stop's text or placement may have changed. */
  hostUpdated(): void {
    if (this.#pollTimer !== undefined) this.#requestReposition();
  }

  /** The page is inert, so the wheel would not reach the target's scroll containers. */
  readonly onWheel = (event: WheelEvent): void => {
    if (!this.#location || event.ctrlKey || event.target !== event.currentTarget) return;
    const unit = WHEEL_UNITS[event.deltaMode] ?? 1;
    if (scrollNearestContainer(this.#location, event.deltaX * unit, event.deltaY * unit))
      event.preventDefault();
  };

  /** Waits for a frame, because observing another element inside a resize observer's callback raises an error. */
  readonly #requestReposition = (): void => {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#reposition({ search: false }));
  };

  #reposition({ search }: { search: boolean }): void {
    const dialog = this.options.dialog();
    // The browser has closed it, and its `close` event has yet to fire.
    if (dialog && !dialog.open) return;
    if (!dialog?.checkVisibility()) return this.options.onHidden();

    const { target, origin, side } = this.options.subject();
    const remeasure = (): TargetLocation | undefined =>
      target && this.#location && remeasureTarget(target, this.#location);
    const hadTarget = !!this.#location;
    this.#location = remeasure();
    if (search || (hadTarget && !this.#location)) {
      this.#location = target && locateTarget(target, origin);
      this.options.onPoll();
    }

    const viewport = viewportRect();
    const resized = viewport.width !== this.#viewport?.width || viewport.height !== this.#viewport.height;
    this.#viewport = viewport;
    setLengths(dialog, { 'viewport-width': viewport.width });
    const fullSize = fullCaptionSize(dialog);
    if (this.#location && (!hadTarget || resized)) {
      scrollToTarget(remeasure, { height: fullSize.height + 2 * CAPTION_GAP, above: side === 'top' });
      this.#location = remeasure();
    }
    this.#observe(dialog, this.#location?.anchor);

    const highlight = this.#location && highlightFor(this.#location);
    // Chained, so that an older layout is never applied after a newer one.
    this.#positioned = this.#positioned.then(async () => {
      applyLayout(dialog, await placeCaption(viewport, fullSize, side, highlight), fullSize.height);
    });
  }

  /** Repositions when the anchor moves, or when it, the caption or the window is resized. */
  #observe(dialog: HTMLDialogElement, anchor: Element | undefined): void {
    if (this.#observed && this.#observed.anchor === anchor) return;
    this.#observed?.stop();
    const stopAutoUpdate = autoUpdate(anchor ?? dialog, dialog, this.#requestReposition, {
      layoutShift: !!anchor,
    });
    // A rectangle also moves when its origin scrolls, and autoUpdate only listens to ancestors.
    anchor?.addEventListener('scroll', this.#requestReposition);
    const stop = (): void => {
      stopAutoUpdate();
      anchor?.removeEventListener('scroll', this.#requestReposition);
    };
    this.#observed = { anchor, stop };
  }
}
