import { attribute, condition, element } from '../data/xml.js';
import type { DataverseClient } from './client.js';
import type { Privilege } from '../data/dataverse-error.js';
import { fetchPage } from './paging.js';
import { rawText } from '../data/rows.js';
import type { Table } from '../data/table.js';

export interface UserSettings {
  readonly id?: string;
  readonly pageSize?: number;
}

/** A privilege on a table. */
export type Need = readonly [Privilege, Table];

/** The signed-in user's id and personal page size. Cached under `user`. */
export function getUserSettings(client: DataverseClient): Promise<UserSettings> {
  return client.cached('user', async () => {
    const mine = element('filter', {}, condition('systemuserid', 'eq-userid'));
    const entity = element(
      'entity',
      { name: 'usersettings' },
      attribute('systemuserid'),
      attribute('paginglimit'),
      mine,
    );
    const [row = {}] = (await fetchPage(client, 'usersettingscollection', element('fetch', {}, entity))).rows;
    return { id: rawText(row, 'systemuserid') || undefined, pageSize: Number(row.paginglimit) || undefined };
  });
}

/** The needs that none of the user's roles meet. Access to a single row may still be refused. */
export async function unmetNeeds(
  client: DataverseClient,
  needs: readonly Need[],
  userId?: string,
): Promise<Need[]> {
  const nameOf = ([privilege, table]: Need): string => table.privileges[privilege] ?? '';
  const names = [...new Set(needs.map(nameOf))].filter(Boolean).sort();
  const id = userId ?? (await getUserSettings(client)).id;
  if (!id || !names.length) return [];
  const path =
    `systemusers(${id})/Microsoft.Dynamics.CRM.RetrieveUserSetOfPrivilegesByNames(PrivilegeNames=@p)` +
    `?@p=${encodeURIComponent(JSON.stringify(names))}`;
  const { RolePrivileges } = await client.cached(`user:${path}`, () =>
    client.get<{ RolePrivileges: { PrivilegeName?: string }[] }>(path),
  );
  // An older server gives ids only, and then nothing is known.
  if (RolePrivileges.some(({ PrivilegeName }) => !PrivilegeName)) return [];
  const held = new Set(RolePrivileges.map(({ PrivilegeName }) => PrivilegeName));
  return needs.filter((need) => nameOf(need) && !held.has(nameOf(need)));
}
