import { aTimeout, expect, fixture, waitUntil } from '@open-wc/testing';
import { createElement, StrictMode, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createApp, nextTick, ref } from 'vue/dist/vue.esm-browser.prod.js';
import { Field, mount, numbered, press, useLookups } from './harness.js';

const { sim, scene, writes } = useLookups();

const ROWS = numbered('Row', 30).map((name, id) => ({ id, name }));
const pageOf = ({ search, page, pageSize, ids }) =>
  ROWS.filter(({ id, name }) => (ids ? ids.includes(String(id)) : name.includes(search))).slice(
    (page - 1) * pageSize,
    page * pageSize,
  );

let unmount;
afterEach(() => unmount?.());

describe('in React, with inline props', () => {
  /** `propsOf` is called on each render, with a state and its setter. */
  async function render(propsOf, initial = undefined) {
    const box = await fixture('<div style="width: 420px"></div>');
    const page = {};
    function Page() {
      const [state, setState] = useState(initial);
      const [, setRenders] = useState(0);
      page.state = state;
      page.renderAgain = () => flushSync(() => setRenders((count) => count + 1));
      return createElement('poly-lookup', { label: 'Rows', ...propsOf(state, setState) });
    }
    const root = createRoot(box);
    unmount = () => root.unmount();
    flushSync(() => root.render(createElement(StrictMode, null, createElement(Page))));
    page.field = new Field(box.firstElementChild);
    await page.field.settled();
    return page;
  }

  for (const [kind, propsOf] of Object.entries({
    source: () => ({ source: async (request) => pageOf(request) }),
    items: () => ({ items: [...ROWS] }),
  }))
    it(`keeps the pages and the place of ${kind} through a render`, async () => {
      const { field, renderAgain } = await render(() => ({
        pageSize: 10,
        optionRenderer: ({ name }) => name,
        ...propsOf(),
      }));
      await field.open();
      await field.use('Load more');
      await press('ArrowDown', 'PageDown', 'ArrowDown');
      const { scrollTop } = field.part('listbox');
      renderAgain();
      await field.settled();
      expect([field.options.length, field.activeOption, field.part('listbox').scrollTop]).to.eql([
        20,
        'Row 0011',
        scrollTop,
      ]);
    });

  it('asks a source that sets state once, and takes the answer on its way', async () => {
    const signals = [];
    const { field, renderAgain } = await render(
      (count, setCount) => ({
        source: async (request) => {
          signals.push(request.signal);
          flushSync(() => setCount(count + 1));
          await new Promise((resolve) => setTimeout(resolve));
          renderAgain();
          return pageOf(request);
        },
      }),
      0,
    );
    await field.open();
    expect([field.options.length, signals.map(({ aborted }) => aborted)]).to.eql([30, [false]]);
  });

  for (const [id, tag] of [
    [3, 'Row 0003'],
    [99, '99'],
  ])
    it(`comes to rest with an inline value of ${id} and a source that sets state`, async () => {
      const page = await render(
        (count, setCount) => ({
          value: [id],
          source: async (request) => (flushSync(() => setCount(count + 1)), pageOf(request)),
        }),
        0,
      );
      expect([page.field.tags, page.state < 10]).to.eql([[tag], true]);
    });

  it('sends the next search to the latest function', async () => {
    const page = await render(
      (prefix, setPrefix) => ({
        source: ({ search }) => [`${prefix} ${search}`],
        onChange: () => setPrefix('New'),
      }),
      'Old',
    );
    await page.field.search('a');
    await press('Enter');
    await page.field.search('b');
    await page.field.search('a');
    expect(page.field.options).to.eql(['New a']);
  });

  it('is controlled by value and onInput', async () => {
    const page = await render(
      (value, setValue) => ({ value, items: [...ROWS], onInput: ({ target }) => setValue(target.value) }),
      [3],
    );
    await page.field.pick('Row 0005');
    await page.field.remove('Row 0003');
    expect([page.field.tags, page.state]).to.eql([['Row 0005'], '[{"id":"5","name":"Row 0005","etn":""}]']);
  });

  it('reads no links again for new objects and functions', async () => {
    const { id, ids, link } = scene('custom');
    link(ids[0]);
    const { field, renderAgain } = await render(() => ({
      table: 'poly_student',
      recordId: id,
      relationship: 'poly_student_enrollments',
      relationship2: 'poly_class_enrollments',
      orgUrl: sim.orgUrl,
      searchColumns: ['poly_name'],
      fields: { term: 'Spring' },
      getToken: () => 'token',
    }));
    await field.search('Z');
    sim.requests.length = 0;
    renderAgain();
    await field.settled();
    expect([field.tags, field.options, sim.requests]).to.eql([['Zinc'], ['Zither', 'Zoology'], []]);
  });
});

describe('a source that is renewed', () => {
  it('is asked a few more times for a name that it lacked, and again after a quiet spell', async () => {
    let calls = 0;
    const sourceOf = (rows) => () => (calls++, rows);
    const field = await mount({ value: '[3, 99]' }, { source: sourceOf([]) });
    for (let renders = 0; renders < 30; renders++) {
      field.element.source = sourceOf(ROWS);
      await field.settled();
    }
    expect([field.tags, calls < 15]).to.eql([['Row 0003', '99'], true]);
    await aTimeout(300);
    field.element.source = sourceOf([{ id: 99, name: 'Late' }]);
    await field.settled();
    expect(field.tags).to.eql(['Row 0003', 'Late']);
  });

  it('is asked again for the names of a text value', async () => {
    const sourceOf = (rows) => () => rows;
    const field = await mount({ value: 'Row 0003' }, { source: sourceOf([]) });
    field.element.source = sourceOf(ROWS);
    await field.settled();
    expect([field.ids, field.alerts]).to.eql([['3'], '']);
  });

  it('does not lend its names to another source', async () => {
    const field = await mount({ value: '[1]' }, { source: () => [{ id: 1, name: 'France' }] });
    Object.assign(field.element, { source: () => [{ id: 1, name: 'Berlin' }], value: [1] });
    await field.settled();
    expect(field.names).to.eql(['Berlin']);
  });

  it('reloads an open list if its code is another, or on refresh()', async () => {
    const sourceOf = (name) => () => [name];
    const field = await mount({}, { source: () => ['First'] });
    await field.open();
    field.element.source = sourceOf('Second');
    await field.settled();
    expect(field.options).to.eql(['Second']);
    field.element.source = sourceOf('Third');
    await field.element.refresh();
    expect(field.options).to.eql(['Third']);
  });
});

describe('in Vue, with v-model', () => {
  async function render(attributes, model, data = {}) {
    const box = await fixture('<div style="width: 420px"></div>');
    const template = `<poly-lookup label="Rows" v-model="model" ${attributes}></poly-lookup><output>{{ model }}</output>`;
    const app = createApp({ template, setup: () => ({ model, ...data }) });
    app.config.compilerOptions.isCustomElement = (tag) => tag.startsWith('poly-');
    app.mount(box);
    unmount = () => app.unmount();
    const field = new Field(box.firstElementChild);
    await field.settled();
    return field;
  }

  it('binds both ways, and typing leaves the model alone', async () => {
    const model = ref([3]);
    const field = await render(':items="rows"', model, { rows: ROWS });
    await field.search('Row 0005');
    field.input.dispatchEvent(new CompositionEvent('compositionstart', { bubbles: true, composed: true }));
    expect([field.tags, model.value]).to.eql([['Row 0003'], [3]]);
    await field.choose('Row 0005');
    expect(JSON.parse(model.value).map(({ id }) => id)).to.eql(['3', '5']);
    for (const [value, tags] of [
      ['Row 0007', ['Row 0007']],
      [null, []],
    ]) {
      model.value = value;
      await nextTick();
      await field.settled();
      expect(field.tags).to.eql(tags);
    }
  });

  for (const mode of ['immediate', 'deferred'])
    it(`loses no ${mode} pick and no link when the model comes back`, async () => {
      const { ids, link, linked, attributes } = scene();
      link(ids[0]);
      const model = ref('');
      const field = await render(`v-bind="attributes" save-mode="${mode}"`, model, { attributes });
      await field.pick('Zither');
      await waitUntil(() => model.value.includes('Zither'));
      await field.element.save();
      expect([field.tags, field.alerts, linked(), writes().length]).to.eql([
        ['Zinc', 'Zither'],
        '',
        ids.slice(0, 2),
        1,
      ]);
    });
});
