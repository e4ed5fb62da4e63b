import { resolve } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import esbuild, { minify } from 'rollup-plugin-esbuild';
import { inlineNotices, notices } from './scripts/lib/notices.mjs';
import { entryPoints, fromRoot } from './scripts/lib/paths.mjs';
import { minifyTemplates } from './scripts/lib/templates.mjs';
import { terser } from './scripts/lib/terser.mjs';

const compile = () => [
  esbuild({ target: 'es2022' }),
  minifyTemplates(),
  nodeResolve({ browser: true }),
  commonjs(),
];

function onwarn(warning, warn) {
  const inPackages = (warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'));
  if (!inPackages) warn(warning);
}

/** A Power Apps control may not use web storage. */
const WEB_STORAGE = fromRoot('src/host/tab-storage.ts');

const forPowerApps = {
  name: 'for-power-apps',
  resolveId(id, importer) {
    const isWebStorage = importer && resolve(importer, '..', id.replace(/\.js$/, '.ts')) === WEB_STORAGE;
    return isWebStorage ? fromRoot('src/pcf/tab-storage.ts') : null;
  },
  // Power Apps loads one file, and delivers the translations itself.
  load: (id) => (/[\\/]generated[\\/]shipped\.ts$/.test(id) ? 'export const shippedPacks = [];' : null),
};

/** A Power Apps control as a classic script. Its input exports the control's class as `name`. */
export const pcfConfig = (input, namespace, name) => ({
  input,
  plugins: [forPowerApps, ...compile(), inlineNotices()],
  onwarn,
  output: {
    format: 'iife',
    name: namespace,
    // Each control adds itself to the one global, which is where a host without registerControl looks.
    extend: true,
    footer: `window.ComponentFramework?.registerControl?.('${namespace}.${name}', window.${namespace}.${name});`,
    // Each minifier finds what the other misses. The licences follow in full, so their short forms can go.
    plugins: [
      minify({ target: 'es2022', legalComments: 'none' }),
      // In ASCII, since a classic script is read in the page's encoding.
      terser({ ecma: 2022, format: { ascii_only: true } }),
    ],
  },
});

/** The sources of the built files that the playground imports. */
const PLAYGROUND_IMPORTS = {
  '/dist/polykit.js': fromRoot('controls/index.ts'),
  '/dist/samples/check.js': fromRoot('samples/check/index.ts'),
};

/** The playground and the kit as one classic script, for a web resource. */
export const playgroundConfig = {
  input: fromRoot('samples/playground/web-resource.js'),
  plugins: [
    { name: 'from-source', resolveId: (id) => PLAYGROUND_IMPORTS[id] ?? null },
    ...compile(),
    inlineNotices(),
  ],
  onwarn,
  output: {
    format: 'iife',
    inlineDynamicImports: true,
    plugins: [minify({ target: 'es2022', legalComments: 'none' })],
  },
};

export default [
  // For a script tag: everything in one file.
  {
    input: { polykit: 'controls/index.ts' },
    output: { dir: 'dist', format: 'es', sourcemap: true, chunkFileNames: 'chunks/[name].js' },
    // With line breaks for semicolons: publint reads all that follows a URL on its line as a comment, exports included.
    plugins: [...compile(), terser({ format: { semicolons: false } }), notices()],
    onwarn,
  },
  // For bundlers and Node: Lit and msw stay the user's own copies.
  {
    input: entryPoints(),
    external: [/^(lit|msw)(\/|$)/, '@lit/reactive-element'],
    output: {
      dir: 'dist/esm',
      format: 'es',
      chunkFileNames: 'chunks/[name]-[hash].js',
      // @lit/task imports it, and `lit` re-exports it. A bundled copy would be a second Lit, and not load in Node.
      paths: { '@lit/reactive-element': 'lit' },
    },
    plugins: [...compile(), notices()],
    onwarn,
  },
  // For the samples and the tests. They are not part of the package.
  ...['stand-in', 'check'].map((name) => ({
    input: { [name]: `samples/${name}/index.ts` },
    output: { dir: 'dist/samples', format: 'es' },
    plugins: compile(),
    onwarn,
  })),
];
