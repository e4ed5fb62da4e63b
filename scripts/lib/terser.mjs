import { minify } from 'terser';

/**
 * A rollup plug-in that minifies in this process. @rollup/plugin-terser starts workers for each bundle, and
 * loading and warming up Terser in them takes as long as the work.
 */
export const terser = (options) => ({
  name: 'terser',
  async renderChunk(source, _, { format, sourcemap }) {
    const { code, map } = await minify(source, {
      module: format === 'es',
      sourceMap: !!sourcemap,
      ...options,
    });
    return { code, map };
  },
});
