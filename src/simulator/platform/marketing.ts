import { READ_ONLY, textColumn } from '../model/columns.js';
import type { ServerSchema } from '../model/server-schema.js';
import { stateColumns } from '../model/stock-columns.js';
import { amounts, flags, numbered, ofType, readOnly, texts } from './column-lists.js';
import { DESCRIPTION } from './contact-columns.js';
import { defineReplaceableLookups } from './lookups.js';

/** Unlike a maker's intersect tables, these have lookups as columns, and each serves several relationships. */
function defineIntersects(schema: ServerSchema): void {
  const common = { intersect: true, replaceable: true };
  const entitytype = { type: 'entityname', ...READ_ONLY } as const;
  schema.defineTable({
    ...common,
    name: 'listmember',
    schemaName: 'ListMember',
    objectTypeCode: 4301,
    columns: {
      listid: { type: 'lookup', targets: ['list'] },
      entityid: { type: 'lookup', targets: ['account', 'contact'] },
      entitytype,
    },
  });
  schema.defineTable({
    ...common,
    name: 'campaignitem',
    schemaName: 'CampaignItem',
    objectTypeCode: 4403,
    columns: { campaignid: { type: 'lookup', targets: ['campaign'] }, entityid: 'guid', entitytype },
  });
  for (const [intersect, table1, table2] of [
    ['listmember', 'list', 'account'],
    ['listmember', 'list', 'contact'],
    ['campaignitem', 'campaign', 'campaign'],
    ['campaignitem', 'campaign', 'list'],
    ['campaignitem', 'campaign', 'product'],
  ] as const)
    schema.defineManyToMany({
      name: `${table1}${table2}_association`,
      intersect,
      table1,
      table2,
      column1: `${table1}id`,
      column2: 'entityid',
      system: true,
      replaceable: true,
    });
}

export function defineMarketing(schema: ServerSchema): void {
  schema.defineTable({
    name: 'list',
    schemaName: 'List',
    displayName: 'Marketing List',
    primaryName: 'listname',
    objectTypeCode: 4300,
    // Some system tables give an empty name in place of null.
    icon: '',
    replaceable: true,
    columns: {
      listname: { ...textColumn('Name', 128), required: true },
      description: DESCRIPTION,
      ...texts(128, { purpose: 'Purpose', source: 'Source' }),
      ...flags({ lockstatus: 'Locked' }),
      type: {
        type: 'boolean',
        displayName: 'Type',
        options: { 0: 'Static', 1: 'Dynamic' },
        defaultValue: false,
      },
      createdfromcode: {
        type: 'choice',
        displayName: 'Marketing List Member Type',
        options: { 1: 'Account', 2: 'Contact', 4: 'Lead' },
      },
      ...readOnly(ofType('datetime', { lastusedon: 'Last Used On' })),
      ...stateColumns(['Active', [0, 'Active']], ['Inactive', [1, 'Inactive']]),
    },
  });
  schema.defineTable({
    name: 'campaign',
    schemaName: 'Campaign',
    objectTypeCode: 4400,
    replaceable: true,
    columns: {
      name: { ...textColumn('Name', 128), required: true },
      codename: textColumn('Campaign Code', 32),
      description: DESCRIPTION,
      typecode: numbered('Campaign Type', 'Advertisement|Direct Marketing|Event|Co-branding|Other'),
      ...ofType('datetime', { proposedstart: 'Proposed Start', proposedend: 'Proposed End' }),
      ...flags({ istemplate: 'Template' }),
      ...stateColumns(
        [
          'Active',
          [0, 'Proposed'],
          [1, 'Ready To Launch'],
          [2, 'Launched'],
          [3, 'Completed'],
          [4, 'Canceled'],
        ],
        ['Inactive', [6, 'Inactive']],
      ),
    },
  });
  schema.defineTable({
    name: 'product',
    schemaName: 'Product',
    objectTypeCode: 1024,
    ownership: 'organization',
    replaceable: true,
    columns: {
      name: { ...textColumn('Name', 100), required: true },
      productnumber: textColumn('Product ID', 100),
      description: DESCRIPTION,
      ...amounts({ price: 'List Price' }),
      ...stateColumns(
        ['Active', [1, 'Active']],
        ['Retired', [2, 'Retired']],
        ['Draft', [0, 'Draft']],
        ['Under Revision', [3, 'Under Revision']],
      ),
    },
  });
  defineReplaceableLookups(schema, 'product', [
    ['product_parent_product', 'parentproductid', 'product', 'Parent', { hierarchical: true }],
    ['transactioncurrency_product', 'transactioncurrencyid', 'transactioncurrency', 'Currency'],
  ]);
  defineIntersects(schema);
}
