// The settings, the live lookup and the snippets, on whichever environment the page gives.
import { create } from '../shared/dom.js';
import { CheckDialog } from './check-dialog.js';
import { DataSourceForm } from './data-source-form.js';
import { copy, copyButton } from './clipboard.js';
import { byId } from './fields.js';
import { mountOptions, readOptions, showOptionsFor } from './options.js';
import { clearQueries, watchQueries } from './queries.js';
import { toDesignerValues, toHtml, webOnlyOptions } from './snippets.js';

const DEBOUNCE_DELAY = 400;

const dataSource = new DataSourceForm(replaceLookup);
const checkDialog = new CheckDialog(() => dataSource.choice);
let lookup;
let applied = {};
let debounceTimer;

/** The lookup's attributes that differ from the defaults. */
function attributesOf({ environment, attributes, targetLabel }) {
  const options = readOptions();
  const orgUrl = !environment.isSample && environment.orgUrl;
  const all = { 'org-url': orgUrl, ...attributes, ...options, label: options.label || targetLabel };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}

function describeEffect({ environment, junctionLabel }, attributes) {
  const place = environment.isSample ? 'the simulator' : environment.orgUrl;
  const sentences = [
    attributes['record-id'] ? `Picks are saved at once in ${place}.` : 'Picks on a new record are not saved.',
    attributes['record-id'] && junctionLabel && `Removing a tag deletes its ${junctionLabel} row.`,
    attributes['allow-quick-create'] && `Quick create adds a record to ${place}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function designerRow({ name, label, value, meaning }) {
  return create(
    'tr',
    {},
    create('th', { scope: 'row' }, label, create('div', { className: 'note' }, name)),
    create('td', {}, create('code', {}, value), meaning ? ` (${meaning})` : ''),
    create('td', {}, meaning ? '' : copyButton(label, value)),
  );
}

function showSettings() {
  clearTimeout(debounceTimer);
  const { choice } = dataSource;
  const attributes = choice ? attributesOf(choice) : {};
  if (JSON.stringify(attributes) === JSON.stringify(applied) && choice) return;
  for (const name of Object.keys({ ...applied, ...attributes })) {
    const value = attributes[name];
    if (!value) lookup?.removeAttribute(name);
    else if (value !== applied[name]) lookup.setAttribute(name, value === true ? '' : value);
  }
  applied = attributes;
  const webOnly = webOnlyOptions(attributes);
  byId('effect').textContent = choice ? describeEffect(choice, attributes) : '';
  byId('html').textContent = choice ? toHtml(attributes) : '';
  byId('copy-html').disabled = !choice;
  byId('designer').tBodies[0].replaceChildren(...toDesignerValues(attributes).map(designerRow));
  byId('web-only').textContent = webOnly.length ? `For web pages only: ${webOnly.join(', ')}.` : '';
}

/** Creates a new element, because the old one would link its unsaved picks to the next record. */
function replaceLookup() {
  const { choice } = dataSource;
  lookup = choice && create('poly-lookup', { getToken: choice.environment.getToken });
  applied = {};
  showOptionsFor(choice?.type);
  showSettings();
  clearQueries();
  byId('happened').textContent = '';
  byId('stage').replaceChildren(lookup ?? create('p', { className: 'note' }, 'Waiting for a relationship.'));
}

export function useEnvironment(environment) {
  byId('environment').textContent = environment.isSample ? 'Simulated environment' : environment.orgUrl;
  checkDialog.use(environment);
  dataSource.use(environment);
}

byId('settings').addEventListener('submit', (event) => event.preventDefault());
byId('settings').addEventListener('change', showSettings);
byId('settings').addEventListener('input', () => {
  clearTimeout(debounceTimer);
  debounceTimer = setTimeout(showSettings, DEBOUNCE_DELAY);
});
byId('copy-html').addEventListener('click', () => copy('the HTML', byId('html').textContent));
// Leaving the page would lose the settings and the token.
byId('stage').addEventListener('poly-open-record', (event) => {
  const { table, name, mode } = event.detail;
  event.preventDefault();
  byId('happened').textContent =
    `A form would open “${name}” (${table})${mode === 'dialog' ? ' in a dialog' : ''}.`;
});

mountOptions();
watchQueries();
