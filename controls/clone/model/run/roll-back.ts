import { chunks } from '../../../../src/collections.js';
import { BATCH_SIZE, type DataverseClient } from '../../../../src/dataverse/client.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import { toPolyError, type PolyError } from '../../../../src/errors.js';
import type { Copy } from '../plan/source-data.js';
import type { Step } from '../plan/planned-writes.js';

export const pathOf = ({ table, id }: Copy): string => `${table.entitySet}(${id})?$select=${table.primaryId}`;

export interface Removal {
  /** In the order in which they were made. */
  readonly left: readonly Copy[];
  /** Why they stayed. */
  readonly problem?: PolyError;
}

const isOutage = ({ code }: PolyError): boolean =>
  ['network', 'timeout', 'unavailable', 'throttled', 'unauthorized'].includes(code);

/** Deletes the records that these steps made, the newest first. Their links go with them. Never rejects. */
export async function remove(
  client: DataverseClient,
  steps: readonly Step[],
  onProgress: (done: number, total: number) => void,
): Promise<Removal> {
  const made = steps.flatMap(({ creates }) => creates ?? []);
  const left = new Set([...made].reverse());
  const problems = new Map<Copy, PolyError>();

  async function deleteAll(): Promise<void> {
    for (const some of chunks([...left], BATCH_SIZE)) {
      onProgress(made.length - left.size, made.length);
      const errors = await client.sendEach(
        some.map(({ table: { entitySet }, id }) => ({ kind: 'delete', entitySet, id })),
      );
      some.forEach((copy, index) => {
        const error = errors[index];
        // "Not found" may be a plug-in's refusal, so `dropGone` checks it.
        if (!error) left.delete(copy);
        else problems.set(copy, error);
      });
      // The client has tried several times already, and the other batches would fare no better.
      if (errors[0] && errors.every((error) => error && isOutage(error))) throw errors[0];
    }
  }

  /** A record that the user may not delete may still have gone with its parent. */
  async function dropGone(): Promise<void> {
    const asked = [...left];
    const answers = await client.getEach(asked.map(pathOf));
    asked.forEach((copy, index) => {
      const answer = answers[index];
      if (answer instanceof DataverseError && answer.code === 'not-found') left.delete(copy);
    });
  }

  let outage: PolyError | undefined;
  try {
    await deleteAll();
    if (left.size) await dropGone();
    if (left.size) {
      const ids = new Set([...left].map(({ id }) => id));
      await client.sendEach(
        steps.flatMap(({ undo }) => (undo && 'id' in undo && ids.has(undo.id) ? undo : [])),
      );
      await deleteAll();
      await dropGone();
    }
  } catch (thrown) {
    outage = toPolyError(thrown);
  }
  const [newest] = left;
  return { left: [...left].reverse(), problem: newest && (outage ?? problems.get(newest)) };
}
