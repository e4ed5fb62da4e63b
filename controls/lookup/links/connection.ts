import type { DataverseClient } from '../../../src/dataverse/client.js';
import { getTable } from '../../../src/dataverse/metadata.js';
import { getAll } from '../../../src/dataverse/paging.js';
import { rawText } from '../../../src/data/rows.js';
import type { Table } from '../../../src/data/table.js';
import { PolyError } from '../../../src/errors.js';
import { condition } from '../../../src/data/xml.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { asGuid } from '../../../src/ids.js';
import { badSetting } from '../../../src/settings.js';
import type { LinkSettings } from '../settings.js';
import { junctionLinks } from './junction.js';
import { allMarks, readLinkValues } from './link-values.js';
import type { LinkStrategy } from './strategy.js';

export const CONNECTION = 'connection';
export const NEAR_END = 'record1id';
export const FAR_END = 'record2id';

async function roleId(client: DataverseClient, setting: string, given: string): Promise<string> {
  const roles = await client.cached('roles', async () => {
    const { entitySet, primaryId, primaryName } = await getTable(client, 'connectionrole');
    const rows = await getAll(
      client,
      `${entitySet}?$select=${primaryId},${primaryName}&$filter=statecode%20eq%200`,
    );
    return rows.map((row) => ({ id: rawText(row, primaryId), name: rawText(row, primaryName) }));
  });
  const matches = roles.filter(
    ({ id, name }) => id === asGuid(given) || name.toLowerCase() === given.toLowerCase(),
  );
  const [role, namesake] = matches;
  if (role && !namesake) return role.id;
  client.forget('roles');
  if (!role)
    throw badSetting(
      setting,
      given,
      roles.map(({ name }) => name),
    );
  throw new PolyError(
    'configuration',
    m.LookupAmbiguousRole({ setting, value: given, ids: matches.map(({ id }) => id) }),
  );
}

/** Connections to one table. Every connection has a mirror row, so the current record is always read as record 1. */
export async function connectionLinks(
  client: DataverseClient,
  source: Table,
  linkTable: Table,
  targetName: string,
  settings: LinkSettings,
): Promise<LinkStrategy> {
  const near = source.children.find(({ child, column }) => child === CONNECTION && column === NEAR_END);
  const far = linkTable.parents.find(({ parent, column }) => parent === targetName && column === FAR_END);
  if (!near || !far) throw new PolyError('configuration', m.RelationshipNotSupportedMessage());
  const { connectionRole, connectionRoleFrom, linkValues = {} } = settings;
  const [target, record2roleid, record1roleid] = await Promise.all([
    getTable(client, targetName),
    connectionRole && roleId(client, 'connection-role', connectionRole),
    connectionRoleFrom && roleId(client, 'connection-role-from', connectionRoleFrom),
  ]);
  const values = {
    ...linkValues,
    ...(record1roleid && { record1roleid }),
    ...(record2roleid && { record2roleid }),
  };
  const marks = allMarks([
    await readLinkValues(client, linkTable, values, [NEAR_END, FAR_END]),
    { values: {}, conditions: [condition('record2objecttypecode', 'eq', String(target.typeCode))] },
  ]);
  return junctionLinks(client, {
    source,
    target,
    linkTable,
    near,
    far,
    marks,
    mirrorColumn: 'relatedconnectionid',
  });
}
