import '../shared/page.js';
import { FORMATTED, request } from '../shared/api.js';
import { mountConditions } from '../shared/conditions.js';
import { runWizard } from './wizard.js';

const byId = (id) => document.getElementById(id);
const QUERY =
  '$select=poly_name&$expand=poly_servicerequest_contacts($select=_poly_contactid_value,poly_note)';

/** Shows the request `id` as the server has it, or else the first one. */
async function showRequest(id, heading) {
  try {
    const row = id
      ? await request(`poly_servicerequests(${id})?${QUERY}`)
      : (await request(`poly_servicerequests?${QUERY}&$top=1`)).value[0];
    const people = row.poly_servicerequest_contacts.map(
      (link) => link[`_poly_contactid_value${FORMATTED}`] + (link.poly_note ? ` (${link.poly_note})` : ''),
    );
    byId('record-name').textContent = `${heading}: ${row.poly_name}`;
    byId('record-summary').textContent = people.join(', ');
    const recordId = row.poly_servicerequestid;
    Object.assign(byId('stage'), { recordId, choiceColumn: 'poly_stage' });
    Object.assign(byId('flow'), { recordId, process: true });
  } catch (error) {
    byId('record-name').textContent = heading;
    byId('record-summary').textContent = `It could not be read: ${error.message}`;
  }
}

runWizard(async (id) => {
  history.replaceState(null, '', `?id=${id}`);
  await showRequest(id, 'Request created');
  byId('record-name').focus();
});

byId('look').addEventListener('change', ({ target }) =>
  byId('wizard').setAttribute(target.name, target.value),
);
byId('manager').addEventListener('change', ({ target }) => {
  byId('states').userRoles = target.checked ? ['Manager'] : [];
});
mountConditions(byId('conditions-card'), () =>
  ['people', 'stage', 'flow'].forEach((id) => byId(id).refresh()),
);

const [requestedId] = /[\da-f-]{36}/i.exec(new URLSearchParams(location.search).get('id') ?? '') ?? [];
await showRequest(requestedId, 'An existing request');
