import type { Behaviours } from './behaviours.js';
import type { Schema } from './schema.js';
import type { Security } from './security.js';
import type { Store } from './store.js';

/** All that one operation works on. */
export interface Context {
  readonly schema: Schema;
  readonly store: Store;
  readonly security: Security;
  readonly behaviours: Behaviours;
  readonly now: Date;
  /** The absolute Web API root, without a closing slash. */
  readonly root: string;
  /** Set for direct data access, which may store what the service would refuse. */
  readonly unchecked?: boolean;
}
