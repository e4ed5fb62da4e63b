// What <poly-lookup> asks of a server that takes 100 ms to answer. Each sample has a fresh page and fresh data.
import { startServer } from '../../scripts/lib/server.mjs';
import { freshPage, judge, median, round, withBrowser } from './support.mjs';

const LATENCY = 100;
const SAMPLES = 5;
const SCREEN = { width: 1280, height: 800 };
const TYPED = 'Zebra Cross';
const MANY = 500;

const CATEGORIES = { relationship: 'poly_course_category', 'lookup-view': 'Active Categories' };
const SIX_FIELDS = [
  CATEGORIES,
  { relationship: 'poly_course_category' },
  { relationship: 'poly_course_prerequisite' },
  { relationship: 'poly_course_prerequisite', 'selected-item-template': '{{poly_code}}' },
  { relationship: 'poly_course_connections1', relationship2: 'contact_connections2' },
  {
    relationship: 'poly_course_connections1',
    relationship2: 'contact_connections2',
    'lookup-view': 'Active Contacts',
  },
];

const server = await startServer(0);
const { simulator } = server;

/** Two courses, each with a link of every kind, and categories to find. */
function seed() {
  simulator.reset();
  simulator.latency = LATENCY;
  const make = (table, name) => simulator.insert(table, { poly_name: name });
  for (let index = 0; index < MANY; index++) make('poly_category', `Yew ${index}`);
  make('poly_category', `${TYPED}ing`);
  return ['First', 'Second'].map((name) => {
    const id = make('poly_course', name);
    simulator.link('poly_course_category', id, make('poly_category', name));
    simulator.link('poly_course_prerequisite', id, make('poly_course', `Before ${name}`));
    simulator.insert('connection', {
      record1id: { id, table: 'poly_course' },
      record2id: { id: simulator.insert('contact', { lastname: name }), table: 'contact' },
    });
    return id;
  });
}

/** Runs in the page. `inWaves` holds requests back until those before them are answered, which counts round trips. */
async function prepare(inWaves) {
  await import('/dist/polykit.js');
  const fields = () => [...document.querySelectorAll('poly-lookup')];
  const waiting = [];
  let [underWay, trips, start] = [0, 0, 0];
  const { fetch } = window;
  const nextWave = () => {
    if (underWay || !waiting.length) return;
    trips++;
    underWay = waiting.length;
    for (const release of waiting.splice(0)) release();
  };
  const fetchInWave = async (url, init) => {
    setTimeout(nextWave);
    await new Promise((resolve) => waiting.push(resolve));
    try {
      const response = await fetch(url, init);
      // Read here, so that the caller gets the body without another task in between.
      const text = await response.text();
      return Object.assign(response, { text: async () => text });
    } finally {
      setTimeout(() => {
        underWay--;
        nextWave();
      });
    }
  };
  if (inWaves) window.fetch = fetchInWave;

  const settled = () => Promise.all(fields().map((field) => field.whenSettled()));
  const painted = async (wait) => {
    await wait;
    const taken = trips;
    await window.afterFrame();
    return { clock: performance.now() - start, trips: taken };
  };
  let loaded;
  window.tagsOf = (field) => field.shadowRoot.querySelectorAll('[part~=tag]').length;
  window.begin = () => void ([trips, start, loaded] = [0, performance.now(), undefined]);
  /** A load ends when every field has its tags. Privileges may come later, and nothing waits for them. */
  window.untilLoaded = () => {
    const selected = (field) => new Promise((resolve) => field.addEventListener('poly-selection', resolve));
    loaded = painted(Promise.all(fields().map(selected)));
  };
  window.finish = async () => {
    const result = await (loaded ?? painted(settled()));
    const isReady = (field) => window.tagsOf(field) && !field.shadowRoot.querySelector('input').readOnly;
    if (!fields().every(isReady)) throw new Error('A field is not ready.');
    await settled();
    return result;
  };
  window.moveTo = (recordId) => {
    fields()[0].recordId = recordId;
    window.untilLoaded();
  };
  window.place = (recordId, settings) => {
    for (const own of settings) {
      const field = document.createElement('poly-lookup');
      const attributes = { table: 'poly_course', 'record-id': recordId, 'allow-select-all': '', ...own };
      for (const [name, value] of Object.entries(attributes)) field.setAttribute(name, value);
      document.body.append(field);
    }
    window.untilLoaded();
  };
}

async function withForm(browser, inWaves, use) {
  const records = seed();
  const { page, close } = await freshPage(browser, SCREEN, `${server.url}/simulator/conditions`);
  await page.evaluate(prepare, inWaves);
  const measure = async (action) => {
    simulator.requests.length = 0;
    await page.evaluate(() => window.begin());
    const own = await action();
    const times = await page.evaluate(() => window.finish());
    const { requests } = simulator;
    const writes = requests.filter((each) => (each.parts ?? [each]).some(({ method }) => method !== 'GET'));
    const distinct = new Set(requests.map(({ url, body }) => url + body));
    const counts = { requests: requests.length, writes: writes.length };
    return { ...times, ...counts, repeats: requests.length - distinct.size, ...own };
  };
  const results = await use(page, measure, records);
  await close();
  return results;
}

/** Runs in the page: the frames from Enter until the one that is painted with the new tag. */
function countFramesToTag() {
  const field = document.querySelector('poly-lookup');
  const before = window.tagsOf(field);
  window.framesToTag = new Promise((resolve) => {
    const look = (frames) =>
      requestAnimationFrame(() => (window.tagsOf(field) > before ? resolve(frames) : look(frames + 1)));
    addEventListener('keydown', () => look(1), { capture: true, once: true });
  });
}

async function oneField(page, measure, [first, second]) {
  const results = {
    cold: await measure(() => page.evaluate((...args) => window.place(...args), first, [CATEGORIES])),
    next: await measure(() => page.evaluate((id) => window.moveTo(id), second)),
  };
  await page.focus('poly-lookup');
  results.typing = await measure(async () => {
    const start = performance.now();
    for (const [index, key] of [...TYPED].entries()) {
      await new Promise((resolve) => setTimeout(resolve, start + index * 60 - performance.now()));
      await page.keyboard.type(key);
    }
  });
  await page.evaluate(countFramesToTag);
  results.pick = await measure(async () => {
    await page.keyboard.press('Enter');
    return { frames: await page.evaluate(() => window.framesToTag) };
  });
  await measure(() => page.keyboard.type('Yew '));
  results.all = await measure(() => page.click('poly-lookup >>> [part~=select-all]'));
  const linked = simulator.linked('poly_course_category', second).length;
  if (linked !== MANY + 2) throw new Error(`Expected ${MANY + 2} links, but there are ${linked}.`);
  return results;
}

const sixFields = async (page, measure, [first]) => ({
  six: await measure(() => page.evaluate((...args) => window.place(...args), first, SIX_FIELDS)),
});

const samples = [];
let waves;
try {
  await withBrowser(SAMPLES, async (browser) => {
    const sample = async (inWaves) => ({
      ...(await withForm(browser, inWaves, oneField)),
      ...(await withForm(browser, inWaves, sixFields)),
    });
    waves = await sample(true);
    for (let turn = 0; turn < SAMPLES; turn++) samples.push(await sample(false));
  });
} finally {
  await server.close();
}

const WORK = {
  cold: ['Cold load with a named view', { trips: 3 }],
  next: ['The next record', { trips: 1, requests: 1 }],
  six: ['Six fields, cold', { trips: 3, repeats: 0 }],
  typing: ['Typing 11 keys, 60 ms apart', { requests: 2 }],
  pick: ['A native N:N pick', { frames: 1, requests: 1 }],
  all: [`Selecting all of ${MANY}`, { writes: 3 }],
};
const figure = (key, name) => median(name === 'trips' ? [waves] : samples, (sample) => sample[key][name]);
console.table(
  Object.entries(WORK).map(([key, [work]]) => ({
    work,
    ms: round(figure(key, 'clock')),
    ...Object.fromEntries(['trips', 'requests', 'writes'].map((name) => [name, figure(key, name)])),
  })),
);
for (const [key, [work, bounds]] of Object.entries(WORK))
  for (const [name, bound] of Object.entries(bounds))
    judge(`${work}, ${name}`, figure(key, name), 'at most', bound);
