import Papa from 'papaparse';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { OrgChartItem } from '../types.js';
import {
  ambiguousColumn,
  candidates,
  missingColumn,
  simplify,
  type NamedColumns,
} from '../hierarchy/columns.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may stand, below titles and empty rows. */
const HEADER_WITHIN = 50;

export interface Sheet {
  readonly rows: readonly unknown[];
  /** Each row's number as a spreadsheet shows it. */
  readonly rowNumbers?: readonly number[];
  /** The numbers of the rows that have more cells than the header. */
  readonly overfull?: readonly number[];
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
      parse(text, delimiter, HEADER_WITHIN).data.map((names, index) => ({ delimiter, index, names })),
    )
    .sort((a, b) => a.index - b.index);
  const has = ({ names }: Header, role: 'id' | 'name' | 'parent'): boolean =>
    candidates(role, names, named).length > 0;
  const identifies = (row: Header): boolean => has(row, 'id') || has(row, 'name');
  const header = rows.find((row) => identifies(row) && has(row, 'parent'));
  if (header) return header;
  const filled = (row: Header): string[] => row.names.filter(Boolean);
  const likeliest =
    rows.find((row) => filled(row).length > 1 && (identifies(row) || has(row, 'parent'))) ??
    rows.reduce((a, b) => (filled(b).length > filled(a).length ? b : a));
  throw missingColumn(identifies(likeliest) ? 'parent' : 'id', filled(likeliest), named);
}

function refuseTwinColumns(names: readonly string[], named: NamedColumns): void {
  for (const role of ['id', 'parent', 'name', 'title'] as const) {
    const [column = []] = candidates(role, names, named);
    const twins = names.filter((name) => column.includes(name));
    if (twins.length > 1) throw ambiguousColumn(role, twins);
  }
}

/** Reads a CSV as spreadsheets save it, into one object a row. */
export function readCsv(file: string, named: NamedColumns): Sheet {
  const lines = file.replace(/\r\n?/g, '\n');
  const [hint = '', declared] = /^"?sep=(.)"?[,;\t ]*\n/i.exec(lines) ?? [];
  const text = lines.slice(hint.length);
  if (!text.trim()) return { rows: [] };
  const { delimiter, index, names } = findHeader(text, declared ? [declared] : DELIMITERS, named);
  refuseTwinColumns(names, named);
  const { data, errors } = parse(text, delimiter);
  const badQuote = errors.find((error) => error.type === 'Quotes');
  if (badQuote) throw new PolyError('data', m.OrgChartFileQuote({ row: String((badQuote.row ?? 0) + 1) }));

  const sheet = { rows: [] as OrgChartItem[], rowNumbers: [] as number[], overfull: [] as number[] };
  const simpleNames = names.map(simplify);
  data.forEach((cells, at) => {
    const repeatsHeader = simpleNames.every((name, column) => name === simplify(cells[column] ?? ''));
    if (at <= index || repeatsHeader || !cells.some(Boolean)) return;
    if (cells.slice(names.length).some(Boolean)) sheet.overfull.push(at + 1);
    sheet.rows.push(Object.fromEntries(names.flatMap((name, i) => (name ? [[name, cells[i] ?? '']] : []))));
    sheet.rowNumbers.push(at + 1);
  });
  return sheet;
}
