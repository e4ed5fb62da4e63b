// npm runs this before packing and when another project installs the kit from git, but also after `npm ci` here.
import { realpathSync } from 'node:fs';
import { ensureInstalled, isBuilt, run } from './lib/ensure.mjs';
import { root } from './lib/paths.mjs';

const PACKAGING_COMMANDS = ['pack', 'publish', 'link', 'run', 'run-script'];

const { npm_command: command, npm_config_local_prefix: project } = process.env;
const isOwnInstall =
  project && realpathSync(project) === realpathSync(root) && !PACKAGING_COMMANDS.includes(command);

if (!isOwnInstall) {
  ensureInstalled();
  const flags = isBuilt() ? ['--types-only'] : [];
  // Standard output belongs to npm, for `npm pack --json`.
  run(process.execPath, ['scripts/build.mjs', ...flags], { stdio: ['ignore', 2, 2] });
}
