import { focusedElement } from '../../../src/ui/dom.js';
import type { Direction } from '../model/stop.js';

export interface KeyActions {
  readonly rtl: boolean;
  readonly go: (direction: Direction) => void;
  readonly leave: () => void;
}

/** A modal dialog alone would let Tab out to the browser's toolbar. */
function cycleFocus(dialog: Element, direction: Direction): void {
  const stops = [...dialog.querySelectorAll<HTMLElement>('[tabindex="0"], button:enabled')];
  const place = stops.findIndex((stop) => stop === focusedElement());
  stops.at((place < 0 && direction < 0 ? -1 : place + direction) % stops.length)?.focus();
}

export function handleKey(event: KeyboardEvent, { rtl, go, leave }: KeyActions): void {
  const { key, repeat } = event;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (key === 'Tab') cycleFocus(event.currentTarget as Element, event.shiftKey ? -1 : 1);
  else if (key === 'Escape') leave();
  else if (key === 'ArrowRight' || key === 'ArrowLeft') go((key === 'ArrowRight') === rtl ? -1 : 1);
  // Enter, held down on the button that starts the tour, must not run through it.
  else if (key !== 'Enter' || !repeat) return;
  // The page's own dialog would take the same Escape, or pull focus back on Tab.
  event.preventDefault();
  event.stopPropagation();
}
