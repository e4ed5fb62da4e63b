// The `source` setting as a source of options.
import { isList, isRecord } from '../../../../src/collections.js';
import { DEFAULT_PAGE_SIZE, type OptionPage } from '../../../../src/combobox/option-source.js';
import type { Item } from '../../../../src/records/item.js';
import { badSetting } from '../../../../src/settings.js';
import type { LookupOption } from '../selection/items.js';
import { inGroups, readOptions, type PlainSettings, type PlainSource } from './plain-source.js';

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

/** Each request goes to the function that `latest` gives, since a page may make a new one on each of its renders. */
export function functionSource(latest: () => LookupSource, settings: PlainSettings): PlainSource {
  async function loadPage(
    request: LookupSourceRequest,
    earlier: readonly Item[] = [],
  ): Promise<OptionPage<Item>> {
    const answer: unknown = await latest()(request);
    const list = isRecord(answer) ? answer.items : answer;
    if (!isList(list)) throw badSetting('source', JSON.stringify(answer) ?? 'undefined');
    const seenIds = new Set(earlier.map(({ id }) => id));
    const unseen = readOptions('source', list, settings).filter(({ id }) => !seenIds.has(id));
    const items = inGroups(unseen, earlier.at(-1));
    const hasMore = isRecord(answer) ? answer.more === true : list.length === request.pageSize;
    // A source that ignores paging gives the same page for ever.
    if (!hasMore || !items.length) return { items };
    const loaded = [...earlier, ...items];
    return { items, next: (signal) => loadPage({ ...request, page: request.page + 1, signal }, loaded) };
  }

  function search(text: string, signal: AbortSignal, ids?: readonly string[]): Promise<OptionPage<Item>> {
    const request = {
      search: text.trim(),
      page: 1,
      pageSize: settings.pageSize() ?? DEFAULT_PAGE_SIZE,
      signal,
    };
    return loadPage(ids ? { ...request, ids } : request);
  }

  return {
    instant: false,
    known: [],
    get version(): unknown {
      return latest();
    },
    search: (text, signal) => search(text, signal),

    async findByNames(names, signal) {
      const found: Item[] = [];
      /** Searches whose whole answer is here. It has the matches of any longer text too. */
      const complete: string[] = [];
      for (const name of [...names].sort((a, b) => a.length - b.length)) {
        if (complete.some((start) => name.startsWith(`${start},`))) continue;
        const { items, next } = await search(name, signal);
        found.push(...items);
        if (!next) complete.push(name);
      }
      return found;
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
