import type { Item } from '../../controls/lookup/item.js';

export interface OptionPage {
  readonly items: readonly Item[];
  /** Nothing on the last page. */
  readonly next?: (signal: AbortSignal) => Promise<OptionPage>;
  /** The view's own cap on rows has cut the list short. */
  readonly capped?: boolean;
  /** There are no options until this field is filled. */
  readonly emptyField?: string;
}

/** A record, with each name by which a user might paste it. */
export interface Candidate {
  readonly item: Item;
  readonly names: readonly string[];
}

/** Where a field's options come from. */
export interface OptionSource {
  /** True when a search costs no request, and so need not wait for typing to pause. */
  readonly instant: boolean;
  search(text: string, signal: AbortSignal, size?: number): Promise<OptionPage>;
  /** At least the options that have one of these names. */
  findByNames(names: readonly string[], signal: AbortSignal): Promise<Candidate[]>;
}

export const DEFAULT_PAGE_SIZE = 50;
