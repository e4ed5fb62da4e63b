import { html, nothing, type TemplateResult } from 'lit';
import { keyListener } from '../../../src/combobox/keyboard.js';
import { isTouch } from '../../../src/ui/dom.js';
import { renderNotice, type Notice } from '../../../src/ui/notice.js';
import type { LookupNotice } from '../model/state.js';
import type { LookupContext } from './context.js';
import { handleAnswerKey } from './keyboard.js';

function toNotice(
  { dispatch, combobox, t }: LookupContext,
  { kind, phrase, buttons = [] }: LookupNotice,
): Notice {
  const actions = buttons.map(({ label, command }) => ({
    label: t(label),
    run(click: MouseEvent): void {
      // The button goes with its notice, so the focus moves first.
      if (!isTouch(click)) combobox.input?.focus();
      dispatch(command);
    },
  }));
  return { kind, text: t(phrase), actions };
}

function renderQuestion(context: LookupContext): TemplateResult | typeof nothing {
  const { state, question, t } = context;
  if (!state.question) return nothing;
  const text = t(state.question.phrase);
  const actions = state.question.answers.map((answer) => ({
    label: t(answer.label),
    part: answer.part,
    run: (click: MouseEvent) => question.answer(answer, isTouch(click)),
  }));
  return html`<div
    id="question"
    role="group"
    aria-label=${text}
    @keydown=${keyListener((event) => handleAnswerKey(context, event))}
  >
    ${renderNotice({ kind: 'warning', text, actions })}
  </div>`;
}

function renderProgress({ state, t }: LookupContext): TemplateResult | typeof nothing {
  if (!state.progress) return nothing;
  const { label, done, total } = state.progress;
  return html`<label class="notice progress" part="progress">
    <span>${t(label)}</span>
    <progress max=${total || 1} value=${done || nothing}></progress>
  </label>`;
}

export function renderNotices(context: LookupContext): TemplateResult {
  const { state, combobox, validationMessage } = context;
  const shown = state.notices.filter(({ hiddenWhileOpen }) => !(hiddenWhileOpen && combobox.state.open));
  const notices = shown.map((notice) => toNotice(context, notice));
  if (validationMessage) notices.push({ kind: 'error', text: validationMessage, part: 'validation-message' });
  return html`<div id="notices" @focusin=${() => combobox.close()}>
      ${renderQuestion(context)}${notices.map(renderNotice)}
    </div>
    ${renderProgress(context)}`;
}
