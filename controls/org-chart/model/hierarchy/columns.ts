import { ownValue } from '../../../../src/collections.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../../src/ids.js';
import { badSetting, excerpt } from '../../../../src/settings.js';
import type { OrgChartItem } from '../types.js';

/** The usual names of each column, likeliest first, as `simplify` spells them. */
const USUAL = {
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

export type Role = keyof typeof USUAL;

export const COLUMN_SETTINGS = {
  id: 'id-column',
  parent: 'parent-column',
  name: 'name-column',
  title: 'title-column',
  photo: 'photo-column',
  dottedParent: 'dotted-parent-column',
} as const;

export type NamedRole = keyof typeof COLUMN_SETTINGS;
/** The columns that a page has named. */
export type NamedColumns = Partial<Record<NamedRole, string>>;
/** A column's keys: rows may spell one name in several ways. */
export type Column = readonly string[];
export type Columns = Readonly<Record<Role, Column>>;

const MOST_LISTED = 20;

export function simplify(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '') || name;
}

/** The columns among `keys` that could play a role, likeliest first. */
export function candidates(role: Role, keys: readonly string[], named: NamedColumns): Column[] {
  const given = named[role as NamedRole];
  if (given && keys.includes(given)) return [[given]];
  return (given ? [simplify(given)] : USUAL[role].split(' '))
    .map((name) => keys.filter((key) => simplify(key) === name))
    .filter((column) => column.length);
}

export function readValue(row: OrgChartItem, column: Column): unknown {
  for (let i = 0; i < column.length; i++) {
    const value = row[column[i] as string];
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

export function missingColumn(
  role: 'id' | 'parent',
  keys: readonly string[],
  named: NamedColumns,
): PolyError {
  const setting = COLUMN_SETTINGS[role];
  if (named[role]) return badSetting(setting, named[role], keys);
  const columns = keys.slice(0, MOST_LISTED).map(excerpt);
  return new PolyError(
    'data',
    m.OrgChartNoColumn({ setting, usual: role === 'id' ? 'ID' : 'Parent ID', columns }),
  );
}

export function ambiguousColumn(role: NamedRole, columns: readonly string[]): PolyError {
  return new PolyError('data', m.OrgChartAmbiguousColumn({ setting: COLUMN_SETTINGS[role], columns }));
}

/** For each row, the index of the row that it points to, or -1. */
function linksOf(rows: readonly OrgChartItem[], id: Column, parent: Column): number[] {
  const indexOf = new Map(rows.map((row, index) => [asId(readValue(row, id)), index]));
  indexOf.delete('');
  return rows.map((row) => indexOf.get(asId(readValue(row, parent))) ?? -1);
}

/** With several id or parent columns, the pair that links the most rows. A tie between different charts is an error. */
function bestPair(rows: readonly OrgChartItem[], ids: Column[], parents: Column[]): [Column, Column] {
  const pairs = ids.flatMap((id) =>
    parents.map((parent) => {
      const links = linksOf(rows, id, parent);
      return { id, parent, links, count: links.filter((link) => link >= 0).length };
    }),
  );
  const best = pairs.reduce((a, b) => (b.count > a.count ? b : a));
  const rival = pairs.find(
    ({ count, links }) => count === best.count && links.some((link, index) => link !== best.links[index]),
  );
  if (!rival) return [best.id, best.parent];
  const role = rival.parent === best.parent ? 'id' : 'parent';
  throw ambiguousColumn(role, [...best[role], ...rival[role]]);
}

/** Which keys play which role. A misspelt setting is an error only when `keys` is all that the data has. */
export function findColumns(
  rows: readonly OrgChartItem[],
  keys: readonly string[],
  named: NamedColumns,
  complete: boolean,
): Columns {
  const all = (role: Role): Column[] => candidates(role, keys, named);
  for (const [role, setting] of Object.entries(COLUMN_SETTINGS) as [NamedRole, string][])
    if (complete && rows.length && named[role] && !all(role).length)
      throw badSetting(setting, named[role], keys);
  const columns = Object.fromEntries(
    (Object.keys(USUAL) as Role[]).map((role) => [role, all(role)[0] ?? []]),
  ) as Record<Role, Column>;
  const [ids, parents] = [all('id'), all('parent')];
  const documented = columns.id.includes('id') && columns.parent.includes('parentId');
  if (ids.length * parents.length > 1 && !documented)
    [columns.id, columns.parent] = bestPair(rows, ids, parents);
  // Without ids, people are known by name.
  if (!ids.length) columns.id = columns.name;
  if (rows.length && !columns.id.length) throw missingColumn('id', keys, named);
  return columns;
}
