import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

const PACKAGE_FOLDER = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (!files.length) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  const texts = files
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim());
  return { title: `${name} ${version}`, text: texts.join('\n\n') };
}

/** The licences of the packages whose code is in these rollup chunks. */
function noticesFor(chunks) {
  const folders = chunks
    .flatMap(({ modules = {} }) => Object.entries(modules))
    .flatMap(([id, { renderedLength }]) => (renderedLength && PACKAGE_FOLDER.exec(id)?.[0]) || []);
  const packages = [...new Set(folders)].sort().map(noticeOf);
  const notices = [...new Set(packages.map(({ text }) => text))].map((text) => {
    const titles = packages.filter((each) => each.text === text).map(({ title }) => title);
    return `${titles.join('\n')}\n\n${text}`;
  });
  return `${['PolyKit includes code of these packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n`)}\n`;
}

/** A rollup plug-in that appends the notices to the bundle, for one that is deployed as a single file. */
export const inlineNotices = () => ({
  name: 'inline-notices',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle))
      chunk.code += `/*!\n${noticesFor([chunk]).replaceAll('*/', '* /')}*/\n`;
  },
});

/** A rollup plug-in that puts the notices beside the bundle. */
export const notices = () => ({
  name: 'notices',
  generateBundle(_, bundle) {
    this.emitFile({ type: 'asset', fileName: NOTICES, source: noticesFor(Object.values(bundle)) });
  },
});
