import { inEnglish } from './i18n/format.js';
import * as m from './i18n/generated/messages.js';
import type { Phrase } from './i18n/phrase.js';

/** What went wrong, as `poly-error` reports it. */
export type ErrorCode =
  | 'configuration'
  | 'template'
  | 'fetchxml'
  | 'limit'
  | 'data'
  | 'language-pack'
  | 'unauthorized'
  | 'forbidden'
  | 'not-found'
  | 'duplicate'
  | 'conflict'
  | 'rejected'
  | 'throttled'
  | 'unavailable'
  | 'timeout'
  | 'network'
  | 'unexpected';

/** An error to show to the user: `phrase` is for their language, and `message` is in English. */
export class PolyError extends Error {
  override readonly name: string = 'PolyError';

  constructor(
    readonly code: ErrorCode,
    readonly phrase: Phrase,
    options?: ErrorOptions,
  ) {
    super(inEnglish(phrase), options);
  }
}

export function toPolyError(thrown: unknown): PolyError {
  if (thrown instanceof PolyError) return thrown;
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  return new PolyError('unexpected', m.ErrorUnexpected({ reason }), { cause: thrown });
}

/** True for an aborted request, which is not a failure. */
export function isAbort(thrown: unknown): boolean {
  return thrown instanceof Error && thrown.name === 'AbortError';
}

/** True where a retry cannot help, because a setting or the data is wrong. */
export function isPermanent({ code }: PolyError): boolean {
  return ['configuration', 'template', 'fetchxml', 'data', 'limit'].includes(code);
}

/** A copy of the error with another message. */
export function withPhrase(error: PolyError, phrase: Phrase): PolyError {
  return new PolyError(error.code, phrase, { cause: error.cause ?? error });
}
