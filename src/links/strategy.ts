import type { Write } from '../data/requests.js';
import type { Row } from '../data/rows.js';
import type { TablePrivilege } from '../data/schema-provider.js';
import type { Table } from '../data/table.js';
import type { Values } from '../data/values.js';

/** A junction or connection row. */
export interface LinkRow {
  readonly id: string;
  /** The second row that the platform adds for a connection. */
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
  /** Columns of the target to read too. */
  readonly columns?: readonly string[];
  /** Only the links to these targets are needed. Others may be returned too. */
  readonly ids?: readonly string[];
}

/** The writes for one change. None are needed when the server already agrees. */
export interface WritePlan {
  readonly writes: readonly Write[];
  /** Sent once the writes have succeeded. Its failure is ignored. */
  readonly cleanup?: readonly Write[];
  /** The row that will hold the link. */
  readonly linkRowId?: string;
}

/** How one kind of relationship is read and written. To add a kind, implement this and choose it in resolve-strategy.ts. */
export interface LinkStrategy {
  /** The current record's table. */
  readonly source: Table;
  /** The table whose records are picked. */
  readonly target: Table;
  /** Set where links are rows of their own, which must be read before they are added or removed. */
  readonly linkTable?: Table;
  readonly privilegesToAdd: readonly TablePrivilege[];
  readonly privilegesToRemove: readonly TablePrivilege[];
  read(recordId: string, query: LinkQuery): Promise<Link[]>;
  /** Set where `read` leaves out unreadable targets. Gives the ids linked to the record in either direction. */
  readonly readAllIds?: (recordId: string) => Promise<string[]>;
  planLink(recordId: string, targetId: string, existing?: Link): WritePlan;
  planUnlink(recordId: string, targetId: string, existing?: Link): WritePlan;
  /** The values that make these links inside the request that creates the record. */
  createValues(targets: readonly { readonly id: string; readonly values?: Values }[]): Values;
}
