import type { PolyError } from '../../../../src/errors.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import type { Item } from '../../../../src/records/item.js';
import type { Fields } from '../../../../src/template/evaluate.js';
import type { OutputItem } from '../selection/output.js';
import type { TaggedItem } from '../selection/selection.js';
import type { PickTasks } from './pick-tasks.js';

/** What a session needs from its field. */
export interface SessionOwner {
  changed(): void;
  report(error: PolyError): void;
  /** Makes `whenSettled()` wait for this work. */
  track<T>(work: Promise<T>): Promise<T>;
  /** Template values. Undefined once the field has moved to another record. */
  readFields(session: Session, names: readonly string[], setting: string): Promise<Fields> | undefined;
  userId(): string | undefined;
  /** Whether the field is on the page, and on this session's record. */
  isShowing(session: Session): boolean;
  /** How many more records `item-limit` allows. */
  capacity(session: Session): number;
  /** The host's form has saved or reloaded the record. */
  onFormRecordLoaded(): void;
  /** Tells the user through the host, if the field is gone. */
  alert(phrase: Phrase): void;
}

/** One field's work on one record: a `LinkSession`, or with no relationship a `PlainSession`. */
export interface Session {
  /** False until the links have been read. Until then the outputs cannot be trusted. */
  readonly linksKnown: boolean;
  readonly tags: readonly TaggedItem[];
  readonly output: readonly OutputItem[];
  /** The end of `text`: the names of linked records that this user cannot read. */
  readonly restrictedText: string;
  readonly loadError?: PolyError;
  readonly tasks: PickTasks;
  has(id: string): boolean;
  /** False also for a record that shows as selected but may not be linked. */
  certainlyHas(id: string): boolean;
  add(items: readonly Item[]): void;
  remove(ids: readonly string[]): void;
  /** Takes what was assigned to `value`. */
  setValue(items: readonly OutputItem[]): void;
  /** Reads the selected records again. */
  load(): void;
}

/** The selected records, by id. */
export function selectedIn(session: Session): Map<string, Item> {
  return new Map(session.output.filter(({ id }) => session.has(id)).map((item) => [item.id, item]));
}
