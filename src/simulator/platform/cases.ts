// Cases, and the tasks and notes that hang from records.
import { textColumn } from '../model/columns.js';
import type { TableRules } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import type { ServerSchema } from '../model/server-schema.js';
import { stateColumns } from '../model/stock-columns.js';
import { flags, numbered, ofType, texts } from './column-lists.js';
import { DESCRIPTION } from './contact-columns.js';
import { defineReplaceableLookups } from './lookups.js';

const RESOLVED = 1;

const caseRules: TableRules = {
  check(_, row, before) {
    if (row.statecode === RESOLVED && before?.statecode !== RESOLVED)
      throw badRequest(
        'This message can not be used to set the state of incident to Resolved. In order to set state of incident ' +
          'to Resolved, use the CloseIncidentRequest message instead.',
        '0x80040216',
      );
  },
};

function defineCase(schema: ServerSchema): void {
  schema.defineChoice({
    name: 'incident_caseorigincode',
    displayName: 'Case Origin',
    options: { 1: 'Phone', 2: 'Email', 3: 'Web' },
  });
  schema.defineTable({
    name: 'incident',
    schemaName: 'Incident',
    displayName: 'Case',
    primaryName: 'title',
    objectTypeCode: 112,
    replaceable: true,
    rules: caseRules,
    columns: {
      title: { ...textColumn('Case Title'), required: true },
      ticketnumber: { ...textColumn('Case Number', 100), validForUpdate: false },
      description: DESCRIPTION,
      prioritycode: numbered('Priority', 'High|Normal|Low'),
      casetypecode: numbered('Case Type', 'Question|Problem|Request'),
      caseorigincode: { type: 'choice', displayName: 'Origin', choice: 'incident_caseorigincode' },
      ...flags({ isescalated: 'Is Escalated' }),
      ...stateColumns(
        ['Active', [1, 'In Progress'], [2, 'On Hold'], [3, 'Waiting for Details'], [4, 'Researching']],
        ['Resolved', [5, 'Problem Solved'], [1000, 'Information Provided']],
        ['Cancelled', [6, 'Cancelled'], [2000, 'Merged']],
      ),
    },
  });
  defineReplaceableLookups(schema, 'incident', [
    ['incident_customer_accounts', 'customerid', 'account', 'Customer', { navigation: 'customerid_account' }],
    ['incident_customer_contacts', 'customerid', 'contact', 'Customer', { navigation: 'customerid_contact' }],
  ]);
}

export function defineCases(schema: ServerSchema): void {
  defineCase(schema);
  schema.defineTable({
    name: 'task',
    schemaName: 'Task',
    privilegeName: 'Activity',
    objectTypeCode: 4212,
    activity: true,
    quickCreate: true,
    replaceable: true,
    columns: {
      ...texts(250, { category: 'Category', subcategory: 'Sub-Category' }),
      ...ofType('integer', { percentcomplete: 'Percent Complete' }),
      ...stateColumns(
        ['Open', [2, 'Not Started'], [3, 'In Progress'], [4, 'Waiting on someone else'], [7, 'Deferred']],
        ['Completed', [5, 'Completed']],
        ['Canceled', [6, 'Canceled']],
      ),
    },
  });
  schema.defineTable({
    name: 'annotation',
    schemaName: 'Annotation',
    privilegeName: 'Note',
    displayName: 'Note',
    primaryName: 'subject',
    objectTypeCode: 5,
    bare: true,
    ownership: 'user',
    replaceable: true,
    columns: {
      subject: textColumn('Title', 500),
      ...ofType('memo', { notetext: 'Description', documentbody: 'Document' }),
      ...texts(255, { filename: 'File Name', mimetype: 'Mime Type' }),
      ...flags({ isdocument: 'Is Document' }),
    },
  });
  for (const target of ['account', 'contact', 'incident']) {
    const { schemaName } = schema.table(target);
    const via = (navigation: string) => ({ navigation, onDelete: 'Cascade' }) as const;
    defineReplaceableLookups(schema, 'task', [
      [
        `${schemaName}_Tasks`,
        'regardingobjectid',
        target,
        'Regarding',
        via(`regardingobjectid_${target}_task`),
      ],
    ]);
    defineReplaceableLookups(schema, 'annotation', [
      [`${schemaName}_Annotation`, 'objectid', target, 'Regarding', via(`objectid_${target}`)],
    ]);
  }
}
