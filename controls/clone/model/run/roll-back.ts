import { chunks } from '../../../../src/collections.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import { BATCH_SIZE, type Gateway } from '../../../../src/data/gateway.js';
import { retrieveEach } from '../../../../src/data/reads.js';
import type { Retrieve } from '../../../../src/data/requests.js';
import { writeEach } from '../../../../src/data/writes.js';
import { toPolyError, type PolyError } from '../../../../src/errors.js';
import type { PlannedWrite } from '../plan/planned-writes.js';
import type { RecordCopy } from '../plan/source-data.js';
import type { CloneProgress } from '../types.js';

export interface RollbackResult {
  /** The records that could not be deleted, in the order of their creation. */
  readonly leftovers: readonly RecordCopy[];
  /** Why they could not. */
  readonly error?: PolyError;
}

/** The smallest read that shows whether a copy exists. */
export function existenceCheck({ table, id }: RecordCopy): Retrieve {
  return { entitySet: table.entitySet, id, select: [table.primaryId] };
}

function isOutage({ code }: PolyError): boolean {
  return ['network', 'timeout', 'unavailable', 'throttled', 'unauthorized'].includes(code);
}

/** Deletes the records that these writes created, the newest first. Their links go with them. Never rejects. */
export async function rollBack(
  gateway: Gateway,
  writes: readonly PlannedWrite[],
  onProgress: (progress: CloneProgress) => void,
): Promise<RollbackResult> {
  const created = writes.flatMap(({ creates }) => creates ?? []);
  const remaining = new Set([...created].reverse());
  const deleteErrors = new Map<RecordCopy, PolyError>();

  async function deleteRemaining(): Promise<void> {
    for (const batch of chunks([...remaining], gateway.capabilities.batch ? BATCH_SIZE : 1)) {
      onProgress({ phase: 'removing', done: created.length - remaining.size, total: created.length });
      const errors = await writeEach(
        gateway,
        batch.map(({ table: { entitySet }, id }) => ({ kind: 'delete', entitySet, id })),
      );
      batch.forEach((copy, index) => {
        const error = errors[index];
        // Even "not found" is kept, since a plug-in may answer so. `dropDeleted` checks it.
        if (error) deleteErrors.set(copy, error);
        else remaining.delete(copy);
      });
      // The gateway has retried already, and the other batches would fail in the same way.
      if (errors[0] && errors.every((error) => error && isOutage(error))) throw errors[0];
    }
  }

  /** A record that the user may not delete may still have been deleted with its parent. */
  async function dropDeleted(): Promise<void> {
    const copies = [...remaining];
    const results = await retrieveEach(gateway, copies.map(existenceCheck));
    copies.forEach((copy, index) => {
      const result = results[index];
      if (result instanceof DataverseError && result.code === 'not-found') remaining.delete(copy);
    });
  }

  /** Records in a cycle of lookups may each prevent the other's deletion. */
  async function breakCycles(): Promise<void> {
    const ids = new Set([...remaining].map(({ id }) => id));
    const updates = writes.flatMap(({ undo }) => (undo && ids.has(undo.id) ? undo : []));
    await writeEach(gateway, updates);
  }

  let outage: PolyError | undefined;
  try {
    await deleteRemaining();
    if (remaining.size) await dropDeleted();
    if (remaining.size) {
      await breakCycles();
      await deleteRemaining();
      await dropDeleted();
    }
  } catch (thrown) {
    outage = toPolyError(thrown);
  }
  const [newest] = remaining;
  return { leftovers: [...remaining].reverse(), error: newest && (outage ?? deleteErrors.get(newest)) };
}
