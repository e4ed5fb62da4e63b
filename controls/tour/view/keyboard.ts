import { focusedElement } from '../../../src/ui/dom.js';
import type { Direction } from '../model/stop.js';

export interface TourKeyActions {
  readonly rtl: boolean;
  readonly go: (direction: Direction) => void;
  readonly dismiss: () => void;
}

/** A modal dialog alone would let Tab out to the browser's toolbar. */
function cycleFocus(dialog: Element, direction: Direction): void {
  const tabStops = [...dialog.querySelectorAll<HTMLElement>('[tabindex="0"], button:enabled')];
  const current = tabStops.findIndex((element) => element === focusedElement());
  const next = current < 0 && direction < 0 ? -1 : current + direction;
  tabStops.at(next % tabStops.length)?.focus();
}

export function handleTourKey(event: KeyboardEvent, { rtl, go, dismiss }: TourKeyActions): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  switch (event.key) {
    case 'Tab':
      cycleFocus(event.currentTarget as Element, event.shiftKey ? -1 : 1);
      break;
    case 'Escape':
      dismiss();
      break;
    case 'ArrowRight':
      go(rtl ? -1 : 1);
      break;
    case 'ArrowLeft':
      go(rtl ? 1 : -1);
      break;
    case 'Enter':
      // Enter, held down on the button that starts the tour, must not run through it.
      if (!event.repeat) return;
      break;
    default:
      return;
  }
  // The page's own dialog would take the same Escape, or pull focus back on Tab.
  event.preventDefault();
  event.stopPropagation();
}
