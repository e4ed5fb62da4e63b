import type { Switches } from './switches.js';

const MINUTE = 60_000;
const OFFSETS = { '5 minutes slow': -5 * MINUTE, 'a day fast': 24 * 60 * MINUTE, right: 0 };
const RealDate = Date;

/** Sets the browser's clock, for this window. */
export function setClock(clock: Switches['clock']): void {
  const now = (): number => RealDate.now() + OFFSETS[clock];
  window.Date = new Proxy(RealDate, {
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length ? args : [now()], newTarget),
    get: (target, name) => (name === 'now' ? now : Reflect.get(target, name)),
  });
}
