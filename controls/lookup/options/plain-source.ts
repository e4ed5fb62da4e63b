import { isList, isRecord } from '../../../src/collections.js';
import { badSetting, readList } from '../../../src/settings.js';
import { distinctItems, readItem, type Item, type LookupOption } from '../item.js';
import { fold, matches, searchPieces } from '../../../src/combobox/matching.js';
import {
  DEFAULT_PAGE_SIZE,
  type NamedOption,
  type OptionPage,
  type NamedOptionSource,
} from '../../../src/combobox/option-source.js';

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
  return distinctItems(items).map((item) =>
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
    // The field reports wrong options as it takes them up.
    return items;
  }
}

const asCandidate = (item: Item): NamedOption<Item> => ({ item, names: [item.name] });

/** The `items` setting. Throws if it is not a list of options. */
export function listSource(given: unknown, pageSize: () => number | undefined): PlainSource {
  const items = readOptions('items', given);
  const folded: string[] = [];

  /** Reads no further than the first match past the page. */
  function pageOf(text: string, start: number, size = pageSize() ?? DEFAULT_PAGE_SIZE): OptionPage<Item> {
    const pieces = searchPieces(text);
    const found: Item[] = [];
    for (let index = start, item = items[index]; item; item = items[++index]) {
      if (text && !matches((folded[index] ??= fold(item.name)), pieces)) continue;
      if (found.length === size) return { items: found, next: () => Promise.resolve(pageOf(text, index)) };
      found.push(item);
    }
    return { items: found };
  }

  return {
    instant: true,
    search: (text, _signal, size) =>
      given == null
        ? Promise.reject(badSetting('relationship', undefined))
        : Promise.resolve(pageOf(text, 0, size)),
    findByNames: () => Promise.resolve(items.map(asCandidate)),
    findByIds: () => items,
  };
}

/** The `source` setting. */
export function functionSource(source: LookupSource, pageSize: () => number | undefined): PlainSource {
  async function ask(request: LookupSourceRequest, seen = new Set<string>()): Promise<OptionPage<Item>> {
    const answer: unknown = await source(request);
    const list = isRecord(answer) ? answer.items : answer;
    if (!isList(list)) throw badSetting('source', JSON.stringify(answer) ?? 'undefined');
    const items = readOptions('source', list).filter(({ id }) => !seen.has(id));
    const more = isRecord(answer) ? answer.more === true : list.length === request.pageSize;
    const next = (signal: AbortSignal): Promise<OptionPage<Item>> =>
      ask({ ...request, page: request.page + 1, signal }, new Set([...seen, ...items.map(({ id }) => id)]));
    // A source that ignores paging gives the same page for ever.
    return { items, next: more && items.length ? next : undefined };
  }

  const search = (text: string, signal: AbortSignal, ids?: readonly string[]): Promise<OptionPage<Item>> =>
    ask({
      search: text.trim(),
      page: 1,
      pageSize: pageSize() ?? DEFAULT_PAGE_SIZE,
      signal,
      ...(ids && { ids }),
    });

  return {
    instant: false,
    search: (text, signal) => search(text, signal),
    async findByNames(names, signal) {
      const found: Item[] = [];
      for (const name of names) found.push(...(await search(name, signal)).items);
      return found.map(asCandidate);
    },
    async findByIds(ids) {
      const { signal } = new AbortController();
      const missing = new Set(ids);
      const found: Item[] = [];
      let page: OptionPage<Item> | undefined = await search('', signal, ids);
      for (; page; page = missing.size ? await page.next?.(signal) : undefined)
        found.push(...page.items.filter(({ id }) => missing.delete(id)));
      return found;
    },
  };
}
