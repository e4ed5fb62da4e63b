import { accessRights, businessUnitOf } from '../model/access.js';
import type { ApiFunction, ExecutionContext } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { resolveReference } from '../http/urls.js';
import { retrieveMetadataChanges } from '../metadata/changes.js';
import { stableId } from '../model/ids.js';
import { requireRow } from '../model/related.js';
import { ORGANIZATION_ID, privilegeName, privilegesOf } from '../model/security.js';
import { isJsonObject } from '../model/json.js';
import type { JsonRecord } from '../model/types.js';

/** All of the caller's privileges, or those of them that are named. */
function grantedPrivileges(context: ExecutionContext, names?: readonly unknown[]): JsonRecord[] {
  const { schema, security } = context;
  return [...schema.tables.values()].flatMap((table) =>
    privilegesOf(table)
      .filter((privilege) => !names || names.includes(privilegeName(table, privilege)))
      .filter((privilege) => security.hasPrivilege(table, privilege))
      .map((privilege) => ({
        Depth: security.grant(table, privilege)?.depth ?? 'Global',
        PrivilegeId: stableId(privilegeName(table, privilege)),
        BusinessUnitId: businessUnitOf(context, security.userId),
        PrivilegeName: privilegeName(table, privilege),
      })),
  );
}

export const PLATFORM_FUNCTIONS: Record<string, ApiFunction> = {
  RetrieveMetadataChanges: retrieveMetadataChanges,
  WhoAmI: {
    run: (context) => ({
      BusinessUnitId: businessUnitOf(context, context.security.userId),
      UserId: context.security.userId,
      OrganizationId: ORGANIZATION_ID,
    }),
  },
  RetrieveUserPrivileges: {
    boundTo: 'systemuser',
    run: (context) => ({ RolePrivileges: grantedPrivileges(context) }),
  },
  RetrieveUserSetOfPrivilegesByNames: {
    boundTo: 'systemuser',
    parameters: ['PrivilegeNames'],
    run(context, { PrivilegeNames: names }) {
      if (!Array.isArray(names)) throw badRequest('PrivilegeNames must be an array of strings.');
      return { RolePrivileges: grantedPrivileges(context, names) };
    },
  },
  RetrievePrincipalAccess: {
    boundTo: 'systemuser',
    parameters: ['Target'],
    run(context, { Target }) {
      const url = isJsonObject(Target) ? Target['@odata.id'] : undefined;
      if (typeof url !== 'string') throw badRequest('Target must be an object with an "@odata.id".');
      const { table, id } = resolveReference(context, url);
      return { AccessRights: accessRights(context, table, requireRow(context, table, id)) };
    },
  },
};
