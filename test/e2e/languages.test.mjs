import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { filesIn, fromRoot, root } from '../../scripts/lib/paths.mjs';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html; charset=utf-8' };
const POLICY = "script-src 'self'; require-trusted-types-for 'script'";
const PACK = '<root><data name="SettingInvalid"><value>Eigener Text.</value></data></root>';

/** A theme with a bad setting is the smallest built element that shows a sentence. */
const THEME_WITH_ERROR = '<poly-theme scheme="sepia"></poly-theme>';
const pageOf = (script, body) =>
  `<!doctype html><html lang="en"><script type="module" src="${script}"></script>${body}`;

/** Serves `files`, where a URL stands for a redirect, and keeps each request's path and token. */
async function serve(files) {
  const requests = [];
  const server = createServer(({ method, url, headers }, response) => {
    const path = url.replace(/\?.*/, '');
    const file = files[path];
    if (method === 'GET') requests.push({ path, token: headers.authorization });
    response.writeHead(file instanceof URL ? 302 : file ? 200 : 404, {
      'Content-Type': TYPES[extname(path)] ?? 'image/png',
      'Content-Security-Policy': POLICY,
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Headers': 'Authorization',
      ...(file instanceof URL && { Location: file.href }),
    });
    response.end(file instanceof URL ? '' : file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { files, requests, url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** What a user's bundler makes of the package's module entry point. */
async function bundleApp() {
  const { outputFiles } = await build({
    stdin: { contents: "import './dist/esm/theme.js';", resolveDir: root },
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'app',
    write: false,
  });
  return outputFiles.map(({ path, text }) => [`/app/${basename(path)}`, text]);
}

let browser, site, elsewhere;

before(async () => {
  const built = [...filesIn('dist'), ...filesIn('samples/shared')].filter((path) => /\.(js|css)$/.test(path));
  elsewhere = await serve({ '/pack.resx': PACK });
  site = await serve({
    ...Object.fromEntries([
      ...built.map((path) => [`/${path}`, readFileSync(fromRoot(path))]),
      ...(await bundleApp()),
    ]),
    '/script.html': pageOf('/dist/polykit.js', THEME_WITH_ERROR),
    '/bundled.html': pageOf('/app/stdin.js', THEME_WITH_ERROR),
    '/WebResources/new_/pack.1031.resx': PACK,
    '/moved.resx': new URL('/pack.resx', elsewhere.url),
    '/sample.js': `import '/dist/polykit.js';
      import { mountAppearance } from '/samples/shared/appearance.js';
      mountAppearance(document.querySelector('header'));`,
    '/sample.html': pageOf(
      '/sample.js',
      `<poly-theme><header></header><h1>Title</h1><poly-any id="control"><p>Text</p></poly-any>
      <div lang="ja"><poly-any id="japanese"></poly-any></div></poly-theme>`,
    ),
  });
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  site?.close();
  elsewhere?.close();
});

async function open(path) {
  site.requests.length = 0;
  elsewhere.requests.length = 0;
  const page = await (await browser.createBrowserContext()).newPage();
  await page.goto(site.url + path);
  return page;
}

/** The theme's sentence once it has these properties. */
const sentence = (page, properties = {}) =>
  page.$eval(
    'poly-theme',
    async (theme, properties) => {
      Object.assign(theme, properties, { getToken: () => 'secret' });
      await theme.whenSettled();
      return theme.shadowRoot.querySelector('[role=alert]').textContent;
    },
    properties,
  );

for (const [way, path] of [
  ['a script tag', '/script.html'],
  ['a bundler', '/bundled.html'],
])
  describe(`languages through ${way}`, () => {
    const packsLoaded = () => site.requests.flatMap(({ path }) => /PolyKit\.(\d+)/.exec(path)?.[1] ?? []);

    it('carry English alone, and load another when it is needed', async () => {
      const page = await open(path);
      assert.match(await sentence(page), /^The setting scheme/);
      assert.deepEqual(packsLoaded(), []);
      assert.ok(!site.requests.some(({ path }) => site.files[path]?.includes('Die Einstellung')));
      assert.match(await sentence(page, { lang: 'de-AT' }), /^Die Einstellung scheme/);
      assert.deepEqual(packsLoaded(), ['1031']);
    });

    it('give each of the twelve its own words', async () => {
      const page = await open(path);
      const sentences = new Set();
      for (const lang of 'en de fr es it nl pt pl ja zh ar he'.split(' '))
        sentences.add(await sentence(page, { lang }));
      assert.equal(sentences.size, 12);
      assert.equal(packsLoaded().length, 11);
    });
  });

describe('a built element', () => {
  it('holds the English of the keys that it uses, and no other', () => {
    const code = Object.entries(site.files).flatMap(([path, text]) =>
      /^\/app\/(?!PolyKit)/.test(path) ? text : [],
    );
    assert.ok(code.join().includes('"SettingInvalid"'));
    assert.ok(!code.join().includes('"ErrorThrottled"'));
  });

  it('stays in English, and says why, if its language’s file was not deployed', async (t) => {
    const path = '/dist/chunks/PolyKit.1031.js';
    const file = site.files[path];
    t.after(() => (site.files[path] = file));
    delete site.files[path];
    const page = await open('/script.html');
    await page.evaluate(() => {
      window.errors = [];
      addEventListener('poly-error', ({ detail }) => window.errors.push(detail.message));
    });
    assert.match(await sentence(page, { lang: 'de' }), /^The setting scheme/);
    assert.match(
      (await page.evaluate('errors')).join('\n'),
      /^The language pack PolyKit\.1031 could not be used\..*$/,
    );
  });
});

describe('a custom pack over HTTP', () => {
  const tokensAt = ({ requests }) =>
    requests.filter(({ path }) => path.endsWith('.resx')).map(({ token }) => token);

  for (const [where, path, atEnvironment, atOther] of [
    ['gets the token as a web resource', () => 'new_/pack.{lcid}.resx', ['Bearer secret'], []],
    ['gets no token on another origin', () => `${elsewhere.url}/pack.resx`, [], [undefined]],
    ['gets no token after a redirect to another origin', () => '/moved.resx', ['Bearer secret'], [undefined]],
  ])
    it(where, async () => {
      const page = await open('/script.html');
      assert.match(await sentence(page, { lang: 'de', languagePackPath: path() }), /^Eigener Text\. Die /);
      assert.deepEqual([tokensAt(site), tokensAt(elsewhere)], [atEnvironment, atOther]);
    });
});

describe('the samples’ switcher', () => {
  const look = (page) =>
    page.$eval('poly-theme', (theme) => ({
      theme: ['scheme', 'brand', 'font-size'].map((name) => theme.getAttribute(name)),
      languages: ['h1', '#control', '#control p', '#japanese'].map(
        (selector) => theme.querySelector(selector).closest('[lang]').lang,
      ),
    }));
  const INITIAL = { theme: ['auto', null, '14'], languages: ['en', 'en', 'en', 'ja'] };

  it('switches the theme and the controls, leaves the page English, remembers and resets', async () => {
    const page = await open('/sample.html');
    assert.deepEqual(await look(page), INITIAL);
    for (const [name, value] of Object.entries({ lang: 'ar', scheme: 'dark', size: '18' }))
      await page.select(`[name=${name}]`, value);
    await page.$eval('[name=brand]', (input) => {
      input.value = '#742774';
      input.dispatchEvent(new Event('input', { bubbles: true }));
    });
    const chosen = { theme: ['dark', '#742774', '18'], languages: ['en', 'ar', 'en', 'ja'] };
    assert.deepEqual(await look(page), chosen);
    await page.reload();
    assert.deepEqual(await look(page), chosen);
    await page.click('.appearance button');
    assert.deepEqual(await look(page), INITIAL);
  });

  it('takes valid choices from the address, and reaches controls that come later', async () => {
    const page = await open('/sample.html?lang=de&scheme=sepia&brand=nope');
    await page.$eval('h1', (title) => title.after(document.createElement('poly-late')));
    assert.equal(await page.$eval('poly-late', ({ lang }) => lang), 'de');
    assert.deepEqual((await look(page)).theme, INITIAL.theme);
    await page.goto(`${site.url}/sample.html`);
    assert.equal(await page.$eval('#control', ({ lang }) => lang), 'de');
  });
});
