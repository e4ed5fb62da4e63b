import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import * as m from '../../src/i18n/generated/messages.js';
import type { Phrase } from '../../src/i18n/phrase.js';
import { normalizeId } from '../../src/ids.js';
import { readText, type Setting } from '../../src/settings.js';
import { Announcer } from '../../src/ui/announcer.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import type { PolyFinishDetail, PolyStepChangeDetail } from '../../src/ui/events.js';
import { noticeStyles } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { BoundRecordController } from './controllers/bound-record-controller.js';
import { StepSettingsController } from './controllers/step-settings-controller.js';
import type { StepsAppearance, StepsOrientation, StepsSettings } from './model/settings.js';
import { StepNavigator, type NavigatorHost } from './model/step-navigator.js';
import type { StepSequence } from './model/step-sequence.js';
import type { StepCheck, StepItem } from './model/types.js';
import { PolyStep } from './poly-step.js';
import { appearanceStyles } from './view/appearances.styles.js';
import { panelElement } from './view/fields.js';
import { FocusController } from './view/focus-controller.js';
import { isImplicitSubmit } from './view/keyboard.js';
import { ListLayoutController } from './view/list-layout-controller.js';
import { renderStepList } from './view/list.js';
import { renderStepNotices } from './view/notices.js';
import { stepsStyles } from './view/styles.js';
import { renderStepCaption, renderStepPanel, renderWizardButtons } from './view/wizard.js';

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

  readonly #record: BoundRecordController = new BoundRecordController(this, () => this.#navigator.reset());
  readonly #navigator: StepNavigator = new StepNavigator(this.#navigatorHost(), this.#record);
  readonly #settingsController: StepSettingsController = new StepSettingsController(this);
  readonly #layout = new ListLayoutController(this);
  readonly #announcer = new Announcer(this);
  readonly #focus: FocusController = new FocusController(this, this.#announcer, () => this.#sequence);

  constructor() {
    super();
    // Captured, because a field's own listener may stop the event.
    for (const type of ['input', 'change', 'poly-selection'])
      this.addEventListener(type, (event) => this.#onEdit(event), true);
    this.addEventListener('keydown', (event) => this.#onKeydown(event));
  }

  /**
   * The id of the step that shows; the first by default. The property changes as the user moves.
   * Setting it runs no checks, fires no event and writes to no record.
   */
  @property()
  get current(): string | undefined {
    const { proposedId, selectedId } = this.#navigator;
    if (proposedId !== undefined) return proposedId;
    const { all, position } = this.#sequence;
    return all.length ? all[position]?.id : selectedId;
  }

  set current(id: Setting<string | number>) {
    this.#navigator.select(normalizeId(id ?? '') || undefined);
    // Even if the same step shows: an unknown id is reported, and a corrected one clears the message.
    this.requestUpdate();
  }

  /**
   * The step that shows, with its number among the visible steps.
   * @internal
   */
  get currentStep(): { id: string; title: string; number: number } | undefined {
    const sequence = this.#sequence;
    const { current } = sequence;
    return current && { id: current.id, title: current.title, number: sequence.positionOf(current).number };
  }

  /** @internal */
  get panels(): PolyStep[] {
    return [...this.children].filter((child) => child instanceof PolyStep);
  }

  get #settings(): StepsSettings {
    const { active, value = { steps: [] } } = this.#record;
    return this.#settingsController.read(this.#navigator.selectedId, active ? value : undefined);
  }

  get #sequence(): StepSequence {
    return this.#settings.sequence;
  }

  /** Does what a click on that step does. Resolves to whether it is then current. */
  goTo(id: string | number): Promise<boolean> {
    return this.track(this.#navigator.goTo(this.#sequence.find(normalizeId(id))));
  }

  /** Does what the Next button does. Resolves to whether it moved. */
  next(): Promise<boolean> {
    return this.track(this.#navigator.goTo(this.#sequence.next));
  }

  /** Does what the Back button does. Resolves to whether it moved. */
  back(): Promise<boolean> {
    return this.track(this.#navigator.goTo(this.#sequence.previous));
  }

  /** Does what the Finish button does. Resolves to whether every step was valid and the page's work succeeded. */
  finish(): Promise<boolean> {
    return this.track(this.#navigator.finish());
  }

  /** Returns to the first step and forgets which were passed. Fields and a bound record stay as they are. */
  reset(): void {
    this.#navigator.reset();
    this.current = undefined;
  }

  /** Reads a bound record again. */
  refresh(): Promise<void> {
    return this.#record.refresh();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#navigator.abortValidation();
  }

  #navigatorHost(): NavigatorHost {
    return {
      settings: () => ({ linear: this.linear, readonly: this.readonly, validate: this.validate }),
      sequence: () => this.#sequence,
      onBeforeChange: (detail) => this.emit<PolyStepChangeDetail>('poly-step-change', detail, true),
      onChange: () => this.dispatchEvent(new Event('change', { bubbles: true, composed: true })),
      onFinish: (waitUntil) => this.emit<PolyFinishDetail>('poly-finish', { waitUntil }),
      onMoveEnd: (error) => this.#focus.onMoveEnd(error),
      onError: (error) => this.report(error),
      requestUpdate: () => this.requestUpdate(),
    };
  }

  #onEdit(event: Event): void {
    const path = new Set<unknown>(event.composedPath());
    const step = this.#sequence.all.find((each) => path.has(panelElement(each)));
    if (!step) return;
    // A native `change` only repeats its `input`, and a lookup also reports a selection that it merely loaded.
    const edited = event.type === 'input' || (event.type === 'change' && !event.isTrusted);
    if (edited) this.#navigator.markEdited(step);
    // Update again once the field's own listeners have run, which may set its validity.
    void this.track(new Promise((resolve) => setTimeout(resolve)).then(() => this.requestUpdate()));
  }

  /** Enter in a field goes on to the next step, instead of submitting a form whose other steps are unchecked. */
  #onKeydown(event: KeyboardEvent): void {
    if (!isImplicitSubmit(event)) return;
    event.preventDefault();
    if (event.repeat) return;
    if (this.#sequence.next) void this.next();
    else void this.finish();
  }

  #renderNotices({ sequence, errors }: StepsSettings, hasButtons: boolean): unknown {
    const record = this.#record;
    let busyText: Phrase | undefined;
    if (record.loading) busyText = m.LoadingMessage();
    // Where there are buttons, the spinner is on one of them.
    else if (this.#navigator.busy && !hasButtons) busyText = m.StepsWorking();
    return renderStepNotices({
      moveError: this.#navigator.errorMessage(sequence),
      moveCount: this.#focus.moveCount,
      settingError: errors[0],
      loadError: record.error,
      languagePackError: this.localizer.error,
      info: record.value?.notice,
      busyText,
      t: (phrase) => this.t(phrase),
      retry: () => void this.refresh(),
    });
  }

  protected override render(): TemplateResult {
    const settings = this.#settings;
    const { sequence } = settings;
    const { panels } = this;
    const { busy, readOnly } = this.#navigator;
    const bound = this.#record.value;
    const wizard = panels.length > 0;
    for (const panel of panels) panel.toggleAttribute('active', panel === panelElement(sequence.current));

    const narrow = this.#layout.isTooNarrow(settings, wizard);
    const appearance = narrow ? 'progress' : settings.appearance;
    const orientation = narrow ? 'horizontal' : settings.orientation;
    const compact = appearance === 'progress' && orientation === 'horizontal';
    const isProcess = !!bound?.oneAtATime;
    const hasSteps = sequence.visible.length > 0;
    const hasButtons = (wizard || isProcess) && hasSteps && !readOnly;

    const list = renderStepList({
      label: readText(this.label) ?? bound?.label ?? this.t(m.StepsLabel()),
      entries: this.#navigator.entries(sequence),
      scrolls: this.#layout.scrolls,
      compact,
      locale: this.localizer.locale,
      rtl: this.localizer.rtl,
      t: (phrase) => this.t(phrase),
      select: ({ id }) => void this.goTo(id),
    });
    return html`<div class="frame ${classMap({ [appearance]: true, [orientation]: true, wizard, busy })}">
        <div class="track">
          ${compact ? renderStepCaption(this, sequence, !wizard) : nothing} ${hasSteps ? list : nothing}
        </div>
        <div class="body">
          ${wizard ? renderStepPanel(this, sequence) : nothing} ${this.#renderNotices(settings, hasButtons)}
          ${hasButtons ? renderWizardButtons(this, sequence, { busy, isProcess }) : nothing}
        </div>
      </div>
      ${this.#announcer.render()}`;
  }

  protected override willUpdate(): void {
    this.#navigator.clearCorrectedErrors();
    this.#focus.setBusy(this.#navigator.busy);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'poly-steps': PolySteps;
  }
}
