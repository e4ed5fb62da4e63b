import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { PolyError, toPolyError } from '../../src/errors.js';
import { openRecord } from '../../src/host/navigation.js';
import * as m from '../../src/i18n/generated/messages.js';
import { normalizeId } from '../../src/ids.js';
import { badSetting, excerpt, readKeyword, readText } from '../../src/settings.js';
import { Announcer } from '../../src/ui/announcer.js';
import { avatarStyles } from '../../src/ui/avatar.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { ErrorReporter } from '../../src/ui/error-reporter.js';
import { noticeStyles } from '../../src/ui/notice.js';
import { popupStyles } from '../../src/ui/popup-controller.js';
import { OrgChartAttributes } from './attributes.js';
import { DataController } from './controllers/data-controller.js';
import type { ReadonlyNode } from './model/hierarchy/node.js';
import type { Match } from './model/hierarchy/search.js';
import { NoticeList, type NoticeCommand } from './model/notices.js';
import { readChartDisplay, type ChartDisplay } from './model/settings.js';
import type {
  OrgChartCard,
  OrgChartImageFormat,
  OrgChartOpenDetail,
  OrgChartProblem,
} from './model/types.js';
import { ChartActions, ZOOM_STEP } from './view/actions.js';
import { CardText } from './view/card-text.js';
import { cardStyles } from './view/card.styles.js';
import type { OrgChartContext } from './view/context.js';
import { downloadFile, exportChart } from './view/export/export.js';
import { renderChartNotices } from './view/notices.js';
import { SearchBox } from './view/search-box.js';
import type { ChartStore } from './view/store.js';
import { orgChartStyles } from './view/styles.js';
import { renderToolbarButtons } from './view/toolbar.js';
import { ViewportController } from './view/viewport-controller.js';
import { renderViewport } from './view/viewport.js';

const DISPLAY_SETTINGS = ['layout', 'orientation', 'leafLayout', 'titleTemplate', 'initialDepth'];
const FORMATS = ['svg', 'png'] as const;

/**
 * Any hierarchy as cards around a focus, as a tree or as an outline.
 *
 * @tag poly-org-chart
 * @fires poly-focus - The user has moved the focus. `detail` is the card, or null for the top level.
 * @fires poly-open-record - The user wants a card opened. `detail` is the card and its `table`. Cancel it to keep a table's record from opening.
 * @fires poly-error - Something failed, or the data has a problem. `detail` has `code`, `message` and `cause`.
 * @csspart card - A card, or an outline's row.
 * @csspart focused-card - The highlighted card.
 * @csspart avatar - The photo or initials.
 * @csspart name - A card's name.
 * @csspart title - The line under it.
 * @csspart badge - A card's status, or what is wrong with its place.
 * @csspart count - The number of reports.
 * @csspart toggle - The button that expands and collapses.
 * @csspart open - The button that opens the record.
 * @csspart more - What stands for reports that are loading, have failed or do not show yet.
 * @csspart retry - The button on a branch that failed.
 * @csspart way-up - The button above the highest manager.
 * @csspart connector - The reporting lines.
 * @csspart dotted-connector - The second reporting lines.
 * @csspart viewport - The area that scrolls or pans.
 * @csspart toolbar - The bar of search and buttons.
 * @csspart tool - One of those buttons.
 * @csspart search - The search box.
 * @csspart option - One of its matches.
 * @csspart notice - A message.
 * @cssprop --poly-org-chart-card-width - A card's width.
 * @cssprop --poly-org-chart-card-height - A card's height.
 */
export class PolyOrgChart extends OrgChartAttributes {
  static override styles = [baseStyles, avatarStyles, noticeStyles, popupStyles, orgChartStyles, cardStyles];

  #display: ChartDisplay = readChartDisplay({});
  #rtl = false;
  readonly #announcer = new Announcer(this);
  readonly #viewport = new ViewportController(this);
  readonly #settingErrorReporter = new ErrorReporter(this);
  readonly #notices = new NoticeList({
    onChange: () => this.requestUpdate(),
    onError: (error) => this.report(error),
  });
  readonly #data: DataController = new DataController(this, this.#notices, {
    onDiscard: () => this.#search.clear(),
    onFocus: (node) => this.#viewport.resetView(node),
  });
  readonly #store: ChartStore = {
    state: () => this.#data.chart,
    dispatch: (command) => this.#data.dispatch(command),
  };
  readonly #search = new SearchBox(this, this.#store, {
    pick: (match) => this.#runAction(this.#reveal(match)),
    announce: (phrase) => this.#announcer.announce(this.t(phrase)),
  });
  readonly #actions = new ChartActions(this.#store, this.#viewport, {
    display: () => this.#display,
    rtl: () => this.#rtl,
    onSelect: (node) => this.#onUserSelect(node),
    open: (node) => this.#runAction(this.#open(node)),
  });

  /** What is wrong with the data that has been loaded, with all the ids concerned. */
  get problems(): readonly OrgChartProblem[] {
    return this.#data.chart?.hierarchy.problems ?? [];
  }

  /** Shows a card's reports in a tree or an outline, and the path to it. */
  expand(id: string | number): Promise<void> {
    return this.#setExpanded(id, true);
  }

  /** Hides a card's reports in a tree or an outline. */
  collapse(id: string | number): Promise<void> {
    return this.#setExpanded(id, false);
  }

  /** With a `table` or a `source`, this loads the first page of every branch. */
  expandAll(): Promise<void> {
    return this.#whenLoaded(() => this.#data.chart?.setAllExpanded(true));
  }

  /** Leaves only the top level showing. */
  collapseAll(): Promise<void> {
    return this.#whenLoaded(() => {
      this.#data.chart?.setAllExpanded(false);
      this.#viewport.resetView(undefined);
    });
  }

  /** Zooms and pans a tree so that all of it shows. */
  fit(): Promise<void> {
    return this.#whenLoaded(() => this.#viewport.fit());
  }

  /** Loads the data again. */
  refresh(): Promise<void> {
    this.#data.reload();
    return this.whenSettled();
  }

  /**
   * A picture (`svg` or `png`) of all that is expanded, on screen or not, with photos and in the theme's
   * colours.
   */
  async exportImage(format: OrgChartImageFormat): Promise<Blob> {
    const known = readKeyword('format', format, FORMATS);
    if (!known) throw badSetting('format', undefined, FORMATS);
    await this.whenSettled();
    return this.#export(known);
  }

  /** Puts the keyboard's focus on the highlighted card. */
  override focus(): void {
    this.#viewport.moveTo(this.#viewport.active);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (DISPLAY_SETTINGS.some((name) => changed.has(name))) {
      this.#display = readChartDisplay(this);
      this.#settingErrorReporter.report(this.#display.errors);
      this.#notices.setSettingErrors(this.#display.errors);
    }

    this.#data.update(changed, this.#display);

    this.#rtl = this.localizer.rtl;
    this.#viewport.updateLayout(this.#data.loading ? undefined : this.#data.chart, this.#display, this.#rtl);
  }

  protected override render(): TemplateResult {
    const { layout, sideways } = this.#display;
    return html`<div class="frame ${layout} ${sideways ? 'sideways' : ''}">
      ${this.hideToolbar ? nothing : this.#renderToolbar()} ${this.#renderNotices()}
      ${renderViewport(this.#viewport, this.#actions, this.#context(), this.#renderPlaceholder())}
      ${this.#announcer.render()}
    </div>`;
  }

  #renderNotices(): TemplateResult {
    const dispatch = (command: NoticeCommand): void => {
      this.#notices.execute(command);
      // The button that was pressed has the focus, and is about to go.
      this.#viewport.requestFocus();
    };
    const { error } = this.localizer;
    const packNotices = error ? [{ kind: 'warning', phrases: [error.phrase] } as const] : [];
    return renderChartNotices(
      [...this.#notices.list(), ...packNotices],
      (phrase) => this.t(phrase),
      dispatch,
    );
  }

  #renderPlaceholder(): unknown {
    if (this.#data.loading) return html`<span class="spinner"></span>${this.t(m.LoadingMessage())}`;
    return this.#notices.has('data') ? nothing : this.t(m.OrgChartEmpty());
  }

  #renderToolbar(): TemplateResult {
    const viewport = this.#viewport;
    const tools = renderToolbarButtons({
      layout: this.#display.layout,
      disabled: !viewport.scene.boxes.length,
      t: (phrase) => this.t(phrase),
      expandAll: this.#data.chart?.branches ? undefined : () => void this.expandAll(),
      collapseAll: () => void this.collapseAll(),
      zoomIn: () => viewport.zoomBy(ZOOM_STEP),
      zoomOut: () => viewport.zoomBy(1 / ZOOM_STEP),
      fit: () => viewport.fit(),
      save: (format) =>
        this.#runAction(
          this.#export(format).then((image) => downloadFile(image, `${this.#label}.${format}`)),
        ),
    });
    return html`<div class="toolbar" part="toolbar">${this.#search.render(this.#text)}${tools}</div>`;
  }

  get #text(): CardText {
    return new CardText((phrase) => this.t(phrase), this.#display.template);
  }

  get #label(): string {
    return readText(this.label) ?? this.t(m.OrgChartLabel());
  }

  #context(): OrgChartContext | undefined {
    const { chart, table } = this.#data;
    if (!chart) return undefined;
    const display = this.#display;
    const text = this.#text;
    const renderer = this.cardRenderer;
    const render = (node: ReadonlyNode): unknown => {
      try {
        return renderer?.(text.card(node));
      } catch (thrown) {
        // After this render, which must change nothing.
        queueMicrotask(() => {
          if (!this.#notices.has('action')) this.#notices.showError('action', toPolyError(thrown));
        });
        // The standard card takes its place, so that the chart still shows.
        return undefined;
      }
    };
    return {
      state: chart,
      display,
      text,
      viewport: this.#viewport,
      actions: this.#actions,
      locale: this.localizer.locale,
      label: this.#label,
      focus: display.layout === 'focus' ? chart.focusView.focus : chart.selected,
      showOpen: this.showOpen || !!table,
      custom: renderer ? { key: renderer, render } : undefined,
    };
  }

  async #whenLoaded(change: () => unknown): Promise<void> {
    const ready = !this.isUpdatePending && !this.#data.loading;
    if (!ready) await this.whenSettled();
    await this.track(Promise.resolve(change()));
    await this.whenSettled();
  }

  #setExpanded(id: string | number, expanded: boolean): Promise<void> {
    return this.#whenLoaded(async () => {
      const { chart } = this.#data;
      const node = await chart?.find(normalizeId(id));
      if (!node) throw new PolyError('not-found', m.OrgChartNotFound({ id: excerpt(String(id)) }));
      const box = this.#viewport.boxOf(node);
      if (box) this.#viewport.setActive(box);
      if (expanded) chart?.expand(node.ancestors());
      chart?.setExpanded(node, expanded);
    });
  }

  /** Runs what the user asked for, and shows why if it fails. */
  #runAction(work: Promise<unknown>): void {
    const { chart } = this.#data;
    this.#notices.clear('action');
    const fail = (thrown: unknown): void => {
      if (chart === this.#data.chart) this.#notices.showError('action', toPolyError(thrown));
    };
    void this.track(work.catch(fail));
  }

  #onUserSelect(node: ReadonlyNode | undefined): void {
    this.#data.reflectSelection(node);
    if (node) this.#announcer.announce(this.t(m.OrgChartFocused({ name: this.#text.name(node.entry) })));
    this.emit<OrgChartCard | null>('poly-focus', node ? this.#text.card(node) : null);
  }

  async #reveal({ entry, node }: Match): Promise<void> {
    const { chart } = this.#data;
    const found = node ?? (await chart?.find(entry.id));
    if (!found) throw new PolyError('not-found', m.OrgChartHidden({ name: this.#text.name(entry) }));
    if (chart === this.#data.chart) this.#actions.reveal(found);
  }

  async #open(node: ReadonlyNode): Promise<void> {
    const { table } = this.#data;
    const proceed = this.emit<OrgChartOpenDetail>(
      'poly-open-record',
      { ...this.#text.card(node), table },
      true,
    );
    if (proceed && table)
      await openRecord(this.polyHost, this.environment.orgUrl, { table, id: node.entry.id }, 'inline');
  }

  async #export(format: OrgChartImageFormat): Promise<Blob> {
    const context = this.#context();
    const { element, scene } = this.#viewport;
    if (!context || !element || !scene.boxes.length) throw new PolyError('data', m.OrgChartEmpty());
    const { image, missingPhotos: count } = await exportChart(context, element, format);
    if (count) this.#notices.showError('action', new PolyError('network', m.OrgChartExportPhotos({ count })));
    return image;
  }
}
