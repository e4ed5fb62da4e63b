import type { DataService } from '../data/data-service.js';
import type { SchemaProvider } from '../data/schema-provider.js';
import { CONNECTION_TABLE, type Table } from '../data/table.js';
import { condition } from '../data/xml.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { asGuid } from '../ids.js';
import { badSetting } from '../settings.js';
import { junctionStrategy } from './junction.js';
import { readLinkValues } from './link-values.js';
import type { RelationshipSettings } from './relationship-settings.js';
import type { LinkStrategy } from './strategy.js';

/** Every connection has a mirror row, so the current record can always be read as record 1. */
export const CONNECTION_SOURCE = 'record1id';
export const CONNECTION_TARGET = 'record2id';

async function findRoleId(schema: SchemaProvider, setting: string, given: string): Promise<string> {
  const roles = await schema.getConnectionRoles();
  const matches = roles.filter(
    ({ id, name }) => id === asGuid(given) || name.toLowerCase() === given.toLowerCase(),
  );
  const [role, another] = matches;
  if (role && !another) return role.id;
  // So that a retry sees the roles as the maker has corrected them.
  schema.expire('connection-roles');
  const names = roles.map(({ name }) => name);
  if (!role) throw badSetting(setting, given, names);
  const ids = matches.map(({ id }) => id);
  throw new PolyError('configuration', m.LookupAmbiguousRole({ setting, value: given, ids }));
}

/** Connections to the records of one table. */
export async function connectionStrategy(
  { gateway, schema }: DataService,
  source: Table,
  linkTable: Table,
  targetName: string,
  settings: RelationshipSettings,
): Promise<LinkStrategy> {
  const sourceLookup = source.children.find(
    ({ child, column }) => child === CONNECTION_TABLE && column === CONNECTION_SOURCE,
  );
  const targetLookup = linkTable.parents.find(
    ({ parent, column }) => parent === targetName && column === CONNECTION_TARGET,
  );
  if (!sourceLookup || !targetLookup)
    throw new PolyError('configuration', m.RelationshipNotSupportedMessage());
  const { connectionRole, connectionRoleFrom } = settings;
  const [target, targetRoleId, sourceRoleId] = await Promise.all([
    schema.getTable(targetName),
    connectionRole && findRoleId(schema, 'connection-role', connectionRole),
    connectionRoleFrom && findRoleId(schema, 'connection-role-from', connectionRoleFrom),
  ]);
  const given = { ...settings.linkValues };
  if (sourceRoleId) given.record1roleid = sourceRoleId;
  if (targetRoleId) given.record2roleid = targetRoleId;
  const reserved = [CONNECTION_SOURCE, CONNECTION_TARGET];
  const { values, conditions } = await readLinkValues(schema, linkTable, given, reserved);
  const isToTarget = condition('record2objecttypecode', 'eq', String(target.typeCode));
  return junctionStrategy(gateway, {
    source,
    target,
    linkTable,
    sourceLookup,
    targetLookup,
    linkValues: { values, conditions: [...conditions, isToTarget] },
    mirrorColumn: 'relatedconnectionid',
  });
}
