import { READ_ONLY } from '../model/columns.js';
import { stableId } from '../model/ids.js';
import type { ServerSchema } from '../model/server-schema.js';
import type { ProcessModel, StoredValues } from '../model/types.js';
import { PROCESS_FUNCTIONS } from './functions.js';
import { instanceRules, instanceLookupName } from './rules.js';
import { createRow } from '../write/rows.js';

export interface StageDefinition {
  name: string;
  /** Default: the flow's table. */
  table?: string;
  /** A branch: the stage is on the path only while the record has these values. */
  when?: StoredValues;
}

/** An activated business process flow. */
export interface BusinessProcessDefinition {
  /** The unique name, which is also that of the table for its instances. */
  name: string;
  displayName: string;
  /** The table whose records it starts on. */
  table: string;
  stages: readonly (string | StageDefinition)[];
}

const BUSINESS_PROCESS_FLOW = 4;

/** The tables and functions that every environment has for its flows. */
export function defineProcessPlatform(schema: ServerSchema): void {
  schema.defineTable({
    name: 'workflow',
    schemaName: 'Workflow',
    displayName: 'Process',
    displayCollectionName: 'Processes',
    objectTypeCode: 4703,
    bare: true,
    ownership: 'user',
    columns: {
      uniquename: 'string',
      primaryentity: 'entityname',
      category: {
        type: 'choice',
        options: { 0: 'Workflow', [BUSINESS_PROCESS_FLOW]: 'Business Process Flow' },
      },
    },
  });
  schema.defineTable({
    name: 'processstage',
    schemaName: 'ProcessStage',
    privilegeName: 'Workflow',
    primaryName: 'stagename',
    displayName: 'Process Stage',
    objectTypeCode: 4724,
    bare: true,
    columns: { primaryentitytypecode: 'entityname' },
  });
  schema.defineLookup({
    name: 'process_processstage',
    table: 'processstage',
    column: 'processid',
    target: 'workflow',
  });
  for (const [name, definition] of Object.entries(PROCESS_FUNCTIONS)) schema.functions.set(name, definition);
}

function defineInstanceTable(schema: ServerSchema, process: ProcessModel, displayName: string): void {
  const { name } = process;
  schema.defineTable({
    name,
    displayName,
    primaryId: 'businessprocessflowinstanceid',
    primaryName: 'bpf_name',
    // The organization owns the instances.
    bare: true,
    process,
    rules: instanceRules(process),
    columns: {
      traversedpath: { type: 'string', maxLength: 1250 },
      statecode: { type: 'state', options: { 0: 'Active', 1: 'Inactive' }, validForCreate: false },
      statuscode: { type: 'status', options: { 1: 'Active', 2: 'Finished', 3: 'Aborted' } },
      createdon: { type: 'datetime', ...READ_ONLY },
      modifiedon: { type: 'datetime', ...READ_ONLY },
    },
  });
  schema.defineLookup({
    table: name,
    column: 'activestageid',
    target: 'processstage',
    name: `lk_${name}_activestageid`,
  });
  schema.defineLookup({
    name: `lk_${name}_processid`,
    table: name,
    column: 'processid',
    target: 'workflow',
    readOnly: true,
  });
  for (const target of new Set(process.stages.map(({ table }) => table)))
    schema.defineLookup({
      name: `bpf_${target}_${name}`,
      table: name,
      column: instanceLookupName(target),
      target,
      onDelete: target === process.table ? 'Cascade' : 'RemoveLink',
    });
}

/** A new record gets an instance of its table's first flow. */
function startOnCreate(schema: ServerSchema, process: ProcessModel): void {
  const table = schema.table(process.table);
  if ([...schema.tables.values()].some((other) => other.process?.table === table.name)) return;
  const rules = schema.rules.get(table.name);
  schema.rules.set(table.name, {
    ...rules,
    afterWrite(context, row, before) {
      rules?.afterWrite?.(context, row, before);
      if (before) return;
      const instances = context.schema.table(process.name);
      if (!context.skipValidation && !context.security.hasPrivilege(instances, 'Create')) return;
      createRow(context, instances, { [instanceLookupName(table.name)]: row[table.primaryId] ?? null });
    },
  });
}

/** Adds a flow to the schema. Returns it, with its `workflow` and `processstage` rows by table name. */
export function defineProcess(
  schema: ServerSchema,
  { name, displayName, table, stages: given }: BusinessProcessDefinition,
): { process: ProcessModel; rows: Record<string, StoredValues[]> } {
  const stages = given
    .map((stage) => (typeof stage === 'string' ? { name: stage } : stage))
    .map((stage, index) => ({ table, ...stage, id: stableId(`${name} stage ${index}`) }));
  if (stages[0]?.table !== table || stages[0].when)
    throw new Error(`The flow "${name}" needs a first stage on "${table}", with no condition.`);
  schema.checkTableName(name);
  for (const stage of stages) schema.table(stage.table);
  const process = { id: stableId(`${name} flow`), name, table, stages };
  startOnCreate(schema, process);
  defineInstanceTable(schema, process, displayName);

  const workflow = { workflowid: process.id, name: displayName, uniquename: name, primaryentity: table };
  const stageRows = stages.map((stage) => ({
    processstageid: stage.id,
    stagename: stage.name,
    primaryentitytypecode: stage.table,
    processid: process.id,
  }));
  // Reversed, because the service guarantees no order and a client must not rely on one.
  const processstage = stageRows.reverse();
  return { process, rows: { workflow: [{ ...workflow, category: BUSINESS_PROCESS_FLOW }], processstage } };
}
