import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { SettingsValidator } from '../../src/settings-validator.js';
import { toPolyError, type ErrorCode, type PolyError } from '../../src/errors.js';
import { openRecord } from '../../src/host/navigation.js';
import * as m from '../../src/i18n/generated/messages.js';
import { readCount, readText } from '../../src/settings.js';
import { Announcer } from '../../src/ui/announcer.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { hasModifier } from '../../src/ui/dom.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { popupStyles } from '../../src/ui/popup-controller.js';
import { uniqueErrors, ErrorReporter } from '../../src/ui/error-reporter.js';
import { RolesController } from '../../src/ui/roles-controller.js';
import { breadcrumbsStyles } from './view/styles.js';
import {
  NOWHERE,
  toBreadcrumb,
  type Breadcrumb,
  type BreadcrumbItem,
  type Crumb,
  type NavigateDetail,
  type Position,
} from './model/crumb.js';
import { FitController } from './view/fit-controller.js';
import { FocusKeeper } from './view/focus-controller.js';
import { readId, readItems } from './model/items.js';
import { staysOnPage } from './model/href.js';
import { OverflowMenu } from './view/menu-controller.js';
import { RecordController } from './controllers/record-controller.js';
import { SiteMap } from './model/site-map.js';
import { renderBack, renderChildren, renderTrail, type TrailView } from './view/trail.js';
import { Visits } from './model/history.js';

const MODES = ['hierarchy', 'history'] as const;
/** One mistake repeated over a long list must not fill the page. */
const MOST_PROBLEMS = 3;
const MAY_PASS: readonly ErrorCode[] = [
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

  @state() private openFailure?: PolyError;

  readonly #visits = new Visits();
  readonly #roles = new RolesController(this);
  readonly #records = new RecordController(this);
  readonly #menu = new OverflowMenu(this);
  readonly #fit = new FitController(this);
  readonly #reporter = new ErrorReporter(this);
  readonly #announcer = new Announcer(this);
  #current?: string;
  #currentIsUsers = false;
  #siteMap?: { map: SiteMap; history: boolean; home?: string };
  #shown: Position = NOWHERE;
  #problems: readonly PolyError[] = [];
  #limit = Infinity;

  constructor() {
    super();
    new FocusKeeper(this);
  }

  /** The id of the item where the user is. Defaults to the top item, or to the last of a plain list. It follows the user. */
  @property({ reflect: true })
  set current(value: string | number | null | undefined) {
    this.#current = readId(value);
    this.#currentIsUsers = false;
    // Here, not in the update, so that a router's redirects within one tick are all recorded.
    if (this.#current !== undefined) this.#visits.add(this.#current);
  }

  get current(): string | undefined {
    return this.#current;
  }

  /** The crumbs that the user may see, folded ones included, as of the last update. */
  get trail(): Breadcrumb[] {
    return this.#shown.trail.map(toBreadcrumb);
  }

  /** Reads the record's ancestors again. */
  refresh(): Promise<void> {
    return this.#records.reload();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const checks = new SettingsValidator();
    const history = checks.keyword('mode', this.mode, MODES) === 'history';
    this.#limit = checks.run(() => readCount('max-items', this.maxItems)) || Infinity;
    if (changed.has('items')) this.#siteMap = undefined;
    if (changed.has('recordId')) this.openFailure = undefined;
    this.#records.sync();

    const position = this.#records.active
      ? this.#records.locate(history)
      : this.#locateInItems(history, changed.has('items'));
    const children = this.showChildren ? this.#allowed(position.children) : [];
    this.#shown = { ...position, trail: this.#allowed(position.trail), children };
    this.#problems = uniqueErrors([...position.problems, ...checks.errors, this.openFailure]).slice(
      -MOST_PROBLEMS,
    );
  }

  protected override updated(): void {
    this.#reporter.report(this.#problems);
  }

  #locateInItems(history: boolean, itemsAreNew: boolean): Position {
    const home = this.showChildren ? this.t(m.BreadcrumbsHome()) : undefined;
    if (this.#siteMap?.history !== history || this.#siteMap.home !== home)
      this.#siteMap = { history, home, map: new SiteMap(readItems(this.items), { history, home }) };
    const { map } = this.#siteMap;
    // A page that only ever sets `items` must not be tripped by a choice made among the old ones.
    if (itemsAreNew && this.#currentIsUsers && (map.isPlainList || !map.has(this.current)))
      this.current = undefined;
    if (history && this.current === undefined && map.start) this.#visits.add(map.start.id);
    return map.locate(this.current, this.#visits.ids);
  }

  #allowed(crumbs: readonly Crumb[]): Crumb[] {
    return crumbs.filter(({ roles }) => this.#roles.allows(roles));
  }

  /** Without a click on a link to do it, the address is opened from here. */
  #go(crumb: Crumb, via: NavigateDetail['via'], click?: MouseEvent): void {
    const { id, href, table, target = '_self' } = crumb;
    // A new tab, window or download is the browser's business, and the user stays here.
    if (href && click && hasModifier(click)) return;
    this.#menu.close();
    this.openFailure = undefined;
    if (!this.emit<NavigateDetail>('poly-navigate', { ...toBreadcrumb(crumb), via }, true))
      return click?.preventDefault();
    if (table) {
      click?.preventDefault();
      const opening = openRecord(this.polyHost, this.environment.orgUrl, { table, id }, 'inline');
      return void opening.catch((thrown: unknown) => (this.openFailure = toPolyError(thrown)));
    }
    if (href && !click) window.open(href, target, 'noopener');
    if (href && !(target === '_self' && staysOnPage(href, this.baseURI, location.href))) return;
    this.current = id;
    this.#currentIsUsers = true;
    // Elsewhere focus moves to the new crumb, which says as much.
    if (via === 'back') this.#announcer.announce(crumb.title);
  }

  protected override render(): TemplateResult {
    const { trail, children } = this.#shown;
    const label = readText(this.label) ?? this.t(m.BreadcrumbsLabel());
    const problems = [...this.#problems, this.#roles.error, this.localizer.error];
    const view: TrailView = {
      shown: this.#shown,
      most: Math.min(this.#limit, this.#fit.most),
      menu: this.#menu,
      records: this.#records,
      t: (phrase) => this.t(phrase),
      hasChildren: (crumb) =>
        !crumb.table && this.#allowed(this.#siteMap?.map.childrenOf(crumb) ?? []).length > 0,
      go: (crumb, via, click) => this.#go(crumb, via, click),
    };
    return html`
      <nav aria-label=${label} ?hidden=${!trail.length && !children.length}>
        <div class="bar" part="bar">${this.showBack ? renderBack(view) : nothing}${renderTrail(view)}</div>
        ${children.length ? renderChildren(view) : nothing}
      </nav>
      ${
        this.#records.loading && !trail.length
          ? html`<div class="loading"><span class="spinner"></span>${this.t(m.LoadingMessage())}</div>`
          : nothing
      }
      ${problems.map((problem) => problem && this.#renderProblem(problem))} ${this.#announcer.render()}
    `;
  }

  #renderProblem({ code, phrase }: PolyError): TemplateResult {
    const retry = { label: this.t(m.Retry()), run: () => void this.refresh() };
    return renderNotice({
      kind: this.#shown.trail.length ? 'warning' : 'error',
      text: this.t(phrase),
      actions: this.#records.active && MAY_PASS.includes(code) ? [retry] : [],
    });
  }
}
