import type { DataverseClient } from '../../../src/dataverse/client.js';
import { getTable } from '../../../src/dataverse/metadata.js';
import { bindTo, odataText, type Values } from '../../../src/dataverse/operations.js';
import { rawText, type Row } from '../../../src/data/rows.js';
import { PolyError } from '../../../src/errors.js';
import type { HostProcess, ProcessOutcome } from '../../../src/host/host.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { badSetting } from '../../../src/settings.js';
import type { BoundRecord, Source, Standing } from './step-source.js';

const FINISHED = { statecode: 1, statuscode: 2 };
const ABORTED_STATUS = 3;

const REFUSALS = {
  unsaved: m.StepsFormUnsaved,
  required: m.StepsFormRequired,
  'other-table': m.StepsOtherTable,
  'other-stage': m.StepsFormOtherStage,
  rejected: m.StepsFormRefused,
};

/** One run of a business process flow on a record. */
interface Instance {
  readonly id: string;
  readonly processId: string;
  readonly name: string;
  /** The table that holds this flow's instances. */
  readonly table: string;
}

/** The record's instances, the last modified first. */
async function instancesOf(
  client: DataverseClient,
  table: string,
  id: string,
  signal: AbortSignal,
): Promise<Instance[]> {
  const path = `RetrieveProcessInstances(EntityId=@id,EntityLogicalName=@table)?@id=${id}&@table=${odataText(table)}`;
  const { value } = await client.get<{ value: Row[] }>(path, { signal });
  return Promise.all(
    value.map(async (row) => {
      const processId = rawText(row, '_processid_value');
      const flow = await client.cached(`process:${processId}`, () =>
        client.get<Row>(`workflows(${processId})?$select=name,uniquename`),
      );
      const id = rawText(row, 'businessprocessflowinstanceid');
      return { id, processId, name: rawText(flow, 'name'), table: rawText(flow, 'uniquename') };
    }),
  );
}

function choose(instances: Instance[], wanted: string | undefined, shownId?: string): Instance | undefined {
  if (!wanted || !instances.length) return instances.find(({ id }) => id === shownId) ?? instances[0];
  const key = normalizeId(wanted).toLowerCase();
  const match = instances.find(({ processId, name, table }) =>
    [processId, name, table].some((each) => each.toLowerCase() === key),
  );
  if (match) return match;
  throw badSetting(
    'process',
    wanted,
    instances.map(({ name }) => name),
  );
}

async function throughForm(asked: Promise<ProcessOutcome>): Promise<void> {
  const outcome = await asked;
  if (outcome !== 'done') throw new PolyError('rejected', REFUSALS[outcome]());
}

async function standingOf(
  client: DataverseClient,
  instance: Instance,
  bar: HostProcess | undefined,
  signal: AbortSignal,
): Promise<Standing> {
  const table = await getTable(client, instance.table, 'process');
  const [row, { value: stages }] = await Promise.all([
    client.get<Row>(`${table.entitySet}(${instance.id})`, { signal }),
    client.get<{ value: Row[] }>(`RetrieveActivePath(ProcessInstanceId=${instance.id})`, { signal }),
  ]);
  const ids = stages.map((stage) => rawText(stage, 'processstageid'));
  // The form may be ahead of the server, while it saves.
  const currentId = bar?.stageId ?? rawText(row, '_activestageid_value');
  const finished = bar?.status ? bar.status === 'finished' : row.statuscode === FINISHED.statuscode;
  const aborted = bar?.status ? bar.status === 'aborted' : row.statuscode === ABORTED_STATUS;

  // With the row's version, so that a move made on an old picture undoes no one else's.
  const etag = rawText(row, '@odata.etag') || undefined;
  const update = (values: Values): Promise<void> =>
    client.send({ kind: 'update', entitySet: table.entitySet, id: instance.id, values, etag });
  const lacksRecordOf = (stageTable: string): boolean => {
    const lookups = table.parents.filter(({ parent }) => parent === stageTable);
    return lookups.length > 0 && !lookups.some(({ column }) => rawText(row, `_${column}_value`));
  };

  return {
    label: instance.name,
    steps: stages.map((stage) => ({
      id: rawText(stage, 'processstageid'),
      title: rawText(stage, 'stagename'),
    })),
    currentId,
    finished,
    oneAtATime: true,
    readOnly: finished || aborted,
    note: finished ? m.StepsProcessFinished() : aborted ? m.StepsProcessAborted() : undefined,
    async move(to) {
      const index = ids.indexOf(to);
      if (bar) return throughForm(bar.move(index > ids.indexOf(currentId) ? 'next' : 'previous'));
      if (lacksRecordOf(rawText(stages[index] ?? {}, 'primaryentitytypecode')))
        throw new PolyError('rejected', m.StepsOtherTable());
      const traversedpath = ids.slice(0, index + 1).join();
      return update({ 'activestageid@odata.bind': bindTo('processstages', to), traversedpath });
    },
    finish: () => (bar ? throughForm(bar.finish()) : update(FINISHED)),
  };
}

/** The active path of a record's business process flow. A flow that the host's form shows is moved there. */
export function processSource(record: BoundRecord, wanted: string | undefined): Source {
  const { client, form, id } = record;
  return {
    watch: (listener) => form?.process?.watch(listener),
    async read(signal) {
      const table = await getTable(client, record.table);
      if (!id) return { steps: [], note: m.StepsProcessUnsaved() };
      const bar = form?.process;
      const instance = choose(await instancesOf(client, table.name, id, signal), wanted, bar?.instanceId);
      if (!instance) return { steps: [], note: m.StepsProcessNone() };
      const standing = await standingOf(
        client,
        instance,
        bar?.instanceId === instance.id ? bar : undefined,
        signal,
      );
      return record.readOnly ? { ...standing, readOnly: true } : standing;
    },
  };
}
