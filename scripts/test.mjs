import { spawnSync } from 'node:child_process';
import { findFirefox, launchBrowser } from './lib/browser.mjs';
import { ensureBuilt, ensureInstalled, run } from './lib/ensure.mjs';
import { filesIn, fromRoot } from './lib/paths.mjs';

// With arguments, runs the test files whose paths contain one of them. With --firefox, only the browser tests.
const firefox = process.argv.includes('--firefox');
const filters = process.argv.slice(2).filter((text) => text !== '--firefox');
const chosen = filesIn('test').filter(
  (path) => !filters.length || filters.some((text) => path.includes(text)),
);
const inBrowser = chosen.filter((path) => path.endsWith('.test.ts') && !path.endsWith('.node.test.ts'));
const withoutDom = chosen.filter((path) => !firefox && path.endsWith('.node.test.ts'));
const inNode = chosen.filter((path) => !firefox && path.endsWith('.test.mjs'));

ensureInstalled();
try {
  if (!inBrowser.length && !inNode.length && !withoutDom.length)
    throw new Error(`No test file matches ${filters.join(', ')}.`);
  if (firefox) findFirefox();
  else if (inBrowser.length || inNode.length) await (await launchBrowser()).close();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

const { writeMessages } = await import('./lib/messages.mjs');
writeMessages();
for (const path of withoutDom) {
  console.log(path);
  const { status } = spawnSync(process.execPath, [fromRoot('scripts/lib/run-node-test.mjs'), path], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}

const env = { ...process.env, TEST_BROWSER: firefox ? 'firefox' : 'chromium' };
if (inBrowser.length)
  run(process.execPath, ['node_modules/@web/test-runner/dist/bin.js', ...inBrowser], { env });
if (inNode.length) {
  ensureBuilt();
  run(process.execPath, ['--test', '--test-concurrency=1', '--test-reporter=spec', ...inNode]);
}
