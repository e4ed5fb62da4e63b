import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, beforeEach } from 'node:test';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { fromRoot } from '../../scripts/lib/paths.mjs';
import { startServer } from '../../scripts/lib/server.mjs';

const AXE = readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8');
const STRICT_POLICY = "script-src 'self'; object-src 'none'; require-trusted-types-for 'script'";

/**
 * Call in a `describe`: a browser and the sample server, with a fresh page and fresh data for each test.
 * Pages are served under a strict content security policy. A violation of it, or an uncaught error, fails the test.
 * `policy` replaces that policy; null is for pages with inline scripts.
 *
 * Wait only for a state that lasts. Hold a passing one with a simulator fault (`hang`), or start listening
 * before the action that causes it.
 */
export function useSamples({ policy = STRICT_POLICY } = {}) {
  const samples = {};
  let browser, context, errors;

  before(async () => {
    [browser, samples.server] = await Promise.all([launchBrowser(), startServer(0)]);
  });
  after(() => Promise.all([browser?.close(), samples.server?.close()]));

  beforeEach(async () => {
    await fetch(`${samples.server.url}/simulator/reset`, { method: 'POST' });
    errors = [];
    context = await browser.createBrowserContext();
    const page = await context.newPage();
    samples.page = page;
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      if (/Content.Security.Policy|Trusted/i.test(message.text())) errors.push(message.text());
    });
    page.setDefaultTimeout(120_000);
    await page.setViewport({ width: 1280, height: 800 });
    if (policy) await addPolicy(page, policy);
  });
  afterEach(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });

  /** Waits for every control on the page and in its frames. */
  samples.settled = async () => {
    for (const frame of samples.page.frames())
      await frame.evaluate(() =>
        Promise.all([...document.querySelectorAll('*')].map((each) => each.whenSettled?.())),
      );
  };
  samples.open = async (path, ready = 'main') => {
    const response = await samples.page.goto(samples.server.url + path);
    assert.equal(response.status(), 200);
    await samples.page.waitForSelector(ready, { visible: true });
    await samples.settled();
  };
  /** What axe finds wrong with the page. */
  samples.violations = async () => {
    if (!(await samples.page.evaluate(() => !!window.axe))) await samples.page.evaluate(AXE);
    const { violations } = await samples.page.evaluate(() => window.axe.run({ preload: false }));
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  };
  /** The errors and violations so far, which then no longer fail the test. */
  samples.takeErrors = () => errors.splice(0);
  samples.press = async (...keys) => {
    for (const key of keys) {
      await samples.page.keyboard.press(key);
      await samples.settled();
    }
  };
  samples.type = async (text) => {
    await samples.page.keyboard.type(text);
    await samples.settled();
  };
  return samples;
}

async function addPolicy(page, policy) {
  const session = await page.createCDPSession();
  session.on('Fetch.requestPaused', async ({ requestId, responseStatusCode, responseHeaders }) => {
    const { body } = await session.send('Fetch.getResponseBody', { requestId });
    const headers = [...responseHeaders, { name: 'Content-Security-Policy', value: policy }];
    await session.send('Fetch.fulfillRequest', {
      requestId,
      responseCode: responseStatusCode,
      responseHeaders: headers,
      body,
    });
  });
  await session.send('Fetch.enable', { patterns: [{ resourceType: 'Document', requestStage: 'Response' }] });
}
