import { chunks } from '../../../../src/collections.js';
import { BATCH_SIZE, type DataverseClient } from '../../../../src/dataverse/client.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import { isAbort, toPolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { CloneError } from '../clone-error.js';
import type { Copy } from '../plan/source-data.js';
import type { Plan, Watch } from '../plan/write-plan.js';
import { pathOf, remove } from './roll-back.js';
import type { Step } from '../plan/planned-writes.js';
import { toCopiedRecord } from '../plan/summary.js';
import type { CloneProgress } from '../types.js';

/** Dataverse's limit for one batch. */
export const MOST_IN_CHANGESET = 1000;
const MOST_NAMED = 5;

/** Whether a new record is there. Rejects if the server does not say. */
export async function exists(client: DataverseClient, copy: Copy): Promise<boolean> {
  try {
    await client.get(pathOf(copy));
    return true;
  } catch (thrown) {
    // Its table could be read for the plan, so a refusal is about this record: it belongs to someone else.
    const code = thrown instanceof DataverseError && thrown.code;
    if (code === 'not-found' || code === 'forbidden') return code === 'forbidden';
    throw thrown;
  }
}

/** Why a changeset did not go through. */
interface Setback {
  readonly error: unknown;
  /** `unseen`: sent without an answer, and not there when asked. The server may be at work on it still. */
  readonly outcome: 'refused' | 'unseen' | 'unknown';
}

async function sendChangeset({ client, root }: Plan, steps: readonly Step[]): Promise<Setback | undefined> {
  try {
    return await client.send(...steps.map(({ write }) => write)).then(() => undefined);
  } catch (error) {
    // Only a token that could not be had fails otherwise, and that may have been for a second try.
    const inDoubt = !(error instanceof DataverseError) || error.inDoubt;
    const isDuplicate = toPolyError(error).code === 'duplicate';
    if (!inDoubt && !isDuplicate) return { error, outcome: 'refused' };
    // It is all or nothing, so one record tells. Without one: only we can have linked the new records.
    const witness = steps.some(({ creates }) => creates === root) ? root : steps[0]?.creates;
    if (!witness) return inDoubt && isDuplicate ? undefined : { error, outcome: 'unknown' };
    try {
      return (await exists(client, witness)) ? undefined : { error, outcome: inDoubt ? 'unseen' : 'refused' };
    } catch {
      return { error, outcome: inDoubt ? 'unknown' : 'refused' };
    }
  }
}

export interface Writing extends Watch {
  /** Called when the plan's only changeset failed in a way that does not rule out a copy. */
  onDoubt(): void;
}

/** Writes a plan. If that fails or is cancelled, it removes what it made before it rejects. */
export async function carryOut(plan: Plan, { signal, onProgress, onDoubt }: Writing): Promise<void> {
  const { client, steps, root } = plan;
  const total = steps.length;
  const isAtomic = total <= MOST_IN_CHANGESET;

  function tell(progress: CloneProgress): void {
    try {
      onProgress?.(progress);
    } catch (thrown) {
      // A listener's own fault must not leave half a copy.
      console.error(thrown);
    }
  }

  async function giveUp(made: number, reason: unknown): Promise<never> {
    const { left, problem } = await remove(client, steps.slice(0, made), (done, total) =>
      tell({ phase: 'removing', done, total }),
    );
    const cancelled = reason === signal?.reason || isAbort(reason);
    if (cancelled && !problem) throw reason;
    const { code, phrase } = cancelled && problem ? problem : toPolyError(reason);
    const failure = cancelled ? m.CloneCancelled() : m.CloneFailed({ problem: phrase });
    if (!problem) throw new CloneError(code, m.CloneNothingLeft({ failure }), reason);
    const names = left.slice(0, MOST_NAMED).map(({ table, name, id }) => `${name || id} (${table.label})`);
    const values = { failure, count: left.length, problem: problem.phrase, names };
    const message = left.length > MOST_NAMED ? m.CloneLeftoversMany(values) : m.CloneLeftovers(values);
    throw new CloneError(code, message, reason, left.map(toCopiedRecord));
  }

  let done = 0;
  for (const changeset of chunks(steps, isAtomic ? total : BATCH_SIZE)) {
    tell({ phase: 'writing', done, total });
    if (signal?.aborted) return giveUp(done, signal.reason);
    const setback = await sendChangeset(plan, changeset);
    if (setback) {
      const { error, outcome } = setback;
      if (isAtomic && outcome !== 'refused') onDoubt();
      if (isAtomic && outcome === 'unknown') {
        const { code, phrase } = toPolyError(error);
        throw new CloneError(code, m.CloneInDoubt({ problem: phrase }), error, [], toCopiedRecord(root));
      }
      return giveUp(isAtomic || outcome === 'refused' ? done : done + changeset.length, error);
    }
    done += changeset.length;
  }
  if (signal?.aborted) return giveUp(done, signal.reason);
  tell({ phase: 'writing', done, total });
}
