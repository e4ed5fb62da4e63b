// Runs one `*.node.test.ts` file with Mocha. Each file gets a process, as each browser test gets a page.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Mocha from 'mocha';
import { bundleTests } from './bundle-tests.mjs';

const folder = mkdtempSync(join(tmpdir(), 'polykit-test-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const outfile = join(folder, 'test.mjs');
await bundleTests([process.argv[2]], {
  outfile,
  platform: 'node',
  // Bundled CommonJS packages `require` Node's own modules.
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
});

process.setSourceMapsEnabled(true);
globalThis.fetch = () => Promise.reject(new TypeError('Tests have no network. Call useSimulator().'));

const mocha = new Mocha({ timeout: 20_000, failZero: true }).addFile(outfile);
await mocha.loadFilesAsync();
mocha.run((failures) => {
  // Timers that a test leaves behind must not keep the process alive.
  process.stdout.write('', () => process.exit(failures ? 1 : 0));
});
