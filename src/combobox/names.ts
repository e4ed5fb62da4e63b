// Finds options by a name that was typed or pasted in full.
import { groupBy, unique, uniqueById } from '../collections.js';
import { fold, matchesWords, searchWords } from './matching.js';
import type { ComboboxOption, OptionPage } from './option-source.js';

export type FindByName<T> = (name: string) => T[];

export const collapseSpaces = (text: string): string => text.replace(/\s+/g, ' ').trim();

const withAccents = (name: string): string => collapseSpaces(name.normalize()).toLowerCase();
const toKey = (name: string): string => collapseSpaces(fold(name));

/** Every key press compares the text with every selected option. */
const keysByOption = new WeakMap<ComboboxOption, readonly string[]>();

function namesOfOption({ name = '', otherNames = [] }: ComboboxOption): string[] {
  return unique([name, ...otherNames]);
}

function keysOf(option: ComboboxOption): readonly string[] {
  let keys = keysByOption.get(option);
  if (!keys) {
    keys = namesOfOption(option).map(toKey);
    keysByOption.set(option, keys);
  }
  return keys;
}

/** The options with this name, in any case. Accents count only where they tell two options apart. */
export function findByName<T extends ComboboxOption>(options: readonly T[], name: string): T[] {
  const key = toKey(name);
  if (!key) return [];
  const similar = options.filter((option) => keysOf(option).includes(key));
  const exact = similar.filter((option) =>
    namesOfOption(option).map(withAccents).includes(withAccents(name)),
  );
  return uniqueById(exact.length ? exact : similar);
}

/** `findByName`, for many names in one list. */
export function indexByName<T extends ComboboxOption>(options: readonly T[]): FindByName<T> {
  const entries = options.flatMap((option) => keysOf(option).map((key) => ({ key, option })));
  const byKey = groupBy(entries, ({ key }) => key);
  return (name) => {
    const similar = (byKey.get(toKey(name)) ?? []).map(({ option }) => option);
    return findByName(similar, name);
  };
}

/**
 * The option that a search text stands for: the one exact match, else the only match. It may be selected already.
 * Selected options count as matches too, so that none gives way to another.
 */
export function findTypedOption<T extends ComboboxOption>(
  text: string,
  { items, next, capped }: OptionPage<T>,
  selected: ReadonlyMap<string, T> = new Map(),
): T | undefined {
  if (!text.trim()) return undefined;
  const exact = findByName([...items, ...selected.values()], text);
  if (exact.length > 1) return exact.find(({ id }) => selected.has(id));
  if (exact.length) return exact[0];
  const [only, another] = uniqueById(items);
  if (!only || another || next || capped) return undefined;
  // A selected option need not be among the source's any more.
  const words = searchWords(text);
  const isRival = (option: T): boolean =>
    option.id !== only.id && keysOf(option).some((key) => matchesWords(key, words));
  const hasRival = !selected.has(only.id) && [...selected.values()].some(isRival);
  return hasRival ? undefined : only;
}
