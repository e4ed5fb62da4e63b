// The values and types of Configuration Migration data.
import {
  isNumberColumn,
  isChoiceColumn,
  isDateColumn,
  isIdColumn,
  parseTime,
  toTimestamp,
} from '../../model/columns.js';
import { parseGuid } from '../../model/ids.js';
import type { ColumnModel, ColumnType, StoredValue } from '../../model/types.js';
import { isTrue } from './xml.js';

export const FIELD_TYPES = new Map<string, ColumnType>(
  Object.entries({
    string: 'memo',
    guid: 'guid',
    number: 'integer',
    bigint: 'integer',
    decimal: 'decimal',
    float: 'decimal',
    money: 'money',
    bool: 'boolean',
    datetime: 'datetime',
    optionsetvalue: 'choice',
    optionsetvaluecollection: 'choices',
    state: 'state',
    status: 'status',
    imagedata: 'image',
    entityreference: 'lookup',
    customer: 'lookup',
    owner: 'lookup',
  } as const),
);

const ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }),
);
const MAX_CODE_POINT = 0x10ffff;

/** The tool escapes text twice, so once more after the XML is parsed. */
export const unescapeText = (text: string): string =>
  text.replace(
    /&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi,
    (whole, hex?: string, decimal?: string, name?: string) => {
      if (name) return ENTITIES.get(name) ?? whole;
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : whole;
    },
  );

/** Without AM or PM, the day might as well come first. */
const US_TIME = /^\d\d?\/\d\d?\/\d{4} \d\d?:\d\d(:\d\d)?\s[AP]M$/i;

/** ISO, or else the US form that older versions of the tool write. */
function timeOf(text: string): number {
  return US_TIME.test(text) ? Date.parse(`${text.replace(/\s/g, ' ')} UTC`) : parseTime(text);
}

function convert(column: ColumnModel, text: string): StoredValue | undefined {
  if (isIdColumn(column)) return parseGuid(text);
  if (column.type === 'boolean') return /^(true|false|0|1)$/i.test(text) ? isTrue(text) : undefined;
  if (isNumberColumn(column) || isChoiceColumn(column))
    return Number.isFinite(Number(text)) ? Number(text) : undefined;
  // The list comes with a -1 at each end.
  if (column.type === 'choices') return text.match(/(?<![-\d])\d+/g)?.join() ?? null;
  if (!isDateColumn(column)) return column.type === 'image' ? text : unescapeText(text);
  const time = timeOf(text);
  if (Number.isNaN(time)) return undefined;
  if (column.type === 'datetime') return toTimestamp(time);
  return /^\d{4}-\d\d-\d\d/.exec(text)?.[0] ?? toTimestamp(time).slice(0, 10);
}

/** Throws for a text that is no value of the column's type. */
export function parseFieldValue(column: ColumnModel, text: string): StoredValue {
  const value = text.trim() ? convert(column, text) : null;
  if (value === undefined)
    throw new Error(`Some of its values are not of the type ${column.type}, and were left empty.`);
  return value;
}
