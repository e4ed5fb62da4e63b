// With arguments, runs the test files whose paths contain one of them. With --firefox, only the browser tests.
import { findFirefox, launchBrowser } from './lib/browser.mjs';
import { ensureInstalled, isBuilt } from './lib/ensure.mjs';
import { runJobs } from './lib/jobs.mjs';
import { filesIn, isBrowserTest, isNodeTest } from './lib/paths.mjs';

/** They take minutes and need git and a registry, so they run only when asked for: `npm run test:package`. */
const INSTALLATION_TESTS = 'test/package/install.test.mjs';
/** Started early, so that no core is left waiting for one of them at the end. */
const SLOW_TESTS = /model|property|planted-faults/;

const firefox = process.argv.includes('--firefox');
const filters = process.argv.slice(2).filter((text) => text !== '--firefox');

function isChosen(path) {
  return filters.length ? filters.some((text) => path.includes(text)) : path !== INSTALLATION_TESTS;
}

const chosen = filesIn('test')
  .filter(isChosen)
  .sort((a, b) => SLOW_TESTS.test(b) - SLOW_TESTS.test(a));
const browserTests = chosen.filter(isBrowserTest);
const nodeTests = firefox ? [] : chosen.filter(isNodeTest);
const builtTests = firefox ? [] : chosen.filter((path) => path.endsWith('.test.mjs'));

ensureInstalled();
try {
  if (!browserTests.length && !nodeTests.length && !builtTests.length)
    throw new Error(`No test file matches ${filters.join(', ')}.`);
  // Says at once if there is no browser, and unpacks the packaged one before several jobs try to.
  if (firefox) findFirefox();
  else if (browserTests.length || builtTests.length) await (await launchBrowser()).close();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

const { writeMessages } = await import('./lib/messages.mjs');
writeMessages();

const jobs = [];
if (browserTests.length)
  jobs.push({
    name: `${browserTests.length} browser test file(s)`,
    args: ['node_modules/@web/test-runner/dist/bin.js', ...browserTests],
    env: { TEST_BROWSER: firefox ? 'firefox' : 'chromium' },
  });
const needsBuild = builtTests.length > 0 && !isBuilt();
const build = needsBuild ? { name: 'build', args: ['scripts/build.mjs', '--no-types'] } : undefined;
if (build) jobs.push(build);
for (const path of builtTests) jobs.push({ name: path, args: ['--test-reporter=spec', path], after: build });
for (const path of nodeTests) jobs.push({ name: path, args: ['scripts/lib/run-node-test.mjs', path] });

const failed = await runJobs(jobs, { verbose: filters.length > 0 });
if (failed.length) {
  console.error(`\nFailed:\n${failed.map(({ name }) => `  ${name}`).join('\n')}`);
  process.exitCode = 1;
} else console.log('\nAll tests passed.');
