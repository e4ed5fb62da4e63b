import type { Values } from '../../../../src/data/values.js';
import { PolyError, toPolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { ExtraWriteResult } from '../../../../src/links/write-links.js';
import type { Item } from '../../../../src/records/item.js';
import { namesOf, textWithout } from '../selection/output.js';
import { columnContent, countPending, isSameContent, type ColumnItems } from './column-content.js';
import type { FormColumn, FormColumns, OutputColumn } from './form-columns.js';

/** A record's links and output columns, as the server has them. */
export interface SavedLinks {
  readonly items: readonly Item[];
  /** What the output columns hold, by name, if they were read. */
  readonly columnValues: ReadonlyMap<string, string>;
  /** The ids of records that are, or may be, linked, and whose names this user cannot read. */
  readonly unnamedIds: readonly string[];
}

const toValues = (contents: ReadonlyMap<string, string>): Values =>
  Object.fromEntries([...contents].map(([name, content]) => [name, content || null]));

/**
 * Keeps a record's output columns equal to its links. Where a form holds the columns, it writes them there, and on the
 * server only what the form has saved wrongly or not at all. Without a form it writes them on the server.
 */
export class OutputColumnWriter {
  /** The names of linked records that this user cannot read, as the text column had them. */
  restrictedText = '';
  /** Whether the saved columns have yet to be checked against the links. */
  needsCheck = false;
  error?: PolyError;
  /** What the saved columns hold, by name, as far as is known. */
  readonly #saved = new Map<string, string>();
  /** The ids of the records that `restrictedText` names. */
  #restrictedIds = '';
  /** The last content meant for each control's columns, by key. Only a new content overwrites a script's edit. */
  #lastContents = new WeakMap<FormColumns, Map<string, string>>();
  /** We have written the saved columns since the form last saved, so their value does not prove that it has. */
  #hasWrittenSinceFormSave = false;
  #hasSelectionChanged = false;
  /** Whether the latest change of the selection has yet to be put on a form. */
  #needsFormUpdate = false;

  constructor(
    /** True from a change of the selection until the form has saved it. Only then are the form's columns rewritten. */
    public isFormDirty: boolean,
  ) {}

  /** Whether the selection has been changed on this page, saved since or not. */
  get wasEdited(): boolean {
    return this.#hasSelectionChanged || this.isFormDirty;
  }

  savedValue({ name = '' }: OutputColumn): string | undefined {
    return this.#saved.get(name);
  }

  contentFor(column: OutputColumn, items: ColumnItems, current: string): string {
    return columnContent(column, items, this.restrictedText, current);
  }

  onSelectionEdited(): void {
    this.isFormDirty = true;
    this.#hasSelectionChanged = true;
    this.#needsFormUpdate = true;
  }

  onLinksRead(columns: readonly OutputColumn[], { items, columnValues, unnamedIds }: SavedLinks): void {
    for (const [name, value] of columnValues) this.#saved.set(name, value);
    const restrictedIds = [...unnamedIds].sort().join();
    // The text is taken once: later the column may also name a pick that failed, or a link that is gone.
    if (restrictedIds === this.#restrictedIds) return;
    const textColumn = columns.find(({ format }) => format === 'text');
    const text = columnValues.get(textColumn?.name ?? '') ?? '';
    this.restrictedText = restrictedIds ? textWithout(text, namesOf(items)) : '';
    this.#restrictedIds = restrictedIds;
  }

  /** The columns' values, for a request that also writes the links. */
  values(columns: readonly OutputColumn[], items: ColumnItems): Values {
    return toValues(this.#contents(columns, items));
  }

  /** Notes how the write of `values` went. */
  onValuesSent(columns: readonly OutputColumn[], items: ColumnItems, result: ExtraWriteResult): void {
    this.needsCheck = true;
    if (result === 'not-done') return;
    for (const [name, content] of this.#contents(columns, items)) {
      if (result === 'done') this.#saved.set(name, content);
      else this.#saved.delete(name);
    }
  }

  /** Updates the saved columns that differ from `items`. */
  async correctSaved(
    columns: readonly OutputColumn[],
    items: ColumnItems,
    update: (values: Values) => Promise<void>,
  ): Promise<void> {
    const named = columns.filter(({ name }) => name);
    const contents = this.#contents(named, items);
    const contentOf = ({ name = '' }: OutputColumn): string => contents.get(name) ?? '';
    const wrong = named.filter((column) => !this.#isSaved(column, contentOf(column)));
    // A linked pick that kept its `pending` flag would be recovered once someone has unlinked it.
    const withOutdatedFlags = named.filter(
      (column) => countPending(this.savedValue(column) ?? '') > countPending(contentOf(column)),
    );
    const changes = this.#contents([...wrong, ...withOutdatedFlags], items);
    // Cleared first, so that a save of the form during the request is not forgotten.
    this.cancelCheck();
    if (!changes.size) return;
    if (wrong.length) this.#hasWrittenSinceFormSave = true;
    for (const name of changes.keys()) this.#saved.delete(name);
    try {
      await update(toValues(changes));
      for (const [name, content] of changes) this.#saved.set(name, content);
    } catch (thrown) {
      // Outdated `pending` flags alone are not worth an error to a user who may create records but not write them.
      if (wrong.length) this.fail(wrong, toPolyError(thrown));
    }
  }

  fail(columns: readonly OutputColumn[], { code, phrase, cause }: PolyError): void {
    const column = columns[0]?.label ?? '';
    this.needsCheck = true;
    this.error = new PolyError(code, m.LookupTextNotSaved({ column, cause: phrase }), { cause });
  }

  /** Asks for a check of the saved columns, if the form may have saved them wrongly or not at all. */
  requestCheckIfDirty(): void {
    if (!this.isFormDirty) return;
    this.needsCheck = true;
    this.error = undefined;
  }

  cancelCheck(): void {
    this.needsCheck = false;
    this.error = undefined;
  }

  /** What to put into the form's columns now, by key. */
  takeFormContents(form: FormColumns, items: ColumnItems, isLoading: boolean): Map<string, string> {
    const contents = new Map<string, string>();
    const lastContents = this.#lastContentsOf(form);
    for (const column of form.columns) {
      // A required column that the saved record has filled is only late.
      const refills =
        column.refill === 'cleared' || (column.refill === 'required' && !this.savedValue(column));
      const isMissing = !isLoading && refills && !column.value;
      if (!isMissing && !this.isFormDirty) continue;
      const content = this.contentFor(column, items, column.value);
      const isNew = isMissing || content !== lastContents.get(column.key);
      lastContents.set(column.key, content);
      if (isNew && !isSameContent(column, column.value, content)) contents.set(column.key, content);
    }
    if (contents.size) this.isFormDirty = true;
    // A form whose copy was out of date may see no change to save.
    else if (this.#needsFormUpdate) this.requestCheckIfDirty();
    this.#needsFormUpdate = false;
    return contents;
  }

  /** The control has gone, and the form may never accept its last output. */
  onFormDetached(): void {
    this.#lastContents = new WeakMap();
    this.requestCheckIfDirty();
  }

  /** The form has saved its columns, or has dropped its changes to them. */
  onFormSaved(): void {
    this.#hasWrittenSinceFormSave = false;
    this.requestCheckIfDirty();
  }

  /** Call after reading the saved columns. A form that holds the same values has nothing left to save, and is kept clean. */
  compareForm(form: FormColumns, items: ColumnItems): void {
    const isSaved = (column: FormColumn): boolean => this.#isSaved(column, column.value);
    if (!this.isFormDirty || !form.columns.every(isSaved)) return;
    for (const column of form.columns) {
      const content = this.contentFor(column, items, column.value);
      this.#lastContentsOf(form).set(column.key, content);
      if (!isSameContent(column, column.value, content)) this.needsCheck = true;
    }
    if (this.#hasWrittenSinceFormSave) return;
    this.isFormDirty = false;
    this.#lastContents = new WeakMap();
  }

  #isSaved(column: OutputColumn, content: string): boolean {
    const saved = this.savedValue(column);
    return saved !== undefined && isSameContent(column, saved, content);
  }

  #lastContentsOf(form: FormColumns): Map<string, string> {
    const contents = this.#lastContents.get(form) ?? new Map<string, string>();
    this.#lastContents.set(form, contents);
    return contents;
  }

  /** By column name. */
  #contents(columns: readonly OutputColumn[], items: ColumnItems): Map<string, string> {
    const contents = new Map<string, string>();
    for (const column of columns)
      if (column.name)
        contents.set(column.name, this.contentFor(column, items, this.savedValue(column) ?? ''));
    return contents;
  }
}
