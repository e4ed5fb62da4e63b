// Shows what the server holds for a course, so that one can see what was linked and saved.
import { request } from '../shared/api.js';
import { create } from '../shared/dom.js';
import { JSON_COLUMN, RELATIONSHIP, TEXT } from './layout.js';

/** The panel's own reads, which must not set off another update. */
const ownPaths = new Set();

function get(path) {
  ownPaths.add(path);
  return request(path);
}

function isOthersRequest({ name }) {
  const [, path] = name.split('/api/data/v9.2/');
  return path !== undefined && !ownPaths.has(path);
}

async function read(id) {
  if (!id) return { Record: 'Not saved yet' };
  const [row, links] = await Promise.all([
    get(`poly_courses(${id})?$select=poly_name,${TEXT},${JSON_COLUMN}`),
    get(`poly_courses(${id})/${RELATIONSHIP}?$select=poly_name&$orderby=poly_name`),
  ]);
  return {
    Record: row.poly_name,
    Links: links.value.map((each) => each.poly_name).join(', ') || 'None',
    Text: row[TEXT] ?? 'Empty',
    JSON: create('pre', {}, row[JSON_COLUMN] ?? 'Empty'),
  };
}

/** Returns the function that reads the record again. It also runs after each request of a control. */
export function mountServerPanel(list, currentId) {
  let timer;

  async function draw() {
    const started = timer;
    const rows = await read(currentId()).catch((error) => ({ Error: error.message }));
    if (started !== timer) return;
    const entries = Object.entries(rows);
    list.replaceChildren(
      ...entries.flatMap(([name, value]) => [create('dt', {}, name), create('dd', {}, value)]),
    );
  }

  function update() {
    clearTimeout(timer);
    timer = setTimeout(draw, 100);
  }

  new PerformanceObserver((entries) => {
    if (entries.getEntries().some(isOthersRequest)) update();
  }).observe({ type: 'resource' });
  return update;
}
