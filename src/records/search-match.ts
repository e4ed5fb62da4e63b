// Works out in which column a search found a row, since the server does not say.
import { fold, matches, matchesWords, searchPieces, searchWords } from '../combobox/matching.js';
import { displayText, rawText, type Row } from '../data/rows.js';
import { searchKindOf, type SearchColumn, type SearchTerms } from '../fetchxml/search-filter.js';
import type { ListQuery } from '../fetchxml/view-query.js';
import type { Item, ItemMatch } from './item.js';

const HOUR_MS = 3_600_000;
/** No time zone is further from UTC. */
const MAX_OFFSET_HOURS = 14;

/** Whether a UTC time may fall on this day in the user's time zone. */
function mayBeOn(time: string, date: string): boolean {
  const hours = (Date.parse(time) - Date.parse(date)) / HOUR_MS;
  return hours >= -MAX_OFFSET_HOURS && hours < 24 + MAX_OFFSET_HOURS;
}

function isMatch(row: Row, column: SearchColumn, { text, numbers, date }: SearchTerms): boolean {
  const raw = rawText(row, column.key);
  if (!raw) return false;
  switch (searchKindOf(column)) {
    case 'text':
      return matches(
        fold(displayText(row, column.key)),
        searchPieces(column.matchesAnywhere ? `*${text}` : text),
      );
    case 'number':
      return numbers.some((number) => Number(number) === Number(raw));
    case 'date':
      return !!date && mayBeOn(raw, date);
    case undefined:
      return false;
  }
}

/** The first column that fits the search. Undefined if the title shows the match, as a full name does a surname. */
export function findMatch(
  { row = {}, title = '' }: Item,
  { terms, searched }: ListQuery,
): ItemMatch | undefined {
  if (!searched.length || matchesWords(fold(title), searchWords(terms.text))) return undefined;
  const column = searched.find((each) => isMatch(row, each, terms));
  const text = column && displayText(row, column.key);
  if (!column || !text || text === title) return undefined;
  return { label: column.label, text, byValue: searchKindOf(column) !== 'text' };
}
