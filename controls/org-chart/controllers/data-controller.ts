import { PolyError } from '../../../src/errors.js';
import { currentRecord } from '../../../src/host/current-record.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { excerpt, readText } from '../../../src/settings.js';
import { dataServiceOf } from '../../../src/ui/element-data-service.js';
import { LoadController } from '../../../src/ui/load-controller.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { Chart } from '../model/chart/chart.js';
import type { ChartCommand } from '../model/chart/commands.js';
import { BranchLoader } from '../model/hierarchy/branch-loader.js';
import { Hierarchy } from '../model/hierarchy/hierarchy.js';
import type { OrgNode, ReadonlyNode } from '../model/hierarchy/node.js';
import { describeProblem } from '../model/hierarchy/problems.js';
import type { NoticeList } from '../model/notices.js';
import {
  pickDataKind,
  readNamedColumns,
  type DataAttributes,
  type DataKind,
  type ChartDisplay,
} from '../model/settings.js';
import { openSource } from '../model/sources/open-source.js';

type DataHost = PolyElement & DataAttributes & { focusId?: string | number | null };

interface DataEvents {
  /** The chart was dropped, because its data is being replaced. */
  onDiscard(): void;
  /** The focus has moved to `focus-id`, and not by the user's action. */
  onFocus(node: OrgNode | undefined): void;
}

/** Keeps a chart in sync with the element's data and `focus-id`, and loads the branches that its layout shows. */
export class DataController {
  chart: Chart | undefined;
  /** True until the data and the path to the focus have loaded. */
  loading = false;
  #kind: DataKind | undefined;
  #templateFields: readonly string[] = [];
  /** The id that the chart should be focused on, and the one that it is. Blank for the top level. */
  #targetId = '';
  #focusedId: string | undefined;
  /** The user's last choice. If new data lacks it, that is not reported as an error. */
  #userSelectedId: string | undefined;
  readonly #dataLoader: LoadController<Chart>;
  readonly #focusLoader: LoadController<OrgNode | undefined>;

  constructor(
    private readonly host: DataHost,
    private readonly notices: NoticeList,
    private readonly events: DataEvents,
  ) {
    this.#dataLoader = new LoadController(host, {
      inputs: () => this.#dataInputs(),
      autoLoad: () => !!this.#kind,
      // A table's chart may be subscribed to the form.
      resetOnDisconnect: () => this.#kind === 'table',
      load: (signal) => this.#loadChart(signal),
      onReset: () => this.#discardChart(),
      onLoad: (chart) => {
        this.chart = chart;
      },
      onError: (error) => {
        this.loading = false;
        notices.showError('data', error, () => this.reload());
      },
    });
    this.#focusLoader = new LoadController(host, {
      inputs: () => [this.chart, this.#targetId],
      autoLoad: () => this.#needsFocus,
      load: () => {
        notices.clear('focus');
        return this.chart?.find(this.#targetId);
      },
      onReset: () => this.#focusIfLoaded(),
      onLoad: (node) => this.#focus(node),
      onError: (error) => this.#focus(undefined, error),
    });
  }

  /** The table's logical name, when the data comes from one. */
  get table(): string | undefined {
    return this.#kind === 'table' ? readText(this.host.table)?.toLowerCase() : undefined;
  }

  /** Loads the data again with the next update. */
  reload(): void {
    this.#focusLoader.abort();
    this.#dataLoader.invalidate();
  }

  /** Call it before each render. */
  update(changed: ReadonlyMap<PropertyKey, unknown>, display: ChartDisplay): void {
    this.#kind = pickDataKind(this.host, changed, this.#kind);
    this.#templateFields = display.template?.names ?? [];
    const { isConnected } = this.host;
    if (isConnected) {
      this.#dataLoader.sync();
      this.chart?.setInitialDepth(display.depth);
      this.#targetId = this.#readTargetId();
      this.#focusLoader.sync();
    }
    const { chart } = this;
    if (!chart) return;
    // Also outside the page, since the chart is laid out there too.
    if (!this.loading && display.layout !== 'focus') chart.applyDepth();
    if (!isConnected) return;
    if (!this.loading) this.#loadVisibleBranches(chart, display);
    const { hierarchy } = chart;
    this.notices.setProblems(hierarchy.problems, (problem) => describeProblem(problem, hierarchy));
  }

  dispatch(command: ChartCommand): void {
    const work = this.chart?.execute(command);
    if (work) void this.host.track(work);
  }

  /** Reflects the user's choice to `focus-id`. The chart already shows it. */
  reflectSelection(node: ReadonlyNode | undefined): void {
    const id = node?.entry.id ?? '';
    this.host.focusId = id;
    this.#userSelectedId = id;
    this.#focusedId = id;
    // Also when a listener sets `focus-id` straight back, the next update must compare it with what shows.
    this.#focusLoader.invalidate();
    this.notices.clear('focus');
  }

  #dataInputs(): unknown[] {
    const { host } = this;
    const kind = this.#kind;
    if (!kind) return [];
    const connection = [host.orgUrl ?? host.hostOverride?.orgUrl, host.apiVersion, !!host.getToken];
    const tableSettings = [connection, host.lookupView, host.pageSize, host.fields, this.#templateFields];
    const settings = [readNamedColumns(host), kind === 'table' ? tableSettings : host.encoding];
    return [kind, host[kind], JSON.stringify(settings)];
  }

  #discardChart(): void {
    if (this.chart) this.events.onDiscard();
    this.chart = undefined;
    this.#focusedId = undefined;
    this.#focusLoader.abort();
    this.notices.reset();
    this.loading = !!this.#kind;
  }

  async #loadChart(signal: AbortSignal): Promise<Chart> {
    const { host } = this;
    const source = await openSource(host, {
      kind: this.#kind as DataKind,
      templateFields: this.#templateFields,
      form: host.polyHost.form,
      connect: () => dataServiceOf(host),
      onFieldChange: () => this.reload(),
      signal,
    });
    const onChange = (): void => host.requestUpdate();
    if (source instanceof Hierarchy) return new Chart(source, onChange);
    const branches = new BranchLoader(source, signal, {
      onChange: () => chart.markChanged(),
      onError: (error) => this.notices.showError('branch', error, () => this.#retryBranches(branches)),
    });
    const chart = new Chart(branches.hierarchy, onChange, branches);
    return chart;
  }

  #loadVisibleBranches(chart: Chart, { layout }: ChartDisplay): void {
    const { branches } = chart;
    if (!branches) return;
    if (!branches.failures.size) this.notices.clear('branch');
    const nodes = chart.nodesToLoad(layout);
    if (nodes.length) void this.host.track(branches.load(nodes));
  }

  #retryBranches(branches: BranchLoader): void {
    void this.host.track(branches.retry());
    this.notices.clear('branch');
  }

  #readTargetId(): string {
    const { focusId, polyHost } = this.host;
    // The user has gone to the top level, which the form's record must not undo.
    if (focusId === '' && this.#userSelectedId === '') return '';
    const formRecordId = this.table && currentRecord(polyHost, { table: this.table }).id;
    return normalizeId(readText(focusId) ?? formRecordId ?? '');
  }

  get #needsFocus(): boolean {
    return !!this.chart && this.#targetId !== this.#focusedId;
  }

  /** Moves the focus within this update, unless that takes a request. */
  #focusIfLoaded(): void {
    const { chart } = this;
    if (!chart || !this.#needsFocus) return;
    const node = chart.hierarchy.find(this.#targetId);
    if (node || !this.#targetId || !chart.branches) this.#focus(node);
  }

  /** Without a node the chart still shows, from its top level. */
  #focus(node: OrgNode | undefined, loadError?: PolyError): void {
    const id = this.#targetId;
    this.#focusedId = id;
    this.loading = false;
    this.notices.clear('focus');
    let error = loadError;
    if (id && !node && id !== this.#userSelectedId)
      error ??= new PolyError('not-found', m.OrgChartNotFound({ id: excerpt(id) }));
    if (error) this.notices.showError('focus', error, () => void this.#focusLoader.reload());
    this.chart?.reveal(node);
    this.events.onFocus(node);
  }
}
