// The lookup's options, as a form.
import { create } from '../shared/dom.js';
import { byId, fillSelect, showField } from './fields.js';

const NUMBER = { type: 'number', min: 1 };
const SWITCH = { type: 'checkbox' };

/** By attribute. `choices` are in the order of the form designer's numbers, and the first is the default. */
export const OPTIONS = {
  label: { label: 'Label' },
  'label-position': {
    label: 'Label position',
    choices: { hidden: 'Hidden', above: 'Above the field', before: 'Before the field' },
  },
  placeholder: { label: 'Placeholder' },
  'help-text': { label: 'Help text' },
  'search-columns': { label: 'Search columns', input: { placeholder: 'column, other_column' } },
  'group-by': { label: 'Group by', input: { placeholder: 'column' } },
  'selected-item-template': {
    label: 'Tag template',
    input: { placeholder: '{{ column }} ({{ other_column }})' },
  },
  'show-icon': {
    label: 'Icon',
    choices: { none: 'None', 'entity-icon': 'Table icon', 'record-image': 'Record image' },
  },
  'show-option-details': {
    label: 'Option details',
    choices: { collapsed: 'Collapsed', expanded: 'Expanded', tooltip: 'Tooltip' },
  },
  'tag-action': {
    label: 'Tag action',
    choices: {
      none: 'None',
      'open-inline': 'Open record',
      'open-dialog': 'Open record in a dialog',
      'open-inline-intersect': 'Open junction row',
      'open-dialog-intersect': 'Open junction row in a dialog',
    },
  },
  'item-limit': { label: 'Most records', input: NUMBER },
  'min-items': { label: 'Fewest records', input: NUMBER },
  'page-size': { label: 'Page size', input: NUMBER },
  'connection-role': { label: 'Their role', only: ['connection'] },
  'connection-role-from': { label: "This record's role", only: ['connection'] },
  'link-values': {
    label: 'Link values',
    input: { placeholder: '{ "column": "value" }' },
    only: ['custom', 'connection'],
  },
  'language-pack-path': { label: 'Language pack' },
  'allow-quick-create': { label: 'Quick create', input: SWITCH },
  'allow-select-all': { label: 'Select all', input: SWITCH },
  'confirm-remove': { label: 'Confirm removal', input: SWITCH },
  required: { label: 'Required', input: SWITCH },
  readonly: { label: 'Read-only', input: SWITCH },
};

export function mountOptions() {
  for (const [id, { label, input, choices }] of Object.entries(OPTIONS)) {
    const field = choices ? create('select', { id }) : create('input', { id, spellcheck: false, ...input });
    if (choices)
      fillSelect(
        field,
        Object.entries(choices).map(([value, text]) => ({ value, text })),
      );
    byId('options').append(create('label', { htmlFor: id }, label), field);
  }
}

/** Hides the options that this type of relationship does not take. */
export function showOptionsFor(type) {
  for (const [id, { only }] of Object.entries(OPTIONS)) showField(byId(id), !only || only.includes(type));
}

/** By attribute: text, `true` for a switch that is on, and something falsy for a default. */
export function readOptions() {
  const valueOf = (field) => {
    if (field.hidden || field.selectedIndex === 0) return '';
    return field.type === 'checkbox' ? field.checked : field.value.trim();
  };
  return Object.fromEntries(Object.keys(OPTIONS).map((id) => [id, valueOf(byId(id))]));
}
