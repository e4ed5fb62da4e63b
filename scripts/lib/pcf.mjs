// Builds the Power Apps controls: dist/pcf/<Name>/ for the solution, dist/pcf-source/<Name>/ for Microsoft's own tools.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { rollup } from 'rollup';
import { pcfConfig } from '../../rollup.config.mjs';
import { PLURAL_SUFFIX, readPacks } from './messages.mjs';
import { filesIn, fromRoot } from './paths.mjs';
import { escapeXml, XML_DECLARATION } from './xml.mjs';

const SOURCE_MANIFEST = 'ControlManifest.Input.xml';
const RESX_HEADERS = {
  resmimetype: 'text/microsoft-resx',
  version: '2.0',
  ...Object.fromEntries(
    ['Reader', 'Writer'].map((role) => [
      role.toLowerCase(),
      `System.Resources.ResXResource${role}, System.Windows.Forms, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089`,
    ]),
  ),
};

const versionOf = (folder) => JSON.parse(readFileSync(fromRoot(folder, 'package.json'), 'utf8')).version;

/** The one version of the solution, its controls and their strings. */
export function kitVersion(version = versionOf('.')) {
  if (/^\d+\.\d+\.\d+$/.test(version)) return version;
  throw new Error(`Power Apps needs a version of three numbers, but package.json has "${version}".`);
}

function resx(entries) {
  const line =
    (tag) =>
    ([name, text]) =>
      `  <${tag} name="${name}"${tag === 'data' ? ' xml:space="preserve"' : ''}><value>${escapeXml(text)}</value></${tag}>\n`;
  const lines = [...Object.entries(RESX_HEADERS).map(line('resheader')), ...entries.map(line('data'))];
  return `${XML_DECLARATION}<root>\n${lines.join('')}</root>\n`;
}

/** A control's .resx files by path, with only the keys that it uses. */
function stringsFor(name, keys, packs) {
  const english = packs.get(1033);
  const stemOf = ([key]) => key.replace(PLURAL_SUFFIX, '');
  const missing = [...keys].filter((key) => !english.some((entry) => stemOf(entry) === key));
  if (missing.length)
    throw new Error(`${name} uses keys that the English pack lacks: ${missing.join(', ')}.`);
  const files = [...packs].map(([lcid, pack]) => {
    // The designer would show the key itself for a text that a language lacks.
    const stems = new Set(pack.map(stemOf));
    const entries = [...pack, ...english.filter((entry) => !stems.has(stemOf(entry)))];
    const used = entries.filter((entry) => keys.has(stemOf(entry)));
    // src/pcf/strings.ts reads PackLanguage.
    return [`strings/${name}.${lcid}.resx`, resx([['PackLanguage', String(lcid)], ...used])];
  });
  // English first, for a host that takes the first file when it has none for the user.
  return Object.fromEntries(files.sort(([a], [b]) => b.includes('.1033.') - a.includes('.1033.')));
}

function withResources(source, paths) {
  const version = kitVersion();
  const lines = paths.map((path) => `  <resx path="${path}" version="${version}" />\n    `);
  return source
    .replace(/ *<!--.*?-->\n/gs, '')
    .replace('version="0.0.0"', `version="${version}"`)
    .replace('</resources>', `${lines.join('')}</resources>`);
}

/** The manifest with what Microsoft's own build adds, in case a host looks for it. */
function builtManifest(manifest) {
  const api = versionOf('node_modules/@types/powerapps-component-framework');
  const builtBy = `<built-by name="pac" version="${versionOf('node_modules/pcf-scripts')}" />`;
  return manifest
    .replace('control-type="standard"', `$& api-version="${api}"`)
    .replace('path="index.ts"', 'path="bundle.js"')
    .replace('</control>', `  ${builtBy}\n  </control>`);
}

function writeAll(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(fromRoot(folder, path)), { recursive: true });
    writeFileSync(fromRoot(folder, path), content);
  }
}

/** `cache` is rollup's, from the controls built before, which share many modules with this one. */
async function buildControl(manifestPath, packs, cache) {
  const source = readFileSync(fromRoot(manifestPath), 'utf8');
  const control = parseXml(source).root.children.find((node) => node.name === 'control');
  const { namespace, constructor: name } = control.attributes;
  const config = pcfConfig(fromRoot(dirname(manifestPath), 'index.ts'), namespace, name);
  const bundle = await rollup({ ...config, cache });
  // Rollup itself refuses to split a classic script into chunks.
  const [script] = (await bundle.generate(config.output)).output;
  const [module] = (await bundle.generate({ format: 'es' })).output;
  await bundle.close();

  const [, messages] = Object.entries(script.modules).find(([id]) => /generated.messages\.ts$/.test(id));
  const manifestKeys = [...source.matchAll(/-key="(\w+)"/g)].map(([, key]) => key);
  const strings = stringsFor(name, new Set([...messages.renderedExports, ...manifestKeys]), packs);
  const manifest = withResources(source, Object.keys(strings));
  const files = { 'ControlManifest.xml': builtManifest(manifest), 'bundle.js': script.code, ...strings };
  writeAll(`dist/pcf/${name}`, files);
  writeAll(`dist/pcf-source/${name}`, {
    [SOURCE_MANIFEST]: manifest,
    'control.js': module.code,
    'control.d.ts': `export declare class ${name} {}\n`,
    'index.ts': `import { ${name} as Control } from './control';\n\nexport class ${name} extends Control {}\n`,
    ...strings,
  });
  return { control: { namespace, name, files }, modules: bundle.cache.modules };
}

/** Resolves to each control's `namespace`, `name` and `files`. */
export async function buildControls() {
  const packs = readPacks();
  const manifests = filesIn('controls').filter((path) => path.endsWith(`/pcf/${SOURCE_MANIFEST}`));
  const controls = [];
  const compiled = new Map();
  for (const path of manifests) {
    const { control, modules } = await buildControl(path, packs, { modules: [...compiled.values()] });
    controls.push(control);
    for (const module of modules) compiled.set(module.id, module);
  }
  return controls.sort((a, b) => (a.name < b.name ? -1 : 1));
}
