import type { ReactiveController } from 'lit';
import { PolyError, toPolyError } from '../../../src/errors.js';
import { currentRecord } from '../../../src/host/current-record.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { excerpt, readText } from '../../../src/settings.js';
import { Chart } from '../model/chart/chart.js';
import { Branches } from '../model/hierarchy/branches.js';
import { Hierarchy } from '../model/hierarchy/hierarchy.js';
import type { OrgNode } from '../model/hierarchy/node.js';
import type { Notices } from './notice-list.js';
import { DATA_KINDS, dataInputs, openData, type DataKind } from '../model/sources/open-source.js';
import type { Look } from '../model/settings.js';
import type { OrgChartSettings } from '../attributes.js';

/** Keeps a chart in step with the element's data and `focus-id`, and loads what its layout shows. */
export class DataController implements ReactiveController {
  chart: Chart | undefined;
  kind: DataKind | undefined;
  /** True until the data and the path to the focus are here. */
  opening = false;
  #inputs: readonly unknown[] = [];
  #abort = new AbortController();
  /** The id that the chart is focused on, or is about to be. */
  #focusId: string | undefined;
  /** An id that the user chose may be gone from new data, which is no fault of the page. */
  #usersId: string | undefined;
  #seeking = 0;

  constructor(
    private readonly host: OrgChartSettings,
    private readonly notices: Notices,
    /** The page has moved the focus. */
    private readonly onFocus: (node: OrgNode | undefined) => void,
  ) {
    host.addController(this);
  }

  /** The table's logical name, when the data comes from one. */
  get table(): string | undefined {
    return this.kind === 'table' ? readText(this.host.table)?.toLowerCase() : undefined;
  }

  hostDisconnected(): void {
    // A table's chart may watch the form, so it lets go; unless the element is only being moved.
    queueMicrotask(() => {
      if (!this.host.isConnected && this.kind === 'table') this.reload();
    });
  }

  /** Loads the data again with the next update. */
  reload(): void {
    this.#abort.abort();
    this.#inputs = [];
    this.host.requestUpdate();
  }

  /** Call it before each render. */
  update(changed: ReadonlyMap<PropertyKey, unknown>, look: Look): void {
    const { host } = this;
    const given = DATA_KINDS.filter((kind) =>
      typeof host[kind] === 'string' ? readText(host[kind]) : host[kind],
    );
    const kind =
      given.find((each) => changed.has(each)) ?? given.find((each) => each === this.kind) ?? given[0];
    this.kind = kind;
    if (!host.isConnected && kind === 'table') return;
    const inputs = kind ? dataInputs(host, kind, look.template?.names ?? []) : [kind];
    if (!this.#inputs.length || inputs.some((value, index) => value !== this.#inputs[index])) {
      this.#inputs = inputs;
      void host.track(this.#open(look));
    }
    const { chart } = this;
    if (!chart) return;
    chart.setDepth(look.depth);
    if (this.#wantedId() !== this.#focusId) void host.track(this.#seek(chart));
    if (!this.opening) this.#loadShown(chart, look);
    this.notices.takeProblems(chart.hierarchy);
  }

  /** The user has moved the focus. */
  chose(node: OrgNode | undefined): void {
    this.host.focusId = node?.entry.id ?? '';
    this.#focusId = this.#usersId = this.#wantedId();
    this.#seeking++;
    this.notices.clear('focus');
  }

  #wantedId(): string | undefined {
    const { focusId, polyHost } = this.host;
    const formsRecord = this.table && currentRecord(polyHost, { table: this.table }).id;
    // Blank is where the user has gone to the top level, which the form's record must not undo.
    const id = focusId === '' && this.#usersId === '' ? '' : (readText(focusId) ?? formsRecord ?? '');
    return normalizeId(id);
  }

  async #open(look: Look): Promise<void> {
    const { host, kind } = this;
    this.#abort.abort();
    const { signal } = (this.#abort = new AbortController());
    this.chart = this.#focusId = undefined;
    this.#seeking++;
    this.notices.reset();
    this.opening = !!kind;
    if (!kind) return;
    try {
      const onStale = (): void => this.reload();
      const data = await openData(host, {
        kind,
        signal,
        onStale,
        templateFields: look.template?.names ?? [],
      });
      signal.throwIfAborted();
      const changed = (): void => host.requestUpdate();
      if (data instanceof Hierarchy) this.chart = new Chart(data, changed);
      else {
        const failed = (error: PolyError): void => {
          if (!signal.aborted) this.notices.fail('branch', error, () => this.#retryBranches());
        };
        const branches = new Branches(data, { changed: () => this.chart?.changed(), failed });
        this.chart = new Chart(branches.hierarchy, changed, branches);
      }
    } catch (thrown) {
      if (signal.aborted) return;
      this.opening = false;
      this.notices.fail('data', toPolyError(thrown), () => this.reload());
    }
    host.requestUpdate();
  }

  #retryBranches(): void {
    const branches = this.chart?.branches;
    if (branches) void this.host.track(branches.retry());
    this.notices.clear('branch');
  }

  /** Moves the focus to `focus-id`. If that cannot be found, the chart still shows, from its top. */
  async #seek(chart: Chart): Promise<void> {
    const id = (this.#focusId = this.#wantedId());
    const turn = ++this.#seeking;
    this.notices.clear('focus');
    let node = id ? chart.hierarchy.find(id) : undefined;
    let failure: PolyError | undefined;
    try {
      if (id && !node && chart.branches) node = await chart.branches.locate(id);
    } catch (thrown) {
      failure = toPolyError(thrown);
    }
    if (turn !== this.#seeking || this.#abort.signal.aborted) return;
    if (id && !node && id !== this.#usersId)
      failure ??= new PolyError('not-found', m.OrgChartNotFound({ id: excerpt(id) }));
    if (failure) this.notices.fail('focus', failure, () => (this.#focusId = undefined));
    if (node) node.expanded = true;
    this.opening = false;
    chart.choose(node);
    this.onFocus(node);
  }

  #loadShown(chart: Chart, { layout }: Look): void {
    const { branches } = chart;
    if (!branches) return;
    if (!branches.failures.size) this.notices.clear('branch');
    const wanted = chart.wanted(layout);
    if (wanted.length) void this.host.track(branches.load(wanted));
  }
}
