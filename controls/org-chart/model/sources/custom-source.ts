import { isList } from '../../../../src/collections.js';
import { badSetting } from '../../../../src/settings.js';
import type { OrgChartSource } from '../types.js';
import { climb, type Loader } from '../hierarchy/branches.js';
import type { NamedColumns } from '../hierarchy/columns.js';
import { Rows } from '../hierarchy/items.js';
import { meansTop } from '../hierarchy/hierarchy.js';
import type { Entry, EntryPage } from '../hierarchy/node.js';

/** Loads from a page's own `source`. */
export function customLoader(source: OrgChartSource, named: NamedColumns, signal: AbortSignal): Loader {
  if (typeof source.children !== 'function') throw badSetting('source.children', undefined);

  const toEntries = (method: string, items: unknown): Entry[] => {
    if (!isList(items)) throw badSetting(`source.${method}`, JSON.stringify(items) ?? 'undefined');
    return new Rows(items, named, false).entries();
  };

  const page = async (parentId: string, cursor?: unknown): Promise<EntryPage> => {
    const answer = await source.children(parentId || null, { cursor, signal });
    if (isList(answer) || !answer?.items) return { entries: toEntries('children', answer) };
    const next = answer.cursor == null ? undefined : () => page(parentId, answer.cursor);
    return { entries: toEntries('children', answer.items), next };
  };

  const read = async (id: string): Promise<Entry | undefined> => {
    try {
      return toEntries('item', [await source.item?.(id, { signal })])[0];
    } catch (thrown) {
      // A parent of 0 is asked for in case a row has that id, and a server may refuse it.
      if (meansTop(id)) return undefined;
      throw thrown;
    }
  };

  return {
    level: (parentIds) => parentIds.map((id) => page(id)),
    ancestry: (id, isKnown) => climb(id, read, isKnown),
    search:
      source.search &&
      (async (text, most, searchSignal) =>
        toEntries('search', await source.search?.(text, { signal: searchSignal })).slice(0, most)),
  };
}
