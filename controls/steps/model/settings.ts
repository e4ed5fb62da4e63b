import type { PolyError } from '../../../src/errors.js';
import type { StepSequence } from './step-sequence.js';

export const STEPS_APPEARANCES = ['circles', 'chevrons', 'banner', 'progress'] as const;
export const STEPS_ORIENTATIONS = ['horizontal', 'vertical'] as const;

export type StepsAppearance = (typeof STEPS_APPEARANCES)[number];
export type StepsOrientation = (typeof STEPS_ORIENTATIONS)[number];

/** The element's settings and children, checked. */
export interface StepsSettings {
  readonly sequence: StepSequence;
  readonly appearance: StepsAppearance;
  readonly orientation: StepsOrientation;
  readonly errors: readonly PolyError[];
}
