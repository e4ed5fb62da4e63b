import type { FormRecord } from '../host/form-record.js';
import type { HostForm, HostProcess } from '../host/host.js';
import { ifSupported, type PcfContext } from './context.js';
import { RecordResolver } from './record-resolver.js';
import { sharedValues } from './shared-values.js';

type RecordListener = Parameters<HostForm['watchRecord']>[0];

interface Watcher {
  readonly names: readonly string[];
  readonly listener: () => void;
  stop?: () => void;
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
    this.#attach(this.#resolver.live);
    this.#tell(event);
  });
  #live?: HostForm;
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
    return this.#own?.process;
  }

  /** `findForm` gives the form that the client API shows at the time, which may be another one. */
  update(context: PcfContext, findForm: () => HostForm | undefined, isInDialog: boolean): void {
    const before = this.record;
    this.#resolver.update(context, findForm, isInDialog);
    this.#attach(this.#resolver.live);
    this.readOnly = !!ifSupported(() => this.#live?.readOnly);
    this.bulkEdit = !!ifSupported(() => (this.#live ?? (this.recordId ? undefined : findForm()))?.bulkEdit);
    if (before !== this.record) this.#tell('loaded');
  }

  bind(column: PcfBoundColumn | undefined): void {
    const before = this.#bound;
    this.#bound = column;
    if (!column || (before?.value === column.value && before?.editable === column.editable)) return;
    for (const { names, listener } of [...this.#watchers]) if (names.includes(column.name)) listener();
  }

  read(name: string): unknown {
    if (name === this.#bound?.name) return this.#bound.value;
    const value = this.#live?.read(name);
    return sharedValues.read(this, name, value) ?? value;
  }

  canWrite(name: string): boolean {
    return name === this.#bound?.name ? this.#bound.editable : !!this.#own?.canWrite?.(name);
  }

  write(name: string, value: unknown): void {
    const bound = this.#bound;
    if (name !== bound?.name) return this.#own?.write?.(name, value);
    this.#bound = { ...bound, value };
    bound.write(value);
  }

  watch(names: readonly string[], listener: () => void): () => void {
    const watcher: Watcher = { names, listener, stop: this.#live?.watch(names, listener) };
    this.#watchers.add(watcher);
    const stopShared = sharedValues.watch(names, listener);
    return () => {
      stopShared();
      if (this.#watchers.delete(watcher)) watcher.stop?.();
    };
  }

  /** `saved` comes only for a record that exists, and only where the client API can be reached. */
  watchRecord(listener: RecordListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Takes the control's listeners off the client API. */
  release(): void {
    sharedValues.release(this);
    this.#resolver.release();
    this.#attach(undefined);
  }

  /** The client API's form, if it is known to be the control's own. To read the wrong one does less harm than to write it. */
  get #own(): HostForm | undefined {
    return this.record.isAttached ? this.#live : undefined;
  }

  #attach(live: HostForm | undefined): void {
    if (live === this.#live) return;
    this.#live = live;
    for (const watcher of [...this.#watchers]) {
      watcher.stop?.();
      watcher.stop = live?.watch(watcher.names, watcher.listener);
    }
  }

  #tell(event: Parameters<RecordListener>[0]): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}
