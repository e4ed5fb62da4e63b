// Reads a link's target in the same query as the link.
import { joinedRow, rawText, rowKey, type Row } from '../data/rows.js';
import type { Table } from '../data/table.js';
import { attribute, element, type XmlElement } from '../data/xml.js';

const ALIAS = 'target';

/** An outer join, so that a link to a record that the user cannot read is still returned. */
export function joinTarget(target: Table, from: string, columns?: readonly string[]): XmlElement | undefined {
  if (!columns || target.virtual) return undefined;
  const join = { name: target.name, from: target.primaryId, to: from, alias: ALIAS, 'link-type': 'outer' };
  return element('link-entity', join, ...columns.map((column) => attribute(column)));
}

/** The joined target, with the keys that it would have in a query of its own. */
export function joinedTarget(target: Table, row: Row): Row | undefined {
  const joined = joinedRow(row, ALIAS);
  if (!rawText(joined, target.primaryId)) return undefined;
  const rename = (key: string): string => key.replace(/^[^@]+/, (column) => rowKey(target, column));
  return Object.fromEntries(Object.entries(joined).map(([key, value]) => [rename(key), value]));
}
