import { expect } from '../support/node.js';
import { UNKNOWN_ID, ROOT, useClient } from './client.js';

describe('writes in the simulator', () => {
  const { sim, send, read, idOf } = useClient();
  const at = (table, index = 0) => `${table.replace(/y$/, 'ie').replace(/s$/, 'se')}s(${idOf(table, index)})`;
  const createdId = (reply) => /\((.+)\)$/.exec(reply.headers.get('OData-EntityId'))[1];

  it('gives a new row by header, or as a body and then without the header', async () => {
    const plain = await send('POST', 'contacts', {
      firstname: 'Ada',
      lastname: 'Byron',
      fullname: 'Ignored',
      statecode: 1,
    });
    expect(sim.row('contact', createdId(plain))).to.include({
      fullname: 'Ada Byron',
      statecode: 0,
      ownerid: sim.userId,
    });
    const full = await send(
      'POST',
      'poly_topics?$select=poly_name',
      { poly_name: 'Law' },
      { Prefer: 'return=representation' },
    );
    expect([full.status, full.json.poly_name, full.headers.get('OData-EntityId')]).to.eql([201, 'Law', null]);
  });

  it('creates a row with its own key only once', async () => {
    const post = () => send('POST', 'poly_topics', { poly_topicid: UNKNOWN_ID });
    expect([(await post()).status, (await post()).code]).to.eql([204, '0x80040237']);
    const patch = () => send('PATCH', `poly_classes(${UNKNOWN_ID})`, {}, { 'If-None-Match': '*' });
    expect([(await patch()).status, (await patch()).status]).to.eql([204, 412]);
  });

  it('refuses a stale ETag on update and delete', async () => {
    const headers = { 'If-Match': (await read(at('poly_topic')))['@odata.etag'] };
    expect((await send('PATCH', at('poly_topic'), { poly_name: 'Art' }, headers)).status).to.equal(204);
    expect((await send('PATCH', at('poly_topic'), { poly_name: 'Craft' }, headers)).code).to.equal(
      '0x80060882',
    );
    expect((await send('DELETE', at('poly_topic'), undefined, headers)).status).to.equal(412);
  });

  it('refuses bad values, and stores nothing', async () => {
    for (const [body, code] of [
      [{ poly_code: 'x'.repeat(21) }, '0x80044331'],
      [{ poly_level: 9 }, '0x8004431A'],
      [{ poly_level: '1' }, '0x80048d19'],
      [{ poly_audience: [1] }, '0x80048d19'],
      [{ poly_startdate: '2027-01-01T00:00:00Z' }, '0x80048d19'],
      [{ _poly_topicid_value: idOf('poly_topic') }, '0x80048d19'],
      [{ poly_TopicId: idOf('poly_topic') }, '0x80048d19'],
      [{ 'poly_TopicId@odata.bind': at('poly_class') }, '0x80048d19'],
      [{ 'poly_TopicId@odata.bind': `/poly_topics(${UNKNOWN_ID})` }, '0x80040217'],
      [
        { 'poly_course_category@odata.bind': [at('poly_category'), `/poly_categories(${UNKNOWN_ID})`] },
        '0x80040217',
      ],
      ['{', '0x80048d19'],
    ])
      expect((await send('POST', 'poly_courses', body)).code, JSON.stringify(body)).to.equal(code);
    expect((await send('POST', 'poly_courses', '{}', { 'Content-Type': 'text/plain' })).status).to.equal(415);
    expect(sim.rows('poly_course')).to.have.length(40);
    expect(sim.linked('poly_course_category', idOf('poly_category'))).to.have.length(1);
  });

  it('inserts deeply and binds collections, moving bound children', async () => {
    const course = createdId(
      await send('POST', 'poly_courses', {
        poly_TopicId: { poly_name: 'Law' },
        'poly_course_category@odata.bind': [at('poly_category')],
      }),
    );
    expect(sim.row('poly_topic', sim.row('poly_course', course).poly_topicid as string).poly_name).to.equal(
      'Law',
    );
    expect(sim.linked('poly_course_category', course)).to.eql([idOf('poly_category')]);
    const body = {
      poly_student_enrollments: [{ poly_note: 'New' }],
      'poly_student_enrollments@odata.bind': [at('poly_enrollment')],
    };
    const student = createdId(await send('POST', 'poly_students', body));
    expect(sim.rows('poly_enrollment', { poly_studentid: student }).map((row) => row.poly_note)).to.eql([
      'Paid in full',
      'New',
    ]);
  });

  it('links and unlinks from either side, in both spellings', async () => {
    const linked = () => sim.linked('poly_course_category', idOf('poly_course', 20));
    const [course, category] = [at('poly_course', 20), at('poly_category')];
    for (const unlink of [
      `${course}/poly_course_category(${idOf('poly_category')})/$ref`,
      `${category}/poly_course_category/$ref?$id=${ROOT}/${course}`,
    ]) {
      await send('POST', `${category}/poly_course_category/$ref`, { '@odata.id': `${ROOT}/${course}` });
      expect(linked()).to.eql([idOf('poly_category')]);
      await send('DELETE', unlink);
      expect(linked()).to.eql([]);
    }
  });

  it('sets and clears lookups, and keeps one target of a polymorphic one', async () => {
    const id = sim.insert('contact', { parentcustomerid: idOf('account') });
    const other = sim.insert('contact');
    await send('PUT', `contacts(${id})/parentcustomerid_contact/$ref`, {
      '@odata.id': `${ROOT}/contacts(${other})`,
    });
    const row = await read(`contacts(${id})?$expand=parentcustomerid_account,parentcustomerid_contact`);
    expect([row.parentcustomerid_account, row.parentcustomerid_contact.contactid]).to.eql([null, other]);
    await send('DELETE', `${at('poly_course')}/poly_TopicId/$ref`);
    await send('PATCH', at('poly_course', 1), { poly_TopicId: null });
    expect(sim.rows('poly_course', { poly_topicid: null })).to.have.length(2);
  });

  it('treats what a deleted row leaves behind as its relationships say', async () => {
    const [course, student, topic] = ['poly_course', 'poly_student', 'poly_topic'].map((table) =>
      idOf(table),
    );
    for (const table of ['poly_course', 'poly_student', 'poly_topic']) await send('DELETE', at(table));
    expect(sim.rows('poly_course_categorylink', { poly_courseid: course })).to.eql([]);
    expect(sim.rows('connection', (row) => row.record1id === course || row.record2id === course)).to.eql([]);
    expect(sim.rows('poly_enrollment')).to.have.length(12);
    expect(sim.rows('poly_category', { poly_topicid: null })).to.have.length(25);
    expect([(await send('DELETE', `poly_students(${student})`)).status, sim.row('poly_topic', topic)]).to.eql(
      [404, undefined],
    );
    expect((await send('DELETE', at('connectionrole'))).code).to.equal('0x80040227');
  });

  it('keeps alternate keys unique, and addresses rows by them', async () => {
    sim.defineTable({
      name: 'kit_room',
      columns: { kit_code: 'string', kit_seats: 'integer' },
      keys: [['kit_code']],
    });
    for (const kit_seats of [4, 6]) await send('PATCH', "kit_rooms(kit_code='A/1')", { kit_seats });
    expect(sim.rows('kit_room').map((row) => [row.kit_code, row.kit_seats])).to.eql([['A/1', 6]]);
    expect((await send('POST', 'kit_rooms', { kit_code: 'a/1' })).code).to.equal('0x80060892');
  });

  it('refuses to close a loop in a hierarchy', async () => {
    expect(
      (await send('PATCH', at('account'), { 'parentaccountid@odata.bind': at('account', 5) })).code,
    ).to.equal('0x80045908');
  });

  describe('of connections', () => {
    const role = (index) => at('connectionrole', index);
    const connect = (more = {}) =>
      send('POST', 'connections', {
        'record1id_poly_course@odata.bind': at('poly_course', 10),
        'record2id_account@odata.bind': at('account'),
        ...more,
      });

    it('add a mirror row with the ends and roles swapped', async () => {
      const id = createdId(
        await connect({ 'record1roleid@odata.bind': role(2), 'record2roleid@odata.bind': role(0) }),
      );
      expect(sim.row('connection', sim.row('connection', id).relatedconnectionid as string)).to.include({
        relatedconnectionid: id,
        record1id: idOf('account'),
        record1objecttypecode: 1,
        record1roleid: idOf('connectionrole'),
        record2id: idOf('poly_course', 10),
        name: 'Music from Scratch',
      });
    });

    it('are checked', async () => {
      await connect();
      sim.insert('connectionroleobjecttypecode', {
        connectionroleid: idOf('connectionrole', 2),
        associatedobjecttypecode: 'poly_course',
      });
      for (const [more, code] of [
        [{}, '0x80048208'],
        [{ 'record2id_poly_course@odata.bind': at('poly_course', 10) }, '0x80048217'],
        [{ 'record2id_account@odata.bind': undefined }, '0x80048218'],
        [{ 'record1roleid@odata.bind': role(0), 'record2roleid@odata.bind': role(1) }, '0x80048216'],
        [{ 'record2roleid@odata.bind': role(2) }, '0x80048215'],
        [{ effectivestart: '2027-02-01', effectiveend: '2027-01-01' }, '0x80048209'],
        [{ 'record2roleid@odata.bind': role(0) }, undefined],
      ])
        expect((await connect(more)).code, JSON.stringify(more)).to.equal(code);
    });

    it('leave an inactive one read-only', async () => {
      const path = `connections(${createdId(await connect())})`;
      await send('PATCH', path, { statecode: 1 });
      expect(sim.rows('connection', { statecode: 1, statuscode: 2 })).to.have.length(2);
      expect((await send('PATCH', path, { description: 'Late' })).status).to.equal(400);
    });
  });
});
