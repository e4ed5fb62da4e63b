import type { DataverseClient } from '../../src/dataverse/client.js';
import { getTable } from '../../src/dataverse/metadata.js';
import { odataText } from '../../src/dataverse/operations.js';
import { resolveView } from '../../src/fetchxml/resolve-view.js';
import type { DisplaySettings, LinkSettings } from './settings.js';

interface RawRelationship {
  ReferencedEntity?: string;
  ReferencingEntity?: string;
}

/** The target table's name and the link table's, as early as they can be had. */
async function tablesOf(
  client: DataverseClient,
  { table = '', relationship = '', relationship2 }: LinkSettings,
): Promise<(string | undefined)[]> {
  if (relationship2) {
    const path = `RelationshipDefinitions(SchemaName=${odataText(relationship2)})`;
    const found = await client.cached(path, () => client.get<RawRelationship>(path));
    return [found.ReferencedEntity, found.ReferencingEntity];
  }
  const source = await getTable(client, table);
  const { sides } =
    source.manyToMany.find(({ name }) => name.toLowerCase() === relationship.toLowerCase()) ?? {};
  return [sides?.[sides[0].table === source.name ? 1 : 0].table];
}

/**
 * Asks side by side for what resolving the settings would ask for one after the other, so that it finds the
 * answers cached. Whatever fails here is met again there, and reported.
 */
export async function prefetch(
  client: DataverseClient,
  link: LinkSettings,
  display: DisplaySettings,
): Promise<void> {
  const [target, linkTable] =
    link.table && link.relationship ? await tablesOf(client, link).catch(() => []) : [];
  if (!target) return;
  await Promise.allSettled([
    getTable(client, target),
    resolveView(client.schema, target, display.lookupView),
    linkTable && getTable(client, linkTable),
  ]);
}
