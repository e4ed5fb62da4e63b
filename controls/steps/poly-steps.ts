import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { keyed } from 'lit/directives/keyed.js';
import * as m from '../../src/i18n/generated/messages.js';
import { normalizeId } from '../../src/ids.js';
import { readText, type Setting } from '../../src/settings.js';
import { Announcer } from '../../src/ui/announcer.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { appearanceStyles } from './view/appearances.styles.js';
import { Attention } from './view/focus-controller.js';
import { Binding } from './controllers/bound-record-controller.js';
import { submitsOnEnter } from './controllers/fields.js';
import { LineupReader, type Lineup, type StepsAppearance, type StepsOrientation } from './controllers/step-settings-controller.js';
import { emsNeeded, ListLayout } from './view/list-layout-controller.js';
import { PolyStep } from './poly-step.js';
import type { Obstacle } from './controllers/progress.js';
import type { Route } from './model/step-sequence.js';
import { renderStepList, type Entry } from './view/list.js';
import type { StepCheck, StepItem } from './model/types.js';
import { stepsStyles } from './view/styles.js';
import { Walker } from './controllers/step-navigator.js';
import { moveNotice, renderButtons, renderCaption, renderPanel, standingNotices } from './view/wizard.js';

/**
 * Shows where the user is in a sequence: an indicator from `items`, a wizard from `<poly-step>` children,
 * or a Dataverse record's choice column or business process flow.
 *
 * @element poly-steps
 * @slot - The `<poly-step>` elements.
 * @fires poly-step-change - Before a move, with `{ id, index, previousId }`. Cancel it to stay. `current` already has the new id.
 * @fires change - After a move, once a bound record has accepted it. The fields' own `change` events bubble too, so test `event.target`.
 * @fires poly-finish - Finish was pressed and every step is valid. `detail.waitUntil(promise)` keeps the wizard busy, and shows the message of a rejection.
 * @fires poly-error - A setting is wrong, or reading, checking, moving or finishing failed. An invalid field is no error.
 * @csspart list - The list of steps.
 * @csspart step - A step; also `upcoming`, `current`, `complete`, `error`, `disabled` and `optional`.
 * @csspart marker - A step's number or icon.
 * @csspart title - A step's title.
 * @csspart note - A line under a step's title.
 * @csspart caption - The words over the compact bar.
 * @csspart panel - The current step's heading and content.
 * @csspart heading - The panel's heading.
 * @csspart buttons - The row that holds `back`, and `next` or `finish`.
 * @csspart notice - A message. Its button is `notice-action`.
 * @cssprop --poly-steps-banner-fill - The banner's background.
 * @cssprop --poly-steps-banner-color - The banner's text colour.
 */
export class PolySteps extends PolyElement {
  static override styles = [baseStyles, noticeStyles, stepsStyles, appearanceStyles];

  /** The steps of an indicator, or what to add to those of a record. A list, or JSON. Children take their place. */
  @property() items?: string | readonly (StepItem | string)[];

  /** Lets no one past a step that is not valid. */
  @property({ type: Boolean }) linear = false;

  /** Shows the steps without letting the user move. */
  @property({ type: Boolean }) readonly = false;

  /**
   * `circles` (default), `chevrons`, `banner` or `progress`. A narrow row turns into `progress` by itself; a
   * long one scrolls to the current step.
   */
  @property() appearance?: StepsAppearance;

  /** `horizontal` (default) or `vertical`. */
  @property() orientation?: StepsOrientation;

  /** Names the list of steps for a screen reader. */
  @property() label?: string;

  /** The level of the panel's heading. Defaults to 2. */
  @property({ attribute: 'heading-level' }) headingLevel?: number | string;

  /** Replaces "Back". */
  @property({ attribute: 'back-label' }) backLabel?: string;

  /** Replaces "Next". */
  @property({ attribute: 'next-label' }) nextLabel?: string;

  /** Replaces "Finish". */
  @property({ attribute: 'finish-label' }) finishLabel?: string;

  /** The user's role names or ids, in place of the host's security roles. */
  @property({ attribute: 'user-roles' }) userRoles?: string | readonly string[];

  /** The bound record's table. Defaults to the form's. */
  @property() table?: string;

  /** The bound record. If absent, but not if blank, the form's. */
  @property({ attribute: 'record-id' }) recordId?: string;

  /** Binds to this choice column: its options are the steps, and its value is the current one. */
  @property({ attribute: 'choice-column' }) choiceColumn?: string;

  /** Binds to the record's business process flow: the one in use if empty, else by name, unique name or id. */
  @property() process?: string | boolean;

  /** The page's own check, run for each step once its fields are valid. */
  @property({ attribute: false }) validate?: StepCheck;

  readonly #binding: Binding = new Binding(this, () => this.#walker.reset());
  readonly #walker: Walker = new Walker(this, this.#binding);
  readonly #reader: LineupReader = new LineupReader(this);
  readonly #layout = new ListLayout(this);
  readonly #announcer = new Announcer(this);
  readonly #attention: Attention = new Attention(this, this.#announcer);

  constructor() {
    super();
    // Captured, because a field's own listener may stop the event.
    for (const type of ['input', 'change', 'poly-selection'])
      this.addEventListener(type, (event) => this.#onEdit(event), true);
    this.addEventListener('keydown', (event) => this.#onKeydown(event));
  }

  /**
   * The id of the step that shows; the first by default. The property follows the user.
   * Setting it runs no checks, fires no event and writes to no record.
   */
  @property()
  get current(): string | undefined {
    const { proposed, wanted } = this.#walker;
    const { all, position } = this.route;
    return proposed ?? (all.length ? all[position]?.id : wanted);
  }

  set current(id: Setting<string | number>) {
    this.#walker.place(normalizeId(id ?? '') || undefined);
    // Even if the same step shows: an unknown id is reported, and a mended one clears the message.
    this.requestUpdate();
  }

  /** @internal */
  get route(): Route {
    return this.#lineup.route;
  }

  /** @internal */
  get panels(): PolyStep[] {
    return [...this.children].filter((child) => child instanceof PolyStep);
  }

  get #lineup(): Lineup {
    const { active, standing = { steps: [] } } = this.#binding;
    return this.#reader.read(this.#walker.wanted, active ? standing : undefined);
  }

  /** Does what a click on that step does. Resolves to whether it is then current. */
  goTo(id: string | number): Promise<boolean> {
    return this.track(this.#walker.go(this.route.find(normalizeId(id))));
  }

  /** Does what the Next button does. Resolves to whether it moved. */
  next(): Promise<boolean> {
    return this.track(this.#walker.go(this.route.next));
  }

  /** Does what the Back button does. Resolves to whether it moved. */
  back(): Promise<boolean> {
    return this.track(this.#walker.go(this.route.previous));
  }

  /** Does what the Finish button does. Resolves to whether every step was valid and the page's work succeeded. */
  finish(): Promise<boolean> {
    return this.track(this.#walker.finish());
  }

  /** Returns to the first step and forgets which were passed. Fields and a bound record stay as they are. */
  reset(): void {
    this.#walker.reset();
    this.current = undefined;
  }

  /** Reads a bound record again. */
  refresh(): Promise<void> {
    return this.#binding.refresh();
  }

  /** @internal */
  arrived(obstacle?: Obstacle): void {
    this.#attention.arrived(obstacle);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#walker.pending.stopChecking();
  }

  #onEdit(event: Event): void {
    const path = event.composedPath();
    const step = this.route.all.find(({ panel }) => panel && path.includes(panel));
    if (!step) return;
    // A native `change` only repeats its `input`, and a lookup also reports a selection that it merely loaded.
    const edited = event.type === 'input' || (event.type === 'change' && !event.isTrusted);
    if (edited) this.#walker.edited(step);
    // Again once the field's own listeners have run, which may set its validity.
    void this.track(new Promise((resolve) => setTimeout(resolve)).then(() => this.requestUpdate()));
  }

  /** Enter in a field goes on to the next step, instead of submitting a form whose other steps are unchecked. */
  #onKeydown(event: KeyboardEvent): void {
    const composing = event.isComposing || event.keyCode === 229;
    if (event.key !== 'Enter' || composing || event.defaultPrevented || !submitsOnEnter(event.target)) return;
    event.preventDefault();
    if (!event.repeat) void (this.route.next ? this.next() : this.finish());
  }

  #entries(route: Route): Entry[] {
    const walker = this.#walker;
    const { standing } = this.#binding;
    return route.visible.map((step) => {
      const current = step === route.current;
      const state = walker.progress.stateOf(step, route);
      const done = state === 'upcoming' && (standing?.finished || (walker.finished && current));
      return { step, current, state: done ? 'complete' : state, reachable: walker.canReach(step, route) };
    });
  }

  protected override render(): TemplateResult {
    const lineup = this.#lineup;
    const { route } = lineup;
    const { panels } = this;
    const walker = this.#walker;
    const { standing, loading } = this.#binding;
    const wizard = panels.length > 0;
    for (const panel of panels) panel.toggleAttribute('active', panel === route.current?.panel);

    const narrow = this.#layout.lacks(emsNeeded(lineup, wizard));
    const appearance = narrow ? 'progress' : lineup.appearance;
    const orientation = narrow ? 'horizontal' : lineup.orientation;
    const compact = appearance === 'progress' && orientation === 'horizontal';
    const stages = !!standing?.oneAtATime;
    const hasButtons = (wizard || stages) && route.visible.length && !walker.locked;
    const refusal = moveNotice(this, route, walker);
    const { busy } = walker.pending;

    const list = renderStepList({
      label: readText(this.label) ?? standing?.label ?? this.t(m.StepsLabel()),
      entries: this.#entries(route),
      scrolls: this.#layout.scrolls,
      compact,
      locale: this.localizer.locale,
      t: (phrase) => this.t(phrase),
      choose: ({ id }) => void this.goTo(id),
      keydown: this.#layout.keydown,
    });
    const waiting = loading ? m.LoadingMessage() : busy && !hasButtons && m.StepsWorking();
    return html`<div class="frame ${classMap({ [appearance]: true, [orientation]: true, wizard, busy })}">
        <div class="track">
          ${compact ? renderCaption(this, route, !wizard) : nothing} ${route.visible.length ? list : nothing}
        </div>
        <div class="body">
          ${wizard ? renderPanel(this, route) : nothing}
          ${refusal ? keyed(this.#attention.turn, html`<div id="refusal" tabindex="-1">${renderNotice(refusal)}</div>`) : nothing}
          ${standingNotices(this, lineup, this.#binding).map(renderNotice)}
          ${waiting ? html`<div class="notice"><span class="spinner"></span>${this.t(waiting)}</div>` : nothing}
          ${hasButtons ? renderButtons(this, route, walker, stages) : nothing}
        </div>
      </div>
      ${this.#announcer.render()}`;
  }

  protected override willUpdate(): void {
    this.#attention.working(this.#walker.pending.busy);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'poly-steps': PolySteps;
  }
}
