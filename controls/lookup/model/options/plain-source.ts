// The options of a field with no relationship: its `items`, or its `source` function.
import { isList, isRecord, uniqueById } from '../../../../src/collections.js';
import { fold, matches, searchPieces } from '../../../../src/combobox/matching.js';
import {
  DEFAULT_PAGE_SIZE,
  type NamedOption,
  type NamedOptionSource,
  type OptionPage,
} from '../../../../src/combobox/option-source.js';
import type { PolyError } from '../../../../src/errors.js';
import type { Item } from '../../../../src/records/item.js';
import { badSetting, readList } from '../../../../src/settings.js';
import { readItem, type LookupOption } from '../selection/items.js';

export interface LookupSourceRequest {
  /** What the user typed. */
  readonly search: string;
  /** From 1. */
  readonly page: number;
  readonly pageSize: number;
  /** Set when the field needs the names of these options, whatever the search. */
  readonly ids?: readonly string[];
  /** Aborted when the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** With a bare list, a full page means that there may be more. */
export type LookupSourceAnswer =
  readonly LookupOption[] | { readonly items: readonly LookupOption[]; readonly more?: boolean };

export type LookupSource = (request: LookupSourceRequest) => LookupSourceAnswer | Promise<LookupSourceAnswer>;

/** Options that a page supplies, which can also be found by id. */
export interface PlainSource extends NamedOptionSource<Item> {
  findByIds(ids: readonly string[]): Promise<readonly Item[]> | readonly Item[];
}

function readOptions(setting: string, list: unknown): Item[] {
  const items = (readList(setting, list) ?? []).map((entry) => readItem(setting, entry));
  return uniqueById(items).map((item) =>
    item.nameless ? { ...item, name: item.id, nameless: false } : item,
  );
}

/** Gives bare ids their names from the `items` setting. One that is not there stands for itself. */
export function nameFromList(items: readonly Item[], given: unknown): readonly Item[] {
  if (!items.some(({ nameless }) => nameless)) return items;
  try {
    const options = new Map(readOptions('items', given).map((option) => [option.id, option]));
    return items.map((item) => (item.nameless ? (options.get(item.id) ?? { ...item, name: item.id }) : item));
  } catch {
    // The field reports wrong options when it reads its settings.
    return items;
  }
}

const toNamedOption = (item: Item): NamedOption<Item> => ({ item, names: [item.name] });

/** The `items` setting. Throws if it is not a list of options. */
export function listSource(given: unknown, pageSize: () => number | undefined): PlainSource {
  const items = readOptions('items', given);
  const foldedNames = new Map<Item, string>();

  function foldedName(item: Item): string {
    const name = foldedNames.get(item) ?? fold(item.name);
    foldedNames.set(item, name);
    return name;
  }

  /** Reads no further than the first match past the page. */
  function pageOf(text: string, start: number, size = pageSize() ?? DEFAULT_PAGE_SIZE): OptionPage<Item> {
    const pieces = searchPieces(text);
    const found: Item[] = [];
    for (let index = start; index < items.length; index++) {
      const item = items[index] as Item;
      if (text && !matches(foldedName(item), pieces)) continue;
      if (found.length === size) return { items: found, next: () => Promise.resolve(pageOf(text, index)) };
      found.push(item);
    }
    return { items: found };
  }

  return {
    instant: true,
    search(text, _signal, size) {
      // With no `items` either, the maker has most likely forgotten the relationship.
      if (given == null) return Promise.reject(badSetting('relationship', undefined));
      return Promise.resolve(pageOf(text, 0, size));
    },
    findByNames: () => Promise.resolve(items.map(toNamedOption)),
    findByIds: () => items,
  };
}

/** The `source` setting. */
export function functionSource(source: LookupSource, pageSize: () => number | undefined): PlainSource {
  async function loadPage(
    request: LookupSourceRequest,
    seenIds = new Set<string>(),
  ): Promise<OptionPage<Item>> {
    const answer: unknown = await source(request);
    const list = isRecord(answer) ? answer.items : answer;
    if (!isList(list)) throw badSetting('source', JSON.stringify(answer) ?? 'undefined');
    const items = readOptions('source', list).filter(({ id }) => !seenIds.has(id));
    const hasMore = isRecord(answer) ? answer.more === true : list.length === request.pageSize;
    // A source that ignores paging gives the same page for ever.
    if (!hasMore || !items.length) return { items };
    const allIds = new Set([...seenIds, ...items.map(({ id }) => id)]);
    return { items, next: (signal) => loadPage({ ...request, page: request.page + 1, signal }, allIds) };
  }

  function search(text: string, signal: AbortSignal, ids?: readonly string[]): Promise<OptionPage<Item>> {
    const request = { search: text.trim(), page: 1, pageSize: pageSize() ?? DEFAULT_PAGE_SIZE, signal };
    return loadPage(ids ? { ...request, ids } : request);
  }

  return {
    instant: false,
    search: (text, signal) => search(text, signal),

    async findByNames(names, signal) {
      const found: Item[] = [];
      for (const name of names) {
        const { items } = await search(name, signal);
        found.push(...items);
      }
      return found.map(toNamedOption);
    },

    async findByIds(ids) {
      const { signal } = new AbortController();
      const wanted = new Set(ids);
      const found: Item[] = [];
      let page: OptionPage<Item> | undefined = await search('', signal, ids);
      while (page) {
        found.push(...page.items.filter(({ id }) => wanted.has(id)));
        if (found.length === wanted.size) break;
        page = await page.next?.(signal);
      }
      return found;
    },
  };
}

/** In place of `items` that could not be read. */
export function failingSource(error: PolyError): PlainSource {
  return {
    instant: true,
    search: () => Promise.reject(error),
    findByNames: () => Promise.reject(error),
    findByIds: () => [],
  };
}
