import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { parseXml } from '@rgrove/parse-xml';
import { strFromU8, unzipSync } from 'fflate';
import { filesIn, fromRoot, root } from '../../scripts/lib/paths.mjs';
import { kitVersion } from '../../scripts/lib/pcf.mjs';
import { childrenOf, controlOf, CONTROLS, readBuilt, select, stringsOf } from './built.mjs';

Object.assign(process.env, { PP_TOOLS_TELEMETRY_OPTOUT: 'true', APPLICATION_INSIGHTS_NO_STATSBEAT: 'true' });
const require = createRequire(fromRoot('node_modules/pcf-scripts/package.json'));
const { version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));

/** The errors that Microsoft's validator finds in a manifest. */
async function validationErrorOf(xml) {
  const diagnostics = new (require('./diagnostic').DiagnosticManager)();
  const { ManifestSchemaValidator } = require('./manifestSchemaValidator');
  new ManifestSchemaValidator(
    await require('xml2js').parseStringPromise(xml),
    diagnostics,
  ).validateManifest();
  return diagnostics.hasErrors() ? diagnostics.peek().args.join() : undefined;
}

for (const name of CONTROLS)
  describe(`the built ${name}`, () => {
    it("has a manifest that Microsoft's validator accepts", async () => {
      // The validator is for sources, and refuses the script's name and the mark that a build adds.
      const manifest = readBuilt(name, 'ControlManifest.xml')
        .replace(/<built-by.*?>/, '')
        .replace('bundle.js', 'index.ts');
      assert.equal(await validationErrorOf(manifest), undefined);
      assert.match(await validationErrorOf(manifest.replace('of-type="', '$&No')), /of-type/);
      const { namespace, constructor, version: own } = controlOf(name).attributes;
      assert.deepEqual([namespace, constructor, own], ['PolyKit', name, version]);
    });

    it('has, in twelve languages, every text of its manifest and its script and no other', () => {
      const inManifest = readBuilt(name, 'ControlManifest.xml').matchAll(/-key="(\w+)"/g);
      const inScript = readBuilt(name, 'bundle.js').matchAll(/=[\w$]+\("([A-Z]\w+)",["'`{]/g);
      const used = new Set(['PackLanguage', ...[...inManifest, ...inScript].map(([, key]) => key)]);
      const strings = Object.values(stringsOf(name));
      assert.equal(strings.length, 12);
      for (const texts of strings)
        assert.deepEqual(new Set(Object.keys(texts).map((key) => key.replace(/_\w+$/, ''))), used);
      assert.ok(
        childrenOf(controlOf(name), 'property').every(({ attributes }) => attributes['description-key']),
      );
    });

    it('is one script, with no evaluated strings, chunks, web storage or translations', () => {
      const script = readBuilt(name, 'bundle.js');
      const forbidden =
        /\beval\b|\bFunction\s*\(|\bimport\s*[(.]|(local|session)Storage|indexedDB|Wiederholen|Réessayer/;
      assert.equal(forbidden.exec(script)?.[0], undefined);
      const files = filesIn(`dist/pcf/${name}`).filter((path) => !path.endsWith('.resx'));
      assert.deepEqual(files, [`dist/pcf/${name}/ControlManifest.xml`, `dist/pcf/${name}/bundle.js`]);
    });
  });

it("PolyLookup has version 1.7's settings, and requires no other", () => {
  const properties = childrenOf(controlOf('PolyLookup'), 'property');
  const described = properties.map(({ attributes: { name, usage, required }, ...rest }) => {
    const values = childrenOf(rest, 'value').map((value) => `${value.text}=${value.attributes.name}`);
    return [name + (required === 'true' ? '*' : ''), ...(usage === 'bound' ? [usage] : values)].join(' ');
  });
  assert.deepEqual(described.slice(0, 14), [
    'boundField* bound',
    'relationshipType* 0=ManyToMany 1=Custom 2=Connection',
    'relationship*',
    'relationship2',
    'outputSelected* 0=No 1=Yes',
    'outputField bound',
    'lookupView',
    'itemLimit',
    'showIcon 0=None 1=EntityIcon 2=RecordImage',
    'allowQuickCreate 0=No 1=Yes',
    'tagAction 0=None 1=OpenInline 2=OpenDialog 3=OpenInlineIntersect 4=OpenDialogIntersect',
    'selectedItemTemplate',
    'showOptionDetails 0=Collapsed 1=Expanded 2=Tooltip',
    'languagePackPath',
  ]);
  assert.doesNotMatch(described.slice(14).join(), /\*/);
});

it('the manual names every property of every control', () => {
  const manual = readFileSync(fromRoot('docs/power-apps.md'), 'utf8');
  const names = CONTROLS.flatMap((name) => childrenOf(controlOf(name), 'property')).map(
    (each) => each.attributes.name,
  );
  assert.deepEqual(
    names.filter((name) => !manual.includes(`\`${name}\``)),
    [],
  );
});

describe('the solution', () => {
  const schemaNames = CONTROLS.map((name) => `polykit_PolyKit.${name}`);
  const unzip = (file) =>
    Object.fromEntries(
      Object.entries(unzipSync(readFileSync(fromRoot('dist', file)))).map(([path, bytes]) => [
        path,
        strFromU8(bytes),
      ]),
    );
  const textsAt = (xml, path) => select(parseXml(xml).root, path).map(({ text }) => text);
  const attributesAt = (xml, path) =>
    select(parseXml(xml).root, path).map(({ attributes }) => ({ ...attributes }));

  const PLAYGROUND = ['index.html', 'playground.css', 'playground.js'].map(
    (name) => `polykit_/playground/${name}`,
  );
  const resourceFiles = (files) => textsAt(files['customizations.xml'], 'WebResources/WebResource/FileName');

  it('holds its three descriptions and each file that they or a manifest name, and nothing else', () => {
    const files = unzip('PolyKit.zip');
    const expected = CONTROLS.flatMap((name, index) => {
      const resources = childrenOf(select(controlOf(name), 'resources')[0]).map(
        ({ attributes }) => attributes.path,
      );
      return ['ControlManifest.xml', ...resources].map((path) => {
        const entry = `Controls/${schemaNames[index]}/${path}`;
        assert.ok(files[entry] === readBuilt(name, path), entry);
        return entry;
      });
    });
    assert.deepEqual(Object.keys(files), [
      '[Content_Types].xml',
      'solution.xml',
      'customizations.xml',
      ...resourceFiles(files).map((path) => path.slice(1)),
      ...expected,
    ]);
  });

  it('lists each control and the playground, under the version of the package', () => {
    const {
      'solution.xml': solution,
      'customizations.xml': list,
      '[Content_Types].xml': types,
    } = unzip('PolyKit.zip');
    const manifests = schemaNames.map((name) => `/Controls/${name}/ControlManifest.xml`);
    assert.deepEqual(textsAt(solution, 'SolutionManifest/Version'), [version]);
    assert.deepEqual(textsAt(solution, 'SolutionManifest/Publisher/CustomizationPrefix'), ['polykit']);
    assert.deepEqual(attributesAt(solution, 'SolutionManifest/RootComponents/RootComponent'), [
      ...PLAYGROUND.map((schemaName) => ({ type: '61', schemaName, behavior: '0' })),
      ...schemaNames.map((schemaName) => ({ type: '66', schemaName, behavior: '0' })),
    ]);
    assert.deepEqual(textsAt(list, 'WebResources/WebResource/Name'), PLAYGROUND);
    assert.deepEqual(textsAt(list, 'WebResources/WebResource/WebResourceType'), ['1', '2', '3']);
    assert.deepEqual(textsAt(list, 'CustomControls/CustomControl/Name'), schemaNames);
    assert.deepEqual(textsAt(list, 'CustomControls/CustomControl/FileName'), manifests);
    assert.deepEqual(
      attributesAt(types, 'Override').map(({ PartName }) => PartName),
      [...resourceFiles({ 'customizations.xml': list }), ...manifests],
    );
    assert.deepEqual(
      attributesAt(types, 'Default').map(({ Extension }) => Extension),
      ['xml', 'js', 'resx'],
    );
  });

  it('differs from the managed one only in saying so', () => {
    const [plain, managed] = [unzip('PolyKit.zip'), unzip('PolyKit_managed.zip')];
    assert.deepEqual(
      Object.keys(managed).filter((path) => managed[path] !== plain[path]),
      ['solution.xml'],
    );
    assert.equal(managed['solution.xml'].replace('<Managed>1<', '<Managed>0<'), plain['solution.xml']);
  });

  it('has the same bytes when it is packed at another time, in another time zone', () => {
    const files = Object.entries(unzip('PolyKit.zip'));
    const controls = CONTROLS.map((name, index) => {
      const own = files.filter(([path]) => path.startsWith(`Controls/${schemaNames[index]}/`));
      return {
        namespace: 'PolyKit',
        name,
        files: Object.fromEntries(own.map(([path, text]) => [path.split('/').slice(2).join('/'), text])),
      };
    });
    const all = Object.fromEntries(files);
    const resources = Object.fromEntries(
      resourceFiles(all).map((path, index) => [
        PLAYGROUND[index].replace('polykit_/', ''),
        all[path.slice(1)],
      ]),
    );
    const script = `import { json } from 'node:stream/consumers';
      import { packSolution } from './scripts/lib/solution.mjs';
      process.stdout.write(packSolution(...(await json(process.stdin)), false));`;
    const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
      ...{ cwd: root, env: { ...process.env, TZ: 'Pacific/Auckland' } },
      ...{ input: JSON.stringify([controls, resources]), maxBuffer: Infinity },
    });
    assert.ok(stdout.equals(readFileSync(fromRoot('dist/PolyKit.zip'))));
  });

  it('refuses a version that Power Apps would not take', () => {
    assert.throws(() => kitVersion('1.0.0-beta.1'), /three numbers.*1\.0\.0-beta\.1/);
  });
});
