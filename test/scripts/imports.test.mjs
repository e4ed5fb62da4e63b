import assert from 'node:assert/strict';
import { appendFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import config from '../../.dependency-cruiser.mjs';
import { findImportViolations } from '../../scripts/lib/imports.mjs';
import { fromRoot, root } from '../../scripts/lib/paths.mjs';

const ALLOWED = [
  'controls/index.ts -> controls/lookup/index.ts',
  'controls/lookup/index.ts -> controls/lookup/poly-lookup.ts',
  'controls/lookup/index.ts -> src/data/factory/create.ts',
  'controls/lookup/pcf/index.ts -> controls/lookup/poly-lookup.ts',
  'controls/lookup/pcf/index.ts -> controls/lookup/pcf/columns.ts',
  'controls/lookup/pcf/index.ts -> controls/lookup/model/state.ts',
  'controls/lookup/pcf/index.ts -> controls/lookup/model/commands.ts',
  'controls/lookup/poly-lookup.ts -> controls/lookup/view/field.ts',
  'controls/lookup/view/field.ts -> controls/lookup/controllers/form-controller.ts',
  'controls/lookup/view/field.ts -> src/ui/icons.ts',
  'controls/lookup/view/field.ts -> lit/directives/repeat.js',
  'controls/lookup/controllers/form-controller.ts -> controls/lookup/model/state.ts',
  'controls/lookup/controllers/form-controller.ts -> src/data/factory/create.ts',
  'controls/lookup/model/state.ts -> src/links/strategy.ts',
  'controls/steps/poly-steps.ts -> controls/steps/poly-step.ts',
  'src/ui/element-data-service.ts -> src/data/factory/create.ts',
  'src/links/strategy.ts -> src/data/gateway.ts',
  'src/records/source.ts -> src/data/gateway.ts',
  'src/data/factory/create.ts -> src/data/web-api/gateway.ts',
  'src/data/web-api/gateway.ts -> src/data/gateway.ts',
  'src/simulator/index.ts -> msw',
  'src/simulator/http/batch.ts -> src/simulator/errors.ts',
];

/** The rule that must object, and the imports that it objects to. */
const FORBIDDEN = [
  ['no-file-cycle', 'src/a.ts -> src/b.ts -> src/a.ts'],
  ['no-file-cycle', 'src/simulator/a.ts -> src/simulator/b.ts -> src/simulator/c.ts -> src/simulator/a.ts'],
  ['no-folder-cycle', 'src/a/one.ts -> src/b/one.ts -> src/a/two.ts'],
  [
    'no-folder-cycle',
    'src/a/one.ts -> src/b/one.ts',
    'src/b/two.ts -> src/c/one.ts',
    'src/c/two.ts -> src/a/two.ts',
  ],
  ['no-folder-cycle', 'src/simulator/one.ts -> src/simulator/http/one.ts -> src/simulator/two.ts'],
  ['no-folder-cycle', 'src/a/one.ts -> src/a/b/c/one.ts -> src/a/two.ts'],
  ['no-folder-cycle', 'src/a/x/one.ts -> src/b/one.ts -> src/a/y/one.ts'],
  ['no-unresolved', 'src/ids.ts -> no-such-package'],
  ['source-only', 'src/ids.ts -> scripts/lib/paths.ts'],
  ['src-to-control', 'src/ui/popup.ts -> controls/lookup/model/item.ts'],
  ['control-to-control', 'controls/lookup/model/item.ts -> controls/steps/model/step.ts'],
  ['control-to-control', 'controls/steps/step.ts -> controls/steps-extra/step.ts'],
  ['control-to-control', 'controls/lookup/index.ts -> controls/index.ts'],
  ['simulator-to-kit', 'src/simulator/index.ts -> src/ids.ts'],
  ['kit-to-simulator', 'src/data/rows.ts -> src/simulator/errors.ts'],
  ['to-adapter', 'controls/lookup/poly-lookup.ts -> controls/lookup/pcf/index.ts'],
  ['to-element', 'controls/lookup/attributes.ts -> controls/lookup/poly-lookup.ts'],
  ['to-element', 'controls/lookup/view/field.ts -> controls/lookup/index.ts'],
  ['view-upwards', 'controls/tour/view/card.ts -> controls/tour/attributes.ts'],
  ['controller-upwards', 'controls/tour/controllers/run.ts -> controls/tour/view/card.ts'],
  ['model-upwards', 'controls/tour/model/items.ts -> controls/tour/controllers/run.ts'],
  ['model-upwards', 'controls/tour/model/deep/items.ts -> controls/tour/view/card.ts'],
  ['model-to-ui', 'controls/tour/model/items.ts -> lit'],
  ['model-to-ui', 'controls/tour/model/items.ts -> @lit/task'],
  ['model-to-ui', 'controls/tour/model/items.ts -> src/ui/dom.ts'],
  ['adapter-to-lookup-model', 'controls/lookup/pcf/index.ts -> controls/lookup/model/selection/state.ts'],
  ['view-to-chart', 'controls/org-chart/view/card.ts -> controls/org-chart/model/chart/chart.ts'],
  ['view-to-lookup-model', 'controls/lookup/view/field.ts -> controls/lookup/model/lookup-model.ts'],
  ['adapter-to-gateway', 'controls/lookup/pcf/index.ts -> src/data/gateway.ts'],
  ['adapter-to-gateway', 'controls/steps/pcf/index.ts -> src/ui/element-data-service.ts'],
  ...['data', 'records', 'links', 'fetchxml', 'host'].map((folder) => [
    'combobox-to-dataverse',
    `src/combobox/list.ts -> src/${folder}/any.ts`,
  ]),
  ['data-upwards', 'src/data/rows.ts -> src/records/item.ts'],
  ['data-upwards', 'src/data/web-api/gateway.ts -> src/links/strategy.ts'],
  ...['controls/tour/view', 'controls/tour/model', 'src/links', 'src/records', 'src/ui'].map((folder) => [
    'to-gateway',
    `${folder}/any.ts -> src/data/web-api/gateway.ts`,
  ]),
  ['to-gateway', 'controls/lookup/poly-lookup.ts -> src/data/another-host/gateway.ts'],
  ['to-factory', 'controls/lookup/model/state.ts -> src/data/factory/create.ts'],
  ['dynamics-web-api', 'src/data/rows.ts -> dynamics-web-api'],
  ['msw', 'src/data/rows.ts -> msw/browser'],
  ['unsafe-directive', 'src/ui/notice.ts -> lit/directives/unsafe-html.js'],
];

const typeImport = (specifier) => `import type { Thing } from '${specifier}';`;

/** Makes a temporary project with these chains of imports, and resolves to the rules that it breaks. */
async function rulesBrokenBy(chains, statementFor = typeImport) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'polykit-')));
  function append(path, line) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    appendFileSync(join(project, path), `${line}\n`);
  }
  function addImport(from, to) {
    if (!to.endsWith('.ts')) return append(from, statementFor(to));
    append(to, '');
    return append(from, statementFor(`./${posix.relative(posix.dirname(from), to).replace(/\.ts$/, '.js')}`));
  }
  try {
    for (const folder of ['src', 'controls']) mkdirSync(join(project, folder));
    symlinkSync(fromRoot('node_modules'), join(project, 'node_modules'), 'junction');
    for (const chain of chains) {
      const paths = chain.split(' -> ');
      for (let index = 1; index < paths.length; index++) addImport(paths[index - 1], paths[index]);
    }
    return (await findImportViolations(project)).map(({ rule }) => rule);
  } finally {
    rmSync(project, { recursive: true });
  }
}

describe('the import rules', () => {
  it('let each layer use those below it', async () => {
    assert.deepEqual(await rulesBrokenBy(ALLOWED), []);
  });

  for (const [rule, ...chains] of FORBIDDEN)
    it(`${rule} forbids ${chains.join(', ')}`, async () => {
      const broken = await rulesBrokenBy(chains);
      assert.ok(broken.includes(rule), `Only these rules objected: ${broken}`);
    });

  it('each have a case above', () => {
    const untested = config.forbidden.filter(({ name }) => !FORBIDDEN.some(([rule]) => rule === name));
    assert.deepEqual(untested, []);
  });

  for (const form of [
    "import 'X';",
    "import { unused } from 'X';",
    "import('X');",
    "export * from 'X';",
    "export { http } from 'X';",
    "export type { Thing } from 'X';",
    "type Thing = typeof import('X');",
  ])
    it(`see the form ${form}`, async () => {
      const broken = await rulesBrokenBy(['src/ids.ts -> msw'], (specifier) => form.replace('X', specifier));
      assert.deepEqual(broken, ['msw']);
    });
});

describe('ESLint', () => {
  // The files do not exist, so TypeScript knows nothing of them.
  const eslint = new ESLint({ cwd: root, overrideConfig: ts.configs.disableTypeChecked });
  async function isRestricted(filePath, code) {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    return messages.some(({ ruleId }) => ruleId?.includes('no-restricted-'));
  }
  const DOM_USES = [
    'document.title;',
    'window.name;',
    'location.href;',
    "addEventListener('online', console.log);",
    'globalThis.document.title;',
    'export let element: HTMLElement;',
  ];

  for (const folder of ['controls/tour/model', 'src/links', 'src/records', 'src/data/web-api'])
    it(`keeps the DOM out of ${folder}`, async () => {
      for (const code of DOM_USES) assert.ok(await isRestricted(`${folder}/any.ts`, code), code);
      const portable =
        "void fetch(new URL('x'), { signal: new AbortController().signal }); setTimeout(console.log);";
      assert.ok(!(await isRestricted(`${folder}/any.ts`, portable)));
    });

  it('lets a view use the DOM', async () => {
    for (const code of DOM_USES) assert.ok(!(await isRestricted('controls/tour/view/any.ts', code)), code);
  });

  it("forbids Puppeteer's waitForSelector in the mode that misses changes", async () => {
    assert.ok(await isRestricted('test/e2e/any.test.mjs', "page.waitForSelector('a >>> b');"));
    assert.ok(
      !(await isRestricted('test/e2e/any.test.mjs', "page.waitForSelector('a >>> b', { visible: true });")),
    );
  });
});
