import { textColumn } from '../model/columns.js';
import type { ServerSchema } from '../model/server-schema.js';
import { CITY, DESCRIPTION, EMAIL, IMAGE, PERSON, personRules } from './contact-columns.js';

export function defineCustomers(schema: ServerSchema): void {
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
      name: { ...textColumn({ 1033: 'Account Name', 1031: 'Firmenname' }, 160), required: true },
      accountnumber: textColumn('Account Number', 20),
      emailaddress1: EMAIL,
      telephone1: textColumn('Main Phone', 50),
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
      jobtitle: textColumn({ 1033: 'Job Title', 1031: 'Position' }, 100),
      telephone1: textColumn({ 1033: 'Business Phone', 1031: 'Telefon (geschäftlich)' }, 50),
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
