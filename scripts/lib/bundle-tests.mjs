import { build } from 'esbuild';
import { fromRoot, root } from './paths.mjs';

/** Bundles test files with all that they import. The options and the result are esbuild's. */
export function bundleTests(paths, options) {
  return build({
    entryPoints: paths,
    absWorkingDir: root,
    tsconfig: fromRoot('tsconfig.json'),
    bundle: true,
    format: 'esm',
    target: 'es2022',
    sourcemap: 'linked',
    sourcesContent: false,
    define: { SEQUENCES: JSON.stringify(process.env.SEQUENCES ?? '') },
    ...options,
  });
}
