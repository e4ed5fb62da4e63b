import { expect } from '../support/node.js';

import { changeset, UNKNOWN_ID, part, statusesIn, useClient } from './client.js';

describe('$batch in the simulator', () => {
  const { sim, get, batch, idOf } = useClient();
  const topic = (poly_name) => ['POST', 'poly_topics', { poly_name }] as const;
  const missing = ['DELETE', `poly_topics(${UNKNOWN_ID})`] as const;
  const added = () =>
    sim
      .rows('poly_topic')
      .slice(12)
      .map((row) => row.poly_name);

  it('resolves $1 as a URL, a bind and an @odata.id', async () => {
    const { text } = await batch([
      changeset(
        topic('Law'),
        ['POST', 'poly_courses', { 'poly_TopicId@odata.bind': '$1' }],
        ['PATCH', '$2', { poly_name: 'Contracts' }],
        [
          'POST',
          `poly_categories(${idOf('poly_category')})/poly_course_category/$ref`,
          { '@odata.id': '$2' },
        ],
      ),
    ]);
    expect(statusesIn(text)).to.eql([204, 204, 204, 204]);
    expect(text).to.include('Content-ID: 4');
    const [course] = sim.rows('poly_course', {
      poly_name: 'Contracts',
      poly_topicid: idOf('poly_topic', 12),
    });
    expect(sim.linked('poly_course_category', course.poly_courseid as string)).to.have.length(1);
  });

  it('refuses a reference forwards or into another changeset', async () => {
    expect((await batch([changeset(['PATCH', '$2', {}], topic('Law'))])).status).to.equal(400);
    expect(statusesIn((await batch([changeset(topic('Law')), changeset(['PATCH', '$1', {}])])).text)).to.eql([
      204, 400,
    ]);
  });

  it('undoes a failed changeset, keeps what came before it, and stops', async () => {
    const { status, text } = await batch([
      part(...topic('Before')),
      changeset(topic('Inside'), missing),
      part(...topic('After')),
    ]);
    expect([status, statusesIn(text), added()]).to.eql([404, [204, 404], ['Before']]);
    expect(sim.requests[0].parts.map((one) => one.status)).to.eql([204, 204, 404, 0]);
  });

  it('goes on after a failure when asked to', async () => {
    const { status, text } = await batch([changeset(topic('Inside'), missing), part(...topic('After'))], {
      Prefer: 'odata.continue-on-error',
    });
    expect([status, statusesIn(text), added()]).to.eql([200, [404, 204], ['After']]);
  });

  it('refuses a GET in a changeset, a nested batch and over 1,000 parts', async () => {
    expect((await batch([changeset(['GET', 'WhoAmI'])])).status).to.equal(400);
    expect((await batch([part('POST', '$batch')])).status).to.equal(400);
    const many = async (count) => (await batch(Array(count).fill(part('GET', 'WhoAmI')))).status;
    expect([await many(1000), await many(1001)]).to.eql([200, 400]);
  });

  it('takes a GET twice as long as a URL may be', async () => {
    const path = (length) => `poly_topics?$filter=poly_name%20eq%20'${'a'.repeat(length)}'`;
    expect((await get(path(33_000))).status).to.equal(414);
    expect([
      (await batch([part('GET', path(65_000))])).status,
      (await batch([part('GET', path(66_000))])).status,
    ]).to.eql([200, 414]);
  });

  it('applies a fault to a single part', async () => {
    sim.addFault({ part: true, match: ({ body }) => body.includes('Two'), status: 429, retryAfter: 3 });
    const { text } = await batch(
      ['One', 'Two', 'Three'].map((name) => part(...topic(name))),
      { Prefer: 'odata.continue-on-error' },
    );
    expect([statusesIn(text), added()]).to.eql([
      [204, 429, 204],
      ['One', 'Three'],
    ]);
    expect(text).to.include('Retry-After: 3');
  });
});
