import { toPolyError, type PolyError } from '../../../src/errors.js';
import { badSetting, readCount, readText } from '../../../src/settings.js';
import { isElement, readStops } from './items.js';
import { MAX_WAIT_MS, type Stop, type Target } from './stop.js';

export interface TourAttributes {
  readonly items?: unknown;
  readonly wait?: number | string | null;
  readonly origin?: unknown;
}

export interface TourSettings {
  /** Empty when there is an `error`. */
  readonly stops: readonly Stop[];
  /** How long a move waits for late targets. */
  readonly timeoutMs: number;
  readonly origin?: Target;
  readonly error?: PolyError;
}

/** The checks that need a browser. Each throws for a bad value. */
export interface PageValidators {
  validateTarget(setting: string, target: Target | undefined): void;
  validateHref(href: string | undefined): void;
}

export const DEFAULT_TOUR_SETTINGS: TourSettings = { stops: [], timeoutMs: 2000 };

function readOrigin(value: unknown): Target | undefined {
  if (isElement(value)) return { element: value };
  if (value != null && typeof value !== 'string') throw badSetting('origin', typeof value);
  const selector = readText(value);
  return selector === undefined ? undefined : { selector };
}

export function readTourSettings(attributes: TourAttributes, page: PageValidators): TourSettings {
  try {
    const timeoutMs = readCount('wait', attributes.wait, MAX_WAIT_MS) ?? DEFAULT_TOUR_SETTINGS.timeoutMs;
    const origin = readOrigin(attributes.origin);
    page.validateTarget('origin', origin);
    const stops = readStops(attributes.items, ({ target, href }) => {
      page.validateTarget('target', target);
      page.validateHref(href);
    });
    return { stops, timeoutMs, origin };
  } catch (thrown) {
    return { ...DEFAULT_TOUR_SETTINGS, error: toPolyError(thrown) };
  }
}
