import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach } from 'node:test';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { keepResultOf } from '../../scripts/lib/keep-promises.mjs';
import { startServer } from '../../scripts/lib/server.mjs';

const STAND_IN = '/dist/samples/stand-in.js';
const FORM_PAGE = '/stand-in.html';
/** Stricter than any policy that Power Apps sends. */
const POLICY = "script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";
const WAIT_TIMEOUT = 60_000;

/** Waits for a condition in Node, such as a write that a destroyed control still makes. */
export async function until(condition) {
  const end = Date.now() + WAIT_TIMEOUT;
  while (!(await condition())) {
    assert.ok(Date.now() < end, `Never came true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/**
 * A browser page with the stand-in form (`form`), for each test. `cell` is the control that was added last.
 * Each switch that a test does not name has its harshest value.
 */
class App {
  async open(options, scripts) {
    const { page, server } = this;
    const tags = [STAND_IN, ...scripts].map((script) =>
      script.endsWith('.js')
        ? `<script type="module" src="${script}"></script>`
        : `<script defer src="/dist/pcf/${script}/bundle.js"></script>`,
    );
    this.html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Form</title>${tags.join('')}<main></main>`;
    await page.goto(server.url + FORM_PAGE);
    await page.evaluate(
      async (path, given) => {
        const { Form } = await import(path);
        window.form = new Form({ defaults: { poly_name: 'New' }, ...given }, document.querySelector('main'));
        await window.form.load(given.id);
      },
      STAND_IN,
      options,
    );
  }

  /** Places a control without waiting for it. */
  place(name, inputs = {}, bind = {}, tab = undefined) {
    return this.page.evaluate(
      async (path, placement) => {
        const { describeControl } = await import(path);
        window.cell = window.form.add({ ...(await describeControl(placement.name)), ...placement });
      },
      STAND_IN,
      { name, inputs, bind, tab },
    );
  }

  async mount(name, options, inputs, bind) {
    await this.open(options, [name]);
    await this.place(name, inputs, bind);
    await this.settled();
  }

  settled() {
    return this.page.evaluate(async () => {
      const { form } = window;
      // Waits for two idle turns in a row, because an output causes another updateView.
      let idleTurns = 0;
      while (idleTurns < 2) {
        await Promise.all(form.cells.map((cell) => cell.element?.whenSettled()));
        await new Promise((resolve) => setTimeout(resolve));
        idleTurns = form.isBusy ? 0 : idleTurns + 1;
      }
    });
  }

  /** Stops `performance.now()` in the page. Timers go on. */
  stopClock() {
    return this.page.evaluate(() => {
      const now = performance.now();
      performance.now = () => now;
    });
  }

  /** Runs a function in the page, with the form and the last cell before its own arguments. */
  read(action, ...given) {
    return this.page.evaluate(keepResultOf(`(${action})(form, cell, ...${JSON.stringify(given)})`));
  }

  async act(action, ...given) {
    const result = await this.read(action, ...given);
    await this.settled();
    return result;
  }

  update(options) {
    return this.act((form, _, given) => form.update(given), options);
  }

  setInputs(inputs) {
    return this.act((form, cell, given) => {
      Object.assign(cell.placement.inputs, given);
      form.update();
    }, inputs);
  }

  /** The texts that match in the last control's element. */
  texts(selector) {
    return this.read(
      (_, cell, given) =>
        [...(cell.element?.shadowRoot.querySelectorAll(given) ?? [])].map((node) =>
          node.textContent.replace(/\s+/g, ' ').trim(),
        ),
      selector,
    );
  }

  /** With the real mouse, on the first match that holds the text. */
  async click(selector, text = '') {
    const handle = await this.page.waitForFunction(
      (given, wanted) =>
        [window.cell.element?.shadowRoot, window.cell.container.firstElementChild.shadowRoot]
          .flatMap((root) => [...(root?.querySelectorAll(given) ?? [])])
          .find((node) => node.checkVisibility() && (node.textContent + node.ariaLabel).includes(wanted)),
      { polling: 20 },
      selector,
      text,
    );
    await handle.click();
  }

  async press(selector, text) {
    await this.click(selector, text);
    await this.settled();
  }

  /** The message that the control shows in place of its element. */
  message() {
    return this.read(
      (_, cell) => cell.container.firstElementChild.shadowRoot.querySelector('[role=alert]')?.textContent,
    );
  }

  outputs() {
    return this.read((_, cell) => cell.outputs);
  }

  /** The controls' requests, without the stand-in's own. */
  get requests() {
    return this.sim.requests.filter(({ headers }) => !headers['x-stand-in']);
  }

  get writes() {
    return this.requests
      .flatMap((request) => request.parts ?? request)
      .filter(({ method }) => method !== 'GET');
  }
}

/** Answers requests for the form's page with `app.html`, and leaves all others to the server. */
async function serveFormPage(app) {
  const session = await app.page.createCDPSession();
  session.on('Fetch.requestPaused', ({ requestId }) =>
    session.send('Fetch.fulfillRequest', {
      requestId,
      responseCode: 200,
      responseHeaders: [
        { name: 'Content-Type', value: 'text/html' },
        { name: 'Content-Security-Policy', value: POLICY },
        { name: 'Cache-Control', value: 'no-store' },
      ],
      body: Buffer.from(app.html).toString('base64'),
    }),
  );
  await session.send('Fetch.enable', { patterns: [{ urlPattern: app.server.url + FORM_PAGE }] });
}

/**
 * Call in a `describe`. Each test gets fresh data and loads its own page. They share one tab, because starting
 * a renderer and compiling the bundle would cost more than most tests do.
 */
export function useApp() {
  const app = new App();
  let browser, pageErrors;
  before(async () => {
    // No test listens to Puppeteer's network events.
    [browser, app.server] = await Promise.all([launchBrowser({ networkEnabled: false }), startServer(0)]);
    app.sim = app.server.simulator;
    app.page = await browser.newPage();
    app.page.setDefaultTimeout(WAIT_TIMEOUT);
    app.page.on('pageerror', (error) => pageErrors.push(error.message));
    // The browser's question before a page with unsaved picks is left.
    app.page.on('dialog', (dialog) => dialog.accept());
    await serveFormPage(app);
  });
  after(() => Promise.all([browser?.close(), app.server?.close()]));
  beforeEach(() => {
    pageErrors = [];
    app.sim.reset();
  });
  afterEach(async () => {
    // Ends the test's page, so that it sends nothing during the next test.
    app.html = '<!doctype html>';
    await app.page.goto(app.server.url + FORM_PAGE);
    await app.page.evaluate(() => sessionStorage.clear());
    await app.page.mouse.move(0, 0);
    assert.deepEqual(pageErrors, []);
  });
  return app;
}
