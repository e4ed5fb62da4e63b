import type { ReactiveController } from 'lit';
import { getTable } from '../../../src/dataverse/metadata.js';
import type { PagePosition } from '../../../src/dataverse/paging.js';
import { toPolyError } from '../../../src/errors.js';
import { currentRecord } from '../../../src/host/current-record.js';
import type { RecordReference } from '../../../src/host/host.js';
import { asGuid } from '../../../src/ids.js';
import { badSetting, readRecordId, readText } from '../../../src/settings.js';
import { clientOf } from '../../../src/ui/element-client.js';
import { FormEventsController } from '../../../src/ui/form-events-controller.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { climb, fetchChildren, type Walk } from '../model/record-source.js';
import { NOWHERE, type Crumb, type Position } from '../model/crumb.js';
import { readParentColumns, resolveParentColumns } from '../model/parent-columns.js';
import { Visits } from '../model/history.js';

interface RecordSettings {
  readonly table?: string;
  readonly recordId?: string;
  readonly parentColumn?: unknown;
  readonly showChildren: boolean;
}

/** Loads the ancestors and children of the element's record, anew when a setting changes or the form is saved. */
export class RecordController implements ReactiveController {
  loading = false;
  #position: Position = NOWHERE;
  #more?: { walk: Walk; record: RecordReference; next: PagePosition };
  #abort = new AbortController();
  #loadedFor?: string;
  readonly #watcher: FormEventsController;
  readonly #visits = new Visits();
  readonly #visited = new Map<string, Crumb>();

  constructor(private readonly host: PolyElement & RecordSettings) {
    this.#watcher = new FormEventsController(host, () => void this.reload());
    host.addController(this);
  }

  /** Whether the trail comes from Dataverse, and not from `items`. */
  get active(): boolean {
    return !!(readText(this.host.table) ?? readText(this.host.recordId));
  }

  get hasMoreChildren(): boolean {
    return !!this.#more;
  }

  locate(history: boolean): Position {
    if (!history) return this.#position;
    return { ...this.#position, trail: this.#visits.ids.flatMap((id) => this.#visited.get(id) ?? []) };
  }

  /** Starts loading if the settings are not those of the last load. */
  sync(): void {
    if (!this.host.isConnected) return;
    const { parentColumn, showChildren, orgUrl, apiVersion, getToken } = this.host;
    const { table, id, form } = currentRecord(this.active ? this.host.polyHost : {}, this.host);
    this.#watcher.subscribe(form);
    const environment = [orgUrl ?? this.host.polyHost.orgUrl, apiVersion, !!getToken];
    const settings = JSON.stringify(this.active && [table, id, parentColumn, showChildren, environment]);
    if (settings === this.#loadedFor) return;
    this.#loadedFor = settings;
    this.#abort.abort();
    this.#abort = new AbortController();
    this.#more = undefined;
    this.loading = false;
    // Another record's trail must not pass for this one's. The same record's stays until it is replaced.
    const isSame = !!id && this.#position.current?.id === asGuid(id);
    this.#position = isSame ? { ...this.#position, problems: [] } : NOWHERE;
    // With no id, the record is not saved yet.
    if (id) this.#run((signal) => this.#load(table, id, signal));
  }

  reload(): Promise<void> {
    this.#loadedFor = undefined;
    this.host.requestUpdate();
    return this.host.whenSettled();
  }

  showMoreChildren(): void {
    const more = this.#more;
    if (!more || this.loading) return;
    this.#position = { ...this.#position, problems: [] };
    this.#run(() => this.#addChildren(more.walk, more.record, more.next));
  }

  hostDisconnected(): void {
    if (!this.loading) return;
    this.#abort.abort();
    this.#loadedFor = undefined;
  }

  #run(work: (signal: AbortSignal) => Promise<void>): void {
    const { signal } = this.#abort;
    const finish = (...thrown: unknown[]): void => {
      if (signal.aborted) return;
      this.#position = {
        ...this.#position,
        problems: [...this.#position.problems, ...thrown.map(toPolyError)],
      };
      this.loading = false;
      this.host.requestUpdate();
    };
    this.loading = true;
    this.host.requestUpdate();
    void this.host.track(work(signal).then(() => finish(), finish));
  }

  async #load(tableName: string | undefined, givenId: string, signal: AbortSignal): Promise<void> {
    const id = readRecordId(givenId);
    if (!id) return;
    if (!tableName) throw badSetting('table', undefined);
    const listed = readParentColumns(this.host.parentColumn);
    const client = clientOf(this.host);
    const table = await getTable(client, tableName);
    const walk = { client, signal, parentColumns: await resolveParentColumns(client, table, listed) };
    const record = { table: table.name, id };

    const trail: Crumb[] = [];
    const problems = [];
    try {
      for await (const crumb of climb(walk, record)) trail.unshift(crumb);
    } catch (thrown) {
      problems.push(toPolyError(thrown));
    }
    signal.throwIfAborted();
    const current = trail.at(-1);
    this.#position = { trail, current, children: [], problems };
    if (!current) return;
    this.#visits.add(id);
    this.#visited.set(id, current);
    if (this.host.showChildren) await this.#addChildren(walk, record);
  }

  async #addChildren(walk: Walk, record: RecordReference, position?: PagePosition): Promise<void> {
    const { children, next } = await fetchChildren(walk, record, position);
    walk.signal.throwIfAborted();
    this.#position = { ...this.#position, children: [...this.#position.children, ...children] };
    this.#more = next && { walk, record, next };
  }
}
