import type { Rect } from '../../../src/rect.js';
import type { TargetElement, TourPlacement } from './types.js';

/** The longest that a tour may be told to wait for a target. */
export const MAX_WAIT_MS = 60_000;

export type Direction = 1 | -1;

/** A stop's id, or its number from 1. Blank means the first. */
export type StepReference = string | number | null | undefined;

export type Target =
  | { readonly selector: string }
  | { readonly element: TargetElement }
  | { readonly column: string }
  | { readonly rectangle: Rect };

/** A validated entry of `items`. */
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
  if (!a || !b) return a === b;
  if ('element' in a) return 'element' in b && a.element === b.element;
  return !('element' in b) && JSON.stringify(a) === JSON.stringify(b);
}
