import type { Column } from '../../../../src/data/table.js';
import { readStoredOutput } from '../selection/output.js';
import { fitsColumn, isSameContent, type ColumnItems } from './column-content.js';
import type { FormColumn, FormColumns, OutputColumn } from './form-columns.js';
import type { OutputColumnWriter } from './output-column-writer.js';

export interface OutputColumnsConfig {
  /** The `text-column` setting. */
  textColumnName(): string | undefined;
  /** That column, once it has been looked up. */
  textColumn(): Column | undefined;
  /** The writer that all fields with these columns share. */
  writerFor(columnsKey: string): OutputColumnWriter;
}

/** Which output columns to read along with the links. */
export interface ColumnsQuery {
  readonly names: readonly string[];
  readonly textName?: string;
  /** Set if the field has not been given the JSON, which may list a link that is hidden from the user. */
  readonly jsonName?: string;
  /** If false, they are read only where the text may name records that the links do not. */
  readonly always: boolean;
  readonly mayHaveText: boolean;
}

/** The output columns that one field has on one record: its `text-column`, or those of a Power Apps form. */
export class OutputColumns {
  /** Set while a control shows the record. */
  form?: FormColumns;
  /** The form's columns as the control left them. They must still be checked after the form's save. */
  #detachedColumns?: readonly FormColumn[];
  /** The form could not be compared with the saved columns, since changes were under way. */
  #needsComparison = false;

  constructor(private readonly config: OutputColumnsConfig) {}

  get all(): readonly OutputColumn[] {
    const onForm = this.form?.columns ?? this.#detachedColumns;
    if (onForm) return onForm;
    const column = this.config.textColumn();
    return column ? [{ ...column, format: 'text' }] : [];
  }

  get writer(): OutputColumnWriter {
    const names = this.areOnForm ? this.all.map(({ name }) => name) : this.config.textColumnName();
    return this.config.writerFor(JSON.stringify(names ?? null));
  }

  /** Whether a form holds them, with or without a control. */
  get areOnForm(): boolean {
    return !!this.form || !!this.#detachedColumns;
  }

  /** Whether a form may yet save what it was given. */
  get awaitFormSave(): boolean {
    return this.areOnForm && this.all.length > 0 && this.writer.isFormDirty;
  }

  /** The saved text. Empty if the user has changed the selection since. */
  get savedText(): string {
    const { writer } = this;
    const column = this.all.find(({ format }) => format === 'text');
    if (!column || writer.needsCheck || this.awaitFormSave) return '';
    return writer.savedValue(column) ?? '';
  }

  /** The ids in the form's JSON. */
  get idsOnForm(): ReadonlySet<string> {
    const json = this.form?.columns.find(({ format }) => format === 'json')?.value ?? '';
    return new Set(readStoredOutput(json).map(({ id }) => id));
  }

  /** The form's JSON column, if the selection is too long for it. */
  findOverflowing(items: () => ColumnItems): OutputColumn | undefined {
    if (!this.writer.wasEdited) return undefined;
    return this.form?.columns.find((column) => !fitsColumn(column, items()));
  }

  /** Whether the form's columns name just these items. */
  formMatches(items: ColumnItems): boolean {
    return !!this.form?.columns.every((column) => this.#matches(column, column.value, items));
  }

  /** Whether the form's columns named just these items when the control was destroyed. */
  detachedFormMatches(items: ColumnItems): boolean {
    const columns = this.#detachedColumns ?? [];
    return columns.every((column) => this.#matches(column, column.acceptedValue, items));
  }

  detachForm(): void {
    this.#detachedColumns = this.form?.columns;
    this.form = undefined;
  }

  /** After a write, a form's columns are not read just for being dirty: the form has its own copy. */
  query(isAfterWrite: boolean): ColumnsQuery {
    const { form, writer } = this;
    const names = this.all.flatMap(({ name }) => name ?? []);
    const textName = this.all.find(({ format }) => format === 'text')?.name;
    if (!form) return { names, textName, always: true, mayHaveText: true };

    const isUnseen = (column: FormColumn): boolean =>
      column.mayBeLate && writer.savedValue(column) === undefined;
    const jsonName = form.columns.find((column) => column.format === 'json' && isUnseen(column))?.name;
    const needsRefill = form.columns.some(({ refill, value }) => refill === 'required' && !value);
    const mayDifferFromForm = !isAfterWrite && (writer.isFormDirty || needsRefill);
    const always = writer.needsCheck || !!jsonName || this.#needsComparison || mayDifferFromForm;
    const mayHaveText = form.columns.some(({ format, value }) => format === 'text' && !!value);
    return { names, textName, jsonName, always, mayHaveText };
  }

  /** Call once the saved columns are read. `items` is what they should hold, or undefined while changes are under way. */
  compareForm(items: (() => ColumnItems) | undefined): void {
    if (!this.form) return;
    this.#needsComparison = !items;
    if (items) this.writer.compareForm(this.form, items());
  }

  #matches(column: FormColumn, value: string, items: ColumnItems): boolean {
    return isSameContent(column, value, this.writer.contentFor(column, items, value));
  }
}
