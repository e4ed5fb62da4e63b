import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { useSamples } from '../support/samples.mjs';

describe('the lookup samples', () => {
  const samples = useSamples();
  const { press, type, settled } = samples;
  const open = (path) => samples.open(path, '#record-form:not([inert])');
  const sim = () => samples.server.simulator;
  const recordId = () => new URL(samples.page.url()).searchParams.get('id');
  const nameOf = (table) => (id) => sim().row(table, id)[table === 'contact' ? 'fullname' : 'poly_name'];
  const textsIn = (id, selector, frame = samples.page) =>
    frame.$$eval(`#${id} >>> ${selector}`, (all) => all.map((each) => each.textContent.trim()));
  const tags = (id, frame) => textsIn(id, '[part~=tag]', frame);
  const enter = (id, frame = samples.page) => frame.click(`label[for=${id}]`);
  const waitForText = (selector, text) =>
    samples.page.waitForFunction((s, t) => document.querySelector(s)?.textContent === t, {}, selector, text);
  const categories = (id = recordId()) =>
    sim().linked('poly_course_category', id).map(nameOf('poly_category')).sort();

  const linkedRows = (table, near, far, target) => () =>
    sim()
      .rows(table, { [near]: recordId() })
      .map((row) => nameOf(target)(row[far]));

  for (const [path, id, search, onServer] of [
    ['/', 'categories', '*master', categories],
    [
      '/',
      'prerequisites',
      'calc',
      () => sim().linked('poly_course_prerequisite', recordId(), 1).map(nameOf('poly_course')),
    ],
    ['/', 'contacts', 'zo', linkedRows('connection', 'record1id', 'record2id', 'contact')],
    [
      '/student.html',
      'classes',
      'p',
      linkedRows('poly_enrollment', 'poly_studentid', 'poly_chosenclassid', 'poly_class'),
    ],
  ])
    it(`keep a pick and a removal of ${id} over a reload`, async () => {
      const shown = async () => (await tags(id)).map((text) => text.replace(/ \([A-Z]{3}-\d+\)$/, ''));
      await open(path);
      const [removed, ...kept] = await shown();
      await enter(id);
      await type(search);
      const [picked] = await textsIn(id, '[part=option-label]');
      await press('ArrowDown', 'Enter', 'Escape', 'Escape', 'Backspace', 'Home', 'Delete');
      assert.ok(removed && picked);
      assert.deepEqual(await shown(), [...kept, picked]);
      assert.deepEqual(onServer().sort(), [...kept, picked].sort());
      await open(`${path}?id=${recordId()}`);
      assert.deepEqual((await shown()).sort(), [...kept, picked].sort());
    });

  it('offer the categories of the topic that is chosen, and keep the text column', async () => {
    await open('/');
    await samples.page.focus('#topic');
    await type('Music');
    await press('Tab', 'ArrowDown', 'Enter');
    const [{ poly_topicid: topic }] = sim().rows('poly_category', {
      poly_name: (await tags('categories')).at(-1),
    });
    assert.equal(nameOf('poly_topic')(topic), 'Music');
    assert.equal(
      sim().row('poly_course', recordId()).poly_categoriestext,
      (await tags('categories')).join(', '),
    );
  });

  it('link a new course’s picks when it is saved', async () => {
    await open('/?id=new');
    await enter('name');
    await type('Bell Ringing');
    await press('Tab', 'Tab');
    await type('Music');
    await press('Tab', 'ArrowDown', 'Enter', 'Enter', 'Escape');
    const picks = await tags('categories');
    await samples.page.click('#save');
    await waitForText('#status', 'Saved');
    assert.equal(picks.length, 2);
    assert.deepEqual(categories(), picks.sort());
  });

  it('on a phone, have text that is not zoomed in on, and a chevron that raises no keyboard', async () => {
    const { page } = samples;
    await page.setViewport({ width: 340, height: 700, hasTouch: true, isMobile: true });
    await open('/student.html');
    const tap = (selector) => page.tap(`#days >>> ${selector}`).then(settled);
    const input = () =>
      page.$eval('#days >>> input', (each) => [
        getComputedStyle(each).fontSize,
        each.ariaExpanded,
        each.matches(':focus'),
      ]);
    await tap('.chevron');
    await tap('[part~=option]');
    assert.deepEqual(
      [await input(), await tags('days')],
      [
        ['16px', 'true', false],
        ['Tuesday', 'Monday'],
      ],
    );
    await page.tap('#record-form h2');
    assert.deepEqual(await input(), ['16px', 'false', false]);
    await tap('input');
    assert.deepEqual(await input(), ['16px', 'true', true]);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  });

  it('open a tag, and create a class from the list', async () => {
    await open('/student.html');
    await enter('classes');
    await press('Backspace', 'Enter');
    await samples.page.waitForSelector('dialog dl', { visible: true });
    assert.match(
      await samples.page.$eval('dialog', (dialog) => dialog.textContent),
      /^ENR-\d+.*Chloé Johnson/,
    );
    await press('Escape');
    await enter('classes');
    await type('Pottery & Glaze');
    await press('ArrowUp', 'ArrowLeft', 'Enter');
    await samples.page.waitForSelector('dialog input:focus', { visible: true });
    await press('Enter');
    await samples.page.waitForSelector('dialog', { hidden: true });
    await settled();
    const [{ poly_classid: created }] = sim().rows('poly_class', { poly_name: 'Pottery & Glaze' });
    assert.equal(
      sim().rows('poly_enrollment', { poly_studentid: recordId(), poly_chosenclassid: created }).length,
      1,
    );
    assert.equal((await tags('classes')).at(-1), 'Pottery & Glaze');
  });

  it('show what an outage and a low-privilege user do', async () => {
    const setCondition = (act) =>
      Promise.all([
        samples.page.waitForResponse(
          (response) => response.request().method() === 'PUT' && response.url().endsWith('/conditions'),
        ),
        act(),
      ]);
    await open('/');
    await samples.page.waitForSelector('[name=outage]', { visible: true });
    const before = categories();
    await setCondition(() => samples.page.click('[name=outage]'));
    await enter('categories');
    await press('Backspace', 'Backspace');
    assert.match(
      (await textsIn('categories', '[role=alert]')).join(),
      /Could not remove .* The server is not available/,
    );
    assert.deepEqual((await tags('categories')).sort(), before);
    await setCondition(() => samples.page.click('[name=outage]'));
    await samples.page.click('#categories >>> [part=notice-action]');
    await settled();
    assert.equal(categories().length, before.length - 1);
    await samples.page.select('[name=user]', 'reader');
    await samples.page.waitForSelector('#categories >>> [part=notice]', { visible: true });
    assert.match((await textsIn('categories', '[part=notice]')).join(), /Append privilege/);
  });

  it('take the record, the topic and the first save from a stand-in form’s Xrm', async () => {
    await samples.open('/host-form.html?id=new', 'iframe[src]');
    const frame = await samples.page.waitForFrame((each) => each.url().includes('web-resource'));
    await frame.waitForSelector('poly-lookup:defined', { visible: true });
    await enter('categories', frame);
    await press('ArrowDown');
    assert.deepEqual(await textsIn('categories', '[part=list-status]', frame), [
      'Fill in Topic to see the options.',
    ]);
    await enter('name');
    await type('Bell Ringing');
    await press('Tab');
    await type('Music');
    for (const id of ['categories', 'instructors']) {
      await enter(id, frame);
      await press('ArrowDown', 'Enter', 'Escape');
    }
    await samples.page.click('#save');
    await waitForText('#status', 'Saved');
    await settled();
    const [connection] = sim().rows('connection', { record1id: recordId() });
    assert.deepEqual(categories(), await tags('categories', frame));
    assert.equal(categories().length, 1);
    assert.equal(sim().row('connectionrole', connection.record2roleid).name, 'Instructor');
    await Promise.all([samples.page.waitForNavigation(), frame.click('#instructors >>> [part=tag-label]')]);
    await waitForText('h1', nameOf('contact')(connection.record2id));
  });
});
