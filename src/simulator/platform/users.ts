import { READ_ONLY, textColumn } from '../model/columns.js';
import type { ServerSchema } from '../model/server-schema.js';
import { CITY, EMAIL, PERSON, personRules } from './contact-columns.js';

/** Users, teams and security roles. Other tables are owned by them, so they come first. */
export function defineUsers(schema: ServerSchema): void {
  schema.defineTable({
    name: 'businessunit',
    schemaName: 'BusinessUnit',
    displayName: 'Business Unit',
    objectTypeCode: 10,
    bare: true,
  });
  schema.defineTable({ name: 'team', schemaName: 'Team', objectTypeCode: 9, bare: true });
  schema.defineTable({
    name: 'role',
    schemaName: 'Role',
    displayName: 'Security Role',
    objectTypeCode: 1036,
    bare: true,
  });
  schema.defineTable({
    name: 'systemuser',
    schemaName: 'SystemUser',
    privilegeName: 'User',
    displayName: { 1033: 'User', 1031: 'Benutzer' },
    displayCollectionName: { 1033: 'Users', 1031: 'Benutzer' },
    primaryName: 'fullname',
    objectTypeCode: 8,
    bare: true,
    rules: personRules,
    columns: {
      ...PERSON,
      title: textColumn({ 1033: 'Title', 1031: 'Position' }, 128),
      internalemailaddress: { ...EMAIL, displayName: 'Primary Email' },
      address1_telephone1: textColumn('Main Phone', 64),
      address1_city: CITY,
      isdisabled: { type: 'boolean', displayName: 'Status', options: { 0: 'Enabled', 1: 'Disabled' } },
      createdon: { type: 'datetime', displayName: 'Created On', ...READ_ONLY },
    },
  });
  schema.defineTable({
    name: 'usersettings',
    schemaName: 'UserSettings',
    entitySet: 'usersettingscollection',
    primaryId: 'systemuserid',
    primaryName: '',
    objectTypeCode: 150,
    bare: true,
    columns: { paginglimit: 'integer', uilanguageid: 'integer', localeid: 'integer' },
  });
  schema.defineLookup({
    name: 'user_parent_user',
    table: 'systemuser',
    column: 'parentsystemuserid',
    target: 'systemuser',
    displayName: { 1033: 'Manager', 1031: 'Vorgesetzter' },
    hierarchical: true,
  });
  schema.defineLookup({
    name: 'business_unit_system_users',
    table: 'systemuser',
    column: 'businessunitid',
    target: 'businessunit',
    onDelete: 'Restrict',
  });
  schema.defineLookup({
    name: 'role_parent_root_role',
    table: 'role',
    column: 'parentrootroleid',
    target: 'role',
    readOnly: true,
  });
  for (const [intersect, table1, table2] of [
    ['systemuserroles', 'systemuser', 'role'],
    ['teammembership', 'team', 'systemuser'],
    ['teamroles', 'team', 'role'],
  ] as const)
    schema.defineManyToMany({ name: `${intersect}_association`, intersect, table1, table2 });
}
