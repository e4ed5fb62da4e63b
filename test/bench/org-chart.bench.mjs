// <poly-org-chart> beside d3-org-chart, with the same rows in the same browser. Each sample has a fresh page.
import { bundle, FRAME, freshPage, judge, median, quantile, round, UNEVEN, withBrowser } from './support.mjs';

const CASES = [
  { rows: 10_000, ids: 'numbers' },
  { rows: 100_000, ids: 'numbers' },
  { rows: 100_000, ids: 'GUIDs' },
];
const SAMPLES = 11;
const SCREEN = { width: 1920, height: 1080 };

const scripts = {
  poly: await bundle("import './dist/esm/org-chart.js';"),
  d3: await bundle("import { OrgChart } from 'd3-org-chart'; window.OrgChart = OrgChart;"),
};

/** Runs in the page: makes the rows, each manager with five reports, and one way to drive either chart. */
function prepare(library, { rows: count, ids }) {
  const hex = (number) => (Math.imul(number, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0');
  const idOf = (number) =>
    ids === 'GUIDs' ? `${hex(number)}-7c1e-4f11-a2b3-00aa${hex(number + 7)}` : String(number);
  const row = (_, index) => ({
    id: idOf(index + 1),
    parentId: index ? idOf(Math.ceil(index / 5)) : '',
    name: `Person ${index + 1}`,
    title: `Title ${index % 90}`,
  });
  // Through JSON, as rows from a server come.
  const rows = JSON.parse(JSON.stringify(Array.from({ length: count }, row)));
  const element = document.createElement(library === 'poly' ? 'poly-org-chart' : 'div');
  element.style.height = '100vh';
  let d3Chart;
  const set = (properties) => Object.assign(element, properties).whenSettled();
  const drivers = {
    poly: {
      show() {
        document.body.append(element);
        return set({ items: rows });
      },
      cards: () => element.shadowRoot.querySelectorAll('[part~=card]').length,
      refocus: (number) => set({ focusId: idOf(number) }),
      expandAll(layout) {
        Object.assign(element, { layout, focusId: '' });
        return element.expandAll();
      },
    },
    d3: {
      show() {
        d3Chart = new window.OrgChart().container(document.body.appendChild(element)).data(rows);
        d3Chart.svgHeight(innerHeight).duration(0).initialExpandLevel(2);
        d3Chart.nodeContent(({ data }) => `<b>${data.name}</b><br>${data.title}`).render();
      },
      cards: () => element.querySelectorAll('.node').length,
      refocus: (number) => d3Chart.setCentered(idOf(number)).render(),
    },
  };
  window.chart = drivers[library];
  /** The time from an action until the frame that shows it has been painted. */
  window.timed = async (action, value) => {
    const start = performance.now();
    await window.chart[action](value);
    await window.afterFrame();
    return { clock: performance.now() - start, cards: window.chart.cards() };
  };
  return window.afterFrame();
}

async function sample(browser, library, testCase) {
  const { page, work, heap, close } = await freshPage(browser, SCREEN);
  await page.evaluate(async (source) => void (await import(window.addressOf(source))), scripts[library]);
  await page.evaluate(prepare, library, testCase);
  const timed = (...args) => work(() => page.evaluate((...given) => window.timed(...given), ...args));

  const empty = await heap();
  const result = { first: await timed('show'), memory: (await heap()) - empty, refocus: [] };
  // Managers from all over the data, each with two levels above and two full levels below.
  for (let turn = 0; turn < (library === 'poly' ? 20 : 1); turn++)
    result.refocus.push((await timed('refocus', 7 + ((turn * 7919) % (testCase.rows / 25 - 8)))).work);
  if (library === 'poly') {
    result.tree = await timed('expandAll', 'tree');
    result.expandedMemory = (await heap()) - empty;
    result.outline = await timed('expandAll', 'outline');
  }
  await close();
  return result;
}

const results = CASES.map((testCase) => ({ ...testCase, poly: [], d3: [] }));
await withBrowser(SAMPLES, async (browser) => {
  // In turns, so that a busy moment of the machine falls on both.
  for (let turn = 0; turn < SAMPLES; turn++)
    for (const [index, testCase] of CASES.entries())
      for (const library of ['poly', 'd3'])
        results[index][library].push(await sample(browser, library, testCase));
});

const FIGURES = {
  cards: ({ first }) => first.cards,
  'first paint ms': ({ first }) => first.clock,
  'first work ms': ({ first }) => first.work,
  'heap MB': ({ memory }) => memory,
  'refocus work ms': ({ refocus }) => refocus,
  'expand all work ms': ({ tree }) => tree?.work ?? NaN,
  'expanded heap MB': ({ expandedMemory }) => expandedMemory ?? NaN,
};
const figuresOf = (samples) =>
  Object.entries(FIGURES)
    .map(([name, read]) => [name, round(median(samples, read))])
    .filter(([, value]) => !Number.isNaN(value));
console.table(
  results.flatMap(({ rows, ids, poly, d3 }) => [
    { rows, ids, chart: 'poly-org-chart', ...Object.fromEntries(figuresOf(poly)) },
    { rows, ids, chart: 'd3-org-chart', ...Object.fromEntries(figuresOf(d3)) },
  ]),
);

const ratio = (figure, these, those) => median(these, FIGURES[figure]) / median(those, FIGURES[figure]);
const [small, ...large] = results;
for (const { ids, poly, d3 } of large) {
  for (const figure of ['first paint ms', 'first work ms'])
    judge(`${ids}: ${figure}, d3-org-chart over ours`, ratio(figure, d3, poly), 'at least', 4);
  for (const share of [0.5, 0.95]) {
    const frames =
      quantile(
        poly.flatMap(({ refocus }) => refocus),
        share,
      ) / FRAME;
    judge(`${ids}: frames of work for a refocus, percentile ${share * 100}`, frames, 'at most', 1);
  }
}
const cards = large[0].poly.flatMap(({ tree, outline }) => [tree.cards, outline.cards]);
judge('cards in the DOM with everything expanded', Math.max(...cards), 'at most', 200);
const times = large[0].rows / small.rows;
for (const figure of ['first work ms', 'expand all work ms', 'heap MB', 'expanded heap MB'])
  judge(
    `${figure}, growth with ${times} times the rows`,
    ratio(figure, large[0].poly, small.poly),
    'at most',
    times * UNEVEN,
  );
