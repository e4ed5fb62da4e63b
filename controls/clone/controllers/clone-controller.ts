import type { ReactiveController } from 'lit';
import { DataverseClient } from '../../../src/dataverse/client.js';
import { isAbort, toPolyError, type PolyError } from '../../../src/errors.js';
import { currentRecord } from '../../../src/host/current-record.js';
import type { HostForm } from '../../../src/host/host.js';
import { FormEventsController } from '../../../src/ui/form-events-controller.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { CloneError } from '../model/clone-error.js';
import { CloneJob, type Made } from '../model/run/clone-job.js';
import type { Plan, Watch } from '../model/plan/write-plan.js';
import type { CloneProgress, CloneSettings } from '../model/types.js';

export type Stage =
  | { readonly name: 'idle' | 'cancelled' }
  | { readonly name: 'planning'; readonly progress?: CloneProgress }
  | { readonly name: 'planned'; readonly plan: Plan; readonly job: CloneJob }
  | {
      readonly name: 'writing';
      readonly plan: Plan;
      readonly progress?: CloneProgress;
      readonly stopping?: boolean;
    }
  | ({ readonly name: 'done' } & Made)
  | { readonly name: 'failed'; readonly error: PolyError };

/** Takes the element from a click through the plan and the writing to the outcome. */
export class CloneController implements ReactiveController {
  stage: Stage = { name: 'idle' };
  #abort = new AbortController();
  /** The settings that the stage belongs to. */
  #startedWith?: string;
  readonly #watcher: FormEventsController;

  constructor(
    private readonly host: PolyElement & CloneSettings,
    private readonly onStage: (stage: Stage) => void,
  ) {
    this.#watcher = new FormEventsController(host, () => host.requestUpdate());
    host.addController(this);
  }

  /** The form around the element, if its record is the one to copy. */
  get form(): HostForm | undefined {
    return currentRecord(this.host.polyHost, this.host).form;
  }

  get settings(): CloneSettings {
    const { table, recordId, config, configTable, configColumn, resolveConfig } = this.host;
    const { nameTemplate, nameColumn, maxWrites } = this.host;
    const { form } = this;
    const record = form ? { table: form.table, recordId: form.recordId } : { table, recordId };
    return {
      ...record,
      config,
      configTable,
      configColumn,
      resolveConfig,
      nameTemplate,
      nameColumn,
      maxWrites,
    };
  }

  get #fingerprint(): string {
    return JSON.stringify([this.settings, this.host.orgUrl, this.host.apiVersion]);
  }

  /** Plans the copy, unless one is being planned, shown or written. */
  start(): void {
    if (['planning', 'planned', 'writing'].includes(this.stage.name)) return;
    this.#startedWith = this.#fingerprint;
    this.#run({ name: 'planning' }, async (watch) => {
      const job = new CloneJob(new DataverseClient(this.host.environment), this.settings);
      const made = await job.recover();
      return made ? { name: 'done', ...made } : { name: 'planned', job, plan: await job.plan(watch) };
    });
  }

  /** Writes the plan that is shown. */
  confirm(): void {
    if (this.stage.name !== 'planned' || this.#startedWith !== this.#fingerprint) return;
    const { job, plan } = this.stage;
    // A page that closes can neither finish the copy nor remove it.
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    this.#run({ name: 'writing', plan }, async (watch) => {
      const made = await job.write(plan, watch).finally(() => removeEventListener('beforeunload', warn));
      return { name: 'done', ...made };
    });
  }

  /** Drops a plan or an outcome, or stops the writing and has what was made removed. */
  cancel(): void {
    this.#abort.abort();
    this.#enter(this.stage.name === 'writing' ? { ...this.stage, stopping: true } : { name: 'idle' });
  }

  hostUpdate(): void {
    this.#watcher.subscribe(this.host.isConnected ? this.form : undefined);
    const { stage } = this;
    // Writing goes on with the plan that the user agreed to, and records left behind stay named.
    const holds =
      stage.name === 'writing' ||
      (stage.name === 'failed' && stage.error instanceof CloneError && stage.error.leftovers.length);
    if (stage.name !== 'idle' && !holds && this.#startedWith !== this.#fingerprint) this.cancel();
  }

  hostDisconnected(): void {
    if (this.stage.name === 'planning' || this.stage.name === 'planned') this.cancel();
  }

  #enter(stage: Stage): void {
    const isNew = stage.name !== this.stage.name;
    this.stage = stage;
    this.host.requestUpdate();
    if (isNew) this.onStage(stage);
  }

  #run(first: Stage, work: (watch: Watch) => Promise<Stage>): void {
    const { signal } = (this.#abort = new AbortController());
    // Planning that was called off has no outcome. Writing always has one.
    const isWanted = (): boolean => first.name === 'writing' || !signal.aborted;
    const onProgress = (progress: CloneProgress): void => {
      const { stage } = this;
      if (!isWanted() || (stage.name !== 'planning' && stage.name !== 'writing')) return;
      this.#enter({ ...stage, progress });
      this.host.emit('poly-clone-progress', progress);
    };
    const toStage = (thrown: unknown): Stage =>
      isAbort(thrown) ? { name: 'cancelled' } : { name: 'failed', error: toPolyError(thrown) };
    const finish = (stage: Stage): void => {
      if (!isWanted()) return;
      if (first.name === 'writing') this.#startedWith = this.#fingerprint;
      this.#enter(stage);
    };
    this.#enter(first);
    void this.host.track(work({ signal, onProgress }).catch(toStage).then(finish));
  }
}
