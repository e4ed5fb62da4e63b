import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { readPacks } from '../../scripts/lib/messages.mjs';
import { fromRoot } from '../../scripts/lib/paths.mjs';
import { useSamples } from '../support/samples.mjs';
import { startEnvironment, TOKEN } from './other-environment.mjs';

const AWKWARD = `R&D &amp; "Q" 'n' </script><b>$& é日本 \\`;

describe('the playground', () => {
  // The pages that it writes have inline scripts.
  const samples = useSamples({ policy: null });
  let server, sim, page, other;

  beforeEach(async () => {
    ({ page, server } = samples);
    sim = server.simulator;
    other = await startEnvironment();
    await page
      .browserContext()
      .overridePermissions(server.url, ['clipboard-read', 'clipboard-sanitized-write']);
    await page.setViewport({ width: 1280, height: 900 });
    await page.goto(`${server.url}/playground.html`);
    await loaded();
  });
  afterEach(() => other.close());

  const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
  const valueOf = (selector) => page.$eval(selector, (element) => element.value);
  const offered = (id) => page.$$eval(`#${id} option`, (all) => all.map(({ value }) => value));
  const settled = () => page.evaluate(() => document.querySelector('poly-lookup')?.whenSettled());
  const attributes = () =>
    page.$eval('poly-lookup', (lookup) =>
      Object.fromEntries([...lookup.attributes].map((each) => [each.name, each.value])),
    );
  const designerValues = async () =>
    Object.fromEntries(
      await page.$$eval('#designer tbody tr', (rows) =>
        rows.map((row) => [row.querySelector('.note').textContent, row.querySelector('code').textContent]),
      ),
    );

  async function loaded() {
    await page.waitForSelector('#data[aria-busy=false]', { visible: true });
    await settled();
  }

  async function choose(choices) {
    for (const [id, value] of Object.entries(choices)) {
      assert.deepEqual(await page.select(`#${id}`, value), [value]);
      await loaded();
    }
  }

  async function fill(selector, text) {
    await page.$eval(selector, (field) => {
      field.focus();
      field.select();
    });
    await page.keyboard.sendCharacter(text);
    await page.keyboard.press('Tab');
    await settled();
  }

  /** Picks the first match, and gives its id. */
  async function pick(text) {
    await page.type('poly-lookup >>> input', text);
    await settled();
    await page.click('poly-lookup >>> [part~=option-label]');
    await settled();
    await page.keyboard.press('Escape');
    return page.$eval(
      'poly-lookup',
      ({ selectedItems }, start) => selectedItems.find(({ name }) => name.startsWith(start)).id,
      text,
    );
  }

  async function copied(button) {
    // The message goes away by itself, so it is watched for from before the click.
    await page.$eval('#copied', (toast) => {
      window.toastText = '';
      new MutationObserver(() => {
        window.toastText ||= toast.textContent;
      }).observe(toast, {
        childList: true,
      });
    });
    await page.click(button);
    const message = await page.waitForFunction(() => window.toastText);
    assert.match(await message.jsonValue(), /Copied/);
    return page.evaluate(() => navigator.clipboard.readText());
  }

  /** Opens a page of the sample server that holds nothing but this HTML. */
  async function paste(html) {
    sim.addWebResource('pasted.html', `<!doctype html><meta charset="utf-8">${html}`, 'text/html');
    await page.goto(`${server.url}/WebResources/pasted.html`);
    await page.waitForSelector('poly-lookup:defined', { visible: true });
    await settled();
  }

  async function connect(address, token) {
    if (!(await page.$('#connect[open]'))) await page.click('#change-environment');
    await fill('#address', address);
    await fill('#token', token);
    await page.click('#connect .primary');
    await page.waitForFunction(() =>
      document.querySelector('#connect:not([open]), #connect-problem:not(:empty)'),
    );
    await loaded();
    return textOf('#connect-problem');
  }

  for (const [number, target, choices, linked] of [
    [0, 'poly_category', {}, (id) => sim.linked('poly_course_category', id)],
    [
      1,
      'poly_class',
      { table: 'poly_student', relationship: 'poly_student_enrollments' },
      (id) => sim.rows('poly_enrollment', { poly_studentid: id }).map((row) => row.poly_chosenclassid),
    ],
    [
      2,
      'account',
      { relationship: 'poly_course_connections1', relationship2: 'account_connections2' },
      (id) => sim.rows('connection', { record1id: id }).map((row) => row.record2id),
    ],
  ])
    it(`links a pick through a relationship of type ${number}, chosen from metadata`, async () => {
      const id = sim.insert(target, { [target === 'account' ? 'name' : 'poly_name']: 'Zither' });
      await choose(choices);
      await pick('Zither');
      assert.ok(linked(await valueOf('#record')).includes(id));
      const values = await designerValues();
      assert.equal(values.relationshipType, String(number));
      assert.equal(
        values.relationship2,
        [undefined, 'poly_class_enrollments', 'account_connections2'][number],
      );
    });

  it('shows the FetchXML that the server got, also when it travels in a batch', async () => {
    const values = Array.from({ length: 150 }, (_, index) => `<value>${index}</value>`).join('');
    const condition = `<condition attribute="poly_sortnumber" operator="in">${values}</condition>`;
    await choose({ view: 'Active Categories' });
    for (const own of [false, true]) {
      if (own) await choose({ view: '<own>' });
      if (own)
        await fill(
          '#own-view',
          `<fetch><entity name="poly_category"><filter>${condition}</filter></entity></fetch>`,
        );
      await page.type('poly-lookup >>> input', 'R&D +');
      await settled();
      const last = sim.requests.at(-1);
      assert.equal(!!last.parts, own);
      const sent = new URL((last.parts?.[0] ?? last).url).searchParams.get('fetchXml');
      assert.match(sent, /R&(amp|#38);D &#43;/);
      const shown = (await textOf('#queries [open] pre')).replace(/\n */g, '');
      assert.equal(shown, sent.replaceAll('&#43;&#37;', '+%'));
    }
  });

  it("gives the form designer's names and numbers", async () => {
    await choose({
      view: 'Active Categories',
      'show-icon': 'record-image',
      'show-option-details': 'expanded',
    });
    await choose({ 'tag-action': 'open-dialog-intersect' });
    await page.click('#allow-quick-create');
    await fill('#item-limit', '7');
    await fill('#selected-item-template', '{{ poly_name }} & "co"');
    assert.deepEqual(await designerValues(), {
      relationshipType: '0',
      relationship: 'poly_course_category',
      lookupView: 'Active Categories',
      itemLimit: '7',
      selectedItemTemplate: '{{ poly_name }} & "co"',
      showIcon: '2',
      showOptionDetails: '1',
      tagAction: '4',
      allowQuickCreate: '1',
    });
    assert.equal(await copied('[aria-label="Copy Selected item template"]'), '{{ poly_name }} & "co"');
  });

  it("words every value as the component's manifest does", async () => {
    const manifest = readFileSync(fromRoot('controls/lookup/pcf/ControlManifest.Input.xml'), 'utf8');
    const english = Object.fromEntries(readPacks().get(1033));
    const labelIn = (xml) => english[/display-name-key="(\w+)"/.exec(xml)[1]];
    await choose({ relationship: 'poly_course_connections1', view: '<own>' });
    await page.$$eval('#options :is(input, select)', (fields) => {
      for (const field of fields)
        Object.assign(field, { checked: true, value: field.lastChild?.value ?? '1' });
    });
    await fill('#label', 'Everything');
    const rows = await page.$$eval('#designer tbody tr', (all) =>
      all.map(({ cells: [head, value] }) =>
        [...head.childNodes, ...value.childNodes].map((node) => node.textContent),
      ),
    );
    assert.equal(rows.length, 21);
    for (const [label, name, value, meaning] of rows) {
      const property = manifest.split('<property ').find((xml) => xml.startsWith(`name="${name}"`));
      assert.equal(label, labelIn(property));
      const chosen = property.split('<value ').find((xml) => xml.includes(`>${value}</value>`));
      assert.equal(meaning ?? '', chosen ? ` (${labelIn(chosen)})` : '');
    }
    assert.equal(await textOf('#web-only'), 'For web pages only: Fewest records, Page size.');
  });

  it('copies HTML that works when pasted, whatever characters the settings hold', async () => {
    const id = sim.insert('poly_category', { poly_name: `Zed's <R&D>` });
    await choose({ view: '<own>' });
    const filter = `<filter><condition attribute='poly_name' operator="eq" value="Zed's &lt;R&amp;D>" /></filter>`;
    await fill('#own-view', (await valueOf('#own-view')).replace('</entity>', `${filter}\n</entity>`));
    await fill('#label', AWKWARD);
    await fill('#placeholder', `It's &copy`);
    await fill('#selected-item-template', `{{ poly_name }} ${AWKWARD}`);
    await page.click('#allow-select-all');
    const live = await attributes();
    await paste(await copied('#copy-html'));
    assert.deepEqual(await attributes(), live);
    assert.equal(live.label, AWKWARD);
    await pick('Zed');
    assert.ok(sim.linked('poly_course_category', live['record-id']).includes(id));
    assert.ok((await page.$eval('poly-lookup', ({ text }) => text)).includes(`Zed's <R&D> ${AWKWARD}`));
  });

  it('says when a choice leads nowhere or cannot be read, and recovers', async () => {
    await choose({ table: 'poly_enrollment' });
    assert.match(await textOf('#problem-text'), /Enrollment has no relationship/);
    assert.equal(await textOf('#html'), '');
    sim.addFault({ match: 'savedqueries', status: 500, message: 'Out of order.' });
    await choose({ table: 'poly_student' });
    assert.equal(await textOf('#problem-text'), 'Out of order.');
    await page.click('#retry');
    await loaded();
    assert.equal((await attributes()).relationship, 'poly_student_enrollments');
  });

  it('drops the answers for a table that is no longer chosen', async () => {
    const release = sim.addFault({ match: /'account'\)\/OneToMany/, hang: true });
    await page.select('#table', 'account');
    await choose({ table: 'poly_student' });
    release();
    await page.waitForNetworkIdle();
    assert.deepEqual(await offered('relationship'), ['poly_student_enrollments']);
  });

  it('works in another environment, and keeps its token in memory and from everyone else', async () => {
    const urls = [];
    page.on('request', (request) => urls.push(request.url()));
    assert.equal(await connect(` ${other.sim.orgUrl}/main.aspx?appid=1 `, `Bearer ${TOKEN}`), '');
    await choose({ table: 'kit_room' });
    await fill('#language-pack-path', `${server.url}/locales/PolyKit.1033.resx`);
    const sentToSample = [];
    page.on('request', (request) => {
      if (request.url().startsWith(server.url)) sentToSample.push(request.headers().authorization);
    });
    await fill('#language-pack-path', `${server.url}/locales/PolyKit.1031.resx`);
    await pick('Balcony');
    await choose({ record: other.room });
    await pick('Sauna');
    assert.deepEqual(
      other.sim.linked('kit_room_feature', other.room),
      [other.sauna],
      'a trial pick stays unsaved',
    );
    const traces = await page.evaluate(async () => [
      { ...localStorage },
      { ...sessionStorage },
      await indexedDB.databases(),
      document.cookie,
      document.documentElement.outerHTML,
      [...document.querySelectorAll('input')].map(({ value }) => value),
    ]);
    assert.ok(!JSON.stringify([traces, urls]).includes(TOKEN));

    await page.click('#disconnect');
    await loaded();
    assert.equal((await attributes()).table, 'poly_course');
    assert.deepEqual([...new Set(sentToSample)], [undefined]);
  });

  it('copies HTML for another environment that asks for the token rather than holding it', async () => {
    await connect(other.sim.orgUrl, TOKEN);
    await choose({ table: 'kit_room', record: other.room });
    const html = await copied('#copy-html');
    assert.ok(!html.includes(TOKEN));
    page.on('dialog', (dialog) => dialog.accept(TOKEN));
    await paste(html);
    await pick('Balcony');
    assert.deepEqual(other.sim.linked('kit_room_feature', other.room), [other.balcony]);
  });

  it('explains a wrong address or token, and stays where it is', async () => {
    const { orgUrl } = other.sim;
    assert.match(await connect(orgUrl, 'expired'), /refused the token/);
    assert.match(await connect(orgUrl, '{ accessToken: … }'), /not an access token/);
    assert.match(await connect('my org', TOKEN), /not an address/);
    assert.match(await connect(orgUrl.replace('http', 'ftp'), TOKEN), /must start with https/);
    other.close();
    assert.match(await connect(orgUrl, TOKEN), /did not answer.*CORS/);
    assert.equal(await textOf('#environment'), 'Simulated environment');
  });

  for (const [scheme, width] of [
    ['light', 1280],
    ['dark', 320],
  ])
    it(`fits ${width} px and passes axe (${scheme})`, async () => {
      await page.setViewport({ width, height: 800 });
      await page.goto(`${server.url}/playground.html?scheme=${scheme}`);
      await loaded();
      await choose({ relationship: 'poly_course_connections1', view: '<own>' });
      for (const dialog of [false, true]) {
        if (dialog) await page.click('#change-environment');
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
        assert.deepEqual(await samples.violations(), []);
      }
    });
});
