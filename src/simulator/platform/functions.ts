import type { ApiFunction, Context } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { resolveReference } from '../http/urls.js';
import { retrieveMetadataChanges } from '../metadata/changes.js';
import { idOf } from '../model/ids.js';
import { existingRow } from '../model/related.js';
import { privilegeName, privilegesOf } from '../model/security.js';
import { isJsonObject } from '../model/json.js';
import type { Json } from '../model/types.js';

export const BUSINESS_UNIT_ID = idOf('businessunit');

function heldPrivileges({ schema, security }: Context): Json[] {
  return [...schema.tables.values()].flatMap((table) =>
    privilegesOf(table)
      .filter((privilege) => security.allows(table, privilege))
      .map((privilege) => privilegeName(table, privilege))
      .map((name) => ({
        Depth: 'Global',
        PrivilegeId: idOf(name),
        BusinessUnitId: BUSINESS_UNIT_ID,
        PrivilegeName: name,
      })),
  );
}

export const FUNCTIONS: Record<string, ApiFunction> = {
  RetrieveMetadataChanges: retrieveMetadataChanges,
  WhoAmI: {
    run: ({ security }) => ({
      BusinessUnitId: BUSINESS_UNIT_ID,
      UserId: security.userId,
      OrganizationId: idOf('organization'),
    }),
  },
  RetrieveUserPrivileges: {
    boundTo: 'systemuser',
    run: (context) => ({ RolePrivileges: heldPrivileges(context) }),
  },
  RetrieveUserSetOfPrivilegesByNames: {
    boundTo: 'systemuser',
    parameters: ['PrivilegeNames'],
    run(context, { PrivilegeNames: names }) {
      if (!Array.isArray(names)) throw badRequest('PrivilegeNames must be an array of strings.');
      return {
        RolePrivileges: heldPrivileges(context).filter(({ PrivilegeName }) => names.includes(PrivilegeName)),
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
      existingRow(context, table, id);
      const held = privilegesOf(table).filter((privilege) => context.security.allows(table, privilege, id));
      return { AccessRights: held.map((privilege) => `${privilege}Access`).join(', ') || 'None' };
    },
  },
};
