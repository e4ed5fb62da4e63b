import type { PolyError } from '../errors.js';
import type { PolyElement } from './poly-element.js';

/** Fires `poly-error` once for an error that persists: when it appears, not on every update. */
export class ErrorReporter {
  #reportedMessages = new Set<string>();

  constructor(private readonly host: PolyElement) {}

  /** Takes all the current errors, and reports the new ones. */
  report(errors: readonly (PolyError | undefined)[]): void {
    const previous = this.#reportedMessages;
    const current = uniqueErrors(errors);
    this.#reportedMessages = new Set(current.map(({ message }) => message));
    for (const error of current) if (!previous.has(error.message)) this.host.report(error);
  }
}

/** One error for each message. */
export function uniqueErrors(errors: readonly (PolyError | undefined)[]): PolyError[] {
  const byMessage = new Map<string, PolyError>();
  for (const error of errors) if (error) byMessage.set(error.message, error);
  return [...byMessage.values()];
}
