import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { filesIn, fromRoot } from './paths.mjs';

export const ENGLISH_LCID = 1033;
export const PLURAL_SUFFIX = /_(zero|one|two|few|many|other)$/;

const GENERATED = 'src/i18n/generated';

export const placeholdersIn = (text) => [
  ...new Set([...text.matchAll(/\{(\w+)\}/g)].map((match) => match[1])),
];

function readEntries(path) {
  try {
    return parseXml(readFileSync(fromRoot(path), 'utf8'))
      .root.children.filter((node) => node.name === 'data')
      .map((data) => [data.attributes.name, data.children.find((node) => node.name === 'value')?.text ?? '']);
  } catch (cause) {
    throw new Error(`${path}: ${cause.message}`, { cause });
  }
}

/** The `[key, text]` entries of each language under locales/, by LCID. */
export function readPacks() {
  const packs = new Map();
  for (const path of filesIn('locales')) {
    const lcid = Number(/\.(\d+)\.resx$/.exec(path)?.[1]);
    if (lcid) packs.set(lcid, [...(packs.get(lcid) ?? []), ...readEntries(path)]);
  }
  return packs;
}

/** One function per key, so that a bundle holds only the text it uses and the compiler checks placeholders. */
function englishModule(entries) {
  const messages = new Map();
  const seen = new Set();
  for (const [name, text] of entries) {
    if (seen.has(name)) throw new Error(`The key ${name} appears twice in the English pack.`);
    seen.add(name);
    const form = PLURAL_SUFFIX.exec(name)?.[1];
    const key = name.replace(PLURAL_SUFFIX, '');
    messages.set(key, form ? { ...messages.get(key), [form]: text } : text);
  }
  const lines = [...messages].map(([key, english]) => {
    const plural = typeof english !== 'string';
    const text = plural ? `{count} ${Object.values(english).join(' ')}` : english;
    const names = placeholdersIn(text);
    const types = names.map((name) => `${name}: ${plural && name === 'count' ? 'number' : 'PhraseValue'}`);
    const parameter = names.length ? `values: { ${types.join('; ')} }` : '';
    return `export const ${key} = /* @__PURE__ */ message<[${parameter}]>('${key}', ${JSON.stringify(english)});`;
  });
  return `import { message, type PhraseValue } from '../phrase.js';\n\n${lines.join('\n')}\n`;
}

function packModule(entries) {
  const texts = JSON.stringify(Object.fromEntries(entries), null, 2);
  return `const texts: Record<string, string> = ${texts};\nexport default texts;\n`;
}

function keysModule(entries) {
  const keys = new Set(entries.map(([name]) => name.replace(PLURAL_SUFFIX, '')));
  return `/** Joined by spaces. */\nexport const MESSAGE_KEYS: string = '${[...keys].join(' ')}';\n`;
}

/** Each import names its file in full, which is the one form that every bundler splits into a chunk. */
function shippedModule(lcids) {
  const type = '(readonly [lcid: number, load: () => Promise<{ default: Record<string, string> }>])[]';
  const lines = lcids.map((lcid) => `  [${lcid}, () => import('./PolyKit.${lcid}.js')],\n`);
  return `export const shippedPacks: ${type} = [\n${lines.join('')}];\n`;
}

/** Leaves an unchanged file alone, because tests that run beside the build may be reading it. */
function writeModule(name, source) {
  const path = fromRoot(GENERATED, `${name}.ts`);
  if (!existsSync(path) || readFileSync(path, 'utf8') !== source) writeFileSync(path, source);
}

/** Turns the language packs into the modules under src/i18n/generated. */
export function writeMessages() {
  const packs = readPacks();
  const others = [...packs.keys()].filter((lcid) => lcid !== ENGLISH_LCID);
  mkdirSync(fromRoot(GENERATED), { recursive: true });
  writeModule('messages', englishModule(packs.get(ENGLISH_LCID)));
  writeModule('keys', keysModule(packs.get(ENGLISH_LCID)));
  writeModule('shipped', shippedModule(others));
  for (const lcid of others) writeModule(`PolyKit.${lcid}`, packModule(packs.get(lcid)));
}
