// A user's project in a temporary folder, and what that user does in it.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { fromRoot } from '../../scripts/lib/paths.mjs';

const ENVIRONMENT = {
  // What `npm test` and git hooks say of this checkout must not reach another project.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package_|lifecycle_|command|config_local_prefix)|GIT_|NODE_TEST_)/.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  PP_TOOLS_TELEMETRY_OPTOUT: 'true',
  APPLICATION_INSIGHTS_NO_STATSBEAT: 'true',
};

/** Resolves to what the command prints. */
export async function run(cwd, command, ...args) {
  // npm is a .cmd file on Windows.
  const shell = command === 'npm' && process.platform === 'win32';
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  try {
    return (await promisify(execFile)(command, quoted, { cwd, env: ENVIRONMENT, shell, maxBuffer: 2 ** 26 }))
      .stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`, { cause: error });
  }
}

export async function installInto(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', source);
  cpSync(fromRoot('test/package/project'), folder, { recursive: true });
}

export async function bundle(folder, contents, options = {}) {
  const stdin = { contents, resolveDir: folder };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: 'esm', ...options });
  return outputFiles[0].text;
}

/** Opens a page that runs this script, picks a category in its lookup, and checks the link on the server. */
export async function pickRecord({ browser, server: { url, simulator } }, script, body = '') {
  simulator.reset();
  const course = simulator.insert('poly_course', { poly_name: 'Music' });
  const category = simulator.insert('poly_category', { poly_name: 'Zither' });
  const html = `<!doctype html><meta charset="utf-8"><script type="module" src="app.js"></script>${body}`;
  simulator.addWebResource('app.js', script, 'text/javascript');
  simulator.addWebResource('app.html', html, 'text/html');
  const page = await browser.newPage();
  const crashes = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => crashes.push(error.message));
  await page.goto(`${url}/WebResources/app.html?id=${course}`);
  const settled = () => page.$eval('poly-lookup', (lookup) => lookup.whenSettled());
  await page.waitForSelector('poly-lookup:defined', { visible: true });
  await settled();
  await page.type('poly-lookup >>> input', 'Zither');
  await settled();
  await page.click('poly-lookup >>> [part~=option-label]');
  await settled();
  assert.deepEqual(simulator.linked('poly_course_category', course), [category]);
  assert.deepEqual(crashes, []);
  return page;
}
