import '../shared/page.js';
import { createRow, request, updateRow } from '../shared/api.js';
import { standInXrm } from './xrm.js';

const [form, frame, heading, status, saveButton] = [
  'record-form',
  'web-resource',
  'record-name',
  'status',
  'save',
].map((id) => document.getElementById(id));
const { poly_name: name, poly_topicid: topic } = form.elements;
const record = {};
const events = new EventTarget();
const fire = (type) => events.dispatchEvent(new Event(type));

function showError(error) {
  status.textContent = error.message;
}

/** A frame inherits neither tokens nor a language, so the switcher's choice is copied into it. */
function copyAppearance() {
  const inner = frame.contentDocument.querySelector('poly-theme');
  if (!inner) return;
  for (const key of ['scheme', 'brand', 'font-size']) {
    const value = document.querySelector('poly-theme').getAttribute(key);
    if (value) inner.setAttribute(key, value);
    else inner.removeAttribute(key);
  }
  for (const lookup of inner.querySelectorAll('poly-lookup'))
    lookup.lang = document.querySelector('[name=lang]').value;
}

async function save() {
  const values = {
    poly_name: name.value,
    ...(topic.value && { 'poly_TopicId@odata.bind': `/poly_topics(${topic.value})` }),
  };
  fire('save');
  if (record.id) await updateRow('poly_courses', record.id, values);
  else record.id = await createRow('poly_courses', values);
  history.replaceState(null, '', `?id=${record.id}`);
  heading.textContent = name.value;
  status.textContent = 'Saved';
  fire('load');
  fire('postsave');
}

async function load() {
  const [courses, topics, { UserId: userId }] = await Promise.all(
    ['poly_courses', 'poly_topics?$select=poly_name&$orderby=poly_name', 'WhoAmI'].map((path) =>
      request(path),
    ),
  );
  const requestedId = new URLSearchParams(location.search).get('id');
  const isRequested = (each) =>
    requestedId ? each.poly_courseid === requestedId : each.poly_name === 'Building Web Applications';
  const row = courses.value.find(isRequested) ?? {};
  topic.append(...topics.value.map((each) => new Option(each.poly_name, each.poly_topicid)));
  Object.assign(record, { id: row.poly_courseid, inactive: row.statecode === 1 });
  heading.textContent = row.poly_name ?? 'New course';
  name.value = row.poly_name ?? '';
  topic.value = row._poly_topicid_value ?? '';
  window.Xrm = standInXrm({ form, record, events, userId });
  frame.src = '/host-form/web-resource.html';
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  saveButton.disabled = true;
  await save().catch(showError);
  saveButton.disabled = false;
});
frame.addEventListener('load', copyAppearance);
document.addEventListener('appearance-change', copyAppearance);
load().catch(showError);
