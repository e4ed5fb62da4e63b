// The stand-in's switches. They are kept in the URL, and apply from the next load of the page.
import { GENTLEST, HARSHEST, SWITCHES } from '/dist/samples/stand-in.js';
import { create } from '../shared/dom.js';

const CHOICES = { columns: ['text and JSON', 'text', 'JSON', 'none'], ...SWITCHES };
const LABELS = {
  columns: 'Output columns',
  hiddenControl: 'Hidden control',
  properties: 'Properties after destroy()',
  outputs: 'Outputs are taken',
  values: 'Values are given',
  label: 'Label',
  nextRecord: 'Next record',
  firstSave: 'After the first save',
  xrmPage: 'Xrm.Page shows',
  formContext: 'Xrm.Page for the next record',
  saveEvent: 'PostSave comes',
  propertyType: 'Reported property type',
  formDesigner: 'Form designer',
  clock: 'Browser clock',
  boundColumn: 'Categories column',
  autosave: 'Autosave',
};
const USUAL = {
  ...HARSHEST,
  outputs: 'late',
  label: 'shown',
  xrmPage: 'own',
  boundColumn: 'optional',
  autosave: 'after 30 seconds',
};
const PRESETS = { Usual: USUAL, Harshest: HARSHEST, Gentlest: GENTLEST };

export function readSwitches() {
  const query = new URLSearchParams(location.search);
  const entries = Object.entries(CHOICES).map(([name, values]) => {
    const given = query.get(name);
    return [name, values.includes(given) ? given : (USUAL[name] ?? values[0])];
  });
  return Object.fromEntries(entries);
}

export function mountSwitches(container) {
  const current = readSwitches();
  const selects = Object.entries(CHOICES).map(([name, values]) => {
    const options = values.map((value) => create('option', { selected: value === current[name] }, value));
    return create('label', {}, LABELS[name], create('select', { name }, ...options));
  });
  const presets = Object.entries(PRESETS).map(([label, values]) => {
    const onclick = () => {
      for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
      form.requestSubmit();
    };
    return create('button', { type: 'button', className: 'button', onclick }, label);
  });
  const apply = create('button', { className: 'button primary' }, 'Apply');
  const commands = create('div', { className: 'commands' }, apply, ...presets);
  const form = create('form', { className: 'choices', id: 'switches' }, ...selects, commands);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const url = new URL(location.href);
    for (const [name, value] of new FormData(form)) url.searchParams.set(name, value);
    location.assign(url);
  });
  container.append(form);
}
