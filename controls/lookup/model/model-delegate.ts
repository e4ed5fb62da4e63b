import type { DataService } from '../../../src/data/data-service.js';
import type { Environment } from '../../../src/data/environment.js';
import type { PolyError } from '../../../src/errors.js';
import type { Host } from '../../../src/host/host.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { FormColumns } from './columns/form-columns.js';
import type { LookupOutput } from './selection/output.js';
import type { LookupInputs } from './settings.js';
import type { LookupState } from './state.js';
import type { OpenRecordDetail, QuickCreateDetail } from './types.js';

/** The fields of the forms around the element, for templates. */
export interface SiblingFields {
  /** Undefined if no form has such a field. */
  read(name: string): unknown;
  /** Empty if the page does not say. */
  label(name: string): string;
  /** From now on, calls `LookupModel.onSiblingFieldChange` when one of these may have changed. */
  watch(names: readonly string[]): void;
}

/** All that the model knows of the element and the page. `ModelController` implements it with the DOM. */
export interface ModelDelegate {
  readonly inputs: LookupInputs;
  /** What the surrounding page or form gives. */
  readonly host: Host;
  /** The field's language tag. */
  readonly locale: string;
  readonly isConnected: boolean;
  /** By its own attribute or by a fieldset. */
  readonly isDisabled: boolean;
  /** Set in a Power Apps control. */
  readonly formColumns?: FormColumns;
  readonly siblingFields: SiblingFields;
  readonly languagePackError?: PolyError;
  createDataService(environment: Environment): DataService;

  /** Sets `record-id`, once the new record exists. */
  setRecordId(id: string): void;
  /** Asks for `beforeRender` and `afterRender` to be called soon. */
  requestUpdate(): void;
  /** Makes `whenSettled()` wait for this work. */
  track<T>(work: Promise<T>): Promise<T>;
  /** Called as soon as there is a new state, for what cannot wait for a render. */
  onState(state: LookupState): void;
  /** The selection has changed, for any reason. */
  onSelection(output: LookupOutput): void;
  /** The user has changed the selection. */
  onUserChange(): void;
  /** The field has been reset, or is on another record. */
  onPristine(): void;
  onError(error: PolyError): void;
  /** Tells a screen reader. */
  announce(phrase: Phrase): void;
  /** Tells the user through the page, when the field is not there to show it. */
  alert(phrase: Phrase): void;
  /** False if the page creates the record itself. */
  onQuickCreate(detail: QuickCreateDetail): boolean;
  /** Resolves to true if the record was shown in a dialog, which has now closed. */
  openRecord(detail: OpenRecordDetail): Promise<boolean>;
}
