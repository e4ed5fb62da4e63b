import assert from 'node:assert/strict';
import { beforeEach, describe, it } from 'node:test';
import { useSamples } from '../support/samples.mjs';

const TITLE = "Zoë's <b>lamp</b> & fan";

describe('the service request sample', () => {
  const samples = useSamples();
  let server, page;

  beforeEach(async () => {
    ({ page, server } = samples);
    await page.setViewport({ width: 1280, height: 900 });
    await page.goto(`${server.url}/service-request.html`);
    await page.waitForSelector('#flow >>> [aria-current=step]', { visible: true });
  });

  const settled = (id = 'wizard') => page.$eval(`#${id}`, (element) => element.whenSettled());
  const at = () => page.$eval('#wizard', (wizard) => wizard.current);
  const textOf = (selector) =>
    page.$eval(selector, (element) => element.innerText.replace(/\s+/g, ' ').trim());
  const created = () => server.simulator.rows('poly_servicerequest', { poly_name: TITLE });

  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
    await settled();
  }

  async function tabTo(selector) {
    const focused = () => page.$eval(selector, (element) => element.matches(':focus'));
    for (let presses = 0; !(await focused()); presses++) {
      assert.ok(presses < 30, `Tab does not reach ${selector}`);
      await page.keyboard.press('Tab');
    }
  }

  async function activate(part) {
    await tabTo(`#wizard >>> [part=${part}]`);
    await press('Enter');
  }

  async function describeRequest() {
    await tabTo('#title');
    await page.keyboard.type(TITLE);
    // A capital, because Chromium's type-ahead minds the case under the C locale.
    await press('Tab', 'F');
    await activate('next');
  }

  /** Picks the first two people, notes something for each, and agrees. Gives their ids. */
  async function fillInTheRest() {
    await tabTo('#people');
    await press('ArrowDown');
    await page.waitForSelector('#people >>> [role=option]', { visible: true });
    await settled('people');
    await press('Enter', 'ArrowDown', 'Enter', 'Escape');
    const people = await page.$eval('#people', (lookup) => lookup.selectedItems.map(({ id }) => id));
    assert.equal(people.length, 2);
    for (const [index, id] of people.entries()) {
      await tabTo(`#note-${id}`);
      await page.keyboard.type(`Note ${index + 1}`);
    }
    await press('Enter');
    await activate('next');
    await tabTo('#agree');
    await press('Space');
    return people;
  }

  it('is filled in by keyboard, and creates the record with its links in one request', async () => {
    const { simulator } = server;
    await describeRequest();
    await activate('next');
    assert.equal(await at(), 'contact');
    assert.match(await textOf('#wizard >>> [role=alert]'), /^People: /);
    assert.equal(await page.evaluate(() => document.activeElement.id), 'people');
    assert.deepEqual(await samples.violations(), []);

    const people = await fillInTheRest();
    assert.match(
      await textOf('#review'),
      /^Title Zoë's <b>lamp<\/b> & fan Category Facilities .*: Note 1 .*: Note 2/,
    );
    assert.deepEqual(await samples.violations(), []);
    await activate('finish');

    const [{ poly_servicerequestid, poly_category }, ...others] = created();
    const links = simulator.rows('poly_requestcontact', { poly_servicerequestid });
    assert.deepEqual([poly_category, others], [4, []]);
    assert.deepEqual(
      links.map((link) => [link.poly_contactid, link.poly_note]),
      people.map((id, index) => [id, `Note ${index + 1}`]),
    );
    assert.equal(simulator.requests.filter(({ method }) => method !== 'GET').length, 1);
    assert.equal(await textOf(':focus'), `Request created: ${TITLE}`);
    assert.deepEqual([await at(), await page.$eval('#people', (lookup) => lookup.value)], ['details', '']);

    await settled('flow');
    await page.click('#flow >>> [part=next]');
    await settled('flow');
    const [instance] = simulator.rows('poly_requestprocess', {
      bpf_poly_servicerequestid: poly_servicerequestid,
    });
    assert.equal(simulator.row('processstage', instance.activestageid).stagename, 'Research');
  });

  it('loses nothing to a server error, and makes one record though a reply is lost', async () => {
    const { simulator } = server;
    await describeRequest();
    await fillInTheRest();
    simulator.addFault({
      match: /^POST .*poly_servicerequests$/,
      status: 400,
      message: 'The desk is closed.',
    });
    await activate('finish');
    assert.equal(await textOf('#wizard >>> [role=alert]'), 'Could not finish. The desk is closed.');
    assert.deepEqual([await at(), created()], ['agreement', []]);

    simulator.addFault({ match: /^POST .*poly_servicerequests$/, status: 504, after: true });
    await activate('finish');
    const [{ poly_servicerequestid }, ...others] = created();
    assert.equal(simulator.rows('poly_requestcontact', { poly_servicerequestid }).length, 2);
    assert.deepEqual([await at(), others], ['details', []]);
  });

  it('fits a phone, in the dark and in Arabic', async () => {
    await page.setViewport({ width: 320, height: 700 });
    await page.goto(`${server.url}/service-request.html?lang=ar&scheme=dark`);
    await page.waitForSelector('#flow >>> [part=caption]', { visible: true });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    assert.deepEqual(await samples.violations(), []);
  });
});
