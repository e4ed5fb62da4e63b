// The `items` setting as a source of options.
import { unique } from '../../../../src/collections.js';
import { fold, matches, matchesWords, searchPieces, searchWords } from '../../../../src/combobox/matching.js';
import { DEFAULT_PAGE_SIZE, type OptionPage } from '../../../../src/combobox/option-source.js';
import type { PolyError } from '../../../../src/errors.js';
import type { Item } from '../../../../src/records/item.js';
import { badSetting } from '../../../../src/settings.js';
import { inGroups, readOptions, textAt, type PlainSettings, type PlainSource } from './plain-source.js';

/** For each item in order, its folded name and the folded text that a search looks through. */
interface FoldedTexts {
  readonly names: readonly string[];
  readonly texts: readonly string[];
}

interface Matches {
  /** Those with exactly the typed name. */
  readonly exact: readonly Item[];
  /** The exact ones, then those that start with the text, then the rest, each in the order of the list. */
  readonly all: readonly Item[];
}

const searchedText = (item: Item, key: string): string => textAt(item, key) ?? '';

/** Those of the keys that some item has. Each of the others gives a warning. */
function usableKeys(
  items: readonly Item[],
  setting: string,
  keys: readonly string[],
  warnings: PolyError[],
): string[] {
  const usable = keys.filter((key) => !items.length || items.some((item) => searchedText(item, key)));
  for (const key of keys.filter((each) => !usable.includes(each))) {
    const labels = items.flatMap(({ details = [] }) => details.map(({ label }) => label));
    const given = items.flatMap(({ data = {} }) => Object.keys(data));
    const valid = unique([...given, ...labels]).filter((each) => items.some((item) => textAt(item, each)));
    warnings.push(badSetting(setting, key, valid));
  }
  return usable;
}

function foldTexts(items: readonly Item[], keys: readonly string[]): FoldedTexts {
  const names = items.map(({ name }) => fold(name));
  if (!keys.length) return { names, texts: names };
  return { names, texts: items.map((item) => fold(keys.map((key) => searchedText(item, key)).join(' '))) };
}

function findMatches(
  items: readonly Item[],
  { names, texts }: FoldedTexts,
  search: string,
  keys: readonly string[],
): Matches {
  const pieces = searchPieces(search);
  const words = searchWords(search);
  const withMatch = (item: Item): Item => {
    const details = keys.map((label) => ({ label, text: searchedText(item, label) }));
    const hasWord = (text: string): boolean => words.some((word) => matchesWords(fold(text), [word]));
    return { ...item, match: details.find(({ text }) => text !== item.name && hasWord(text)) };
  };
  const exact: Item[] = [];
  const atStart: Item[] = [];
  const others: Item[] = [];
  items.forEach((item, index) => {
    const name = names[index] ?? '';
    if (!matchesWords(texts[index] ?? '', words)) return;
    if (name === pieces[0]) exact.push(item);
    else if (matches(name, pieces)) atStart.push(item);
    else others.push(!keys.length || matchesWords(name, words) ? item : withMatch(item));
  });
  return { exact, all: [...exact, ...atStart, ...others] };
}

/** Throws if `given` is not a list of options. */
export function listSource(given: unknown, settings: PlainSettings): PlainSource {
  const warnings: PolyError[] = [];
  const read = readOptions('items', given, settings);
  const searchKeys = usableKeys(read, 'search-columns', settings.searchColumns ?? [], warnings);
  const hasBadGroup =
    !!settings.groupBy && !usableKeys(read, 'group-by', [settings.groupBy], warnings).length;
  const items = hasBadGroup ? readOptions('items', given, {}) : read;
  let folded: FoldedTexts | undefined;
  const pageSize = (): number => settings.pageSize() ?? DEFAULT_PAGE_SIZE;

  function pageOf(found: readonly Item[], start: number, size = pageSize()): OptionPage<Item> {
    const end = start + size;
    const next = (): Promise<OptionPage<Item>> => Promise.resolve(pageOf(found, end));
    return { items: found.slice(start, end), next: end < found.length ? next : undefined };
  }

  return {
    instant: true,
    known: items,
    warnings,
    search(text, _signal, size) {
      // With no `items` either, the maker has most likely forgotten the relationship.
      if (given == null) return Promise.reject(badSetting('relationship', undefined));
      if (!text.trim()) return Promise.resolve(pageOf(inGroups(items), 0, size));
      folded ??= foldTexts(items, searchKeys);
      const { exact, all } = findMatches(items, folded, text, searchKeys);
      const found = inGroups(all);
      // Enter goes by the first page, so that must reach to the last exact match, in whichever group it is.
      const exactOnes = new Set(exact);
      const reach = found.findLastIndex((item) => exactOnes.has(item)) + 1;
      return Promise.resolve(pageOf(found, 0, Math.max(size ?? pageSize(), reach)));
    },
    findByNames: () => Promise.resolve(items),
    findByIds: () => items,
  };
}
