import type { Row } from '../data/rows.js';

export interface ItemDetail {
  readonly label: string;
  readonly text: string;
}

/** A record as a field knows it: an option, or part of a selection. */
export interface Item {
  readonly id: string;
  readonly name: string;
  /** Its table's logical name. Empty for a page's own option. */
  readonly etn: string;
  /** Its text in the list, where a template makes `name` something else. */
  readonly title?: string;
  readonly image?: string;
  readonly details?: readonly ItemDetail[];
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
