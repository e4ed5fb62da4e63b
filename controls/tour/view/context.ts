import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Direction, Stop } from '../model/stop.js';

/** What the templates get for one render. */
export interface TourContext {
  readonly stop: Stop;
  readonly total: number;
  readonly first: boolean;
  readonly last: boolean;
  /** The direction in which a target is being waited for. */
  readonly moving: Direction | undefined;
  readonly t: (phrase: Phrase) => string;
  readonly back: () => void;
  readonly next: () => void;
  readonly skip: () => void;
}
