export const DEFAULT_PAGE_SIZE = 50;

/** All that the combobox knows of an option. */
export interface ComboboxOption {
  /** Unique within its source. */
  readonly id: string;
  readonly name?: string;
  /** What else a user might type or paste to name it exactly. */
  readonly otherNames?: readonly string[];
  /** It is shown, but cannot be picked. */
  readonly disabled?: boolean;
  /** The heading over it, which may be empty. A source gives a group's options one after another. */
  readonly group?: string;
}

export interface NamedOption extends ComboboxOption {
  readonly name: string;
}

export interface OptionPage<T> {
  readonly items: readonly T[];
  /** Loads the next page. Undefined on the last one. */
  readonly next?: (signal: AbortSignal) => Promise<OptionPage<T>>;
  /** There are more matches, but the source will not return them. */
  readonly capped?: boolean;
  /** The label of another field that must be filled before there are options. */
  readonly emptyField?: string;
  /** The same text after a `*` might find more. */
  readonly canMatchAnywhere?: boolean;
  /** Only names were searched, and not all that the source usually searches. */
  readonly nameOnly?: boolean;
}

/** Where a combobox's options come from. */
export interface OptionSource<T> {
  /** True when a search costs no request, and so need not be debounced. */
  readonly instant: boolean;
  /** Answers that were cached under another version are not used. */
  readonly version?: unknown;
  /** Loads what a first search would have to wait for. Never rejects. */
  prefetch?(): Promise<void>;
  /** `size` overrides the source's page size. */
  search(text: string, signal: AbortSignal, size?: number): Promise<OptionPage<T>>;
}

/** A source that can also look up many options at once. Each method may return others besides. */
export interface NamedOptionSource<T> extends OptionSource<T> {
  findByNames(names: readonly string[], signal: AbortSignal): Promise<readonly T[]>;
  /** A source that is instant answers at once. */
  findByIds(ids: readonly string[]): Promise<readonly T[]> | readonly T[];
}
