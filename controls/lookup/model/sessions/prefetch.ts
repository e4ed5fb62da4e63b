import type { SchemaProvider } from '../../../../src/data/schema-provider.js';
import { resolveView } from '../../../../src/fetchxml/resolve-view.js';
import type { RelationshipSettings } from '../../../../src/links/relationship-settings.js';
import { guessTableNames, type TableNames } from '../../../../src/links/table-names.js';

/**
 * Asks in parallel for what resolving the settings would ask for in sequence, so that it finds the answers cached.
 * Whatever fails here fails again there, and is reported.
 */
export async function prefetchSchema(
  schema: SchemaProvider,
  settings: RelationshipSettings,
  lookupView: string | undefined,
): Promise<void> {
  const { target, linkTable } = await guessTableNames(schema, settings).catch((): TableNames => ({}));
  if (!target) return;
  await Promise.allSettled([
    schema.getTable(target),
    resolveView(schema, target, lookupView),
    linkTable && schema.getTable(linkTable),
  ]);
}
