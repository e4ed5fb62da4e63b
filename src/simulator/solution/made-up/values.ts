// Believable values, chosen by a column's type and name. The same column and row always get the same one.
import { labelText, toTimestamp } from '../../model/columns.js';
import type { ColumnModel, StoredValue, TableModel } from '../../model/types.js';
import { person } from '../../sample/people.js';
import { portrait } from '../../sample/pictures.js';
import { choose } from '../../sample/seeding.js';
import { CITIES, COMPANY_NAMES, DEPARTMENTS, JOB_TITLES } from '../../sample/words.js';

const DAY = 86_400_000;
const QUALIFIERS = (
  'Annual Northern Pilot Spring Central Priority Coastal Standard Autumn Regional Express Shared ' +
  'Eastern Summer Legacy Flagship Western Quarterly Partner Winter Southern Premium Joint Interim'
).split(' ');
const COUNTRIES = ['Brazil', 'Canada', 'France', 'Germany', 'Ireland', 'Japan', 'Nigeria', 'Sweden'];
const REMARKS = [
  'Agreed at the last review.',
  'Waiting for approval.',
  'On track.',
  'Carried over from last year.',
];
const PERSON_TABLES =
  /(user|person|employee|member|student|customer|contact|lead|attendee|patient|volunteer)$/;

/** Differs from column to column, so that a row's values do not move together. */
export const saltOf = (name: string): number =>
  [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 7);

/** Each of `names` once, and then again with a number. */
function inTurn(names: readonly string[], index: number, suffix = ''): string {
  const round = Math.floor(index / names.length);
  return `${names[index % names.length]}${suffix}${round ? ` ${round + 1}` : ''}`;
}

function recordName(table: TableModel, index: number): string {
  if (PERSON_TABLES.test(table.name) || table.primaryName === 'fullname')
    return person(index, saltOf(table.name)).fullname;
  if (table.name.endsWith('department')) return inTurn(DEPARTMENTS, index);
  if (/(company|vendor|supplier|organi[sz]ation)$/.test(table.name)) return inTurn(COMPANY_NAMES, index);
  return inTurn(QUALIFIERS, index, ` ${labelText(table.displayName)}`);
}

function text(table: TableModel, column: ColumnModel, index: number): string {
  const { name, displayName } = column;
  const someone = person(index, saltOf(table.name));
  const salt = saltOf(name);
  if (name === table.primaryName) return recordName(table, index);
  if (/mail(address)?\d?$/.test(name)) return someone.email;
  if (/(phone|fax)\d?$/.test(name)) return `+1 202 555 01${String(index % 100).padStart(2, '0')}`;
  if (/(url|link|website)$/.test(name)) return `https://example.com/${table.name}/${index + 1}`;
  if (name.endsWith('firstname')) return someone.firstname;
  if (name.endsWith('lastname')) return someone.lastname;
  if (name.endsWith('city')) return choose(CITIES, index, salt);
  if (name.endsWith('country')) return choose(COUNTRIES, index, salt);
  if (name.endsWith('jobtitle')) return choose(JOB_TITLES, index, salt);
  const isKey = table.keys?.some((key) => key.includes(name));
  if (isKey || /(code|number|id|key)$/.test(name))
    return `${labelText(table.displayName).slice(0, 3).toUpperCase()}-${1001 + index}`;
  if (column.type === 'memo' || /(description|comments?|notes?)$/.test(name))
    return choose(REMARKS, index, salt);
  return `${choose(QUALIFIERS, index, salt)} ${labelText(displayName).toLowerCase()}`;
}

/** For any column but a lookup, a state and a status reason. Dates lie within a year of `now`. */
export function madeUpValue(table: TableModel, column: ColumnModel, index: number, now: Date): StoredValue {
  const { name, type, maxLength } = column;
  const salt = saltOf(name);
  const options = column.options.filter(({ hidden }) => !hidden).map(({ value }) => value);
  const isKey = table.keys?.some((key) => key.includes(name));
  switch (type) {
    case 'string':
    case 'memo':
      return text(table, column, index).slice(0, maxLength);
    case 'integer':
      if (name.endsWith('year')) return now.getUTCFullYear() - (index % 3);
      return isKey ? index + 1 : choose([1, 2, 3, 5, 8, 10, 20, 25, 40, 50, 75, 100], index, salt);
    case 'decimal':
    case 'double':
      return choose([0.5, 1.25, 2, 7.5, 12, 33.3, 60], index, salt);
    case 'money':
      return choose([120, 480, 1500, 4200, 18_000, 75_000], index, salt);
    case 'boolean':
      return choose([true, false], index, salt);
    case 'date':
    case 'datetime': {
      const days = choose([0, 20, 45, 90, 150], index) + (/(end|due|until|expir)/.test(name) ? 30 : -180);
      const time = Math.floor(now.getTime() / DAY + days) * DAY + (9 + (index % 8)) * 3_600_000;
      return toTimestamp(time).slice(0, type === 'date' ? 10 : undefined);
    }
    case 'choice':
      return options[(index + salt) % options.length] ?? null;
    case 'choices':
      return options.filter((_, at) => (index + at) % 3 === 0).join() || null;
    case 'image':
      return index % 2 ? null : portrait(index);
    default:
      return null;
  }
}
