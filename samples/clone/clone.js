import '../shared/page.js';
import { describeTable, request } from '../shared/api.js';
import { mountConditions } from '../shared/conditions.js';
import { create } from '../shared/dom.js';

/** Each example's table, and a filter for the records that show it best. */
const EXAMPLES = {
  course: ['poly_course', 'poly_categoriestext ne null'],
  student: ['poly_student', 'poly_student_enrollments/any(e:e/statecode eq 0)'],
  group: ['account', '_parentaccountid_value eq null'],
};

const [example, record, name, config, cloner, event, errorText] = [
  'example',
  'record',
  'name',
  'config',
  'cloner',
  'event',
  'problem',
].map((id) => document.getElementById(id));

async function loadConfig(id) {
  const response = await fetch(`/clone/${encodeURIComponent(id)}.xml`);
  return response.ok ? response.text() : undefined;
}

function apply() {
  Object.assign(cloner, { recordId: record.value, config: config.value, nameTemplate: name.value });
}

async function showExample() {
  const chosen = example.value;
  const [table, filter] = EXAMPLES[chosen];
  cloner.disabled = true;
  errorText.textContent = '';
  try {
    const { entitySet, primaryName } = await describeTable(table);
    const query = `$select=${primaryName}&$top=20&$filter=${encodeURIComponent(filter)}`;
    const [{ value: rows }, xml] = await Promise.all([request(`${entitySet}?${query}`), loadConfig(chosen)]);
    if (example.value !== chosen) return;
    record.replaceChildren(
      ...rows.map((row) => create('option', { value: row[`${table}id`] }, row[primaryName])),
    );
    config.value = xml;
    Object.assign(cloner, { table, disabled: false });
    apply();
  } catch (error) {
    errorText.textContent = `The example could not be loaded. ${error.message}`;
  }
}

cloner.resolveConfig = loadConfig;
example.addEventListener('change', showExample);
for (const field of [record, name, config]) field.addEventListener('input', apply);
for (const type of ['poly-clone-plan', 'poly-cloned', 'poly-error'])
  cloner.addEventListener(type, ({ detail: { copies, cause, ...detail } }) => {
    event.textContent = `${type} ${JSON.stringify(detail, null, 2)}`;
  });

showExample();
mountConditions(document.getElementById('conditions-card'), () => {});
