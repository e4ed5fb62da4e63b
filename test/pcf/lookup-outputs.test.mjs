import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BOTH, FORM, INPUTS, JSON_COLUMN, RELATIONSHIP, TEXT, useCourseForm } from './course.mjs';
import { until } from './harness.mjs';

const LINK_WRITE = (request) => (request.parts ?? [request]).some(({ url }) => url.includes('$ref'));

describe("PolyLookup's outputs", () => {
  const { app, item, json, saved, linked, open, tags, alerts, values, dirty, choose, pick, remove } =
    useCourseForm();

  it('are the names and the JSON, and are cleared with the last tag', async () => {
    const id = saved(['Kites']);
    await open({ id });
    await pick('Yachts');
    assert.deepEqual(linked(id), ['Kites', 'Yachts']);
    assert.deepEqual(await app.outputs(), [
      { boundField: 'Kites, Yachts', outputField: json('Kites', 'Yachts') },
    ]);
    await remove('Kites');
    await remove('Yachts');
    assert.deepEqual([linked(id), await values()], [[], { [TEXT]: null, [JSON_COLUMN]: null }]);
  });

  it('leave the bound column alone unless asked, and give the JSON where both are one column', async () => {
    await open({ id: saved([]) }, { outputSelected: '0' }, { boundField: TEXT });
    await pick('Kites');
    assert.deepEqual(await app.outputs(), []);
    await app.place('PolyLookup', INPUTS, { boundField: JSON_COLUMN, outputField: JSON_COLUMN });
    await pick('Yachts');
    assert.deepEqual(await values(), { [TEXT]: null, [JSON_COLUMN]: json('Kites', 'Yachts') });
  });

  it('are not written on opening, even if stale or late, and are corrected with the next change', async () => {
    await open({ id: saved(['Kites'], { [TEXT]: 'Gone', [JSON_COLUMN]: 'not JSON' }), early: true });
    await app.update({ early: false });
    assert.deepEqual(
      [await tags(), await alerts(), await app.outputs(), app.writes],
      [['Kites'], '', [], []],
    );
    await pick('Yachts');
    assert.deepEqual(await values(), { [TEXT]: 'Kites, Yachts', [JSON_COLUMN]: json('Kites', 'Yachts') });
  });

  it('paint the tags before any answer, and wait for the links before they change', async () => {
    const id = saved(['Kites', 'Yachts'], { [JSON_COLUMN]: json('Kites', 'Gone') });
    await app.open({ ...FORM, id }, ['PolyLookup']);
    const release = app.sim.addFault({ hang: true, times: Infinity });
    await app.place('PolyLookup', INPUTS, BOTH);
    await until(async () => (await tags()).length);
    assert.deepEqual(await tags(), ['Kites', 'Gone']);
    await app.read((form) => form.set('poly_categoriestext', null));
    assert.deepEqual(await app.outputs(), []);
    release();
    await app.settled();
    assert.deepEqual(await tags(), ['Kites', 'Yachts']);
    assert.deepEqual(await values(), { [TEXT]: 'Kites, Yachts', [JSON_COLUMN]: json('Kites', 'Yachts') });
  });

  it('are not written by a field that failed to load', async () => {
    await open({ id: saved(['Kites']) }, { relationship: 'poly_nothing' });
    await app.act((form) => form.set('poly_categoriestext', null));
    assert.match(await alerts(), /not set up correctly.*poly_nothing/);
    assert.deepEqual(await app.outputs(), []);
  });

  it('follow a pick that the server refuses', async () => {
    const id = saved(['Kites']);
    await open({ id });
    const release = app.sim.addFault({
      match: LINK_WRITE,
      hang: true,
      status: 400,
      message: 'Not this one.',
    });
    await choose('Yachts');
    await until(async () => (await app.outputs()).length);
    release();
    await app.settled();
    assert.match(await alerts(), /Could not add Yachts.*Not this one/);
    assert.deepEqual(
      (await app.outputs()).map(({ boundField }) => boundField),
      ['Kites, Yachts', 'Kites'],
    );
    assert.equal((await values())[JSON_COLUMN], json('Kites'));
  });

  it('come back when a script clears them, but not for ever', async () => {
    await open({ id: saved(['Kites', 'Yachts']) });
    await app.act((form) => form.set('poly_categoriestext', null));
    await app.act((form) => form.set('poly_categoriesjson', null));
    assert.deepEqual(await values(), { [TEXT]: 'Kites, Yachts', [JSON_COLUMN]: json('Kites', 'Yachts') });
    await app.act((form) => {
      form.onWrite = (column) =>
        queueMicrotask(() => {
          form.update();
          form.set(column, null);
        });
      form.set('poly_categoriestext', null);
    });
    assert.ok((await app.outputs()).length < 10);
    assert.deepEqual(await tags(), ['Kites', 'Yachts']);
  });

  it('cut text at a whole name, never cut JSON, and say so', async () => {
    const columns = { [TEXT]: { maxLength: 18 }, [JSON_COLUMN]: { maxLength: 200 } };
    const id = saved(['Kites', 'Yachts']);
    await open({ id, columns });
    await pick('Zeppelins');
    assert.deepEqual(await values(), { [TEXT]: 'Kites, Yachts, +1', [JSON_COLUMN]: json('Kites', 'Yachts') });
    assert.match(await alerts(), /does not fit in the column The poly_categoriesjson.*200/);
    assert.equal(linked(id).length, 3);
    await remove('Kites');
    assert.deepEqual([(await values())[JSON_COLUMN], await alerts()], [json('Yachts', 'Zeppelins'), '']);
  });

  for (const [stored, bind] of [
    ['text', { boundField: TEXT }],
    ['JSON', BOTH],
  ])
    it(`keep the name of a record that the user cannot read, from the stored ${stored}`, async () => {
      const id = saved(['Kites', 'Secret']);
      app.sim.denyRow('poly_category', item('Secret').id, 'Read');
      await open({ id }, {}, bind);
      await remove('Kites');
      await pick('Yachts');
      const now = await values();
      assert.deepEqual(now[TEXT].split(', ').sort(), ['Secret', 'Yachts']);
      if (bind.outputField) assert.equal(now[JSON_COLUMN], json('Secret', 'Yachts'));
    });

  it('skip a column that is secured against the user', async () => {
    await open({ id: saved([]), columns: { [TEXT]: {}, [JSON_COLUMN]: { editable: false } } });
    await pick('Kites');
    assert.deepEqual(await dirty(), [TEXT]);
  });

  for (const xrmPage of ['another new form', 'own'])
    for (const command of ['refresh', 'save'])
      it(`take in links made elsewhere after a ${command}, where Xrm.Page is ${xrmPage}`, async () => {
        const id = saved(['Kites']);
        await open({ id, xrmPage });
        app.sim.link(RELATIONSHIP, id, item('Luges').id);
        await app.act((form, _, given) => form[given](), command);
        assert.deepEqual([await tags(), await dirty()], [['Kites', 'Luges'], []]);
        await pick('Yachts');
        await app.act((form) => form.save());
        const row = app.sim.row('poly_course', id);
        assert.deepEqual(
          [row[TEXT], row[JSON_COLUMN]],
          ['Kites, Luges, Yachts', json('Kites', 'Luges', 'Yachts')],
        );
      });

  it('take in a link made elsewhere with the next pick, even with no refresh', async () => {
    const id = saved(['Kites']);
    await open({ id });
    app.sim.link(RELATIONSHIP, id, item('Luges').id);
    await pick('Yachts');
    assert.equal(app.sim.row('poly_course', id)[TEXT], 'Kites, Yachts, Luges');
  });

  for (const hiddenControl of ['destroyed', 'kept'])
    it(`are the same from one column on two tabs, whose hidden control is ${hiddenControl}`, async () => {
      const id = saved(['Kites', 'Luges']);
      const show = (index, tab) =>
        app.act(
          (form, _, ...given) => {
            window.cell = form.cells[given[0]];
            return form.showTab(given[1]);
          },
          index,
          tab,
        );
      await open({ id, hiddenControl });
      await app.place('PolyLookup', INPUTS, BOTH, 'Details');
      await show(1, 'Details');
      await show(0, 'General');
      await remove('Kites');
      await show(1, 'Details');
      await pick('Yachts');
      assert.deepEqual(await values(), { [TEXT]: 'Luges, Yachts', [JSON_COLUMN]: json('Luges', 'Yachts') });
      await show(0, 'General');
      assert.deepEqual(await tags(), ['Luges', 'Yachts']);
    });

  it('are written to the record when a change gives the form what it has, but the record has not', async () => {
    const id = saved([]);
    await open({ id, boundColumn: 'optional' });
    app.sim.link(RELATIONSHIP, id, item('Kites').id);
    app.sim.update('poly_course', id, { [TEXT]: 'Kites' });
    await app.act((_, { element }) => element.refresh());
    await remove('Kites');
    assert.deepEqual(
      [linked(id), app.sim.row('poly_course', id)[TEXT] ?? null, await dirty()],
      [[], null, []],
    );
  });

  it('fill a required column that an import has left empty, so that the form can be saved', async () => {
    const id = saved(['Kites'], { [TEXT]: null });
    await open({ id, autosave: 'off' });
    assert.equal(await app.act((form) => form.save()), id);
    assert.equal(app.sim.row('poly_course', id)[TEXT], 'Kites');
  });

  it('leave an optional column that an import has left empty', async () => {
    await open({ id: saved(['Kites'], { [TEXT]: null }), boundColumn: 'optional' });
    assert.deepEqual(await dirty(), []);
  });

  it('say why a required column that they do not fill blocks the save', async () => {
    await open({ id: saved(['Kites'], { [TEXT]: null }) }, { outputSelected: '0' });
    assert.match(
      await alerts(),
      /cannot be saved while the required column The poly_categoriestext is empty/,
    );
  });

  describe('when the saved text names records and there are no links', () => {
    async function openUnlinked(options) {
      for (const name of ['Kites', 'Oak, white']) item(name);
      const id = saved([], { [TEXT]: 'Kites, Oak, white, Unheard of' });
      await open({ id, ...options }, {}, { boundField: TEXT });
      assert.match(await alerts(), /Nothing is linked to this record, but its saved text says: Kites, Oak/);
      assert.deepEqual([await dirty(), app.writes], [[], []]);
      return id;
    }

    it('offer to link the names that match', async () => {
      const id = await openUnlinked();
      await app.press('[part~=notice-action]', 'Link these names');
      assert.deepEqual(
        [linked(id), app.sim.row('poly_course', id)[TEXT], await alerts()],
        [['Kites', 'Oak, white'], 'Kites, Oak, white', 'Not found: Unheard of.'],
      );
    });

    it('offer to clear the text', async () => {
      const id = await openUnlinked({ boundColumn: 'optional' });
      await app.press('[part~=notice-action]', 'Clear the text');
      assert.deepEqual([linked(id), app.sim.row('poly_course', id)[TEXT], await alerts()], [[], null, '']);
    });
  });

  describe('when the user leaves straight after a pick', () => {
    async function pickAndLeave(leave, fault = {}, switches = {}) {
      const id = saved(['Kites']);
      await open({ id, ...switches });
      const release = app.sim.addFault({ match: LINK_WRITE, hang: true, ...fault });
      await choose('Yachts');
      await app.read(leave);
      release();
      return id;
    }
    const textOf = (id) => app.sim.row('poly_course', id)[TEXT];
    const hasCompared = () =>
      app.requests.some(({ url, status }) => status && url.includes(`select=${TEXT}`));

    it('are saved by the form, and not a second time', async () => {
      const id = await pickAndLeave((form) => form.save('close'), {}, { outputs: 'late' });
      await until(hasCompared);
      assert.deepEqual([linked(id), textOf(id)], [['Kites', 'Yachts'], 'Kites, Yachts']);
      assert.deepEqual(
        app.writes.map(({ method }) => method),
        ['POST'],
      );
    });

    it('are written to the record if the form was not saved', async () => {
      const id = await pickAndLeave((form) => form.close());
      await until(() => textOf(id) === 'Kites, Yachts');
      assert.deepEqual(
        [linked(id), app.sim.row('poly_course', id)[JSON_COLUMN]],
        [['Kites', 'Yachts'], json('Kites', 'Yachts')],
      );
    });

    it('are written to the record if the form was saved before it took them', async () => {
      const id = saved(['Kites', 'Yachts']);
      await open({ id });
      await app.read(async (form, { element }) => {
        element.shadowRoot.querySelector('[part~=tag-remove]').click();
        await form.save('close');
      });
      await until(() => textOf(id) === 'Yachts');
      assert.deepEqual([linked(id), await app.outputs()], [['Yachts'], []]);
    });

    it('are put right if the form saves older ones later, with no control and no event to tell of it', async () => {
      const id = saved(['Boats', 'Kites', 'Yachts']);
      await open({ id, autosave: 'off' });
      await remove('Boats');
      await app.read((form, { element }) => {
        element.shadowRoot.querySelector('[part~=tag-remove]').click();
        form.showTab('Details');
      });
      await until(() => textOf(id) === 'Yachts');
      assert.equal((await values())[TEXT], 'Kites, Yachts');
      await app.read((form) => form.save('close'));
      await until(() => textOf(id) === 'Yachts');
      assert.equal(app.writes.filter(({ method }) => method === 'PATCH').length, 2);
    });

    it('are put right if the link fails afterwards', async () => {
      const id = await pickAndLeave((form) => form.save('close'), { status: 400 }, { outputs: 'late' });
      await until(() => textOf(id) === 'Kites');
      assert.deepEqual(linked(id), ['Kites']);
      assert.match((await app.read((form) => form.navigation.alerts)).join(), /Could not add Yachts/);
    });
  });
});
