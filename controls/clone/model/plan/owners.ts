import { unique } from '../../../../src/collections.js';
import type { PrivilegeGrant, SchemaProvider } from '../../../../src/data/schema-provider.js';
import type { RecordCopy, SourceData } from './source-data.js';

const OWNER = 'ownerid';

/** Whether a grant may reach the record's owner. Where `Deep` ends, only the server knows. */
function reaches(
  { depth, businessUnitId }: PrivilegeGrant,
  { businessUnitId: ownersUnit }: RecordCopy,
): boolean {
  if (depth === 'Local') return !ownersUnit || !businessUnitId || ownersUnit === businessUnitId;
  return depth !== 'Basic';
}

/** A test for whether the user may create the copy for its source's owner. What cannot be found out is tried. */
async function ownerTest(
  schema: SchemaProvider,
  copies: readonly RecordCopy[],
): Promise<(copy: RecordCopy) => boolean> {
  const tables = unique(copies.map(({ table }) => table));
  const needed = tables.flatMap((table) => [['Create', table] as const, ['Assign', table] as const]);
  const grants = await schema.getGrants(needed).catch(() => []);
  return (copy) => {
    const index = 2 * tables.indexOf(copy.table);
    const [create, assign] = [grants[index], grants[index + 1]];
    return assign?.length !== 0 && (create?.some((grant) => reaches(grant, copy)) ?? true);
  };
}

/**
 * Leaves out each owner that the user may not set, so that those copies are the user's own.
 * With `ownAll` it leaves out every owner. Resolves to whether any copy still has another owner.
 */
export async function settleOwners(
  schema: SchemaProvider,
  source: SourceData,
  ownAll: boolean,
): Promise<boolean> {
  const owned = [...source.copies.values()].filter(({ lookups }) => lookups.has(OWNER));
  if (!owned.length) return false;
  const { id: userId } = await schema.getUserSettings().catch(() => ({ id: undefined }));
  const others = owned.filter(({ lookups }) => lookups.get(OWNER)?.id !== userId);
  // Naming even oneself as the owner can take the Assign privilege.
  for (const { lookups } of owned) if (lookups.get(OWNER)?.id === userId) lookups.delete(OWNER);
  const mayKeep = ownAll || !others.length ? () => false : await ownerTest(schema, others);
  const dropped = others.filter((copy) => !mayKeep(copy));
  for (const { table, sourceId, lookups } of dropped) {
    lookups.delete(OWNER);
    source.addSkip(table, 'owner', sourceId, table.columns.get(OWNER));
  }
  return dropped.length < others.length;
}
