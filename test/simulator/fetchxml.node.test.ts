import { expect } from '../support/node.js';
import fc from 'fast-check';
import { COOKIE, cookieAttribute, FORMATTED, MORE, part, query, useClient, where } from './client.js';

describe('FetchXML in the simulator', () => {
  const { sim, fetchXml, fetchRows, idOf, read, batch } = useClient();
  const courseNames = async (inside, attributes = '') =>
    (
      await fetchRows(
        'poly_courses',
        query('poly_course', `<attribute name="poly_name"/>${inside}`, attributes),
      )
    ).map((row) => row.poly_name);
  const links = (type, inside = '') =>
    `<link-entity name="poly_course_categorylink" from="poly_courseid" to="poly_courseid" link-type="${type}" alias="l">${inside}</link-entity>`;
  const codeOf = async (inside, attributes = '') =>
    (await fetchXml('poly_courses', query('poly_course', inside, attributes))).code;

  it('combines nested filters by their types', async () => {
    const filter = `<filter type="or">${where('poly_code', 'eq', 'art-101')}<filter/>
      <filter>${where('poly_name', 'begins-with', 'Calculus')}${where('poly_level', 'gt', 2)}</filter></filter>`;
    expect(await courseNames(filter)).to.have.members(['Introduction to Studio Art', 'Calculus II']);
  });

  it('joins in each way', async () => {
    const one = where('poly_categoryid', 'eq', idOf('poly_category'));
    const counts = {};
    for (const type of ['inner', 'outer', 'exists', 'in', 'matchfirstrowusingcrossapply'])
      counts[type] = (await courseNames(links(type))).length;
    for (const type of ['any', 'not any', 'all', 'not all'])
      counts[type] = (await courseNames(`<filter>${links(type, one)}</filter>`)).length;
    expect(counts).to.eql({
      inner: 15,
      outer: 49,
      exists: 6,
      in: 6,
      matchfirstrowusingcrossapply: 6,
      any: 1,
      'not any': 39,
      all: 5,
      'not all': 1,
    });
  });

  it('drops parents of an outer join only by a root condition', async () => {
    const outer = links('outer', where('poly_categoryid', 'eq', idOf('poly_category')));
    expect(await courseNames(outer)).to.have.length(40);
    expect(
      await courseNames(
        `${outer}<filter><condition entityname="l" attribute="poly_courseid" operator="null"/></filter>`,
      ),
    ).to.have.length(39);
  });

  it('gives the same rows whether or not an id narrows the search', async () => {
    const ids = [0, 6, 25]
      .map((index) => `<value>{${idOf('poly_category', index).toUpperCase()}}</value>`)
      .join('');
    const among = (type) =>
      links(
        'inner',
        `<filter type="${type}"><condition attribute="poly_categoryid" operator="in">${ids}</condition></filter>`,
      );
    expect(await courseNames(among('and')))
      .to.have.length(3)
      .and.eql(await courseNames(among('or')));
    expect(await courseNames(among('and'), 'distinct="true"')).to.have.length(2);
  });

  it('returns no columns from a virtual table or an exists join', async () => {
    sim.defineTable({ name: 'kit_room', virtual: true });
    sim.defineLookup({
      name: 'kit_room_courses',
      table: 'poly_course',
      column: 'kit_roomid',
      target: 'kit_room',
    });
    sim.update('poly_course', idOf('poly_course'), {
      kit_roomid: sim.insert('kit_room', { kit_name: 'Attic' }),
    });
    const inside = `<no-attrs/>${links('exists', '<attribute name="poly_categoryid"/>')}
      <link-entity name="kit_room" from="kit_roomid" to="kit_roomid" alias="r"><attribute name="kit_name"/></link-entity>`;
    expect((await fetchRows('poly_courses', query('poly_course', inside)))[0]).to.have.all.keys(
      '@odata.etag',
      'poly_courseid',
    );
  });

  it('sorts lookups by name and choices by label, unless asked for numbers', async () => {
    const first = async (attribute, more = '') =>
      (
        await fetchRows(
          'poly_courses',
          query('poly_course', `<order attribute="${attribute}" descending="true"/>`, `top="1" ${more}`),
        )
      )[0];
    expect((await first('poly_topicid'))[`_poly_topicid_value${FORMATTED}`]).to.equal('Science');
    expect((await first('poly_level'))[`poly_level${FORMATTED}`]).to.equal('Intermediate');
    expect((await first('poly_level', 'useraworderby="true"')).poly_level).to.equal(3);
  });

  it('pages through every row once, in order, with and without cookies', async () => {
    const names = fc.array(fc.constantFrom('a', 'A', 'b', 'é', 'R&D', '"q"', "$&'", '<', 'x\ny', null), {
      maxLength: 14,
    });
    const property = fc.asyncProperty(
      names,
      fc.integer({ min: 1, max: 4 }),
      fc.boolean(),
      fc.boolean(),
      async (list, count, descending, cookies) => {
        sim.reset();
        const ids = list.map((poly_name) => sim.insert('poly_configuration', { poly_name }));
        const inside = `<order attribute="poly_name" descending="${descending}"/>${where('poly_value', 'null')}`;
        const paged = [];
        for (let page = 1, cookie = ''; ; page++) {
          const { json } = await fetchXml(
            'poly_configurations',
            query('poly_configuration', inside, `count="${count}" page="${page}" ${cookie}`),
          );
          paged.push(...json.value);
          if (!json[MORE]) break;
          if (cookies) cookie = cookieAttribute(json);
        }
        expect(paged.map((row) => row.poly_configurationid)).to.have.members(ids);
        expect(paged).to.eql(await fetchRows('poly_configurations', query('poly_configuration', inside)));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('loses the joined rows at a page edge, because a cookie tracks root rows', async () => {
    const { json } = await fetchXml('poly_courses', query('poly_course', links('inner'), 'count="1"'));
    const next = await fetchRows(
      'poly_courses',
      query('poly_course', links('inner'), `count="1" page="2" ${cookieAttribute(json)}`),
    );
    expect(next[0].poly_courseid).to.not.equal(json.value[0].poly_courseid);
  });

  it('gives no cookie for an order on a linked column, and refuses that of another query', async () => {
    const linked = await fetchXml(
      'poly_courses',
      query('poly_course', links('inner', '<order attribute="poly_categoryid"/>'), 'count="1"'),
    );
    expect(linked.json[COOKIE]).to.not.include('pagingcookie');
    const { json } = await fetchXml('poly_courses', query('poly_course', '', 'count="1"'));
    expect(await codeOf('<order attribute="poly_name"/>', `page="2" ${cookieAttribute(json)}`)).to.equal(
      '0x80041129',
    );
  });

  it('counts and sums by group', async () => {
    const inside = `<attribute name="poly_topicid" alias="topic" groupby="true"/><attribute name="poly_categoryid" alias="n" aggregate="count"/>
      <attribute name="poly_sortnumber" alias="total" aggregate="sum"/><attribute name="poly_sortnumber" alias="most" aggregate="max"/>
      <attribute name="poly_description" alias="described" aggregate="countcolumn"/><order alias="total"/>`;
    const rows = await fetchRows('poly_categories', query('poly_category', inside, 'aggregate="true"'));
    expect(rows).to.have.length(12);
    expect(rows[0]).to.include({
      [`topic${FORMATTED}`]: 'Art & Design',
      n: 25,
      total: 3250,
      most: 250,
      described: 24,
    });
  });

  it('counts children, the unreadable ones too', async () => {
    sim.denyRow('account', idOf('account', 1), 'Read');
    const inside = `<attribute name="accountid" rowaggregate="CountChildren" alias="kids"/>${where('accountid', 'eq', idOf('account'))}`;
    expect((await fetchRows('accounts', query('account', inside)))[0].kids).to.equal(3);
  });

  it('runs stored views', async () => {
    const [view] = sim.rows('savedquery', { name: 'Active Categories' });
    expect((await read(`poly_categories?savedQuery=${view.savedqueryid}`)).value).to.have.length(288);
    expect((await read(`poly_categories?userQuery=${idOf('userquery')}`)).value).to.have.length(60);
  });

  it('keeps to the documented limits', async () => {
    const join = '<link-entity name="poly_topic" from="poly_topicid" to="poly_topicid"/>';
    expect([await codeOf(join.repeat(15)), await codeOf(join.repeat(16))]).to.eql([undefined, '0x8004430D']);
    const conditions = (count) =>
      `<filter>${'<condition attribute="poly_name" operator="null"/>'.repeat(count)}</filter>`;
    const inBatch = async (xml) =>
      (await batch([part('GET', `poly_courses?fetchXml=${encodeURIComponent(xml)}`)])).text;
    expect(await inBatch(query('poly_course', conditions(500)))).to.include('200 OK');
    expect(await inBatch(query('poly_course', conditions(501)))).to.include('0x8004430C');
    expect(await codeOf('', 'count="5001"')).to.equal('0x80040203');
    expect(await codeOf('', 'page="11"')).to.equal('0x8004430A');
    const contacts = (inside, attributes) => fetchXml('contacts', query('contact', inside, attributes));
    expect(
      (await contacts('<attribute name="contactid" alias="n" aggregate="count"/>', 'aggregate="true"')).code,
    ).to.equal('0x8004E023');
    const find = (text) =>
      `<filter type="or" isquickfindfields="1"><condition attribute="fullname" operator="like" value="${text}"/></filter>`;
    expect((await contacts(find('%'), 'count="1"')).code).to.equal('0x8004E024');
    expect((await contacts(find('Zoë Xu%'), 'count="1"')).status).to.equal(200);
    expect((await contacts('', 'count="1" returntotalrecordcount="true"')).json).to.include({
      '@odata.count': 5000,
      '@Microsoft.Dynamics.CRM.totalrecordcountlimitexceeded': true,
    });
  });

  it('refuses a wrong query', async () => {
    expect(await codeOf('<attribute name="_poly_topicid_value"/>')).to.equal('0x80041103');
    for (const inside of [
      '<select/>',
      where('poly_topicid', 'eq', ''),
      where('poly_level', 'eq', 'high'),
      where('poly_startdate', 'on', '{{date}}'),
      where('poly_topicid', 'like', 'a%'),
      where('poly_name', 'not-begins-with', 'a'),
      where('poly_level', 'in'),
      links('any'),
      links('inner') + links('outer'),
      '<attribute name="poly_name" alias="a b"/>',
    ])
      expect((await fetchXml('poly_courses', query('poly_course', inside))).status, inside).to.equal(400);
    expect((await fetchXml('poly_topics', query('poly_course'))).status).to.equal(400);
  });

  it('names what it does not support', async () => {
    for (const [xml, feature] of [
      [query('poly_course', '', 'datasource="retained"'), 'datasource'],
      [query('poly_course', '<link-entity name="poly_category" to="poly_courseid"/>'), 'exactly one lookup'],
    ]) {
      const { status, text } = await fetchXml('poly_courses', xml);
      expect(status).to.equal(501);
      expect(text).to.include(feature);
    }
  });
});
