import { isList } from '../../../../src/collections.js';
import { badSetting } from '../../../../src/settings.js';
import type { OrgChartSource } from '../types.js';
import { readAncestry, type BranchSource } from '../hierarchy/branch-loader.js';
import type { NamedColumns } from '../settings.js';
import { RowReader } from '../hierarchy/items.js';
import { meansNoParent } from '../hierarchy/hierarchy.js';
import type { OrgEntry, EntryPage } from '../hierarchy/node.js';

/** Loads from a page's own `source`. */
export function createCustomSource(
  source: OrgChartSource,
  named: NamedColumns,
  signal: AbortSignal,
): BranchSource {
  if (typeof source.children !== 'function') throw badSetting('source.children', undefined);

  const toEntries = (method: string, items: unknown): OrgEntry[] => {
    if (!isList(items)) throw badSetting(`source.${method}`, JSON.stringify(items) ?? 'undefined');
    return new RowReader(items, named, false).entries();
  };

  const page = async (parentId: string, cursor?: unknown): Promise<EntryPage> => {
    const result = await source.children(parentId || null, { cursor, signal });
    if (isList(result) || !result?.items) return { entries: toEntries('children', result) };
    const next = result.cursor == null ? undefined : () => page(parentId, result.cursor);
    return { entries: toEntries('children', result.items), next };
  };

  const read = async (id: string): Promise<OrgEntry | undefined> => {
    try {
      return toEntries('item', [await source.item?.(id, { signal })])[0];
    } catch (thrown) {
      // A parent of 0 is asked for in case a row has that id, and a server may refuse it.
      if (meansNoParent(id)) return undefined;
      throw thrown;
    }
  };

  const search: BranchSource['search'] = async (text, limit, searchSignal) => {
    const items = await source.search?.(text, { signal: searchSignal });
    return toEntries('search', items).slice(0, limit);
  };

  return {
    level: (parentIds) => parentIds.map((id) => page(id)),
    ancestry: (id, isKnown) => readAncestry(id, read, isKnown),
    search: source.search ? search : undefined,
  };
}
