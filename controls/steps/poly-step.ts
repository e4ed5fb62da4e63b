import { css, html, LitElement, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { normalizeId } from '../../src/ids.js';
import { readText } from '../../src/settings.js';
import type { Step } from './model/step.js';
import type { StepCheck } from './model/types.js';
import { DomPanel } from './view/fields.js';

function errorText(error: string | boolean | undefined): string | undefined {
  if (typeof error === 'string') return error.trim();
  return error ? '' : undefined;
}

/**
 * One step of a `<poly-steps>` wizard, and its panel. It stays in the page while another step shows,
 * so its fields keep their values. The one that shows has the attribute `active`.
 *
 * @element poly-step
 * @attribute {string} id - Names the step in `current`, `goTo()` and events.
 * @attribute {boolean} hidden - Takes the step out of the wizard, so that it is not checked.
 * @slot - The step's fields.
 */
export class PolyStep extends LitElement {
  static override styles = css`
    :host {
      display: block;
    }
    :host(:not([active])) {
      display: none !important;
    }
  `;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id', 'hidden'];
  }

  /** The step's title. */
  @property() label?: string;

  /** A second line under the title. */
  @property() description?: string;

  /**
   * Shows the step as complete, whatever the user does. Without it, a step gets its tick once it is passed and
   * valid.
   */
  @property({ type: Boolean }) completed = false;

  /** The step may be left blank. */
  @property({ type: Boolean }) optional = false;

  /** The step shows but cannot be entered. It is stepped over, and is not checked. */
  @property({ type: Boolean }) disabled = false;

  /** Marks the step as being in error. Text is shown as the reason. */
  @property() error?: string | boolean;

  /** Role names or ids, of which the user needs one to see the step. */
  @property() roles?: string | readonly string[];

  /**
   * The step's accent, as any CSS colour. Together with `fill`, also its text. Other text turns black or white
   * to suit.
   */
  @property() color?: string;

  /** The fill while the step is upcoming. */
  @property() fill?: string;

  /** The fill while the step is current. */
  @property({ attribute: 'current-fill' }) currentFill?: string;

  /** The text colour once the step is complete. */
  @property({ attribute: 'completed-color' }) completedColor?: string;

  /** The fill once the step is complete. */
  @property({ attribute: 'completed-fill' }) completedFill?: string;

  /** The page's own check, run once the fields are valid. `false` or a message keeps the user here. */
  @property({ attribute: false }) validate?: StepCheck;

  private wizard?: Element | null;

  /** @internal */
  toStep(index: number): Step {
    return {
      id: normalizeId(this.id) || String(index + 1),
      title: readText(this.label) ?? '',
      description: readText(this.description),
      completed: this.completed || undefined,
      optional: this.optional,
      disabled: this.disabled,
      hidden: !!this.hidden,
      error: errorText(this.error),
      roles: this.roles,
      color: readText(this.color),
      fill: readText(this.fill),
      currentFill: readText(this.currentFill),
      completedColor: readText(this.completedColor),
      completedFill: readText(this.completedFill),
      panel: new DomPanel(this),
    };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.wizard = this.parentElement;
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.requestUpdate();
    this.wizard = undefined;
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    this.requestUpdate();
  }

  /** The wizard renders the step. It is told of a change at once, so that its `whenSettled()` covers it. */
  override requestUpdate(...change: Parameters<LitElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (this.wizard instanceof LitElement) this.wizard.requestUpdate();
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'poly-step': PolyStep;
  }
}
