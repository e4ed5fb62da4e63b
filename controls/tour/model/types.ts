import type { Rect } from '../../../src/rect.js';

export const PLACEMENTS = ['auto', 'top', 'bottom', 'left', 'right', 'start', 'end'] as const;

/** The side of its target that a caption prefers. `start` and `end` depend on the text's direction. */
export type TourPlacement = (typeof PLACEMENTS)[number];

/** In CSS pixels, from the top left corner of the window or of the tour's `origin`. */
export type TourRectangle = Rect;

// eslint-disable-next-line @typescript-eslint/no-restricted-types -- the model only passes it on to the view
export type TargetElement = Element;

/** One stop of a tour. With no target, column or rectangle, its caption stands in the middle of the window. */
export interface TourItem {
  /** Names the stop in events and in `start-step`. Defaults to its number. */
  readonly id?: string;
  /** A selector, in which `>>>` leads into a shadow root; an element; or a rectangle. */
  readonly target?: string | TargetElement | TourRectangle | null;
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
