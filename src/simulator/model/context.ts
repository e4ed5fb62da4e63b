import type { Behaviours } from './behaviours.js';
import type { Plugins } from './plugins.js';
import type { Schema } from './schema.js';
import type { Security } from './security.js';
import type { Store } from './store.js';
import type { JsonRecord, StoredRow, StoredValues } from './types.js';

/** The state that one request runs against. */
export interface ExecutionContext {
  readonly schema: Schema;
  /** By table name. */
  readonly rules: ReadonlyMap<string, TableRules>;
  readonly functions: ReadonlyMap<string, ApiFunction>;
  readonly store: Store;
  readonly security: Security;
  readonly behaviours: Behaviours;
  readonly plugins: Plugins;
  readonly now: Date;
  /** The absolute Web API root, without a trailing slash. */
  readonly root: string;
  /** Set for direct data access, which skips the service's validation. */
  readonly skipValidation?: boolean;
}

/** Server-side hooks around a table's writes. */
export interface TableRules {
  /** Throws an `ApiError` to reject a create (no `before`) or an update. Direct data access skips it. */
  check?(context: ExecutionContext, row: StoredRow, before?: StoredRow): void;
  /** Values that the platform computes on each write. */
  derive?(context: ExecutionContext, row: StoredRow, before?: StoredRow): StoredValues;
  afterWrite?(context: ExecutionContext, row: StoredRow, before?: StoredRow): void;
  afterDelete?(context: ExecutionContext, row: StoredRow): void;
}

/** A Web API function. Arguments arrive parsed: text, numbers, and JSON as objects. */
export interface ApiFunction {
  /** The table whose rows it is called on; none for an unbound function. */
  boundTo?: string;
  parameters?: readonly string[];
  optionalParameters?: readonly string[];
  run(context: ExecutionContext, args: JsonRecord, row?: StoredRow): JsonRecord;
}
