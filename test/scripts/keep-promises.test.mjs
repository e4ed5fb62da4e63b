import assert from 'node:assert/strict';
import { it } from 'node:test';
import { findBrowser, launchBrowser } from '../../scripts/lib/browser.mjs';
import { keepResultOf } from '../../scripts/lib/keep-promises.mjs';

it('a page gives the result of evaluate, though garbage is collected as it resolves', async (test) => {
  const { args } = await findBrowser();
  const browser = await launchBrowser({ args: [...args, '--js-flags=--expose-gc'] });
  test.after(() => browser.close());
  const page = await browser.newPage();
  async function collectAtTheEnd(value) {
    await new Promise((resolve) => setTimeout(resolve));
    queueMicrotask(() => globalThis.gc());
    return value;
  }
  assert.equal(await page.evaluate(collectAtTheEnd, 1), 1);
  assert.equal(await page.evaluate(keepResultOf(`(${collectAtTheEnd})(2)`)), 2);
});
