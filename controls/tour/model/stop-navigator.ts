import type { Direction, Stop } from './stop.js';

const POLL_INTERVAL = 50;
/** What a stop still gets, in milliseconds, when the move's patience went on the stops before it. */
const GRACE = 150;

/** The page, as far as walking through a tour needs it. */
export interface Scene {
  /** How long a move waits for targets, in milliseconds. */
  patience(): number;
  /** Whether the stop's target is drawn now. */
  has(stop: Stop): boolean;
  /** Whether the stop lies somewhere that `approach` leads to, such as another page. */
  leadsTo(stop: Stop): boolean;
  /** Gets the page ready for a stop. False calls the move off. */
  approach(stop: Stop, direction: Direction): boolean;
  show(stop: Stop): void;
  changed(): void;
}

/** `none`: no stop that way could be shown. `halted`: the move was called off or overtaken. */
export type Outcome = 'shown' | 'none' | 'halted';

/** Walks through the stops: waits for late targets and passes over missing ones. */
export class Guide {
  current?: Stop;
  #stops: readonly Stop[] = [];
  #move?: { readonly direction: Direction };
  /** The ids of stops that were waited for in vain. */
  readonly #missed = new Set<string>();

  constructor(private readonly scene: Scene) {}

  get stops(): readonly Stop[] {
    return this.#stops;
  }

  /** A running tour stays on the stop with the same id, or else at the same place. */
  set stops(stops: readonly Stop[]) {
    const { current } = this;
    this.#stops = stops;
    if (current && stops.length)
      this.current = stops.find(({ id }) => id === current.id) ?? stops[current.index] ?? stops.at(-1);
  }

  /** The direction of the move that is under way. */
  get moving(): Direction | undefined {
    return this.#move?.direction;
  }

  /** Whether a stop beyond the current one can be shown, as far as can be told without going there. */
  canGo(direction: Direction): boolean {
    const from = this.current?.index ?? 0;
    const expected = (stop: Stop): boolean =>
      !this.#missed.has(stop.id) && (!!stop.wait || this.scene.leadsTo(stop));
    return this.#stops.some(
      (stop) => (stop.index - from) * direction > 0 && (expected(stop) || this.scene.has(stop)),
    );
  }

  /** Shows the first stop that can be shown, from `index` on in one direction. */
  async seek(index: number, direction: Direction): Promise<Outcome> {
    const move = (this.#move = { direction });
    const overtaken = (): boolean => this.#move !== move;
    const began = performance.now();
    this.scene.changed();
    try {
      for (let place = index, stop; (stop = this.#stops[place]); place += direction) {
        if (!this.scene.approach(stop, direction) || overtaken()) return 'halted';
        await this.#waitFor(place, this.#deadlineFor(stop, began), overtaken);
        if (overtaken()) return 'halted';
        // The list may have been replaced in the meantime.
        const found = this.#stops[place];
        if (found && this.scene.has(found)) return this.#arrive(found);
        this.#missed.add(stop.id);
      }
      return 'none';
    } finally {
      if (!overtaken()) this.#move = undefined;
      this.scene.changed();
    }
  }

  reset(): void {
    this.current = this.#move = undefined;
    this.#missed.clear();
    this.scene.changed();
  }

  /** Missing stops in a row share one wait, and none is waited for twice. */
  #deadlineFor(stop: Stop, began: number): number {
    const now = performance.now();
    const patience = this.scene.patience();
    const grace = now + Math.min(GRACE, stop.wait ?? patience);
    if (this.#missed.has(stop.id)) return grace;
    if (stop.wait !== undefined) return now + stop.wait;
    return this.scene.leadsTo(stop) ? now + patience : Math.max(began + patience, grace);
  }

  async #waitFor(place: number, deadline: number, overtaken: () => boolean): Promise<void> {
    const missing = (stop: Stop | undefined): boolean => !!stop && !this.scene.has(stop);
    while (!overtaken() && missing(this.#stops[place]) && performance.now() < deadline)
      await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }

  #arrive(stop: Stop): Outcome {
    this.current = stop;
    this.#move = undefined;
    this.#missed.delete(stop.id);
    this.scene.show(stop);
    return 'shown';
  }
}
