// Uses Node's own modules only: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { filesIn, fromRoot, root } from './paths.mjs';

const BUILD_STAMP = fromRoot('dist/.sources');

const readJson = (path) => JSON.parse(readFileSync(fromRoot(path), 'utf8'));

/** Runs a command in the project's root, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export function ensureInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const { packages } = readJson('package-lock.json');
  const complete = Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(fromRoot(manifest)) &&
      readJson(manifest).version === packages[`node_modules/${name}`]?.version
    );
  });
  if (complete) return;
  console.log('Installing packages...');
  // A shell, because npm is a .cmd file on Windows.
  run('npm ci --include=dev --no-audit --no-fund', [], { shell: true });
}

function sourcesHash() {
  const hash = createHash('sha256');
  const files = ['src', 'controls', 'locales', 'scripts', 'samples']
    .flatMap(filesIn)
    .filter((path) => !path.includes('/generated/'));
  for (const path of [...files, 'package.json', 'package-lock.json', 'rollup.config.mjs', 'tsconfig.json'])
    hash.update(path).update(readFileSync(fromRoot(path)));
  return hash.digest('hex');
}

export function markBuilt() {
  writeFileSync(BUILD_STAMP, sourcesHash());
}

/** Whether dist/ was built from the sources as they are now. It may lack the types. */
export function isBuilt() {
  return existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8') === sourcesHash();
}

export function ensureBuilt() {
  if (isBuilt()) return;
  console.log('Building...');
  run(process.execPath, ['scripts/build.mjs', '--no-types']);
}
