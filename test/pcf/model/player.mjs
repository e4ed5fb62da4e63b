import { after, before } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { launchBrowser } from '../../../scripts/lib/browser.mjs';
import { fromRoot } from '../../../scripts/lib/paths.mjs';
import { startServer } from '../../../scripts/lib/server.mjs';

export const SEED = 1212;

/** A file and its imports as one classic script. */
export const scriptOf = (path, options) =>
  buildSync({
    entryPoints: [fromRoot(path)],
    bundle: true,
    write: false,
    target: 'es2022',
    external: ['./PolyKit.*'],
    ...options,
  }).outputFiles[0].text;

/** Call in a `describe`. Returns the function that plays sequences on a bundle, in a page of its own. */
export function usePlayer() {
  let browser, server, model, standIn;
  before(async () => {
    [browser, server] = await Promise.all([launchBrowser(), startServer(0)]);
    model = scriptOf('test/pcf/model/index.ts', { globalName: 'Model' });
    standIn = scriptOf('dist/samples/stand-in.js', { globalName: 'StandIn' });
  });
  after(() => Promise.all([browser?.close(), server?.close()]));
  return async (options) => {
    const context = await browser.createBrowserContext();
    try {
      const page = await context.newPage();
      await page.goto(`${server.url}/shared/dom.js`);
      await page.addScriptTag({ content: model });
      // Not awaited in the page, since shrinking a failure may outlast the time limit of one call.
      const start = (given) => {
        window.Model.playSequences(given)
          .catch(({ stack }) => ({ failure: stack }))
          .then((result) => {
            window.result = result;
          });
      };
      await page.evaluate(start, { standIn, ...options });
      for (;;) {
        const result = await page.evaluate(() => window.result);
        if (result) return result;
        await setTimeout(100);
      }
    } finally {
      await context.close();
    }
  };
}
