// Writes that work over any gateway, whatever its capabilities.
import { resultOrError, type DataverseError } from './dataverse-error.js';
import type { Gateway } from './gateway.js';
import type { Write } from './requests.js';

/** Non-atomic and in order: each write succeeds or fails alone. Gives its error, or `undefined` for a success. */
export async function writeEach(
  gateway: Gateway,
  writes: readonly Write[],
): Promise<(DataverseError | undefined)[]> {
  if (gateway.capabilities.batch && gateway.writeBatch) return gateway.writeBatch(writes);
  const errors: (DataverseError | undefined)[] = [];
  for (const write of writes) errors.push((await resultOrError(gateway.write(write))) ?? undefined);
  return errors;
}

/**
 * In order, and rejects with the first error. Atomic only if `capabilities.transactions`: otherwise the writes
 * before the failed one remain.
 */
export async function writeAll(gateway: Gateway, writes: readonly Write[]): Promise<void> {
  if (gateway.capabilities.transactions && gateway.writeTransaction) return gateway.writeTransaction(writes);
  for (const write of writes) await gateway.write(write);
}
