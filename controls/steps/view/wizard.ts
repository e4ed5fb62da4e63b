// What surrounds the list: the caption, the panel and the buttons.
import { html, nothing, type TemplateResult } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { readText } from '../../../src/settings.js';
import { ignoreHeldEnter } from '../../../src/ui/dom.js';
import type { StepSequence } from '../model/step-sequence.js';

/** The element's own settings and commands. */
export interface WizardHost {
  readonly headingLevel?: number | string;
  readonly backLabel?: string;
  readonly nextLabel?: string;
  readonly finishLabel?: string;
  t(phrase: Phrase): string;
  back(): Promise<boolean>;
  next(): Promise<boolean>;
  finish(): Promise<boolean>;
}

/** Says in words what the compact bar shows. A screen reader has the list itself. */
export function renderStepCaption(element: WizardHost, sequence: StepSequence, withTitle: boolean): unknown {
  const { current } = sequence;
  if (!current) return nothing;
  return html`<div class="caption" part="caption" aria-hidden="true">
    ${withTitle ? html`<span class="caption-title"><bdi>${current.title}</bdi></span>` : nothing}
    <span>${element.t(m.StepsPosition(sequence.positionOf(current)))}</span>
    ${current.optional ? html`<span>${element.t(m.StepsOptional())}</span>` : nothing}
  </div>`;
}

export function renderStepPanel(element: WizardHost, sequence: StepSequence): unknown {
  const { current } = sequence;
  if (!current) return nothing;
  const level = Math.min(6, Math.max(1, Math.trunc(Number(element.headingLevel)) || 2));
  return html`<div class="panel" part="panel" role="group" aria-labelledby="heading">
    <div
      id="heading"
      part="heading"
      role="heading"
      aria-level=${level}
      aria-describedby="position"
      tabindex="-1"
    >
      <bdi>${current.title}</bdi>
    </div>
    <span id="position" hidden>${element.t(m.StepsPosition(sequence.positionOf(current)))}</span>
    <slot></slot>
  </div>`;
}

export function renderWizardButtons(
  element: WizardHost,
  sequence: StepSequence,
  { busy, isProcess }: { busy: boolean; isProcess: boolean },
): TemplateResult {
  const { next, previous } = sequence;
  const label = (given: string | undefined, fallback: Phrase): string =>
    readText(given) ?? element.t(fallback);
  const onForward = ({ detail: clicks }: MouseEvent): void => {
    if (next) void element.next();
    // The second half of a double click must not finish: the first may have been on Next, or finished already.
    else if (clicks < 2) void element.finish();
  };
  const nextLabel = label(element.nextLabel, isProcess ? m.StepsNextStage() : m.StepsNext());
  return html`<div class="buttons" part="buttons">
    <button
      type="button"
      class="button"
      part="back"
      ?disabled=${!previous}
      aria-disabled=${busy ? 'true' : nothing}
      @click=${() => void element.back()}
    >
      ${label(element.backLabel, isProcess ? m.StepsPreviousStage() : m.StepsBack())}
    </button>
    <button
      type="button"
      class="button primary"
      part=${next ? 'next' : 'finish'}
      aria-disabled=${busy ? 'true' : nothing}
      @click=${onForward}
      @keydown=${ignoreHeldEnter}
    >
      ${busy ? html`<span class="spinner"></span>` : nothing}
      ${next ? nextLabel : label(element.finishLabel, m.StepsFinish())}
    </button>
  </div>`;
}
