import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { after, before, beforeEach, describe, it } from 'node:test';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { filesIn, fromRoot } from '../../scripts/lib/paths.mjs';
import { startServer } from '../../scripts/lib/server.mjs';

describe('the sample server', () => {
  let server;
  before(async () => {
    server = await startServer(0);
  });
  after(() => server.close());
  beforeEach(() => fetch(`${server.url}/simulator/reset`, { method: 'POST' }));

  const json = (method, body) => ({
    method,
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  const api = (path, init) => fetch(`${server.url}/api/data/v9.2/${path}`, init);
  const setConditions = (change) => fetch(`${server.url}/simulator/conditions`, json('PUT', change));
  const topics = () => server.simulator.rows('poly_topic').length;

  /** Unlike fetch, sends the path and headers exactly as given. */
  async function raw(path, { body, ...options } = {}) {
    const sent = request({ host: '127.0.0.1', port: new URL(server.url).port, path, ...options }).end(body);
    const [response] = await once(sent, 'response');
    return { status: response.statusCode, body: await text(response) };
  }

  function link() {
    const [course] = server.simulator.rows('poly_course');
    const category = server.simulator.rows('poly_category')[1];
    const target = `${server.url}/api/data/v9.2/poly_categories(${category.poly_categoryid})`;
    return api(
      `poly_courses(${course.poly_courseid})/poly_course_category/$ref`,
      json('POST', { '@odata.id': target }),
    );
  }

  it('serves the built files and the language packs', async () => {
    const bundle = await fetch(`${server.url}/dist/polykit.js`);
    assert.match(bundle.headers.get('Content-Type'), /^text\/javascript/);
    assert.match(await (await fetch(`${server.url}/locales/PolyKit.1033.resx`)).text(), /<data name=/);
    assert.equal((await fetch(`${server.url}/nothing.html`)).status, 404);
  });

  it('serves every sample file as it is, the start page at / and the record page at /main.aspx', async () => {
    const aliases = { 'samples/index.html': '/', 'samples/record.html': '/main.aspx?etn=contact' };
    for (const file of filesIn('samples')) {
      const response = await fetch(server.url + (aliases[file] ?? file.slice('samples'.length)));
      assert.deepEqual(Buffer.from(await response.arrayBuffer()), readFileSync(fromRoot(file)), file);
    }
  });

  it('serves the Web API and web resources, and keeps writes until a reset', async () => {
    const created = await api('poly_topics', json('POST', { poly_name: 'Law' }));
    const address = created.headers.get('OData-EntityId');
    assert.equal((await (await fetch(address)).json()).poly_name, 'Law');
    assert.match(await (await fetch(`${server.url}/WebResources/poly_/icons/course.svg`)).text(), /^<svg/);
    await fetch(`${server.url}/simulator/reset`, { method: 'POST' });
    assert.equal((await fetch(address)).status, 404);
  });

  it('takes URLs as long as Dataverse does', async () => {
    const search = (length) => api(`poly_topics?$filter=poly_name eq '${'a'.repeat(length)}'`);
    assert.equal((await search(32_000)).status, 200);
    assert.equal((await search(33_000)).status, 414);
  });

  it('gives out URLs under the name by which it was reached', async () => {
    const host = `localhost:${new URL(server.url).port}`;
    const { body } = await raw('/api/data/v9.2/WhoAmI', { headers: { Host: host } });
    assert.ok(JSON.parse(body)['@odata.context'].startsWith(`http://${host}/`));
  });

  it('serves nothing outside its folders', async () => {
    for (const path of [
      '/../package.json',
      '/dist/../package.json',
      '/dist/..%2fpackage.json',
      '/%2e%2e/package.json',
      '/dist/..%5cpackage.json',
      '/%00',
      '/%zz',
    ])
      assert.ok([400, 403, 404].includes((await raw(path)).status), path);
  });

  it('refuses a foreign Host header, and writes from another origin', async () => {
    assert.equal((await raw('/dist/polykit.js', { headers: { Host: 'other.example' } })).status, 403);
    const write = json('POST', { poly_name: 'Law' });
    for (const header of [
      { Origin: 'https://other.example' },
      { Origin: 'null' },
      { 'Sec-Fetch-Site': 'cross-site' },
    ])
      assert.equal(
        (await raw('/api/data/v9.2/poly_topics', { ...write, headers: { ...write.headers, ...header } }))
          .status,
        403,
      );
    assert.equal(topics(), 12);
  });

  it('keeps the conditions that it is given, and names a bad one', async () => {
    await setConditions({ latency: 5 });
    await setConditions({ user: 'reader' });
    const current = await (await fetch(`${server.url}/simulator/conditions`)).json();
    assert.deepEqual(current, {
      latency: 5,
      throttle: false,
      outage: false,
      lostReplies: false,
      user: 'reader',
    });
    assert.equal(server.simulator.latency, 5);
    for (const [change, message] of [
      [{ user: 'root' }, /administrator, reader, outsider/],
      [{ latency: -1 }, /0 to 60000/],
      [{ outage: 'yes' }, /boolean/],
      [{ speed: 1 }, /no condition "speed"/],
      [null, /JSON object/],
    ]) {
      const response = await setConditions(change);
      assert.equal(response.status, 400);
      assert.match(await response.text(), message);
    }
  });

  it('has an outage until it is switched off, and throttles so that a retry gets through', async () => {
    await setConditions({ outage: true });
    assert.deepEqual([(await api('WhoAmI')).status, (await api('WhoAmI')).status], [503, 503]);
    await setConditions({ outage: false, throttle: true });
    assert.equal((await api('WhoAmI')).headers.get('Retry-After'), '2');
    assert.equal((await api('WhoAmI')).status, 200);
  });

  it('lets a reader read but not link, and an outsider do neither', async () => {
    const statuses = {};
    for (const user of ['outsider', 'reader', 'administrator']) {
      await setConditions({ user });
      statuses[user] = [(await api('poly_categories?$top=1')).status, (await link()).status];
    }
    assert.deepEqual(statuses, { outsider: [403, 403], reader: [200, 403], administrator: [200, 204] });
  });

  it('loses a reply in a way that the browser reports, and does not repeat by itself', async (test) => {
    const browser = await launchBrowser();
    test.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`${server.url}/api/data/v9.2/WhoAmI`);
    await setConditions({ lostReplies: true });
    const outcome = await page.evaluate(
      (init) =>
        fetch('/api/data/v9.2/poly_topics', init).then(
          ({ status }) => status,
          ({ name }) => name,
        ),
      json('POST', { poly_name: 'Law' }),
    );
    assert.equal(outcome, 'TypeError');
    assert.equal(topics(), 13);
  });
});
