import { isOffline, pause, untilOnline } from '../async.js';
import type { RequestFailure } from './request-failure.js';

/** In milliseconds. Tests shorten them. */
export const timing = {
  second: 1000,
  /** The pause before each retry. The list's length is the number of retries. */
  backOff: [500, 1000, 2000, 4000],
  readTimeout: 30_000,
  /** Above the two minutes that a plug-in may take, so that a retry does not overtake the first attempt. */
  writeTimeout: 150_000,
};

const TRANSIENT: readonly RequestFailure['status'][] = [
  408,
  502,
  503,
  504,
  'network',
  'timeout',
  'incomplete',
];
const MAX_THROTTLES = 8;
/** Dataverse's throttling window is five minutes. */
const MAX_WAIT_SECONDS = 600;

/** Delays every request to an environment that has sent a 429, because more requests make the pause longer. */
export class Throttle {
  #until = 0;

  extend(milliseconds: number): void {
    this.#until = Math.max(this.#until, performance.now() + milliseconds);
  }

  async wait(signal?: AbortSignal): Promise<void> {
    while (this.#until > performance.now()) await pause(this.#until - performance.now(), signal);
  }
}

export function isRetryable({ status, fromPlugIn, isCostlyQuery }: RequestFailure): boolean {
  return !fromPlugIn && !isCostlyQuery && (status === 429 || TRANSIENT.includes(status));
}

/** Counts and times one request's retries. */
export class Retries {
  #failures = 0;
  #throttles = 0;

  constructor(
    private readonly throttle: Throttle,
    private readonly signal?: AbortSignal,
  ) {}

  /** Waits until the next retry is due. False when it is time to give up. */
  async wait(failures: readonly RequestFailure[]): Promise<boolean> {
    if (isOffline() && failures.some(({ status }) => typeof status !== 'number')) {
      await untilOnline(this.signal);
      return true;
    }
    const delays = failures.flatMap(({ retryAfterSeconds }) => retryAfterSeconds ?? []);
    const retryAfter = delays.length ? Math.max(...delays) : undefined;
    if (retryAfter !== undefined && retryAfter > MAX_WAIT_SECONDS) return false;
    if (failures.some(({ status }) => status === 429)) {
      this.#throttles++;
      this.throttle.extend((retryAfter ?? this.#throttles) * timing.second);
      return this.#throttles <= MAX_THROTTLES;
    }
    const backOff = timing.backOff[this.#failures];
    this.#failures++;
    if (backOff === undefined) return false;
    // Jitter, so that the fields of a form do not all come back at once.
    const jittered = backOff * (0.75 + Math.random() / 2);
    await pause(Math.max(jittered, (retryAfter ?? 0) * timing.second), this.signal);
    return true;
  }
}
