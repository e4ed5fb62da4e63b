import { pause } from '../../../src/async.js';
import type { Direction, Stop } from './stop.js';

const POLL_INTERVAL_MS = 50;
/** How long a target is still waited for when the stops before it have used up the move's timeout. */
const MIN_WAIT_MS = 150;

/** What the navigator needs of the page. */
export interface TourPage {
  /** How long a move waits for targets. */
  timeoutMs(): number;
  /** Whether the stop's target is on the page now. */
  hasTarget(stop: Stop): boolean;
  /** Whether the stop is on another page or form tab, which `prepare` opens. */
  needsNavigation(stop: Stop): boolean;
  /** Gets the page ready for a stop. Returning false aborts the move. */
  prepare(stop: Stop, direction: Direction): boolean;
  show(stop: Stop): void;
  changed(): void;
}

/** `none`: no stop in that direction could be shown. `aborted`: the move was cancelled, or a newer one began. */
export type SeekResult = 'shown' | 'none' | 'aborted';

/** Moves between stops: waits for late targets and skips missing ones. */
export class StopNavigator {
  #current?: Stop;
  #stops: readonly Stop[] = [];
  #move?: { readonly direction: Direction };
  /** The ids of stops whose targets did not appear in time. */
  readonly #missed = new Set<string>();

  constructor(private readonly page: TourPage) {}

  get current(): Stop | undefined {
    return this.#current;
  }

  get stops(): readonly Stop[] {
    return this.#stops;
  }

  /** A running tour stays on the stop with the same id, or else at the same index. */
  set stops(stops: readonly Stop[]) {
    const { current } = this;
    this.#stops = stops;
    if (current && stops.length)
      this.#current = stops.find(({ id }) => id === current.id) ?? stops[current.index] ?? stops.at(-1);
  }

  /** The direction of the move that is under way. */
  get moving(): Direction | undefined {
    return this.#move?.direction;
  }

  /** Whether a stop beyond the current one can be shown, as far as can be told without going there. */
  canGo(direction: Direction): boolean {
    const from = this.current?.index ?? 0;
    const isExpected = (stop: Stop): boolean =>
      !this.#missed.has(stop.id) && (!!stop.wait || this.page.needsNavigation(stop));
    return this.#stops.some(
      (stop) => (stop.index - from) * direction > 0 && (isExpected(stop) || this.page.hasTarget(stop)),
    );
  }

  /** Shows the first stop that can be shown, from `start` on in one direction. */
  async seek(start: number, direction: Direction): Promise<SeekResult> {
    const move = { direction };
    const isSuperseded = (): boolean => this.#move !== move;
    const startedAt = performance.now();
    this.#move = move;
    this.page.changed();
    try {
      for (let index = start; ; index += direction) {
        const stop = this.#stops[index];
        if (!stop) return 'none';
        if (!this.page.prepare(stop, direction) || isSuperseded()) return 'aborted';
        await this.#waitForTarget(index, this.#deadlineFor(stop, startedAt), isSuperseded);
        if (isSuperseded()) return 'aborted';
        // The list may have been replaced in the meantime.
        const found = this.#stops[index];
        if (found && this.page.hasTarget(found)) return this.#show(found);
        this.#missed.add(stop.id);
      }
    } finally {
      if (!isSuperseded()) this.#move = undefined;
      this.page.changed();
    }
  }

  reset(): void {
    this.#current = undefined;
    this.#move = undefined;
    this.#missed.clear();
    this.page.changed();
  }

  /** Consecutive missing stops share one timeout, and no stop gets a full one twice. */
  #deadlineFor(stop: Stop, startedAt: number): number {
    const now = performance.now();
    const timeout = this.page.timeoutMs();
    const earliest = now + Math.min(MIN_WAIT_MS, stop.wait ?? timeout);
    if (this.#missed.has(stop.id)) return earliest;
    if (stop.wait !== undefined) return now + stop.wait;
    return this.page.needsNavigation(stop) ? now + timeout : Math.max(startedAt + timeout, earliest);
  }

  async #waitForTarget(index: number, deadline: number, isSuperseded: () => boolean): Promise<void> {
    const isMissing = (stop: Stop | undefined): boolean => !!stop && !this.page.hasTarget(stop);
    while (!isSuperseded() && isMissing(this.#stops[index]) && performance.now() < deadline)
      await pause(POLL_INTERVAL_MS);
  }

  #show(stop: Stop): SeekResult {
    this.#current = stop;
    this.#move = undefined;
    this.#missed.delete(stop.id);
    this.page.show(stop);
    return 'shown';
  }
}
