import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { useSamples } from '../support/samples.mjs';

describe('the Power Apps sample form', () => {
  const samples = useSamples();
  const { press, type } = samples;
  const open = (query = '') => samples.open(`/power-apps.html${query}`, '#panel-General >>> [part~=input]');
  const shows = (selector, text) =>
    samples.page.waitForFunction(
      (s, t) => document.querySelector(s)?.textContent.includes(t),
      {},
      selector,
      text,
    );
  const tags = (tab) =>
    samples.page.$$eval(`#panel-${tab} >>> [part~=tag]`, (all) => all.map((each) => each.textContent.trim()));
  const linksOf = (name) => {
    const { simulator } = samples.server;
    const [{ poly_courseid: id }] = simulator.rows('poly_course', { poly_name: name });
    return simulator
      .linked('poly_course_category', id)
      .map((each) => simulator.row('poly_category', each).poly_name);
  };

  /** Names the course, and picks a category with the keyboard. */
  async function fillIn() {
    samples.server.simulator.insert('poly_category', { poly_name: 'Kites' });
    await samples.page.focus('#name');
    await type('Flying');
    await press('Tab');
    await type('Kites');
    await press('ArrowDown', 'Enter', 'Escape', 'Escape');
  }

  it('links a pick on Save & Close from another tab, and shows it in a new page', async () => {
    await open();
    await fillIn();
    await samples.page.click('#tab-Companions');
    await samples.page.click('#save-close');
    await shows('#server dd:nth-of-type(2)', 'Kites');
    assert.deepEqual(linksOf('Flying'), ['Kites']);
    assert.deepEqual(await samples.violations(), []);
    await open(new URL(await samples.page.$eval('#list a', ({ href }) => href)).search);
    assert.deepEqual(await tags('General'), ['Kites']);
  });

  it('blocks the save and then saves, with the harshest switches', async () => {
    await open();
    await Promise.all([samples.page.waitForNavigation(), samples.page.click('::-p-aria(Harshest)')]);
    await open(new URL(samples.page.url()).search);
    await samples.page.click('#save');
    await shows('#error', 'Categories: Required fields must be filled in.');
    await fillIn();
    await samples.page.waitForFunction(
      () => {
        document.querySelector('#save').click();
        return document.querySelector('#status').textContent === 'Saved';
      },
      { polling: 200 },
    );
    await shows('#server dd:nth-of-type(2)', 'Kites');
    assert.deepEqual(await samples.violations(), []);
  });

  it('has the same picks on its second tab, and none after New', async () => {
    samples.page.on('dialog', (dialog) => dialog.accept());
    await open();
    await fillIn();
    await samples.page.focus('#tab-General');
    await press('ArrowRight');
    await samples.page.waitForSelector('#panel-Details >>> [part~=tag]', { visible: true });
    assert.deepEqual(await tags('Details'), ['Kites']);
    await samples.page.click('#new');
    await samples.page.waitForSelector('#panel-Details >>> [part~=tag]', { hidden: true });
  });

  it('shows a link made elsewhere after Refresh, and runs the companions', async () => {
    const { simulator } = samples.server;
    const id = simulator.insert('poly_course', { poly_name: 'Flying' });
    await open(`?id=${id}`);
    simulator.link('poly_course_category', id, simulator.insert('poly_category', { poly_name: 'Kites' }));
    await samples.page.click('#refresh');
    await samples.page.waitForSelector('#panel-General >>> [part~=tag]', { visible: true });
    for (const [tab, part] of [
      ['Details', 'title'],
      ['Companions', 'crumb'],
    ]) {
      await samples.page.click(`#tab-${tab}`);
      await samples.page.waitForSelector(`#panel-${tab} >>> [part~=${part}]`, { visible: true });
      await samples.settled();
      assert.deepEqual(await samples.violations(), []);
    }
  });
});
