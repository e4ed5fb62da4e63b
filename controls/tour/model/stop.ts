import type { Box } from './rect.js';

export const PLACEMENTS = ['auto', 'top', 'bottom', 'left', 'right', 'start', 'end'] as const;

/** The side of its target that a caption prefers. `start` and `end` follow the text's direction. */
export type TourPlacement = (typeof PLACEMENTS)[number];

/** In CSS pixels, from the top left corner of the window or of the tour's `origin`. */
export type TourRectangle = Box;

/** One stop of a tour. With no target, column or rectangle, its caption stands in the middle of the window. */
export interface TourItem {
  /** Names the stop in events and in `start-step`. Defaults to its number. */
  readonly id?: string;
  /** A selector, in which `>>>` leads into a shadow root; an element; or a rectangle. */
  readonly target?: string | Element | TourRectangle | null;
  /** A column of the surrounding form, in place of `target`. */
  readonly column?: string;
  readonly title?: string;
  readonly text?: string;
  readonly placement?: TourPlacement;
  /** Says that the target comes late, and how many milliseconds to wait for it. */
  readonly wait?: number;
  /** The page of this site that the stop is on. */
  readonly href?: string;
}

/** A stop as a row of a canvas app's table. */
export interface TourRow {
  readonly HR_X: number;
  readonly HR_Y: number;
  readonly HR_Width: number;
  readonly HR_Height: number;
  readonly Text: string;
  readonly TextPosition?: string;
}

export type Target =
  | { readonly selector: string }
  | { readonly element: Element }
  | { readonly column: string }
  | { readonly rectangle: Box };

export interface Stop {
  readonly id: string;
  readonly index: number;
  readonly target?: Target;
  readonly title?: string;
  readonly text?: string;
  readonly placement: TourPlacement;
  readonly wait?: number;
  readonly href?: string;
}

export function isSameTarget(a: Target | undefined, b: Target | undefined): boolean {
  if (a && b && 'element' in a && 'element' in b) return a.element === b.element;
  const plain = (target: Target | undefined): unknown => (target && 'element' in target ? 'element' : target);
  return JSON.stringify(plain(a)) === JSON.stringify(plain(b));
}

export type Direction = 1 | -1;

/** The longest that a tour may be told to wait for a target, in milliseconds. */
export const LONGEST_WAIT = 60_000;
