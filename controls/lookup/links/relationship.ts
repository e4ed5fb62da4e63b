import type { DataverseClient } from '../../../src/dataverse/client.js';
import { getTable } from '../../../src/dataverse/metadata.js';
import type { ManyToMany, OneToMany, Table } from '../../../src/data/table.js';
import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting } from '../../../src/settings.js';
import type { LinkSettings, RelationshipType } from '../settings.js';
import { CONNECTION, connectionLinks, FAR_END, NEAR_END } from './connection.js';
import { junctionLinks } from './junction.js';
import { readLinkValues } from './link-values.js';
import { manyToManyLinks } from './many-to-many.js';
import type { LinkStrategy } from './strategy.js';

type Relationship = ManyToMany | OneToMany;

/** The lookups that the platform puts on every table, which are never a junction's far side. */
const HOUSEKEEPING = /^((created|modified)(onbehalf)?by|own(erid|ing\w+)|organizationid)$/;

function typeOf(relationship: Relationship): RelationshipType {
  if ('sides' in relationship) return 'many-to-many';
  return relationship.child === CONNECTION ? 'connection' : 'custom';
}

/** Of a connection's two relationships to a table, the one to suggest. */
const isOnEnd = (relationship: Relationship, end: string): boolean =>
  typeOf(relationship) !== 'connection' || ('column' in relationship && relationship.column === end);

const namesOf = (relationships: readonly Relationship[]): string[] =>
  relationships.map(({ name }) => name).sort();

/** By its name in any case, else by a table's name where that leaves only one. */
function find<T extends Relationship>(
  given: string | undefined,
  all: readonly T[],
  usual: readonly T[],
  tableOf: (relationship: T) => string,
): T | undefined {
  const wanted = given?.toLowerCase();
  const byTable = usual.filter((each) => tableOf(each) === wanted);
  return (
    all.find(({ name }) => name.toLowerCase() === wanted) ?? (byTable.length === 1 ? byTable[0] : undefined)
  );
}

function firstRelationship(
  source: Table,
  { relationship: given, relationshipType }: LinkSettings,
): Relationship {
  const all = [...source.manyToMany, ...source.children];
  const usual = all.filter((each) => isOnEnd(each, NEAR_END));
  const found = find(given, all, usual, (each) => ('sides' in each ? each.intersect : each.child));
  const fits = (each: Relationship): boolean => !relationshipType || typeOf(each) === relationshipType;
  if (found && fits(found)) return found;
  const error = badSetting('relationship', given, namesOf(usual.filter(fits)));
  if (!found || !relationshipType) throw error;
  const clash = { name: found.name, type: typeOf(found), given: relationshipType, advice: error.phrase };
  throw new PolyError('configuration', m.LookupWrongType(clash));
}

function secondRelationship(linkTable: Table, near: OneToMany, given: string | undefined): OneToMany {
  const all = linkTable.parents.filter(({ column }) =>
    near.child === CONNECTION ? [NEAR_END, FAR_END].includes(column) : column !== near.column,
  );
  const usual = all.filter((each) => isOnEnd(each, FAR_END) && !HOUSEKEEPING.test(each.column));
  // Never guessed: taking an ordinary child table for a junction would delete its rows.
  const far = find(given, all, usual, ({ parent }) => parent);
  if (!far) throw badSetting('relationship2', given, namesOf(usual));
  return far;
}

/** Refuses a setting that this type would ignore, since the field would then show and delete more than was meant. */
function checkApplies(type: RelationshipType, settings: LinkSettings): void {
  const misplaced =
    (type === 'many-to-many' && settings.linkValues && 'link-values') ||
    (type !== 'connection' && settings.connectionRole && 'connection-role') ||
    (type !== 'connection' && settings.connectionRoleFrom && 'connection-role-from');
  if (misplaced) throw new PolyError('configuration', m.LookupSettingMisplaced({ setting: misplaced, type }));
}

/** Works out from metadata how the named relationship is read and written. */
export async function resolveLinks(client: DataverseClient, settings: LinkSettings): Promise<LinkStrategy> {
  if (!settings.table) throw badSetting('table', undefined);
  const source = await getTable(client, settings.table);
  const near = firstRelationship(source, settings);
  checkApplies(typeOf(near), settings);
  if ('sides' in near) return manyToManyLinks(client, source, near);

  const linkTable = await getTable(client, near.child);
  const far = secondRelationship(linkTable, near, settings.relationship2);
  if (near.child === CONNECTION) return connectionLinks(client, source, linkTable, far.parent, settings);
  const [target, marks] = await Promise.all([
    getTable(client, far.parent),
    readLinkValues(client, linkTable, settings.linkValues ?? {}, [near.column, far.column]),
  ]);
  return junctionLinks(client, { source, target, linkTable, near, far, marks });
}
