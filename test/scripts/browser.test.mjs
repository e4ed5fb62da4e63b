import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { findBrowser, findFirefox } from '../../scripts/lib/browser.mjs';

describe('the choice of browser', () => {
  let disk;

  beforeEach(() => {
    disk = mkdtempSync(join(tmpdir(), 'polykit-'));
  });
  afterEach(() => rmSync(disk, { recursive: true }));

  function install(path, mode = 0o755) {
    const file = join(disk, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, '', { mode });
    return file;
  }

  const linux = (env = {}, more = {}) => ({
    platform: 'linux',
    arch: 'arm64',
    getuid: () => 1000,
    env: { PATH: ['', join(disk, 'a'), join(disk, 'b')].join(delimiter), ...env },
    ...more,
  });
  const found = async (system) => (await findBrowser(system)).executablePath;

  it('prefers Chrome, then Edge, then Chromium, wherever they are on the path', async () => {
    for (const path of ['a/chromium', 'b/microsoft-edge', 'b/google-chrome']) {
      const program = install(path);
      assert.equal(await found(linux()), program);
    }
  });

  it(
    'passes over a folder, and a file that cannot be run',
    { skip: process.platform === 'win32' && 'Any file can be run.' },
    async () => {
      install('a/google-chrome', 0o644);
      install('a/microsoft-edge/readme');
      const program = install('b/chromium');
      assert.equal(await found(linux()), program);
    },
  );

  it('takes CHROME_PATH first, and refuses a wrong one rather than use another browser', async () => {
    install('a/chromium');
    const CHROME_PATH = install('My Browser/run');
    assert.equal(await found(linux({ CHROME_PATH })), CHROME_PATH);
    for (const wrong of [join(disk, 'missing'), disk])
      await assert.rejects(found(linux({ CHROME_PATH: wrong })), /CHROME_PATH names .* not a program/);
  });

  it('looks where Windows installs browsers', async () => {
    const env = { 'PROGRAMFILES(X86)': join(disk, 'x86'), LOCALAPPDATA: join(disk, 'local') };
    for (const path of [
      'x86/Microsoft/Edge/Application/msedge.exe',
      'local/Google/Chrome/Application/chrome.exe',
    ]) {
      const program = install(path);
      assert.equal(await found({ platform: 'win32', env }), program);
    }
  });

  it("looks among a Mac user's applications", async () => {
    const app = 'Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
    const program = install(app);
    // On a real Mac, the one for all users comes first.
    assert.ok([program, `/${app}`].includes(await found({ platform: 'darwin', env: { HOME: disk } })));
  });

  it('gives up the sandbox only as root', async () => {
    install('a/chromium');
    const sandboxed = async (id) =>
      !(await findBrowser(linux({}, { getuid: () => id }))).args.includes('--no-sandbox');
    assert.deepEqual([await sandboxed(1000), await sandboxed(0)], [true, false]);
  });

  const packaged = process.platform === 'linux' && process.arch === 'x64';
  it(
    'falls back on the packaged Chromium on Linux x64',
    { skip: !packaged && 'It unpacks only there.' },
    async () => {
      const { headless, executablePath } = await findBrowser(linux({}, { arch: 'x64' }));
      assert.equal(headless, 'shell');
      assert.equal(await found(linux({ CHROME_PATH: executablePath })), executablePath);
    },
  );

  it('says what to install where there is no browser', async () => {
    await assert.rejects(found(linux()), /Install Google Chrome.*CHROME_PATH/);
    assert.throws(() => findFirefox(linux()), /firefox-esr.*FIREFOX_PATH/);
  });

  it('finds Firefox on the path, or by FIREFOX_PATH', () => {
    const [esr, FIREFOX_PATH] = [install('b/firefox-esr'), install('nightly/firefox')];
    assert.equal(findFirefox(linux()).executablePath, esr);
    assert.equal(findFirefox(linux({ FIREFOX_PATH })).executablePath, FIREFOX_PATH);
  });
});
