import { create } from '../shared/dom.js';

export const byId = (id) => document.getElementById(id);

/** Shows or hides a field with its label. */
export function showField(field, shown) {
  field.hidden = !shown;
  field.labels[0].hidden = !shown;
}

/** Fills a select, with a group for each choice's `group`, and selects `preferred` if it is there. */
export function fillSelect(select, choices, preferred) {
  const groups = new Map();
  select.replaceChildren();
  for (const { value, text, group } of choices) {
    if (group && !groups.has(group))
      groups.set(group, select.appendChild(create('optgroup', { label: group })));
    (groups.get(group) ?? select).append(create('option', { value }, text));
  }
  if (choices.some(({ value }) => value === preferred)) select.value = preferred;
  select.disabled = !choices.length;
}
