import type { Gateway } from '../gateway.js';
import { fetchPage } from '../reads.js';
import { rawText } from '../rows.js';
import type { UserSettings } from '../schema-provider.js';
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

/** Which of these privileges the user has. `undefined` if unknown: an older server gives ids and no names. */
export async function loadGrantedPrivileges(
  client: WebApiClient,
  userId: string,
  names: readonly string[],
): Promise<ReadonlySet<string> | undefined> {
  const path =
    `systemusers(${userId})/Microsoft.Dynamics.CRM.RetrieveUserSetOfPrivilegesByNames(PrivilegeNames=@p)` +
    `?@p=${encodeURIComponent(JSON.stringify(names))}`;
  const { RolePrivileges } = await client.get<{ RolePrivileges: { PrivilegeName?: string }[] }>(path);
  const granted = RolePrivileges.map(({ PrivilegeName }) => PrivilegeName ?? '');
  return granted.every(Boolean) ? new Set(granted) : undefined;
}
