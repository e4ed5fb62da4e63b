import { isList, isRecord } from './collections.js';
import { normalizeId } from './ids.js';
import { badSetting, readList } from './settings.js';

/** Tells JSON from a role whose name starts with a bracket, such as "[Old] Sales". */
const LOOKS_LIKE_JSON = /^\s*(\[\s*(["'{[\]]|$)|\{\s*")/;
/** A host gives `{ id, name }`, and Power Fx writes a list of texts as `{ Value }` rows. */
const NAMING_KEY = /^(id|name|value)$/i;

/** A role's id and name, normalised for comparison. */
function roleKeys(setting: string, role: unknown): string[] {
  const names = isRecord(role)
    ? Object.entries(role).flatMap(([key, name]) => (NAMING_KEY.test(key) ? [name] : []))
    : [role];
  if (!names.length) throw badSetting(setting, JSON.stringify(role));
  return names.map((name) => {
    if (name == null) return '';
    if (typeof name !== 'string' && typeof name !== 'number') throw badSetting(setting, JSON.stringify(role));
    // A name pasted from a web page may hold no-break spaces.
    return normalizeId(name).normalize('NFKC').replace(/\s+/g, ' ').toLowerCase();
  });
}

/**
 * Role names and ids, ready to compare, from a list, JSON, or text separated by commas or semicolons.
 * Anything else throws, as a bad value of `setting`.
 */
export function readRoles(setting: string, value: unknown): string[] {
  let roles: readonly unknown[] = isList(value) ? value : [value];
  if (typeof value === 'string')
    roles = LOOKS_LIKE_JSON.test(value) ? (readList(setting, value) ?? []) : value.split(/[,;]/);
  return roles.flatMap((role) => roleKeys(setting, role)).filter(Boolean);
}
