import { isList, unique } from './collections.js';
import { PolyError } from './errors.js';
import * as m from './i18n/generated/messages.js';
import { asGuid } from './ids.js';

/** A setting as a page may give it: a removed attribute is null. */
export type Setting<T> = T | null | undefined;

const MAX_SUGGESTIONS = 12;
const MAX_EXCERPT_LENGTH = 120;

/** Trimmed text, or nothing when the setting is blank. */
export function readText(value: Setting<string | number>): string | undefined {
  return String(value ?? '').trim() || undefined;
}

/** Shortens a bad value to what a message can quote. */
export function excerpt(text: string): string {
  return text.length > MAX_EXCERPT_LENGTH ? `${text.slice(0, MAX_EXCERPT_LENGTH)}…` : text;
}

/** The candidates that share the most letter pairs with `value`, when there are too many to list. */
function closestMatches(value: string, candidates: readonly string[]): readonly string[] {
  if (candidates.length <= MAX_SUGGESTIONS) return candidates;
  const text = excerpt(value).toLowerCase();
  // The lookahead lets the pairs overlap.
  const pairs = Array.from(text.matchAll(/(?=(..))/g), (match) => match[1] ?? '');
  const score = (name: string): number =>
    pairs.filter((pair) => name.toLowerCase().includes(pair)).length / (pairs.length + name.length);
  const ranked = candidates.map((name) => ({ name, score: score(name) })).sort((a, b) => b.score - a.score);
  return ranked.slice(0, MAX_SUGGESTIONS).map(({ name }) => name);
}

/** An error that names the setting, its bad (or missing) value and the valid ones, of which it never omits `likely`. */
export function badSetting(
  setting: string,
  value: string | undefined,
  valid: readonly string[] = [],
  likely: readonly string[] = [],
): PolyError {
  const summary =
    value === undefined
      ? m.SettingMissing({ setting })
      : m.SettingInvalid({ setting, value: excerpt(value) });
  if (!valid.length) return new PolyError('configuration', summary);
  const listed = unique([...closestMatches(value ?? '', valid), ...likely]);
  const advice = listed.length < valid.length ? m.SettingLikeliest : m.SettingValid;
  return new PolyError('configuration', advice({ problem: summary, valid: listed }));
}

/** One of `allowed`, whatever the case and surrounding spaces; nothing when blank. */
export function readKeyword<T extends string>(
  setting: string,
  value: Setting<string>,
  allowed: readonly T[],
): T | undefined {
  const text = readText(value);
  const keyword = allowed.find((candidate) => candidate === text?.toLowerCase());
  if (text !== undefined && keyword === undefined) throw badSetting(setting, text, allowed);
  return keyword;
}

/** A whole number from 0 to `max`; nothing when blank. */
export function readCount(setting: string, value: Setting<number | string>, max = 1e9): number | undefined {
  const text = readText(value);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
  throw new PolyError('configuration', m.SettingNotCount({ setting, value: excerpt(text), most: max }));
}

/** JSON text parsed, or a value passed through; nothing when blank. */
export function readJson(setting: string, value: unknown): unknown {
  if (typeof value !== 'string') return value ?? undefined;
  // trim() also drops a byte order mark.
  const text = value.trim();
  try {
    return text ? JSON.parse(text) : undefined;
  } catch (cause) {
    throw new PolyError('configuration', m.SettingNotJson({ setting, value: excerpt(text) }), { cause });
  }
}

/** A list, given as an array or as JSON; nothing when blank. */
export function readList(setting: string, value: unknown): readonly unknown[] | undefined {
  const list = readJson(setting, value) ?? undefined;
  if (list === undefined || isList(list)) return list;
  throw new PolyError(
    'configuration',
    m.SettingNotList({ setting, value: excerpt(JSON.stringify(list) ?? '') }),
  );
}

/** Nothing for a record that is not saved yet, which some hosts give as a GUID of zeros. */
export function readRecordId(value: Setting<string>): string | undefined {
  const text = readText(value);
  if (!text) return undefined;
  const id = asGuid(text);
  if (!id)
    throw new PolyError('configuration', m.SettingNotGuid({ setting: 'record-id', value: excerpt(text) }));
  return /[^0-]/.test(id) ? id : undefined;
}
