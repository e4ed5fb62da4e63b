import { READ_ONLY } from '../model/columns.js';
import type { Schema } from '../model/schema.js';
import type { ColumnDefinition, Label, TableRules, Values } from '../model/types.js';

export const text = (displayName: Label, maxLength = 200): ColumnDefinition => ({
  type: 'string',
  displayName,
  maxLength,
});

const EMAIL = text({ 1033: 'Email', 1031: 'E-Mail' }, 100);
const CITY = text({ 1033: 'City', 1031: 'Ort' }, 80);
const IMAGE: ColumnDefinition = { type: 'image', displayName: 'Image' };
const DESCRIPTION: ColumnDefinition = {
  type: 'memo',
  displayName: { 1033: 'Description', 1031: 'Beschreibung' },
};

const PERSON = {
  fullname: { ...text({ 1033: 'Full Name', 1031: 'Vollständiger Name' }, 160), ...READ_ONLY },
  firstname: text({ 1033: 'First Name', 1031: 'Vorname' }, 50),
  lastname: { ...text({ 1033: 'Last Name', 1031: 'Nachname' }, 50), required: true },
  entityimage: IMAGE,
};

const personRules: TableRules = {
  derive(_, row, before): Values {
    const changed = (name: string): boolean => row[name] !== before?.[name];
    // Only direct data access can set the full name itself.
    if (changed('fullname') || !(changed('firstname') || changed('lastname'))) return {};
    return { fullname: [row.firstname, row.lastname].filter(Boolean).join(' ') || null };
  },
};

/** Users, teams and security roles. Other tables are owned by them, so they come first. */
export function defineUsers(schema: Schema): void {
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
      title: text({ 1033: 'Title', 1031: 'Position' }, 128),
      internalemailaddress: { ...EMAIL, displayName: 'Primary Email' },
      address1_telephone1: text('Main Phone', 64),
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

export function defineCustomers(schema: Schema): void {
  schema.defineTable({
    name: 'transactioncurrency',
    schemaName: 'TransactionCurrency',
    displayName: 'Currency',
    primaryName: 'currencyname',
    objectTypeCode: 9105,
    bare: true,
  });
  schema.defineTable({
    name: 'account',
    schemaName: 'Account',
    displayName: { 1033: 'Account', 1031: 'Firma' },
    displayCollectionName: { 1033: 'Accounts', 1031: 'Firmen' },
    objectTypeCode: 1,
    connections: true,
    quickCreate: true,
    columns: {
      name: { ...text({ 1033: 'Account Name', 1031: 'Firmenname' }, 160), required: true },
      accountnumber: text('Account Number', 20),
      emailaddress1: EMAIL,
      telephone1: text('Main Phone', 50),
      address1_city: CITY,
      numberofemployees: { type: 'integer', displayName: 'Number of Employees' },
      revenue: { type: 'money', displayName: 'Annual Revenue' },
      description: DESCRIPTION,
      entityimage: IMAGE,
    },
  });
  schema.defineTable({
    name: 'contact',
    schemaName: 'Contact',
    displayName: { 1033: 'Contact', 1031: 'Kontakt' },
    displayCollectionName: { 1033: 'Contacts', 1031: 'Kontakte' },
    primaryName: 'fullname',
    objectTypeCode: 2,
    connections: true,
    quickCreate: true,
    rules: personRules,
    columns: {
      ...PERSON,
      emailaddress1: EMAIL,
      jobtitle: text({ 1033: 'Job Title', 1031: 'Position' }, 100),
      telephone1: text({ 1033: 'Business Phone', 1031: 'Telefon (geschäftlich)' }, 50),
      address1_city: CITY,
      birthdate: { type: 'date', displayName: 'Birthday' },
      donotemail: { type: 'boolean', displayName: 'Do not allow Emails' },
      description: DESCRIPTION,
    },
  });
  schema.defineLookup({
    name: 'account_parent_account',
    table: 'account',
    column: 'parentaccountid',
    target: 'account',
    displayName: 'Parent Account',
    hierarchical: true,
  });
  schema.defineLookup({
    name: 'account_primary_contact',
    table: 'account',
    column: 'primarycontactid',
    target: 'contact',
    displayName: 'Primary Contact',
  });
  schema.defineLookup({
    name: 'transactioncurrency_account',
    table: 'account',
    column: 'transactioncurrencyid',
    target: 'transactioncurrency',
  });
  for (const target of ['account', 'contact'])
    schema.defineLookup({
      name: `contact_customer_${target}s`,
      table: 'contact',
      column: 'parentcustomerid',
      target,
      navigation: `parentcustomerid_${target}`,
      displayName: { 1033: 'Company Name', 1031: 'Firmenname' },
    });
}
