// What the model publishes. The element and its views read this and nothing else of the model.
import type { NamedOptionSource } from '../../../src/combobox/option-source.js';
import type { PolyError } from '../../../src/errors.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { IconMode } from '../../../src/records/item-mapper.js';
import type { Item } from '../../../src/records/item.js';
import type { LookupCommand } from './commands.js';
import type { LookupOutput } from './selection/output.js';
import type { TagStatus } from './selection/record-state.js';
import type { DetailsMode, LabelPosition, TagAction } from './settings.js';

export type { LookupRenderer, LookupRendererItem } from './renderer-item.js';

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

export interface Answer extends NoticeButton {
  /** Added to the part `notice-action`. */
  readonly part: string;
  /** It gets the focus, and does no harm. */
  readonly isDefault?: boolean;
}

/** The field waits for the user to choose one of the answers. */
export interface LookupQuestion {
  /** The same for as long as this question stands. */
  readonly key: object;
  readonly phrase: Phrase;
  readonly answers: readonly Answer[];
}

export interface OptionsState {
  readonly source: NamedOptionSource<Item>;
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
  /** By id. The same map for as long as the tags are the same. */
  readonly selected: ReadonlyMap<string, Item>;
  /** The user's latest picks. */
  readonly recentIds: readonly string[];
  readonly output: LookupOutput;
  readonly options: OptionsState;
  /** The plural name of the table whose records are picked, once it is known. */
  readonly targetLabel?: string;
  /** What the input is to hold, after a quick create or a paste. It applies once, when the object is new. */
  readonly searchText?: { readonly text: string };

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
  /** Mistakes in place of which a default is used. They are among the notices too. */
  readonly warnings: readonly PolyError[];
  readonly question?: LookupQuestion;
  readonly progress?: LookupProgress;

  readonly placeholder?: string;
  readonly helpText?: string;
  readonly labelPosition: LabelPosition;
  readonly confirmsRemoval: boolean;
  readonly itemLimit: number;
  readonly icon: IconMode;
  readonly details: DetailsMode;
  readonly tagAction: TagAction;
}
