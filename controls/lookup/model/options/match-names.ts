// Finds the records that a pasted list, or a text output, names.
import { unique } from '../../../../src/collections.js';
import { fold } from '../../../../src/combobox/matching.js';
import { collapseSpaces, indexByName, type FindByName } from '../../../../src/combobox/names.js';
import type { NamedOptionSource } from '../../../../src/combobox/option-source.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Item } from '../../../../src/records/item.js';

const MAX_NAMES = 1000;
/** No name column is longer. */
const MAX_NAME_LENGTH = 4000;
/** A name with three commas is still found among others. */
const MAX_PIECES_IN_NAME = 4;

export interface NameMatches {
  readonly items: Item[];
  readonly unknown: string[];
  readonly ambiguous: string[];
}

const splitNames = (text: string, separator: RegExp): string[] =>
  unique(text.split(separator).map(collapseSpaces)).filter(Boolean);

/** A spreadsheet quotes a cell that holds quotes. */
const unquote = (cell: string): string => /^"(.*"".*)"$/.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell;

function checkCount({ length }: readonly string[]): void {
  if (length > MAX_NAMES) throw new PolyError('limit', m.LookupTooManyNames({ most: MAX_NAMES }));
}

/** Asks for these names, and gives the function that finds the records with one of them. */
async function loadNames(
  source: NamedOptionSource<Item>,
  names: readonly string[],
  signal: AbortSignal,
): Promise<FindByName<Item>> {
  const requested = unique(names).filter((name) => name.length <= MAX_NAME_LENGTH);
  return indexByName(await source.findByNames(requested, signal));
}

export function matchEach(names: readonly string[], find: FindByName<Item>): NameMatches {
  const result: NameMatches = { items: [], unknown: [], ambiguous: [] };
  for (const name of unique(names)) {
    const [item, another] = find(name);
    if (!item) result.unknown.push(name);
    else if (another) result.ambiguous.push(name);
    else result.items.push(item);
  }
  return result;
}

/** For each piece of a text between its commas, the names that may start there, by their number of pieces. */
function possibleNames(text: string): string[][] {
  const pieces = text.split(',').filter((piece) => piece.trim());
  checkCount(pieces);
  return pieces.map((_, start) => {
    const rest = pieces.slice(start, start + MAX_PIECES_IN_NAME);
    return rest.map((_piece, index) => collapseSpaces(rest.slice(0, index + 1).join(',')));
  });
}

/** The names in a text output. A name may itself hold commas, so the longest that is found wins. */
export function splitText(text: string, find: FindByName<Item>): string[] {
  if (find(text).length) return [collapseSpaces(text)];
  const possible = possibleNames(text);
  const names: string[] = [];
  let start = 0;
  while (start < possible.length) {
    const candidates = possible[start] ?? [];
    const longest = Math.max(
      candidates.findLastIndex((name) => find(name).length),
      0,
    );
    names.push(candidates[longest] ?? '');
    start += longest + 1;
  }
  return names;
}

/** Asks for every name that a text output may hold. */
export function loadNamesInText(
  source: NamedOptionSource<Item>,
  text: string,
  signal: AbortSignal,
): Promise<FindByName<Item>> {
  return loadNames(source, [collapseSpaces(text), ...possibleNames(text).flat()], signal);
}

export async function matchTextOutput(
  source: NamedOptionSource<Item>,
  text: string,
  signal: AbortSignal,
): Promise<NameMatches> {
  const find = await loadNamesInText(source, text, signal);
  return matchEach(splitText(text, find), find);
}

/** Whether pasted text has several lines or cells, or semicolons. Its commas then belong to the names. */
function hasListSeparator(text: string): boolean {
  return text.split(/[\r\n\t;]/).filter((part) => part.trim()).length > 1;
}

/** Finds the record for each name in lines, cells or a list with semicolons; else in a list with commas. */
export async function matchPastedNames(
  source: NamedOptionSource<Item>,
  text: string,
  signal: AbortSignal,
): Promise<NameMatches> {
  if (!hasListSeparator(text) && text.includes(',')) return matchTextOutput(source, text, signal);
  const cells = splitNames(text, /[\r\n\t]/).map(unquote);
  const parts = cells.flatMap((cell) => splitNames(cell, /;/));
  checkCount(parts);
  const find = await loadNames(source, [...cells, ...parts], signal);
  // A name may itself hold a semicolon.
  const names = cells.flatMap((cell) => (find(cell).length ? cell : splitNames(cell, /;/)));
  return matchEach(names, find);
}

/** Whether pasted text with only commas is a search after all: it names nothing, or it is the start of "Contoso, Ltd.". */
export async function isSearchText(
  source: NamedOptionSource<Item>,
  text: string,
  { items, unknown, ambiguous }: NameMatches,
  signal: AbortSignal,
): Promise<boolean> {
  if (hasListSeparator(text) || !unknown.length) return false;
  if (!items.length && !ambiguous.length) return true;
  const start = fold(collapseSpaces(text));
  const page = await source.search(text, signal);
  return page.items.some(({ name, otherNames = [] }) =>
    [name, ...otherNames].some((each) => fold(each).startsWith(start)),
  );
}
