import type { Values } from '../../../src/dataverse/operations.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Applied } from '../links/apply-changes.js';
import { namesOf, textWithout } from '../output.js';
import {
  agrees,
  contentFor,
  countPending,
  type ColumnItems,
  type FormColumn,
  type FormColumns,
  type OutputColumn,
} from './columns.js';
import type { LinksRead } from './read-links.js';

const toValues = (contents: ReadonlyMap<string, string>): Values =>
  Object.fromEntries([...contents].map(([name, content]) => [name, content || null]));

/**
 * Keeps a record's output columns equal to its links. Where a form holds the columns, it writes them there, and on the
 * server only what the form has saved wrongly or not at all. Without a form it writes them on the server.
 */
export class ColumnWriter {
  /** The names of linked records that this user cannot read, as the text column had them. */
  kept = '';
  /** Whether the saved columns have yet to be checked against the links. */
  owed = false;
  error?: PolyError;
  /** What the saved columns hold, by name, as far as is known. */
  readonly #stored = new Map<string, string>();
  /** The ids of the records that `kept` stands for. */
  #keptFor = '';
  /** For each control, the content that its columns were last meant to have, by key. A script's later edit is left alone. */
  #given = new WeakMap<FormColumns, Map<string, string>>();
  /** Whether we wrote the saved columns since the form was last heard to save. If so, their value proves no save. */
  #wroteBehindForm = false;
  #wasChanged = false;
  /** Whether the latest change of the selection has yet to be put on a form. */
  #isFillDue = false;

  constructor(
    /** From a change of the selection until the form has saved it. Only then are the form's columns rewritten. */
    public changedOnForm: boolean,
  ) {}

  stored({ name = '' }: OutputColumn): string | undefined {
    return this.#stored.get(name);
  }

  /** Whether the selection has been changed on this page, saved since or not. */
  get wasChanged(): boolean {
    return this.#wasChanged || this.changedOnForm;
  }

  selectionChanged(): void {
    this.changedOnForm = this.#wasChanged = this.#isFillDue = true;
  }

  /** Notes what was read along with the links. */
  read(columns: readonly OutputColumn[], { items, stored, unnamed }: LinksRead): void {
    for (const [name, value] of stored) this.#stored.set(name, value);
    const text = stored.get(columns.find(({ format }) => format === 'text')?.name ?? '') ?? '';
    const keptFor = [...unnamed].sort().join();
    // Taken once: later the column may also name a pick that was refused, or a link that is gone.
    if (keptFor !== this.#keptFor) this.kept = keptFor && textWithout(text, namesOf(items));
    this.#keptFor = keptFor;
  }

  /** The columns' values for a request that also makes the links. */
  values(columns: readonly OutputColumn[], items: ColumnItems): Values {
    return toValues(this.#contents(columns, items));
  }

  /** Notes how such a request went. */
  afterBatch(columns: readonly OutputColumn[], items: ColumnItems, along: Applied['along']): void {
    this.owed = true;
    if (along === 'not-done') return;
    for (const [name, content] of this.#contents(columns, items))
      if (along === 'done') this.#stored.set(name, content);
      else this.#stored.delete(name);
  }

  /** Updates the saved columns that differ. */
  async mend(
    columns: readonly OutputColumn[],
    items: ColumnItems,
    update: (values: Values) => Promise<void>,
  ): Promise<void> {
    const contents = this.#contents(columns, items);
    const contentOf = ({ name = '' }: OutputColumn): string => contents.get(name) ?? '';
    const agreesNow = (column: OutputColumn): boolean => {
      const stored = this.stored(column);
      return stored !== undefined && agrees(column, stored, contentOf(column));
    };
    const wrong = columns.filter((column) => column.name && !agreesNow(column));
    // A pick that stayed marked as pending would be offered again once someone has unlinked it.
    const marked = columns.filter(
      (column) => column.name && countPending(this.stored(column) ?? '') > countPending(contentOf(column)),
    );
    const changes = this.#contents([...wrong, ...marked], items);
    // Cleared first, so that a save of the form during the request is not forgotten.
    this.giveUp();
    if (!changes.size) return;
    this.#wroteBehindForm ||= wrong.length > 0;
    for (const name of changes.keys()) this.#stored.delete(name);
    try {
      await update(toValues(changes));
      for (const [name, content] of changes) this.#stored.set(name, content);
    } catch (thrown) {
      // The marks alone are not worth an error to a user who may create records but not write them.
      if (wrong.length) this.fail(wrong, toPolyError(thrown));
    }
  }

  fail(columns: readonly OutputColumn[], { code, phrase, cause }: PolyError): void {
    const column = columns[0]?.label ?? '';
    this.owed = true;
    this.error = new PolyError(code, m.LookupTextNotSaved({ column, cause: phrase }), { cause });
  }

  giveUp(): void {
    this.owed = false;
    this.error = undefined;
  }

  /** What to put into the form's columns now, by key. `isCurrent` is false while the links are being read. */
  fill(form: FormColumns, items: ColumnItems, isCurrent: boolean): Map<string, string> {
    const contents = new Map<string, string>();
    const given = this.#givenTo(form);
    for (const column of form.columns) {
      // A required column that the saved record has filled is only late.
      const refills = column.refill === 'cleared' || (column.refill === 'required' && !this.stored(column));
      const isMissing = isCurrent && refills && !column.value;
      if (!isMissing && !this.changedOnForm) continue;
      const content = contentFor(column, items, this.kept, column.value);
      const isDue = isMissing || content !== given.get(column.key);
      given.set(column.key, content);
      if (isDue && !agrees(column, column.value, content)) contents.set(column.key, content);
    }
    if (contents.size) this.changedOnForm = true;
    // A form whose copy was out of date may see no change to save.
    else if (this.#isFillDue) this.checkSaved();
    this.#isFillDue = false;
    return contents;
  }

  /** The control has gone, and the form may never take its last output. */
  formDetached(): void {
    this.#given = new WeakMap();
    this.checkSaved();
  }

  /** The form has saved its columns, or has dropped its changes to them. */
  formSaved(): void {
    this.#wroteBehindForm = false;
    this.checkSaved();
  }

  /** Call after reading the saved columns. A form that holds just those has nothing left to save, and is kept clean. */
  checkForm(form: FormColumns, items: ColumnItems): void {
    const { columns } = form;
    if (!this.changedOnForm || columns.some((column) => !this.#holdsStored(column))) return;
    for (const column of columns) {
      const content = contentFor(column, items, this.kept, column.value);
      this.#givenTo(form).set(column.key, content);
      if (!agrees(column, column.value, content)) this.owed = true;
    }
    if (this.#wroteBehindForm) return;
    this.changedOnForm = false;
    this.#given = new WeakMap();
  }

  /** Has the saved columns checked, if the form may have saved them wrongly or not at all. */
  checkSaved(): void {
    if (!this.changedOnForm) return;
    this.owed = true;
    this.error = undefined;
  }

  #holdsStored(column: FormColumn): boolean {
    const stored = this.stored(column);
    return stored !== undefined && agrees(column, column.value, stored);
  }

  #givenTo(form: FormColumns): Map<string, string> {
    const given = this.#given.get(form) ?? new Map<string, string>();
    this.#given.set(form, given);
    return given;
  }

  #contents(columns: readonly OutputColumn[], items: ColumnItems): Map<string, string> {
    const contents = new Map<string, string>();
    for (const column of columns)
      if (column.name)
        contents.set(column.name, contentFor(column, items, this.kept, this.stored(column) ?? ''));
    return contents;
  }
}
