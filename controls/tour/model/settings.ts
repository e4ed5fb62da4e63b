import { toPolyError, type PolyError } from '../../../src/errors.js';
import { tabOpener } from '../../../src/host/field-element.js';
import { badSetting, readCount, readText } from '../../../src/settings.js';
import { readStops } from './items.js';
import { checkHref, wayTo } from '../controllers/page-navigation.js';
import { LONGEST_WAIT, type Stop, type Target } from './stop.js';
import { checkTarget, locate } from '../view/targets.js';

const DEFAULT_WAIT = 2000;

export interface TourSettings {
  readonly items?: unknown;
  readonly wait?: number | string | null;
  readonly origin?: unknown;
}

function readOrigin(value: unknown): Target | undefined {
  if (value instanceof Element) return { element: value };
  if (value != null && typeof value !== 'string') throw badSetting('origin', typeof value);
  const selector = readText(value);
  const origin = selector === undefined ? undefined : { selector };
  checkTarget('origin', origin);
  return origin;
}

/** A tour's settings, read and checked, and what they mean on this page. With a problem, there are no stops. */
export class Plan {
  readonly stops: readonly Stop[] = [];
  readonly patience: number = DEFAULT_WAIT;
  readonly origin?: Target;
  readonly problem?: PolyError;

  constructor({ items, wait, origin }: TourSettings = {}) {
    try {
      this.patience = readCount('wait', wait, LONGEST_WAIT) ?? DEFAULT_WAIT;
      this.origin = readOrigin(origin);
      this.stops = readStops(items, ({ target, href }) => {
        checkTarget('target', target);
        checkHref(href);
      });
    } catch (thrown) {
      this.problem = toPolyError(thrown);
    }
  }

  has({ target }: Stop): boolean {
    return !target || !!locate(target, this.origin);
  }

  /** Whether the stop is on another page, or on another tab of the form. */
  leadsTo(stop: Stop): boolean {
    return !!(wayTo(stop) ?? this.#tabOpenerFor(stop));
  }

  openTabOf(stop: Stop): void {
    this.#tabOpenerFor(stop)?.();
  }

  #tabOpenerFor(stop: Stop): (() => void) | undefined {
    const { target } = stop;
    return target && 'column' in target && !this.has(stop) ? tabOpener(target.column) : undefined;
  }
}
