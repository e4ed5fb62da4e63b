import { autoUpdate, computePosition, flip, offset, shift, size } from '@floating-ui/dom';
import { css, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { clamp } from '../clamp.js';
import * as t from './tokens.js';

const GAP = 2;
const WINDOW_MARGIN = 8;
/** A long popup scrolls where it has this much room, and otherwise flips to the larger side. */
const PREFERRED_HEIGHT = 220;
/** A popup covers its anchor rather than shrink below this. */
const MIN_HEIGHT = 100;

type Placement = 'bottom-start' | 'bottom-end';

export interface PopupOptions {
  /** The `popover="manual"` element to show, or nothing while closed. */
  readonly popup: () => HTMLElement | null | undefined;
  readonly anchor: () => Element | null | undefined;
  /** Where it goes if there is room. Defaults to `bottom-start`. */
  readonly placement?: Placement;
}

interface OpenPopup {
  readonly popup: HTMLElement;
  readonly anchor: Element;
  readonly stopAutoUpdate: () => void;
}

/** The room above or below the anchor, whichever is more. An on-screen keyboard or a pinch reduces it. */
function roomOnLargerSide(anchor: Element): number {
  const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
  const { top, bottom } = anchor.getBoundingClientRect();
  return Math.max(top - offsetTop, offsetTop + height - bottom) - GAP - WINDOW_MARGIN;
}

/** Puts a popup below its anchor, else above it, and within the window. */
async function position(popup: HTMLElement, anchor: Element, placement?: Placement): Promise<void> {
  // Our lengths are in the window's pixels. Floating UI's results are in the popup's, which CSS zoom scales.
  const zoom = popup.currentCSSZoom || 1;
  const minHeight = clamp(roomOnLargerSide(anchor), MIN_HEIGHT, PREFERRED_HEIGHT) / zoom;
  const { x, y } = await computePosition(anchor, popup, {
    strategy: 'fixed',
    placement: placement ?? 'bottom-start',
    middleware: [
      offset(GAP / zoom),
      // Before flip, so that a long list scrolls where it is instead of changing sides.
      size({
        padding: WINDOW_MARGIN,
        apply({ availableHeight, rects }) {
          popup.style.setProperty('--_anchor-width', `${rects.reference.width}px`);
          popup.style.setProperty('--_max-height', `${Math.max(availableHeight, minHeight)}px`);
        },
      }),
      flip({ padding: WINDOW_MARGIN }),
      shift({ padding: WINDOW_MARGIN, crossAxis: true }),
    ],
  });
  popup.style.left = `${x}px`;
  popup.style.top = `${y}px`;
}

/** Keeps a popup beside its anchor. It is in the top layer, so no scrolling or overflow-hidden parent clips it. */
export class PopupController implements ReactiveController {
  #open?: OpenPopup;
  #positioned = Promise.resolve();

  constructor(
    host: ReactiveControllerHost,
    private readonly options: PopupOptions,
  ) {
    host.addController(this);
  }

  /**
   * Resolves once the popup has its place and size: after the host's update, and before the next paint.
   * Wait for it before scrolling something in the popup into view.
   */
  get positioned(): Promise<void> {
    return this.#positioned;
  }

  hostUpdated(): void {
    const popup = this.options.popup();
    const anchor = popup?.isConnected && this.options.anchor();
    if (!popup || !anchor) this.#hide();
    else if (popup === this.#open?.popup && anchor === this.#open.anchor) this.#reposition();
    else this.#show(popup, anchor);
  }

  hostDisconnected(): void {
    this.#hide();
  }

  #show(popup: HTMLElement, anchor: Element): void {
    if (popup === this.#open?.popup) {
      this.#open.stopAutoUpdate();
    } else {
      this.#hide();
      popup.showPopover();
    }
    // autoUpdate also calls back once at the start.
    this.#open = { popup, anchor, stopAutoUpdate: autoUpdate(anchor, popup, () => this.#reposition()) };
  }

  #hide(): void {
    const open = this.#open;
    this.#open = undefined;
    open?.stopAutoUpdate();
    if (open?.popup.matches(':popover-open')) open.popup.hidePopover();
  }

  /** One run at a time, because each resizes the popup while it measures. */
  #reposition(): void {
    this.#positioned = this.#positioned.then(async () => {
      if (this.#open) await position(this.#open.popup, this.#open.anchor, this.options.placement);
    });
  }
}

/** The surface of a popup. `--_anchor-width` holds its anchor's width. */
export const popupStyles = css`
  .popup {
    position: fixed;
    inset: 0 auto auto 0;
    min-width: 160px;
    max-width: calc(100vw - ${2 * WINDOW_MARGIN}px);
    max-height: min(80vh, var(--_max-height, 80vh));
    margin: 0;
    padding: ${t.spacingVerticalXS};
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
    border-radius: ${t.borderRadiusMedium};
    background: ${t.colorNeutralBackground1};
    color: ${t.colorNeutralForeground1};
    box-shadow: ${t.shadow16};
  }
  /* Not inherited, so that a change does not restyle the whole content. */
  .popup > * {
    --_max-height: initial;
    --_anchor-width: initial;
  }
`;
