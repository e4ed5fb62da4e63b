import type { SchemaProvider } from '../../../../src/data/schema-provider.js';
import { resolveView } from '../../../../src/fetchxml/resolve-view.js';
import type { RelationshipSettings } from '../../../../src/links/relationship-settings.js';

interface TableNames {
  readonly target?: string;
  readonly linkTable?: string;
}

/** The names of the relationship's other tables, as early as they can be had. */
async function findTableNames(schema: SchemaProvider, settings: RelationshipSettings): Promise<TableNames> {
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

/**
 * Asks in parallel for what resolving the settings would ask for in sequence, so that it finds the answers cached.
 * Whatever fails here fails again there, and is reported.
 */
export async function prefetchSchema(
  schema: SchemaProvider,
  settings: RelationshipSettings,
  lookupView: string | undefined,
): Promise<void> {
  const { target, linkTable } = await findTableNames(schema, settings).catch((): TableNames => ({}));
  if (!target) return;
  await Promise.allSettled([
    schema.getTable(target),
    resolveView(schema, target, lookupView),
    linkTable && schema.getTable(linkTable),
  ]);
}
