import type { FieldSource } from './host.js';

/**
 * The values that controls have output to a new record's columns. A new record has no id, so its form, and later its
 * saved row, are recognised by these values.
 */
export class ColumnFingerprint {
  /** Every value of each column, the latest last. */
  readonly #values = new Map<string, Set<string>>();
  /** Columns whose latest value has since been output to another new record too. */
  readonly #ambiguous = new Set<string>();

  /** Whether some column's latest value is not empty. */
  get isSet(): boolean {
    return [...this.#values.keys()].some((column) => this.latest(column));
  }

  /** Whether the controls have output values and then emptied every column again. */
  get isCleared(): boolean {
    return this.#values.size > 0 && !this.isSet;
  }

  add(column: string, value: string): void {
    const values = this.#values.get(column) ?? new Set();
    // Deleting first moves a repeated value to the end.
    values.delete(value);
    values.add(value);
    this.#values.set(column, values);
    this.#ambiguous.delete(column);
  }

  has(column: string, value: unknown): boolean {
    if (typeof value !== 'string' || !value) return false;
    return this.#values.get(column)?.has(value) ?? false;
  }

  latest(column: string): string | undefined {
    return [...(this.#values.get(column) ?? [])].at(-1);
  }

  /** Call it when `value` is output to another new record. */
  markAmbiguous(column: string, value: string): void {
    if (this.latest(column) === value) this.#ambiguous.add(column);
  }

  /** The value to find the saved row by. Only the latest will do: another record may have an earlier one's picks. */
  identifyingValue(column: string): string | undefined {
    return this.#ambiguous.has(column) ? undefined : this.latest(column);
  }

  /** Whether one of the fields holds a value of ours. `undefined` if there is no column to compare. */
  matches(fields: Pick<FieldSource, 'read'>): boolean | undefined {
    const comparable = [...this.#values.keys()].filter(
      (column) => this.latest(column) && fields.read(column) !== undefined,
    );
    if (!comparable.length) return undefined;
    return comparable.some((column) => this.has(column, fields.read(column)));
  }
}
