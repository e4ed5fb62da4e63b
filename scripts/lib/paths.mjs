import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(import.meta.url), '../../..');

export const fromRoot = (...parts) => join(root, ...parts);

/** Every file below a folder of the project, as sorted paths from the root. */
export function filesIn(folder) {
  if (!existsSync(fromRoot(folder))) return [];
  return readdirSync(fromRoot(folder), { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
    )
    .sort();
}

/** The package's entry points by name: `index`, `simulator`, and `lookup` for `controls/lookup/index.ts` and so on. */
export function entryPoints() {
  const named = [...filesIn('controls'), 'src/simulator/index.ts'].flatMap((path) => {
    const name = /^(?:controls|src)\/([^/]+)\/index\.ts$/.exec(path)?.[1];
    return name ? [[name, path]] : [];
  });
  return { index: 'controls/index.ts', ...Object.fromEntries(named) };
}

export const isNodeTest = (path) => path.endsWith('.node.test.ts');
export const isBrowserTest = (path) => path.endsWith('.test.ts') && !isNodeTest(path);
