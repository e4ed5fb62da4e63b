import { FormRecord, type RecordEvent } from '../host/form-record.js';
import type { HostForm } from '../host/host.js';
import { asGuid } from '../ids.js';
import { readText } from '../settings.js';
import { boundColumnName, ifSupported, Inputs, type PcfContext } from './context.js';
import { newRecords } from './new-records.js';

/** The text of a control's bound columns, by name. */
type ColumnValues = ReadonlyMap<string, string>;

/** From the maker's inputs, else from the context. A new record has no id, or one of zeros. */
function readRecordReference(context: PcfContext): { table: string; id?: string } {
  const inputs = new Inputs(context.parameters);
  // Table and id come from one source: in a quick create form, `page` may describe the form beneath.
  const info = ifSupported(() =>
    [context.mode.contextInfo, context.page].find((source) => source?.entityTypeName),
  );
  const contextTable = readText(info?.entityTypeName)?.toLowerCase();
  const table = inputs.text('entityName')?.toLowerCase() ?? contextTable ?? '';
  const id = inputs.text('entityId') ?? (table === contextTable ? readText(info?.entityId) : undefined);
  if (!id || !/[^{}0-]/.test(id)) return { table };
  return { table, id: asGuid(id) ?? id };
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

function readColumnValues({ parameters: { boundField, outputField } }: PcfContext): ColumnValues {
  const values = new Map<string, string>();
  for (const parameter of [boundField, outputField]) {
    const column = boundColumnName(parameter);
    if (column && parameter?.security?.readable !== false) values.set(column, textOf(parameter?.raw));
  }
  return values;
}

function hasFingerprint(record: FormRecord, values: ColumnValues): boolean {
  return !!record.fingerprint.matches({ read: (column) => values.get(column) });
}

/** Whether the client API's form has the same values as the control's context. `record` is the one that they identify. */
function hasSameValues(form: HostForm, values: ColumnValues, record: FormRecord | undefined): boolean {
  return [...values].every(([column, value]) => {
    const onForm = form.read(column);
    if (onForm === undefined || textOf(onForm) === value) return true;
    // The two are not updated at the same moment, so each may hold a different output of the same record.
    return !!record && record.fingerprint.has(column, onForm) && record.fingerprint.has(column, value);
  });
}

/**
 * Works out which record a Power Apps control is on, and whether the client API's form is the control's own.
 * The context names the record but has no save events. The client API has them, but may expose another form.
 */
export class RecordResolver {
  record = new FormRecord('', undefined);
  /** The client API's form, unless it is plainly another one. */
  xrmForm?: HostForm;
  /** The record id and the column values in the previous context. */
  #lastId?: string;
  #lastValues: ColumnValues = new Map();
  /** The previous record's column values, as JSON. A host may go on giving them for a moment. */
  #staleValues?: string;
  #repeatUpdate?: () => void;
  #unsubscribe?: () => void;

  constructor(private readonly listener: (event: 'saved' | 'loaded') => void) {}

  update(context: PcfContext, findForm: () => HostForm | undefined, isInDialog: boolean): void {
    this.#repeatUpdate = () => this.update(context, findForm, isInDialog);
    const { table, id } = readRecordReference(context);
    const forms = [findForm(), this.xrmForm].filter((form) => !!form);
    if (this.#hasRecordChanged(id, forms)) this.#staleValues = JSON.stringify([...this.#lastValues]);
    const values = this.#dropStaleValues(readColumnValues(context));

    const record = id
      ? this.#resolveSaved(table, id, forms)
      : this.#resolveNew(table, values, forms, isInDialog);
    this.#lastId = id;
    this.#lastValues = values;
    if (record !== this.record || !this.#unsubscribe) this.#switchTo(record);
  }

  release(): void {
    this.#releaseRecord(undefined);
    this.#repeatUpdate = undefined;
    this.xrmForm = undefined;
  }

  #hasRecordChanged(id: string | undefined, forms: readonly HostForm[]): boolean {
    if (this.#lastId) return id !== this.#lastId;
    const { isUnloaded, fingerprint } = this.record;
    return isUnloaded && !forms.some((form) => fingerprint.matches(form));
  }

  #dropStaleValues(values: ColumnValues): ColumnValues {
    if (JSON.stringify([...values]) === this.#staleValues) return new Map();
    this.#staleValues = undefined;
    return values;
  }

  #resolveSaved(table: string, id: string, forms: readonly HostForm[]): FormRecord {
    const { record } = this;
    this.xrmForm = forms.find((form) => ifSupported(() => form.table === table && form.recordId === id));
    if (record.table !== table || record.id !== id || record.isUnloaded)
      return this.xrmForm ? FormRecord.forForm(this.xrmForm) : new FormRecord(table, id);
    if (this.xrmForm) record.attach(this.xrmForm);
    return record;
  }

  /** The context has no id. The rules are in order of certainty. */
  #resolveNew(
    table: string,
    values: ColumnValues,
    forms: readonly HostForm[],
    isInDialog: boolean,
  ): FormRecord {
    const previous = !this.#lastId && this.record.table === table ? this.record : undefined;
    const identified = this.#findByFingerprint(table, values);
    const findFormWithId = (id: string | undefined): HostForm | undefined =>
      forms.find((form) =>
        ifSupported(
          () => form.table === table && form.recordId === id && hasSameValues(form, values, identified),
        ),
      );
    const newForm = findFormWithId(undefined);
    this.xrmForm = newForm;

    // After a first save, the client API may know the id before the context does.
    if (!newForm && previous?.id) {
      this.xrmForm = findFormWithId(previous.id);
      if (this.xrmForm) return previous;
    }

    if (identified) {
      this.#reattach(identified, newForm, forms);
      return identified;
    }

    // A save was reported, and a later context may yet confirm it.
    if (!newForm && previous?.requireIdToConfirmSave()) return previous;

    const stillNew = previous && !previous.id && !previous.isUnloaded ? previous : undefined;
    // The columns are empty because the user removed every pick.
    if (stillNew && !stillNew.isAttached && stillNew.fingerprint.isCleared) return stillNew;

    // The form beneath a dialog may be new too, and then only a fingerprint can tell the two apart.
    if (newForm && !isInDialog) return FormRecord.forForm(newForm);

    if (!stillNew) return new FormRecord(table, undefined);
    // Columns that lose the fingerprint all at once may be those of the next new record.
    const lostFingerprint = hasFingerprint(stillNew, this.#lastValues) && !stillNew.fingerprint.isCleared;
    return lostFingerprint ? new FormRecord(table, undefined) : stillNew;
  }

  /** The latest new record whose fingerprint these columns hold. */
  #findByFingerprint(table: string, values: ColumnValues): FormRecord | undefined {
    return [...newRecords.forTable(table), this.record].findLast(
      (record) => record.table === table && !record.id && hasFingerprint(record, values),
    );
  }

  /** Attaches the record to a new form that holds its fingerprint, or detaches it if no form does. */
  #reattach(record: FormRecord, newForm: HostForm | undefined, forms: readonly HostForm[]): void {
    if (newForm) {
      if (record.fingerprint.matches(newForm)) record.attach(newForm);
      return;
    }
    // A form that has just unloaded the record may yet report its save.
    if (record.isUnloaded) return;
    if (!forms.some((form) => record.fingerprint.matches(form))) record.attach(undefined);
  }

  #switchTo(record: FormRecord): void {
    this.#releaseRecord(record.id);
    this.record = record;
    this.#unsubscribe = record.watch((event) => this.#onRecordEvent(event));
    record.addControl();
    if (!record.id) newRecords.add(record);
  }

  #releaseRecord(nextId: string | undefined): void {
    if (!this.#unsubscribe) return;
    this.#unsubscribe();
    this.#unsubscribe = undefined;
    this.record.removeControl(nextId);
  }

  #onRecordEvent(event: RecordEvent): void {
    if (event !== 'unloaded') {
      this.listener(event);
      return;
    }
    // If the old record or the form's next one has an id, the next context will show the change.
    if (this.record.id || ifSupported(() => this.xrmForm?.recordId)) return;
    const previous = this.record;
    this.#repeatUpdate?.();
    if (this.record !== previous) this.listener('loaded');
  }
}
