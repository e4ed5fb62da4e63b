import { uniqueById } from '../../../../src/collections.js';
import type { OptionPage, OptionSource } from '../../../../src/combobox/option-source.js';
import { MAX_PAGE_SIZE } from '../../../../src/data/reads.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Item } from '../../../../src/records/item.js';

/** More than this at once is far likelier a slip than meant, and cannot be undone at once either. */
const MAX_AT_ONCE = 5000;
/** Asked for beyond the capacity, since some matches may be selected already. */
const EXTRA_ROWS = 100;

/** The matches of a search. The unselected ones stop at one more than `capacity`, so that the caller sees the overflow. */
export async function findAllMatches(
  source: OptionSource<Item>,
  search: string,
  capacity: number,
  isSelected: (id: string) => boolean,
  signal: AbortSignal,
): Promise<Item[]> {
  const max = Math.min(capacity, MAX_AT_ONCE);
  const pageSize = Math.min(max + EXTRA_ROWS, MAX_PAGE_SIZE);
  let found: Item[] = [];
  let unselected: Item[] = [];
  let page: OptionPage<Item> | undefined = await source.search(search, signal, pageSize);
  while (page) {
    found = uniqueById([...found, ...page.items.filter(({ disabled }) => !disabled)]);
    unselected = found.filter(({ id }) => !isSelected(id));
    if (unselected.length > max) break;
    page = await page.next?.(signal);
  }
  if (unselected.length > max && capacity > max)
    throw new PolyError('limit', m.LookupTooManyMatches({ most: max }));
  return [...found.filter(({ id }) => isSelected(id)), ...unselected.slice(0, max + 1)];
}
