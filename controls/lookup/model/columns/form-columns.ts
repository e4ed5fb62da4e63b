// What the model and the Power Apps adapter exchange about the columns that hold a selection's text or JSON.
import type { OutputItem } from '../selection/output.js';

export interface OutputColumn {
  /** The logical name. A host may not tell it. */
  readonly name?: string;
  readonly label: string;
  readonly format: 'text' | 'json';
  readonly maxLength?: number;
}

/** An output column that a host's form holds, and saves. */
export interface FormColumn extends OutputColumn {
  readonly key: string;
  /** What the form has in it, or will once it has accepted our output. */
  readonly value: string;
  /** What the form has in it if it accepts no further output. */
  readonly acceptedValue: string;
  /** Whether the host may have yet to give this record's value. */
  readonly mayBeLate: boolean;
  /** Why it must not stay empty: a script has cleared it, or the form cannot be saved without it. */
  readonly refill?: 'cleared' | 'required';
}

/** The output columns of a form. The adapter implements it. */
export interface FormColumns {
  /** Those that the user may write. */
  readonly columns: readonly FormColumn[];
  /** The label of a required column that is empty, and that the field is not set up to fill. */
  readonly unfilledLabel?: string;
  /** Takes the new contents, by key. */
  write(contents: ReadonlyMap<string, string>): void;
}

/** What an `updateView` of a Power Apps control has brought. */
export interface FormUpdate {
  /** A JSON output that did not come from this control. */
  readonly stored?: readonly OutputItem[];
  /** Whether any output column has a value that did not come from this control. */
  readonly hasNewValues: boolean;
  /** Whether the update may stand for a save or a refresh that the form does not report. */
  readonly mayBeSave: boolean;
}
