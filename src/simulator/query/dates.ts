import { badRequest } from '../model/errors.js';
import { parseTime } from '../model/columns.js';
import type { ColumnModel } from '../model/types.js';

const DAY = 86_400_000;
const FIXED_UNITS: Record<string, number> = { minute: 60_000, hour: 3_600_000, day: DAY, week: 7 * DAY };

function add(time: number, amount: number, unit: string): number {
  const length = FIXED_UNITS[unit];
  if (length) return time + amount * length;
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + amount * (unit === 'year' ? 12 : 1));
  // A month back from 31 March is the end of February.
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}

function startOf(time: number, unit: string): number {
  const date = new Date(time);
  if (unit === 'year') return Date.UTC(date.getUTCFullYear(), 0);
  if (unit === 'month') return Date.UTC(date.getUTCFullYear(), date.getUTCMonth());
  return Math.floor(time / DAY) * DAY - (unit === 'week' ? date.getUTCDay() * DAY : 0);
}

const US_DATE = /^(\d\d?)\/(\d\d?)\/(\d{4})(?: (\d\d?)(:\d\d(?::\d\d)?)(?: ?([AP])M)?)?$/i;

/** Rewrites a date such as `1/31/2025 2:30 PM`. Any other text, and a day that does not exist, stays as it is. */
export function toIsoDate(text: string): string {
  const [, month = '', day = '', year, hour, rest = '', half] = US_DATE.exec(text) ?? [];
  if (!year) return text;
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (new Date(date).getUTCDate() !== Number(day)) return text;
  if (!hour) return date;
  const afternoon = half?.toUpperCase() === 'P' ? 12 : 0;
  const hours = half ? (Number(hour) % 12) + afternoon : Number(hour);
  return `${date}T${String(hours).padStart(2, '0')}${rest}Z`;
}

const PERIOD_OFFSETS: Record<string, number> = { last: -1, this: 0, next: 1 };

const SYNONYMS = new Map([
  ['yesterday', 'last-day'],
  ['today', 'this-day'],
  ['tomorrow', 'next-day'],
]);

export const isDateOperator = (operator: string): boolean =>
  /^(yesterday|today|tomorrow|on|on-or-(before|after)|(last|this|next)-(week|month|year)|(last|next)-seven-days)$/.test(
    operator,
  ) || /^((last|next|olderthan)-x-(hour|day|week|month|year)s|olderthan-x-minutes)$/.test(operator);

/** The times that a date operator matches: from the first, up to but not including the second. Days are UTC. */
export function dateRange(
  operator: string,
  value: string | undefined,
  column: ColumnModel,
  now: number,
): [number, number] {
  if (operator.startsWith('on')) {
    const day = startOf(parseTime(toIsoDate(value ?? '')), 'day');
    if (Number.isNaN(day)) throw badRequest(`The date-time format for '${value}' is invalid.`, '0x80040239');
    return [operator === 'on-or-before' ? -Infinity : day, operator === 'on-or-after' ? Infinity : day + DAY];
  }
  // Either `last-month` or `last-x-months`: `middle` is the unit or the amount.
  const [direction = '', middle = '', units] = (SYNONYMS.get(operator) ?? operator).split('-');
  if (!units) {
    const start = add(startOf(now, middle), PERIOD_OFFSETS[direction] ?? 0, middle);
    return [start, add(start, 1, middle)];
  }
  if (middle === 'x' && !/^\d+$/.test(value ?? ''))
    throw badRequest(`The operator ${operator} takes a whole number, not '${value ?? ''}'.`);
  const amount = middle === 'x' ? Number(value) : 7;
  const unit = units.slice(0, -1);
  const exact = unit === 'hour' || unit === 'minute';
  if (exact && column.type === 'date')
    throw badRequest(`The operator ${operator} is not valid for the date-only attribute '${column.name}'.`);
  const today = exact ? now : startOf(now, 'day');
  if (direction === 'next')
    return [column.type === 'date' ? today : now, add(today, amount, unit) + (exact ? 0 : DAY)];
  const start = add(today, -amount, unit);
  return direction === 'last' ? [start, now + 1] : [-Infinity, start];
}
