// What the model publishes. The element and its views read this and nothing else of the model.
import type { OptionSource } from '../../../src/combobox/option-source.js';
import type { PolyError } from '../../../src/errors.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { IconMode } from '../../../src/records/item-mapper.js';
import type { Item } from '../../../src/records/item.js';
import type { LookupCommand } from './commands.js';
import type { LookupOutput } from './selection/output.js';
import type { TagStatus } from './selection/record-state.js';
import type { DetailsMode, TagAction } from './settings.js';

export interface Tag {
  readonly item: Item;
  readonly status: TagStatus;
  readonly removable: boolean;
}

export interface NoticeButton {
  readonly label: Phrase;
  readonly command: LookupCommand;
}

/** A message under the field. */
export interface LookupNotice {
  readonly kind: 'error' | 'warning' | 'info';
  readonly phrase: Phrase;
  readonly buttons?: readonly NoticeButton[];
  /** The open list says the same. */
  readonly hiddenWhileOpen?: boolean;
}

export interface LookupProgress {
  readonly label: Phrase;
  /** 0 while it cannot be measured. */
  readonly done: number;
  readonly total: number;
}

/** Why a form must not be submitted. */
export interface LookupValidation {
  readonly reason: 'not-loaded' | 'missing' | 'too-few';
  readonly message: Phrase;
}

export interface OptionsState {
  readonly source: OptionSource<Item>;
  readonly pageSize: number;
  /** Rises when the options are others than before, so that an open list must start again. */
  readonly generation: number;
  /** Rises when they may only have been updated, so that an open list can keep its place. */
  readonly revision: number;
}

/** A snapshot. It never changes once it is published. */
export interface LookupState {
  /** `failed` says that the links could not be read. Until `known`, the outputs cannot be trusted. */
  readonly links: 'loading' | 'known' | 'failed';
  /** The same array for as long as the tags are the same. */
  readonly tags: readonly Tag[];
  readonly selectedIds: ReadonlySet<string>;
  /** The user's latest picks. */
  readonly recentIds: readonly string[];
  readonly output: LookupOutput;
  readonly options: OptionsState;
  /** The plural name of the table whose records are picked, once it is known. */
  readonly targetLabel?: string;
  /** Rises with each record that the user creates from the list. */
  readonly createdCount: number;

  readonly canAdd: boolean;
  readonly canCreate: boolean;
  /** Whether "Select all" and "Clear all" are offered. */
  readonly allowsSelectAll: boolean;
  readonly isFull: boolean;
  readonly isDisabled: boolean;
  readonly isRequired: boolean;
  /** Whether the links are being read or written. */
  readonly isBusy: boolean;
  /** Whether closing the page would lose something. */
  readonly hasUnsavedWork: boolean;

  readonly notices: readonly LookupNotice[];
  /** Mistakes in the set-up. They are among the notices too. */
  readonly setupErrors: readonly PolyError[];
  readonly progress?: LookupProgress;

  /** What a form submits. Null while the links are not known, since an empty value would mean an empty selection. */
  readonly formValue: string | null;
  /** What the browser keeps to restore the form. Null where the links are read anew. */
  readonly restorableValue: string | null;
  readonly validation?: LookupValidation;

  readonly placeholder?: string;
  readonly itemLimit: number;
  readonly icon: IconMode;
  readonly details: DetailsMode;
  readonly tagAction: TagAction;
}
