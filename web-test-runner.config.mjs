import { chromeLauncher } from '@web/test-runner-chrome';
import { findBrowser, findFirefox } from './scripts/lib/browser.mjs';
import { bundleTests } from './scripts/lib/bundle-tests.mjs';
import { writeMessages } from './scripts/lib/messages.mjs';
import { filesIn, fromRoot, isBrowserTest, root } from './scripts/lib/paths.mjs';

writeMessages();

const named = process.argv.filter(isBrowserTest);
const files = named.length ? named : filesIn('test').filter(isBrowserTest);

/**
 * Bundling spares hundreds of requests and handles CommonJS packages. All files are bundled at once, with shared
 * chunks, so that what they have in common is compiled only once. Each page still runs its own copy.
 */
const { outputFiles } = await bundleTests(files, {
  splitting: true,
  write: false,
  outbase: root,
  outdir: root,
  chunkNames: 'test/chunks/[name]-[hash]',
  external: ['/__web-dev-server__web-socket.js'],
});
const bundled = new Map(outputFiles.map(({ path, text }) => [path, text]));

const serveBundles = {
  name: 'serve-bundles',
  serve({ path }) {
    const body = bundled.get(fromRoot(path.replace(/\.ts$/, '.js')));
    if (body === undefined) return undefined;
    return { body, type: path.endsWith('.map') ? 'json' : 'js' };
  },
};

const START_TIMEOUT = 120_000;

async function openPage(context) {
  const page = await context.newPage();
  page.setDefaultNavigationTimeout(START_TIMEOUT);
  return page;
}

const chromium = async () =>
  chromeLauncher({
    launchOptions: await findBrowser(),
    // A page in a shared context is a background tab, where animation frames never fire.
    createPage: async ({ context }) => openPage(await context.browser().createBrowserContext()),
  });

async function openFirefoxPage({ browser }) {
  const page = await (await browser.createBrowserContext()).newPage();
  // Puppeteer's own `goto` now and then misses the end of the load. The runner hears from the page anyway.
  page.goto = (url) => page.evaluate(`void setTimeout(() => location.assign(${JSON.stringify(url)}))`);
  // Puppeteer's Firefox driver knows the space bar only as a character.
  for (const method of ['down', 'up', 'press']) {
    const send = page.keyboard[method].bind(page.keyboard);
    page.keyboard[method] = (key, ...rest) => send(key === 'Space' ? ' ' : key, ...rest);
  }
  // Tab past the page's end goes to the toolbar, and the page then gets no focus events, even after a click.
  await page.evaluateOnNewDocument(
    `addEventListener('blur', () => setTimeout(() => document.hasFocus() || focus()))`,
  );
  return page;
}

function firefox() {
  // Firefox gives the focus to one page at a time, and the keyboard tests need it.
  const launcher = chromeLauncher({
    launchOptions: findFirefox(),
    concurrency: 1,
    createPage: openFirefoxPage,
  });
  return Object.assign(launcher, {
    name: 'Firefox',
    // Closes the page instead of reusing it, so that no file loads through the last one's service worker.
    async stopSession(id) {
      const context = launcher.getPage(id).browserContext();
      launcher.activePages.delete(id);
      await context.close();
      return {};
    },
  });
}

export default {
  files,
  hostname: '127.0.0.1',
  concurrency: 2,
  plugins: [serveBundles],
  middleware: [
    (context, next) => {
      if (context.path === '/mockServiceWorker.js')
        context.url = '/node_modules/msw/lib/mockServiceWorker.js';
      return next();
    },
  ],
  browsers: [process.env.TEST_BROWSER === 'firefox' ? firefox() : await chromium()],
  testFramework: { config: { timeout: 20_000 } },
  browserStartTimeout: START_TIMEOUT,
  testsStartTimeout: START_TIMEOUT,
  testsFinishTimeout: process.env.SEQUENCES ? 7_200_000 : 600_000,
};
