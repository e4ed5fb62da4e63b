// The playground as web resources, for the solution.
import { readFileSync } from 'node:fs';
import { rollup } from 'rollup';
import { playgroundConfig } from '../../rollup.config.mjs';
import { fromRoot } from './paths.mjs';

const read = (path) => readFileSync(fromRoot('samples', path), 'utf8');

/** With links that are relative, since a web resource's address may have an organization and a version in front. */
function page() {
  const own =
    '<link rel="stylesheet" href="playground.css" />\n    <script defer src="playground.js"></script>';
  const html = read('playground.html').replace(/<link rel="stylesheet".*<\/script>/s, own);
  if (/(href|src)="\//.test(html))
    throw new Error('playground.html has a link that a web resource cannot follow.');
  return html;
}

/** Each file's text, by its name below the publisher's prefix. */
export async function buildPlayground() {
  const bundle = await rollup(playgroundConfig);
  const { output } = await bundle.generate(playgroundConfig.output);
  await bundle.close();
  return {
    'playground/index.html': page(),
    'playground/playground.css': read('shared/page.css') + read('playground/playground.css'),
    'playground/playground.js': output[0].code,
  };
}
