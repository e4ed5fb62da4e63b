import { expect } from '../support/node.js';
import { ANNOTATED, FORMATTED, UNKNOWN_ID, ORG, ROOT, useClient } from './client.js';

describe('OData reads in the simulator', () => {
  const { sim, get, read, idOf } = useClient();
  const course = () => `poly_courses(${idOf('poly_course')})`;

  it('selects columns, with nulls and the key', async () => {
    const row = await read(
      `poly_courses(${idOf('poly_course', 20)})?$select=poly_categoriestext,_poly_topicid_value`,
    );
    expect(row).to.have.all.keys(
      '@odata.context',
      '@odata.etag',
      'poly_courseid',
      'poly_categoriestext',
      '_poly_topicid_value',
    );
    expect(row.poly_categoriestext).to.equal(null);
  });

  it('annotates only as asked, in the language of the user', async () => {
    sim.update('poly_course', idOf('poly_course'), { poly_audience: [1, 3] });
    expect(await read(course(), ANNOTATED)).to.include({
      [`poly_audience${FORMATTED}`]: 'Students; Public',
      [`poly_startdate${FORMATTED}`]: '1/10/2027',
      '_poly_topicid_value@Microsoft.Dynamics.CRM.lookuplogicalname': 'poly_topic',
      '_poly_topicid_value@Microsoft.Dynamics.CRM.associatednavigationproperty': 'poly_TopicId',
    });
    sim.update('usersettings', sim.userId, { uilanguageid: 1031 });
    const row = await read(course(), { Prefer: `odata.include-annotations="${FORMATTED.slice(1)}"` });
    expect(row[`poly_level${FORMATTED}`]).to.equal('Einstieg');
    expect(Object.keys(row).join()).to.not.include('lookuplogicalname');
  });

  it('filters', async () => {
    for (const [filter, count] of [
      ["poly_name eq 'the home baker''s kitchen'", 1],
      ["contains(poly_name,'R&D') or startswith(poly_name,'Calc_lus') and poly_level eq 3", 2],
      ["not (poly_level lt 3) and not endswith(poly_code,'-301')", 4],
      ["poly_name eq 'Pickles and Preserves'", 1],
      ['poly_categoriestext ne null', 6],
      ['2 lt poly_level', 16],
      ['poly_startdate ge 2027-12-01', 3],
      [`_poly_topicid_value eq ${idOf('poly_topic')}`, 4],
      ["poly_TopicId/poly_name eq 'Music'", 3],
      ["poly_course_category/any(c:c/poly_name eq 'Ceramics' and c/statecode eq 0)", 1],
      ['not poly_course_category/any()', 34],
      [`Microsoft.Dynamics.CRM.In(PropertyName='poly_code',PropertyValues=["ART-101",'BUS-101'])`, 2],
      ["Microsoft.Dynamics.CRM.EqualUserId(PropertyName='ownerid')", 40],
      ["Microsoft.Dynamics.CRM.OlderThanXDays(PropertyName='createdon',PropertyValue=1)", 40],
    ])
      expect(
        (await read(`poly_courses?$filter=${encodeURIComponent(filter)}`)).value,
        String(filter),
      ).to.have.length(+count);
    expect((await read("poly_courses?$filter=poly_code eq @p&@p='ART-101'")).value).to.have.length(1);
  });

  it('expands lookups and collections with their own options', async () => {
    const row = await read(
      `${course()}?$expand=poly_TopicId($select=poly_name),poly_course_category($select=poly_name;$orderby=poly_name desc;$top=2)`,
    );
    expect(row.poly_TopicId.poly_name).to.equal('Art & Design');
    expect(row.poly_course_category.map(({ poly_name }) => poly_name)).to.eql([
      'Photography in Practice',
      'Drawing Basics',
    ]);
  });

  it('pages by nextLink, and never past 5,000 rows', async () => {
    const names = [];
    for (let next = 'poly_topics?$orderby=poly_name desc&$count=true'; next;) {
      const page = await read(next, { Prefer: 'odata.maxpagesize=5' });
      expect(page['@odata.count']).to.equal(12);
      names.push(...page.value.map(({ poly_name }) => poly_name));
      next = page['@odata.nextLink'];
    }
    expect(names).to.eql(
      sim
        .rows('poly_topic')
        .map(({ poly_name }) => poly_name)
        .reverse(),
    );
    const users = await read('systemusers?$select=systemuserid');
    expect(users.value).to.have.length(5000);
    expect((await read(users['@odata.nextLink'])).value).to.have.length(45);
    expect(await read('poly_topics?$top=2')).to.not.have.property('@odata.nextLink');
  });

  it('reads single properties, references and counts', async () => {
    expect((await read(`${course()}/poly_code`)).value).to.equal('ART-101');
    expect((await get(`${course()}/poly_TopicId/poly_name/$value`)).text).to.equal('Art & Design');
    expect((await read(`${course()}/poly_TopicId/$ref`))['@odata.id']).to.equal(
      `${ROOT}/poly_topics(${idOf('poly_topic')})`,
    );
    const count = await sim.handle(new Request(`${ROOT}/poly_topics/$count`));
    expect([...new Uint8Array(await count.arrayBuffer())]).to.eql([0xef, 0xbb, 0xbf, 0x31, 0x32]);
  });

  it('answers 304 to a current ETag', async () => {
    const headers = { 'If-None-Match': (await read(course()))['@odata.etag'] };
    expect((await get(course(), headers)).status).to.equal(304);
    sim.update('poly_course', idOf('poly_course'), { poly_code: 'X' });
    expect((await get(course(), headers)).status).to.equal(200);
  });

  it('gives an image as base64, by URL and as $value, but not unasked', async () => {
    const user = `systemusers(${idOf('systemuser', 1)})`;
    expect(await read(user)).to.not.have.property('entityimage');
    const row = await read(`${user}?$select=entityimage,entityimage_url`);
    for (const url of [ORG + row.entityimage_url, `${ROOT}/${user}/entityimage/$value`]) {
      const bytes = new Uint8Array(await (await sim.handle(new Request(url))).arrayBuffer());
      expect(btoa(String.fromCharCode(...bytes))).to.equal(row.entityimage);
    }
    expect((await get(`${user}/entityimage/$value?size=full`)).status).to.equal(204);
  });

  it('refuses a wrong request, and names what it does not support', async () => {
    for (const [path, status] of [
      [`poly_courses({${idOf('poly_course')}})`, 400],
      [`poly_courses(${UNKNOWN_ID})`, 404],
      ['Poly_Courses', 404],
      ['poly_courses?$Select=poly_name', 400],
      ['poly_courses?$select=poly_topicid', 400],
      ['poly_courses?$select=poly_name&$select=poly_code', 400],
      ['poly_courses?$skip=1', 400],
      ['poly_courses?$count=yes', 400],
      ["poly_courses?$filter=poly_level eq '1'", 400],
      ["poly_courses?$filter=poly_name eq 'O'Brien'", 400],
      ['poly_courses?$filter=poly_level eq', 400],
      ['poly_courses?$filter=', 400],
      ['poly_courses?$skiptoken=x', 400],
      ['poly_courses?$apply=groupby((poly_level))', 501],
      ["poly_courses?$filter=tolower(poly_name) eq 'a'", 501],
      ['RetrieveVersion()', 501],
      ['$metadata', 501],
    ])
      expect((await get(String(path))).status, String(path)).to.equal(status);
  });
});
