import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const CHROMIUM = {
  variable: 'CHROME_PATH',
  commands: ['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser'],
  macApps: ['Google Chrome', 'Microsoft Edge', 'Chromium'].map((app) => `${app}.app/Contents/MacOS/${app}`),
  windowsPrograms: [
    'Google/Chrome/Application/chrome.exe',
    'Microsoft/Edge/Application/msedge.exe',
    'Chromium/Application/chrome.exe',
  ],
};
const FIREFOX = {
  variable: 'FIREFOX_PATH',
  commands: ['firefox', 'firefox-esr'],
  macApps: ['Firefox.app/Contents/MacOS/firefox'],
  windowsPrograms: ['Mozilla Firefox/firefox.exe'],
};
const START_TIMEOUT = 120_000;
const FIREFOX_PREFERENCES = {
  'app.update.enabled': false,
  // A test may leave unsaved picks behind, and the question about them would keep its page open.
  'dom.disable_beforeunload': true,
  // Lets a page take the focus back from the toolbar.
  'dom.disable_window_flip': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'toolkit.telemetry.enabled': false,
};
const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Each new window would spend a second or more on loading its address bar's popups.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup',
];

/** The program that the browser's variable names, else the first one in the usual places. */
function findInstalled({ variable, commands, macApps, windowsPrograms }, { platform, env }) {
  const chosen = env[variable];
  if (chosen && !isProgram(chosen)) throw new Error(`${variable} names ${chosen}, which is not a program.`);
  const within = (folders, names) =>
    names.flatMap((name) => folders.filter(Boolean).map((folder) => join(folder, name)));
  const candidates =
    platform === 'win32'
      ? within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], windowsPrograms)
      : [
          ...(platform === 'darwin'
            ? within(['/Applications', env.HOME && join(env.HOME, 'Applications')], macApps)
            : []),
          ...within((env.PATH ?? '').split(delimiter), commands),
        ];
  return chosen || candidates.find(isProgram);
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Puppeteer's launch options for an installed Chrome, Edge or Chromium, else for the packaged one. */
export async function findBrowser(system = process) {
  // Chromium refuses to run its sandbox as root.
  const args = [...CHROMIUM_FLAGS, ...(system.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const executablePath = findInstalled(CHROMIUM, system);
  if (executablePath) return { executablePath, args, headless: true };
  if (system.platform === 'linux' && system.arch === 'x64') {
    const { default: chromium } = await import('@sparticuz/chromium');
    // The packaged build has no sandbox helper, and only ever opens our own pages.
    return {
      executablePath: await chromium.executablePath(),
      args: [...CHROMIUM_FLAGS, '--no-sandbox'],
      headless: 'shell',
    };
  }
  throw new Error(
    'No browser found. Install Google Chrome, Microsoft Edge or Chromium, or set CHROME_PATH to one of them.',
  );
}

/** Puppeteer's launch options for an installed Firefox. */
export function findFirefox(system = process) {
  const executablePath = findInstalled(FIREFOX, system);
  if (!executablePath)
    throw new Error(
      'No Firefox found. Install it (Debian: apt-get install firefox-esr), or set FIREFOX_PATH.',
    );
  return {
    browser: 'firefox',
    executablePath,
    args: [],
    headless: true,
    extraPrefsFirefox: FIREFOX_PREFERENCES,
    timeout: START_TIMEOUT,
  };
}

/** Starts the browser, and says what to install if it will not start. `extraOptions` are Puppeteer's. */
export async function launchBrowser(extraOptions) {
  const options = await findBrowser();
  const { default: puppeteer } = await import('puppeteer-core');
  await import('./keep-promises.mjs');
  try {
    return await puppeteer.launch({ timeout: START_TIMEOUT, ...options, ...extraOptions });
  } catch (cause) {
    const advice =
      options.headless === 'shell'
        ? 'Install Chrome, Edge or Chromium, or the libraries that the packaged browser needs (Debian and Ubuntu: libnss3 libnspr4 libexpat1).'
        : 'Set CHROME_PATH to a working Chrome, Edge or Chromium.';
    throw new Error(`${options.executablePath} did not start. ${advice}\n${cause.message}`, { cause });
  }
}
