// The framework does not give a control other columns' values, and a lookup's text column has no ids. So each lookup
// publishes here the records behind its columns, for other controls' templates and filters.
import type { FormRecord } from '../host/form-record.js';

interface FormWithRecord {
  readonly record: FormRecord;
}

interface SharedValue {
  /** Nothing once the control is destroyed. */
  readonly owner?: FormWithRecord;
  readonly record: FormRecord;
  /** The column's text. */
  readonly text: string;
  readonly value: unknown;
}

/** The latest for each table and column. */
const values = new Map<string, SharedValue>();
const watchers = new Set<{ readonly names: readonly string[]; readonly listener: () => void }>();

const keyOf = ({ table }: FormRecord, column: string): string => `${table}.${column}`;

/** Two new records count as the same unless each is attached to a form. */
function mayBeSame(a: FormRecord, b: FormRecord): boolean {
  if (a === b) return true;
  if (a.id || b.id) return a.id === b.id;
  return !a.isAttached || !b.isAttached;
}

export const sharedValues = {
  set(owner: FormWithRecord, column: string, text: string, value: unknown): void {
    values.set(keyOf(owner.record, column), { owner, record: owner.record, text, value });
    for (const { names, listener } of [...watchers]) if (names.includes(column)) listener();
  },

  /** A destroyed control's values are kept, since the user may only have changed tab. */
  release(owner: FormWithRecord): void {
    for (const [key, shared] of values)
      if (shared.owner === owner) values.set(key, { ...shared, owner: undefined });
  },

  /** `onForm` is the column's value by the client API, if that can be reached. */
  read(reader: FormWithRecord, column: string, onForm: unknown): unknown {
    const shared = values.get(keyOf(reader.record, column));
    if (!shared || shared.owner === reader || !mayBeSame(shared.record, reader.record)) return undefined;
    const isOutdated = !shared.owner && onForm !== undefined && (onForm ?? '') !== shared.text;
    return isOutdated ? undefined : shared.value;
  },

  /** Returns a function that unsubscribes. */
  watch(names: readonly string[], listener: () => void): () => void {
    const watcher = { names, listener };
    watchers.add(watcher);
    return () => watchers.delete(watcher);
  },
};
