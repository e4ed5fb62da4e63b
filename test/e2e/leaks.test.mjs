import assert from 'node:assert/strict';
import { beforeEach, describe, it } from 'node:test';
import { useSamples } from '../support/samples.mjs';

const ROUNDS = 500;
/** For an element's second source of data, where each round waits for the server. */
const FEWER_ROUNDS = 30;
/** Enough to fill what is made once: templates, style sheets, metadata. */
const WARM_UP = 10;
/** So many are on the page at a time, which lets them share frames and wait for the server together. */
const AT_ONCE = 10;
const OBSERVERS = ['ResizeObserver', 'MutationObserver', 'IntersectionObserver'];

const PAGE =
  '<!doctype html><html lang="en"><script type="module" src="/dist/polykit.js"></script><h1>Title</h1>';
const NAMES = ['Ada', 'Bo', 'Cy', 'Di'];
const CHAIN = NAMES.map((name, at) => ({ id: name, parentId: NAMES[at - 1], name }));
const COURSE = { table: 'poly_course', recordId: 'b507e17b-ac92-ef11-a317-000d37251154' };
const ACCOUNT = { table: 'account', recordId: '6f0e9cbe-00ae-ef11-a317-000dce57b5a8' };
const REQUEST = { table: 'poly_servicerequest', recordId: '03285ef4-49d7-ef11-a317-000d1e16e33a' };
const OPEN_LIST = { press: 'input', shows: '[role=option]' };

/**
 * An element's tag, properties, children and host form's `record`, and what it `shows` once it works. In every `AT_ONCE`th round, `use`
 * presses something in it, and it is removed in that state.
 */
const CASES = {
  'a lookup with items': {
    tag: 'poly-lookup',
    set: { name: 'people', items: NAMES, value: ['Bo'] },
    shows: '[part~=tag]',
    use: OPEN_LIST,
  },
  'a lookup with a relationship': {
    tag: 'poly-lookup',
    record: COURSE,
    set: {
      relationship: 'poly_course_category',
      pageSize: 5,
      selectedItemTemplate: '{{poly_name}} {{poly_code}}',
    },
    shows: '[part~=tag]',
    use: OPEN_LIST,
  },
  'an org chart with items': {
    tag: 'poly-org-chart',
    set: { items: CHAIN, layout: 'tree' },
    shows: '[part~=card]',
  },
  'an org chart of a table': {
    tag: 'poly-org-chart',
    record: ACCOUNT,
    set: { table: 'account', pageSize: 3 },
    shows: '[part~=card]',
    rounds: FEWER_ROUNDS,
  },
  'breadcrumbs with items': {
    tag: 'poly-breadcrumbs',
    set: { items: CHAIN, current: 'Di', maxItems: 2 },
    shows: '[aria-current]',
    use: { press: '[part=overflow-button]', shows: '[role=menuitem]' },
  },
  'breadcrumbs of a record': {
    tag: 'poly-breadcrumbs',
    record: ACCOUNT,
    set: { table: 'account' },
    shows: '[aria-current]',
    rounds: FEWER_ROUNDS,
  },
  'a wizard and its steps': {
    tag: 'poly-steps',
    children: NAMES.map((label) => ({ tag: 'poly-step', set: { label } })),
    shows: '[part=panel]',
    use: { press: '[part=next]', shows: '[part=back]:enabled' },
  },
  'the steps of a choice column': {
    tag: 'poly-steps',
    record: REQUEST,
    set: { choiceColumn: 'poly_stage' },
    shows: '[aria-current]',
    rounds: FEWER_ROUNDS,
  },
  'a started tour': {
    tag: 'poly-tour',
    set: { items: [{ target: 'h1', text: 'Here' }] },
    call: 'start',
    shows: 'dialog[open]',
  },
  'a cloner': {
    tag: 'poly-clone',
    record: COURSE,
    set: {
      config: '<fetch><entity name="poly_course"><attribute name="poly_code"/></entity></fetch>',
    },
    shows: '[part=button]:enabled',
    use: { press: '[part=button]', shows: '[part=counts]' },
  },
  'a theme': { tag: 'poly-theme', set: { scheme: 'auto', brand: 'teal' }, shows: 'slot.complete' },
};

/** Runs in the page. `made` holds a weak reference to each element, and to each observer of every kind. */
function trackInstances(observers) {
  window.made = { elements: [] };
  for (const name of observers) {
    window.made[name] = [];
    window[name] = class extends window[name] {
      constructor(...given) {
        super(...given);
        window.made[name].push(new WeakRef(this));
      }
    };
  }
}

/** Runs in the page. Creates, settles and removes the element. */
async function churn(recipe, rounds, atOnce) {
  // A model-driven form outlives its controls, and holds on to whatever still listens to it.
  window.formListeners ??= new Set();
  const listeners = window.formListeners;
  const watch = (...given) => {
    listeners.add(given);
    return () => listeners.delete(given);
  };
  const hostOverride = recipe.record && { form: { ...recipe.record, read() {}, watch, watchRecord: watch } };
  const create = ({ tag, set, children = [] }) => {
    const element = Object.assign(document.createElement(tag), { hostOverride }, set);
    element.append(...children.map(create));
    window.made.elements.push(new WeakRef(element));
    return element;
  };
  const expect = async (element, { shows }) => {
    await element.whenSettled();
    if (!element.shadowRoot.querySelector(shows) || element.shadowRoot.querySelector('[role=alert]'))
      throw new Error(`<${recipe.tag}> should show ${shows}: ${element.shadowRoot.textContent.trim()}`);
  };
  for (let round = 0; round < rounds; round += atOnce) {
    const elements = Array.from({ length: atOnce }, () => create(recipe));
    // A new form each time, because Chromium's autofill remembers a form's last fields.
    const form = document.body.appendChild(document.createElement('form'));
    form.append(...elements);
    if (recipe.call) for (const element of elements) await element[recipe.call]();
    for (const element of elements) await expect(element, recipe);
    if (recipe.use) {
      const control = elements[0].shadowRoot.querySelector(recipe.use.press);
      control.focus();
      if (control.localName === 'button') control.click();
      else control.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown', bubbles: true }));
      await expect(elements[0], recipe.use);
    }
    await new Promise(requestAnimationFrame);
    form.remove();
  }
}

describe('after an element is created and removed many times', () => {
  const samples = useSamples();
  let page, session;

  beforeEach(async () => {
    ({ page } = samples);
    samples.server.simulator.addWebResource('empty.html', PAGE, 'text/html');
    await samples.open('/WebResources/empty.html', 'h1');
    await page.evaluate(trackInstances, OBSERVERS);
    session = await page.createCDPSession();
  });

  /** What outlives a garbage collection. */
  async function countSurvivors() {
    // The browser lets go of what it last painted and focused only with a later frame.
    await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
    await session.send('HeapProfiler.collectGarbage');
    const { nodes, jsEventListeners: listeners } = await session.send('Memory.getDOMCounters');
    const survivors = await page.evaluate(() =>
      Object.entries(window.made).map(([kind, refs]) => [kind, refs.filter((each) => each.deref()).length]),
    );
    return { nodes, listeners, ...Object.fromEntries(survivors) };
  }

  async function beforeAndAfter(recipe, rounds = recipe.rounds ?? ROUNDS) {
    await page.evaluate(churn, recipe, WARM_UP, AT_ONCE);
    const before = await countSurvivors();
    await page.evaluate(churn, recipe, rounds, AT_ONCE);
    return [before, await countSurvivors()];
  }

  for (const [name, recipe] of Object.entries(CASES))
    it(`nothing remains of ${name}`, async () => {
      const [before, after] = await beforeAndAfter(recipe);
      assert.deepEqual(after, { ...before, elements: 0 });
    });

  it('a lookup that stays keeps none of its earlier selections', async () => {
    await page.evaluate(async () => {
      const items = Array.from({ length: 40 }, (_, index) => `Item ${index}`);
      const field = Object.assign(document.createElement('poly-lookup'), {
        items,
        value: items.slice(0, 20),
      });
      await document.body.appendChild(field).whenSettled();
      field.shadowRoot.querySelector('[part=tag-more]').click();
      window.made.selections = [];
      for (const item of items.slice(20)) {
        window.made.selections.push(new WeakRef(field.selectedItems));
        await field.select(item);
      }
    });
    assert.equal((await countSurvivors()).selections, 0);
  });

  it('every count shows a planted leak', async () => {
    await page.evaluate((observers) => {
      customElements.define(
        'leaky-theme',
        class extends customElements.get('poly-theme') {
          connectedCallback() {
            super.connectedCallback();
            addEventListener('resize', () => this.requestUpdate());
            for (const name of observers)
              new window[name](() => this.requestUpdate()).observe(document.body, { attributes: true });
          }
        },
      );
    }, OBSERVERS);
    const [before, after] = await beforeAndAfter({ ...CASES['a theme'], tag: 'leaky-theme' }, AT_ONCE);
    assert.deepEqual(
      Object.keys(after).filter((kind) => after[kind] < before[kind] + AT_ONCE),
      [],
    );
  });
});
