import { chunks } from '../../../../src/collections.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import { BATCH_SIZE, type Gateway } from '../../../../src/data/gateway.js';
import { retrieveEach } from '../../../../src/data/reads.js';
import { writeAll } from '../../../../src/data/writes.js';
import { isAbort, toPolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { CloneError } from '../clone-error.js';
import type { PlannedWrite } from '../plan/planned-writes.js';
import type { RecordCopy } from '../plan/source-data.js';
import { toCopiedRecord } from '../plan/summary.js';
import type { CopyPlan } from '../plan/copy-plan.js';
import type { CloneProgress, RunOptions } from '../types.js';
import { existenceCheck, rollBack } from './roll-back.js';

/** Dataverse's limit for one changeset. */
const MAX_TRANSACTION_SIZE = 1000;
const MAX_NAMED_LEFTOVERS = 5;

interface TransactionFailure {
  readonly error: unknown;
  /**
   * - `rejected`: nothing was written.
   * - `partial`: it was rejected, and yet some of its records exist.
   * - `not-visible`: it got no reply, and its records do not exist. The server may still be working on it.
   * - `unknown`: it got no reply, and there was no way to check.
   */
  readonly outcome: 'rejected' | 'partial' | 'not-visible' | 'unknown';
}

export interface ExecuteOptions extends RunOptions {
  /** Called when an atomic plan failed in a way that does not rule out a copy. */
  onInDoubt(): void;
}

/** Whether the whole plan succeeds or fails as one. Without transactions, only a single write does. */
export function isAtomic({ capabilities }: Gateway, { writes }: CopyPlan): boolean {
  const isCovered = capabilities.transactions && !writes.some(({ alone }) => alone);
  return writes.length <= (isCovered ? MAX_TRANSACTION_SIZE : 1);
}

/** The plan's writes in groups that each succeed or fail as one. */
function toTransactions(gateway: Gateway, plan: CopyPlan): (readonly PlannedWrite[])[] {
  if (isAtomic(gateway, plan)) return [plan.writes];
  const runs: PlannedWrite[][] = [];
  for (const write of plan.writes) {
    const run = runs.at(-1);
    if (run && !write.alone && !run[0]?.alone) run.push(write);
    else runs.push([write]);
  }
  return runs.flatMap((run) => chunks(run, gateway.capabilities.transactions ? BATCH_SIZE : 1));
}

/** Looks for the first record of each table, since metadata may not tell that a table ignores transactions. */
async function leftRecords(gateway: Gateway, created: readonly RecordCopy[]): Promise<boolean> {
  const firstByTable = new Map([...created].reverse().map((copy) => [copy.table.name, copy]));
  const answers = await retrieveEach(gateway, [...firstByTable.values()].map(existenceCheck)).catch(() => []);
  return answers.some((answer) => !(answer instanceof DataverseError));
}

/** Rejects if the server does not say. */
export async function copyExists(gateway: Gateway, copy: RecordCopy): Promise<boolean> {
  try {
    await gateway.retrieve(existenceCheck(copy));
    return true;
  } catch (thrown) {
    if (!(thrown instanceof DataverseError)) throw thrown;
    if (thrown.code === 'not-found') return false;
    // Its table could be read for the plan, so the record exists and belongs to someone else.
    if (thrown.code === 'forbidden') return true;
    throw thrown;
  }
}

/** Resolves to undefined if the writes took effect, even if their reply was lost. */
async function sendTransaction(
  gateway: Gateway,
  transaction: readonly PlannedWrite[],
  { root, reusesId }: CopyPlan,
): Promise<TransactionFailure | undefined> {
  const writes = transaction.map(({ write }) => write);
  try {
    await writeAll(gateway, writes);
    return undefined;
  } catch (error) {
    // Any other error is a failure to get a token, which may have been for a retry.
    const inDoubt = !(error instanceof DataverseError) || error.inDoubt;
    const isDuplicate = toPolyError(error).code === 'duplicate';
    // A root whose id is reused may be the earlier attempt's, and says nothing of this one.
    const own = transaction.flatMap(({ creates }) =>
      !creates || (reusesId && creates === root) ? [] : creates,
    );
    const rejected = async (): Promise<TransactionFailure> => ({
      error,
      outcome: writes.length > 1 && (await leftRecords(gateway, own)) ? 'partial' : 'rejected',
    });
    if (!inDoubt && !isDuplicate) return rejected();
    // A transaction is atomic, so one of its records shows whether it was committed.
    const created = transaction.some(({ creates }) => creates === root) ? root : transaction[0]?.creates;
    if (!created) {
      // No one else can have linked the new records, so a duplicate is from this transaction's first attempt.
      return inDoubt && isDuplicate ? undefined : { error, outcome: 'unknown' };
    }
    try {
      if (!(await copyExists(gateway, created)))
        return inDoubt ? { error, outcome: 'not-visible' } : await rejected();
      // Where the table ignores transactions, a duplicate halfway leaves the first record and not the last.
      const last = isDuplicate && own.includes(created) ? own.at(-1) : undefined;
      const isWhole = !last || last === created || (await copyExists(gateway, last));
      return isWhole ? undefined : { error, outcome: 'partial' };
    } catch {
      return { error, outcome: inDoubt ? 'unknown' : 'rejected' };
    }
  }
}

/** Writes a plan. If that fails or is cancelled, it deletes what it created before it rejects. */
export async function executePlan(
  gateway: Gateway,
  plan: CopyPlan,
  { signal, onProgress, onInDoubt }: ExecuteOptions,
): Promise<void> {
  const { writes, root } = plan;
  const total = writes.length;
  const atomic = isAtomic(gateway, plan);

  function reportProgress(progress: CloneProgress): void {
    try {
      onProgress?.(progress);
    } catch (thrown) {
      // A listener's exception must not leave half a copy.
      console.error(thrown);
    }
  }

  /** Undoes the first `count` writes. */
  async function rollBackAndThrow(count: number, reason: unknown): Promise<never> {
    const { leftovers, error } = await rollBack(gateway, writes.slice(0, count), reportProgress);
    const cancelled = reason === signal?.reason || isAbort(reason);
    if (cancelled && !error) throw reason;
    const { code, phrase } = cancelled && error ? error : toPolyError(reason);
    const failure = cancelled ? m.CloneCancelled() : m.CloneFailed({ problem: phrase });
    if (!error) throw new CloneError(code, m.CloneNothingLeft({ failure }), reason);
    const names = leftovers
      .slice(0, MAX_NAMED_LEFTOVERS)
      .map(({ table, name, id }) => `${name || id} (${table.label})`);
    const values = { failure, count: leftovers.length, problem: error.phrase, names };
    const message =
      leftovers.length > MAX_NAMED_LEFTOVERS ? m.CloneLeftoversMany(values) : m.CloneLeftovers(values);
    throw new CloneError(code, message, reason, leftovers.map(toCopiedRecord));
  }

  let done = 0;
  for (const transaction of toTransactions(gateway, plan)) {
    reportProgress({ phase: 'writing', done, total });
    if (signal?.aborted) return rollBackAndThrow(done, signal.reason);
    const failure = await sendTransaction(gateway, transaction, plan);
    if (failure) {
      const { error, outcome } = failure;
      if (outcome === 'rejected') return rollBackAndThrow(done, error);
      if (!atomic || outcome === 'partial') return rollBackAndThrow(done + transaction.length, error);
      onInDoubt();
      if (outcome === 'not-visible') return rollBackAndThrow(0, error);
      const { code, phrase } = toPolyError(error);
      throw new CloneError(code, m.CloneInDoubt({ problem: phrase }), error, [], toCopiedRecord(root));
    }
    done += transaction.length;
  }
  if (signal?.aborted) return rollBackAndThrow(done, signal.reason);
  reportProgress({ phase: 'writing', done, total });
}
