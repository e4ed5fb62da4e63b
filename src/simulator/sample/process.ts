import type { ServerSchema } from '../model/server-schema.js';
import { defineProcess } from '../process/definition.js';
import { CREATED_TIMES, sampleId, seedRows } from './seeding.js';

const HIGH_PRIORITY = 3;

/** The sample environment's flow. Its first request, which is urgent, is at the second stage. */
export function addSampleProcess(schema: ServerSchema): void {
  const { process, rows } = defineProcess(schema, {
    name: 'poly_requestprocess',
    displayName: 'Service Request Process',
    table: 'poly_servicerequest',
    stages: [
      'Identify',
      'Research',
      { name: 'Escalate', when: { poly_priority: HIGH_PRIORITY } },
      'Resolve',
      'Close',
    ],
  });
  for (const [table, tableRows] of Object.entries(rows)) schema.seed(table, () => tableRows);
  const ids = process.stages.map(({ id }) => id);
  seedRows(schema, process.name, () =>
    [1, 0].map((stage, request) => ({
      bpf_poly_servicerequestid: sampleId('poly_servicerequest', request),
      processid: process.id,
      activestageid: ids[stage],
      traversedpath: ids.slice(0, stage + 1).join(),
      statecode: 0,
      statuscode: 1,
      createdon: CREATED_TIMES[request],
      modifiedon: CREATED_TIMES[request],
    })),
  );
}
