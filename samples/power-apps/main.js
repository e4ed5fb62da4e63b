import '../shared/page.js';
import { describeControl, Form } from '/dist/samples/stand-in.js';
import { request } from '../shared/api.js';
import { mountConditions } from '../shared/conditions.js';
import { showMessage, showQuickCreate, showRecord } from '../shared/dialogs.js';
import { create } from '../shared/dom.js';
import { FORM, placements, TABS } from './layout.js';
import { mountServerPanel } from './server-panel.js';
import { mountSwitches, readSwitches } from './switch-panel.js';
import { mountTabs } from './tabs.js';

const LCIDS = {
  en: 1033,
  de: 1031,
  es: 3082,
  fr: 1036,
  it: 1040,
  nl: 1043,
  pl: 1045,
  'pt-BR': 1046,
  ja: 1041,
  'zh-CN': 2052,
  ar: 1025,
  he: 1037,
};

const byId = (id) => document.getElementById(id);
const { columns, ...switches } = readSwitches();
const form = new Form({ ...FORM, ...switches }, byId('form'));
const panels = mountTabs(byId('tabs'), TABS, (tab) => form.showTab(tab));
const name = create('input', {
  id: 'name',
  maxLength: 100,
  oninput: () => form.set('poly_name', name.value || null),
});
/** The record that is open, or was open last. */
let shownId;
const updateServerPanel = mountServerPanel(document.querySelector('#server dl'), () => shownId);

function urlOf(id) {
  const url = new URL(location.href);
  url.searchParams.set('id', id ?? 'new');
  return url.href;
}

function render() {
  const { isOpen, options, values, dirty, error } = form;
  const state = dirty.size || !options.id ? 'Unsaved' : 'Saved';
  byId('form').hidden = !isOpen;
  byId('list').hidden = isOpen;
  byId('record-name').textContent = isOpen ? (values.poly_name ?? 'New course') : 'Courses';
  byId('status').textContent = isOpen ? state : (error ?? '');
  byId('error').textContent = error ?? '';
  for (const button of byId('commands').children) button.hidden = !isOpen && button.id !== 'new';
  if (name.value !== (values.poly_name ?? '')) name.value = values.poly_name ?? '';
  if (isOpen) shownId = options.id;
  if (isOpen && location.href !== urlOf(shownId)) history.replaceState(null, '', urlOf(shownId));
  updateServerPanel();
}

const confirmDiscard = () => !form.dirty.size || confirm('Discard the unsaved changes?');

async function open(id) {
  if (!confirmDiscard()) return;
  await form.load(id);
  if (form.isOpen) byId(`tab-${form.tab}`).focus();
}

async function showList() {
  const list = byId('list');
  list.querySelector('h2').focus();
  const { value: rows } = await request('poly_courses?$select=poly_name&$orderby=modifiedon desc');
  const items = rows.map(({ poly_courseid: id, poly_name }) => {
    const onclick = (event) => {
      event.preventDefault();
      open(id);
    };
    return create('li', {}, create('a', { href: urlOf(id), onclick }, poly_name ?? 'No name'));
  });
  list.querySelector('ul').replaceChildren(...items);
}

const COMMANDS = {
  save: () => form.save(),
  'save-new': () => form.save('new'),
  async 'save-close'() {
    const id = await form.save('close');
    if (!id) return;
    shownId = id;
    await showList();
  },
  new: () => open(undefined),
  async refresh() {
    if (confirmDiscard()) await form.refresh();
  },
  async close() {
    if (!confirmDiscard()) return;
    await form.close();
    await showList();
  },
};

/** Simulates the forms that a control opens. */
async function navigate({ entityName, entityId, data }, values) {
  if (!entityId) return showQuickCreate(entityName, data ?? values);
  await (entityName === FORM.table ? open(entityId) : showRecord(entityName, entityId));
  return undefined;
}

function syncLanguage() {
  const tag = document.querySelector('[name=lang]').value;
  form.update({ languageId: LCIDS[tag], rtl: ['ar', 'he'].includes(tag) });
}

async function start() {
  const layout = placements(columns);
  const controls = await Promise.all(layout.map((each) => describeControl(each.name)));
  panels.General.append(create('label', { htmlFor: 'name' }, 'Name'), name);
  syncLanguage();
  for (const [index, placement] of layout.entries()) {
    const panel = panels[placement.tab];
    panel.append(create('span', { className: 'label' }, switches.label === 'shown' ? placement.label : ''));
    form.add({ ...controls[index], ...placement }, panel);
  }
  const requestedId = new URLSearchParams(location.search).get('id');
  form.onChange = render;
  await form.load(/^[\da-f-]{36}$/i.test(requestedId) ? requestedId : undefined);
  if (!form.isOpen) await showList();
}

function showError(error) {
  byId('status').textContent = error.message;
}

for (const [id, command] of Object.entries(COMMANDS))
  byId(id).addEventListener('click', () => Promise.resolve(command()).catch(showError));
Object.assign(form.navigation, { onOpen: navigate, onAlert: showMessage });
document.addEventListener('appearance-change', syncLanguage);
mountSwitches(byId('switches-card'));
mountConditions(byId('conditions-card'), () => location.reload());
start().catch(showError);
