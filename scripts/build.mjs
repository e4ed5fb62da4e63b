import { rmSync } from 'node:fs';
import { rollup } from 'rollup';
import configs from '../rollup.config.mjs';
import { markBuilt } from './lib/ensure.mjs';
import { writeMessages } from './lib/messages.mjs';
import { fromRoot } from './lib/paths.mjs';
import { buildControls } from './lib/pcf.mjs';
import { writeSolutions } from './lib/solution.mjs';

writeMessages();
rmSync(fromRoot('dist'), { recursive: true, force: true });
for (const config of configs) {
  const bundle = await rollup(config);
  await bundle.write(config.output);
  await bundle.close();
}
writeSolutions(await buildControls());
if (!process.argv.includes('--no-types')) {
  (await import('./lib/types.mjs')).writeTypes();
  (await import('./lib/manifest.mjs')).writeManifest();
}
markBuilt();
