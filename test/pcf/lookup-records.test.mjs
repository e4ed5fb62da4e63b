import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BOTH, JSON_COLUMN, RELATIONSHIP, TEXT, useCourseForm } from './course.mjs';
import { until } from './harness.mjs';

describe("PolyLookup and the form's record", () => {
  const { app, item, saved, linked, open, tags, alerts, values, dirty, pick } = useCourseForm();
  const save = (then) => app.act((form, _, given) => form.save(given), then ?? '');
  const moveTo = (id) => app.act((form, _, given) => form.load(given || undefined), id ?? '');

  for (const [host, options, inputs, bind] of [
    ['with the client API', { xrmPage: 'own' }, {}, BOTH],
    ['without the client API', {}, {}, BOTH],
    ['with no outputs at all', {}, { outputSelected: '0' }, { boundField: TEXT }],
  ]) {
    for (const then of ['', 'recreate'])
      it(`links held picks at the first save, ${host}${then && ', if the control is made anew'}`, async () => {
        await open(options, inputs, bind);
        await pick('Kites', 'Yachts');
        assert.deepEqual(app.writes, []);
        const id = await save(then);
        await until(() => linked(id).length === 2);
        await until(async () => (await tags()).length === 2);
        await app.settled();
        assert.deepEqual([await tags(), await alerts(), await dirty()], [['Kites', 'Yachts'], '', []]);
        await app.act((_, cell) => (cell.destroy(), cell.create()));
        assert.deepEqual([await tags(), await alerts(), await dirty()], [['Kites', 'Yachts'], '', []]);
      });

    it(`links nothing when a new form moves to an old record, ${host}`, async () => {
      const id = saved(['Yachts']);
      await open(options, inputs, bind);
      await pick('Kites');
      await moveTo(id);
      assert.deepEqual([linked(id), await dirty(), app.writes], [['Yachts'], [], []]);
      assert.match(await alerts(), /1 pick is not linked to this record: Kites/);
    });
  }

  it('marks the picks of a new record as pending, and does not double what a plug-in linked', async () => {
    await open({ xrmPage: 'own' });
    await pick('Kites');
    assert.deepEqual(JSON.parse((await values())[JSON_COLUMN]), [{ ...item('Kites'), pending: true }]);
    const release = app.sim.addFault({ match: /POST .*poly_courses$/, hang: true, after: true });
    const saving = save();
    await until(() => app.sim.rows('poly_course', { poly_name: 'New' }).length);
    const id = app.sim.rows('poly_course', { poly_name: 'New' })[0].poly_courseid;
    app.sim.link(RELATIONSHIP, id, item('Kites').id);
    release();
    await saving;
    assert.deepEqual([linked(id), await alerts(), app.writes], [['Kites'], '', []]);
  });

  it("knows a first save by its outputs when the user's clock is a day ahead", async () => {
    await app.page.evaluateOnNewDocument(() => {
      const { now } = Date;
      Date.now = () => now() + 86_400_000;
    });
    await open({});
    await pick('Kites');
    assert.deepEqual(linked(await save()), ['Kites']);
  });

  it('does not take an old record with the same text for the new one', async () => {
    const id = saved([], { [TEXT]: 'Kites' });
    await open({}, {}, { boundField: TEXT });
    await pick('Kites');
    await moveTo(id);
    assert.deepEqual(linked(id), []);
  });

  it('does not take a record that someone else has just made for the new one', async () => {
    await open({}, {}, { boundField: TEXT });
    await pick('Kites');
    const colleague = app.sim.insert('systemuser', { lastname: 'Colleague' });
    const id = saved([], { createdon: new Date(Date.now() + 1000).toISOString(), createdby: colleague });
    await moveTo(id);
    assert.deepEqual(linked(id), []);
    assert.match(await alerts(), /1 pick is not linked to this record: Kites/);
  });

  it('links the picks on Save & Close', async () => {
    await open({ xrmPage: 'own' });
    await pick('Kites');
    const id = await save('close');
    await until(() => linked(id).length === 1);
  });

  it('keeps the picks through a failed save and a change of tab', async () => {
    await open({ xrmPage: 'own' }, {}, { boundField: TEXT });
    await pick('Kites');
    app.sim.addFault({ match: /POST .*poly_courses$/, status: 400 });
    await save();
    assert.equal(await alerts(), '');
    await app.act((form, cell) => (cell.destroy(), form.update({ early: true }), cell.create()));
    await app.update({ early: false });
    assert.deepEqual(linked(await save()), ['Kites']);
  });

  it('does not hand the picks of an abandoned form to the next one', async () => {
    await open({});
    await pick('Kites');
    await app.act(async (form, cell) => (cell.destroy(), await form.load(), cell.create()));
    assert.deepEqual([await tags(), linked(await save())], [[], []]);
  });

  it('shows a pick that could not be linked at the first save, with the reason', async () => {
    await open({ xrmPage: 'own' });
    await pick('Kites', 'Yachts');
    app.sim.denyRow('poly_category', item('Yachts').id, 'Append', 'AppendTo');
    const id = await save();
    assert.deepEqual(
      [linked(id), await tags(), (await values())[TEXT]],
      [['Kites'], ['Kites', 'Yachts'], 'Kites'],
    );
    assert.match(await alerts(), /Could not add Yachts/);
  });

  it("moves to another record, and to a new one, with none of the last one's outputs", async () => {
    const [first, second] = [saved([]), saved(['Yachts'])];
    await open({ id: first, xrmPage: 'own' });
    await pick('Kites');
    await moveTo(second);
    assert.deepEqual([await tags(), await dirty()], [['Yachts'], []]);
    assert.deepEqual(await app.read((_, cell) => cell.control.getOutputs()), {});
    await moveTo();
    assert.deepEqual(
      [await tags(), await dirty(), linked(first), linked(second)],
      [[], [], ['Kites'], ['Yachts']],
    );
  });

  it('takes the record from its inputs, in a context with only documented members', async () => {
    const id = saved(['Kites']);
    await open({ id, undocumented: false }, { entityName: 'poly_course', entityId: `{${id.toUpperCase()}}` });
    await pick('Yachts');
    assert.deepEqual(linked(id), ['Kites', 'Yachts']);
  });

  it('works a custom N:N and connections, by their numbers', async () => {
    const [student] = app.sim.rows('poly_enrollment');
    const id = student.poly_studentid;
    await app.mount(
      'PolyLookup',
      { table: 'poly_student', id },
      {
        relationshipType: '1',
        relationship: 'poly_student_enrollments',
        relationship2: 'poly_class_enrollments',
      },
    );
    assert.ok((await tags()).includes(app.sim.row('poly_class', student.poly_chosenclassid).poly_name));
    await app.place('PolyLookup', {
      ...{ entityName: 'poly_course', entityId: app.sim.rows('poly_course')[0].poly_courseid },
      ...{
        relationshipType: '2',
        relationship: 'poly_course_connections1',
        relationship2: 'contact_connections2',
      },
    });
    await app.settled();
    assert.deepEqual([(await tags()).length, await alerts()], [2, '']);
  });
});
