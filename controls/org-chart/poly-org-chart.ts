import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { PolyError, toPolyError } from '../../src/errors.js';
import { openRecord } from '../../src/host/navigation.js';
import * as m from '../../src/i18n/generated/messages.js';
import { normalizeId } from '../../src/ids.js';
import { badSetting, excerpt, readKeyword, readText } from '../../src/settings.js';
import { Announcer } from '../../src/ui/announcer.js';
import { avatarStyles } from '../../src/ui/avatar.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { popupStyles } from '../../src/ui/popup-controller.js';
import { CardText } from './model/chart/card-text.js';
import { DataController } from './controllers/data-controller.js';
import type { OrgNode } from './model/hierarchy/node.js';
import type { Match } from './model/hierarchy/search.js';
import { download, exportChart } from './view/export/export.js';
import { Notices } from './controllers/notice-list.js';
import { readLook, type Look } from './model/settings.js';
import { OrgChartSettings } from './attributes.js';
import type {
  OrgChartCard,
  OrgChartImageFormat,
  OrgChartOpenDetail,
  OrgChartProblem,
} from './model/types.js';
import { Actions, ZOOM_STEP } from './view/actions.js';
import { cardStyles } from './view/card.styles.js';
import { frameStyles } from './view/frame.styles.js';
import type { View } from './view/card.js';
import { renderViewport } from './view/viewport.js';
import { renderTools } from './view/toolbar.js';
import { SearchBox } from './view/search-box.js';
import { Stage } from './view/viewport-controller.js';

const LOOK_SETTINGS = ['layout', 'orientation', 'leafLayout', 'titleTemplate', 'initialDepth'];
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
export class PolyOrgChart extends OrgChartSettings {
  static override styles = [baseStyles, avatarStyles, noticeStyles, popupStyles, frameStyles, cardStyles];

  #look: Look = readLook({});
  #rtl = false;
  readonly #announcer = new Announcer(this);
  readonly #stage = new Stage(this);
  readonly #notices = new Notices(this, () => this.#stage.takeFocus());
  readonly #data = new DataController(this, this.#notices, (node) => this.#stage.frame(node));
  readonly #search = new SearchBox(this, {
    chart: () => this.#data.chart,
    pick: (match) => this.#attempt(this.#reveal(match)),
    say: (phrase) => this.#announcer.announce(this.t(phrase)),
  });
  readonly #actions = new Actions(this.#stage, {
    chart: () => this.#data.chart,
    look: () => this.#look,
    rtl: () => this.#rtl,
    chose: (node) => this.#chose(node),
    open: (node) => this.#attempt(this.#open(node)),
    track: (work) => void this.track(work),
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
    return this.#whenReady(() => this.#data.chart?.setAllExpanded(true));
  }

  /** Leaves only the top level showing. */
  collapseAll(): Promise<void> {
    return this.#whenReady(() => {
      this.#data.chart?.setAllExpanded(false);
      this.#stage.frame(undefined);
    });
  }

  /** Zooms and pans a tree so that all of it shows. */
  fit(): Promise<void> {
    return this.#whenReady(() => this.#stage.fit());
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
    this.#stage.moveTo(this.#stage.active);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (LOOK_SETTINGS.some((name) => changed.has(name))) {
      this.#look = readLook(this);
      this.#notices.takeSettings(this.#look.errors);
    }
    const before = this.#data.chart;
    this.#data.update(changed, this.#look);
    if (before && before !== this.#data.chart) this.#search.clear();
    this.#rtl = this.localizer.rtl;
    this.#stage.arrange(this.#data.opening ? undefined : this.#data.chart, this.#look, this.#rtl);
  }

  protected override render(): TemplateResult {
    const { layout, sideways } = this.#look;
    const placeholder = this.#data.opening
      ? html`<span class="spinner"></span>${this.t(m.LoadingMessage())}`
      : this.#notices.has('data')
        ? nothing
        : this.t(m.OrgChartEmpty());
    return html`<div class="frame ${layout} ${sideways ? 'sideways' : ''}">
      ${this.hideToolbar ? nothing : this.#renderToolbar()}
      <div class="notices">${this.#notices.list().map(renderNotice)}</div>
      ${renderViewport(this.#stage, this.#actions, this.#view(), placeholder)} ${this.#announcer.render()}
    </div>`;
  }

  #renderToolbar(): TemplateResult {
    const stage = this.#stage;
    const tools = renderTools({
      layout: this.#look.layout,
      disabled: !stage.scene.boxes.length,
      t: (phrase) => this.t(phrase),
      expandAll: this.#data.chart?.branches ? undefined : () => void this.expandAll(),
      collapseAll: () => void this.collapseAll(),
      zoomIn: () => stage.zoomBy(ZOOM_STEP),
      zoomOut: () => stage.zoomBy(1 / ZOOM_STEP),
      fit: () => stage.fit(),
      save: (format) =>
        this.#attempt(this.#export(format).then((image) => download(image, `${this.#label}.${format}`))),
    });
    return html`<div class="toolbar" part="toolbar">${this.#search.render(this.#text)}${tools}</div>`;
  }

  get #text(): CardText {
    return new CardText((phrase) => this.t(phrase), this.#look.template);
  }

  get #label(): string {
    return readText(this.label) ?? this.t(m.OrgChartLabel());
  }

  #view(): View | undefined {
    const { chart, table } = this.#data;
    if (!chart) return undefined;
    const [look, text, renderer] = [this.#look, this.#text, this.cardRenderer];
    const render = (node: OrgNode): unknown => {
      try {
        return renderer?.(text.card(node));
      } catch (thrown) {
        // The standard card takes its place, so that the chart still shows.
        if (!this.#notices.has('action')) this.#notices.fail('action', toPolyError(thrown));
        queueMicrotask(() => this.requestUpdate());
        return undefined;
      }
    };
    return {
      chart,
      look,
      text,
      stage: this.#stage,
      actions: this.#actions,
      locale: this.localizer.locale,
      label: this.#label,
      focus: look.layout === 'focus' ? chart.focusView.focus : chart.chosen,
      showOpen: this.showOpen || !!table,
      custom: renderer ? { key: renderer, render } : undefined,
    };
  }

  async #whenReady(change: () => unknown): Promise<void> {
    const ready = !this.isUpdatePending && !this.#data.opening;
    if (!ready) await this.whenSettled();
    await this.track(Promise.resolve(change()));
    await this.whenSettled();
  }

  #setExpanded(id: string | number, expanded: boolean): Promise<void> {
    return this.#whenReady(async () => {
      const { chart } = this.#data;
      const node = await chart?.find(normalizeId(id));
      if (!node) throw new PolyError('not-found', m.OrgChartNotFound({ id: excerpt(String(id)) }));
      const box = this.#stage.boxOf(node);
      if (box) this.#stage.hold(box);
      if (expanded) for (const ancestor of node.ancestors()) ancestor.expanded = true;
      chart?.setExpanded(node, expanded);
    });
  }

  /** Runs what the user asked for, and shows why if it fails. */
  #attempt(work: Promise<unknown>): void {
    const { chart } = this.#data;
    this.#notices.clear('action');
    const fail = (thrown: unknown): void => {
      if (chart === this.#data.chart) this.#notices.fail('action', toPolyError(thrown));
    };
    void this.track(work.catch(fail));
  }

  #chose(node: OrgNode | undefined): void {
    this.#data.chose(node);
    if (node) this.#announcer.announce(this.t(m.OrgChartFocused({ name: this.#text.name(node.entry) })));
    this.emit<OrgChartCard | null>('poly-focus', node ? this.#text.card(node) : null);
  }

  async #reveal({ entry, node }: Match): Promise<void> {
    const { chart } = this.#data;
    const found = node ?? (await chart?.find(entry.id));
    if (!found) throw new PolyError('not-found', m.OrgChartHidden({ name: this.#text.name(entry) }));
    if (chart === this.#data.chart) this.#actions.reveal(found);
  }

  async #open(node: OrgNode): Promise<void> {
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
    const [view, { viewport, scene }] = [this.#view(), this.#stage];
    if (!view || !viewport || !scene.boxes.length) throw new PolyError('data', m.OrgChartEmpty());
    const { image, missingPhotos: count } = await exportChart(view, viewport, format);
    if (count) this.#notices.fail('action', new PolyError('network', m.OrgChartExportPhotos({ count })));
    return image;
  }
}
