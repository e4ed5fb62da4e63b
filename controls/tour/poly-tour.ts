import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import * as m from '../../src/i18n/generated/messages.js';
import { Announcer } from '../../src/ui/announcer.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { ErrorReporter } from '../../src/ui/error-reporter.js';
import { positionOf, renderCaption } from './view/caption.js';
import { handleKey } from './view/keyboard.js';
import { sideFor } from './model/placement.js';
import { Plan } from './model/settings.js';
import { Run } from './controllers/tour-controller.js';
import { Stage } from './view/overlay-controller.js';
import type { Direction, Stop, TourItem, TourRow } from './model/stop.js';
import { tourStyles } from './view/styles.js';

const PLAN_SETTINGS = ['items', 'wait', 'origin'];
/** The page would take these for a click outside the menu or panel that the tour is pointing into. */
const KEPT_EVENTS = ['pointerdown', 'mousedown', 'touchstart', 'click'];

/**
 * Shows a first-time user around a page, one highlighted target at a time.
 *
 * @element poly-tour
 * @fires poly-before-step - Before a stop's target is looked for: the time to open its panel or dialog. `detail` is as for `poly-step-change`. Cancelable.
 * @fires poly-step-change - A stop is shown. `detail` has its `id`, its `index` from 0, its number as `step`, and `previousId`.
 * @fires poly-finish - The user went through to the end. `detail` has `id`, `index`, `step` and `waitUntil(promise)`, whose failure is shown.
 * @fires poly-dismiss - The tour ended early. `detail` has `id`, `index`, `step` and `reason`: `skip`, `escape`, or `page` (by script, or the tour was hidden, removed or emptied).
 * @fires poly-error - A setting is wrong, or no stop can be shown.
 * @csspart highlight - The frame around the target. Its shadow dims the page.
 * @csspart caption - The card beside the target.
 * @csspart position - "Step 2 of 5".
 * @csspart title - The stop's title.
 * @csspart text - The stop's text.
 * @csspart skip - The Skip button.
 * @csspart back - The Back button.
 * @csspart next - The Next button; also `done` on the last stop.
 * @csspart notice - A problem, shown where the element stands.
 * @cssprop --poly-tour-width - The caption's width.
 * @cssprop --colorBackgroundOverlay - The colour that dims the page.
 */
export class PolyTour extends PolyElement {
  static override styles = [baseStyles, noticeStyles, tourStyles];

  /**
   * The stops, as an array or as JSON. With a mistake in them the tour does not start, and a message names the
   * stop.
   */
  @property() items?: readonly (TourItem | TourRow)[] | string;

  /**
   * Where `start()` begins: a stop's id, or its number from 1. A running tour goes there when this changes. An
   * unknown one is reported, and the tour starts at 1.
   */
  @property({ attribute: 'start-step' }) startStep?: string | number;

  /** How many milliseconds a move waits for late targets. Defaults to 2000; at most 60000. */
  @property() wait?: number | string;

  /**
   * The element, or a selector for it, that rectangles are measured from, and scroll and scale with. Defaults to
   * the window.
   */
  @property() origin?: string | Element;

  @state() private first = true;
  @state() private last = true;

  readonly #announcer = new Announcer(this);
  readonly #reporter = new ErrorReporter(this);
  #rtl = false;

  readonly #run: Run = new Run(this, {
    present: (stop, previous) => this.#present(stop, previous),
    close: () => {
      this.#stage.close();
      this.#announcer.announce('');
    },
  });

  readonly #stage: Stage = new Stage({
    dialog: () => this.#dialog,
    subject: () => {
      const { target, placement = 'auto' } = this.#stop ?? {};
      return { target, origin: this.#run.plan.origin, side: sideFor(placement, this.#rtl) };
    },
    review: () => this.#review(),
    hidden: () => this.dismiss(),
  });

  constructor() {
    super();
    for (const type of KEPT_EVENTS)
      this.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }

  /** Whether a stop is showing. */
  get open(): boolean {
    return !!this.#stop;
  }

  /** The number of the stop that is showing, from 1; 0 while the tour is closed. */
  get currentStep(): number {
    return (this.#stop?.index ?? -1) + 1;
  }

  get #stop(): Stop | undefined {
    return this.#run.guide.current;
  }

  get #dialog(): HTMLDialogElement | null {
    return this.shadowRoot?.querySelector('dialog') ?? null;
  }

  /**
   * Goes to `step`, an id or a number. Without one, a closed tour opens at `start-step` and a running one goes on.
   * Resolves to whether a stop was shown.
   */
  start(step?: string | number | null): Promise<boolean> {
    // Takes in settings that were changed a moment ago.
    if (this.isConnected) this.performUpdate();
    // `start` may be an event's listener, and is then handed the event.
    const given = typeof step === 'string' || typeof step === 'number';
    return this.track(given ? this.#run.goTo('step', step) : this.#run.start(this.startStep));
  }

  /** Does what Next or Done does. Resolves to whether another stop was shown. */
  next(): Promise<boolean> {
    return this.track(this.#run.move(1));
  }

  /** Does what Back does. Resolves to whether another stop was shown. */
  back(): Promise<boolean> {
    return this.track(this.#run.move(-1));
  }

  /** Ends the tour early, or calls off a start that is still waiting for its target. */
  dismiss(): void {
    this.#run.dismiss('page');
  }

  override disconnectedCallback(): void {
    this.dismiss();
    super.disconnectedCallback();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (PLAN_SETTINGS.some((name) => changed.has(name))) this.#run.plan = new Plan(this);
  }

  protected override updated(changed: PropertyValues): void {
    this.#reporter.report([this.#run.plan.problem]);
    this.#rtl = this.open && this.localizer.rtl;

    const later = (work: () => unknown): void => void this.track(Promise.resolve().then(work));
    if (PLAN_SETTINGS.some((name) => changed.has(name))) later(() => this.#run.catchUp());
    if (this.open && changed.has('startStep'))
      later(() => this.open && this.#run.goTo('start-step', this.startStep));
    // Back has been disabled under the user's focus.
    if (changed.has('first') && this.first && !this.shadowRoot?.querySelector(':enabled:focus'))
      this.#focus();
  }

  protected override render(): TemplateResult {
    const stop = this.#stop;
    const { plan, failure } = this.#run;
    const problems = [plan.problem ?? failure, this.localizer.error].flatMap((problem) => problem ?? []);
    return html`<dialog
        aria-modal="true"
        aria-label=${stop?.title ? nothing : this.t(m.TourLabel())}
        aria-labelledby=${stop?.title ? 'title' : nothing}
        aria-describedby=${stop ? 'position text' : nothing}
        @keydown=${this.#onKey}
        @mousedown=${this.#onPress}
        @wheel=${this.#stage.onWheel}
        @close=${this.#onClose}
      >
        ${stop ? this.#renderCaption(stop) : nothing}${this.#announcer.render()}
      </dialog>
      ${problems.map(({ phrase }) => renderNotice({ kind: 'error', text: this.t(phrase) }))}`;
  }

  #renderCaption(stop: Stop): TemplateResult {
    const { stops, moving } = this.#run.guide;
    return renderCaption({
      stop,
      total: Math.max(stops.length, stop.index + 1),
      first: this.first,
      last: this.last,
      moving,
      t: (phrase) => this.t(phrase),
      back: () => void this.back(),
      next: () => void this.next(),
      skip: () => this.#run.dismiss('skip'),
    });
  }

  #review(): void {
    const { guide } = this.#run;
    // Labels hold still under the user's pointer while a target is waited for.
    if (guide.moving) return;
    this.first = !guide.canGo(-1);
    this.last = !guide.canGo(1);
  }

  #present(stop: Stop, previous: Stop | undefined): boolean {
    // The first stop is read out as the dialog opens.
    const position = this.t(positionOf(stop, this.#run.guide.stops.length));
    if (previous) this.#announcer.announce([position, stop.title, stop.text].filter(Boolean).join('\n'));
    this.#review();
    this.requestUpdate();
    this.performUpdate();
    const pressed = this.shadowRoot?.querySelector<HTMLElement>('button:enabled:focus');
    if (!this.#stage.present()) return false;
    this.#dialog?.querySelector('.body')?.scrollTo(0, 0);
    this.#focus(pressed);
    return true;
  }

  #focus(button?: HTMLElement | null): void {
    (button ?? this.#dialog?.querySelector<HTMLElement>('.primary'))?.focus({ preventScroll: true });
  }

  #onKey(event: KeyboardEvent): void {
    // An arrow never ends the tour.
    const go = (direction: Direction): void => void (direction < 0 ? this.back() : this.last || this.next());
    handleKey(event, { rtl: this.#rtl, go, leave: () => this.#run.dismiss('escape') });
  }

  /** A press on the dimmed page does nothing, so that a slip does not end the tour or take focus from its buttons. */
  #onPress(event: MouseEvent): void {
    if (event.target === event.currentTarget) event.preventDefault();
  }

  /** The browser closes a dialog by itself on a phone's back gesture. */
  #onClose(): void {
    if (this.open && !this.#dialog?.open) this.#run.dismiss('escape');
  }
}
