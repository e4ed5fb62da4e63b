import { isList, isRecord } from '../../../../src/collections.js';
import { isAbort, PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { excerpt } from '../../../../src/settings.js';
import { RowHierarchy } from '../hierarchy/row-hierarchy.js';
import type { NamedColumns } from '../settings.js';
import { readCsv, type FileRows } from './csv.js';
import { decodeText } from './decode.js';
import { RowReader } from '../hierarchy/items.js';
import type { Hierarchy } from '../hierarchy/hierarchy.js';

/** A list of objects, or an object. A CSV may open with a bracket too, as in "[Draft] Staff". */
const JSON_START = /^\s*(\[\s*([[{\]"\d]|null|$)|\{\s*["}])/;

function readJsonRows(text: string): FileRows {
  let value: unknown;
  try {
    value = JSON.parse(text.trim());
  } catch (cause) {
    throw new PolyError('data', m.OrgChartFileJson({ reason: (cause as Error).message }), { cause });
  }
  const [rows, ...others] = (isRecord(value) ? Object.values(value) : [value]).filter(isList);
  if (!rows || others.length) throw new PolyError('data', m.OrgChartFileNoList());
  return { rows };
}

/** The hierarchy in a JSON or CSV file. The content decides which it is, since names and media types often lie. */
export function readFile(bytes: Uint8Array, named: NamedColumns, encoding?: string): Hierarchy {
  const text = decodeText(bytes, encoding);
  const {
    rows,
    rowNumbers,
    rowsWithExtraCells = [],
  } = JSON_START.test(text) ? readJsonRows(text) : readCsv(text, named);
  const hierarchy = new RowHierarchy(new RowReader(rows, named), rowNumbers);
  for (const row of rowsWithExtraCells) hierarchy.addProblem('extra-cells', String(row));
  return hierarchy;
}

export async function fetchBytes(src: string | Blob, signal: AbortSignal): Promise<Uint8Array> {
  if (typeof src !== 'string') return new Uint8Array(await src.arrayBuffer());
  // A query may hold a key, which does not belong in a message.
  const address = excerpt(src.replace(/\?.*/s, ''));
  let response: Response;
  try {
    response = await fetch(src, { signal });
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw isAbort(cause) ? cause : new PolyError('network', m.OrgChartFileFailed({ address }), { cause });
  }
  const code = response.status === 404 ? 'not-found' : 'unavailable';
  throw new PolyError(code, m.OrgChartFileStatus({ address, status: String(response.status) }));
}
