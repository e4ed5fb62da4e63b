import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { useSamples } from '../support/samples.mjs';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'";

describe('the org chart sample', () => {
  const samples = useSamples({ policy: POLICY });
  const { settled } = samples;
  let server, page, errors;

  const texts = (selector) => page.$$eval(selector, (found) => found.map((each) => each.textContent));
  const topCard = async () => (await page.$('#own >>> [data-id="101"]')).boundingBox();

  beforeEach(async () => {
    ({ page, server } = samples);
    errors = [];
    page.on('console', (message) => {
      if (message.type() === 'error') errors.push(message.text());
    });
    await page.setViewport({ width: 1280, height: 900, hasTouch: true });
    await samples.open('/org-chart.html');
  });
  afterEach(() => assert.deepEqual(errors, []));

  it('finds the last of 5,000 users, and opens the record by keyboard', async () => {
    const user = server.simulator.rows('systemuser').at(-1);
    server.simulator.update('systemuser', user.systemuserid, { lastname: 'Quillfeather' });
    await page.type('#users >>> input', 'quillf');
    await page.keyboard.press('Enter');
    await settled();
    assert.match((await texts('#users >>> [part~=focused-card]'))[0], /Quillfeather/);
    await Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]);
    assert.equal(new URL(page.url()).searchParams.get('id'), user.systemuserid);
  });

  for (const [width, scheme, lang] of [
    [1280, 'light', 'en'],
    [390, 'dark', 'ar'],
  ]) {
    it(`is accessible and fits in every layout: ${width} px, ${scheme}, ${lang}`, async () => {
      await page.setViewport({ width, height: 900, hasTouch: true });
      await page.$eval('poly-theme', (theme, look) => void Object.assign(theme, look), { scheme, lang });
      for (const layout of ['Focus', 'Tree', 'Tree, sideways', 'Outline']) {
        for (const id of ['users', 'accounts', 'own']) await page.select(`#${id}-layout`, layout);
        await settled();
        assert.deepEqual([layout, await samples.violations()], [layout, []]);
        assert.ok(await page.$eval('html', (root) => root.scrollWidth <= root.clientWidth));
      }
    });
  }

  it('shows a dropped CSV that Excel saved as Unicode text', async () => {
    const bytes = [...Buffer.from('\ufeffID\tName\tReports To\r\n1\tZoë\t\r\n2\tŁukasz\t1\r\n', 'utf16le')];
    await page.$eval(
      '#drop-zone',
      (zone, bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], 'staff.txt'));
        zone.dispatchEvent(new DragEvent('drop', { dataTransfer }));
      },
      bytes,
    );
    await settled();
    assert.deepEqual(await texts('#own >>> [part=name]'), ['Zoë', 'Łukasz']);
    assert.deepEqual(await texts('#own >>> [role=alert]'), []);
  });

  it('pans with one finger and zooms with two', async () => {
    await page.$eval('#own', (chart) => chart.scrollIntoView());
    const session = await page.createCDPSession();
    const touch = (type, ...points) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
      });
    const start = await topCard();
    const [x, y] = [start.x, start.y + 200];
    await touch('touchStart', [x, y]);
    await touch('touchMove', [x + 60, y + 40]);
    await touch('touchEnd');
    await settled();
    const panned = await topCard();
    assert.deepEqual([panned.x - start.x, panned.y - start.y].map(Math.round), [60, 40]);
    await touch('touchStart', [x - 100, y], [x + 100, y]);
    await touch('touchMove', [x - 50, y], [x + 50, y]);
    await touch('touchEnd');
    await settled();
    assert.ok(Math.abs((await topCard()).width / start.width - 0.5) < 0.02);
  });

  it('saves an SVG with the users’ photos', async (test) => {
    const downloadPath = mkdtempSync(join(tmpdir(), 'polykit-'));
    test.after(() => rmSync(downloadPath, { recursive: true }));
    const session = await page.browser().target().createCDPSession();
    await session.send('Browser.setDownloadBehavior', {
      behavior: 'allow',
      browserContextId: page.browserContext().id,
      downloadPath,
      eventsEnabled: true,
    });
    const saved = new Promise((resolve) =>
      session.on('Browser.downloadProgress', ({ state }) => {
        if (state !== 'inProgress') resolve();
      }),
    );
    await page.click('#users >>> [aria-label="Export as SVG"]');
    await saved;
    const svg = readFileSync(join(downloadPath, 'Users.svg'), 'utf8');
    assert.ok(svg.includes((await texts('#users >>> [part=name]'))[0]));
    assert.match(svg, /<image [^>]*href="data:image\/png/);
    assert.deepEqual(await texts('#users >>> [role=alert]'), []);
  });
});
