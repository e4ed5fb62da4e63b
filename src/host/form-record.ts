import { ColumnFingerprint } from './column-fingerprint.js';
import type { FormEvent, HostForm } from './host.js';

/** `unloaded`: the form has gone on to another record, or has started its new one afresh. */
export type RecordEvent = 'saved' | 'loaded' | 'unloaded';

/** How soon after a save a control must end, for that to count as Save & Close. */
const CLOSING_MS = 2000;

/** The record that each form shows. Only a record that is watched can tell, so the others are not here. */
const shown = new WeakMap<HostForm, FormRecord>();

/**
 * One record, for as long as one form shows it. A new record has no id to tell it from the next new record, so this
 * object is its identity. It gets its id only on evidence that this very form was saved.
 */
export class FormRecord {
  readonly fingerprint = new ColumnFingerprint();
  #form?: HostForm;
  #stop?: () => void;
  #hasLeft = false;
  /** Set from the start of a save of this record. The server may change its columns. */
  #saving?: { readonly holdsMarks: boolean | undefined };
  /** The Power Apps controls that show it now. */
  #controls = 0;
  /** A first save that the client API has reported, and that may have been another form's. */
  #unconfirmed?: { readonly id: string; readonly at: number };
  readonly #listeners = new Set<(event: RecordEvent) => void>();

  constructor(
    readonly table: string,
    public id: string | undefined,
  ) {}

  /** The record that a form shows now. */
  static forForm(form: HostForm): FormRecord {
    const known = shown.get(form);
    if (known && !known.#hasLeft && known.table === form.table && known.id === form.recordId) return known;
    const record = new FormRecord(form.table, form.recordId);
    record.attach(form);
    return record;
  }

  /** Whether its form's saves and reloads are heard. */
  get isAttached(): boolean {
    return !!this.#form && !this.#hasLeft;
  }

  get isUnloaded(): boolean {
    return this.#hasLeft;
  }

  get isWatched(): boolean {
    return this.#listeners.size > 0;
  }

  /** Takes a form for its own, or with none stops trusting the one that it had. */
  attach(form: HostForm | undefined): void {
    if (form) this.#hasLeft = false;
    if (form !== this.#form) this.#disconnect();
    this.#form = form;
    if (form) shown.set(form, this);
    if (this.isWatched) this.#connect();
  }

  /** Returns a function that stops it. */
  watch(listener: (event: RecordEvent) => void): () => void {
    this.#listeners.add(listener);
    this.#connect();
    return () => {
      this.#listeners.delete(listener);
      if (!this.isWatched) this.#disconnect();
    };
  }

  /** Says that the new record now exists. Call it on evidence only. */
  markCreated(id: string): void {
    if (this.id) return;
    this.id = id;
    this.#unconfirmed = undefined;
    this.#tell('saved');
  }

  /** A control whose context says this record's id, and so can confirm a save. */
  addControl(): void {
    this.#controls++;
  }

  /** A control has gone on showing the record as new, so the save that was heard may well be another form's. */
  requireIdToConfirmSave(): boolean {
    this.#unconfirmed &&= { ...this.#unconfirmed, at: -Infinity };
    return !!this.#unconfirmed;
  }

  /** The control has ended, or its context now names `nextId`. Either may confirm a save. */
  removeControl(nextId: string | undefined): void {
    this.#controls--;
    const save = this.#unconfirmed;
    if (!save) return;
    const isClosing = !nextId && performance.now() - save.at < CLOSING_MS;
    if (isClosing || nextId === save.id) this.markCreated(save.id);
  }

  #connect(): void {
    const form = this.#form;
    this.#stop ??= form?.watchRecord((event, savedId) => this.#hear(form, event, savedId));
  }

  #disconnect(): void {
    this.#stop?.();
    this.#stop = undefined;
    if (this.#form && shown.get(this.#form) === this) shown.delete(this.#form);
  }

  #hear(form: HostForm, event: FormEvent, savedId: string | undefined): void {
    const isSame = !this.#hasLeft && form.table === this.table && form.recordId === this.id;
    if (event === 'saved') return this.#saved(form, savedId ?? form.recordId);
    if (event === 'saving')
      this.#saving = isSame ? { holdsMarks: this.fingerprint.matches(form) } : undefined;
    // A new form that loads again has been started afresh.
    if (!isSame || (event === 'loaded' && !this.id)) this.#leave();
    else if (event === 'loaded') this.#tell('loaded');
  }

  #saved(form: HostForm, id: string | undefined): void {
    // The form may report its reload before its save, and after Save & New shows the next record by then.
    const saving = this.#saving;
    const isOwn = !!saving || (!this.#hasLeft && form.recordId === id);
    this.#saving = undefined;
    // A save that failed is reported too, and gives no id.
    if (!isOwn || !id) return;
    if (this.id) return this.id === id ? this.#tell('saved') : this.#leave();
    const holdsMarks = saving ? saving.holdsMarks : this.fingerprint.matches(form);
    if (holdsMarks === false && form.recordId === id) this.attach(undefined);
    else if (holdsMarks || !this.#controls) {
      // The reload with the new id looked like a move to another record.
      if (form.recordId === id) this.#hasLeft = false;
      this.markCreated(id);
    } else this.#unconfirmed = { id, at: performance.now() };
  }

  #leave(): void {
    if (this.#hasLeft) return;
    this.#hasLeft = true;
    this.#tell('unloaded');
  }

  #tell(event: RecordEvent): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}

/** The record that a form shows now. A Power Apps control's form works that out itself, and has it as `record`. */
export function getFormRecord(form: HostForm & { readonly record?: FormRecord }): FormRecord {
  return form.record ?? FormRecord.forForm(form);
}
