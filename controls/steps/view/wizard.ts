// What surrounds the list: the caption, the panel, the messages and the buttons.
import { html, nothing, type TemplateResult } from 'lit';
import { isPermanent, type PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { readText } from '../../../src/settings.js';
import { ignoreHeldEnter } from '../../../src/ui/dom.js';
import type { Notice } from '../../../src/ui/notice.js';
import type { Binding } from '../controllers/bound-record-controller.js';
import type { Lineup } from '../controllers/step-settings-controller.js';
import type { Route } from '../model/step-sequence.js';
import type { Step } from '../model/types.js';
import type { Walker } from '../controllers/step-navigator.js';

export interface ViewHost {
  readonly headingLevel?: number | string;
  readonly backLabel?: string;
  readonly nextLabel?: string;
  readonly finishLabel?: string;
  readonly localizer: { readonly error?: PolyError };
  t(phrase: Phrase): string;
  back(): Promise<boolean>;
  next(): Promise<boolean>;
  finish(): Promise<boolean>;
  refresh(): Promise<void>;
}

export function positionOf(step: Step, { visible }: Route): { number: number; total: number } {
  return { number: visible.indexOf(step) + 1, total: visible.length };
}

/** Says in words what the compact bar shows. A screen reader has the list itself. */
export function renderCaption(element: ViewHost, route: Route, withTitle: boolean): unknown {
  const { current } = route;
  if (!current) return nothing;
  return html`<div class="caption" part="caption" aria-hidden="true">
    ${withTitle ? html`<span class="caption-title"><bdi>${current.title}</bdi></span>` : nothing}
    <span>${element.t(m.StepsPosition(positionOf(current, route)))}</span>
    ${current.optional ? html`<span>${element.t(m.StepsOptional())}</span>` : nothing}
  </div>`;
}

export function renderPanel(element: ViewHost, route: Route): unknown {
  const { current } = route;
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
    <span id="position" hidden>${element.t(m.StepsPosition(positionOf(current, route)))}</span>
    <slot></slot>
  </div>`;
}

export function renderButtons(
  element: ViewHost,
  route: Route,
  walker: Walker,
  stages: boolean,
): TemplateResult {
  const { next, previous } = route;
  const { busy } = walker.pending;
  const label = (given: string | undefined, usual: Phrase): string => readText(given) ?? element.t(usual);
  const forward = ({ detail: clicks }: MouseEvent): void => {
    if (next) void element.next();
    // The second half of a double click must not finish: the first may have been on Next, or finished already.
    else if (clicks < 2) void element.finish();
  };
  const onward = label(element.nextLabel, stages ? m.StepsNextStage() : m.StepsNext());
  return html`<div class="buttons" part="buttons">
    <button
      type="button"
      class="button"
      part="back"
      ?disabled=${!previous}
      aria-disabled=${busy ? 'true' : nothing}
      @click=${() => void element.back()}
    >
      ${label(element.backLabel, stages ? m.StepsPreviousStage() : m.StepsBack())}
    </button>
    <button
      type="button"
      class="button primary"
      part=${next ? 'next' : 'finish'}
      aria-disabled=${busy ? 'true' : nothing}
      @click=${forward}
      @keydown=${ignoreHeldEnter}
    >
      ${busy ? html`<span class="spinner"></span>` : nothing}
      ${next ? onward : label(element.finishLabel, m.StepsFinish())}
    </button>
  </div>`;
}

/** Why the last move did not happen, or else what is wrong with the current step. */
export function moveNotice(element: ViewHost, route: Route, walker: Walker): Notice | undefined {
  if (walker.failure) return { kind: 'error', text: element.t(walker.failure.phrase) };
  const stopped = route.find(walker.stoppedAt ?? '');
  const step = stopped && walker.progress.flawOf(stopped) ? stopped : route.current;
  const reason = step && (walker.progress.flawOf(step)?.reason ?? (step.panel && step.error));
  if (!step || !reason) return undefined;
  const words = step === route.current ? reason : m.StepsBlockedAt({ step: step.title, reason });
  return { kind: 'error', text: typeof words === 'string' ? words : element.t(words) };
}

/** What there is to say about the settings and the record. */
export function standingNotices(element: ViewHost, { problems }: Lineup, binding: Binding): Notice[] {
  const { problem, standing } = binding;
  const notices = problems
    .slice(0, 1)
    .map(({ phrase }): Notice => ({ kind: 'error', text: element.t(phrase) }));
  if (problem) {
    const retry = { label: element.t(m.Retry()), run: () => void element.refresh() };
    const actions = isPermanent(problem) ? [] : [retry];
    notices.push({ kind: 'error', text: element.t(problem.phrase), actions });
  }
  const badPack = element.localizer.error;
  if (badPack) notices.push({ kind: 'warning', text: element.t(badPack.phrase) });
  if (standing?.note) notices.push({ kind: 'info', text: element.t(standing.note) });
  return notices;
}
