import type { FormRecord } from '../host/form-record.js';
import type { HostForm, HostProcess } from '../host/host.js';
import { ifSupported, type PcfContext } from './context.js';
import { RecordResolver } from './record-resolver.js';
import { sharedValues } from './shared-values.js';

type RecordListener = Parameters<HostForm['watchRecord']>[0];

interface Watcher {
  readonly names: readonly string[];
  readonly listener: () => void;
  unsubscribe?: () => void;
}

/** The control's own bound column, which it reads and writes through the framework. */
export interface PcfBoundColumn {
  readonly name: string;
  readonly value: unknown;
  readonly editable: boolean;
  write(value: unknown): void;
}

/** The form around a control. The context names the record; the client API adds live values if it shows the same one. */
export class PcfForm implements HostForm {
  readOnly = false;
  bulkEdit = false;
  readonly #resolver = new RecordResolver((event) => {
    this.#setXrmForm(this.#resolver.xrmForm);
    this.#emit(event);
  });
  #xrmForm?: HostForm;
  #bound?: PcfBoundColumn;
  readonly #watchers = new Set<Watcher>();
  readonly #listeners = new Set<RecordListener>();

  get record(): FormRecord {
    return this.#resolver.record;
  }

  get table(): string {
    return this.record.table;
  }

  get recordId(): string | undefined {
    return this.record.id;
  }

  get process(): HostProcess | undefined {
    return this.#confirmedForm?.process;
  }

  /** `findForm` gives the form that the client API shows at the time, which may be another one. */
  update(context: PcfContext, findForm: () => HostForm | undefined, isInDialog: boolean): void {
    const previous = this.record;
    this.#resolver.update(context, findForm, isInDialog);
    this.#setXrmForm(this.#resolver.xrmForm);
    this.readOnly = !!ifSupported(() => this.#xrmForm?.readOnly);
    // A bulk edit form has no id, and its values need not match the control's.
    const form = this.recordId ? this.#xrmForm : (this.#xrmForm ?? findForm());
    this.bulkEdit = !!ifSupported(() => form?.bulkEdit);
    if (previous !== this.record) this.#emit('loaded');
  }

  bind(column: PcfBoundColumn | undefined): void {
    const previous = this.#bound;
    this.#bound = column;
    if (!column || (previous?.value === column.value && previous?.editable === column.editable)) return;
    for (const { names, listener } of [...this.#watchers]) if (names.includes(column.name)) listener();
  }

  read(name: string): unknown {
    if (name === this.#bound?.name) return this.#bound.value;
    const value = this.#xrmForm?.read(name);
    return sharedValues.read(this, name, value) ?? value;
  }

  canWrite(name: string): boolean {
    return name === this.#bound?.name ? this.#bound.editable : !!this.#confirmedForm?.canWrite?.(name);
  }

  write(name: string, value: unknown): void {
    const bound = this.#bound;
    if (name !== bound?.name) return this.#confirmedForm?.write?.(name, value);
    this.#bound = { ...bound, value };
    bound.write(value);
  }

  watch(names: readonly string[], listener: () => void): () => void {
    const watcher: Watcher = { names, listener, unsubscribe: this.#xrmForm?.watch(names, listener) };
    this.#watchers.add(watcher);
    const unsubscribeShared = sharedValues.watch(names, listener);
    return () => {
      unsubscribeShared();
      if (this.#watchers.delete(watcher)) watcher.unsubscribe?.();
    };
  }

  /** `saved` comes only for a record that exists, and only where the client API can be reached. */
  watchRecord(listener: RecordListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Removes the control's listeners from the client API. */
  release(): void {
    sharedValues.release(this);
    this.#resolver.release();
    this.#setXrmForm(undefined);
  }

  /** The client API's form, if it is known to be the control's own. Writes need this certainty; reads do not. */
  get #confirmedForm(): HostForm | undefined {
    return this.record.isAttached ? this.#xrmForm : undefined;
  }

  #setXrmForm(xrmForm: HostForm | undefined): void {
    if (xrmForm === this.#xrmForm) return;
    this.#xrmForm = xrmForm;
    for (const watcher of [...this.#watchers]) {
      watcher.unsubscribe?.();
      watcher.unsubscribe = xrmForm?.watch(watcher.names, watcher.listener);
    }
  }

  #emit(event: Parameters<RecordListener>[0]): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}
