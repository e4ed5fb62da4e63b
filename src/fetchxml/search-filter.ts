// Turns a search text into conditions on columns of any type.
import type { Table } from '../data/table.js';
import { element, type XmlElement } from '../data/xml.js';
import { constantCondition, likeColumn, readerOf, searchPattern } from './conditions.js';
import { typedDate, typedNumbers, type DateFormat } from './typed-values.js';
import type { SourcedColumn } from './view-shape.js';

/** A search text, and the values that it may stand for. */
export interface SearchTerms {
  readonly text: string;
  readonly numbers: readonly string[];
  readonly date?: string;
}

export interface SearchColumn extends SourcedColumn {
  /** Whether its text matches anywhere, and not only at its start. */
  readonly matchesAnywhere?: boolean;
}

export type SearchKind = 'text' | 'number' | 'date';

const NUMBER_TYPE = /^(Integer|BigInt|Decimal|Double|Money)$/;
const UNSEARCHABLE_TYPE = /^(Image|File|Virtual|PartyList|EntityName|ManagedProperty|CalendarRules)$/;

/** Undefined for a column that cannot be searched. A lookup or a choice is searched by its text. */
export function searchKindOf({ table, column, type }: SourcedColumn): SearchKind | undefined {
  if (NUMBER_TYPE.test(type)) return 'number';
  if (type === 'DateTime') return 'date';
  return !UNSEARCHABLE_TYPE.test(type) && likeColumn(table, column) ? 'text' : undefined;
}

export function readSearchTerms(text: string, format: DateFormat): SearchTerms {
  const value = text.replace(/^\*+/, '');
  return { text, numbers: typedNumbers(value), date: typedDate(value, format) };
}

/** None if the column cannot hold what was typed. */
function conditionsFor(searched: SearchColumn, { text, numbers, date }: SearchTerms): XmlElement[] {
  const { table, column, link, matchesAnywhere } = searched;
  const compare = (operator: string, value: string, attribute = column): XmlElement =>
    element('condition', { entityname: link, attribute, operator, value });
  switch (searchKindOf(searched)) {
    case 'text':
      return [compare('like', searchPattern(matchesAnywhere ? `*${text}` : text), likeColumn(table, column))];
    case 'number':
      return numbers.filter((each) => readerOf(table, column)?.(each)).map((each) => compare('eq', each));
    case 'date':
      return date ? [compare('on', date)] : [];
    case undefined:
      return [];
  }
}

/** Matches the rows of `table` in which any of the columns fits. It is no quick-find filter, which fails past 10,000 matches. */
export function searchFilter(table: Table, columns: readonly SearchColumn[], terms: SearchTerms): XmlElement {
  const conditions = columns.flatMap((column) => conditionsFor(column, terms));
  const distinct = new Map(conditions.map((each) => [JSON.stringify(each.attributes), each]));
  return distinct.size
    ? element('filter', { type: 'or' }, ...distinct.values())
    : constantCondition(table, false);
}
