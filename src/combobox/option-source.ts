export const DEFAULT_PAGE_SIZE = 50;

/** All that the combobox knows of an option. */
export interface ComboboxOption {
  /** Unique within its source. */
  readonly id: string;
}

export interface OptionPage<T> {
  readonly items: readonly T[];
  /** Loads the next page. Undefined on the last one. */
  readonly next?: (signal: AbortSignal) => Promise<OptionPage<T>>;
  /** There are more matches, but the source will not return them. */
  readonly capped?: boolean;
  /** The label of another field that must be filled before there are options. */
  readonly emptyField?: string;
}

/** Where a combobox's options come from. */
export interface OptionSource<T> {
  /** True when a search costs no request, and so need not be debounced. */
  readonly instant: boolean;
  /** `size` overrides the source's page size. */
  search(text: string, signal: AbortSignal, size?: number): Promise<OptionPage<T>>;
}

/** An option, with each name by which a user might paste it. */
export interface NamedOption<T> {
  readonly item: T;
  readonly names: readonly string[];
}

/** A source that can also look up many names at once, as a paste needs. */
export interface NamedOptionSource<T> extends OptionSource<T> {
  /** Returns the options that have one of these names, and possibly others. */
  findByNames(names: readonly string[], signal: AbortSignal): Promise<NamedOption<T>[]>;
}
