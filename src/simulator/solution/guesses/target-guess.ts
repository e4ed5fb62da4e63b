// Guesses the table that a lookup points at from the lookup's name, or from a view.
import type { XmlElement } from '../../fetchxml/syntax.js';
import type { Schema } from '../../model/schema.js';

/** Words that say what the record is to the row, and not what it is. */
const ROLES =
  /^(parent|primary|originating|default|preferred|related|master|source|target|previous|current|owning)_?/;

/** What makers call the system tables. */
const ALIASES = new Map([
  ['case', 'incident'],
  ['currency', 'transactioncurrency'],
  ['pricelist', 'pricelevel'],
  ['user', 'systemuser'],
]);

function partsOf(column: string): { prefix: string; whole: string; noun: string } {
  const stem = column.replace(/_?id$/, '') || column;
  const prefix = /^[a-z\d]+_(?=.)/.exec(stem)?.[0] ?? '';
  const whole = stem.slice(prefix.length);
  return { prefix, whole, noun: whole.replace(ROLES, '') };
}

/** `kit_parentroomid` points at `kit_room`. Undefined if the simulator has no such table. */
export function existingTargets(schema: Schema, table: string, column: string): string[] | undefined {
  const { prefix, whole, noun } = partsOf(column);
  const candidates = [prefix + whole, whole, prefix + noun, noun, ALIASES.get(noun) ?? ''];
  const known = candidates.find((name) => schema.tables.has(name) && !schema.table(name).intersect);
  if (known) return [known];
  if (/(customer|regardingobject)id$/.test(column)) return ['account', 'contact'];
  return whole === 'parent' || whole === 'master' ? [table] : undefined;
}

/** The table of the record that a condition or a value names. Some tools write its type code. */
export function recordTableOf(schema: Schema, element?: XmlElement): string | undefined {
  const given = element?.attributes.uitype?.toLowerCase();
  if (!given || !/^\d+$/.test(given)) return given || undefined;
  return [...schema.tables.values()].find(({ objectTypeCode }) => objectTypeCode === Number(given))?.name;
}

/** For a column that is certainly a lookup. The table may need a stand-in. */
export function guessTargets(schema: Schema, table: string, column: string): string[] {
  const { prefix, whole, noun } = partsOf(column);
  const missing = prefix + (/^[a-z]/.test(noun) ? noun : whole);
  return existingTargets(schema, table, column) ?? [/(by|user)$/.test(whole) ? 'systemuser' : missing];
}
