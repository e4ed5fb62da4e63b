// Tells apart the records that have the same name.
import { groupBy, unique, uniqueById } from '../collections.js';
import { asGuid } from '../ids.js';
import type { Item, ItemDetail } from './item.js';

/** A longer text may be cut off before the place where it differs. */
const MAX_SHORT_LENGTH = 40;
const SHORT_GUID_LENGTH = 8;

/** For each record's id, the details that tell it from its namesakes. */
export type Qualifiers = ReadonlyMap<string, readonly ItemDetail[]>;

/** One detail of each record in a set, in the set's order. */
type DetailColumn = readonly ItemDetail[];

const isLong = (column: DetailColumn): boolean => column.some(({ text }) => text.length > MAX_SHORT_LENGTH);

/** The sets of two or more records that share the name of one of `shown`. `others` may repeat those. */
export function findNamesakes(
  shown: readonly Item[],
  others: Iterable<Item>,
  nameOf: (item: Item) => string,
): Item[][] {
  const byName = groupBy(shown, nameOf);
  byName.delete('');
  for (const item of others) byName.get(nameOf(item))?.push(item);
  const sets = [...byName.values()].filter((set) => set.some(({ id }) => id !== set[0]?.id));
  return sets.map(uniqueById);
}

/** The view's details in order, with the long ones after the short. */
function detailColumns(items: readonly Item[]): DetailColumn[] {
  const labels = unique(items.flatMap(({ details = [] }) => details.map(({ label }) => label)));
  const columns = labels.map((label) =>
    items.map(({ details }) => details?.find((each) => each.label === label) ?? { label, text: '' }),
  );
  return columns.sort((a, b) => Number(isLong(a)) - Number(isLong(b)));
}

/** Long texts from the word before their first difference, which the end of a line would otherwise hide. */
function fromDifference(column: DetailColumn): DetailColumn {
  const words = column.map(({ text }) => text.split(' '));
  const [first = []] = words;
  const differsAt = first.findIndex((word, index) => words.some((each) => each[index] !== word));
  const start = (differsAt < 0 ? first.length : differsAt) - 1;
  if (!isLong(column) || start < 1) return column;
  return column.map((detail, index) => ({ ...detail, text: `…${words[index]?.slice(start).join(' ')}` }));
}

/** What is left to go by when no detail differs. */
function lastResorts(items: readonly Item[]): DetailColumn[] {
  const unlabelled = (textOf: (item: Item) => string): DetailColumn =>
    items.map((item) => ({ label: '', text: textOf(item) }));
  return [
    unlabelled(({ group = '' }) => group),
    items.map(({ created }) => created ?? { label: '', text: '' }),
    unlabelled(({ id }) => asGuid(id)?.slice(0, SHORT_GUID_LENGTH) ?? id),
    unlabelled(({ id }) => id),
  ];
}

function countDistinct(items: readonly Item[], columns: readonly DetailColumn[]): number {
  const texts = items.map((_, index) => JSON.stringify(columns.map((column) => column[index]?.text)));
  return new Set(texts).size;
}

/** Whether their details alone are enough. */
export function differInDetails(namesakes: readonly Item[]): boolean {
  return countDistinct(namesakes, detailColumns(namesakes)) === namesakes.length;
}

/** Adds the column that tells the most records apart, again and again while one helps. */
function addColumns(
  items: readonly Item[],
  chosen: readonly DetailColumn[],
  candidates: readonly DetailColumn[],
): readonly DetailColumn[] {
  const counts = candidates.map((column) => countDistinct(items, [...chosen, column]));
  const most = Math.max(...counts);
  const best = candidates[counts.indexOf(most)];
  return best && most > countDistinct(items, chosen)
    ? addColumns(items, [...chosen, best], candidates)
    : chosen;
}

/** As few details as tell them apart. `isFinal` allows the last resorts, down to the id. */
export function qualify(namesakes: readonly Item[], isFinal: boolean): Qualifiers {
  let chosen: readonly DetailColumn[] = addColumns(namesakes, [], detailColumns(namesakes)).map(
    fromDifference,
  );
  for (const column of isFinal ? lastResorts(namesakes) : [])
    chosen = addColumns(namesakes, chosen, [column]);
  return new Map(
    namesakes.map(({ id }, index) => [
      id,
      chosen.flatMap((column) => column[index] ?? []).filter(({ text }) => text),
    ]),
  );
}
