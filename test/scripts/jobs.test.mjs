import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runJobs } from '../../scripts/lib/jobs.mjs';

const job = (name, script, after) => ({ name, args: ['-e', script], after });

async function run(jobs, options) {
  const lines = [];
  const failed = await runJobs(jobs, { concurrency: 2, log: (line) => lines.push(line), ...options });
  return { failed: failed.map(({ name }) => name), printed: lines.join('\n') };
}

describe("the test runner's jobs", () => {
  it('go on after a failure, and show the output of that job only', async () => {
    const { failed, printed } = await run([
      job('bad', 'console.error("the reason"); process.exit(1)'),
      job('killed', 'process.kill(process.pid, "SIGKILL")'),
      job('good', 'console.log("chatter")'),
    ]);
    assert.deepEqual(failed, ['bad', 'killed']);
    assert.match(printed, /the reason/);
    assert.match(printed, /✔ .* good/);
    assert.doesNotMatch(printed, /chatter/);
  });

  it('wait for the job that they come after', async () => {
    const build = job('build', 'setTimeout(() => {}, 200)');
    const { failed, printed } = await run([build, job('test', '0', build)]);
    assert.deepEqual(failed, []);
    assert.match(printed, /build[^]*test/);
  });

  it('fail without starting when that job fails', async () => {
    const build = job('build', 'process.exit(1)');
    const { failed, printed } = await run([build, job('test', 'console.log("ran")', build)], {
      verbose: true,
    });
    assert.deepEqual(failed, ['build', 'test']);
    assert.doesNotMatch(printed, /ran/);
  });
});
