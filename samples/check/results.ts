import { DataverseError } from '../../src/data/dataverse-error.js';
import { toPolyError } from '../../src/errors.js';

/** How one request, or a few, went. */
export interface CheckResult {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  readonly milliseconds: number;
  /** In our own words, or a status and a code. It goes into the report. */
  readonly note?: string;
  /** The server's message, which may name records. It is shown, and stays out of the report. */
  readonly message?: string;
}

export type BehaviourValue = string | number | boolean;

/** What the environment does on a point for which the simulator has a switch of this name. */
export interface BehaviourResult {
  readonly name: string;
  /** Undefined if it could not be found out. `note` then says why. */
  readonly value?: BehaviourValue;
  readonly note?: string;
}

/** The check cannot be made here. Its message is ours, so it may go into the report. */
export class NotChecked extends Error {}

/** The server answered, but not as the kit needs. Its message is ours too. */
export class WrongAnswer extends Error {}

export function expectThat(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new WrongAnswer(otherwise);
}

/** Only a code of the usual form is passed on: a plug-in could put anything there. */
export function describeStatus(status: number | string, code: string): string {
  const text = typeof status === 'number' ? `HTTP ${status}` : status;
  return /^0x[\da-f]{8}$/i.test(code) ? `${text}, ${code}` : text;
}

function describeFailure(thrown: unknown): Pick<CheckResult, 'note' | 'message'> {
  if (thrown instanceof NotChecked || thrown instanceof WrongAnswer) return { note: thrown.message };
  const { code, message } = toPolyError(thrown);
  if (!(thrown instanceof DataverseError)) return { note: code, message };
  return { note: describeStatus(thrown.cause.status, thrown.cause.code), message };
}

/** Never rejects. */
export async function runCheck(name: string, check: () => Promise<unknown>): Promise<CheckResult> {
  const start = performance.now();
  const elapsed = (): number => Math.round(performance.now() - start);
  try {
    await check();
    return { name, outcome: 'passed', milliseconds: elapsed() };
  } catch (thrown) {
    const outcome = thrown instanceof NotChecked ? 'skipped' : 'failed';
    return { name, outcome, milliseconds: elapsed(), ...describeFailure(thrown) };
  }
}

/** Never rejects. */
export async function observe(name: string, probe: () => Promise<BehaviourValue>): Promise<BehaviourResult> {
  try {
    return { name, value: await probe() };
  } catch (thrown) {
    return { name, note: describeFailure(thrown).note };
  }
}
