// The numbers and the date that a search text may stand for.
import { unique } from '../collections.js';
import { readDate } from './conditions.js';

/** How the user writes dates. */
export interface DateFormat {
  readonly locale: string;
  /** A .NET pattern such as `dd/MM/yyyy`. It comes before the locale's order. */
  readonly pattern?: string;
}

/** Arabic and Persian digits, each set in a row that starts at a multiple of 16. */
const EASTERN_DIGITS = /[\u0660-\u0669\u06f0-\u06f9]/g;
const DATE = /^(\d{1,4}) ?([-./]) ?(\d{1,2}) ?\2 ?(\d{1,4})\.?$/;
/** As in Windows, a two-digit year is at most 2049. */
const MAX_SHORT_YEAR = 49;

function toAscii(text: string): string {
  return text
    .normalize('NFKC')
    .replace(EASTERN_DIGITS, (digit) => String(digit.charCodeAt(0) % 16))
    .replaceAll('\u066b', '.')
    .replaceAll('\u066c', ',')
    .replaceAll('\u2212', '-')
    .replace(/\p{Cf}/gu, '')
    .trim();
}

function readNumber(text: string, decimalMark: '.' | ','): string | undefined {
  const [whole = '', fraction, surplus] = text.split(decimalMark);
  // Groups of two before the last are India's.
  const isWhole = /^-?(\d+|[1-9]\d{0,2}([., '’]\d{2,3})*[., '’]\d{3})$/.test(whole);
  if (!isWhole || surplus !== undefined || !/^\d*$/.test(fraction ?? '')) return undefined;
  const digits = whole.replace(/[^-\d]/g, '');
  return Number(fraction) ? `${digits}.${fraction}` : digits;
}

/** With a point for decimals. `1,200` gives two, since a user's number format need not be their language's. */
export function typedNumbers(typed: string): string[] {
  const text = toAscii(typed).replace(/ ?\p{Sc} ?/u, '');
  return unique([readNumber(text, '.'), readNumber(text, ',')]).filter((number) => number !== undefined);
}

function isMonthFirst({ locale, pattern }: DateFormat): boolean {
  if (pattern) return pattern.indexOf('M') < pattern.indexOf('d');
  const types = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return types.indexOf('month') < types.indexOf('day');
}

function fullYear(year: string): string {
  if (year.length !== 2) return year;
  return (Number(year) > MAX_SHORT_YEAR ? '19' : '20') + year;
}

function toIsoDate(year: string, month: string, day: string): string | undefined {
  return readDate(`${fullYear(year)}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`);
}

/** As `YYYY-MM-DD`. The format decides only where both orders of day and month give a date. */
export function typedDate(typed: string, format: DateFormat): string | undefined {
  const [, first, separator, second = '', third = ''] = DATE.exec(toAscii(typed)) ?? [];
  if (!first) return undefined;
  if (first.length > 2) return toIsoDate(first, second, third);
  const dayFirst = toIsoDate(third, second, first);
  const monthFirst = toIsoDate(third, first, second);
  const prefersMonth = separator !== '.' && isMonthFirst(format);
  return prefersMonth ? (monthFirst ?? dayFirst) : (dayFirst ?? monthFirst);
}
