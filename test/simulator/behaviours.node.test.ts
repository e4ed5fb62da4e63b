import { expect } from '../support/node.js';
import { BEHAVIOURS } from '../../src/simulator/index.js';
import { changeset, COOKIE, UNKNOWN_ID, query, ROOT, useClient, where } from './client.js';

describe('each switchable behaviour of the simulator', () => {
  const { sim, send, get, read, fetchXml, fetchRows, idOf, batch } = useClient();
  const course = (index = 0) => `poly_courses(${idOf('poly_course', index)})`;
  const status = async (reply) => (await reply).status;
  const link = () =>
    status(
      send('POST', `${course()}/poly_course_category/$ref`, {
        '@odata.id': `${ROOT}/poly_categories(${idOf('poly_category')})`,
      }),
    );
  const connect = () =>
    status(
      send('POST', 'connections', {
        'record1id_poly_course@odata.bind': course(),
        'record2id_poly_course@odata.bind': course(1),
      }),
    );
  const count = async (inside) => (await fetchRows('poly_courses', query('poly_course', inside))).length;
  const topic = (type) =>
    `<link-entity name="poly_topic" from="poly_topicid" to="poly_topicid" alias="t" link-type="${type}"><attribute name="poly_name"/></link-entity>`;

  /** For each switch: something to observe, then what is seen under each value. */
  const CASES = {
    duplicateLink: [link, 204, 412],
    missingUnlink: [
      () => status(send('DELETE', `${course()}/poly_course_category(${UNKNOWN_ID})/$ref`)),
      204,
      404,
    ],
    nullBind: [() => status(send('PATCH', course(), { 'poly_TopicId@odata.bind': null })), 204, 500],
    selfLinkDirection: [
      async () => {
        await send('POST', `${course(30)}/poly_course_prerequisite/$ref`, {
          '@odata.id': `${ROOT}/${course(31)}`,
        });
        expect((await read(`${course(30)}/poly_course_prerequisite`)).value).to.have.length(1);
        expect((await read(`${course(31)}/poly_course_prerequisite_referenced`)).value).to.have.length(1);
        return ['poly_courseidone', 'poly_courseidtwo'].map(
          (column) => sim.rows('poly_course_prerequisite', { [column]: idOf('poly_course', 30) }).length,
        );
      },
      [1, 0],
      [0, 1],
      [1, 1],
    ],
    mirrorDeletion: [
      () => send('DELETE', `connections(${idOf('connection')})`).then(() => sim.rows('connection').length),
      10,
      11,
    ],
    inactiveConnectionIsDuplicate: [
      () => {
        sim.insert('connection', {
          record1id: idOf('poly_course'),
          record2id: idOf('poly_course', 1),
          statecode: 1,
        });
        return connect();
      },
      204,
      400,
    ],
    duplicateConnection: [() => connect().then(connect), 400, 412],
    failedChangeset: [
      async () =>
        (await batch([changeset(['DELETE', `poly_topics(${UNKNOWN_ID})`])])).text.includes(
          'changesetresponse_',
        ),
      false,
      true,
    ],
    aliasSeparator: [
      async () =>
        Object.keys((await fetchRows('poly_courses', query('poly_course', topic('inner'))))[0]).at(-1),
      't.poly_name',
      't_x002e_poly_name',
    ],
    pagingCookie: [
      async () =>
        (await fetchXml('poly_courses', query('poly_course', '', 'count="1"'))).json[COOKIE].includes(
          'pagingcookie',
        ),
      true,
      false,
    ],
    nullProperty: [() => status(get(`${course(20)}/poly_categoriestext`)), 204, 200],
    layoutJson: [async () => (await read('savedqueries?$top=1')).value[0].layoutjson === null, false, true],
    unrequestedMetadata: [
      async () =>
        (await read('RetrieveMetadataChanges(Query=@q)?@q={"Properties":{"PropertyNames":[]}}'))
          .EntityMetadata[0].SchemaName,
      null,
      undefined,
    ],
    neMatchesNull: [() => count(where('poly_categoriestext', 'ne', 'x')), 6, 40],
    accents: [() => count(where('poly_name', 'like', '%patisserie')), 1, 0],
    newerLinkTypes: [() => status(fetchXml('poly_courses', query('poly_course', topic('exists')))), 200, 400],
    unauthorizedBody: [
      async () => {
        sim.token = 'secret';
        return (await get('WhoAmI')).text.slice(0, 1);
      },
      '',
      '<',
      '{',
    ],
    appendToOnManyToMany: [
      () => {
        sim.deny('poly_category', 'AppendTo');
        return link();
      },
      204,
      403,
    ],
    fetchXmlDecoding: [() => count(where('poly_name', 'eq', 'Calculus+%49')), 0, 1],
    systemLinks: [
      () =>
        status(
          send('POST', `teams(${idOf('team')})/teammembership_association/$ref`, {
            '@odata.id': `${ROOT}/systemusers(${idOf('systemuser', 9)})`,
          }),
        ),
      204,
      400,
    ],
    leadingWildcard: [
      () => status(fetchXml('poly_courses', query('poly_course', where('poly_name', 'like', '%son')))),
      200,
      429,
    ],
  };

  for (const [name, values] of Object.entries(BEHAVIOURS))
    for (const [index, value] of values.entries())
      it(`shows ${name} = ${value}`, async () => {
        const [observe, ...expected] = CASES[name];
        if (index) sim.behaviours[name] = value;
        expect(await observe()).to.eql(expected[index]);
      });

  it('refuses a misspelt name or value', () => {
    expect(() => Object.assign(sim.behaviours, { duplicateLinks: 412 })).to.throw(
      'no behaviour "duplicateLinks"',
    );
    expect(() => Object.assign(sim.behaviours, { duplicateLink: 409 })).to.throw('takes [204,412]');
  });
});
