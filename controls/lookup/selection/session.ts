import type { PolyError } from '../../../src/errors.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Fields } from '../../../src/template/evaluate.js';
import type { Item } from '../item.js';
import type { OutputItem } from '../output.js';
import type { Tag } from './selection.js';
import type { Tasks } from './tasks.js';

/** What a session needs from its field. */
export interface SessionOwner {
  changed(): void;
  report(error: PolyError): void;
  track<T>(work: Promise<T>): Promise<T>;
  /** Template values, or nothing once the field has left this session's record. */
  readFields(session: Session, names: readonly string[], setting: string): Promise<Fields> | undefined;
  /** What the page calls a field that a template reads. Blank if it does not say. */
  fieldLabel(name: string): string;
  userId(): string | undefined;
  /** Whether the field is on the page, and on this session's record. */
  shows(session: Session): boolean;
  /** How many more records fit. */
  room(session: Session): number;
  /** The host's form has saved or reloaded this session's record. */
  recordLoaded(session: Session): void;
  /** Tells the user through the host, if the field is gone. */
  alert(phrase: Phrase): void;
}

/** The selection of one field on one record. */
export interface Session {
  /** False until the links have been read, when the outputs cannot be trusted. */
  readonly known: boolean;
  readonly tags: readonly Tag[];
  readonly output: readonly OutputItem[];
  /** The end of `text`: the names of linked records that this user cannot read. */
  readonly keptText: string;
  readonly loadError?: PolyError;
  readonly tasks: Tasks;
  has(id: string): boolean;
  /** False also for a record that shows as selected but may not be linked. */
  surelyHas(id: string): boolean;
  add(items: readonly Item[]): void;
  remove(ids: readonly string[]): void;
  /** Takes what was assigned to `value`. */
  store(items: readonly OutputItem[]): void;
  /** Reads the selected records again. */
  load(): void;
}
