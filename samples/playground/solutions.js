// Loads a maker's solution or its data into the simulator, and shows what came of it.
import { create } from '../shared/dom.js';
import { byId } from './fields.js';

const LISTS = { loaded: 'Loaded', inferred: 'Inferred', skipped: 'Skipped' };

async function request(path, init) {
  const response = await fetch(`/simulator/${path}`, init).catch((cause) => {
    throw new Error('The server did not answer. Is npm start running?', { cause });
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function renderList(label, entries) {
  const items = entries.map(({ kind, name, count, note }) =>
    create(
      'li',
      {},
      `${[count, kind].filter(Boolean).join(' ')} `,
      create('code', {}, name),
      note ? `: ${note}` : '',
    ),
  );
  return create(
    'details',
    {},
    create('summary', {}, `${label}: ${entries.length}`),
    create('ul', {}, ...items),
  );
}

/** Shows the loads so far, and gives the names of the tables that they brought. */
async function showLoads() {
  const loads = await request('loads');
  const sections = loads.map(({ name, report }) => {
    const lists = Object.entries(LISTS).filter(([key]) => report[key].length);
    return create(
      'div',
      {},
      create('h3', {}, name),
      ...lists.map(([key, label]) => renderList(label, report[key])),
    );
  });
  byId('loads').replaceChildren(...sections);
  const entries = loads
    .flatMap(({ report }) => report.loaded)
    .filter(({ kind, note }) => /^(table|rows)$/.test(kind) && !note);
  return [...new Set(entries.map(({ name }) => name))].reverse();
}

async function loadFiles(files, onLoad) {
  const [status, problem] = [byId('load-status'), byId('load-problem')];
  const errors = [];
  for (const file of files) {
    status.textContent = `Loading ${file.name}…`;
    await request(`loads?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: file }).catch(
      (error) => {
        errors.push(`${file.name}: ${error.message}`);
      },
    );
  }
  const count = files.length - errors.length;
  problem.textContent = errors.join(' ');
  status.textContent = count ? `Loaded ${count === 1 ? 'one file' : `${count} files`}.` : '';
  if (count) onLoad(await showLoads());
  else problem.scrollIntoView({ block: 'nearest' });
}

/** `onLoad` gets the names of the loaded tables after each load. Resolves to those that are there already. */
export function mountSolutions(onLoad) {
  const [card, input] = [byId('solutions'), byId('solution-file')];
  const hasFiles = (event) => event.dataTransfer.types.includes('Files');
  input.addEventListener('change', async (event) => {
    // The settings are not affected.
    event.stopPropagation();
    await loadFiles([...input.files], onLoad);
    input.value = '';
  });
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = card.hidden ? 'none' : 'copy';
    card.classList.add('dropping');
  });
  addEventListener('dragleave', () => card.classList.remove('dropping'));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    // The browser would leave the page for the file.
    event.preventDefault();
    card.classList.remove('dropping');
    if (!card.hidden) loadFiles([...event.dataTransfer.files], onLoad);
  });
  return showLoads().catch(() => []);
}
