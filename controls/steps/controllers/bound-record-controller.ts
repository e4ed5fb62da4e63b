import type { ReactiveController } from 'lit';
import { PolyError, withPhrase } from '../../../src/errors.js';
import { currentRecord } from '../../../src/host/current-record.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting, readRecordId, readText } from '../../../src/settings.js';
import { dataServiceOf } from '../../../src/ui/element-data-service.js';
import { LoadController } from '../../../src/ui/load-controller.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { choiceSource } from '../model/choice-source.js';
import { processSource } from '../model/process-source.js';
import type { BoundRecord, RecordSteps, StepRecord, StepSource, StepWrite } from '../model/step-source.js';

export interface BoundRecordHost extends PolyElement {
  readonly table?: string;
  readonly recordId?: string;
  readonly choiceColumn?: string;
  readonly process?: string | boolean;
}

/** Keeps the steps in sync with a Dataverse record. */
export class BoundRecordController implements ReactiveController, StepRecord {
  value: RecordSteps | undefined;
  /** Why the record could not be read. */
  error?: PolyError;

  #source?: StepSource;
  /** Creates the source and subscribes to it. When its inputs change, the steps and the user's progress are dropped. */
  readonly #binder: LoadController<void>;
  /** Reads the source. When only the language changes, the old steps stay until the new ones arrive. */
  readonly #reader: LoadController<RecordSteps | undefined>;

  constructor(
    private readonly host: BoundRecordHost,
    /** Called when the element is bound to another record, column or flow. */
    private readonly onRebind: () => void,
  ) {
    this.#binder = new LoadController(host, {
      inputs: () => this.#bindingInputs(),
      autoLoad: () => this.active,
      load: (signal) => this.#bind(signal),
      onReset: () => this.#reset(),
      onLoad: () => undefined,
      onError: (error) => this.#fail(error),
    });
    this.#reader = new LoadController(host, {
      inputs: () => [this.#source, host.localizer.locale],
      autoLoad: () => !!this.#source,
      load: (signal) => this.#read(signal),
      onLoad: (value) => {
        this.value = value;
      },
      onError: (error) => this.#fail(error),
    });
    host.addController(this);
  }

  get active(): boolean {
    return this.#usesProcess || readText(this.host.choiceColumn) !== undefined;
  }

  get loading(): boolean {
    return this.#reader.loading && !this.value;
  }

  get #usesProcess(): boolean {
    return String(this.host.process ?? false) !== 'false';
  }

  /** Reads the record again. */
  async refresh(): Promise<void> {
    if (this.#source) await this.#reader.reload();
  }

  /** Writes, then reads back. A write whose reply was lost succeeds if it took effect. */
  async write({ send, isApplied, expected }: StepWrite): Promise<void> {
    const source = this.#source;
    try {
      await send();
    } catch (thrown) {
      if (source !== this.#source) throw thrown;
      // Reading from an unreachable server would only delay the error.
      const reachable = thrown instanceof PolyError && !['network', 'throttled'].includes(thrown.code);
      // If this read fails too, only the write's error is reported.
      if (reachable) await this.#reader.reload((signal) => this.#read(signal).catch(() => this.value));
      if (this.value && isApplied(this.value)) return;
      throw thrown;
    }
    if (source !== this.#source || !this.value) return;
    this.value = { ...this.value, ...expected };
    await this.refresh();
  }

  hostDisconnected(): void {
    // The form must not keep a removed element alive through its listeners.
    this.#binder.invalidate();
    this.#reader.invalidate();
    this.#source = undefined;
  }

  #bindingInputs(): unknown[] {
    if (!this.active) return [];
    const { table, recordId, choiceColumn, process, orgUrl, apiVersion, hostOverride, getToken } = this.host;
    return [table, recordId, choiceColumn, process, orgUrl, apiVersion, hostOverride, !getToken];
  }

  #reset(): void {
    if (this.value) this.onRebind();
    this.#source = undefined;
    this.value = undefined;
    this.error = undefined;
  }

  #bind(signal: AbortSignal): void {
    const record = this.#readRecord();
    const source = this.#createSource(record);
    this.#source = source;
    const unsubscribeSource = source.subscribe(() => void this.refresh());
    const unsubscribeForm = this.host.polyHost.form?.watchRecord((event) => {
      if (event !== 'saving') this.#onFormReload(record);
    });
    signal.addEventListener('abort', () => {
      unsubscribeSource?.();
      unsubscribeForm?.();
    });
  }

  /** A first save gives the record its id, and a form may be given another record. */
  #onFormReload(bound: BoundRecord): void {
    const { id, form, readOnly } = this.#readRecord();
    if (id !== bound.id || form !== bound.form || readOnly !== bound.readOnly) {
      this.#binder.invalidate();
      this.#binder.sync();
    }
    void this.#reader.reload();
  }

  #readRecord(): BoundRecord {
    const { table, id, form, readOnly } = currentRecord(this.host.polyHost, this.host);
    if (!table) throw badSetting('table', undefined);
    return { table, id: readRecordId(id), form, readOnly };
  }

  #createSource(record: BoundRecord): StepSource {
    const { choiceColumn, process, localizer } = this.host;
    const service = dataServiceOf(this.host);
    const column = readText(choiceColumn);
    if (column && this.#usesProcess) throw new PolyError('configuration', m.StepsTwoBindings());
    if (column) return choiceSource(service, record, column, () => localizer.locale);
    // Some frameworks write a boolean into an attribute as text.
    return processSource(service, record, String(process) === 'true' ? undefined : readText(String(process)));
  }

  async #read(signal: AbortSignal): Promise<RecordSteps | undefined> {
    this.error = undefined;
    return this.#source?.read(signal);
  }

  #fail(error: PolyError): void {
    const phrase =
      error.code === 'configuration' ? error.phrase : m.StepsLoadFailed({ reason: error.phrase });
    this.error = withPhrase(error, phrase);
    this.host.report(this.error);
  }
}
