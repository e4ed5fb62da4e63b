import type { ComboboxController } from '../../../src/combobox/combobox-controller.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { ListController } from '../controllers/list-controller.js';
import type { TagRow } from '../controllers/tag-row.js';
import type { Item } from '../item.js';
import type { Lookup } from '../lookup.js';
import type { UserActions } from '../user-actions.js';

/** What the element's templates and key handlers work with. */
export interface View {
  readonly lookup: Lookup;
  readonly actions: UserActions;
  readonly combobox: ComboboxController<Item>;
  readonly list: ListController;
  readonly tagRow: TagRow;
  readonly t: (phrase: Phrase) => string;
}

/** The plural name of the table whose records are offered, once it is known. */
export function targetName({ lookup }: View): string | undefined {
  return lookup.picker.sessions.linked?.binding.resolved?.strategy.target.pluralLabel;
}

/** Lets a click through unless it is the second of a double click, which would land on whatever moved into place. */
export function singleClick(run: (event: MouseEvent) => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.detail < 2) run(event);
  };
}
