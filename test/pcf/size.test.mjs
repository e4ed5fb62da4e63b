// Guards the figures of docs/performance.md. A bound is the target where that is met, else a little above the figure.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { fromRoot } from '../../scripts/lib/paths.mjs';
import { CONTROLS, readBuilt } from './built.mjs';

const TARGET = 65;
const MISSED = { PolyLookup: 125, OrgChart: 113, Clone: 74 };

/** What a user's bundler makes of an entry point, with Lit, and without the translations that load on demand. */
const bundled = (entry) =>
  buildSync({
    entryPoints: [fromRoot('dist/esm', entry)],
    external: ['./PolyKit.*'],
    ...{ bundle: true, minify: true, format: 'esm', write: false },
  }).outputFiles[0].contents;

const FILES = [
  ...CONTROLS.map((name) => [name, MISSED[name] ?? TARGET, () => readBuilt(name, 'bundle.js')]),
  ['polykit/lookup', 123, () => bundled('lookup.js')],
  ['dist/polykit.js', 211, () => readFileSync(fromRoot('dist/polykit.js'))],
];

describe('gzipped', () => {
  for (const [name, maxSize, read] of FILES)
    it(`${name} is ${maxSize} kB or less`, (test) => {
      const size = gzipSync(read(), { level: 9 }).length / 1000;
      test.diagnostic(`${size.toFixed(1)} kB`);
      assert.ok(size <= maxSize, `${name} is ${size} kB`);
    });
});
