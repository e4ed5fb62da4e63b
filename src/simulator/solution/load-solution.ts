import { loadChoice } from './choices.js';
import type { SolutionParts } from './files/parts.js';
import type { Load } from './load.js';
import { completeLookups, loadRelationships } from './relationships.js';
import { ensureIcon, loadVariable, loadWebResource } from './resources.js';
import { ensureTable } from './stand-ins.js';
import { tableHints } from './table-hints.js';
import { isWhole, importTable, tableNameOf } from './tables.js';
import { completeViews, loadViews } from './views.js';

/** What every loaded table needs, once its columns are final. */
export function completeTables(load: Load): void {
  const tables = [...load.context.schema.tables.values()];
  for (const table of tables) if (table.origin && !table.intersect) completeViews(load, table);
  load.madeUp.reseed(load.context);
}

/** Solutions build on each other, so each kind of part is loaded from all of them before the next. */
export function loadSolutions(load: Load, solutions: readonly SolutionParts[]): void {
  const { context, reporter } = load;
  const all = <Kind extends Exclude<keyof SolutionParts, 'name'>>(kind: Kind): SolutionParts[Kind] =>
    solutions.flatMap<unknown>((solution) => solution[kind]) as SolutionParts[Kind];
  const parts = { tables: all('tables'), views: all('views'), relationships: all('relationships') };
  const { tables, views, relationships } = parts;

  for (const { name } of solutions) reporter.add('loaded', { kind: 'solution', name });
  for (const choice of all('choices')) loadChoice(load, choice);
  for (const table of tables.filter(isWhole)) importTable(load, table);
  for (const table of tables.filter((each) => !isWhole(each)))
    importTable(load, table, tableHints(tableNameOf(table), parts));
  for (const name of new Set(views.map(({ table }) => table)))
    if (!context.schema.tables.has(name))
      reporter.attempt('table', name, () => ensureTable(load, name, tableHints(name, parts)));
  loadRelationships(load, relationships);
  completeLookups(load, tables.map(tableNameOf));
  loadViews(load, views);
  for (const variable of all('variables')) loadVariable(load, variable);
  for (const resource of all('webResources')) loadWebResource(load, resource);
  for (const table of tables.flatMap((each) => context.schema.tables.get(tableNameOf(each)) ?? []))
    ensureIcon(load, table);
  completeTables(load);
}
