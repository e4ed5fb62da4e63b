// What a view can ask of the model.
import type { OptionPage } from '../../../src/combobox/option-source.js';
import type { PolyError } from '../../../src/errors.js';
import type { Item } from '../../../src/records/item.js';
import type { DiscardableKind } from './selection/selection.js';

/** Enter was pressed before the search text had its answer. */
export interface EarlyEnter {
  readonly text: string;
  readonly answer: Promise<OptionPage<Item>>;
  /** Whether the list still shows this search, and so says by itself why nothing was picked. */
  isShown(): boolean;
}

/** About the current record. */
export type FieldCommand =
  | { readonly type: 'pick'; readonly item: Item }
  | ({ readonly type: 'pick-typed' } & EarlyEnter)
  | { readonly type: 'cancel-typed' }
  /** For `confirm-remove`. `name` is what its tag calls it. */
  | { readonly type: 'ask-to-remove'; readonly item: Item; readonly name: string }
  | { readonly type: 'remove'; readonly items: readonly Item[] }
  | { readonly type: 'paste'; readonly text: string }
  | { readonly type: 'select-all'; readonly search: string }
  /** `listed` are the options in the list. */
  | { readonly type: 'create'; readonly name: string; readonly listed?: readonly Item[] }
  /** Creates it although its name is taken. `wasOffered` says that `poly-quick-create` has fired for it. */
  | { readonly type: 'create-twin'; readonly name: string; readonly wasOffered?: boolean }
  | { readonly type: 'open'; readonly item: Item }
  /** Links the records that a saved text output names. */
  | { readonly type: 'link-text'; readonly text: string }
  | { readonly type: 'dismiss-action-notices' }
  | { readonly type: 'dismiss-hints' }
  | { readonly type: 'dismiss-question' }
  /** The user has tried to search while nothing can be added. */
  | { readonly type: 'explain-blocked' }
  | { readonly type: 'report-error'; readonly error: PolyError };

/** From a notice's button. `sessionId` names the record, which may be an earlier one. */
export type SessionCommand = { readonly sessionId: number } & (
  | { readonly type: 'retry-changes'; readonly items: readonly Item[] }
  /** `draftId` names the new record that the picks were made on. */
  | { readonly type: 'link-recovered'; readonly items: readonly Item[]; readonly draftId?: number }
  | {
      readonly type: 'discard';
      readonly kind: DiscardableKind;
      readonly items: readonly Item[];
      readonly draftId?: number;
    }
  | { readonly type: 'save-held' }
  | { readonly type: 'retry-columns' }
  | { readonly type: 'rewrite-columns' }
  | { readonly type: 'dismiss-column-error' }
  | { readonly type: 'dismiss-missed-notices' }
);

export type LookupCommand = FieldCommand | SessionCommand | { readonly type: 'refresh' };
