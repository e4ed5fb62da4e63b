// Reads and writes as plain data. Only a gateway turns them into URLs and bodies.
import type { Row } from './rows.js';
import type { Values } from './values.js';
import type { XmlElement } from './xml.js';

export interface RowAddress {
  readonly entitySet: string;
  readonly id: string;
}

/** Reads one row by its id. */
export interface Retrieve extends RowAddress {
  /** Row keys, as `rowKey()` gives them. All columns by default. */
  readonly select?: readonly string[];
  /** Asks for the real values of masked columns. A user who may not see them gets the masked ones. */
  readonly unmasked?: boolean;
}

/** Where a page starts. Callers pass on `Page.next`, and only the gateway reads `cookie`. */
export interface PagePosition {
  readonly page: number;
  readonly cookie?: string;
}

export interface Page {
  readonly rows: readonly Row[];
  /** Absent on the last page. */
  readonly next?: PagePosition;
}

export interface FetchQuery {
  readonly entitySet: string;
  readonly fetch: XmlElement;
  /**
   * Without it the query is sent unpaged, as an aggregate must be. With it the query must have no `top`, and
   * either no order or one that ends with the primary key.
   */
  readonly pageSize?: number;
  readonly position?: PagePosition;
}

export type RowFilter =
  | { readonly column: string; readonly equals: string | number }
  | { readonly column: string; readonly equalsId: string }
  | { readonly and: readonly RowFilter[] }
  | { readonly or: readonly RowFilter[] };

/** A query without FetchXML, which can read through a navigation property. */
export interface SelectQuery {
  readonly entitySet: string;
  /** Reads the rows related to this row of `entitySet`, in place of the set's own rows. */
  readonly related?: { readonly id: string; readonly navigation: string };
  /** Row keys, as `rowKey()` gives them. */
  readonly select: readonly string[];
  readonly expand?: { readonly navigation: string; readonly select: readonly string[] };
  readonly filter?: RowFilter;
  readonly orderBy?: readonly string[];
  readonly position?: PagePosition;
}

export type RowQuery = FetchQuery | SelectQuery;

/** A change to data. A retry may send it twice, so a create carries its own primary key. */
export type Write =
  | { readonly kind: 'create'; readonly entitySet: string; readonly values: Values }
  | (RowAddress & { readonly kind: 'update'; readonly values: Values; readonly etag?: string })
  | (RowAddress & { readonly kind: 'delete' })
  | (RowAddress & {
      readonly kind: 'link' | 'unlink';
      readonly navigation: string;
      readonly other: RowAddress;
    });

/** The Dataverse functions that controls use. Each returns rows. */
export type FunctionCall =
  | { readonly name: 'RetrieveProcessInstances'; readonly table: string; readonly recordId: string }
  | { readonly name: 'RetrieveActivePath'; readonly instanceId: string };

export interface ReadOptions {
  readonly signal?: AbortSignal;
}
