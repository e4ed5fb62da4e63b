import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BOTH, JSON_COLUMN, RELATIONSHIP, TEXT, useCourseForm } from './course.mjs';
import { until } from './harness.mjs';

const CREATE = /POST .*poly_courses$/;
const NOT_LINKED = /1 pick is not linked to this record: Kites/;
const TEXT_ONLY = [{}, { boundField: TEXT }];
const NO_OUTPUT = [{ outputSelected: '0' }, { boundField: TEXT }];
const OWN = { xrmPage: 'own' };
const OPTIONAL = { boundColumn: 'optional' };

/** Set-ups in which there is evidence of the save, and those in which there is none. */
const WITH_EVIDENCE = [
  ['by its event, with both outputs', OWN, {}, BOTH],
  ['by its event, with the text output', OWN, ...TEXT_ONLY],
  ['by its event, with no output', { ...OWN, ...OPTIONAL }, ...NO_OUTPUT],
  ["by the JSON, beside another form's Xrm.Page", {}, {}, BOTH],
  ['by the JSON, with no Xrm', { xrmPage: 'missing' }, {}, BOTH],
];
const WITHOUT_EVIDENCE = [
  ['with the text output', {}, ...TEXT_ONLY],
  ['with no output', OPTIONAL, ...NO_OUTPUT],
];

describe('PolyLookup on a new record', () => {
  const course = useCourseForm();
  const { app, item, saved, linked, open, save, moveTo, showTab, tags, alerts, values, dirty, pick } = course;
  const linkWrites = () => app.writes.filter(({ url }) => url.includes('$ref'));
  const pendingJson = (...names) => JSON.stringify(names.map((name) => ({ ...item(name), pending: true })));
  const justCreated = (more) =>
    saved([], { createdon: new Date().toISOString(), createdby: app.sim.userId, ...more });
  const paste = (text) =>
    app.read((_, { element }, given) => {
      const event = new ClipboardEvent('paste', { clipboardData: new DataTransfer() });
      event.clipboardData.setData('text/plain', given);
      element.shadowRoot.querySelector('input').dispatchEvent(event);
    }, text);

  for (const [how, options, inputs, bind] of WITH_EVIDENCE)
    describe(`knows the first save ${how}`, () => {
      for (const firstSave of ['new control', 'same control'])
        it(`and links its picks, in the ${firstSave}`, async () => {
          await open({ ...options, firstSave }, inputs, bind);
          await pick('Kites', 'Yachts');
          assert.deepEqual([app.writes, await alerts()], [[], '']);
          const id = await save();
          await until(() => linked(id).length === 2);
          await app.settled();
          assert.deepEqual([await tags(), await alerts(), await dirty()], [['Kites', 'Yachts'], '', []]);
          await showTab('Details');
          await showTab('General');
          assert.deepEqual([await tags(), await alerts(), await dirty()], [['Kites', 'Yachts'], '', []]);
        });

      for (const tab of ['General', 'Details'])
        it(`and links them on Save & Close from the tab ${tab}`, async () => {
          await open(options, inputs, bind);
          await pick('Kites');
          await showTab(tab);
          const id = await save('close');
          await until(() => linked(id).length === 1);
          await open({ ...options, id }, inputs, bind);
          assert.deepEqual([await tags(), await alerts()], [['Kites'], '']);
        });

      it('and links them on Save & New, to that record and not the next', async () => {
        await open(options, inputs, bind);
        await pick('Kites');
        const first = await save('new');
        await until(() => linked(first).length === 1);
        await app.settled();
        assert.deepEqual([await tags(), await alerts()], [[], '']);
        await pick('Yachts');
        const second = await save();
        await until(() => linked(second).length === 1);
        assert.deepEqual([linked(first), linked(second)], [['Kites'], ['Yachts']]);
      });
    });

  for (const [how, options, inputs, bind] of WITHOUT_EVIDENCE)
    it(`says at the pick that it cannot know the save ${how}, and afterwards asks`, async () => {
      await open(options, inputs, bind);
      assert.equal(await alerts(), '');
      await pick('Kites');
      assert.match(await alerts(), /cannot link picks by itself when the record is first saved/);
      const id = await save();
      assert.match(await alerts(), NOT_LINKED);
      assert.deepEqual(linkWrites(), []);
      await app.press('[part~=notice-action]', 'Link');
      assert.deepEqual([linked(id), await tags(), await alerts()], [['Kites'], ['Kites'], '']);
    });

  for (const [how, options, inputs, bind] of [...WITH_EVIDENCE, ...WITHOUT_EVIDENCE])
    it(`links nothing to a record that the same user has just created elsewhere (${how})`, async () => {
      await open({ ...options, clock: '5 minutes slow' }, inputs, bind);
      await pick('Kites');
      const id = justCreated({ [TEXT]: 'Kites' });
      await moveTo(id);
      assert.deepEqual([linked(id), await dirty(), app.writes], [[], [], []]);
      assert.match(await alerts(), NOT_LINKED);
      await app.press('[part~=notice-action]', 'Discard');
      assert.doesNotMatch(await alerts(), NOT_LINKED);
      assert.deepEqual(linked(id), []);
    });

  it('does not take an older record with the very same JSON for its own', async () => {
    const id = justCreated({ [JSON_COLUMN]: pendingJson('Kites') });
    await open({});
    await pick('Kites');
    await moveTo(id);
    assert.deepEqual(linkWrites(), []);
  });

  it('does not take a record with the JSON of only its first picks for its own', async () => {
    await open({});
    await pick('Kites', 'Yachts');
    await moveTo(justCreated({ [JSON_COLUMN]: pendingJson('Kites') }));
    assert.deepEqual(linkWrites(), []);
  });

  it("does not link an abandoned form's picks to the next one that is saved with the same JSON", async () => {
    await open({ nextRecord: 'new control' });
    await pick('Kites');
    for (const name of ['Luges', 'Yachts']) item(name);
    const release = app.sim.addFault({ match: 'Luges', hang: true });
    await paste('Luges\nYachts');
    await app.read((form) => form.load());
    release();
    await until(async () => /3 picks/.test(await alerts()));
    await pick('Kites');
    const id = await save();
    await until(() => linked(id).length);
    await app.settled();
    assert.deepEqual(linked(id), ['Kites']);
  });

  for (const [outputs, options, inputs, bind] of WITHOUT_EVIDENCE)
    it(`links nothing when the new form beneath its dialog is saved, ${outputs}`, async () => {
      await open(options, inputs, bind);
      await pick('Kites');
      await showTab('Details');
      await app.act((form) => form.clientApi.saveOther());
      await showTab('General');
      assert.deepEqual(linkWrites(), []);
      assert.match(`${await tags()} ${await alerts()}`, /Kites/);
    });

  for (const xrmPage of ['another new form', 'own'])
    for (const nextRecord of ['same control', 'new control'])
      it(`hands nothing to the next new record (${nextRecord}, Xrm.Page ${xrmPage})`, async () => {
        await open({ xrmPage, nextRecord, ...OPTIONAL });
        await pick('Kites');
        await moveTo();
        assert.deepEqual([await tags(), await dirty()], [[], []]);
        assert.deepEqual(linked(await save()), []);
      });

  it('marks its picks as pending, and does not double what a plug-in linked', async () => {
    await open(OWN);
    await pick('Kites');
    assert.equal((await values())[JSON_COLUMN], pendingJson('Kites'));
    const release = app.sim.addFault({ match: CREATE, hang: true, after: true });
    const saving = save();
    await until(() => app.sim.rows('poly_course', { poly_name: 'New' }).length);
    const id = app.sim.rows('poly_course', { poly_name: 'New' })[0].poly_courseid;
    app.sim.link(RELATIONSHIP, id, item('Kites').id);
    release();
    await saving;
    assert.deepEqual([linked(id), await alerts(), linkWrites()], [['Kites'], '', []]);
  });

  it('believes its own save event though a plug-in has rewritten the columns', async () => {
    await open(OWN, ...TEXT_ONLY);
    await pick('Kites');
    const release = app.sim.addFault({ match: CREATE, hang: true, after: true });
    const saving = save();
    await until(() => app.sim.rows('poly_course', { poly_name: 'New' }).length);
    app.sim.update('poly_course', app.sim.rows('poly_course', { poly_name: 'New' })[0].poly_courseid, {
      [TEXT]: 'KITES',
    });
    release();
    assert.deepEqual(linked(await saving), ['Kites']);
  });

  it("knows a first save by its JSON when the user's clock is a day ahead", async () => {
    await open({ clock: 'a day fast' });
    await pick('Kites');
    const id = await save();
    await until(() => linked(id).length === 1);
  });

  it('keeps its picks through a failed save and a change of tab', async () => {
    await open(OWN, ...TEXT_ONLY);
    await pick('Kites');
    app.sim.addFault({ match: CREATE, status: 400 });
    assert.deepEqual([await save(), await alerts()], [undefined, '']);
    await showTab('Details');
    await showTab('General');
    assert.deepEqual([await tags(), linked(await save())], [['Kites'], ['Kites']]);
  });

  it('links what a paste finds after Save & Close', async () => {
    for (const name of ['Kites', 'Yachts']) item(name);
    await open({ ...OWN, ...OPTIONAL });
    const release = app.sim.addFault({ match: 'Yachts', hang: true });
    await paste('Kites\nYachts');
    const id = await app.read((form) => form.save('close'));
    release();
    await until(() => app.sim.row('poly_course', id)[TEXT] === 'Kites, Yachts');
    assert.deepEqual(linked(id), ['Kites', 'Yachts']);
  });

  it('saves the names that a paste finds after Save, beside an earlier pick', async () => {
    for (const name of ['Boats', 'Yachts']) item(name);
    await open({ ...OWN, firstSave: 'same control', saveEvent: 'first', autosave: 'off' });
    await pick('Kites');
    const release = app.sim.addFault({ match: 'Yachts', hang: true });
    await paste('Boats\nYachts');
    const id = await app.read((form) => form.save());
    await until(
      () => linked(id).length === 1 && app.read((_, cell) => !cell.element.value.includes('pending')),
    );
    release();
    await app.settled();
    assert.deepEqual(linked(id), ['Boats', 'Kites', 'Yachts']);
    assert.equal(app.sim.row('poly_course', id)[TEXT], 'Kites, Boats, Yachts');
  });

  it("offers each new record's picks apart, the latest first, and says where they come from", async () => {
    await open({}, ...TEXT_ONLY);
    await pick('Kites', 'Boats');
    const first = await save('new');
    await pick('Yachts');
    const second = await save();
    const offers = await app.texts('[role=alert]');
    assert.match(offers[0], /^1 pick .*: Yachts\. Picked earlier, on a new record/);
    assert.match(offers[1], /^2 picks .*: Kites and Boats\./);
    await app.press('[part~=notice-action]', 'Link');
    await moveTo(first);
    await app.press('[part~=notice-action]', 'Link');
    assert.deepEqual([linked(first), linked(second), await alerts()], [['Boats', 'Kites'], ['Yachts'], '']);
  });

  it('takes the pending marks off the saved JSON, so that a link removed later stays away', async () => {
    await open(OWN);
    await pick('Kites');
    const id = await save();
    assert.deepEqual(
      [app.sim.row('poly_course', id)[JSON_COLUMN], await dirty()],
      [course.json('Kites'), []],
    );
    app.sim.unlink(RELATIONSHIP, id, item('Kites').id);
    await open({ id });
    assert.deepEqual(await tags(), []);
    assert.doesNotMatch(await alerts(), NOT_LINKED);
  });

  it('says nothing if the pending marks cannot be taken off', async () => {
    await open(OWN);
    await pick('Kites');
    app.sim.addFault({ match: /PATCH/, status: 403 });
    const id = await save();
    assert.deepEqual([linked(id), await alerts(), app.writes.at(-1).status], [['Kites'], '', 403]);
  });

  it("has the app repeat a paste's notice that Save & Close left no time to read", async () => {
    item('Kites');
    await open({ ...OWN, outputs: 'late' });
    // A notice counts as read after a few seconds, which a busy machine may take to get to the save.
    await app.stopClock();
    await paste('Kites\nNope');
    await until(async () => /Nope/.test(await alerts()));
    await save('close');
    assert.match((await app.read((form) => form.navigation.alerts)).join(), /Nope/);
  });

  it('takes a discarded pick out of the JSON, though the save had missed it', async () => {
    await open({ ...OPTIONAL, firstSave: 'same control', autosave: 'off' });
    const release = app.sim.addFault({ match: CREATE, hang: true });
    await app.read((form) => {
      form.save();
    });
    await course.choose('Kites');
    await until(async () => (await values())[JSON_COLUMN]);
    release();
    await app.settled();
    assert.match(await alerts(), NOT_LINKED);
    await app.press('[part~=notice-action]', 'Discard');
    const id = await save();
    assert.deepEqual([app.sim.row('poly_course', id)[JSON_COLUMN] ?? null, await alerts()], [null, '']);
  });

  for (const firstSave of ['new control', 'same control'])
    for (const later of [[], ['Yachts']])
      it(`does not offer a discarded pick again after a refresh (${firstSave}, ${later.length} picked since)`, async () => {
        await open({ ...OPTIONAL, firstSave, autosave: 'off' });
        app.sim.addFault({ match: /GET .*poly_courses\?.*createdby/, status: 400, times: Infinity });
        await pick('Kites');
        const id = await save();
        await pick(...later);
        assert.match(await alerts(), NOT_LINKED);
        await app.press('[part~=notice-action]', 'Discard');
        await app.act((form) => form.refresh());
        assert.deepEqual([await tags(), await alerts()], [later, '']);
        assert.equal(app.sim.row('poly_course', id)[JSON_COLUMN] ?? '[]', course.json(...later));
      });

  it('does not link a pick that the user removes while its save is still being looked for', async () => {
    await open({});
    await pick('Kites', 'Yachts');
    const release = app.sim.addFault({
      match: /GET .*poly_courses\?.*createdby/,
      hang: true,
      times: Infinity,
    });
    const id = await app.read((form) => form.save());
    await until(async () => (await tags()).length === 2);
    await app.click('[part~=tag-remove]', 'Yachts');
    release();
    await app.settled();
    assert.deepEqual([linked(id), await tags(), await alerts()], [['Kites'], ['Kites'], '']);
  });

  it('corrects the columns after a second save from another tab, which brings older ones', async () => {
    for (const name of ['Boats', 'Yachts']) item(name);
    await open({ ...OWN, ...OPTIONAL, outputs: 'late', autosave: 'off' });
    const releases = [CREATE, 'Yachts'].map((match) => app.sim.addFault({ match, hang: true }));
    await app.read((form) => {
      window.saving = form.save();
    });
    await course.choose('Kites');
    await paste('Boats\nYachts');
    await app.read((form) => form.showTab('Details'));
    releases.pop()();
    await until(() => app.requests.some(({ url, status }) => status && url.includes('Yachts')));
    releases.pop()();
    const id = await app.read(() => window.saving);
    const isCorrected = () => app.sim.row('poly_course', id)[TEXT] === 'Kites, Boats, Yachts';
    await until(isCorrected);
    assert.equal((await values())[TEXT], 'Kites');
    await save();
    await until(isCorrected);
  });

  it('shows a pick that could not be linked, with the reason', async () => {
    await open(OWN);
    await pick('Kites', 'Yachts');
    app.sim.denyRow('poly_category', item('Yachts').id, 'Append', 'AppendTo');
    const id = await save();
    assert.deepEqual(
      [linked(id), await tags(), app.sim.row('poly_course', id)[TEXT]],
      [['Kites'], ['Kites', 'Yachts'], 'Kites'],
    );
    assert.match(await alerts(), /Could not add Yachts/);
  });

  it('has the app tell of a pick that could not be linked after Save & Close, and offers it again in a new page', async () => {
    await open(OWN);
    await pick('Kites');
    app.sim.denyRow('poly_category', item('Kites').id, 'Append', 'AppendTo');
    const id = await save('close');
    await until(() => app.sim.row('poly_course', id)[TEXT] === null);
    assert.match((await app.read((form) => form.navigation.alerts)).join(), /Could not add Kites/);
    await open({ id });
    assert.match(await alerts(), NOT_LINKED);
  });
});
