import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BOTH, useCourseForm } from './course.mjs';
import { until } from './harness.mjs';

describe("PolyLookup and the form's record", () => {
  const { app, saved, linked, open, save, moveTo, tags, alerts, dirty, pick } = useCourseForm();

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

  it('takes the record from an input that is bound to the primary key', async () => {
    const options = { id: saved(['Kites']), undocumented: false, formDesigner: 'classic' };
    await open(options, { entityName: 'poly_course' }, { ...BOTH, entityId: 'poly_courseid' });
    assert.deepEqual(await tags(), ['Kites']);
    await moveTo();
    await pick('Yachts');
    const id = await save();
    await until(() => linked(id).length === 1);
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
