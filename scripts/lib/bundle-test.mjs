import { build } from 'esbuild';
import { fromRoot } from './paths.mjs';

/** One test file with all that it imports, as the text of one module. `options` are esbuild's. */
export async function bundleTest(path, options) {
  const { outputFiles } = await build({
    entryPoints: [fromRoot(path)],
    tsconfig: fromRoot('tsconfig.json'),
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    sourcemap: 'inline',
    sourcesContent: false,
    define: { SEQUENCES: JSON.stringify(process.env.SEQUENCES ?? '') },
    ...options,
  });
  return outputFiles[0].text;
}
