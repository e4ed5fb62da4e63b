// What a view can ask of a chart. Commands are plain data.
import type { ReadonlyNode } from '../hierarchy/node.js';

export type ChartCommand =
  | { readonly type: 'select'; readonly node: ReadonlyNode }
  /** Selects and expands. Without a node, goes to the top level. */
  | { readonly type: 'reveal'; readonly node: ReadonlyNode | undefined }
  | { readonly type: 'set-expanded'; readonly node: ReadonlyNode; readonly expanded: boolean }
  /** Expands each of the node's reports. */
  | { readonly type: 'expand-reports'; readonly node: ReadonlyNode }
  /** `shown` is how many of the node's reports show already. */
  | { readonly type: 'show-more'; readonly node: ReadonlyNode; readonly shown: number }
  | { readonly type: 'show-level-above' };
