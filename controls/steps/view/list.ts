import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { styleMap, type StyleInfo } from 'lit/directives/style-map.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { check, icon, lock } from '../../../src/ui/icons.js';
import type { StepEntry } from '../model/step-navigator.js';
import type { Step } from '../model/step.js';
import { handleStepListKeydown } from './keyboard.js';

const EXCLAMATION_ICON = 'M8 3.5V9m0 3.2v.3';
const ICONS = { complete: check, error: EXCLAMATION_ICON, disabled: lock };
const STATE_LABELS = {
  upcoming: m.StepsUpcoming,
  complete: m.StepsComplete,
  error: m.StepsError,
  disabled: m.StepsDisabled,
};

export interface StepList {
  readonly label: string;
  readonly entries: readonly StepEntry[];
  /** Whether the list scrolls, and so must be focusable even if it has no buttons. */
  readonly scrolls: boolean;
  /** Whether titles are out of sight, and so need a tooltip. */
  readonly compact: boolean;
  readonly locale: string;
  readonly rtl: boolean;
  t(phrase: Phrase): string;
  select(step: Step): void;
}

/** Black or white, whichever has more contrast on `fill`; the browser works it out, so `var()` is fine too. */
function textColorOn(fill: string): string {
  const level = 'clamp(0, (0.179 - 0.2126 * r - 0.7152 * g - 0.0722 * b) * 1e6, 1)';
  return `color(from ${fill} srgb-linear ${level} ${level} ${level} / 1)`;
}

function colorsOf({ step, state, current }: StepEntry): StyleInfo {
  const filled = (fill?: string, textColor?: string): StyleInfo => ({
    '--_fill': fill,
    '--_line': fill,
    '--_text-color': textColor ?? (fill && textColorOn(fill)),
  });
  if (state === 'error' || state === 'disabled') return {};
  if (current) return filled(step.currentFill ?? step.color);
  if (state === 'complete') return filled(step.completedFill ?? step.color, step.completedColor);
  return { ...filled(step.fill, step.fill && step.color), '--_line': step.color };
}

function renderEntry(entry: StepEntry, index: number, list: StepList): TemplateResult {
  const { step, state, current, reachable } = entry;
  const stateLabel = list.t(STATE_LABELS[state]());
  const notes = [
    step.description,
    step.note && list.t(step.note),
    step.optional && list.t(m.StepsOptional()),
  ];
  const content = html`<span class="marker" part="marker" aria-hidden="true">
      ${state === 'upcoming' ? (index + 1).toLocaleString(list.locale) : icon(ICONS[state])}
    </span>
    <span class="text">
      <span class="title" part="title"><bdi>${step.title}</bdi></span>
      ${notes.map((note) => (note ? html`<span class="note" part="note"><bdi>${note}</bdi></span> ` : nothing))}
      ${state === 'error' ? html`<span class="note error-text" part="note"><bdi>${step.error || stateLabel}</bdi></span>` : nothing}
      ${state === 'error' || (current && state === 'upcoming') ? nothing : html`<span class="visually-hidden">${stateLabel}</span>`}
    </span>`;
  const tooltip = list.compact ? step.title : nothing;
  const flags = `${state} ${current ? 'current' : ''} ${step.optional ? 'optional' : ''}`;
  // On the button where there is one, since a screen reader does not read the list item as it tabs.
  const ariaCurrent = current ? 'step' : nothing;
  return html`<li
    class="step ${flags}"
    part="step ${flags}"
    style=${styleMap(colorsOf(entry))}
    aria-current=${reachable ? nothing : ariaCurrent}
  >
    ${
      reachable
        ? html`<button
            type="button"
            class="face"
            title=${tooltip}
            aria-current=${ariaCurrent}
            @click=${() => list.select(step)}
          >
            ${content}
          </button>`
        : html`<span class="face" title=${tooltip} tabindex=${current ? -1 : nothing}>${content}</span>`
    }
  </li>`;
}

export function renderStepList(list: StepList): TemplateResult {
  // Left to itself, Firefox makes a tab stop of a list that scrolls, even one with buttons in it.
  const tabIndex = list.entries.some(({ reachable }) => reachable) ? -1 : 0;
  // Safari drops the role of a list that has no bullets.
  // eslint-disable-next-line lit-a11y/no-redundant-role
  return html`<ol
    class="list"
    part="list"
    role="list"
    aria-label=${list.label}
    tabindex=${list.scrolls ? tabIndex : nothing}
    @keydown=${(event: KeyboardEvent) => handleStepListKeydown(event, list.rtl)}
  >
    ${repeat(
      list.entries,
      ({ step }) => step.id,
      (entry, index) => renderEntry(entry, index, list),
    )}
  </ol>`;
}
