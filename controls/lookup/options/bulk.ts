import { unique } from '../../../src/collections.js';
import { LARGEST_PAGE } from '../../../src/dataverse/paging.js';
import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { distinctItems, type Item } from '../item.js';
import { SEPARATOR } from '../output.js';
import { fold } from '../../../src/combobox/matching.js';
import type { OptionPage, NamedOptionSource } from '../../../src/combobox/option-source.js';

/** More than this in one go is far likelier a slip than meant, and cannot be undone in one go either. */
const MOST_AT_ONCE = 5000;
const MOST_PASTED = 1000;
/** No name column is longer. */
const LONGEST_NAME = 4000;
/** A name with three commas is still found in a text output. */
const MAX_PIECES_IN_NAME = 4;

/** The matches of a search. The unselected ones stop at one more than there is room for, so that the caller sees the overflow. */
export async function allMatches(
  source: NamedOptionSource<Item>,
  text: string,
  room: number,
  isSelected: (id: string) => boolean,
  signal: AbortSignal,
): Promise<Item[]> {
  const most = Math.min(room, MOST_AT_ONCE);
  let found: Item[] = [];
  let unselected: Item[] = [];
  let page: OptionPage<Item> | undefined = await source.search(
    text,
    signal,
    Math.min(most + 100, LARGEST_PAGE),
  );
  while (page) {
    found = distinctItems([...found, ...page.items]);
    unselected = found.filter(({ id }) => !isSelected(id));
    if (unselected.length > most) break;
    page = await page.next?.(signal);
  }
  if (unselected.length > most && room > most) throw new PolyError('limit', m.LookupTooManyMatches({ most }));
  return [...found.filter(({ id }) => isSelected(id)), ...unselected.slice(0, most + 1)];
}

const partsOf = (text: string, separator: RegExp): string[] =>
  unique(text.split(separator).map((part) => part.replace(/\s+/g, ' ').trim())).filter(Boolean);

/** Whether pasted text is a list of names, rather than a search. */
export function isList(text: string): boolean {
  return text.split(/[\r\n\t;]/).filter((part) => part.trim()).length > 1;
}

export interface PasteResult {
  readonly items: Item[];
  readonly unknown: string[];
  readonly ambiguous: string[];
}

/** Asks for these names, and gives the function that finds the records with one of them. */
async function nameFinder(
  source: NamedOptionSource<Item>,
  names: readonly string[],
  signal: AbortSignal,
): Promise<(name: string) => Item[]> {
  const asked = unique(names).filter((name) => name.length <= LONGEST_NAME);
  const exact = (name: string): string => name.normalize().replace(/\s+/g, ' ').trim().toLowerCase();
  const candidates = new Map<string, { item: Item; name: string }[]>();
  for (const { item, names } of await source.findByNames(asked, signal))
    for (const name of names.map(exact))
      candidates.set(fold(name), [...(candidates.get(fold(name)) ?? []), { item, name }]);
  // Accents count only where they tell two records apart.
  return (name) => {
    const alike = candidates.get(fold(name)) ?? [];
    const same = alike.filter((each) => each.name === exact(name));
    return distinctItems((same.length ? same : alike).map(({ item }) => item));
  };
}

function resultFor(names: readonly string[], find: (name: string) => Item[]): PasteResult {
  const result: PasteResult = { items: [], unknown: [], ambiguous: [] };
  for (const name of unique(names)) {
    const [item, namesake] = find(name);
    if (item && !namesake) result.items.push(item);
    else result[item ? 'ambiguous' : 'unknown'].push(name);
  }
  return result;
}

const tooManyNames = (): PolyError => new PolyError('limit', m.LookupTooManyNames({ most: MOST_PASTED }));

/** Finds the record for each name in lines, cells or a list with semicolons. */
export async function matchNames(
  source: NamedOptionSource<Item>,
  text: string,
  signal: AbortSignal,
): Promise<PasteResult> {
  // A spreadsheet quotes a cell that holds quotes.
  const unquote = (cell: string): string => /^"(.*"".*)"$/.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell;
  const cells = partsOf(text, /[\r\n\t]/).map(unquote);
  const parts = cells.flatMap((cell) => partsOf(cell, /;/));
  if (parts.length > MOST_PASTED) throw tooManyNames();
  const find = await nameFinder(source, [...cells, ...parts], signal);
  // A name may itself hold a semicolon.
  return resultFor(
    cells.flatMap((cell) => (find(cell).length ? cell : partsOf(cell, /;/))),
    find,
  );
}

/** Finds the record for each name in a text output. Where a name may hold commas, the longest match wins. */
export async function matchText(
  source: NamedOptionSource<Item>,
  text: string,
  signal: AbortSignal,
): Promise<PasteResult> {
  const pieces = text
    .split(',')
    .map((piece) => piece.replace(/\s+/g, ' ').trim())
    .filter(Boolean);
  if (pieces.length > MOST_PASTED) throw tooManyNames();
  /** The names that may start at a piece, the longest first. */
  const namesAt = (start: number): string[] => {
    const rest = pieces.slice(start, start + MAX_PIECES_IN_NAME);
    return rest.map((_, index) => rest.slice(0, rest.length - index).join(SEPARATOR));
  };
  const find = await nameFinder(
    source,
    pieces.flatMap((_, start) => namesAt(start)),
    signal,
  );
  const names: string[] = [];
  let start = 0;
  while (start < pieces.length) {
    const name = namesAt(start).find((each) => find(each).length) ?? pieces[start] ?? '';
    names.push(name);
    start += name.split(SEPARATOR).length;
  }
  return resultFor(names, find);
}
