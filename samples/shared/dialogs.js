// Simple stand-ins for the forms that a model-driven app would open.
import { createRow, describeTable, FORMATTED, request } from './api.js';
import { create } from './dom.js';

const SYSTEM_COLUMNS = /^(created|modified|own|version|statuscode|ismaster|related)|typecode$|entityimage/;

/** A record's name, and its filled columns as a description list. */
export async function readRecord(tableName, id) {
  const table = await describeTable(tableName);
  if (!/^[\da-f-]{36}$/i.test(id)) throw new Error(`“${id}” is not a record's id.`);
  const row = await request(`${table.entitySet}(${id})`);
  const rows = [...table.columns.values()].flatMap(({ LogicalName: name, AttributeType, label }) => {
    const text = row[`_${name}_value${FORMATTED}`] ?? row[name + FORMATTED] ?? row[name];
    const shown = text != null && AttributeType !== 'Uniqueidentifier' && !SYSTEM_COLUMNS.test(name);
    return shown ? [create('dt', {}, label), create('dd', {}, String(text))] : [];
  });
  return {
    label: table.label,
    name: row[table.primaryName] ?? table.label,
    list: create('dl', { className: 'rows' }, ...rows),
  };
}

/** Shows a modal dialog until it closes. `fill` gets its parts, and its failure is shown there. */
function showDialog(fill) {
  const heading = create('h2', { id: 'dialog-heading' }, 'Loading…');
  const body = create('div');
  const alert = create('p', { className: 'note error', role: 'alert' });
  const close = create(
    'button',
    { type: 'button', className: 'button', onclick: () => dialog.close() },
    'Close',
  );
  const form = create(
    'form',
    { className: 'stack' },
    heading,
    body,
    alert,
    create('div', { className: 'commands' }, close),
  );
  const dialog = create('dialog', {}, form);
  const showError = (error) => {
    alert.textContent = error.message;
  };
  dialog.setAttribute('aria-labelledby', heading.id);
  document.querySelector('main').append(dialog);
  dialog.showModal();
  fill({ dialog, form, heading, body, close, showError }).catch(showError);
  return new Promise((resolve) => dialog.addEventListener('close', resolve)).then(() => {
    dialog.remove();
    return dialog.returnValue;
  });
}

export function showMessage(text) {
  return showDialog(async ({ heading, body }) => {
    heading.textContent = 'Message';
    body.append(text);
  });
}

export function showRecord(table, id) {
  return showDialog(async ({ heading, body }) => {
    const { name, list } = await readRecord(table, id);
    heading.textContent = name;
    body.append(list);
  });
}

/** Resolves to the new record's id, or to '' if the user cancels. `values` is by column, or the typed name. */
export function showQuickCreate(tableName, values) {
  return showDialog(async ({ dialog, form, heading, body, close, showError }) => {
    const { label, entitySet, primaryName, columns } = await describeTable(tableName);
    const nameColumn = columns.get(primaryName).IsValidForCreate ? primaryName : 'lastname';
    const given = typeof values === 'string' ? { [nameColumn]: values } : values;
    const names = ['firstname', nameColumn, 'poly_description', 'emailaddress1'].filter((name) =>
      columns.has(name),
    );
    const rows = names.flatMap((name) => [
      create('label', { htmlFor: `new-${name}` }, columns.get(name).label),
      create('input', { id: `new-${name}`, name, value: given[name] ?? '', required: name === nameColumn }),
    ]);
    const save = create('button', { className: 'button primary' }, 'Save and close');
    heading.textContent = `Quick create: ${label}`;
    body.append(create('div', { className: 'rows' }, ...rows));
    close.textContent = 'Cancel';
    close.before(save);
    form.elements[nameColumn].focus();
    form.addEventListener('submit', async (event) => {
      event.preventDefault();
      save.disabled = true;
      const filled = [...new FormData(form)].filter(([, value]) => value);
      await createRow(entitySet, Object.fromEntries(filled)).then((id) => dialog.close(id), showError);
      save.disabled = false;
    });
  });
}

/** Takes over opening and creating records for the lookups inside `root`. */
export function useDialogs(root) {
  root.addEventListener('poly-open-record', (event) => {
    event.preventDefault();
    showRecord(event.detail.table, event.detail.id);
  });
  root.addEventListener('poly-quick-create', async (event) => {
    const { target: lookup, detail } = event;
    event.preventDefault();
    const id = await showQuickCreate(detail.table, detail.name);
    if (id) lookup.select([id]);
  });
}
