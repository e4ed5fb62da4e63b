// Finds the records that a pasted list, or a saved text output, names.
import { unique, uniqueById } from '../../../../src/collections.js';
import { fold } from '../../../../src/combobox/matching.js';
import type { NamedOptionSource } from '../../../../src/combobox/option-source.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Item } from '../../../../src/records/item.js';
import { NAME_SEPARATOR } from '../selection/output.js';

const MAX_NAMES = 1000;
/** No name column is longer. */
const MAX_NAME_LENGTH = 4000;
/** A name with three commas is still found in a text output. */
const MAX_PIECES_IN_NAME = 4;

export interface NameMatches {
  readonly items: Item[];
  readonly unknown: string[];
  readonly ambiguous: string[];
}

type FindByName = (name: string) => Item[];

const collapseSpaces = (text: string): string => text.replace(/\s+/g, ' ').trim();

const splitNames = (text: string, separator: RegExp): string[] =>
  unique(text.split(separator).map(collapseSpaces)).filter(Boolean);

/** A spreadsheet quotes a cell that holds quotes. */
const unquote = (cell: string): string => /^"(.*"".*)"$/.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell;

const tooManyNames = (): PolyError => new PolyError('limit', m.LookupTooManyNames({ most: MAX_NAMES }));

/** Asks for these names, and gives the function that finds the records with one of them. */
async function loadNames(
  source: NamedOptionSource<Item>,
  names: readonly string[],
  signal: AbortSignal,
): Promise<FindByName> {
  const requested = unique(names).filter((name) => name.length <= MAX_NAME_LENGTH);
  const withAccents = (name: string): string => collapseSpaces(name.normalize()).toLowerCase();
  const byFoldedName = new Map<string, { item: Item; name: string }[]>();
  for (const option of await source.findByNames(requested, signal)) {
    for (const name of option.names.map(withAccents)) {
      const key = fold(name);
      byFoldedName.set(key, [...(byFoldedName.get(key) ?? []), { item: option.item, name }]);
    }
  }
  // Accents count only where they tell two records apart.
  return (name) => {
    const similar = byFoldedName.get(fold(name)) ?? [];
    const exact = similar.filter((each) => each.name === withAccents(name));
    return uniqueById((exact.length ? exact : similar).map(({ item }) => item));
  };
}

function matchEach(names: readonly string[], find: FindByName): NameMatches {
  const result: NameMatches = { items: [], unknown: [], ambiguous: [] };
  for (const name of unique(names)) {
    const [item, another] = find(name);
    if (!item) result.unknown.push(name);
    else if (another) result.ambiguous.push(name);
    else result.items.push(item);
  }
  return result;
}

/** Finds the record for each name in lines, cells or a list with semicolons. */
export async function matchPastedNames(
  source: NamedOptionSource<Item>,
  text: string,
  signal: AbortSignal,
): Promise<NameMatches> {
  const cells = splitNames(text, /[\r\n\t]/).map(unquote);
  const parts = cells.flatMap((cell) => splitNames(cell, /;/));
  if (parts.length > MAX_NAMES) throw tooManyNames();
  const find = await loadNames(source, [...cells, ...parts], signal);
  // A name may itself hold a semicolon.
  const names = cells.flatMap((cell) => (find(cell).length ? cell : splitNames(cell, /;/)));
  return matchEach(names, find);
}

/** Finds the record for each name in a text output. Where a name may hold commas, the longest match wins. */
export async function matchTextOutput(
  source: NamedOptionSource<Item>,
  text: string,
  signal: AbortSignal,
): Promise<NameMatches> {
  const pieces = text.split(',').map(collapseSpaces).filter(Boolean);
  if (pieces.length > MAX_NAMES) throw tooManyNames();
  /** The names that may start at a piece, the longest first. */
  const namesAt = (start: number): string[] => {
    const rest = pieces.slice(start, start + MAX_PIECES_IN_NAME);
    return rest.map((_, index) => rest.slice(0, rest.length - index).join(NAME_SEPARATOR));
  };
  const candidates = pieces.flatMap((_, start) => namesAt(start));
  const find = await loadNames(source, candidates, signal);
  const names: string[] = [];
  let start = 0;
  while (start < pieces.length) {
    const name = namesAt(start).find((each) => find(each).length) ?? pieces[start] ?? '';
    names.push(name);
    start += name.split(NAME_SEPARATOR).length;
  }
  return matchEach(names, find);
}
