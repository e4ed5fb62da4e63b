import { DataverseError, missingRight } from '../../../../src/data/dataverse-error.js';
import { CloneError } from '../clone-error.js';
import { ownerOf } from '../plan/owners.js';
import type { RecordCopy } from '../plan/source-data.js';

/** The owner is disabled, has no role, or may not read the table. */
const BAD_OWNER_CODES = /^0x8004(0225|2f09|0299)$/;

/** Of the copies that have other owners, those that a failure may be about. None if it left something behind. */
export function refusedForOwner(thrown: unknown, owned: readonly RecordCopy[]): readonly RecordCopy[] {
  if (!(thrown instanceof CloneError) || thrown.leftovers.length) return [];
  if (!(thrown.cause instanceof DataverseError) || thrown.cause.cause.fromPlugIn) return [];
  const { code, message } = thrown.cause.cause;
  const isBadOwner = BAD_OWNER_CODES.test(code);
  if (!isBadOwner && thrown.cause.code !== 'forbidden') return [];

  const words = new Set(message.toLowerCase().split(/[^\w-]+/));
  // A user may create a record for a colleague, and then have no right to add to it.
  const named = owned.filter((copy) => words.has(copy.id) || words.has(ownerOf(copy) ?? ''));
  if (named.length) return named;
  const isAboutCreating =
    /^(Create|Assign)$/.test(missingRight(message) ?? '') || /\bprv(Create|Assign)/.test(message);
  if (!isBadOwner && !isAboutCreating) return [];
  const inTable = owned.filter(({ table }) => words.has(table.name));
  return inTable.length ? inTable : owned;
}
