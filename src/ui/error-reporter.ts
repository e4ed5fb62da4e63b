import type { PolyError } from '../errors.js';
import type { PolyElement } from './poly-element.js';

/** Fires `poly-error` for a standing problem once: when it appears, not on every update. */
export class ErrorReporter {
  #told = new Set<string>();

  constructor(private readonly host: PolyElement) {}

  /** Takes all the problems that there are now. */
  report(problems: readonly (PolyError | undefined)[]): void {
    const before = this.#told;
    const now = uniqueErrors(problems);
    this.#told = new Set(now.map(({ message }) => message));
    for (const problem of now) if (!before.has(problem.message)) this.host.report(problem);
  }
}

/** One problem for each message. */
export function uniqueErrors(problems: readonly (PolyError | undefined)[]): PolyError[] {
  return [...new Map(problems.flatMap((each) => (each ? [[each.message, each]] : []))).values()];
}
