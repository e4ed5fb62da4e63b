// What a load did to the tables that were there before it.
import { isTextColumn } from '../model/columns.js';
import type { ColumnModel, TableModel } from '../model/types.js';
import type { Load } from './load.js';

type Tables = ReadonlyMap<string, TableModel>;

/** Lists the simulator's own tables that gave way to one with the same name or entity set. */
export function reportReplaced({ context: { schema }, reporter }: Load, before: Tables): void {
  for (const { name, origin, entitySet } of before.values()) {
    const now = schema.tables.get(name);
    if (origin || (now && !now.origin)) continue;
    const successor = schema.findByEntitySet(entitySet) ?? now;
    const note = `The simulator’s own table, with its rows and relationships, gave way to ${successor?.name ?? 'another'}.`;
    reporter.add('skipped', { kind: 'table', name, note });
  }
}

export const hasGuesses = ({ origin, columns }: TableModel): boolean =>
  origin === 'stand-in' || [...columns.values()].some(({ inferred }) => inferred);

/** Whether the same text in the data means the same to both. */
function readsAlike(a: ColumnModel, b: ColumnModel): boolean {
  const states = ({ options }: ColumnModel): string => options.map((each) => [each.value, each.state]).join();
  if (a.type !== b.type) return isTextColumn(a) && isTextColumn(b);
  return a.type !== 'status' || states(a) === states(b);
}

/** By table, the guessed columns that have turned out to be something else. */
export function redefinedColumns({ context: { schema } }: Load, before: Tables): Map<string, Set<string>> {
  const redefined = new Map<string, Set<string>>();
  for (const table of before.values()) {
    const now = schema.tables.get(table.name);
    if (!now || now === table) continue;
    const changed = [...table.columns.values()].filter((column) => {
      const current = now.columns.get(column.name);
      return (column.inferred || table.origin === 'stand-in') && current && !readsAlike(column, current);
    });
    if (changed.length) redefined.set(table.name, new Set(changed.map(({ name }) => name)));
  }
  return redefined;
}
