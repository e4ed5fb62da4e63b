import type { LookupItem } from './selection/items.js';

/** What a renderer gets: an item's own keys, or the text of each of the view's columns by its name, and these. */
export interface LookupRendererItem extends LookupItem {
  readonly image?: string;
  /** Further lines of text, by their labels. */
  readonly details: Readonly<Record<string, string>>;
  readonly disabled: boolean;
  readonly inactive: boolean;
  readonly [key: string]: unknown;
}

/** Returns a Lit template, a node or text. With null or undefined, the field draws the item itself. */
export type LookupRenderer = (item: LookupRendererItem) => unknown;
