import { unique } from '../../../src/collections.js';
import type { SchemaProvider } from '../../../src/data/schema-provider.js';
import { parentLookup } from '../../../src/data/self-lookups.js';
import { isLookup, isSystemLookup, type Table } from '../../../src/data/table.js';
import { badSetting, readList } from '../../../src/settings.js';

const SETTING = 'parent-column';
/** A lookup such as Regarding reaches too many tables to check a name against them all. */
const MAX_TABLES_CHECKED = 12;

/** Each `column` or `table.column`, from a list, JSON or separated text. */
export function readParentColumns(value: unknown): string[] {
  const isText = typeof value === 'string' && !value.trimStart().startsWith('[');
  const names = isText ? value.split(/[,;]/) : (readList(SETTING, value) ?? []);
  return names.map((name) => String(name).trim().toLowerCase()).filter(Boolean);
}

/** Those that are worth suggesting. */
function lookupsOf(table: Table): string[] {
  return [...table.columns.values()]
    .filter((column) => isLookup(column) && !isSystemLookup(column.name))
    .map(({ name }) => name);
}

/** Those of the listed lookups that this table has, in the order listed. */
export function parentColumnsOf(table: Table, listed: readonly string[]): string[] {
  const own = listed.map((name) => name.replace(`${table.name}.`, ''));
  return unique(own.filter((name) => isLookup(table.columns.get(name))));
}

function defaultParentColumn(table: Table): string {
  const found = parentLookup(table);
  if (!found) throw badSetting(SETTING, undefined, lookupsOf(table));
  return `${table.name}.${found}`;
}

/** The lookups that lead upwards from `start`. Throws for a name that no table on the way has. */
export async function resolveParentColumns(
  schema: SchemaProvider,
  start: Table,
  listed: readonly string[],
): Promise<readonly string[]> {
  if (!listed.length) return [defaultParentColumn(start)];
  const reached = new Set([start.name]);
  const valid: string[] = [];
  const likely: string[] = [];
  let unmatched = listed;
  for (const tableName of reached) {
    const table = await schema.getTable(tableName);
    unmatched = unmatched.filter((name) => !parentColumnsOf(table, [name]).length);
    for (const column of parentColumnsOf(table, listed))
      for (const target of table.columns.get(column)?.targets ?? []) reached.add(target);
    if (!unmatched.length || reached.size > MAX_TABLES_CHECKED) return listed;
    valid.push(...lookupsOf(table));
    const parent = parentLookup(table);
    if (parent) likely.push(parent);
  }
  throw badSetting(SETTING, unmatched[0], unique(valid), likely);
}
