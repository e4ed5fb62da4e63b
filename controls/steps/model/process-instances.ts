import { unique } from '../../../src/collections.js';
import type { DataService } from '../../../src/data/data-service.js';
import { DataverseError } from '../../../src/data/dataverse-error.js';
import { callFunction, retrieveEach } from '../../../src/data/reads.js';
import { rawText, type Row } from '../../../src/data/rows.js';
import type { ProcessInfo } from '../../../src/data/schema-provider.js';
import type { Table } from '../../../src/data/table.js';

const INSTANCE_KEY = 'businessprocessflowinstanceid';

/** One run of a business process flow on a record. */
export interface Instance extends ProcessInfo {
  readonly id: string;
  readonly processId: string;
}

/** Looks for the instance in each flow's table that points at the record's. A maker's flow does so by a `bpf_` column. */
async function findProcess(
  { gateway, schema }: DataService,
  table: Table,
  row: Row,
): Promise<ProcessInfo | undefined> {
  const likely = table.children.filter(
    ({ child, column }) => column.startsWith('bpf_') || child.endsWith('process'),
  );
  const tables = await Promise.all(
    unique(likely.map(({ child }) => child)).map((name) => schema.getTable(name)),
  );
  const flows = tables.filter(({ primaryId }) => primaryId === INSTANCE_KEY);
  const id = rawText(row, INSTANCE_KEY);
  const answers = await retrieveEach(
    gateway,
    flows.map(({ entitySet }) => ({ entitySet, id, select: [INSTANCE_KEY] })),
  );
  const flow = flows.find((_, index) => !(answers[index] instanceof DataverseError));
  return flow && { name: flow.label, table: flow.name };
}

/** The record's instances, the last modified first. */
export async function readInstances(
  service: DataService,
  table: Table,
  recordId: string,
  signal: AbortSignal,
): Promise<Instance[]> {
  const call = { name: 'RetrieveProcessInstances', table: table.name, recordId } as const;
  const rows = await callFunction(service.gateway, call, { signal });
  return Promise.all(
    rows.map(async (row) => {
      const processId = rawText(row, '_processid_value');
      const process = await service.schema.getProcess(processId).catch(async (thrown: unknown) => {
        // An ordinary user may read only the processes that they own.
        const isForbidden = thrown instanceof DataverseError && thrown.code === 'forbidden';
        const found = isForbidden ? await findProcess(service, table, row) : undefined;
        if (!found) throw thrown;
        return found;
      });
      return { id: rawText(row, INSTANCE_KEY), processId, ...process };
    }),
  );
}
