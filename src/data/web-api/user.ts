import type { Gateway } from '../gateway.js';
import { fetchPage } from '../reads.js';
import { rawText } from '../rows.js';
import type { PrivilegeGrant, UserSettings } from '../schema-provider.js';
import { attribute, condition, element } from '../xml.js';
import type { WebApiClient } from './client.js';

export async function loadUserSettings(gateway: Gateway): Promise<UserSettings> {
  const entity = element(
    'entity',
    { name: 'usersettings' },
    attribute('systemuserid'),
    attribute('paginglimit'),
    element('filter', {}, condition('systemuserid', 'eq-userid')),
  );
  const { rows } = await fetchPage(gateway, 'usersettingscollection', element('fetch', {}, entity));
  const [row = {}] = rows;
  return { id: rawText(row, 'systemuserid') || undefined, pageSize: Number(row.paginglimit) || undefined };
}

interface RawGrant {
  PrivilegeName?: string;
  Depth: PrivilegeGrant['depth'];
  BusinessUnitId?: string;
}

/** The user's grants of these privileges, by name. `undefined` if unknown: an older server gives ids and no names. */
export async function loadGrants(
  client: WebApiClient,
  userId: string,
  names: readonly string[],
): Promise<ReadonlyMap<string, readonly PrivilegeGrant[]> | undefined> {
  const path =
    `systemusers(${userId})/Microsoft.Dynamics.CRM.RetrieveUserSetOfPrivilegesByNames(PrivilegeNames=@p)` +
    `?@p=${encodeURIComponent(JSON.stringify(names))}`;
  const { RolePrivileges: all } = await client.get<{ RolePrivileges: RawGrant[] }>(path);
  if (!all.every(({ PrivilegeName }) => PrivilegeName)) return undefined;
  const grantsOf = (name: string): PrivilegeGrant[] =>
    all
      .filter(({ PrivilegeName }) => PrivilegeName === name)
      .map((raw) => ({ depth: raw.Depth, businessUnitId: raw.BusinessUnitId }));
  return new Map(names.map((name) => [name, grantsOf(name)]));
}
