// The fiscal year is the calendar's, and its periods are quarters.
import { badRequest } from '../model/errors.js';

const OFFSETS: Record<string, number> = { last: -1, this: 0, next: 1 };

export const isFiscalOperator = (operator: string): boolean =>
  /^((last|this|next|in)-fiscal-(year|period)|(last|next)-x-fiscal-(year|period)s|in-(or-(before|after)-)?fiscal-period-and-year)$/.test(
    operator,
  );

/** Quarters since the year 0. */
function quarterOf(time: number): number {
  const date = new Date(time);
  return date.getUTCFullYear() * 4 + Math.floor(date.getUTCMonth() / 3);
}

/** A test for a time, in milliseconds. */
export function fiscalTest(
  operator: string,
  values: readonly string[],
  now: number,
): (time: number) => boolean {
  const number = (index: number): number => {
    if (/^\d+$/.test(values[index] ?? '')) return Number(values[index]);
    throw badRequest(`The operator ${operator} takes whole numbers, not '${values[index] ?? ''}'.`);
  };
  if (operator.endsWith('period-and-year')) {
    const quarter = number(1) * 4 + number(0) - 1;
    if (operator.includes('before')) return (time) => quarterOf(time) <= quarter;
    return operator.includes('after')
      ? (time) => quarterOf(time) >= quarter
      : (time) => quarterOf(time) === quarter;
  }
  const unitOf = operator.includes('year') ? (time: number) => Math.floor(quarterOf(time) / 4) : quarterOf;
  const [direction = '', amount] = operator.split('-');
  if (direction === 'in') {
    const wanted = number(0);
    return operator.includes('year')
      ? (time) => unitOf(time) === wanted
      : (time) => (unitOf(time) % 4) + 1 === wanted;
  }
  const step = OFFSETS[direction] ?? 0;
  const ends = [step, amount === 'x' ? step * number(0) : step].map((offset) => unitOf(now) + offset);
  return (time) => unitOf(time) >= Math.min(...ends) && unitOf(time) <= Math.max(...ends);
}
