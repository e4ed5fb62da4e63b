import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PAGES } from '../../samples/shared/pages.js';
import { useSamples } from '../support/samples.mjs';

describe('under a strict content security policy', () => {
  const samples = useSamples();

  it('markup from a string is refused, so the policy is in force', async () => {
    await samples.open('/record.html');
    await assert.rejects(samples.page.evaluate(() => (document.body.innerHTML = '<p>')));
    await samples.page.evaluate(() => console.log('done'));
    assert.match(samples.takeErrors().join(), /TrustedHTML/);
  });

  for (const [path, title] of PAGES)
    it(`the ${title} sample loads without a violation`, async () => {
      await samples.open(path, '.app-nav [aria-current]');
      await samples.page.waitForNetworkIdle({ idleTime: 200 });
      await samples.settled();
      assert.deepEqual(samples.takeErrors(), []);
    });
});
