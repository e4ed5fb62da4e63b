import { currentRecord, type CurrentRecord } from '../../../src/host/current-record.js';
import { asGuid } from '../../../src/ids.js';
import { badSetting, readRecordId, readText } from '../../../src/settings.js';
import { dataServiceOf } from '../../../src/ui/element-data-service.js';
import { FormEventsController } from '../../../src/ui/form-events-controller.js';
import { LoadController } from '../../../src/ui/load-controller.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { EMPTY_TRAIL, type Crumb, type TrailState } from '../model/crumb.js';
import { NavigationHistory } from '../model/history.js';
import { readParentColumns } from '../model/parent-columns.js';
import { loadRecordTrail, type RecordTrail } from '../model/record-source.js';

interface RecordAttributes {
  readonly table?: string;
  readonly recordId?: string;
  readonly parentColumn?: unknown;
  readonly showChildren: boolean;
}

/** Loads the ancestors and children of the element's record, and again when a setting changes or the form is saved. */
export class RecordController {
  #record: CurrentRecord | undefined;
  #state: RecordTrail = EMPTY_TRAIL;
  readonly #history = new NavigationHistory();
  readonly #visitedCrumbs = new Map<string, Crumb>();
  readonly #formEvents: FormEventsController;
  readonly #loader: LoadController<RecordTrail>;

  constructor(private readonly host: PolyElement & RecordAttributes) {
    this.#formEvents = new FormEventsController(host, () => this.reload());
    this.#loader = new LoadController(host, {
      inputs: () => this.#inputs(),
      // With no id, the record is not saved yet.
      autoLoad: () => !!this.#record?.id,
      load: (signal) => this.#load(signal),
      onReset: () => this.#reset(),
      onLoad: (state) => this.#show(state),
      // The element reports every error that it shows.
      onError: (error) => {
        this.#state = { ...this.#state, errors: [...this.#state.errors, error] };
      },
    });
  }

  /** Whether the trail comes from Dataverse, and not from `items`. */
  get active(): boolean {
    return !!(readText(this.host.table) ?? readText(this.host.recordId));
  }

  get loading(): boolean {
    return this.#loader.loading;
  }

  get hasMoreChildren(): boolean {
    return !!this.#state.loadMoreChildren;
  }

  getState(useHistory: boolean): TrailState {
    if (!useHistory) return this.#state;
    return { ...this.#state, trail: this.#history.ids.flatMap((id) => this.#visitedCrumbs.get(id) ?? []) };
  }

  /** Call it before each render. */
  update(): void {
    if (!this.host.isConnected) return;
    this.#record = this.active ? currentRecord(this.host.polyHost, this.host) : undefined;
    this.#formEvents.subscribe(this.#record?.form);
    this.#loader.sync();
  }

  /** Loads again with the next update. */
  reload(): void {
    this.#loader.invalidate();
  }

  showMoreChildren(): void {
    const { loadMoreChildren } = this.#state;
    if (!loadMoreChildren || this.loading) return;
    this.#state = { ...this.#state, errors: [] };
    void this.#loader.reload(loadMoreChildren);
  }

  #inputs(): unknown[] {
    if (!this.#record) return [];
    const { parentColumn, showChildren, orgUrl, apiVersion, getToken, polyHost } = this.host;
    const connection = [orgUrl ?? polyHost.orgUrl, apiVersion, !!getToken];
    return [this.#record.table, this.#record.id, JSON.stringify(parentColumn), showChildren, ...connection];
  }

  /** The same record's trail stays until its replacement has loaded. Another record's goes at once. */
  #reset(): void {
    const id = this.#record?.id;
    const { trail, current, children } = this.#state;
    const isSameRecord = !!id && !!current && current.id === asGuid(id);
    this.#state = isSameRecord ? { trail, current, children, errors: [] } : EMPTY_TRAIL;
  }

  async #load(signal: AbortSignal): Promise<RecordTrail> {
    const { host } = this;
    const id = readRecordId(this.#record?.id);
    if (!id) return EMPTY_TRAIL;
    const table = this.#record?.table;
    if (!table) throw badSetting('table', undefined);
    const settings = { parentColumns: readParentColumns(host.parentColumn), withChildren: host.showChildren };
    return loadRecordTrail(dataServiceOf(host), { table, id }, settings, signal);
  }

  #show(state: RecordTrail): void {
    this.#state = state;
    const { current } = state;
    if (!current) return;
    this.#history.add(current.id);
    this.#visitedCrumbs.set(current.id, current);
  }
}
