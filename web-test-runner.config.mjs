import { chromeLauncher } from '@web/test-runner-chrome';
import { findBrowser, findFirefox } from './scripts/lib/browser.mjs';
import { bundleTest } from './scripts/lib/bundle-test.mjs';
import { writeMessages } from './scripts/lib/messages.mjs';

writeMessages();

/** Serves each test file as one bundle, which spares hundreds of requests and handles CommonJS packages. */
const bundleTests = {
  name: 'bundle-tests',
  async serve({ path }) {
    if (!path.endsWith('.test.ts')) return undefined;
    const body = await bundleTest(path, { external: ['/__web-dev-server__web-socket.js'] });
    return { body, type: 'js' };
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
  files: ['test/**/*.test.ts', '!test/**/*.node.test.ts'],
  hostname: '127.0.0.1',
  concurrency: 2,
  plugins: [bundleTests],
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
