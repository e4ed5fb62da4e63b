import type { FieldSource } from './host.js';

/** The values that controls have given to a new record's columns, by which its form and its saved row are recognised. */
export class ColumnFingerprint {
  /** By column, with the latest last. */
  readonly #values = new Map<string, Set<string>>();
  /** Columns whose latest value another new record has been given since. */
  readonly #doubted = new Set<string>();

  add(column: string, value: string): void {
    const values = this.#values.get(column) ?? new Set();
    values.delete(value);
    this.#doubted.delete(column);
    this.#values.set(column, values.add(value));
  }

  has(column: string, value: unknown): boolean {
    return typeof value === 'string' && !!value && !!this.#values.get(column)?.has(value);
  }

  latest(column: string): string | undefined {
    return [...(this.#values.get(column) ?? [])].at(-1);
  }

  markAmbiguous(column: string, value: string): void {
    if (this.latest(column) === value) this.#doubted.add(column);
  }

  /** The value by which the saved row is known. An earlier one would not do: another record may have just those picks. */
  identifyingValue(column: string): string | undefined {
    return this.#doubted.has(column) ? undefined : this.latest(column);
  }

  get isSet(): boolean {
    return [...this.#values.keys()].some((column) => this.latest(column));
  }

  /** Whether the controls themselves have emptied every column again. */
  get isCleared(): boolean {
    return this.#values.size > 0 && !this.isSet;
  }

  /** Whether these fields hold one of the marks. Nothing if there is no mark to look for, or no field to look in. */
  matches(fields: Pick<FieldSource, 'read'>): boolean | undefined {
    const columns = [...this.#values.keys()].filter(
      (column) => this.latest(column) && fields.read(column) !== undefined,
    );
    return columns.length ? columns.some((column) => this.has(column, fields.read(column))) : undefined;
  }
}
