import { lookupTable, rawText, rowKey, type Row } from '../../../../src/data/rows.js';
import { isLookup, type Column, type ManyToMany, type Table } from '../../../../src/data/table.js';
import type { RecordReference } from '../../../../src/host/host.js';
import { newGuid } from '../../../../src/ids.js';
import type { Branch } from '../config/table-tree.js';
import { CONNECTION } from '../config/columns.js';
import type { SkipReason } from '../types.js';

/** A record that will be copied. */
export interface Copy {
  readonly table: Table;
  readonly sourceId: string;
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
export interface Pair {
  readonly relationship: ManyToMany;
  readonly tables: readonly [Table, Table];
  readonly ids: readonly [string, string];
  /** The side from which it was found, whose record is always copied. */
  readonly near: 0 | 1;
}

export interface Omission {
  readonly table: Table;
  readonly reason: SkipReason;
  readonly columns: Set<Column>;
  readonly ids: Set<string>;
}

export const keyOf = ({ table, id }: RecordReference): string => `${table}:${id}`;

export function targetOf(table: Table, row: Row, column: string): RecordReference | undefined {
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

/** What the reading has found so far. Whatever is found twice is kept once. */
export class Findings {
  readonly copies = new Map<string, Copy>();
  readonly pairs = new Map<string, Pair>();
  readonly omissions = new Map<string, Omission>();
  /** The row that stands for each mirrored pair of connections. */
  readonly #connections = new Map<string, string>();

  get size(): number {
    return this.copies.size + this.pairs.size;
  }

  /** A record that two branches reach gets the columns of both. */
  addRecord({ table, columns }: Branch, row: Row, joinedOn: readonly string[]): void {
    const sourceId = rawText(row, table.primaryId);
    if (table.name === CONNECTION) {
      const pair = connectionKey(row);
      if ((this.#connections.get(pair) ?? sourceId) !== sourceId) return;
      this.#connections.set(pair, sourceId);
    }
    const key = keyOf({ table: table.name, id: sourceId });
    const copy: Copy = this.copies.get(key) ?? {
      table,
      sourceId,
      id: newGuid(),
      name: rawText(row, rowKey(table, table.primaryName)),
      values: new Map(),
      lookups: new Map(),
      joinedOn: new Set(),
    };
    this.copies.set(key, copy);
    // A new record starts in state 0, where the status reasons of other states are refused.
    const otherState = !!row.statecode;
    if (otherState) this.omit(table, 'state', sourceId);
    for (const { column, reason } of columns.skipped) this.omit(table, reason, sourceId, column);
    for (const name of joinedOn) copy.joinedOn.add(name);
    for (const name of [...columns.copied, ...joinedOn]) {
      const column = table.columns.get(name);
      const target = isLookup(column) && targetOf(table, row, name);
      if (target) copy.lookups.set(name, target);
      else if (row[name] != null && !(otherState && column?.type === 'Status'))
        copy.values.set(name, row[name]);
    }
  }

  addPair(pair: Pair): void {
    const key = [pair.relationship.name, ...pair.ids].join();
    if (!this.pairs.has(key)) this.pairs.set(key, pair);
  }

  omit(table: Table, reason: SkipReason, id?: string, column?: Column): void {
    const key = `${table.name}:${reason}`;
    const omission = this.omissions.get(key) ?? { table, reason, columns: new Set(), ids: new Set() };
    this.omissions.set(key, omission);
    if (id) omission.ids.add(id);
    if (column) omission.columns.add(column);
  }
}
