import assert from 'node:assert/strict';
import { beforeEach, describe, it } from 'node:test';
import { useSamples } from '../support/samples.mjs';

const POLICY = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";

describe('the record cloner', () => {
  const samples = useSamples({ policy: POLICY });
  const { press, settled } = samples;
  let page, server, simulator;

  beforeEach(() => {
    ({ page, server } = samples);
    ({ simulator } = server);
  });

  const part = (name) => `#cloner >>> [part=${name}]`;
  const result = () => page.$eval('#cloner', (element) => element.whenSettled().then(() => element.result));
  const isChangeset = ({ body }) => body.includes('changeset');

  async function open(query = '', { example = 'course', width = 1280 } = {}) {
    await page.setViewport({ width, height: 800 });
    await page.goto(`${server.url}/clone.html${query}`);
    await page.waitForSelector('#cloner:not([disabled])', { visible: true });
    await page.select('#example', example);
    await page.waitForFunction(() => !document.getElementById('cloner').disabled);
    await settled();
  }

  it('copies a course by keyboard under a strict policy, and opens the copy', async () => {
    await open();
    await page.focus('#name');
    await press('Tab', 'Enter', 'Tab', 'Enter');
    const { id, sourceId, url, name } = await result();
    const related = (course) => [
      simulator.linked('poly_course_category', course).sort(),
      simulator.linked('poly_course_prerequisite', course, 1),
      simulator
        .rows('connection', { record1id: course })
        .map((row) => `${row.record2id} ${row.record2roleid}`)
        .sort(),
    ];
    assert.deepEqual(related(id), related(sourceId));
    assert.deepEqual(
      related(id).map(({ length }) => length),
      [3, 1, 2],
    );
    assert.equal(name, `${simulator.row('poly_course', sourceId).poly_name} (copy)`);
    await Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]);
    assert.equal(page.url(), url);
  });

  it('makes one copy of double clicks and a reply that is lost on the wire', async () => {
    await open('', { example: 'student' });
    await page.click(part('button'), { count: 2 });
    await settled();
    simulator.addFault({ match: isChangeset, drop: 'reply' });
    await page.click(part('confirm'), { count: 2 });
    const { id } = await result();
    assert.equal(simulator.rows('poly_student').length, 201);
    assert.equal(simulator.rows('poly_enrollment', { poly_studentid: id }).length, 3);
  });

  it('asks before the page is left during a large copy, and removes that copy on Cancel', async () => {
    await open('', { example: 'group' });
    const asksBeforeUnload = () =>
      page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
    const changesets = () => simulator.requests.filter(isChangeset).length;
    await page.click(part('button'));
    await settled();
    const release = simulator.addFault({
      match: (request) => isChangeset(request) && changesets() === 2,
      hang: true,
    });
    await page.click(part('confirm'));
    await page.waitForSelector('#cloner >>> [aria-valuenow]', { visible: true });
    assert.ok(simulator.rows('account').length > 500);
    assert.equal(await asksBeforeUnload(), true);
    await page.click(part('cancel'));
    release();
    await settled();
    assert.deepEqual([simulator.rows('account').length, simulator.rows('contact').length], [500, 100_000]);
    assert.equal(await asksBeforeUnload(), false);
  });

  for (const [query, width] of [
    ['?scheme=light', 1280],
    ['?scheme=dark', 390],
    ['?lang=ar&size=28', 320],
  ])
    it(`passes axe and fits ${width} px with ${query}`, async () => {
      await open(query, { width });
      for (const name of ['button', 'confirm']) {
        await page.click(part(name));
        await settled();
        assert.deepEqual(await samples.violations(), []);
        const tooWide = await page.evaluate(() => {
          const boxes = [
            document.documentElement,
            ...document.getElementById('cloner').shadowRoot.querySelectorAll('dialog, .plan'),
          ];
          return boxes.filter((box) => box.scrollWidth > box.clientWidth).map(({ localName }) => localName);
        });
        assert.deepEqual(tooWide, []);
      }
    });

  it('gives cloneRecord() from the script-tag bundle, for the origin of the page', async () => {
    await open();
    const [{ poly_topicid: recordId, poly_name: name }] = simulator.rows('poly_topic');
    const id = await page.evaluate(async (recordId) => {
      const { cloneRecord } = await import('/dist/polykit.js');
      return (await cloneRecord({ recordId, config: '<fetch><entity name="poly_topic"/></fetch>' })).id;
    }, recordId);
    assert.notEqual(id, recordId);
    assert.equal(simulator.row('poly_topic', id).poly_name, name);
  });
});
