import { lookupTable, rawText, rowKey, type Row } from '../../../../src/data/rows.js';
import {
  CONNECTION_TABLE,
  isLookup,
  type Column,
  type ManyToMany,
  type Table,
} from '../../../../src/data/table.js';
import type { RecordReference } from '../../../../src/host/host.js';
import { newGuid } from '../../../../src/ids.js';
import type { TableNode } from '../config/table-tree.js';
import type { SkipReason } from '../types.js';

export const OWNERS_UNIT = 'owningbusinessunit';

/** A record that will be copied. */
export interface RecordCopy {
  readonly table: Table;
  readonly sourceId: string;
  /** That of the source's owner. */
  readonly businessUnitId?: string;
  id: string;
  name: string;
  /** What the source has in the columns to copy, other than lookups. */
  readonly values: Map<string, unknown>;
  /** Where the source's lookups point. */
  readonly lookups: Map<string, RecordReference>;
  /** The lookups that the configuration joins on, which the copy should not be created without. */
  readonly joinedOn: Set<string>;
}

/** A many-to-many link between two source records, in the order of the relationship's sides. */
export interface SourceLink {
  readonly relationship: ManyToMany;
  readonly tables: readonly [Table, Table];
  readonly ids: readonly [string, string];
  /** The side from which it was found, whose record is always copied. */
  readonly near: 0 | 1;
}

/** What is not copied of one table, for one reason. */
export interface SkippedData {
  readonly table: Table;
  readonly reason: SkipReason;
  readonly columns: Set<Column>;
  readonly ids: Set<string>;
}

const keyOf = ({ table, id }: RecordReference): string => `${table}:${id}`;

export function lookupTarget(table: Table, row: Row, column: string): RecordReference | undefined {
  const key = rowKey(table, column);
  const id = rawText(row, key);
  return id ? { id, table: lookupTable(row, key) ?? table.columns.get(column)?.targets[0] ?? '' } : undefined;
}

/** The same for a connection and its mirror row. */
function connectionKey(row: Row): string {
  const end = (side: number): string =>
    `${rawText(row, `_record${side}id_value`)}/${rawText(row, `_record${side}roleid_value`)}`;
  return [end(1), end(2)].sort().join();
}

/** The records and links to copy, as they are read. Whatever is found twice is kept once. */
export class SourceData {
  readonly copies = new Map<string, RecordCopy>();
  readonly links = new Map<string, SourceLink>();
  readonly skips = new Map<string, SkippedData>();
  /** The row that stands for each mirrored pair of connections. */
  readonly #connections = new Map<string, string>();

  get size(): number {
    return this.copies.size + this.links.size;
  }

  copyOf(source: RecordReference): RecordCopy | undefined {
    return this.copies.get(keyOf(source));
  }

  /** A record that two nodes reach gets the columns of both. */
  addRecord({ table, columns }: TableNode, row: Row, joinedOn: readonly string[]): void {
    const sourceId = rawText(row, table.primaryId);
    if (table.name === CONNECTION_TABLE) {
      const key = connectionKey(row);
      const first = this.#connections.get(key);
      // Dataverse creates the mirror row by itself.
      if (first !== undefined && first !== sourceId) return;
      this.#connections.set(key, sourceId);
    }
    const key = keyOf({ table: table.name, id: sourceId });
    const copy: RecordCopy = this.copies.get(key) ?? {
      table,
      sourceId,
      businessUnitId: lookupTarget(table, row, OWNERS_UNIT)?.id,
      id: newGuid(),
      name: rawText(row, rowKey(table, table.primaryName)),
      values: new Map(),
      lookups: new Map(),
      joinedOn: new Set(),
    };
    this.copies.set(key, copy);
    // A new record starts in state 0, where the status reasons of other states are rejected.
    const otherState = !!row.statecode;
    if (otherState) this.addSkip(table, 'state', sourceId);
    for (const { column, reason } of columns.skipped) this.addSkip(table, reason, sourceId, column);
    for (const name of joinedOn) copy.joinedOn.add(name);
    for (const name of [...columns.copied, ...joinedOn]) {
      const column = table.columns.get(name);
      const target = isLookup(column) ? lookupTarget(table, row, name) : undefined;
      if (target) copy.lookups.set(name, target);
      else if (row[name] != null && !(otherState && column?.type === 'Status'))
        copy.values.set(name, row[name]);
    }
  }

  addLink(link: SourceLink): void {
    const key = [link.relationship.name, ...link.ids].join();
    if (!this.links.has(key)) this.links.set(key, link);
  }

  addSkip(table: Table, reason: SkipReason, id?: string, column?: Column): void {
    const key = `${table.name}:${reason}`;
    const skip = this.skips.get(key) ?? { table, reason, columns: new Set(), ids: new Set() };
    this.skips.set(key, skip);
    if (id) skip.ids.add(id);
    if (column) skip.columns.add(column);
  }
}
