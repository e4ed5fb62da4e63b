// The framework gives a control no other column's value, and a lookup's text column has no ids. So a control shares here
// what its columns stand for.
import type { FormRecord } from '../host/form-record.js';

interface FormWithRecord {
  readonly record: FormRecord;
}

interface Shared {
  /** Nothing once the control is destroyed. */
  readonly owner?: FormWithRecord;
  readonly record: FormRecord;
  /** What the column holds. */
  readonly text: string;
  readonly value: unknown;
}

/** The latest for each table and column. */
const values = new Map<string, Shared>();
const watchers = new Set<{ readonly names: readonly string[]; readonly listener: () => void }>();

const keyOf = ({ table }: FormRecord, column: string): string => `${table}.${column}`;

/** Two new records whose forms cannot be reached may well be one. */
function mayBeSame(a: FormRecord, b: FormRecord): boolean {
  if (a === b) return true;
  return a.id === b.id && (!!a.id || !(a.isAttached && b.isAttached));
}

export const sharedValues = {
  set(owner: FormWithRecord, column: string, text: string, value: unknown): void {
    values.set(keyOf(owner.record, column), { owner, record: owner.record, text, value });
    for (const { names, listener } of [...watchers]) if (names.includes(column)) listener();
  },

  /** What a destroyed control shared stays, since it may only be on another tab. */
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

  /** Returns a function that stops it. */
  watch(names: readonly string[], listener: () => void): () => void {
    const watcher = { names, listener };
    watchers.add(watcher);
    return () => watchers.delete(watcher);
  },
};
