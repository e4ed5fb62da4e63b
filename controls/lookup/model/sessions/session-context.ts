import type { Phrase } from '../../../../src/i18n/phrase.js';
import type { Item } from '../../../../src/records/item.js';
import type { ColumnItems } from '../columns/column-content.js';
import type { OutputColumnWriter } from '../columns/output-column-writer.js';
import type { OutputColumns } from '../columns/output-columns.js';
import type { FailedChange } from '../selection/record-state.js';
import type { Selection } from '../selection/selection.js';
import type { ItemNames } from './item-names.js';
import type { Member, Membership } from './membership.js';
import type { Session, SessionOwner } from './session.js';

/** A `LinkSession` as its own parts see it, and as its peers do: the other sessions that share its selection. */
export interface SessionContext extends Session, Member {
  readonly owner: SessionOwner;
  readonly membership: Membership<SessionContext>;
  readonly selection: Selection;
  readonly columns: OutputColumns;
  readonly names: ItemNames;
  /** The selection as the form's columns take it. */
  readonly columnItems: ColumnItems;
  /** Whether any field on the page shows this selection as its current one. */
  readonly isShown: boolean;
  readonly isDeferred: boolean;
  /** Settles with the latest write. */
  readonly runningWrite: Promise<void> | undefined;
  /** The items with this field's own names. */
  withOwnNames<T extends Item>(items: readonly T[]): T[];
  retry(failures: readonly FailedChange[]): void;
  /** Keeps a notice for the next field that shows the record. With no field, the host tells the user too. */
  addMissedNotice(phrase: Phrase): void;
  /** Tells every field that shares the selection. */
  changed(): void;
  /** This session or a peer has called `changed`. */
  onSelectionChanged(): void;
  /** The user of this session or of a peer has edited the selection. */
  onSelectionEdited(): void;
  /** A peer has written links, and will correct the columns of `writer` itself. */
  onPeerWrote(writer: OutputColumnWriter): void;
}
