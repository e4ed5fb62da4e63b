import { expect } from '../support/node.js';
import fc from 'fast-check';
import { createSimulator } from '../../src/simulator/index.js';
import { query, ROOT, useClient, where } from './client.js';

describe('direct access to the simulator', () => {
  const { sim, send, get, read, fetchRows, idOf } = useClient();

  it('finds the sample environment', () => {
    const sizes = {
      poly_course: 40,
      poly_category: 300,
      poly_topic: 12,
      poly_student: 200,
      poly_class: 60,
      contact: 100_000,
      account: 500,
      systemuser: 5045,
    };
    for (const [table, size] of Object.entries(sizes)) expect(sim.rows(table).length, table).to.equal(size);
    const names = sim.rows('poly_category').map((row) => row.poly_name);
    expect(names).to.include.members(['Pâtisserie', '日本語', "Children's Books", 'R&D Management']);
    expect(new Set(names).size).to.be.below(names.length);
    expect(
      sim.rows('systemuser', { parentsystemuserid: null, accessmode: 0 }).map((row) => row.systemuserid),
    ).to.eql([sim.userId]);
  });

  it('finds that every stored view runs', async () => {
    const { value: tables } = await read('EntityDefinitions?$select=LogicalName,EntitySetName');
    for (const view of sim.rows('savedquery')) {
      const { EntitySetName } = tables.find(({ LogicalName }) => LogicalName === view.returnedtypecode);
      await fetchRows(
        EntitySetName,
        String(view.fetchxml).replaceAll('{0}', 'Z%').replace('<fetch', '<fetch count="1"'),
      );
    }
  });

  it('finds that every table takes creates', async () => {
    // A connection and a process instance need their records, and have tests of their own.
    const { value } = await read(
      "EntityDefinitions?$filter=IsIntersect eq false and LogicalName ne 'connection' and LogicalName ne 'poly_requestprocess'",
    );
    for (const { EntitySetName } of value)
      expect((await send('POST', EntitySetName, {})).status, EntitySetName).to.equal(204);
  });

  it('keeps simulators apart, and forgets data and schema on a reset', async () => {
    const id = idOf('poly_topic');
    sim.update('poly_topic', `{${id.toUpperCase()}}`, { poly_name: 'Changed' });
    sim.row('poly_topic', id).poly_name = 'A copy';
    sim.defineTable({ name: 'kit_room' });
    expect(sim.row('poly_topic', id).poly_name).to.equal('Changed');
    expect(createSimulator().row('poly_topic', id).poly_name).to.equal('Art & Design');
    expect(() => createSimulator().rows('kit_room')).to.throw('no table "kit_room"');
    sim.reset();
    expect([sim.row('poly_topic', id).poly_name, (await get('kit_rooms')).status]).to.eql([
      'Art & Design',
      404,
    ]);
  });

  it('finds by an id what a scan finds, after any changes', async () => {
    const topics = [0, 1].map((index) => idOf('poly_topic', index));
    const step = fc.tuple(
      fc.constantFrom('insert', 'move', 'remove', 'fail'),
      fc.nat(39),
      fc.constantFrom(...topics),
    );
    const property = fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
      sim.reset();
      for (const [action, index, poly_topicid] of steps) {
        const id = sim.rows('poly_course').at((index % 20) - 5).poly_courseid as string;
        if (action === 'insert') sim.insert('poly_course', { poly_topicid });
        if (action === 'move') sim.update('poly_course', id, { poly_topicid });
        if (action === 'remove') sim.remove('poly_course', id);
        if (action === 'fail')
          await send('POST', 'poly_topics', {
            'poly_topic_courses@odata.bind': [`/poly_courses(${id})`, '/nothing'],
          });
        const found = await fetchRows(
          'poly_courses',
          query('poly_course', where('poly_topicid', 'eq', poly_topicid)),
        );
        expect(found.map((row) => row.poly_courseid)).to.have.members(
          sim.rows('poly_course', { poly_topicid }).map((row) => row.poly_courseid),
        );
        expect(sim.rows('poly_course', (row) => !sim.row('poly_topic', row.poly_topicid as string))).to.eql(
          [],
        );
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('serves tables, relationships and web resources of its own', async () => {
    sim.defineTable({ name: 'kit_room', entitySet: 'kit_roomlist' });
    sim.defineManyToMany({
      name: 'kit_Room_Course',
      table1: 'kit_room',
      table2: 'poly_course',
      navigation2: 'kit_Rooms',
    });
    sim.addWebResource('kit_/Note.xml', '<note/>');
    const room = sim.insert('kit_room');
    await send('POST', `poly_courses(${idOf('poly_course')})/kit_Rooms/$ref`, {
      '@odata.id': `${ROOT}/kit_roomlist(${room})`,
    });
    expect(sim.linked('kit_Room_Course', room)).to.eql([idOf('poly_course')]);
    expect(sim.rows('savedquery', { returnedtypecode: 'kit_room', querytype: 64 })).to.have.length(1);
    expect((await get(`${sim.orgUrl}/WebResources/kit_/note.xml`)).text).to.equal('<note/>');
  });

  it('keeps a full name that is set directly', () => {
    const id = sim.insert('contact', { firstname: 'Ada', lastname: 'Byron' });
    sim.update('contact', id, { fullname: 'Countess' });
    sim.update('contact', id, { jobtitle: 'Analyst' });
    expect(sim.row('contact', id).fullname).to.equal('Countess');
  });

  it('names a mistake', () => {
    expect(() => sim.insert('poly_topic', { name: 'Law' })).to.throw('no column "name"');
    expect(() =>
      sim.insert('poly_course', { poly_topicid: { id: idOf('poly_class'), table: 'poly_class' } }),
    ).to.throw('points at poly_topic');
    expect(() => sim.linked('poly_topic_courses', idOf('poly_topic'))).to.throw('no N:N relationship');
    expect(() => sim.deny('contact', 'Link' as never)).to.throw('no privilege "Link"');
    expect(() => sim.defineTable({ name: 'contact' })).to.throw('already exists');
    expect(() => sim.defineTable({ name: 'kit_room', columns: { kit_seats: 'int' as never } })).to.throw(
      'no column type "int"',
    );
  });
});
