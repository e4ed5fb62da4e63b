import type { SchemaProvider } from '../data/schema-provider.js';
import type { RelationshipSettings } from './relationship-settings.js';

export interface TableNames {
  readonly target?: string;
  readonly linkTable?: string;
}

/** The names of the relationship's other tables, in at most one request. Only prefetching uses them, so they may be missing. */
export async function guessTableNames(
  schema: SchemaProvider,
  settings: RelationshipSettings,
): Promise<TableNames> {
  const { table, relationship, relationship2 } = settings;
  if (!table || !relationship) return {};
  if (relationship2) {
    const { parent, child } = await schema.getRelationshipTables(relationship2);
    return { target: parent, linkTable: child };
  }
  const source = await schema.getTable(table);
  const found = source.manyToMany.find(({ name }) => name.toLowerCase() === relationship.toLowerCase());
  if (!found) return {};
  const [first, second] = found.sides;
  return { target: first.table === source.name ? second.table : first.table };
}
