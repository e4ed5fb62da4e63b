import type { NamedOption } from '../combobox/option-source.js';
import type { Row } from '../data/rows.js';

export interface ItemDetail {
  readonly label: string;
  readonly text: string;
  /** It is the record's primary name, which its title is not. */
  readonly isName?: boolean;
}

/** The value by which a search found a record. */
export interface ItemMatch extends ItemDetail {
  /** It matched as a number or a date, so its text need not contain the search text. */
  readonly byValue?: boolean;
}

/** A record as a field knows it: an option, or part of a selection. */
export interface Item extends NamedOption {
  /** Its table's logical name. Empty for a page's own option. */
  readonly etn: string;
  /** Its text in the list, where a template makes `name` something else. */
  readonly title?: string;
  readonly image?: string;
  readonly details?: readonly ItemDetail[];
  /** Set where the title does not show why a search found it. */
  readonly match?: ItemMatch;
  /** When it was created, for telling namesakes apart. */
  readonly created?: ItemDetail;
  /** A page's own entry, or the text of each of the view's columns. For the page's renderers. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** It came from the options, so its details are complete. A link is read with only what its tag needs. */
  readonly isOption?: boolean;
  /** Set unless it is active: the label of its state, or empty if its table has none. */
  readonly inactiveLabel?: string;
  /** The row that its name was made from. */
  readonly row?: Row;
  /** The `namingKey` of the `ItemMapper` that made the name. */
  readonly namingKey?: string;
  /** Given by id alone, and not yet looked up. */
  readonly nameless?: boolean;
  /** Linked, but this user cannot read it. */
  readonly restricted?: boolean;
  /** The junction or connection row that links it. */
  readonly linkRowId?: string;
}
