import { html, nothing, type TemplateResult } from 'lit';
import { renderNotice, type Notice } from '../../../src/ui/notice.js';
import type { LookupNotice } from '../model/state.js';
import type { LookupContext } from './context.js';

function toNotice(
  { dispatch, combobox, t }: LookupContext,
  { kind, phrase, buttons = [] }: LookupNotice,
): Notice {
  const actions = buttons.map(({ label, command }) => ({
    label: t(label),
    run(): void {
      // The button goes with its notice, so the focus moves first.
      combobox.input?.focus();
      dispatch(command);
    },
  }));
  return { kind, text: t(phrase), actions };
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
  if (validationMessage) notices.push({ kind: 'error', text: validationMessage });
  return html`<div id="notices" @focusin=${() => combobox.close()}>${notices.map(renderNotice)}</div>
    ${renderProgress(context)}`;
}
