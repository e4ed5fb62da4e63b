import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { toPolyError, type ErrorCode, type PolyError } from '../../src/errors.js';
import { openRecord } from '../../src/host/navigation.js';
import * as m from '../../src/i18n/generated/messages.js';
import { readText } from '../../src/settings.js';
import { Announcer } from '../../src/ui/announcer.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { hasModifier } from '../../src/ui/dom.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { popupStyles } from '../../src/ui/popup-controller.js';
import { uniqueErrors, ErrorReporter } from '../../src/ui/error-reporter.js';
import { RolesController } from '../../src/ui/roles-controller.js';
import { breadcrumbsStyles } from './view/styles.js';
import { EMPTY_TRAIL, toBreadcrumb, type Crumb, type TrailState } from './model/crumb.js';
import type { Breadcrumb, BreadcrumbItem, NavigateDetail } from './model/types.js';
import { FitController } from './view/fit-controller.js';
import { FocusRestoreController } from './view/focus-controller.js';
import { readCrumbId, readCrumbs } from './model/items.js';
import { staysOnPage } from './model/href.js';
import { OverflowMenuController } from './view/menu-controller.js';
import { RecordController } from './controllers/record-controller.js';
import { readTrailSettings } from './model/settings.js';
import { SiteMap } from './model/site-map.js';
import { renderBack, renderChildren, renderTrail } from './view/trail.js';
import type { BreadcrumbsContext } from './view/context.js';
import { NavigationHistory } from './model/history.js';

/** One mistake repeated over a long list must not fill the page. */
const MAX_ERRORS_SHOWN = 3;
const RETRYABLE_CODES: readonly ErrorCode[] = [
  'network',
  'timeout',
  'throttled',
  'unavailable',
  'unauthorized',
  'rejected',
];

/**
 * Shows where the user is: in a list of items, or among a Dataverse record's ancestors.
 *
 * @fires poly-navigate - The user chose a place. Cancel it to go there by other means.
 * @fires poly-error - A setting or an item is wrong, or the record could not be read.
 * @csspart bar - The back button and the trail.
 * @csspart back - The back button.
 * @csspart crumb - Each crumb. The current one is also `current`.
 * @csspart separator - The chevron after a crumb.
 * @csspart overflow-button - The button that opens the folded crumbs.
 * @csspart menu - The folded crumbs, each a `menu-item`.
 * @csspart children - The list of children, each a `child`.
 * @csspart show-more - The button that loads more children.
 * @csspart notice - A message. Its button is `notice-action`.
 */
export class PolyBreadcrumbs extends PolyElement {
  static override styles = [baseStyles, noticeStyles, popupStyles, breadcrumbsStyles];

  /**
   * The places, as an array or as JSON. A list without parents, such as `["Home", "Sales"]`, is the trail
   * itself.
   */
  @property() items?: string | readonly (BreadcrumbItem | string | object)[];

  /**
   * `hierarchy` (default) shows the current item's ancestors. `history` shows each place that has been current;
   * returning to one cuts the trail there.
   */
  @property() mode?: 'hierarchy' | 'history';

  /** The most crumbs outside the menu. Without it, or with 0, middle crumbs fold only when they do not fit. */
  @property({ attribute: 'max-items' }) maxItems?: number | string;

  /** Adds a button that goes to the crumb before the current one. */
  @property({ attribute: 'show-back', type: Boolean }) showBack = false;

  /**
   * Lists the current place's children under the trail, as a drill-down menu or an app launcher. Several top
   * items get a Home crumb (id `''`) above them.
   */
  @property({ attribute: 'show-children', type: Boolean }) showChildren = false;

  /** The logical name of the record's table. With it, `items` and `current` are not used. */
  @property() table?: string;

  /** The record whose ancestors are shown. If absent, but not if blank, that of the form around the element. */
  @property({ attribute: 'record-id' }) recordId?: string;

  /** The lookup, or list of lookups, that leads upwards. Defaults to the table's lookup to itself. */
  @property({ attribute: 'parent-column' }) parentColumn?: string | readonly string[];

  /** The user's roles, in place of the host's security roles. */
  @property({ attribute: 'user-roles' }) userRoles?: string | readonly string[];

  /** The name of the navigation landmark, "Breadcrumb" by default. Give each control on a page its own. */
  @property() label?: string;

  @state() private openError?: PolyError;

  readonly #history = new NavigationHistory();
  readonly #roles = new RolesController(this);
  readonly #records = new RecordController(this);
  readonly #menu = new OverflowMenuController(this);
  readonly #fit = new FitController(this);
  readonly #reporter = new ErrorReporter(this);
  readonly #announcer = new Announcer(this);
  #current?: string;
  #currentSetByUser = false;
  #siteMap?: { map: SiteMap; history: boolean; home?: string };
  #state: TrailState = EMPTY_TRAIL;
  #errors: readonly PolyError[] = [];
  #maxItems = Infinity;

  constructor() {
    super();
    new FocusRestoreController(this);
  }

  /** The id of the item where the user is. Defaults to the top item, or to the last of a plain list. It changes as the user navigates. */
  @property({ reflect: true })
  set current(value: string | number | null | undefined) {
    this.#current = readCrumbId(value);
    this.#currentSetByUser = false;
    // Here, not in the update, so that a router's redirects within one tick are all recorded.
    if (this.#current !== undefined) this.#history.add(this.#current);
  }

  get current(): string | undefined {
    return this.#current;
  }

  /** The crumbs that the user may see, folded ones included, as of the last update. */
  get trail(): Breadcrumb[] {
    return this.#state.trail.map(toBreadcrumb);
  }

  /** Reads the record's ancestors again. */
  refresh(): Promise<void> {
    this.#records.reload();
    return this.whenSettled();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { history, maxItems, errors: settingErrors } = readTrailSettings(this);
    this.#maxItems = maxItems;
    if (changed.has('items')) this.#siteMap = undefined;
    if (changed.has('recordId')) this.openError = undefined;
    this.#records.update();

    const unfiltered = this.#records.active
      ? this.#records.getState(history)
      : this.#getItemsState(history, changed.has('items'));
    const children = this.showChildren ? this.#allowed(unfiltered.children) : [];
    this.#state = { ...unfiltered, trail: this.#allowed(unfiltered.trail), children };
    this.#errors = uniqueErrors([...unfiltered.errors, ...settingErrors, this.openError]).slice(
      -MAX_ERRORS_SHOWN,
    );
  }

  protected override updated(): void {
    this.#reporter.report(this.#errors);
  }

  #getItemsState(history: boolean, itemsChanged: boolean): TrailState {
    const home = this.showChildren ? this.t(m.BreadcrumbsHome()) : undefined;
    if (this.#siteMap?.history !== history || this.#siteMap.home !== home)
      this.#siteMap = { history, home, map: new SiteMap(readCrumbs(this.items), { history, home }) };
    const { map } = this.#siteMap;
    // The user's choice among the old items must not cause an error on a page that only sets `items`.
    if (itemsChanged && this.#currentSetByUser && (map.isPlainList || !map.has(this.current)))
      this.current = undefined;
    if (history && this.current === undefined && map.start) this.#history.add(map.start.id);
    return map.getState(this.current, this.#history.ids);
  }

  #allowed(crumbs: readonly Crumb[]): Crumb[] {
    return crumbs.filter(({ roles }) => this.#roles.allows(roles));
  }

  /** `click` is absent for the back button, so no link opens the address then. */
  #navigate(crumb: Crumb, via: NavigateDetail['via'], click?: MouseEvent): void {
    const { id, href, table, target = '_self' } = crumb;
    // The browser opens a new tab, window or download, and the user stays on this page.
    if (href && click && hasModifier(click)) return;
    this.#menu.close();
    this.openError = undefined;
    const proceed = this.emit<NavigateDetail>('poly-navigate', { ...toBreadcrumb(crumb), via }, true);
    if (!proceed) {
      click?.preventDefault();
      return;
    }
    if (table) {
      click?.preventDefault();
      const opening = openRecord(this.polyHost, this.environment.orgUrl, { table, id }, 'inline');
      opening.catch((thrown: unknown) => {
        this.openError = toPolyError(thrown);
      });
      return;
    }
    if (href && !click) window.open(href, target, 'noopener');
    const leavesPage = href && (target !== '_self' || !staysOnPage(href, this.baseURI, location.href));
    if (leavesPage) return;
    this.current = id;
    this.#currentSetByUser = true;
    // Otherwise focus moves to the new crumb, and a screen reader reads that.
    if (via === 'back') this.#announcer.announce(crumb.title);
  }

  protected override render(): TemplateResult {
    const { trail, children } = this.#state;
    const label = readText(this.label) ?? this.t(m.BreadcrumbsLabel());
    const errors = [...this.#errors, this.#roles.error, this.localizer.error];
    const context: BreadcrumbsContext = {
      state: this.#state,
      maxVisible: Math.min(this.#maxItems, this.#fit.maxVisible),
      menu: this.#menu,
      loading: this.#records.loading,
      hasMoreChildren: this.#records.hasMoreChildren,
      t: (phrase) => this.t(phrase),
      hasChildren: (crumb) =>
        !crumb.table && this.#allowed(this.#siteMap?.map.childrenOf(crumb) ?? []).length > 0,
      showMoreChildren: () => this.#records.showMoreChildren(),
      navigate: (crumb, via, click) => this.#navigate(crumb, via, click),
    };
    return html`
      <nav aria-label=${label} ?hidden=${!trail.length && !children.length}>
        <div class="bar" part="bar">
          ${this.showBack ? renderBack(context) : nothing}${renderTrail(context)}
        </div>
        ${children.length ? renderChildren(context) : nothing}
      </nav>
      ${
        this.#records.loading && !trail.length
          ? html`<div class="loading"><span class="spinner"></span>${this.t(m.LoadingMessage())}</div>`
          : nothing
      }
      ${errors.map((error) => error && this.#renderError(error))} ${this.#announcer.render()}
    `;
  }

  #renderError({ code, phrase }: PolyError): TemplateResult {
    const retry = { label: this.t(m.Retry()), run: () => void this.refresh() };
    return renderNotice({
      kind: this.#state.trail.length ? 'warning' : 'error',
      text: this.t(phrase),
      actions: this.#records.active && RETRYABLE_CODES.includes(code) ? [retry] : [],
    });
  }
}
