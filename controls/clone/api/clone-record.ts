import type { DataService } from '../../../src/data/data-service.js';
import { readApiVersion, readOrgUrl } from '../../../src/data/environment.js';
import { createDataService } from '../../../src/data/factory/create-data-service.js';
import { findHost } from '../../../src/host/find-host.js';
import { badSetting, readText } from '../../../src/settings.js';
import { CloneJob } from '../model/run/clone-job.js';
import type { CloneOptions, ClonePlan, CloneResult, RunOptions } from '../model/types.js';

/** Copies in progress, by job key. */
const running = new Map<string, Promise<CloneResult>>();

function dataServiceFor({ orgUrl, apiVersion, getToken }: CloneOptions): DataService {
  const page = typeof window === 'undefined' ? undefined : window;
  const address = readText(orgUrl) ?? (page && (findHost(page).orgUrl ?? page.location.origin));
  if (!address) throw badSetting('org-url', undefined);
  return createDataService({
    orgUrl: readOrgUrl(address, page?.location.href),
    apiVersion: readApiVersion(apiVersion),
    getToken,
  });
}

async function planAndWrite(job: CloneJob, options: RunOptions): Promise<CloneResult> {
  const plan = await job.plan(options);
  const { result } = await job.write(plan, options);
  return result;
}

/**
 * Copies a record with the related records that its configuration names.
 * A second call for the same copy, made while the first is in progress, shares the first's outcome.
 */
export function cloneRecord(options: CloneOptions & { dryRun?: false }): Promise<CloneResult>;
/** With `dryRun`, reports what would be created and skipped, and writes nothing. */
export function cloneRecord(options: CloneOptions): Promise<ClonePlan>;
export async function cloneRecord(options: CloneOptions): Promise<ClonePlan> {
  const { signal, onProgress, dryRun } = options;
  const runOptions = { signal, onProgress };
  signal?.throwIfAborted();
  const job = new CloneJob(dataServiceFor(options), { ...options });
  if (dryRun) return (await job.plan(runOptions)).summary;
  let copying = running.get(job.key);
  if (!copying) {
    copying = planAndWrite(job, runOptions).finally(() => running.delete(job.key));
    running.set(job.key, copying);
  }
  return copying;
}
