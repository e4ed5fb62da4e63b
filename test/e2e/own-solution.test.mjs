import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, describe, it } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { fromRoot } from '../../scripts/lib/paths.mjs';
import { useSamples } from '../support/samples.mjs';

const NAME_COLUMN =
  '<attribute PhysicalName="gar_Name"><Type>nvarchar</Type><LogicalName>gar_name</LogicalName><DisplayMask>PrimaryName</DisplayMask></attribute>';
const table = (name) =>
  `<Entity><Name>${name}</Name><EntityInfo><entity><attributes>${NAME_COLUMN}</attributes>` +
  `<EntitySetName>${name}s</EntitySetName></entity></EntityInfo></Entity>`;
const links = (name, first, second) =>
  `<EntityRelationships><EntityRelationship Name="${name}"><EntityRelationshipType>ManyToMany</EntityRelationshipType>` +
  `<FirstEntityName>${first}</FirstEntityName><SecondEntityName>${second}</SecondEntityName></EntityRelationship></EntityRelationships>`;
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));

const GARDEN = zip({
  'solution.xml':
    '<ImportExportXml><SolutionManifest><UniqueName>Garden</UniqueName></SolutionManifest></ImportExportXml>',
  'customizations.xml': `<ImportExportXml><Entities>${table('gar_bed')}</Entities>${links('gar_bed_category', 'gar_bed', 'poly_category')}</ImportExportXml>`,
  '../../escaped.txt': 'A path that leads out of any folder.',
});
const DATA = zip({
  'data.xml': `<entities><entity name="gar_bed"><records><record id="${crypto.randomUUID()}"><field name="gar_name" value="Herbs"/></record></records></entity></entities>`,
});

const folder = mkdtempSync(join(tmpdir(), 'polykit-solution-'));
after(() => rmSync(folder, { recursive: true }));

function save(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
  return join(folder, path);
}

describe('npm start with a solution', () => {
  const command = (...args) => [
    [fromRoot('scripts/start.mjs'), '--port', '0', ...args],
    { env: { ...process.env, INIT_CWD: folder } },
  ];

  it('serves zips, folders and data beside the college, also after a reset, and writes no file', async () => {
    save('garden.zip', GARDEN);
    save('data.zip', DATA);
    save('tools/Entities/gar_tool/Entity.xml', table('gar_tool'));
    save('tools/Other/Relationships/gar_bed.xml', links('gar_bed_tool', 'gar_bed', 'gar_tool'));
    const before = readdirSync(folder, { recursive: true });
    const child = spawn(
      process.execPath,
      ...command('--solution', 'tools', '--solution', 'garden.zip', '--data', 'data.zip'),
    );
    try {
      const lines = [];
      for await (const line of createInterface(child.stdout))
        if (lines.push(line) && line.includes('playground')) break;
      assert.match(
        lines.join('\n'),
        /Loaded tools, garden.zip: 2 solutions, 2 tables, 2 relationships\.\nLoaded data.zip: 1 row\./,
      );
      const [url] = /http:\/\/[^/]+/.exec(lines.at(-1));
      await fetch(`${url}/simulator/reset`, { method: 'POST' });
      const count = async (path) => (await (await fetch(`${url}/api/data/v9.2/${path}`)).json()).value.length;
      assert.deepEqual(
        await Promise.all(['gar_beds?$expand=gar_bed_tool', 'gar_tools', 'poly_courses'].map(count)),
        [1, 24, 40],
      );
      assert.deepEqual(readdirSync(folder, { recursive: true }), before);
    } finally {
      child.kill();
      await once(child, 'exit');
    }
  });

  it('names the path that it refuses', () => {
    save('garden.zip', GARDEN);
    save('notes.txt', 'Not a zip.');
    for (const [args, message] of [
      [
        ['--solution', 'garden.zip', '--solution', 'notes.txt'],
        'notes.txt: Cannot load the solution. It is not a zip file.\n',
      ],
      [['--solution', 'missing.zip'], 'missing.zip: There is no such file or folder.\n'],
      [['--data', 'garden.zip'], 'garden.zip: Cannot load the data. It is a solution. Load it as one.\n'],
    ]) {
      const { status, stderr } = spawnSync(process.execPath, ...command(...args));
      assert.deepEqual([status, String(stderr)], [1, message]);
    }
  });
});

describe('the playground and a maker’s own things', () => {
  const samples = useSamples();
  const textOf = (selector) => samples.page.$eval(selector, (element) => element.textContent);
  const until = (selector, pattern) =>
    samples.page.waitForFunction(
      (s, source) => new RegExp(source).test(document.querySelector(s)?.textContent),
      {},
      selector,
      pattern.source,
    );

  function drop(name, bytes) {
    return samples.page.evaluate(
      (name, bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      name,
      [...bytes],
    );
  }

  async function pick(selector, text) {
    await samples.page.type(`${selector} >>> input`, text);
    await samples.press('Enter');
  }

  it('opens as a web resource of the solution, checks the environment, and restores what it wrote', async () => {
    const { page, server } = samples;
    const sim = server.simulator;
    sim.loadSolution(readFileSync(fromRoot('dist/PolyKit_managed.zip')));
    sim.orgUrl = `${server.url}/college`;
    sim.behaviours.duplicateLink = 412;
    const outside = [];
    page.on('request', (request) => {
      if (!/^data:|\/college\/|favicon/.test(request.url())) outside.push(request.url());
    });
    await page
      .browserContext()
      .overridePermissions(server.url, ['clipboard-read', 'clipboard-sanitized-write']);
    try {
      await samples.open('/college/WebResources/polykit_/playground/index.html', '#data[aria-busy=false]');
      assert.equal(
        await page.$eval('#record', ({ value }) => value),
        '',
        'no real record is changed unasked',
      );
      assert.deepEqual(
        await page.$$eval('#change-environment, #solutions', (all) => all.map(({ hidden }) => hidden)),
        [true, true],
      );

      await page.click('#check-environment');
      await until('#check-status', /^Reads: \d+ passed, 0 failed, 0 skipped/);
      const background = await page.$eval('#check', (dialog) => getComputedStyle(dialog).backgroundColor);
      assert.equal(background, 'rgb(255, 255, 255)');
      await page.click('#check-more summary');
      await pick('#check-record', 'Jazz Improvisation');
      await pick('#check-target', 'Yoga Basics');
      await page.click('#check-write');
      assert.equal(await textOf('#check-problem'), 'Tick the box to allow the writes.');
      const writes = () =>
        sim.requests.flatMap((each) => each.parts ?? each).filter(({ method }) => method !== 'GET');
      assert.deepEqual(writes(), []);

      const before = sim.rows('poly_course_categorylink');
      await page.click('#check-consent');
      await page.click('#check-write');
      await until('#check-status', /^Writes: 4 passed/);
      assert.deepEqual([sim.rows('poly_course_categorylink'), writes().length > 0], [before, true]);
      assert.deepEqual(await samples.violations(), []);

      await page.click('#check-copy');
      await until('#check-status', /Copied/);
      const report = await page.evaluate(() => navigator.clipboard.readText());
      assert.match(report, /passed +\d+ ms +Link the two records\n[^]*duplicateLink: 412/);
      assert.doesNotMatch(report, /127\.0|college|Jazz|Yoga/);
      assert.deepEqual(
        [outside, sim.requests.filter(({ headers }) => /Bearer ./.test(headers.authorization))],
        [[], []],
      );
    } finally {
      sim.orgUrl = server.url;
    }
  });

  it('refuses a dropped file that is no solution, and stays as it was', async () => {
    await samples.open('/playground.html', '#data[aria-busy=false]');
    await drop('photo.zip', zip({ 'a.png': '' }));
    await until('#load-problem', /photo.zip: Cannot load the solution. It is not a solution/);
    assert.equal(await samples.page.$eval('#table', ({ value }) => value), 'poly_course');
  });

  // Last, since what is dropped outlasts a reset.
  it('takes a dropped solution and its data, and shows the lookup on them', async () => {
    const { page, server } = samples;
    await samples.open('/playground.html', '#data[aria-busy=false]');
    await drop('garden.zip', GARDEN);
    await until('#html', /table="gar_bed"/);
    assert.equal(
      await page.$eval('#table optgroup', ({ label, textContent }) => `${label}: ${textContent}`),
      'Your tables: Bed (gar_bed)',
    );
    await (await page.$('#solution-file')).uploadFile(save('data.zip', DATA));
    await until('#record', /Herbs$/);
    await page.waitForSelector('#stage poly-lookup', { visible: true });
    await pick('#stage poly-lookup', 'Yoga Basics');
    assert.equal(server.simulator.rows('gar_bed_category').length, 1);

    // The table on the other side was read before the solution came.
    await page.select('#table', 'poly_category');
    await until('#relationship', /gar_bed_category/);
    await page.select('#relationship', 'gar_bed_category');
    await until('#html', /table="poly_category"[^]*gar_bed_category/);
    await samples.settled();
    assert.equal(await page.$('#stage poly-lookup >>> [role=alert]:not(:empty)'), null);
    assert.match(await textOf('#loads'), /garden.zip.*Loaded: 3.*data.zip/);
    assert.deepEqual(await samples.violations(), []);
  });
});
