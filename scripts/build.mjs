// Makes dist/. Tests and samples need no types (--no-types), and packing adds them afterwards (--types-only).
import { rmSync } from 'node:fs';
import { rollup } from 'rollup';
import configs from '../rollup.config.mjs';
import { markBuilt } from './lib/ensure.mjs';
import { writeMessages } from './lib/messages.mjs';
import { fromRoot } from './lib/paths.mjs';
import { buildControls } from './lib/pcf.mjs';
import { buildPlayground } from './lib/playground.mjs';
import { writeSolutions } from './lib/solution.mjs';

async function buildCode() {
  rmSync(fromRoot('dist'), { recursive: true, force: true });
  for (const config of configs) {
    const bundle = await rollup(config);
    await bundle.write(config.output);
    await bundle.close();
  }
  writeSolutions(await buildControls(), await buildPlayground());
  markBuilt();
}

async function buildTypes() {
  // Imported only now, because TypeScript takes long to load.
  const { writeTypes } = await import('./lib/types.mjs');
  const { writeManifest } = await import('./lib/manifest.mjs');
  const { writeJsxTypes } = await import('./lib/jsx-types.mjs');
  writeTypes();
  writeJsxTypes(writeManifest());
}

writeMessages();
if (!process.argv.includes('--types-only')) await buildCode();
if (!process.argv.includes('--no-types')) await buildTypes();
