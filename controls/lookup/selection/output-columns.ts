import type { Values, Write } from '../../../src/dataverse/operations.js';
import type { PolyError } from '../../../src/errors.js';
import type { Binding, Resolved } from '../binding.js';
import type { Applied } from '../links/apply-changes.js';
import type { ColumnWriter } from './column-writer.js';
import {
  agrees,
  contentFor,
  fits,
  storedItems,
  type ColumnItems,
  type FormColumn,
  type FormColumns,
  type OutputColumn,
} from './columns.js';
import type { ColumnsQuery } from './read-links.js';

export interface OutputColumnsOwner {
  readonly binding: Binding;
  writerFor(columnsKey: string): ColumnWriter;
}

/** Which output columns one field has on one record, and the way to them: `text-column`, or a Power Apps form. */
export class OutputColumns {
  /** Set while a control shows the record. */
  form?: FormColumns;
  /** The form's columns, which are still to be checked after the control has gone. */
  #formColumns?: readonly FormColumn[];
  /** The form could not be compared with the saved columns, since changes were under way. */
  #isCheckDue = false;

  constructor(private readonly owner: OutputColumnsOwner) {}

  get all(): readonly OutputColumn[] {
    const column = this.owner.binding.resolved?.textColumn;
    return this.form?.columns ?? this.#formColumns ?? (column ? [{ ...column, format: 'text' }] : []);
  }

  get writer(): ColumnWriter {
    const names = this.areOnForm ? this.all.map(({ name }) => name) : this.owner.binding.link.textColumn;
    return this.owner.writerFor(JSON.stringify(names ?? null));
  }

  get areOnForm(): boolean {
    return !!(this.form ?? this.#formColumns);
  }

  /** Whether a form may yet save what it was given. */
  get awaitSave(): boolean {
    return this.areOnForm && this.all.length > 0 && this.writer.changedOnForm;
  }

  /** The saved text, unless the user has changed the selection since. */
  get savedText(): string {
    const { writer } = this;
    const column = this.all.find(({ format }) => format === 'text');
    const isChanged = writer.owed || this.awaitSave;
    return (column && !isChanged && writer.stored(column)) || '';
  }

  /** The form's JSON column, if the selection is too long for it. */
  tooShort(items: () => ColumnItems): OutputColumn | undefined {
    return this.writer.wasChanged ? this.form?.columns.find((column) => !fits(column, items())) : undefined;
  }

  /** Whether the form's columns say just this. */
  areHeld(items: ColumnItems): boolean {
    return !!this.form?.columns.every((column) => this.#says(column, column.value, items));
  }

  /** The records in the form's JSON. */
  get listedIds(): ReadonlySet<string> {
    const json = this.form?.columns.find(({ format }) => format === 'json')?.value ?? '';
    return new Set(storedItems(json).map(({ id }) => id));
  }

  /** Whether the form's columns said just this when the control went. */
  wereLeftRight(items: ColumnItems): boolean {
    return (this.#formColumns ?? []).every((column) => this.#says(column, column.taken, items));
  }

  detachForm(): void {
    this.#formColumns = this.form?.columns;
    this.form = undefined;
  }

  /** The columns to read along with the links. After a write, a form has its own copy to follow them. */
  query(isAfterWrite: boolean): ColumnsQuery {
    const { form, writer } = this;
    const names = this.all.flatMap(({ name }) => name ?? []);
    const text = this.all.find(({ format }) => format === 'text');
    const isRequired = form?.columns.some(({ refill, value }) => refill === 'required' && !value);
    const isUnseen = (column: FormColumn): boolean => column.mayBeLate && writer.stored(column) === undefined;
    const json = form?.columns.find((column) => column.format === 'json' && isUnseen(column))?.name;
    const always =
      !form ||
      writer.owed ||
      !!json ||
      this.#isCheckDue ||
      (!isAfterWrite && (writer.changedOnForm || !!isRequired));
    const mayHoldText = !form || form.columns.some(({ format, value }) => format === 'text' && !!value);
    return { names, text: text?.name, json, always, mayHoldText };
  }

  /** Call once the saved columns are read. `settled` is what they should hold, if no change is under way. */
  checkForm(settled: (() => ColumnItems) | undefined): void {
    const { form, writer } = this;
    if (!form) return;
    this.#isCheckDue = !settled;
    if (settled) writer.checkForm(form, settled());
  }

  /** `text-column` goes in the same request as the links. */
  writeAlong(resolved: Resolved, recordId: string, items: ColumnItems): Write {
    return this.#update(resolved, recordId, this.writer.values(this.all, items));
  }

  /** `items` is what went along, if anything did. */
  afterBatch(items: ColumnItems | undefined, outcome: Applied['along']): void {
    if (items) this.writer.afterBatch(this.all, items, outcome);
    else if (!this.form && this.all.length) this.writer.owed = true;
  }

  /** `readError` says that the links could not be read again, so that `items` may lack other users' changes. */
  async mend(resolved: Resolved, recordId: string, items: ColumnItems, readError?: PolyError): Promise<void> {
    const { writer, all } = this;
    if (readError && this.areOnForm) return writer.fail(all, readError);
    const { client } = this.owner.binding;
    await writer.mend(all, items, (values) => client.send(this.#update(resolved, recordId, values)));
  }

  #says(column: FormColumn, value: string, items: ColumnItems): boolean {
    return agrees(column, value, contentFor(column, items, this.writer.kept, value));
  }

  #update({ strategy }: Resolved, id: string, values: Values): Write {
    return { kind: 'update', entitySet: strategy.source.entitySet, id, values };
  }
}
