import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { NOTICES } from '../../scripts/lib/notices.mjs';
import { entryPoints, filesIn, fromRoot, root } from '../../scripts/lib/paths.mjs';
import { elementsOf } from '../../scripts/lib/reference.mjs';
import { startServer } from '../../scripts/lib/server.mjs';
import { bundle, installInto, pickRecord, run } from './user-project.mjs';

const CONTROLS = Object.keys(entryPoints()).filter((name) => !['index', 'simulator'].includes(name));
const STRICT =
  '--noEmit --strict --exactOptionalPropertyTypes --noUncheckedSideEffectImports --target es2022'.split(' ');

const filesBelow = (folder) =>
  readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());

/** Each file of the installed package, with its hash. */
function contentsOf(project) {
  const folder = join(project, 'node_modules/polykit');
  const hashOf = (path) =>
    createHash('sha256')
      .update(readFileSync(join(folder, path)))
      .digest('hex');
  return Object.fromEntries(filesBelow(folder).map((path) => [path, hashOf(path)]));
}

describe('the npm package', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'polykit-'));
  const project = join(scratch, 'from-tarball');
  const installed = (path) => readFileSync(join(project, 'node_modules/polykit', path), 'utf8');
  const resolve = (name) => createRequire(join(project, 'page.js')).resolve(name);
  const elements = () =>
    elementsOf(JSON.parse(readFileSync(resolve('polykit/custom-elements.json'), 'utf8')));
  const browserAndServer = {};
  let tarball;

  before(async () => {
    const [{ filename }] = JSON.parse(
      await run(root, 'npm', 'pack', '--json', '--pack-destination', scratch),
    );
    tarball = join(scratch, filename);
    await installInto(project, tarball);
    browserAndServer.server = await startServer(0);
    browserAndServer.browser = await launchBrowser();
  });
  after(async () => {
    await Promise.all([browserAndServer.browser?.close(), browserAndServer.server?.close()]);
    rmSync(scratch, { recursive: true, force: true });
  });

  it('is clean by publint', async () => {
    const { messages, pkg } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    });
    assert.deepEqual(
      messages.map((message) => formatMessage(message, pkg, { color: false })),
      [],
    );
  });

  it('picks a record in a bundled page', async () => {
    await pickRecord(browserAndServer, await bundle(project, "import './page.js'"));
  });

  it('picks a record from React, which hears of it and changes a setting', async () => {
    const options = { jsx: 'automatic', nodePaths: [fromRoot('node_modules')] };
    const page = await pickRecord(
      browserAndServer,
      await bundle(project, "import './react-page.jsx'", options),
      '<main></main>',
    );
    await page.waitForSelector('poly-lookup[readonly]', { visible: true });
    assert.equal(await page.$eval('output', ({ textContent }) => textContent), '1: Zither');
  });

  for (const control of CONTROLS)
    it(`brings in only its own elements with polykit/${control}`, async () => {
      const code = await bundle(project, `import 'polykit/${control}'`);
      const tagsOf = (list) => list.map(({ element }) => element.tagName);
      const own = tagsOf(elements().filter((each) => each.control === control));
      assert.ok(own.length);
      assert.deepEqual(
        tagsOf(elements().filter(({ element }) => new RegExp(`\\b${element.name} = `).test(code))),
        own,
      );
      assert.deepEqual(
        [...code.matchAll(/^define\("(poly-[\w-]+)"/gm)].map(([, tag]) => tag),
        own,
      );
      assert.doesNotMatch(code, /node_modules\/msw/);
    });

  it('imports in Node, one entry point at a time', async () => {
    for (const name of ['polykit', ...CONTROLS.map((control) => `polykit/${control}`)]) {
      const script = `console.log(typeof (await import('${name}')).registerLanguagePack)`;
      assert.equal(
        await run(project, process.execPath, '--input-type=module', '-e', script),
        'function\n',
        name,
      );
    }
  });

  it("simulates a user's own tables", async () => {
    assert.equal(
      await run(project, process.execPath, 'own-tables.mjs', `${browserAndServer.server.url}/hotel`),
      'Attic\n',
    );
  });

  it('exports the locales and the script, and hides its internal chunks', () => {
    for (const path of [
      ...filesIn('locales').filter((each) => each.includes('/PolyKit.')),
      'dist/polykit.js',
    ])
      assert.ok(readFileSync(resolve(`polykit/${path}`)).equals(readFileSync(fromRoot(path))), path);
    const [chunk] = readdirSync(fromRoot('dist/esm/chunks'));
    assert.throws(() => resolve(`polykit/chunks/${chunk.replace('.js', '')}`), {
      code: 'ERR_PACKAGE_PATH_NOT_EXPORTED',
    });
  });

  const compile = (...args) =>
    run(project, process.execPath, fromRoot('node_modules/typescript/bin/tsc'), ...STRICT, ...args);

  it('has types for one control that compile in a strict project', async () => {
    await compile('--module', 'esnext', '--moduleResolution', 'bundler', 'lookup-only.ts');
  });

  it('has JSX types for React', async () => {
    for (const name of ['@types/react', 'csstype'])
      cpSync(fromRoot('node_modules', name), join(project, 'node_modules', name), { recursive: true });
    await compile('--module', 'nodenext', '--jsx', 'react-jsx', 'react-types.tsx');
    for (const name of ['@types/react', 'csstype'])
      rmSync(join(project, 'node_modules', name), { recursive: true });
  });

  it('has types for every entry point, tag and event, with nothing internal', async () => {
    const lines = elements().flatMap(({ control, element: { name, tagName, events } }) => [
      `import type { ${name} } from 'polykit/${control}';`,
      `document.createElement('${tagName}') satisfies ${name};`,
      ...events.map((event) => `'${event.name}' satisfies keyof HTMLElementEventMap;`),
    ]);
    writeFileSync(join(project, 'every-tag.ts'), lines.join('\n'));
    await compile('--module', 'nodenext', 'every-tag.ts', 'whole-kit.ts');
    const types = Object.keys(contentsOf(project)).filter((path) => path.endsWith('.d.ts'));
    assert.deepEqual(
      types.filter((path) => installed(path).includes('@internal')),
      [],
    );
  });

  it('depends only on what it imports, and passes on the licences of what it bundles', () => {
    // The JSX types are for those who have React's.
    const code = Object.keys(contentsOf(project))
      .filter((path) => /^dist.(esm|types).*\.[jt]s$/.test(path) && !path.endsWith('jsx.d.ts'))
      .map(installed)
      .join('\n');
    const imported = [
      ...code.matchAll(/^(?:import|export) (?:[^;]* from )?['"]((?:@[\w-]+\/)?[\w-]+)/gm),
    ].map(([, name]) => name);
    assert.deepEqual(
      [...new Set(imported)].sort(),
      Object.keys(JSON.parse(installed('package.json')).dependencies),
    );
    const { sources } = JSON.parse(installed('dist/polykit.js.map'));
    const bundled = new Set(
      sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
    );
    assert.ok(bundled.has('handlebars'));
    for (const name of bundled) assert.match(installed(`dist/${NOTICES}`), new RegExp(`^${name} \\d`, 'm'));
    for (const path of [`dist/${NOTICES}`, `dist/esm/${NOTICES}`, 'dist/pcf/PolyLookup/bundle.js'])
      assert.match(installed(path), /^handlebars [^]*Permission is hereby granted/m);
  });

  describe('from a git URL', () => {
    const repository = join(scratch, 'repository');

    // A repository of the files as they stand, committed or not.
    before(async () => {
      const filter = (path) => !['.git', 'node_modules', 'dist'].includes(relative(root, path));
      cpSync(root, repository, { recursive: true, filter });
      const author = [
        '-c',
        'user.name=PolyKit',
        '-c',
        'user.email=polykit@example.com',
        '-c',
        'commit.gpgsign=false',
      ];
      for (const args of [['init'], ['add', '.'], [...author, 'commit', '--no-verify', '-m', 'Add the kit']])
        await run(repository, 'git', ...args);
    });

    it('builds the same package, which picks a record', async () => {
      const fromGit = join(scratch, 'from-git');
      await installInto(fromGit, `git+${pathToFileURL(repository)}`);
      assert.deepEqual(contentsOf(fromGit), contentsOf(project));
      await pickRecord(browserAndServer, await bundle(fromGit, "import './page.js'"));
    });

    it('builds nothing when a checkout installs its own packages', async () => {
      const output = await run(repository, 'npm', 'ci', '--omit=dev');
      assert.match(output, /scripts\/prepare\.mjs/);
      assert.ok(!existsSync(join(repository, 'dist')));
    });
  });
});
