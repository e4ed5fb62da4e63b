import { html, nothing, type TemplateResult } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { ActiveCloneState, PlanPreview } from '../model/run/clone-state.js';
import type { CloneCount } from '../model/types.js';

type DialogHost = PolyElement & { confirm(): void; cancel(): void };

/** The second click of a double click must not press what the first one put under the pointer. */
export const onSingleClick =
  (action: () => void) =>
  (event: MouseEvent): void => {
    if (event.detail < 2) action();
  };

export function describeProgress(state: ActiveCloneState): Phrase | undefined {
  if (state.status === 'planned') return undefined;
  const { phase, done = 0, total = 0 } = state.progress ?? {};
  if (state.status === 'planning') return done > 1 ? m.CloneReadingCount({ count: done }) : m.CloneReading();
  if (phase === 'removing') return m.CloneRemoving({ done, total });
  if (state.stopping) return m.CloneStopping();
  return done ? m.CloneWritingCount({ done, total }) : m.CloneWriting();
}

export function renderPhraseList(host: PolyElement, phrases: readonly Phrase[]): TemplateResult {
  return html`<ul>
    ${phrases.map((phrase) => html`<li>${host.t(phrase)}</li>`)}
  </ul>`;
}

function renderCounts(host: PolyElement, title: Phrase, counts: readonly CloneCount[]): unknown {
  if (!counts.length) return nothing;
  return html`<table part="counts">
    <caption>
      ${host.t(title)}
    </caption>
    ${counts.map(
      ({ label, count }) =>
        html`<tr>
          <th scope="row"><bdi>${label}</bdi></th>
          <td>${count.toLocaleString(host.localizer.locale)}</td>
        </tr>`,
    )}
  </table>`;
}

function renderPlan(
  host: PolyElement,
  { summary, skipped, sourceName }: PlanPreview,
  inForm: boolean,
): TemplateResult {
  return html`
    ${summary.name === sourceName ? nothing : html`<p>${host.t(m.CloneNewName({ name: summary.name }))}</p>`}
    ${inForm ? html`<p>${host.t(m.CloneAsSaved())}</p>` : nothing}
    ${renderCounts(host, m.CloneNewRecords(), summary.records)}
    ${renderCounts(host, m.CloneNewLinks(), summary.links)}
    ${
      skipped.length
        ? html`<div part="skipped">
            <h3>${host.t(m.CloneSkipped())}</h3>
            ${renderPhraseList(host, skipped)}
          </div>`
        : nothing
    }
  `;
}

function renderProgress(host: PolyElement, state: ActiveCloneState): unknown {
  const phrase = describeProgress(state);
  if (!phrase || state.status === 'planned') return nothing;
  const { done, total } = state.progress ?? {};
  const percent = done && total ? Math.round((100 * done) / total) : undefined;
  // The width is set as a property, because a strict policy blocks a style attribute.
  return html`<div class="progress" part="progress">
    <span id="progress-text">${host.t(phrase)}</span>
    <div class="track" role="progressbar" aria-labelledby="progress-text" aria-valuenow=${percent ?? nothing}>
      <div class="bar" .style=${percent === undefined ? '' : `width: ${percent}%`}></div>
    </div>
  </div>`;
}

/** The plan, then the progress. Its buttons stay where they are throughout, so that focus does too. */
export function renderCloneDialog(
  host: DialogHost,
  state: ActiveCloneState,
  inForm: boolean,
  announcer: TemplateResult,
): TemplateResult {
  const plan = state.status === 'planning' ? undefined : state.plan;
  const title = plan?.sourceName ? m.CloneTitleNamed({ name: plan.sourceName }) : m.CloneTitle();
  const isEnding = state.status === 'writing' && (!!state.stopping || state.progress?.phase === 'removing');
  const onEscape = (event: Event): void => {
    event.preventDefault();
    host.cancel();
  };
  // Some browsers close a dialog on a repeated Escape, whatever the page says.
  const onClose = (): void => host.requestUpdate();
  return html`<dialog part="dialog" aria-labelledby="title" @cancel=${onEscape} @close=${onClose}>
    <h2 id="title">${host.t(title)}</h2>
    <div class="plan" role="group" aria-labelledby="title" tabindex="0">
      ${plan ? renderPlan(host, plan, inForm) : nothing}
    </div>
    ${renderProgress(host, state)}
    <div class="actions">
      <button
        type="button"
        class="button primary"
        part="confirm"
        aria-disabled=${state.status !== 'planned'}
        @click=${onSingleClick(() => host.confirm())}
      >
        ${host.t(m.CloneConfirm())}
      </button>
      <button
        type="button"
        class="button"
        part="cancel"
        aria-disabled=${isEnding}
        @click=${onSingleClick(() => host.cancel())}
      >
        ${host.t(m.Cancel())}
      </button>
    </div>
    ${announcer}
  </dialog>`;
}
