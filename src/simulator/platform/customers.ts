import type { ServerSchema } from '../model/server-schema.js';
import { ofType, texts } from './column-lists.js';
import { personRules } from './contact-columns.js';
import { ACCOUNT_COLUMNS, CONTACT_COLUMNS } from './customer-columns.js';
import { defineReplaceableLookups } from './lookups.js';

/** The lookups that accounts and contacts both have. */
function defineCustomerLookups(schema: ServerSchema, table: string): void {
  const readOnly = { readOnly: true };
  defineReplaceableLookups(schema, table, [
    [`${table}_master_${table}`, 'masterid', table, 'Master ID', readOnly],
    [`msa_${table}_managingpartner`, 'msa_managingpartnerid', 'account', 'Managing Partner'],
    [`system_user_${table}s`, 'preferredsystemuserid', 'systemuser', 'Preferred User'],
    [`price_level_${table}s`, 'defaultpricelevelid', 'pricelevel', 'Price List'],
    [`equipment_${table}s`, 'preferredequipmentid', 'equipment', 'Preferred Facility/Equipment'],
    [`service_${table}s`, 'preferredserviceid', 'service', 'Preferred Service'],
    [
      `lk_externalparty_${table}_createdby`,
      'createdbyexternalparty',
      'externalparty',
      'Created By (External Party)',
      readOnly,
    ],
    [
      `lk_externalparty_${table}_modifiedby`,
      'modifiedbyexternalparty',
      'externalparty',
      'Modified By (External Party)',
      readOnly,
    ],
  ]);
}

export function defineCustomers(schema: ServerSchema): void {
  schema.defineTable({
    name: 'transactioncurrency',
    schemaName: 'TransactionCurrency',
    displayName: 'Currency',
    primaryName: 'currencyname',
    objectTypeCode: 9105,
    bare: true,
    columns: {
      ...texts(10, { isocurrencycode: 'Currency Code', currencysymbol: 'Currency Symbol' }),
      ...ofType('decimal', { exchangerate: 'Exchange Rate' }),
    },
  });
  schema.defineTable({
    name: 'account',
    schemaName: 'Account',
    displayName: { 1033: 'Account', 1031: 'Firma' },
    displayCollectionName: { 1033: 'Accounts', 1031: 'Firmen' },
    objectTypeCode: 1,
    connections: true,
    quickCreate: true,
    columns: ACCOUNT_COLUMNS,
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
    columns: CONTACT_COLUMNS,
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
  defineCustomerLookups(schema, 'account');
  defineCustomerLookups(schema, 'contact');
  defineReplaceableLookups(schema, 'account', [
    ['territory_accounts', 'territoryid', 'territory', 'Territory'],
    ['msdyn_msdyn_segment_account', 'msdyn_segmentid', 'msdyn_segment', 'Segment'],
    ['msdyn_accountkpiitem_account', 'msdyn_accountkpiid', 'msdyn_accountkpiitem', 'KPI'],
    [
      'msdyn_insight_account',
      'msdyn_salesaccelerationinsightid',
      'msdyn_salesaccelerationinsight',
      'Insight',
    ],
    ['msdyn_territory_account_ServiceTerritory', 'msdyn_serviceterritory', 'territory', 'Service Territory'],
    ['msdyn_account_account_BillingAccount', 'msdyn_billingaccount', 'account', 'Billing Account'],
  ]);
  defineReplaceableLookups(schema, 'contact', [
    ['transactioncurrency_contact', 'transactioncurrencyid', 'transactioncurrency', 'Currency'],
  ]);
}
