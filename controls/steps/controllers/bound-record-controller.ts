import type { ReactiveController } from 'lit';
import { isAbort, PolyError, withPhrase, toPolyError } from '../../../src/errors.js';
import { currentRecord } from '../../../src/host/current-record.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting, readRecordId, readText } from '../../../src/settings.js';
import { clientOf } from '../../../src/ui/element-client.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { choiceSource } from '../model/choice-source.js';
import { processSource } from '../model/process-source.js';
import type { BoundRecord, Source, Standing } from '../model/step-source.js';

export interface BindingHost extends PolyElement {
  readonly table?: string;
  readonly recordId?: string;
  readonly choiceColumn?: string;
  readonly process?: string | boolean;
}

/** Keeps the steps in step with a Dataverse record. */
export class Binding implements ReactiveController {
  standing?: Standing;
  /** Why the record could not be read. */
  problem?: PolyError;

  #source?: Source;
  /** What the element is bound by. Nothing while it is off the page. */
  #settings?: readonly unknown[];
  #locale = '';
  #reading?: AbortController;
  #unwatch: ((() => void) | undefined)[] = [];

  constructor(
    private readonly host: BindingHost,
    /** Called when the element turns to another record, column or flow. */
    private readonly rebound: () => void,
  ) {
    host.addController(this);
  }

  get active(): boolean {
    return this.#wantsProcess || readText(this.host.choiceColumn) !== undefined;
  }

  get loading(): boolean {
    return !!this.#reading && !this.standing;
  }

  get #wantsProcess(): boolean {
    return String(this.host.process ?? false) !== 'false';
  }

  /** Reads the record again. */
  refresh(): Promise<void> {
    return this.host.track(this.#read());
  }

  /** Writes, then reads back. A write whose answer was lost counts if it took effect. */
  async change(
    write: () => Promise<void>,
    tookEffect: (standing: Standing) => boolean,
    expected: Partial<Standing>,
  ): Promise<void> {
    const source = this.#source;
    try {
      await write();
    } catch (thrown) {
      if (source !== this.#source) throw thrown;
      // Out of reach, the server would only keep the user waiting for the bad news.
      const answered = thrown instanceof PolyError && !['network', 'throttled'].includes(thrown.code);
      if (answered) await this.#read({ quietly: true });
      if (this.standing && tookEffect(this.standing)) return;
      throw thrown;
    }
    if (source !== this.#source || !this.standing) return;
    this.standing = { ...this.standing, ...expected };
    this.host.requestUpdate();
    await this.#read();
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#stop();
    this.#settings = undefined;
  }

  hostUpdate(): void {
    const { host } = this;
    if (!host.isConnected) return;
    const {
      table,
      recordId,
      choiceColumn,
      process,
      orgUrl,
      apiVersion,
      hostOverride: hostOverride,
      getToken,
    } = host;
    const settings = this.active
      ? [table, recordId, choiceColumn, process, orgUrl, apiVersion, hostOverride, !getToken]
      : [];
    const relabel = this.#locale !== host.localizer.locale;
    this.#locale = host.localizer.locale;
    const bound = this.#settings;
    const same = bound?.length === settings.length && settings.every((each, at) => each === bound[at]);
    if (same) {
      if (relabel && this.active) void this.refresh();
      return;
    }
    this.#settings = settings;
    this.#bind();
  }

  #stop(): void {
    this.#reading?.abort();
    this.#reading = this.#source = undefined;
    for (const unwatch of this.#unwatch.splice(0)) unwatch?.();
  }

  #bind(): void {
    this.#stop();
    if (this.standing) this.rebound();
    this.standing = this.problem = undefined;
    if (!this.active) return;
    try {
      const record = this.#record();
      const source = (this.#source = this.#sourceFor(record));
      const refresh = (): void => void this.refresh();
      // A first save gives the record its id, and a form may be handed another record.
      const reloaded = (event: string): void => {
        if (event === 'saving') return;
        const now = this.#record();
        if (now.id === record.id && now.form === record.form && now.readOnly === record.readOnly) refresh();
        else this.#bind();
      };
      this.#unwatch = [source.watch(refresh), this.host.polyHost.form?.watchRecord(reloaded)];
      refresh();
    } catch (thrown) {
      this.#fail(toPolyError(thrown));
    }
  }

  #record(): BoundRecord {
    const { host } = this;
    const { table, id, form, readOnly } = currentRecord(host.polyHost, host);
    if (!table) throw badSetting('table', undefined);
    return { client: clientOf(host), table, id: readRecordId(id), form, readOnly };
  }

  #sourceFor(record: BoundRecord): Source {
    const { choiceColumn, process, localizer } = this.host;
    const column = readText(choiceColumn);
    if (column && this.#wantsProcess) throw new PolyError('configuration', m.StepsTwoBindings());
    if (column) return choiceSource(record, column, () => localizer.locale);
    // Some frameworks write a boolean into an attribute as text.
    return processSource(record, String(process) === 'true' ? undefined : readText(String(process)));
  }

  async #read({ quietly = false } = {}): Promise<void> {
    const source = this.#source;
    if (!source) return;
    this.#reading?.abort();
    const { signal } = (this.#reading = new AbortController());
    this.problem = undefined;
    this.host.requestUpdate();
    try {
      const standing = await source.read(signal);
      if (!signal.aborted) this.standing = standing;
    } catch (thrown) {
      if (!signal.aborted && !isAbort(thrown) && !quietly) this.#fail(toPolyError(thrown));
    }
    if (signal.aborted) return;
    this.#reading = undefined;
    this.host.requestUpdate();
  }

  #fail(error: PolyError): void {
    const phrase =
      error.code === 'configuration' ? error.phrase : m.StepsLoadFailed({ reason: error.phrase });
    this.problem = withPhrase(error, phrase);
    this.host.report(this.problem);
    this.host.requestUpdate();
  }
}
