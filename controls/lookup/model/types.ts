// The data types that the lookup exports.
import type { OpenMode, RecordReference } from '../../../src/host/host.js';

export type { LookupSource, LookupSourceAnswer, LookupSourceRequest } from './options/function-source.js';
export type { LookupItem, LookupOption } from './selection/items.js';
export type { LookupRenderer, LookupRendererItem } from './renderer-item.js';
export type { LookupOutput } from './selection/output.js';

export interface OpenRecordDetail extends RecordReference {
  /** The tag's text. */
  readonly name: string;
  readonly mode: OpenMode;
}

export interface QuickCreateDetail {
  /** Empty for a field with no relationship. */
  readonly table: string;
  /** What the user typed. */
  readonly name: string;
}
