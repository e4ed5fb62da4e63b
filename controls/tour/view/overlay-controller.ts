import { grow, type Box } from '../model/rect.js';
import { bringIntoView, scrollAround, visiblePart, windowBox, type Spot } from './scroll-containers.js';
import { arrange, GAP, type Side } from '../model/placement.js';
import type { Target } from '../model/stop.js';
import { locate, remeasure } from './targets.js';

const HIGHLIGHT_PADDING = 4;
/** How often the page is searched again while a stop shows, in milliseconds. */
const SEARCH_INTERVAL = 250;
/** Pixels for a wheel's unit, by `deltaMode`: a pixel, a line, a page. */
const WHEEL_UNITS = [1, 20, 400];

export interface StageOptions {
  readonly dialog: () => HTMLDialogElement | null;
  /** What to highlight now, and on which side to put the caption. */
  readonly subject: () => { target?: Target; origin?: Target; side: Side };
  /** Called a few times a second, since stops may come and go. */
  readonly review: () => void;
  /** The page has hidden the tour, whose modal dialog would go on blocking it unseen. */
  readonly hidden: () => void;
}

/** Keeps the modal dialog on top, the highlight on the target and the caption beside it. */
export class Stage {
  #spot?: Spot;
  #frame = 0;
  #searched = 0;
  #window = '';

  constructor(private readonly options: StageOptions) {}

  /** Opens the dialog for a new stop and scrolls to its target. False if the dialog cannot be seen. */
  present(): boolean {
    const dialog = this.options.dialog();
    if (!dialog) return false;
    // The top layer is ordered by opening, so a dialog that the page opened since is overtaken by opening again.
    if (dialog.open && this.#isCovered(dialog)) dialog.close();
    if (!dialog.open) dialog.showModal();
    if (!dialog.checkVisibility()) return false;
    this.#spot = undefined;
    this.#searched = -Infinity;
    this.#follow();
    return true;
  }

  close(): void {
    cancelAnimationFrame(this.#frame);
    this.#spot = undefined;
    this.options.dialog()?.close();
  }

  /** The page is inert, so the wheel would not reach the pane that holds the target. */
  readonly onWheel = (event: WheelEvent): void => {
    if (!this.#spot || event.ctrlKey || event.target !== event.currentTarget) return;
    const unit = WHEEL_UNITS[event.deltaMode] ?? 1;
    if (scrollAround(this.#spot, event.deltaX * unit, event.deltaY * unit)) event.preventDefault();
  };

  #isCovered(dialog: HTMLDialogElement): boolean {
    const { width, height } = windowBox();
    return !dialog.contains((dialog.getRootNode() as ShadowRoot).elementFromPoint(width / 2, height / 2));
  }

  /** Runs every frame: no observer reports a target that is moved by an animation or by its neighbours. */
  readonly #follow = (): void => {
    cancelAnimationFrame(this.#frame);
    const dialog = this.options.dialog();
    // The browser has closed it, and its `close` event is still on the way.
    if (dialog && !dialog.open) return;
    if (!dialog?.checkVisibility()) return this.options.hidden();
    this.#frame = requestAnimationFrame(this.#follow);

    const { target, origin, side } = this.options.subject();
    const before = this.#spot;
    const measure = (): Spot | undefined =>
      (this.#spot = target && this.#spot && remeasure(target, this.#spot));
    measure();
    if (performance.now() - this.#searched > SEARCH_INTERVAL || (before && !this.#spot)) {
      this.#searched = performance.now();
      this.#spot = target && locate(target, origin);
      this.options.review();
    }

    const view = windowBox();
    const size = `${view.width}x${view.height}`;
    if (this.#spot && (!before || size !== this.#window)) {
      const room = this.#captionSize(dialog).height + 2 * GAP;
      bringIntoView(measure, side === 'top' ? -room : room);
      measure();
    }
    this.#window = size;
    this.#draw(dialog, view, side);
  };

  /** The caption's size if none of its text were scrolled away. */
  #captionSize(dialog: HTMLDialogElement): { width: number; height: number } {
    const { width, height } = dialog.getBoundingClientRect();
    const body = dialog.querySelector('.body');
    return { width, height: height + (body ? body.scrollHeight - body.clientHeight : 0) * zoomOf(dialog) };
  }

  #draw(dialog: HTMLDialogElement, view: Box, preferred: Side): void {
    const shown = this.#spot && visiblePart(this.#spot);
    // A rectangle is highlighted exactly as it was given.
    const padding = this.#spot?.anchor && !this.#spot.inside ? HIGHLIGHT_PADDING : 0;
    const wanted = this.#captionSize(dialog);
    const {
      caption,
      highlight,
      side,
      beak = 0,
    } = arrange(view, wanted, preferred, shown && grow(shown, padding));
    const { x = 0, y = 0, width = 0, height = 0 } = highlight ?? {};
    const shortened = caption.height < wanted.height;
    const lengths = {
      x,
      y,
      width,
      height,
      beak,
      left: Math.round(caption.x),
      top: Math.round(caption.y),
      room: shortened ? caption.height : view.height,
      window: view.width,
    };
    for (const [name, length] of Object.entries(lengths))
      dialog.style.setProperty(`--_${name}`, `${length / zoomOf(dialog)}px`);
    if (dialog.dataset.side !== (side ?? 'none')) dialog.dataset.side = side ?? 'none';
    // Text that scrolls has to be within the keyboard's reach.
    const body = dialog.querySelector<HTMLElement>('.body');
    if (body && shortened !== (body.tabIndex === 0)) body.tabIndex = shortened ? 0 : -1;
  }
}

/** CSS `zoom` on an ancestor scales the lengths that we set, but not those that we measure. */
function zoomOf(element: Element): number {
  return element.currentCSSZoom || 1;
}
