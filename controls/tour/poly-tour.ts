import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import * as m from '../../src/i18n/generated/messages.js';
import { Announcer } from '../../src/ui/announcer.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { ErrorReporter } from '../../src/ui/error-reporter.js';
import { TourController } from './controllers/tour-controller.js';
import { preferredSide } from './model/placement.js';
import type { Direction, Stop } from './model/stop.js';
import type { TourItem, TourRow } from './model/types.js';
import { renderTourCaption, stopPosition } from './view/caption.js';
import { handleTourKey } from './view/keyboard.js';
import { OverlayController } from './view/overlay-controller.js';
import { tourStyles } from './view/styles.js';
import { locateTarget, validateTarget } from './view/targets.js';

/** The page would take these for a click outside the menu or panel that the tour is pointing into. */
const STOPPED_EVENTS = ['pointerdown', 'mousedown', 'touchstart', 'click'];

function hasNewSettings(changed: PropertyValues): boolean {
  return ['items', 'wait', 'origin'].some((name) => changed.has(name));
}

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
 * @csspart notice - An error, shown where the element stands.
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

  readonly #tour: TourController = new TourController(this, {
    validateTarget,
    hasTarget: (target, origin) => !!locateTarget(target, origin),
    present: (stop, previous) => this.#present(stop, previous),
    close: () => {
      this.#overlay.close();
      this.#announcer.announce('');
    },
  });

  readonly #overlay: OverlayController = new OverlayController(this, {
    dialog: () => this.#dialog,
    subject: () => {
      const { target, placement = 'auto' } = this.#stop ?? {};
      return { target, origin: this.#tour.settings.origin, side: preferredSide(placement, this.#rtl) };
    },
    onPoll: () => this.#updateButtons(),
    onHidden: () => this.dismiss(),
  });

  constructor() {
    super();
    for (const type of STOPPED_EVENTS)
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
    return this.#tour.navigator.current;
  }

  get #dialog(): HTMLDialogElement | null {
    return this.shadowRoot?.querySelector('dialog') ?? null;
  }

  /**
   * Goes to `step`, an id or a number. Without one, a closed tour opens at `start-step` and a running one goes on.
   * Resolves to whether a stop was shown.
   */
  start(step?: string | number | null): Promise<boolean> {
    // Applies settings that were changed a moment ago.
    if (this.isConnected) this.performUpdate();
    // `start` may be an event's listener, and is then handed the event.
    const isStep = typeof step === 'string' || typeof step === 'number';
    return this.#trackMove(isStep ? this.#tour.goTo('step', step) : this.#tour.start(this.startStep));
  }

  /** Does what Next or Done does. Resolves to whether another stop was shown. */
  next(): Promise<boolean> {
    return this.#trackMove(this.#tour.move(1));
  }

  /** Does what Back does. Resolves to whether another stop was shown. */
  back(): Promise<boolean> {
    return this.#trackMove(this.#tour.move(-1));
  }

  /** Ends the tour early, or aborts a start that is still waiting for its target. */
  dismiss(): void {
    this.#tour.dismiss('page');
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (hasNewSettings(changed)) this.#tour.configure(this);
  }

  protected override updated(changed: PropertyValues): void {
    this.#reporter.report([this.#tour.settings.error]);
    this.#rtl = this.open && this.localizer.rtl;

    if (hasNewSettings(changed)) this.#afterUpdate(() => this.#tour.syncWithSettings());
    if (this.open && changed.has('startStep'))
      this.#afterUpdate(async () => {
        if (this.open) await this.#tour.goTo('start-step', this.startStep);
      });
    // Back was disabled while it had the focus.
    if (changed.has('first') && this.first && !this.shadowRoot?.querySelector(':enabled:focus'))
      this.#focus();
  }

  protected override render(): TemplateResult {
    const stop = this.#stop;
    const { settings, error } = this.#tour;
    const errors = [settings.error ?? error, this.localizer.error].filter((each) => !!each);
    return html`<dialog
        aria-modal="true"
        aria-label=${stop?.title ? nothing : this.t(m.TourLabel())}
        aria-labelledby=${stop?.title ? 'title' : nothing}
        aria-describedby=${stop ? 'position text' : nothing}
        @keydown=${this.#onKey}
        @mousedown=${this.#onMouseDown}
        @wheel=${this.#overlay.onWheel}
        @close=${this.#onClose}
      >
        ${stop ? this.#renderCaption(stop) : nothing}${this.#announcer.render()}
      </dialog>
      ${errors.map(({ phrase }) => renderNotice({ kind: 'error', text: this.t(phrase) }))}`;
  }

  /** Moving to a stop renders at once, which cannot be done inside an update. */
  #afterUpdate(work: () => Promise<void>): void {
    void this.track(Promise.resolve().then(work));
  }

  /** Resolves with the move's result, once the caption is in its place. */
  #trackMove(move: Promise<boolean>): Promise<boolean> {
    return this.track(move.finally(() => this.#overlay.positioned));
  }

  #renderCaption(stop: Stop): TemplateResult {
    const { stops, moving } = this.#tour.navigator;
    return renderTourCaption({
      stop,
      total: Math.max(stops.length, stop.index + 1),
      first: this.first,
      last: this.last,
      moving,
      t: (phrase) => this.t(phrase),
      back: () => void this.back(),
      next: () => void this.next(),
      skip: () => this.#tour.dismiss('skip'),
    });
  }

  #updateButtons(): void {
    const { navigator } = this.#tour;
    // Labels must not change under the user's pointer while a target is waited for.
    if (navigator.moving) return;
    this.first = !navigator.canGo(-1);
    this.last = !navigator.canGo(1);
  }

  #present(stop: Stop, previous: Stop | undefined): boolean {
    // The first stop is read out as the dialog opens.
    const position = this.t(stopPosition(stop, this.#tour.navigator.stops.length));
    if (previous) this.#announcer.announce([position, stop.title, stop.text].filter(Boolean).join('\n'));
    this.#updateButtons();
    this.requestUpdate();
    this.performUpdate();
    const pressed = this.shadowRoot?.querySelector<HTMLElement>('button:enabled:focus');
    if (!this.#overlay.present()) return false;
    this.#dialog?.querySelector('.body')?.scrollTo(0, 0);
    this.#focus(pressed);
    return true;
  }

  #focus(button?: HTMLElement | null): void {
    (button ?? this.#dialog?.querySelector<HTMLElement>('.primary'))?.focus({ preventScroll: true });
  }

  #onKey(event: KeyboardEvent): void {
    const go = (direction: Direction): void => {
      if (direction < 0) void this.back();
      // An arrow never ends the tour.
      else if (!this.last) void this.next();
    };
    handleTourKey(event, { rtl: this.#rtl, go, dismiss: () => this.#tour.dismiss('escape') });
  }

  /** A press on the dimmed page does nothing, so that a stray click does not end the tour or take focus from its buttons. */
  #onMouseDown(event: MouseEvent): void {
    if (event.target === event.currentTarget) event.preventDefault();
  }

  /** The browser closes a dialog by itself on a phone's back gesture. */
  #onClose(): void {
    if (this.open && !this.#dialog?.open) this.#tour.dismiss('escape');
  }
}
