import type { ReactiveController } from 'lit';
import { createDataService } from '../../../src/data/factory/create-data-service.js';
import { isAbort, toPolyError } from '../../../src/errors.js';
import { currentRecord } from '../../../src/host/current-record.js';
import type { HostForm } from '../../../src/host/host.js';
import { FormEventsController } from '../../../src/ui/form-events-controller.js';
import { LoadController } from '../../../src/ui/load-controller.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { CloneError } from '../model/clone-error.js';
import type { CopyPlan } from '../model/plan/copy-plan.js';
import { CloneJob } from '../model/run/clone-job.js';
import { isCloneActive, type CloneState } from '../model/run/clone-state.js';
import type { CloneProgress, CloneSettings } from '../model/types.js';

/** The `planned` state also holds what `confirm()` will write. */
type ControllerState =
  | Exclude<CloneState, { status: 'planned' }>
  | { readonly status: 'planned'; readonly plan: CopyPlan; readonly job: CloneJob };

function failureState(thrown: unknown): ControllerState {
  return isAbort(thrown) ? { status: 'cancelled' } : { status: 'failed', error: toPolyError(thrown) };
}

/** Takes the element from a click, through planning and writing, to the outcome. */
export class CloneController implements ReactiveController {
  #state: ControllerState = { status: 'idle' };
  /** Planning is a load, dropped when a setting changes. Writing is not: it always runs to an outcome. */
  readonly #planner: LoadController<ControllerState>;
  #writeAbort?: AbortController;
  readonly #formEvents: FormEventsController;

  constructor(
    private readonly host: PolyElement & CloneSettings,
    private readonly onStatusChange: (state: CloneState) => void,
  ) {
    this.#formEvents = new FormEventsController(host, () => host.requestUpdate());
    this.#planner = new LoadController(host, {
      inputs: () => this.#inputs(),
      autoLoad: () => false,
      load: (signal) => this.#plan(signal).catch(failureState),
      onReset: () => this.#onSettingsChange(),
      onLoad: (state) => this.#setState(state),
    });
    host.addController(this);
  }

  get state(): CloneState {
    return this.#state;
  }

  /** The form around the element, if its record is the one to copy. */
  get form(): HostForm | undefined {
    return currentRecord(this.host.polyHost, this.host).form;
  }

  get settings(): CloneSettings {
    const { host } = this;
    const { table, recordId } = this.form ?? host;
    const { config, configTable, configColumn, resolveConfig, nameTemplate, nameColumn, maxWrites } = host;
    return {
      table,
      recordId,
      config,
      configTable,
      configColumn,
      resolveConfig,
      nameTemplate,
      nameColumn,
      maxWrites,
    };
  }

  /** Plans the copy, unless one is being planned, shown or written. */
  start(): void {
    if (isCloneActive(this.#state)) return;
    // First, so that a setting that has just changed does not cancel the new plan.
    this.#planner.sync();
    this.#setState({ status: 'planning' });
    void this.#planner.reload();
  }

  /** Writes the plan that is shown. */
  confirm(): void {
    // Drops the plan if a setting has changed since the last update.
    this.#planner.sync();
    if (this.#state.status !== 'planned') return;
    void this.host.track(this.#write(this.#state.job, this.#state.plan));
  }

  /** Drops a plan or an outcome, or stops the writing and rolls it back. */
  cancel(): void {
    if (this.#state.status === 'writing') {
      this.#writeAbort?.abort();
      this.#setState({ ...this.#state, stopping: true });
    } else {
      this.#planner.abort();
      this.#setState({ status: 'idle' });
    }
  }

  hostUpdate(): void {
    this.#formEvents.subscribe(this.host.isConnected ? this.form : undefined);
  }

  hostDisconnected(): void {
    if (this.#state.status === 'planning' || this.#state.status === 'planned') this.cancel();
  }

  #inputs(): unknown[] {
    // Without `resolveConfig`, since a page may pass a new function on each render.
    const settings = Object.values({ ...this.settings, resolveConfig: undefined });
    return [...settings, this.host.orgUrl, this.host.apiVersion];
  }

  #onSettingsChange(): void {
    const state = this.#state;
    const hasLeftovers =
      state.status === 'failed' && state.error instanceof CloneError && state.error.leftovers.length > 0;
    // Writing goes on with the plan that the user confirmed, and leftovers stay listed.
    if (state.status !== 'writing' && !hasLeftovers) this.#setState({ status: 'idle' });
  }

  async #plan(signal: AbortSignal): Promise<ControllerState> {
    // A job keeps the `getToken` that it started with, so that it plans, writes and rolls back as one user.
    const job = new CloneJob(createDataService(this.host.environment), this.settings);
    const recovered = await job.recover();
    if (recovered) return { status: 'done', ...recovered };
    const onProgress = (progress: CloneProgress): void => {
      if (!signal.aborted) this.#setProgress(progress);
    };
    return { status: 'planned', job, plan: await job.plan({ signal, onProgress }) };
  }

  async #write(job: CloneJob, plan: CopyPlan): Promise<void> {
    this.#writeAbort = new AbortController();
    const { signal } = this.#writeAbort;
    // A page that closes can neither finish the copy nor roll it back.
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    this.#setState({ status: 'writing', plan });
    let outcome: ControllerState;
    try {
      const copy = await job.write(plan, { signal, onProgress: (progress) => this.#setProgress(progress) });
      outcome = { status: 'done', ...copy };
    } catch (thrown) {
      outcome = failureState(thrown);
    }
    removeEventListener('beforeunload', warn);
    // A setting that changed during the writing must not clear its outcome.
    this.#planner.sync();
    this.#setState(outcome);
  }

  #setProgress(progress: CloneProgress): void {
    const state = this.#state;
    if (state.status !== 'planning' && state.status !== 'writing') return;
    this.#setState({ ...state, progress });
    this.host.emit('poly-clone-progress', progress);
  }

  #setState(state: ControllerState): void {
    const statusChanged = state.status !== this.#state.status;
    this.#state = state;
    this.host.requestUpdate();
    if (statusChanged) this.onStatusChange(state);
  }
}
