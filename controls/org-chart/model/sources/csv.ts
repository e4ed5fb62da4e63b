import Papa from 'papaparse';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { OrgChartItem } from '../types.js';
import type { NamedColumns } from '../settings.js';
import {
  ambiguousColumnError,
  candidateColumns,
  missingColumnError,
  normalizeColumnName,
} from '../hierarchy/columns.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** Titles and empty rows may come before the header. */
const MAX_HEADER_ROW = 50;

export interface FileRows {
  readonly rows: readonly unknown[];
  /** Each row's number as a spreadsheet shows it. */
  readonly rowNumbers?: readonly number[];
  /** The numbers of the rows that have more cells than the header. */
  readonly rowsWithExtraCells?: readonly number[];
}

interface Header {
  readonly delimiter: string;
  readonly index: number;
  readonly names: readonly string[];
}

function parse(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: '\n', preview, transform: (cell) => cell.trim() });
}

/** The first row that names the columns of a hierarchy, which also settles the delimiter. */
function findHeader(text: string, delimiters: readonly string[], named: NamedColumns): Header {
  const rows = delimiters
    .flatMap((delimiter) =>
      parse(text, delimiter, MAX_HEADER_ROW).data.map((names, index) => ({ delimiter, index, names })),
    )
    .sort((a, b) => a.index - b.index);
  const has = ({ names }: Header, role: 'id' | 'name' | 'parent'): boolean =>
    candidateColumns(role, names, named).length > 0;
  const hasIdOrName = (row: Header): boolean => has(row, 'id') || has(row, 'name');
  const header = rows.find((row) => hasIdOrName(row) && has(row, 'parent'));
  if (header) return header;
  const filled = (row: Header): string[] => row.names.filter(Boolean);
  const likeliest =
    rows.find((row) => filled(row).length > 1 && (hasIdOrName(row) || has(row, 'parent'))) ??
    rows.reduce((a, b) => (filled(b).length > filled(a).length ? b : a));
  throw missingColumnError(hasIdOrName(likeliest) ? 'parent' : 'id', filled(likeliest), named);
}

function checkDuplicateColumns(names: readonly string[], named: NamedColumns): void {
  for (const role of ['id', 'parent', 'name', 'title'] as const) {
    const [column = []] = candidateColumns(role, names, named);
    const duplicates = names.filter((name) => column.includes(name));
    if (duplicates.length > 1) throw ambiguousColumnError(role, duplicates);
  }
}

/** Reads a CSV as spreadsheets save it, into one object a row. */
export function readCsv(file: string, named: NamedColumns): FileRows {
  const lines = file.replace(/\r\n?/g, '\n');
  const [hint = '', declared] = /^"?sep=(.)"?[,;\t ]*\n/i.exec(lines) ?? [];
  const text = lines.slice(hint.length);
  if (!text.trim()) return { rows: [] };
  const { delimiter, index, names } = findHeader(text, declared ? [declared] : DELIMITERS, named);
  checkDuplicateColumns(names, named);
  const { data, errors } = parse(text, delimiter);
  const badQuote = errors.find((error) => error.type === 'Quotes');
  if (badQuote) throw new PolyError('data', m.OrgChartFileQuote({ row: String((badQuote.row ?? 0) + 1) }));

  const result = {
    rows: [] as OrgChartItem[],
    rowNumbers: [] as number[],
    rowsWithExtraCells: [] as number[],
  };
  const simpleNames = names.map(normalizeColumnName);
  data.forEach((cells, rowIndex) => {
    const repeatsHeader = simpleNames.every(
      (name, column) => name === normalizeColumnName(cells[column] ?? ''),
    );
    if (rowIndex <= index || repeatsHeader || !cells.some(Boolean)) return;
    if (cells.slice(names.length).some(Boolean)) result.rowsWithExtraCells.push(rowIndex + 1);
    result.rows.push(Object.fromEntries(names.flatMap((name, i) => (name ? [[name, cells[i] ?? '']] : []))));
    result.rowNumbers.push(rowIndex + 1);
  });
  return result;
}
