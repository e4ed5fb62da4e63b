// The label, the field, and what stands under it.
import { html, nothing, type TemplateResult } from 'lit';
import type { LookupContext } from './context.js';
import { renderField } from './field.js';
import { renderList } from './list.js';
import { renderNotices } from './notices.js';
import { renderTooltip } from './options.js';

function renderLabel({ state, combobox, ownLabel }: LookupContext): TemplateResult | typeof nothing {
  if (state.labelPosition === 'hidden' || !ownLabel) return nothing;
  const onClick = (event: Event): void => {
    // The browser would click the input too, which opens the list.
    event.preventDefault();
    combobox.input?.focus();
  };
  const mark = html`<span class="required-mark" part="required-mark" aria-hidden="true">*</span>`;
  // eslint-disable-next-line lit-a11y/click-events-have-key-events -- a label is no tab stop
  return html`<label class="label" part="label" for="input" @click=${onClick}
    ><bdi>${ownLabel}</bdi>${state.isRequired ? mark : nothing}</label
  >`;
}

export function renderLayout(context: LookupContext): TemplateResult {
  const { labelPosition, helpText, isDisabled } = context.state;
  return html`<div class="layout ${labelPosition} ${isDisabled ? 'disabled' : ''}">
      ${renderLabel(context)}
      <div class="control">
        <div id="anchor">${renderField(context)}${renderList(context)}${renderNotices(context)}</div>
        ${helpText ? html`<div id="help" part="help-text"><bdi>${helpText}</bdi></div>` : nothing}
      </div>
    </div>
    ${renderTooltip(context)}`;
}
