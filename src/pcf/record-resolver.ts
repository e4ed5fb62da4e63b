import { asGuid } from '../ids.js';
import { readText } from '../settings.js';
import { FormRecord, type RecordEvent } from '../host/form-record.js';
import type { HostForm } from '../host/host.js';
import { boundColumnName, ifSupported, Inputs, type PcfContext } from './context.js';
import { newRecords } from './new-records.js';

/** The text of a control's bound columns, by name. */
type ColumnValues = ReadonlyMap<string, string>;

/** From the maker's inputs, else from the context. A new record has no id, or one of zeros. */
function recordIn(context: PcfContext): { table: string; id?: string } {
  const inputs = new Inputs(context.parameters);
  // Never a mixture: in a quick create form, `page` may tell of the form beneath.
  const own = ifSupported(() =>
    [context.mode.contextInfo, context.page].find((each) => each?.entityTypeName),
  );
  const ownTable = readText(own?.entityTypeName)?.toLowerCase();
  const table = inputs.text('entityName')?.toLowerCase() ?? ownTable ?? '';
  const id = inputs.text('entityId') ?? (table === ownTable ? readText(own?.entityId) : undefined);
  return { table, id: id && /[^{}0-]/.test(id) ? (asGuid(id) ?? id) : undefined };
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

function valuesIn({ parameters: { boundField, outputField } }: PcfContext): ColumnValues {
  const values = new Map<string, string>();
  for (const parameter of [boundField, outputField]) {
    const column = boundColumnName(parameter);
    if (column && parameter?.security?.readable !== false) values.set(column, textOf(parameter?.raw));
  }
  return values;
}

const isMarked = (record: FormRecord, values: ColumnValues): boolean =>
  !!record.fingerprint.matches({ read: (column) => values.get(column) });

/** Works out which record a Power Apps control is on, and whether the client API's form is the control's own. */
export class RecordResolver {
  record = new FormRecord('', undefined);
  /** The client API's form, unless it is plainly another one. */
  live?: HostForm;
  #contextId?: string;
  #values: ColumnValues = new Map();
  /** The values that the last record's form had. A host may go on giving them for a moment. */
  #leftOver?: string;
  #resolveAgain?: () => void;
  #stop?: () => void;

  constructor(private readonly listener: (event: 'saved' | 'loaded') => void) {}

  update(context: PcfContext, findForm: () => HostForm | undefined, isInDialog: boolean): void {
    this.#resolveAgain = () => this.update(context, findForm, isInDialog);
    const { table, id } = recordIn(context);
    const given = valuesIn(context);
    const forms = [findForm(), this.live].filter((form) => !!form);
    const { isUnloaded: hasLeft, fingerprint: marks } = this.record;
    const hasMoved = this.#contextId
      ? id !== this.#contextId
      : hasLeft && !forms.some((form) => marks.matches(form));
    if (hasMoved) this.#leftOver = JSON.stringify([...this.#values]);
    if (this.#leftOver !== JSON.stringify([...given])) this.#leftOver = undefined;
    const values = this.#leftOver ? new Map<string, string>() : given;

    const record = id ? this.#saved(table, id, forms) : this.#unsaved(table, values, forms, isInDialog);
    this.#contextId = id;
    this.#values = values;
    if (record !== this.record || !this.#stop) this.#moveTo(record);
  }

  release(): void {
    this.#leave(undefined);
    this.#resolveAgain = this.live = undefined;
  }

  #saved(table: string, id: string, forms: readonly HostForm[]): FormRecord {
    const { record } = this;
    this.live = forms.find((form) => ifSupported(() => form.table === table && form.recordId === id));
    if (record.table !== table || record.id !== id || record.isUnloaded)
      return this.live ? FormRecord.forForm(this.live) : new FormRecord(table, id);
    if (this.live) record.attach(this.live);
    return record;
  }

  #unsaved(table: string, values: ColumnValues, forms: readonly HostForm[], isInDialog: boolean): FormRecord {
    const current = !this.#contextId && this.record.table === table ? this.record : undefined;
    const marked = this.#markedRecord(table, values);
    const agrees = (form: HostForm, column: string, value: string): boolean => {
      const live = form.read(column);
      // The two are not updated at the same moment.
      const areBothOurs = marked?.fingerprint.has(column, live) && marked.fingerprint.has(column, value);
      return live === undefined || textOf(live) === value || !!areBothOurs;
    };
    const fits = (form: HostForm, id: string | undefined): boolean =>
      form.table === table && form.recordId === id && [...values].every((each) => agrees(form, ...each));
    const fitting = (id?: string): HostForm | undefined =>
      forms.find((form) => ifSupported(() => fits(form, id)));
    const live = (this.live = fitting());

    // After a first save, the client API may know the id before the context does.
    const ahead = !live && current?.id && fitting(current.id);
    if (ahead) {
      this.live = ahead;
      return current;
    }
    if (marked) {
      // A form that has just gone on may yet report the save.
      const isDisowned =
        !live && !marked.isUnloaded && !forms.some((form) => marked.fingerprint.matches(form));
      if (live && marked.fingerprint.matches(live)) marked.attach(live);
      else if (isDisowned) marked.attach(undefined);
      return marked;
    }
    if (!live && current?.requireIdToConfirmSave()) return current;
    const stays = current && !current.id && !current.isUnloaded;
    if (stays && !current.isAttached && current.fingerprint.isCleared) return current;
    // A form beneath a dialog may be new too, and then only a mark can tell the two apart.
    if (live && !isInDialog) return FormRecord.forForm(live);
    // Columns that lose their marks all at once may be those of the next new record.
    const lostMarks = stays && isMarked(current, this.#values) && !current.fingerprint.isCleared;
    return stays && !lostMarks ? current : new FormRecord(table, undefined);
  }

  /** The new record whose marks these columns hold. */
  #markedRecord(table: string, values: ColumnValues): FormRecord | undefined {
    const candidates = [...newRecords.forTable(table), this.record].filter(
      (each) => each.table === table && !each.id,
    );
    return candidates.findLast((record) => isMarked(record, values));
  }

  #moveTo(record: FormRecord): void {
    this.#leave(record.id);
    this.record = record;
    this.#stop = record.watch((event) => this.#heard(event));
    record.addControl();
    if (!record.id) newRecords.add(record);
  }

  #leave(nextId: string | undefined): void {
    if (!this.#stop) return;
    this.#stop();
    this.#stop = undefined;
    this.record.removeControl(nextId);
  }

  #heard(event: RecordEvent): void {
    if (event !== 'unloaded') return this.listener(event);
    // The context has yet to say where a saved record's form has gone.
    if (this.record.id) return;
    const before = this.record;
    if (!ifSupported(() => this.live?.recordId)) this.#resolveAgain?.();
    if (before !== this.record) this.listener('loaded');
  }
}
