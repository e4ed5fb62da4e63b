import { fetchPage, queryAll } from '../../src/data/reads.js';
import { displayText, joinedRow } from '../../src/data/rows.js';
import { attribute, condition, element } from '../../src/data/xml.js';
import { BEHAVIOURS } from '../../src/simulator/index.js';
import { expect, useSimulator } from '../support/node.js';
import { servicesFor, TOPICS } from './helpers.js';

const sim = useSimulator();
const { newGateway } = servicesFor(sim);

function categoriesOf(topic, ...more) {
  const orders = ['poly_name', 'poly_categoryid'].map((name) => element('order', { attribute: name }));
  const filter = element('filter', {}, condition('poly_topicid', 'eq', topic));
  const entity = element(
    'entity',
    { name: 'poly_category' },
    attribute('poly_name'),
    filter,
    ...orders,
    ...more,
  );
  return element('fetch', {}, entity);
}

describe('paging', () => {
  const names = [
    'a & b',
    "b $' $& $1",
    'c "quoted"',
    "d O'Brien",
    'e <i> &amp;',
    'f 100% %26 +',
    'g 日本語',
    'h',
  ];

  for (const pagingCookie of BEHAVIOURS.pagingCookie)
    it(`brings each row once, whatever its name holds (cookie ${pagingCookie})`, async () => {
      sim.behaviours = { pagingCookie };
      const topic = sim.insert('poly_topic', { poly_name: 'Z' });
      for (const name of names) sim.insert('poly_category', { poly_name: name, poly_topicid: topic });
      const found = [];
      for (let position = { page: 1 }; position;) {
        const { rows, next } = await fetchPage(newGateway(), 'poly_categories', categoriesOf(topic), {
          size: 1,
          position,
        });
        found.push(...rows.map((row) => row.poly_name));
        position = next;
      }
      expect(found).to.eql(names);
      const withCookie = sim.requests.filter(({ url, body }) => (url + body).includes('paging-cookie'));
      expect(withCookie).to.have.length(pagingCookie === 'present' ? names.length - 1 : 0);
    });

  for (const aliasSeparator of BEHAVIOURS.aliasSeparator)
    it(`gives a joined column under alias.column, when the server writes ${aliasSeparator}`, async () => {
      sim.behaviours = { aliasSeparator };
      const topic = sim.insert('poly_topic', { poly_name: 'Zoology' });
      sim.insert('poly_category', { poly_name: 'Birds', poly_topicid: topic });
      const link = { name: 'poly_topic', from: 'poly_topicid', to: 'poly_topicid', alias: 't' };
      const join = element('link-entity', link, attribute('poly_name'), attribute('statecode'));
      const { rows } = await fetchPage(newGateway(), 'poly_categories', categoriesOf(topic, join));
      const joined = joinedRow(rows[0], 't');
      expect([joined.poly_name, displayText(joined, 'statecode')]).to.eql(['Zoology', 'Active']);
    });

  it('uses only the path of a next link, and stays in the environment', async () => {
    const next = `${new URL(sim.orgUrl).origin}/elsewhere/api/data/v9.2/poly_topics?$select=poly_name`;
    const body = JSON.stringify({ value: [{}], '@odata.nextLink': next });
    sim.addFault({ status: 200, body, contentType: 'application/json' });
    const rows = await queryAll(newGateway({ getToken: () => 'secret' }), TOPICS);
    expect(rows).to.have.length(1 + sim.rows('poly_topic').length);
    expect(sim.requests[1].url).to.equal(`${sim.orgUrl}/api/data/v9.2/poly_topics?$select=poly_name`);
  });
});
