// <poly-lookup> with hundreds and with thousands of options or links. Each sample has a fresh page and fresh data.
import { startServer } from '../../scripts/lib/server.mjs';
import { FRAME, freshPage, judge, median, round, UNEVEN, withBrowser } from './support.mjs';

const SIZES = [500, 5000];
const SAMPLES = 3;
const SCREEN = { width: 1280, height: 800 };
const times = (count, ...keys) => Array.from({ length: count }, () => keys).flat();

const server = await startServer(0);
const { simulator } = server;

/** A course, and as many categories, linked to it or not. */
function seed(size, linked) {
  simulator.reset();
  simulator.latency = 100;
  for (const { poly_categoryid: id } of simulator.rows('poly_category'))
    simulator.update('poly_category', id, { statecode: 1, statuscode: 2 });
  const course = simulator.insert('poly_course', { poly_name: 'Everything' });
  for (let index = 0; index < size + (linked ? 50 : 0); index++) {
    const id = simulator.insert('poly_category', {
      poly_name: `Subject ${index}`,
      poly_description: 'All about it',
    });
    if (linked && index < size) simulator.link('poly_course_category', course, id);
  }
  return course;
}

/** Runs in the page. */
async function prepare(recordId) {
  await import('/dist/polykit.js');
  const field = document.createElement('poly-lookup');
  Object.assign(field, {
    table: 'poly_course',
    relationship: 'poly_course_category',
    recordId,
    pageSize: 250,
  });
  field.style.width = '600px';
  const all = (part) => field.shadowRoot.querySelectorAll(`[part~=${part}]`);
  const settled = () => field.whenSettled().then(window.afterFrame);
  window.steps = {
    settled,
    show: () => (document.body.append(field), settled()),
    async scrollThrough(size) {
      while ([...all('option')].at(-1).ariaPosInSet !== String(size)) {
        all('listbox')[0].scrollTop = 1e9;
        await window.afterFrame();
        await settled();
      }
    },
  };
}

const SCENES = {
  async options({ step, press, page, measure }, size) {
    await step('show');
    await page.focus('poly-lookup');
    const loaded = await measure(async () => {
      await press('ArrowDown');
      await step('scrollThrough', size);
    });
    return {
      ...loaded,
      keys: {
        'Arrow in the list': await press(...times(10, 'ArrowDown', 'PageDown')),
        'Enter on an option': await press(...times(10, 'Enter')),
        'The first letter of a search': await press('S'),
      },
    };
  },
  async links({ step, press, page, measure }, size) {
    const loaded = await measure(() => step('show'));
    await page.focus('poly-lookup');
    await press('ArrowDown');
    const keys = {
      'A letter of a search': await press(...'Subject'),
      'Arrow in the list': await press(...times(10, 'ArrowDown')),
      'Enter on an option': await press(...times(10, 'Enter')),
    };
    await press('Escape', 'Escape', 'ArrowLeft');
    keys['Enter on “+N”'] = await press('Enter');
    await press('Home');
    keys['Arrow among expanded tags'] = await press(...times(10, 'ArrowRight'));
    keys['Delete on an expanded tag'] = await press(...times(10, 'Delete'));
    await page.evaluate((count) => {
      if (document.querySelector('poly-lookup').selectedItems.length !== count)
        throw new Error('A key was lost.');
    }, size);
    return { ...loaded, keys };
  },
};

async function sample(browser, scene, size) {
  const recordId = seed(size, scene === 'links');
  const { page, work, heap, close } = await freshPage(browser, SCREEN, `${server.url}/simulator/conditions`);
  await page.evaluate(prepare, recordId);
  const step = (...args) => page.evaluate((name, ...rest) => window.steps[name](...rest), ...args);
  const empty = await heap();
  const measure = async (action) => ({ ...(await work(action)), memory: (await heap()) - empty });
  /** The work from each key to its painted frame. The server's answer is then awaited off the clock. */
  async function press(...keys) {
    const works = [];
    for (const key of keys) {
      const painted = await work(async () => {
        await page.keyboard.down(key);
        await page.evaluate(() => window.afterFrame());
      });
      await page.keyboard.up(key);
      await step('settled');
      works.push(painted.work);
    }
    return works;
  }
  const result = await SCENES[scene]({ step, press, page, measure }, size);
  await close();
  return result;
}

const results = Object.keys(SCENES).map((scene) => ({ scene, bySize: SIZES.map(() => []) }));
try {
  await withBrowser(SAMPLES, async (browser) => {
    for (let turn = 0; turn < SAMPLES; turn++)
      for (const { scene, bySize } of results)
        for (const [index, size] of SIZES.entries()) bySize[index].push(await sample(browser, scene, size));
  });
} finally {
  await server.close();
}

const factor = SIZES[1] / SIZES[0];
for (const { scene, bySize } of results) {
  const keys = Object.keys(bySize[0][0].keys);
  const figures = {
    'Loading, ms of work': (each) => each.work,
    'Memory, MB': (each) => each.memory,
    ...Object.fromEntries(keys.map((key) => [`${key}, ms of work`, (each) => each.keys[key]])),
  };
  console.table(
    Object.entries(figures).map(([figure, read]) => ({
      figure,
      ...Object.fromEntries(
        SIZES.map((size, index) => [`${size} ${scene}`, round(median(bySize[index], read))]),
      ),
    })),
  );
  const [small, large] = bySize;
  for (const figure of Object.keys(figures).slice(0, 2)) {
    const growth = median(large, figures[figure]) / median(small, figures[figure]);
    judge(`${figure}, growth with ${factor} times the ${scene}`, growth, 'at most', factor * UNEVEN);
  }
  for (const key of keys) {
    const frames = median(large, (each) => each.keys[key]) / FRAME;
    judge(`${key}, frames of work with ${SIZES[1]} ${scene}`, frames, 'at most', 1);
  }
}
