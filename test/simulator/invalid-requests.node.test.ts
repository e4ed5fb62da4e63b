import { expect } from '../support/node.js';
import {
  changeset,
  COOKIE,
  cookieAttribute,
  FORMATTED,
  MORE,
  ORG,
  part,
  query,
  ROOT,
  statusesIn,
  useClient,
  where,
} from './client.js';

describe('a mistake that fails against Dataverse fails against the simulator', () => {
  const { sim, send, get, read, fetchXml, fetchRows, idOf, batch } = useClient();
  const topics = (attributes) =>
    fetchXml('poly_topics', query('poly_topic', '<order attribute="poly_name"/>', attributes));
  const link = (target) =>
    send('POST', `poly_courses(${idOf('poly_course')})/poly_course_category/$ref`, { '@odata.id': target });
  const category = () => `poly_categories(${idOf('poly_category', 1)})`;

  it('echoing the paging cookie, or decoding it too little, or not escaping it', async () => {
    const { json } = await topics('count="1"');
    const encoded = /pagingcookie="([^"]*)"/.exec(json[COOKIE])[1];
    const escape = (text) => text.replace(/[<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
    const decoded = decodeURIComponent(decodeURIComponent(encoded));
    for (const cookie of [
      escape(json[COOKIE]),
      encoded,
      decodeURIComponent(encoded),
      decoded,
      escape(decoded),
    ])
      expect((await topics(`count="1" page="2" paging-cookie="${cookie}"`)).status, cookie).to.equal(400);
    const next = await topics(`count="1" page="2" ${cookieAttribute(json)}`);
    expect([json.value[0].poly_name, next.json.value[0].poly_name]).to.eql(['Art & Design', 'Business']);
  });

  it('waiting for morerecords to be false, or to come unasked', async () => {
    expect((await topics('count="6"')).json[MORE]).to.equal(true);
    expect((await topics('count="6" page="2"')).json).to.not.have.any.keys(MORE, COOKIE);
    expect(
      (await fetchXml('poly_topics', query('poly_topic', '', 'count="6"'), {})).json,
    ).to.not.have.any.keys(MORE, COOKIE);
  });

  it('paging a query that has top, or expecting ids from a distinct query', async () => {
    for (const more of ['page="1"', 'count="5"', 'returntotalrecordcount="true"'])
      expect((await topics(`top="5" ${more}`)).code).to.equal('0x80040203');
    const [row] = await fetchRows(
      'poly_topics',
      query('poly_topic', '<attribute name="poly_name"/>', 'distinct="true"'),
    );
    expect(row).to.have.all.keys('poly_name');
  });

  it('expecting nulls, or one shape of key, in FetchXML rows', async () => {
    const id = sim.insert('poly_enrollment', {
      poly_studentid: idOf('poly_student'),
      poly_chosenclassid: idOf('poly_class'),
    });
    const inside = `<attribute name="poly_note"/><attribute name="poly_studentid"/><attribute name="poly_chosenclassid" alias="chosen"/>
      ${where('poly_enrollmentid', 'eq', id)}
      <link-entity name="poly_class" from="poly_classid" to="poly_chosenclassid" alias="c"><attribute name="ownerid"/></link-entity>
      <link-entity name="poly_student" from="poly_studentid" to="poly_studentid"><attribute name="poly_name"/></link-entity>`;
    const { json } = await fetchXml('poly_enrollments', query('poly_enrollment', inside), {});
    expect(json.value[0]).to.have.all.keys(
      '@odata.etag',
      'poly_enrollmentid',
      '_poly_studentid_value',
      'chosen',
      'c.ownerid',
      'poly_student2.poly_name',
    );
  });

  it('escaping search text for one layer only', async () => {
    for (const poly_name of ['5%_R&D+', '50 R&D+']) sim.insert('poly_topic', { poly_name });
    const search = (value) => query('poly_topic', where('poly_name', 'like', value));
    expect(await fetchRows('poly_topics', search('5%_R&amp;D+%'))).to.have.length(2);
    expect((await fetchXml('poly_topics', search('5[%][_]R&D+%'))).status).to.equal(400);
    expect((await get(`poly_topics?fetchXml=${encodeURI(search('5[%][_]R&amp;D+%'))}`)).status).to.equal(400);
    expect(await fetchRows('poly_topics', search('5[%][_]R&amp;D+%'))).to.have.length(1);
  });

  it('guessing names', async () => {
    expect((await get('poly_categorys')).status).to.equal(404);
    expect((await get('poly_courses?$expand=poly_topicid')).status).to.equal(400);
    const create = (name) =>
      send('POST', 'poly_courses', { [`${name}@odata.bind`]: `/poly_topics(${idOf('poly_topic')})` });
    expect([(await create('poly_topicid')).status, (await create('poly_TopicId')).status]).to.eql([400, 204]);
    const join = (name, from) =>
      query('poly_course', `<link-entity name="${name}" from="${from}" to="poly_courseid"/>`);
    expect((await fetchXml('poly_courses', join('poly_course_category', 'poly_courseid'))).code).to.equal(
      '0x80041102',
    );
    expect((await fetchXml('poly_courses', join('poly_course_prerequisite', 'poly_courseid'))).code).to.equal(
      '0x80041103',
    );
  });

  it('writing to an intersect table, or sending a relative @odata.id', async () => {
    const pair = { poly_courseid: idOf('poly_course'), poly_categoryid: idOf('poly_category', 1) };
    expect((await send('POST', 'poly_course_categorylinkset', pair)).code).to.equal('0x80040800');
    expect(
      (await send('DELETE', `poly_course_categorylinkset(${idOf('poly_course_categorylink')})`)).code,
    ).to.equal('0x80040800');
    expect([(await link(category())).status, (await link(`/${category()}`)).status]).to.eql([400, 400]);
    expect((await link(`${ROOT}/${category()}`)).status).to.equal(204);
  });

  it('parsing a failed batch as JSON, or trusting its outer status', async () => {
    const bad = part('POST', 'poly_topics', { nonsense: 1 });
    const failed = await batch([bad]);
    expect(failed.status).to.equal(400);
    expect(failed.headers.get('Content-Type')).to.match(/^multipart\/mixed; boundary=batchresponse_/);
    const hidden = await batch([bad], { Prefer: 'odata.continue-on-error' });
    expect([hidden.status, ...statusesIn(hidden.text)]).to.eql([200, 400]);
    const skipped = await batch([part('POST', 'poly_topics', { poly_name: 'Law' }, { boundary: 'other' })]);
    expect([skipped.status, ...statusesIn(skipped.text)]).to.eql([200]);
    expect(sim.rows('poly_topic')).to.have.length(12);
  });

  it('setting Prefer on the outer batch request alone, or ending lines with LF', async () => {
    const prefer = 'odata.include-annotations="*"';
    expect((await batch([part('GET', 'poly_topics')], { Prefer: prefer })).text).to.not.include(FORMATTED);
    expect(
      (await batch([part('GET', 'poly_topics', undefined, { headers: [`Prefer: ${prefer}`] })])).text,
    ).to.include(FORMATTED);
    const body = [...changeset(['POST', 'poly_topics', { poly_name: 'Law' }]), '--b--'].join('\n');
    expect(
      (await send('POST', '$batch', body, { 'Content-Type': 'multipart/mixed; boundary=b' })).status,
    ).to.equal(400);
  });

  it('updating without If-Match, which brings a deleted row back', async () => {
    const id = idOf('poly_topic');
    sim.remove('poly_topic', id);
    expect(
      (await send('PATCH', `poly_topics(${id})`, { poly_name: 'Back' }, { 'If-Match': '*' })).status,
    ).to.equal(404);
    expect(sim.row('poly_topic', id)).to.equal(undefined);
    await send('PATCH', `poly_topics(${id})`, { poly_name: 'Back' });
    expect(sim.row('poly_topic', id).poly_name).to.equal('Back');
  });

  it('treating a connection as one row', async () => {
    const course = idOf('poly_course', 10);
    await send('POST', 'connections', {
      'record1id_poly_course@odata.bind': `/poly_courses(${course})`,
      'record2id_account@odata.bind': `/accounts(${idOf('account')})`,
    });
    const { value } = await read(
      `connections?$filter=_record1id_value eq ${course} or _record2id_value eq ${course}`,
    );
    expect(value.map(({ ismaster }) => ismaster)).to.have.members([true, false]);
  });

  it('testing as an administrator', async () => {
    for (const table of ['poly_course', 'poly_category']) {
      sim.deny(table, 'Append');
      const { status, json } = await link(`${ROOT}/${category()}`);
      expect(status).to.equal(403);
      expect(json.error.message).to.include(`is missing prvAppend${table} privilege`);
      sim.allowAll();
    }
    sim.denyRow('poly_category', idOf('poly_category'), 'Read');
    expect((await read(`poly_courses(${idOf('poly_course')})/poly_course_category`)).value).to.have.length(2);
  });

  it('starting a URL at the root of the host', async () => {
    const { origin } = new URL(ORG);
    for (const path of ['/api/data/v9.2/WhoAmI', '/WebResources/poly_/icons/course.svg'])
      expect([(await get(origin + path)).status, (await get(ORG + path)).status]).to.eql([404, 200]);
    expect((await batch([part('GET', '/api/data/v9.2/WhoAmI')])).status).to.equal(404);
    expect((await batch([part('GET', '/college/api/data/v9.2/WhoAmI')])).status).to.equal(200);
  });
});
