import { ownValue } from '../../../../src/collections.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../../src/ids.js';
import { badSetting, excerpt } from '../../../../src/settings.js';
import { COLUMN_SETTINGS, type NamedColumns, type NamedRole } from '../settings.js';
import type { OrgChartItem } from '../types.js';

/** The usual names of each column, likeliest first, as `normalizeColumnName` spells them. */
const KNOWN_NAMES = {
  id: 'id employeeid empid employeenumber employeeno staffid personid userid workerid uniqueid positionid nodeid key',
  parent:
    'parentid idparent managerid reportstoid supervisorid manageremployeeid linemanagerid mgrid bossid parentnodeid reportsto parent manager supervisor linemanager managername',
  name: 'name fullname displayname employeename employee person label',
  title: 'jobtitle title position positionname role designation',
  photo: 'photo photourl image imageurl picture pictureurl avatar avatarurl',
  dottedParent:
    'dottedparentid dottedlinemanagerid dottedlinemanager dottedmanagerid dottedlineto dottedline',
  status: 'status',
  firstName: 'firstname givenname',
  lastName: 'lastname surname familyname',
  childCount: 'childcount',
};

export type ColumnRole = keyof typeof KNOWN_NAMES;

/** A column's keys: rows may spell one name in several ways. */
export type ColumnKeys = readonly string[];
export type ColumnMap = Readonly<Record<ColumnRole, ColumnKeys>>;

const MAX_LISTED_COLUMNS = 20;

/** Ignores case, spaces and punctuation. */
export function normalizeColumnName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '') || name;
}

/** The columns among `keys` that could play a role, likeliest first. */
export function candidateColumns(
  role: ColumnRole,
  keys: readonly string[],
  named: NamedColumns,
): ColumnKeys[] {
  const setting = named[role as NamedRole];
  if (setting && keys.includes(setting)) return [[setting]];
  return (setting ? [normalizeColumnName(setting)] : KNOWN_NAMES[role].split(' '))
    .map((name) => keys.filter((key) => normalizeColumnName(key) === name))
    .filter((column) => column.length);
}

export function readValue(row: OrgChartItem, column: ColumnKeys): unknown {
  for (const key of column) {
    const value = row[key];
    if (value != null && value !== '') return value;
  }
  return undefined;
}

export function asText(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : '';
}

/** An id, also from a nested `{ id }`. Anything else that is not blank gives an id that no row has. */
export function asId(value: unknown): string {
  if (typeof value === 'string') return normalizeId(value);
  if (typeof value === 'number') return Number.isNaN(value) ? '' : String(value);
  if (typeof value !== 'object' || !value) return normalizeId(asText(value));
  return normalizeId(asText(ownValue(value, 'id'))) || '?';
}

export function missingColumnError(
  role: 'id' | 'parent',
  keys: readonly string[],
  named: NamedColumns,
): PolyError {
  const setting = COLUMN_SETTINGS[role];
  if (named[role]) return badSetting(setting, named[role], keys);
  const columns = keys.slice(0, MAX_LISTED_COLUMNS).map(excerpt);
  return new PolyError(
    'data',
    m.OrgChartNoColumn({ setting, usual: role === 'id' ? 'ID' : 'Parent ID', columns }),
  );
}

export function ambiguousColumnError(role: NamedRole, columns: readonly string[]): PolyError {
  return new PolyError('data', m.OrgChartAmbiguousColumn({ setting: COLUMN_SETTINGS[role], columns }));
}

/** For each row, the index of the row that it points to, or -1. */
function parentIndexes(rows: readonly OrgChartItem[], id: ColumnKeys, parent: ColumnKeys): number[] {
  const indexOf = new Map(rows.map((row, index) => [asId(readValue(row, id)), index]));
  indexOf.delete('');
  return rows.map((row) => indexOf.get(asId(readValue(row, parent))) ?? -1);
}

/** With several id or parent columns, the pair that links the most rows. A tie between different charts is an error. */
function bestPair(
  rows: readonly OrgChartItem[],
  ids: ColumnKeys[],
  parents: ColumnKeys[],
): [ColumnKeys, ColumnKeys] {
  const pairs = ids.flatMap((id) =>
    parents.map((parent) => {
      const links = parentIndexes(rows, id, parent);
      return { id, parent, links, count: links.filter((link) => link >= 0).length };
    }),
  );
  const best = pairs.reduce((a, b) => (b.count > a.count ? b : a));
  const tied = pairs.find(
    ({ count, links }) => count === best.count && links.some((link, index) => link !== best.links[index]),
  );
  if (!tied) return [best.id, best.parent];
  const role = tied.parent === best.parent ? 'id' : 'parent';
  throw ambiguousColumnError(role, [...best[role], ...tied[role]]);
}

/** Which keys play which role. A misspelt setting is an error only when `keys` is all that the data has. */
export function findColumns(
  rows: readonly OrgChartItem[],
  keys: readonly string[],
  named: NamedColumns,
  complete: boolean,
): ColumnMap {
  const all = (role: ColumnRole): ColumnKeys[] => candidateColumns(role, keys, named);
  for (const [role, setting] of Object.entries(COLUMN_SETTINGS) as [NamedRole, string][])
    if (complete && rows.length && named[role] && !all(role).length)
      throw badSetting(setting, named[role], keys);
  const columns = Object.fromEntries(
    (Object.keys(KNOWN_NAMES) as ColumnRole[]).map((role) => [role, all(role)[0] ?? []]),
  ) as Record<ColumnRole, ColumnKeys>;
  const [ids, parents] = [all('id'), all('parent')];
  const hasStandardNames = columns.id.includes('id') && columns.parent.includes('parentId');
  if (ids.length * parents.length > 1 && !hasStandardNames)
    [columns.id, columns.parent] = bestPair(rows, ids, parents);
  // Without ids, people are known by name.
  if (!ids.length) columns.id = columns.name;
  if (rows.length && !columns.id.length) throw missingColumnError('id', keys, named);
  return columns;
}
