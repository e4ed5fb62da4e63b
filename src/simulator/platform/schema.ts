import { ENGLISH_LCID, READ_ONLY, textColumn } from '../model/columns.js';
import { ServerSchema } from '../model/server-schema.js';
import { BUSINESS_UNIT_ID, DEFAULT_USER_ID, ORGANIZATION_ID } from '../model/security.js';
import type { TableDefinition } from '../model/types.js';
import { defineProcessPlatform } from '../process/definition.js';
import { connectionRules } from '../write/connections.js';
import { defineCases } from './cases.js';
import { flags } from './column-lists.js';
import { defineCustomers } from './customers.js';
import { PLATFORM_FUNCTIONS } from './functions.js';
import { defineMarketing } from './marketing.js';
import { defineMasking } from './masking.js';
import { defineInternalTables } from './reference-tables.js';
import { defineUsers } from './users.js';
import { standardViews } from './views.js';

function defineConnections(schema: ServerSchema): void {
  const typeCode = { type: 'choice', ...READ_ONLY } as const;
  schema.defineTable({
    name: 'connectionrole',
    schemaName: 'ConnectionRole',
    displayName: 'Connection Role',
    objectTypeCode: 3231,
    columns: { description: 'string' },
  });
  schema.defineTable({
    name: 'connectionroleobjecttypecode',
    privilegeName: 'ConnectionRole',
    primaryName: '',
    objectTypeCode: 3233,
    bare: true,
    columns: { associatedobjecttypecode: 'entityname' },
  });
  schema.defineTable({
    name: 'connection',
    schemaName: 'Connection',
    objectTypeCode: 3234,
    rules: connectionRules,
    columns: {
      name: { ...textColumn('Connection Name', 500), ...READ_ONLY },
      description: 'memo',
      effectivestart: { type: 'datetime', displayName: 'Starting' },
      effectiveend: { type: 'datetime', displayName: 'Ending' },
      ismaster: { type: 'boolean', ...READ_ONLY },
      record1objecttypecode: typeCode,
      record2objecttypecode: typeCode,
    },
  });
  for (const side of [1, 2])
    schema.defineLookup({
      name: `connection_role_connections${side}`,
      table: 'connection',
      column: `record${side}roleid`,
      target: 'connectionrole',
      displayName: side === 1 ? 'Role (From)' : 'Role (To)',
      onDelete: 'Restrict',
    });
  schema.defineLookup({
    name: 'connection_related_connection',
    table: 'connection',
    column: 'relatedconnectionid',
    target: 'connection',
    readOnly: true,
  });
  schema.defineLookup({
    name: 'connection_role_connection_role_object_type_codes',
    table: 'connectionroleobjecttypecode',
    column: 'connectionroleid',
    target: 'connectionrole',
    onDelete: 'Cascade',
  });
  schema.defineManyToMany({
    name: 'connectionroleassociation_association',
    intersect: 'connectionroleassociation',
    table1: 'connectionrole',
    table2: 'connectionrole',
    column1: 'connectionroleid',
    column2: 'associatedconnectionroleid',
  });
  schema.enableConnections('systemuser');
}

function defineSettings(schema: ServerSchema): void {
  const view: TableDefinition['columns'] = {
    description: 'memo',
    returnedtypecode: 'entityname',
    querytype: 'integer',
    fetchxml: 'memo',
    layoutxml: 'memo',
    layoutjson: 'memo',
    columnsetxml: 'memo',
    conditionalformatting: 'memo',
    advancedgroupby: 'string',
  };
  schema.defineTable({
    name: 'savedquery',
    schemaName: 'SavedQuery',
    privilegeName: 'Query',
    displayName: 'View',
    objectTypeCode: 1039,
    columns: {
      ...view,
      isdefault: 'boolean',
      isquickfindquery: 'boolean',
      ...flags({
        isprivate: 'Is Private',
        isuserdefined: 'User Defined',
        iscustom: 'Is Custom',
        ismanaged: 'State',
      }),
    },
  });
  schema.defineTable({
    name: 'userquery',
    schemaName: 'UserQuery',
    displayName: 'Saved View',
    objectTypeCode: 4230,
    columns: view,
  });
  const value = { type: 'memo', maxLength: 2000 } as const;
  schema.defineTable({
    name: 'environmentvariabledefinition',
    schemaName: 'EnvironmentVariableDefinition',
    displayName: 'Environment Variable Definition',
    primaryName: 'schemaname',
    objectTypeCode: 380,
    columns: {
      displayname: 'string',
      description: 'memo',
      defaultvalue: value,
      type: {
        type: 'choice',
        options: {
          100000000: 'String',
          100000001: 'Number',
          100000002: 'Boolean',
          100000003: 'JSON',
          100000004: 'Data Source',
          100000005: 'Secret',
        },
      },
    },
  });
  schema.defineTable({
    name: 'environmentvariablevalue',
    schemaName: 'EnvironmentVariableValue',
    privilegeName: 'EnvironmentVariableDefinition',
    displayName: 'Environment Variable Value',
    primaryName: 'schemaname',
    objectTypeCode: 381,
    columns: { value },
  });
  schema.defineLookup({
    name: 'environmentvariabledefinition_environmentvariablevalue',
    table: 'environmentvariablevalue',
    column: 'environmentvariabledefinitionid',
    target: 'environmentvariabledefinition',
    navigation: 'EnvironmentVariableDefinitionId',
    onDelete: 'Cascade',
  });
}

/** Leaves out application users and Microsoft's support user. */
const PEOPLE_ONLY =
  '<filter type="and"><condition attribute="applicationid" operator="null" />' +
  '<condition attribute="accessmode" operator="not-in"><value>3</value><value>4</value></condition></filter>';

function seedPlatform(schema: ServerSchema): void {
  schema.seed('organization', () => [{ organizationid: ORGANIZATION_ID, name: 'Simulator' }]);
  schema.seed('businessunit', () => [{ businessunitid: BUSINESS_UNIT_ID, name: 'Head Office' }]);
  schema.seed('systemuser', () => [
    {
      systemuserid: DEFAULT_USER_ID,
      firstname: 'Amara',
      lastname: 'Okafor',
      fullname: 'Amara Okafor',
      title: 'Chief Executive',
      internalemailaddress: 'amara.okafor@example.com',
      domainname: 'amara.okafor@example.com',
      isdisabled: false,
      businessunitid: BUSINESS_UNIT_ID,
    },
  ]);
  schema.seed('usersettings', () => [
    { systemuserid: DEFAULT_USER_ID, paginglimit: 50, uilanguageid: ENGLISH_LCID, localeid: ENGLISH_LCID },
  ]);
  schema.seed('savedquery', () => [
    ...standardViews(
      schema.table('contact'),
      ['emailaddress1', 'jobtitle', 'parentcustomerid', 'telephone1'],
      ['lastname', 'emailaddress1'],
    ),
    ...standardViews(schema.table('account'), ['address1_city', 'telephone1'], ['accountnumber']),
    ...standardViews(
      schema.table('systemuser'),
      ['title', 'internalemailaddress'],
      ['lastname'],
      PEOPLE_ONLY,
    ),
    ...[
      'team',
      'role',
      'connectionrole',
      'list',
      'campaign',
      'product',
      'incident',
      'task',
      'annotation',
    ].flatMap((name) => standardViews(schema.table(name))),
  ]);
}

let shared: ServerSchema | undefined;

/** What every environment has. Shared between simulators, which copy it before any change. */
export function platformSchema(): ServerSchema {
  if (shared) return shared;
  const schema = new ServerSchema();
  defineUsers(schema);
  defineConnections(schema);
  defineCustomers(schema);
  defineSettings(schema);
  defineMarketing(schema);
  defineCases(schema);
  defineMasking(schema);
  defineInternalTables(schema);
  seedPlatform(schema);
  defineProcessPlatform(schema);
  for (const [name, definition] of Object.entries(PLATFORM_FUNCTIONS)) schema.functions.set(name, definition);
  shared = schema;
  return schema;
}
