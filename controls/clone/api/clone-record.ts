import { DataverseClient } from '../../../src/dataverse/client.js';
import { readApiVersion, readOrgUrl } from '../../../src/data/environment.js';
import { findHost } from '../../../src/host/find-host.js';
import { badSetting, readText } from '../../../src/settings.js';
import { CloneJob } from '../model/run/clone-job.js';
import type { CloneOptions, ClonePlan, CloneResult } from '../model/types.js';

/** Copies under way, by job. */
const running = new Map<string, Promise<CloneResult>>();

function clientFor({ orgUrl, apiVersion, getToken }: CloneOptions): DataverseClient {
  const page = typeof window === 'undefined' ? undefined : window;
  const address = readText(orgUrl) ?? (page && (findHost(page).orgUrl ?? page.location.origin));
  if (!address) throw badSetting('org-url', undefined);
  return new DataverseClient({
    orgUrl: readOrgUrl(address, page?.location.href),
    apiVersion: readApiVersion(apiVersion),
    getToken,
  });
}

/**
 * Copies a record with what its configuration says hangs from it.
 * A second call for the same copy, made while the first is under way, shares the first's outcome.
 */
export function cloneRecord(options: CloneOptions & { dryRun?: false }): Promise<CloneResult>;
/** With `dryRun`, tells what would be made and skipped, and writes nothing. */
export function cloneRecord(options: CloneOptions): Promise<ClonePlan>;
export async function cloneRecord(options: CloneOptions): Promise<ClonePlan> {
  const { signal, onProgress, dryRun } = options;
  const watch = { signal, onProgress };
  signal?.throwIfAborted();
  const job = new CloneJob(clientFor(options), { ...options });
  if (dryRun) return (await job.plan(watch)).summary;
  const copying =
    running.get(job.key) ??
    job
      .plan(watch)
      .then(async (plan) => (await job.write(plan, watch)).result)
      .finally(() => running.delete(job.key));
  running.set(job.key, copying);
  return copying;
}
