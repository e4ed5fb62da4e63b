import type { Values, Write } from '../../../src/dataverse/operations.js';
import { joinedRow, rawText, rowKey, type Row } from '../../../src/data/rows.js';
import type { Table } from '../../../src/data/table.js';
import type { Need } from '../../../src/dataverse/user.js';
import { attribute, element, type XmlElement } from '../../../src/data/xml.js';

/** A junction or connection row. */
export interface LinkRow {
  readonly id: string;
  readonly mirrorId?: string;
}

/** The current record's link to one target record. */
export interface Link {
  /** The target's id. */
  readonly id: string;
  /** None for a native N:N; more than one where there are duplicates. */
  readonly rows: readonly LinkRow[];
  /** The columns that were asked for, unless the server withheld them. */
  readonly target?: Row;
}

export interface LinkQuery {
  /** Columns of the target to bring along. */
  readonly columns?: readonly string[];
  /** Only the links to these targets are of interest; others may still come. */
  readonly ids?: readonly string[];
}

/** The writes for one change. None are needed when the server already agrees. */
export interface Plan {
  readonly writes: readonly Write[];
  /** Sent once they have succeeded; their failure does not count. */
  readonly tidying?: readonly Write[];
  /** The row that will hold the link. */
  readonly linkRowId?: string;
}

/** How one kind of relationship is read and written. */
export interface LinkStrategy {
  readonly source: Table;
  readonly target: Table;
  /** Set where links are rows of their own, which must be read before they are added or removed. */
  readonly linkTable?: Table;
  readonly needsToAdd: readonly Need[];
  readonly needsToRemove: readonly Need[];
  read(recordId: string, query: LinkQuery): Promise<Link[]>;
  /** Set where `read` leaves out unreadable targets: the ids linked to the record in either direction. */
  readonly neighbours?: (recordId: string) => Promise<string[]>;
  planLink(recordId: string, id: string, existing?: Link): Plan;
  planUnlink(recordId: string, id: string, existing?: Link): Plan;
  /** What makes these links inside the request that creates the record. */
  createPayload(targets: readonly { readonly id: string; readonly values?: Values }[]): Values;
}

const ALIAS = 'target';

/** An outer join, so that a link to a record that the user cannot read still comes. */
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
