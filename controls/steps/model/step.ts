import type { Phrase } from '../../../src/i18n/phrase.js';
import type { StepCheck, StepColors } from './types.js';

/** A step, whether it came from `items`, a `<poly-step>` or a record. */
export interface Step extends StepColors {
  readonly id: string;
  readonly title: string;
  readonly description?: string;
  /** Undefined when its source does not say. */
  readonly completed?: boolean;
  readonly optional?: boolean;
  readonly disabled?: boolean;
  readonly hidden?: boolean;
  /** Why the bound record cannot be moved here from where it is. */
  readonly blockedReason?: Phrase;
  /** The kit's own remark, shown like a description. */
  readonly note?: Phrase;
  /** Empty for an error that has no message. */
  readonly error?: string;
  readonly roles?: unknown;
  /** Only a `<poly-step>` has one. */
  readonly panel?: StepPanel;
}

export type StepState = 'upcoming' | 'complete' | 'error' | 'disabled';

/** The form fields of a step. `view/fields.ts` implements it over the DOM. */
export interface StepPanel {
  readonly validate?: StepCheck;
  isBlank(): boolean;
  invalidFields(): readonly PanelField[];
}

export interface PanelField {
  readonly validationMessage: Phrase | string;
  /** Present on a field that loads data, such as a lookup. */
  readonly whenSettled?: () => Promise<void>;
}
