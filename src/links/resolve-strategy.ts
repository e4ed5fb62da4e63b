import type { DataService } from '../data/data-service.js';
import {
  CONNECTION_TABLE,
  isSystemLookup,
  type ManyToMany,
  type OneToMany,
  type Table,
} from '../data/table.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { badSetting } from '../settings.js';
import { CONNECTION_SOURCE, CONNECTION_TARGET, connectionStrategy } from './connection.js';
import { junctionStrategy } from './junction.js';
import { readLinkValues } from './link-values.js';
import { manyToManyStrategy } from './many-to-many.js';
import type { RelationshipSettings, RelationshipType } from './relationship-settings.js';
import type { LinkStrategy } from './strategy.js';

type Relationship = ManyToMany | OneToMany;

/** False for the lookups that the platform puts on every table, which are never a junction's. */
const isMakersLookup = ({ column }: OneToMany): boolean => column !== 'ownerid' && !isSystemLookup(column);

function typeOf(relationship: Relationship): RelationshipType {
  if ('sides' in relationship) return 'many-to-many';
  return relationship.child === CONNECTION_TABLE ? 'connection' : 'custom';
}

/** A table has two relationships with connections. Only the one through `column` is worth suggesting. */
function isWrongConnectionEnd(relationship: Relationship, column: string): boolean {
  return 'column' in relationship && typeOf(relationship) === 'connection' && relationship.column !== column;
}

const sortedNames = (relationships: readonly Relationship[]): string[] =>
  relationships.map(({ name }) => name).sort();

/** By its name in any case, else by a table's name if only one of the suggested relationships leads there. */
function findRelationship<T extends Relationship>(
  given: string | undefined,
  all: readonly T[],
  suggested: readonly T[],
  tableOf: (relationship: T) => string,
): T | undefined {
  const wanted = given?.toLowerCase();
  const byName = all.find(({ name }) => name.toLowerCase() === wanted);
  if (byName) return byName;
  const byTable = suggested.filter((each) => tableOf(each) === wanted);
  return byTable.length === 1 ? byTable[0] : undefined;
}

/** The `relationship` setting. */
function findFirstRelationship(source: Table, settings: RelationshipSettings): Relationship {
  const { relationship: given, relationshipType } = settings;
  const all = [...source.manyToMany, ...source.children];
  const suggested = all.filter(
    (each) => 'sides' in each || (isMakersLookup(each) && !isWrongConnectionEnd(each, CONNECTION_SOURCE)),
  );
  const tableOf = (each: Relationship): string => ('sides' in each ? each.intersect : each.child);
  const found = findRelationship(given, all, suggested, tableOf);
  const hasType = (each: Relationship): boolean => !relationshipType || typeOf(each) === relationshipType;
  if (found && hasType(found)) return found;
  const error = badSetting('relationship', given, sortedNames(suggested.filter(hasType)));
  if (!found || !relationshipType) throw error;
  const values = { name: found.name, type: typeOf(found), given: relationshipType, advice: error.phrase };
  throw new PolyError('configuration', m.LookupWrongType(values));
}

/** The `relationship2` setting. It is never guessed: taking an ordinary child table for a junction would delete its rows. */
function findTargetLookup(linkTable: Table, sourceLookup: OneToMany, given: string | undefined): OneToMany {
  const all = linkTable.parents.filter(({ column }) =>
    sourceLookup.child === CONNECTION_TABLE
      ? [CONNECTION_SOURCE, CONNECTION_TARGET].includes(column)
      : column !== sourceLookup.column,
  );
  const suggested = all.filter(
    (each) => !isWrongConnectionEnd(each, CONNECTION_TARGET) && isMakersLookup(each),
  );
  const found = findRelationship(given, all, suggested, ({ parent }) => parent);
  if (!found) throw badSetting('relationship2', given, sortedNames(suggested));
  return found;
}

/** Rejects a setting that this type would ignore, since the field would then show and delete more than was meant. */
function checkSettingsApply(type: RelationshipType, settings: RelationshipSettings): void {
  const misplaced = (setting: string): PolyError =>
    new PolyError('configuration', m.LookupSettingMisplaced({ setting, type }));
  if (type === 'connection') return;
  if (type !== 'custom' && settings.linkValues) throw misplaced('link-values');
  if (settings.connectionRole) throw misplaced('connection-role');
  if (settings.connectionRoleFrom) throw misplaced('connection-role-from');
}

/** Finds the named relationship in the schema, and chooses the strategy for its kind. */
export async function resolveStrategy(
  service: DataService,
  settings: RelationshipSettings,
): Promise<LinkStrategy> {
  const { gateway, schema } = service;
  if (!settings.table) throw badSetting('table', undefined);
  const source = await schema.getTable(settings.table);
  const first = findFirstRelationship(source, settings);
  const type = typeOf(first);
  checkSettingsApply(type, settings);
  if ('sides' in first) return manyToManyStrategy(service, source, first);

  const linkTable = await schema.getTable(first.child);
  const targetLookup = findTargetLookup(linkTable, first, settings.relationship2);
  if (type === 'connection')
    return connectionStrategy(service, source, linkTable, targetLookup.parent, settings);
  const [target, linkValues] = await Promise.all([
    schema.getTable(targetLookup.parent),
    readLinkValues(schema, linkTable, settings.linkValues ?? {}, [first.column, targetLookup.column]),
  ]);
  return junctionStrategy(gateway, {
    source,
    target,
    linkTable,
    sourceLookup: first,
    targetLookup,
    linkValues,
  });
}
