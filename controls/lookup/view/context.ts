import type { ComboboxController } from '../../../src/combobox/combobox-controller.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import type { LookupCommand } from '../model/commands.js';
import type { LookupState } from '../model/state.js';
import type { DetailsController } from './details-controller.js';
import type { ListController } from './list-controller.js';
import type { QuestionController } from './question-controller.js';
import type { Renderers } from './renderers.js';
import type { TagRowController } from './tag-row-controller.js';

/** What the templates and key handlers get for one render. */
export interface LookupContext {
  readonly state: LookupState;
  readonly dispatch: (command: LookupCommand) => void;
  // What only the screen knows: the search text, the active option, the focused tag.
  readonly combobox: ComboboxController<Item>;
  readonly list: ListController;
  readonly tagRow: TagRowController;
  readonly details: DetailsController;
  readonly question: QuestionController;
  readonly renderers: Renderers;
  /** The `label` setting. */
  readonly ownLabel?: string;
  /** The accessible name that the page gives the element. */
  readonly label?: string;
  /** Empty unless there is one to show. */
  readonly validationMessage: string;
  /** Asked at a key press, since CSS can change it with no render. */
  readonly isRtl: () => boolean;
  readonly t: (phrase: Phrase) => string;
}
