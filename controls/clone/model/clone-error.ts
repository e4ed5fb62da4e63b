import { PolyError, type ErrorCode } from '../../../src/errors.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { CopiedRecord } from './types.js';

/** A copy that failed while it was being written. */
export class CloneError extends PolyError {
  override readonly name = 'CloneError';

  /** @internal */
  constructor(
    code: ErrorCode,
    phrase: Phrase,
    cause: unknown,
    /** The records that were created and could not be deleted. */
    readonly leftovers: readonly CopiedRecord[] = [],
    /** The copy, when the server could not be asked whether it was made. It is whole or absent. */
    readonly inDoubt?: CopiedRecord,
  ) {
    super(code, phrase, { cause });
  }
}
