// The settings that clients commonly read, with the values of a US English environment that runs in UTC.
import { ENGLISH_LCID } from '../model/columns.js';
import type { ColumnDefinition } from '../model/types.js';
import { flags, type Columns } from './column-lists.js';

const UTC_TIME_ZONE_CODE = 92;

const integer = (defaultValue: number): ColumnDefinition => ({ type: 'integer', defaultValue });
const text = (defaultValue: string): ColumnDefinition => ({ type: 'string', defaultValue });

const FORMATS: Columns = {
  dateformatstring: text('M/d/yyyy'),
  dateseparator: text('/'),
  timeformatstring: text('h:mm tt'),
  timeseparator: text(':'),
  decimalsymbol: text('.'),
  numberseparator: text(','),
  currencysymbol: text('$'),
};

export const USER_SETTINGS_COLUMNS: Columns = {
  paginglimit: { type: 'integer' },
  uilanguageid: { type: 'integer' },
  localeid: { type: 'integer' },
  helplanguageid: integer(ENGLISH_LCID),
  timezonecode: integer(UTC_TIME_ZONE_CODE),
  timezonebias: integer(0),
  timezonedaylightbias: integer(0),
  timezonestandardbias: integer(0),
  ...FORMATS,
};

export const ORGANIZATION_COLUMNS: Columns = {
  languagecode: { ...integer(ENGLISH_LCID), validForUpdate: false },
  localeid: integer(ENGLISH_LCID),
  maxuploadfilesize: integer(5_242_880),
  ...flags({ isauditenabled: 'Is Auditing Enabled' }),
  ...FORMATS,
};
