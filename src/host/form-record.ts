import { ColumnFingerprint } from './column-fingerprint.js';
import type { FormEvent, HostForm } from './host.js';

/** `unloaded`: the form has moved to another record, or has reset its new one. */
export type RecordEvent = 'saved' | 'loaded' | 'unloaded';

/** A control that is destroyed this soon after a save is taken to have been closed by Save & Close. */
const SAVE_AND_CLOSE_MS = 2000;

/** A record is removed when its last listener goes, since it then misses the form's events. */
const recordsByForm = new WeakMap<HostForm, FormRecord>();

/**
 * One record, for as long as one form shows it. A new record has no id to tell it from the next new record, so this
 * object is its identity.
 *
 * In Power Apps the form that the client API exposes may not be the control's own. So a new record takes the id from a
 * save event only if the form holds its fingerprint, or if a control confirms the save (see `removeControl`).
 */
export class FormRecord {
  readonly fingerprint = new ColumnFingerprint();
  #form?: HostForm;
  #unsubscribe?: () => void;
  #isUnloaded = false;
  /** Set when a save of this record starts. The fingerprint is compared then, as the server may change the columns. */
  #saveInProgress?: { readonly matchesFingerprint: boolean | undefined };
  /** How many Power Apps controls show the record now. */
  #controlCount = 0;
  /** A first save that the client API has reported, and that may have been another form's. */
  #unconfirmedSave?: { readonly id: string; readonly time: number; needsId: boolean };
  readonly #listeners = new Set<(event: RecordEvent) => void>();

  constructor(
    readonly table: string,
    public id: string | undefined,
  ) {}

  /** The record that a form shows now. Controls call `getFormRecord` instead. */
  static forForm(form: HostForm): FormRecord {
    const known = recordsByForm.get(form);
    if (known && known.#isShownBy(form)) return known;
    const record = new FormRecord(form.table, form.recordId);
    record.attach(form);
    return record;
  }

  /** Whether the record has a form whose save and load events reach it. */
  get isAttached(): boolean {
    return !!this.#form && !this.#isUnloaded;
  }

  /** Whether its form has moved to another record, or has been reset. */
  get isUnloaded(): boolean {
    return this.#isUnloaded;
  }

  get isWatched(): boolean {
    return this.#listeners.size > 0;
  }

  /** Takes this form's events as the record's own. `undefined` detaches it from the form that it had. */
  attach(form: HostForm | undefined): void {
    if (form !== this.#form) this.#unsubscribeFromForm();
    this.#form = form;
    if (!form) return;
    this.#isUnloaded = false;
    recordsByForm.set(form, this);
    if (this.isWatched) this.#subscribeToForm();
  }

  /** Returns a function that unsubscribes. */
  watch(listener: (event: RecordEvent) => void): () => void {
    this.#listeners.add(listener);
    this.#subscribeToForm();
    return () => {
      this.#listeners.delete(listener);
      if (!this.isWatched) this.#unsubscribeFromForm();
    };
  }

  /** Gives a new record its id. Call it only when it is certain that this record was saved as that row. */
  markCreated(id: string): void {
    if (this.id) return;
    this.id = id;
    this.#unconfirmedSave = undefined;
    this.#emit('saved');
  }

  /** Counts a Power Apps control. Its context will get the record's id, so it can confirm a save. */
  addControl(): void {
    this.#controlCount++;
  }

  /**
   * Call it when a control still shows the record as new. If a save was reported, it may well be another form's, so
   * Save & Close no longer confirms it. Returns whether there is such a save.
   */
  requireIdToConfirmSave(): boolean {
    if (!this.#unconfirmedSave) return false;
    this.#unconfirmedSave.needsId = true;
    return true;
  }

  /** A control's context now has `nextId`, or with none the control is gone or on a new record. Either may confirm a save. */
  removeControl(nextId: string | undefined): void {
    this.#controlCount--;
    const save = this.#unconfirmedSave;
    if (!save) return;
    const isSaveAndClose = !nextId && !save.needsId && performance.now() - save.time < SAVE_AND_CLOSE_MS;
    if (isSaveAndClose || nextId === save.id) this.markCreated(save.id);
  }

  #isShownBy(form: HostForm): boolean {
    return !this.#isUnloaded && form.table === this.table && form.recordId === this.id;
  }

  #subscribeToForm(): void {
    const form = this.#form;
    this.#unsubscribe ??= form?.watchRecord((event, savedId) => this.#onFormEvent(form, event, savedId));
  }

  #unsubscribeFromForm(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    if (this.#form && recordsByForm.get(this.#form) === this) recordsByForm.delete(this.#form);
  }

  #onFormEvent(form: HostForm, event: FormEvent, savedId: string | undefined): void {
    if (event === 'saving') this.#onSaving(form);
    else if (event === 'saved') this.#onSaved(form, savedId ?? form.recordId);
    else this.#onLoaded(form);
  }

  #onSaving(form: HostForm): void {
    if (this.#isShownBy(form)) {
      this.#saveInProgress = { matchesFingerprint: this.fingerprint.matches(form) };
    } else {
      this.#saveInProgress = undefined;
      this.#unload();
    }
  }

  #onLoaded(form: HostForm): void {
    // When a new record's form loads again, it has been reset.
    if (this.id && this.#isShownBy(form)) this.#emit('loaded');
    else this.#unload();
  }

  #onSaved(form: HostForm, id: string | undefined): void {
    const started = this.#saveInProgress;
    this.#saveInProgress = undefined;
    // A failed save is reported too, and gives no id.
    if (!id) return;
    // After Save & New the form may show the next record already, so a save that started on this one counts.
    const isOurs = !!started || (!this.#isUnloaded && form.recordId === id);
    if (!isOurs) return;

    if (this.id === id) this.#emit('saved');
    else if (this.id) this.#unload();
    else this.#onFirstSave(form, id, started ? started.matchesFingerprint : this.fingerprint.matches(form));
  }

  #onFirstSave(form: HostForm, id: string, matchesFingerprint: boolean | undefined): void {
    const showsSavedRecord = form.recordId === id;
    if (matchesFingerprint === false && showsSavedRecord) {
      // It was another record's form all along.
      this.attach(undefined);
    } else if (matchesFingerprint || !this.#controlCount) {
      // The form may report its reload before its save, which looked like a move to another record.
      if (showsSavedRecord) this.#isUnloaded = false;
      this.markCreated(id);
    } else {
      this.#unconfirmedSave = { id, time: performance.now(), needsId: false };
    }
  }

  #unload(): void {
    if (this.#isUnloaded) return;
    this.#isUnloaded = true;
    this.#emit('unloaded');
  }

  #emit(event: RecordEvent): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}

/** The record that a form shows now. A Power Apps control's form works that out itself, and has it as `record`. */
export function getFormRecord(form: HostForm & { readonly record?: FormRecord }): FormRecord {
  return form.record ?? FormRecord.forForm(form);
}
