import { html, nothing, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { renderComboboxInput } from '../../../src/combobox/input.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { shortList } from '../../../src/name-list.js';
import { isTouch } from '../../../src/ui/dom.js';
import { chevronDown, icon } from '../../../src/ui/icons.js';
import type { LookupContext } from './context.js';
import { qualifiedName } from './item.js';
import { handleFieldKey } from './keyboard.js';
import { renderTags } from './tags.js';

/** The input's description names this many records, and counts the rest. */
const MAX_DESCRIBED_NAMES = 20;

/** Whether pasted text may be a list of names, rather than a search. Commas count only if it replaces all the text. */
function isNameList(text: string, { value, selectionStart, selectionEnd }: HTMLInputElement): boolean {
  const replacesAll = selectionStart === 0 && selectionEnd === value.length;
  const parts = text.split(replacesAll ? /[\r\n\t;,]/ : /[\r\n\t;]/);
  return parts.filter((part) => part.trim()).length > 1;
}

function placeholderText({ state, t }: LookupContext): string {
  const { tags, links, canAdd, placeholder, targetLabel: table } = state;
  if (tags.length || links === 'failed') return '';
  if (links === 'loading') return t(m.LoadingMessage());
  if (!canAdd) return '';
  return placeholder ?? t(table ? m.Placeholder({ table }) : m.PlaceholderDefault());
}

function describeSelection(context: LookupContext): string {
  const { tags } = context.state;
  if (!tags.length) return '';
  const names = tags.slice(0, MAX_DESCRIBED_NAMES).map(({ item }) => qualifiedName(context, item));
  const count = tags.length;
  return context.t(m.LookupSelection({ count, names: shortList(names, MAX_DESCRIBED_NAMES, count) }));
}

function renderInput(context: LookupContext): TemplateResult {
  const { state, dispatch, combobox, t } = context;
  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!isNameList(text, event.target as HTMLInputElement) || !state.canAdd) return;
    event.preventDefault();
    combobox.close();
    dispatch({ type: 'paste', text });
  };
  return renderComboboxInput(combobox, {
    part: 'input',
    label: context.label ?? state.targetLabel ?? t(m.PlaceholderDefault()),
    placeholder: placeholderText(context),
    required: state.isRequired,
    invalid: !!context.validationMessage,
    readonly: !state.canAdd,
    disabled: state.isDisabled,
    describedBy: `selection notices${state.helpText ? ' help' : ''}`,
    onKey: (event) => handleFieldKey(context, event),
    onPaste,
  });
}

function renderChevron({ state, combobox }: LookupContext): TemplateResult | typeof nothing {
  if (state.isBusy) return html`<span class="spinner"></span>`;
  return combobox.state.canOpen ? icon(chevronDown) : nothing;
}

/** The box with the tags and the input. */
export function renderField(context: LookupContext): TemplateResult {
  const { state, combobox, tagRow } = context;
  const onMouseDown = (event: MouseEvent): void => {
    const target = event.target as Element;
    // Where nothing can be added, a tag's text can be selected. Any other press must not take the focus from the input.
    const selectsText = target === combobox.input || (!state.canAdd && target.closest('.name'));
    if (!selectsText) event.preventDefault();
  };
  const onClick = (click: MouseEvent): void => {
    const { target } = click;
    if (!(target instanceof Element) || target.closest('.tag, .more')) return;
    const isOnChevron = !!target.closest('.chevron');
    if (!(isOnChevron && isTouch(click))) combobox.input?.focus();
    if (combobox.state.open && isOnChevron) combobox.close();
    else combobox.open();
  };
  // Tags that scroll make their box focusable, and in Firefox a tab stop. It passes the focus on.
  const expanded = tagRow.isExpanded && tagRow.isCollapsible;
  const classes = classMap({
    disabled: state.isDisabled,
    'no-input': !state.canAdd,
    invalid: !!context.validationMessage,
    searching: !!combobox.input?.value,
    expanded,
  });
  // The input comes first, because the element hands the focus to its first focusable part. CSS puts it last.
  // eslint-disable-next-line lit-a11y/click-events-have-key-events -- the input takes the keys
  return html`<div class="field ${classes}" part="field" @mousedown=${onMouseDown} @click=${onClick}>
      <div
        class="content"
        @scroll=${tagRow.window.onScroll}
        tabindex=${expanded ? -1 : nothing}
        @focus=${() => combobox.input?.focus()}
      >
        ${renderInput(context)}${renderTags(context)}
      </div>
      <span class="chevron" aria-hidden="true">${renderChevron(context)}</span>
    </div>
    <span id="selection" hidden>${describeSelection(context)}</span>`;
}
