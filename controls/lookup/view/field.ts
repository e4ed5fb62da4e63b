import { html, nothing, type TemplateResult } from 'lit';
import { renderComboboxInput } from '../../../src/combobox/input.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { chevronDown, icon } from '../../../src/ui/icons.js';
import { isList } from '../options/bulk.js';
import { nameList } from '../selection/failure-text.js';
import { targetName, type View } from './context.js';
import { inputKeys } from './keyboard.js';
import { renderTags, shownName } from './tags.js';

function placeholderOf(view: View): string {
  const { picker, element } = view.lookup;
  const table = targetName(view);
  if (picker.tags.length) return '';
  if (!picker.session.known) return picker.session.loadError ? '' : view.t(m.LoadingMessage());
  if (!picker.canAdd) return '';
  return element.placeholder ?? view.t(table ? m.Placeholder({ table }) : m.PlaceholderDefault());
}

function renderInput(view: View): TemplateResult {
  const { lookup, combobox, actions, t } = view;
  const { picker, element, form } = lookup;
  const pasted = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!isList(text) || !picker.canAdd) return;
    event.preventDefault();
    combobox.close();
    actions.paste(text);
  };
  return renderComboboxInput(combobox, {
    part: 'input',
    label: form.label ?? targetName(view) ?? t(m.PlaceholderDefault()),
    placeholder: placeholderOf(view),
    required: element.required || lookup.settings.minItems > 0,
    invalid: !!form.complaint,
    readonly: !picker.canAdd,
    disabled: element.disabled || form.disabled,
    describedBy: 'selection notices',
    onKey: (event) => inputKeys(view, event),
    onPaste: pasted,
  });
}

/** The box with the tags and the input. */
export function renderField(view: View): TemplateResult {
  const { lookup, combobox, tagRow, t } = view;
  const { picker, form, element } = lookup;
  const { linked } = picker.sessions;
  const names = picker.tags.slice(0, 100).map(({ item }) => shownName(view, item));
  const summary = m.LookupSelection({
    count: picker.tags.length,
    names: nameList(names, picker.tags.length),
  });
  const pressed = (event: MouseEvent): void => {
    // Only the input and the tags' own scroll bar take a press for themselves.
    const target = event.target as Element;
    if (target !== combobox.input && !(picker.canAdd === false && target.closest('.name')))
      event.preventDefault();
  };
  const clicked = ({ target }: MouseEvent): void => {
    if (!(target instanceof Element) || target.closest('.tag, .fold')) return;
    combobox.input?.focus();
    if (combobox.state.open && target.closest('.chevron')) combobox.close();
    else combobox.open();
  };
  // Tags that scroll make their box focusable, and in Firefox a tab stop. It passes the focus on.
  const unfolded = tagRow.unfolded && tagRow.foldable;
  const state = [
    element.disabled || form.disabled ? 'disabled' : '',
    picker.canAdd ? '' : 'closed',
    form.complaint ? 'invalid' : '',
    combobox.input?.value ? 'searching' : '',
    unfolded ? 'unfolded' : '',
  ];
  // The input comes first, because the element hands the focus to its first focusable part. CSS puts it last.
  // eslint-disable-next-line lit-a11y/click-events-have-key-events -- the input takes the keys
  return html`<div class="field ${state.join(' ')}" part="field" @mousedown=${pressed} @click=${clicked}>
      <div
        class="content"
        @scroll=${tagRow.window.onScroll}
        tabindex=${unfolded ? -1 : nothing}
        @focus=${() => combobox.input?.focus()}
      >
        ${renderInput(view)}${renderTags(view)}
      </div>
      <span class="chevron" aria-hidden="true">
        ${linked?.loading || linked?.saving ? html`<span class="spinner"></span>` : combobox.state.canOpen ? icon(chevronDown) : nothing}
      </span>
    </div>
    <span id="selection" hidden>${names.length ? t(summary) : nothing}</span>`;
}
