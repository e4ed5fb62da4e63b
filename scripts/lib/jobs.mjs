// Runs Node scripts side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { root } from './paths.mjs';

/** Many jobs start a browser, so memory sets a limit. */
const MAX_CONCURRENCY = 8;
/** The extra job uses a core while another waits for a timer or a frame. */
const DEFAULT_CONCURRENCY = Math.min(availableParallelism() + 1, MAX_CONCURRENCY);

/** Resolves to whether the job passed, and to its output unless that went straight to the terminal. */
async function runJob({ args, env }, stdio) {
  const child = spawn(process.execPath, args, { cwd: root, env: { ...process.env, ...env }, stdio });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => chunks.push(chunk));
  const [status] = await once(child, 'close');
  return { passed: status === 0, output: Buffer.concat(chunks).toString() };
}

/**
 * A job has a `name`, Node's `args`, and optionally `env` and `after`, an earlier job that must pass first.
 * Jobs start in the order given. Each prints one line, and its output if it fails or with `verbose`.
 * Resolves to the jobs that failed or could not start.
 */
export async function runJobs(jobs, { verbose, concurrency = DEFAULT_CONCURRENCY, log = console.log } = {}) {
  const stdio = jobs.length === 1 ? 'inherit' : ['ignore', 'pipe', 'pipe'];
  const waiting = new Set(jobs);
  const running = new Set();
  const passedJobs = new Set();
  let finished = 0;

  async function runAndReport(job) {
    const start = performance.now();
    const { passed, output } = await runJob(job, stdio);
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    finished += 1;
    if (passed) passedJobs.add(job);
    if (output && (verbose || !passed)) log(output);
    log(`${passed ? '✔' : '✖'} [${finished}/${jobs.length}] ${job.name} (${seconds} s)`);
  }

  function startReadyJobs() {
    for (const job of waiting) {
      if (running.size >= concurrency) return;
      if (job.after && !passedJobs.has(job.after)) continue;
      waiting.delete(job);
      const run = runAndReport(job).finally(() => running.delete(run));
      running.add(run);
    }
  }

  startReadyJobs();
  while (running.size) {
    await Promise.race(running);
    startReadyJobs();
  }
  return jobs.filter((job) => !passedJobs.has(job));
}
