import type { Behaviours } from './behaviours.js';
import type { Schema } from './schema.js';
import type { Security } from './security.js';
import type { Store } from './store.js';
import type { Json, Row, Values } from './types.js';

/** All that one operation works on. */
export interface Context {
  readonly schema: Schema;
  /** By table name. */
  readonly rules: ReadonlyMap<string, TableRules>;
  readonly functions: ReadonlyMap<string, ApiFunction>;
  readonly store: Store;
  readonly security: Security;
  readonly behaviours: Behaviours;
  readonly now: Date;
  /** The absolute Web API root, without a closing slash. */
  readonly root: string;
  /** Set for direct data access, which may store what the service would refuse. */
  readonly unchecked?: boolean;
}

/** What the platform does around a table's writes. */
export interface TableRules {
  /** Throws an `ApiError` to refuse a create (no `before`) or an update. Direct data access skips it. */
  check?(context: Context, row: Row, before?: Row): void;
  /** Values that the platform computes on each write. */
  derive?(context: Context, row: Row, before?: Row): Values;
  afterWrite?(context: Context, row: Row, before?: Row): void;
  afterDelete?(context: Context, row: Row): void;
}

/** A Web API function. Arguments arrive parsed: text, numbers, and JSON as objects. */
export interface ApiFunction {
  /** The table whose rows it is called on; none for an unbound function. */
  boundTo?: string;
  parameters?: readonly string[];
  optionalParameters?: readonly string[];
  run(context: Context, args: Json, row?: Row): Json;
}
