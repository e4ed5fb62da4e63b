import { textColumn } from '../model/columns.js';
import type { ServerSchema } from '../model/server-schema.js';
import { address, flags, numbered, ofType, readOnly, texts, type Columns } from './column-lists.js';
import { CITY, DESCRIPTION, EMAIL, PERSON, personRules } from './contact-columns.js';
import { defineReplaceableLookups } from './lookups.js';
import { defineReferenceTables } from './reference-tables.js';
import { ORGANIZATION_COLUMNS, USER_SETTINGS_COLUMNS } from './setting-columns.js';

const USER_COLUMNS: Columns = {
  ...PERSON,
  title: textColumn({ 1033: 'Title', 1031: 'Position' }, 128),
  internalemailaddress: { ...EMAIL, displayName: 'Primary Email' },
  ...address(1),
  ...address(2),
  address1_telephone1: textColumn('Main Phone', 64),
  address1_city: CITY,
  isdisabled: {
    type: 'boolean',
    displayName: 'Status',
    options: { 0: 'Enabled', 1: 'Disabled' },
    defaultValue: false,
  },
  ...texts(100, {
    jobtitle: 'Job Title',
    employeeid: 'Employee',
    personalemailaddress: 'Email 2',
    skills: 'Skills',
  }),
  ...texts(64, { mobilephone: 'Mobile Phone', homephone: 'Home Phone' }),
  ...texts(1024, { domainname: 'User Name', windowsliveid: 'Windows Live ID', photourl: 'Photo URL' }),
  ...ofType('guid', { applicationid: 'Application ID' }),
  ...readOnly(
    ofType('guid', { azureactivedirectoryobjectid: 'Azure AD Object ID', organizationid: 'Organization' }),
  ),
  ...flags({ isintegrationuser: 'Integration user mode', setupuser: 'Restricted Access Mode' }),
  islicensed: { type: 'boolean', displayName: 'User Licensed', defaultValue: true },
  accessmode: {
    ...numbered(
      'Access Mode',
      'Read-Write|Administrative|Read|Support User|Non-interactive|Delegated Admin',
      0,
    ),
    defaultValue: 0,
  },
  caltype: { ...numbered('License Type', 'Professional|Administrative|Basic', 0), defaultValue: 0 },
  preferredemailcode: numbered('Preferred Email'),
  preferredaddresscode: numbered('Preferred Address', 'Mailing Address|Other Address'),
  preferredphonecode: numbered('Preferred Phone', 'Main Phone|Other Phone|Home Phone|Mobile Phone'),
};

const TEAM_COLUMNS: Columns = {
  description: DESCRIPTION,
  emailaddress: EMAIL,
  teamtype: { ...numbered('Team Type', 'Owner|Access|Security Group|Office Group', 0), defaultValue: 0 },
  membershiptype: {
    ...numbered('Membership Type', 'Members and guests|Members|Owners|Guests', 0),
    defaultValue: 0,
  },
  ...ofType('guid', { azureactivedirectoryobjectid: 'Object Id for a group' }),
  ...readOnly(flags({ isdefault: 'Is Default', systemmanaged: 'Is System Managed' })),
};

/** The tables that stock lookups point at. Each can get its own only once they all exist. */
function defineOwners(schema: ServerSchema): void {
  const tables: Parameters<ServerSchema['addTable']>[0][] = [
    {
      name: 'organization',
      schemaName: 'Organization',
      objectTypeCode: 1019,
      replaceable: true,
      columns: ORGANIZATION_COLUMNS,
    },
    {
      name: 'businessunit',
      schemaName: 'BusinessUnit',
      displayName: 'Business Unit',
      objectTypeCode: 10,
      columns: readOnly(flags({ isdisabled: 'Is Disabled' })),
    },
    { name: 'team', schemaName: 'Team', objectTypeCode: 9, columns: TEAM_COLUMNS },
    { name: 'role', schemaName: 'Role', displayName: 'Security Role', objectTypeCode: 1036 },
    {
      name: 'systemuser',
      schemaName: 'SystemUser',
      privilegeName: 'User',
      displayName: { 1033: 'User', 1031: 'Benutzer' },
      displayCollectionName: { 1033: 'Users', 1031: 'Benutzer' },
      primaryName: 'fullname',
      objectTypeCode: 8,
      rules: personRules,
      columns: USER_COLUMNS,
    },
  ];
  for (const table of tables) schema.addTable({ ...table, bare: true });
  for (const table of tables) schema.addStockLookups({ ...table, bare: true });
}

/** Users, teams and security roles. Other tables are owned by them, so they come first. */
export function defineUsers(schema: ServerSchema): void {
  defineOwners(schema);
  defineReferenceTables(schema);
  schema.defineTable({
    name: 'usersettings',
    schemaName: 'UserSettings',
    entitySet: 'usersettingscollection',
    primaryId: 'systemuserid',
    primaryName: '',
    objectTypeCode: 150,
    bare: true,
    columns: USER_SETTINGS_COLUMNS,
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
    schema.defineManyToMany({ name: `${intersect}_association`, intersect, table1, table2, system: true });
  defineReplaceableLookups(schema, 'systemuser', [
    ['position_users', 'positionid', 'position', 'Position'],
    ['territory_system_users', 'territoryid', 'territory', 'Territory'],
  ]);
  defineReplaceableLookups(schema, 'team', [
    ['business_unit_teams', 'businessunitid', 'businessunit', 'Business Unit'],
    ['lk_teambase_administratorid', 'administratorid', 'systemuser', 'Administrator'],
  ]);
  defineReplaceableLookups(schema, 'role', [
    ['business_unit_roles', 'businessunitid', 'businessunit', 'Business Unit'],
  ]);
  defineReplaceableLookups(schema, 'businessunit', [
    ['business_unit_parent_business_unit', 'parentbusinessunitid', 'businessunit', 'Parent Business'],
  ]);
}
