import type { Schema } from '../model/schema.js';
import type { StoredRow } from '../model/types.js';
import { sampleId, seedLinks, seedRows } from './seeding.js';

const lookup = (column: string, table: string, index: number): StoredRow => ({
  [column]: sampleId(table, index),
  [`${column}@table`]: table,
});

/** The college's rows in the marketing and service tables. */
export function seedOutreach(schema: Schema): void {
  seedRows(schema, 'list', () => [
    { listname: 'Alumni newsletter', createdfromcode: 2 },
    { listname: 'Open day guests', createdfromcode: 2 },
    { listname: 'Local employers', createdfromcode: 1 },
  ]);
  seedRows(schema, 'campaign', () => [
    { name: 'Spring enrolment', codename: 'CMP-1001', typecode: 2 },
    { name: 'Open day', codename: 'CMP-1002', typecode: 3 },
  ]);
  seedRows(schema, 'product', () =>
    ['Evening course pass', 'Library card', 'Summer school', 'Workshop kit'].map((name, index) => ({
      name,
      productnumber: `PR-${101 + index}`,
      price: 40 * (index + 1),
      transactioncurrencyid: sampleId('transactioncurrency', 0),
    })),
  );
  seedLinks(schema, 'listcontact_association', { 0: [10, 11, 12] });
  seedLinks(schema, 'listaccount_association', { 2: [10, 11] });
  seedLinks(schema, 'campaignlist_association', { 0: [0] });
  seedLinks(schema, 'campaignproduct_association', { 0: [0, 2] });
  seedRows(schema, 'incident', () => [
    {
      title: 'Invoice sent twice',
      ticketnumber: 'CAS-1001',
      prioritycode: 2,
      ...lookup('customerid', 'account', 10),
    },
    {
      title: 'Cannot sign in',
      ticketnumber: 'CAS-1002',
      statuscode: 4,
      ...lookup('customerid', 'contact', 10),
    },
  ]);
  seedRows(schema, 'task', () => [
    { subject: 'Issue a credit note', ...lookup('regardingobjectid', 'incident', 0) },
    { subject: 'Send the new prospectus', ...lookup('regardingobjectid', 'account', 10) },
  ]);
  const colleague = sampleId('systemuser', 1);
  seedRows(schema, 'annotation', () => [
    {
      subject: 'Prefers post to email',
      ownerid: colleague,
      owninguser: colleague,
      ...lookup('objectid', 'account', 10),
    },
  ]);
}
