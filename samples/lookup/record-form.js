// A record's form: choosing a record, a new one, and saving. The lookups on it save their own links.
import { createRow, request, updateRow } from '../shared/api.js';
import { mountConditions } from '../shared/conditions.js';
import { useDialogs } from '../shared/dialogs.js';
import { create } from '../shared/dom.js';

const byId = (id) => document.getElementById(id);

function showOutputs(lookup) {
  const show = () => {
    byId('text-output').textContent = lookup.text;
    byId('json-output').textContent = lookup.value;
  };
  lookup.addEventListener('poly-selection', show);
  show();
}

/**
 * Opens the record called `firstName`. `show` fills the page's own fields from a row, `read` returns their
 * values, and `prepare` loads what they need.
 */
export async function runRecordForm({ table, entitySet, label, firstName, show, read, prepare }) {
  const form = byId('record-form');
  const recordSelect = byId('record-chooser');
  const lookups = [...form.querySelectorAll('poly-lookup[relationship]')];
  const showStatus = (text, failed = false) => {
    byId('status').textContent = text;
    byId('status').classList.toggle('error', failed);
  };
  const listPath = `${entitySet}?$orderby=poly_name`;
  const isFirst = (row) => row.poly_name === firstName;
  let rows = [];
  let id;

  function showHeading(row) {
    id = row?.[`${table}id`];
    const options = rows.map((each) => create('option', { value: each[`${table}id`] }, each.poly_name));
    recordSelect.replaceChildren(
      ...(id ? [] : [create('option', { value: '' }, `New ${label}`)]),
      ...options,
    );
    recordSelect.value = id ?? '';
    byId('record-name').textContent = row?.poly_name ?? `New ${label}`;
    history.replaceState(null, '', `?id=${id ?? 'new'}`);
  }

  function open(requestedId) {
    const row =
      requestedId === 'new'
        ? undefined
        : (rows.find((each) => each[`${table}id`] === requestedId) ?? rows.find(isFirst) ?? rows[0]);
    const inactive = row?.statecode === 1;
    showHeading(row);
    show(row ?? {});
    showStatus(inactive ? 'Inactive, and so read-only' : '');
    for (const lookup of lookups) Object.assign(lookup, { recordId: id, readonly: inactive });
    for (const field of form.querySelectorAll('input, select')) field.disabled = inactive;
    byId('save').disabled = inactive;
  }

  async function save() {
    const savedId = id ?? (await createRow(entitySet, read()));
    if (id) await updateRow(entitySet, id, read());
    id = savedId;
    // Links the picks that were made before the record had an id.
    const linked = await Promise.all(lookups.map((lookup) => lookup.save(savedId)));
    rows = (await request(listPath)).value;
    showHeading(rows.find((each) => each[`${table}id`] === savedId));
    showStatus(linked.every(Boolean) ? 'Saved' : 'Saved, except for the links named below');
  }

  function setBusy(isBusy) {
    for (const control of [byId('save'), recordSelect, byId('new')]) control.disabled = isBusy;
  }

  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    setBusy(true);
    await save().catch((error) => showStatus(error.message, true));
    setBusy(false);
  });
  recordSelect.addEventListener('change', () => open(recordSelect.value));
  byId('new').addEventListener('click', () => open('new'));
  useDialogs(form);
  showOutputs(lookups[0]);
  mountConditions(byId('conditions-card'), () => lookups.forEach((lookup) => lookup.refresh()));

  const requestedId = new URLSearchParams(location.search).get('id');
  try {
    const [response] = await Promise.all([request(listPath), prepare?.()]);
    rows = response.value;
    open(requestedId);
    form.inert = false;
  } catch (error) {
    showStatus(`${error.message} Switch the fault off, then reload.`, true);
  }
}
