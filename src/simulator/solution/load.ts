import type { SchemaContext } from '../model/server-schema.js';
import type { Reporter } from './files/report.js';
import type { MadeUpRows } from './made-up/made-up-rows.js';

/** What each step of one load works with. */
export interface Load {
  readonly context: SchemaContext;
  readonly reporter: Reporter;
  readonly madeUp: MadeUpRows;
}
