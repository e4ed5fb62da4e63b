import type { ApiFunction, ExecutionContext } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { resolveReference } from '../http/urls.js';
import { retrieveMetadataChanges } from '../metadata/changes.js';
import { stableId } from '../model/ids.js';
import { requireRow } from '../model/related.js';
import { privilegeName, privilegesOf } from '../model/security.js';
import { isJsonObject } from '../model/json.js';
import type { JsonRecord } from '../model/types.js';

export const BUSINESS_UNIT_ID = stableId('businessunit');

function grantedPrivileges({ schema, security }: ExecutionContext): JsonRecord[] {
  return [...schema.tables.values()].flatMap((table) =>
    privilegesOf(table)
      .filter((privilege) => security.allows(table, privilege))
      .map((privilege) => privilegeName(table, privilege))
      .map((name) => ({
        Depth: 'Global',
        PrivilegeId: stableId(name),
        BusinessUnitId: BUSINESS_UNIT_ID,
        PrivilegeName: name,
      })),
  );
}

export const PLATFORM_FUNCTIONS: Record<string, ApiFunction> = {
  RetrieveMetadataChanges: retrieveMetadataChanges,
  WhoAmI: {
    run: ({ security }) => ({
      BusinessUnitId: BUSINESS_UNIT_ID,
      UserId: security.userId,
      OrganizationId: stableId('organization'),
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
      return {
        RolePrivileges: grantedPrivileges(context).filter(({ PrivilegeName }) =>
          names.includes(PrivilegeName),
        ),
      };
    },
  },
  RetrievePrincipalAccess: {
    boundTo: 'systemuser',
    parameters: ['Target'],
    run(context, { Target }) {
      const url = isJsonObject(Target) ? Target['@odata.id'] : undefined;
      if (typeof url !== 'string') throw badRequest('Target must be an object with an "@odata.id".');
      const { table, id } = resolveReference(context, url);
      requireRow(context, table, id);
      const granted = privilegesOf(table).filter((privilege) =>
        context.security.allows(table, privilege, id),
      );
      return { AccessRights: granted.map((privilege) => `${privilege}Access`).join(', ') || 'None' };
    },
  },
};
