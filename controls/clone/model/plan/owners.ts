import { unique } from '../../../../src/collections.js';
import type { DataService } from '../../../../src/data/data-service.js';
import { queryAll } from '../../../../src/data/reads.js';
import { rawText } from '../../../../src/data/rows.js';
import type { PrivilegeGrant } from '../../../../src/data/schema-provider.js';
import type { RecordCopy, SourceData } from './source-data.js';

const OWNER = 'ownerid';
const PARENT_UNIT = '_parentbusinessunitid_value';

/** Each business unit's parent, by id. */
type UnitParents = ReadonlyMap<string, string>;

export const ownerOf = ({ lookups }: RecordCopy): string | undefined => lookups.get(OWNER)?.id;

async function readUnitParents({ gateway }: DataService): Promise<UnitParents> {
  const select = ['businessunitid', PARENT_UNIT];
  const rows = await queryAll(gateway, { entitySet: 'businessunits', select }).catch(() => []);
  return new Map(rows.map((row) => [rawText(row, 'businessunitid'), rawText(row, PARENT_UNIT)]));
}

/** Whether a grant may reach the record's owner. */
function reaches(
  { depth, businessUnitId }: PrivilegeGrant,
  { businessUnitId: ownersUnit }: RecordCopy,
  parents: UnitParents,
): boolean {
  if (depth === 'Basic') return false;
  if (depth === 'Global' || !ownersUnit || !businessUnitId) return true;
  if (depth === 'Local') return ownersUnit === businessUnitId;
  const above = new Set([ownersUnit]);
  for (const id of above) {
    const parent = parents.get(id);
    if (parent === undefined) return true;
    if (parent) above.add(parent);
  }
  return above.has(businessUnitId);
}

/** A test for whether the user may create the copy for its source's owner. What cannot be found out is tried. */
async function ownerTest(
  service: DataService,
  copies: readonly RecordCopy[],
): Promise<(copy: RecordCopy) => boolean> {
  const tables = unique(copies.map(({ table }) => table));
  const needed = tables.flatMap((table) => [['Create', table] as const, ['Assign', table] as const]);
  const grants = await service.schema.getGrants(needed).catch(() => []);
  const byTable = new Map(tables.map((table, index) => [table, grants.slice(2 * index, 2 * index + 2)]));
  const isDeep = grants.some((each) => each?.some(({ depth }) => depth === 'Deep'));
  const parents = isDeep ? await readUnitParents(service) : new Map<string, string>();
  return (copy) => {
    const [create, assign] = byTable.get(copy.table) ?? [];
    return assign?.length !== 0 && (create?.some((grant) => reaches(grant, copy, parents)) ?? true);
  };
}

/**
 * Leaves out each owner that the user may not set, so that those copies are the user's own.
 * Resolves to the copies that still have another owner.
 * @param refused Copies of earlier plans whose owners the server would not take.
 */
export async function settleOwners(
  service: DataService,
  source: SourceData,
  refused: readonly RecordCopy[],
): Promise<RecordCopy[]> {
  const owned = [...source.copies.values()].filter(ownerOf);
  if (!owned.length) return [];
  const { id: userId } = await service.schema.getUserSettings().catch(() => ({ id: undefined }));
  const others = owned.filter((copy) => ownerOf(copy) !== userId);
  // Naming even oneself as the owner can take the Assign privilege.
  for (const copy of owned) if (ownerOf(copy) === userId) copy.lookups.delete(OWNER);
  if (!others.length) return [];
  const keyOf = (copy: RecordCopy): string => `${copy.table.name} ${ownerOf(copy)}`;
  const refusedKeys = new Set(refused.map(keyOf));
  const mayKeep = await ownerTest(service, others);
  for (const copy of others) {
    if (mayKeep(copy) && !refusedKeys.has(keyOf(copy))) continue;
    copy.lookups.delete(OWNER);
    source.addSkip(copy.table, 'owner', copy.sourceId, copy.table.columns.get(OWNER));
  }
  return others.filter(ownerOf);
}
