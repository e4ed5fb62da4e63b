import type { DataService } from '../../../src/data/data-service.js';
import { callFunction } from '../../../src/data/reads.js';
import { rawText, rowEtag } from '../../../src/data/rows.js';
import { reference, type Values } from '../../../src/data/values.js';
import { PolyError } from '../../../src/errors.js';
import type { HostProcess, ProcessOutcome } from '../../../src/host/host.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { normalizeId } from '../../../src/ids.js';
import { badSetting } from '../../../src/settings.js';
import { readInstances, type Instance } from './process-instances.js';
import type { BoundRecord, RecordSteps, StepSource } from './step-source.js';

const FINISHED = { statecode: 1, statuscode: 2 };
const ABORTED_STATUS = 3;

const FORM_ERRORS = {
  unsaved: m.StepsFormUnsaved,
  required: m.StepsFormRequired,
  'other-table': m.StepsOtherTable,
  'other-stage': m.StepsFormOtherStage,
  rejected: m.StepsFormRefused,
};

function findInstance(
  instances: Instance[],
  processName: string | undefined,
  shownId?: string,
): Instance | undefined {
  if (!processName || !instances.length) return instances.find(({ id }) => id === shownId) ?? instances[0];
  const key = normalizeId(processName).toLowerCase();
  const match = instances.find(({ processId, name, table }) =>
    [processId, name, table].some((each) => each.toLowerCase() === key),
  );
  if (match) return match;
  throw badSetting(
    'process',
    processName,
    instances.map(({ name }) => name),
  );
}

async function waitForForm(request: Promise<ProcessOutcome>): Promise<void> {
  const outcome = await request;
  if (outcome !== 'done') throw new PolyError('rejected', FORM_ERRORS[outcome]());
}

function statusNotice(finished: boolean, aborted: boolean): Phrase | undefined {
  if (finished) return m.StepsProcessFinished();
  return aborted ? m.StepsProcessAborted() : undefined;
}

/** `bar` is the form's process bar, if it shows this instance. */
async function readStages(
  { gateway, schema }: DataService,
  instance: Instance,
  bar: HostProcess | undefined,
  signal: AbortSignal,
): Promise<RecordSteps> {
  const table = await schema.getTable(instance.table, 'process');
  const [row, stages] = await Promise.all([
    gateway.retrieve({ entitySet: table.entitySet, id: instance.id }, { signal }),
    callFunction(gateway, { name: 'RetrieveActivePath', instanceId: instance.id }, { signal }),
  ]);
  const ids = stages.map((stage) => rawText(stage, 'processstageid'));
  // The form may be ahead of the server, while it saves.
  const currentId = bar?.stageId ?? rawText(row, '_activestageid_value');
  const finished = bar?.status ? bar.status === 'finished' : row.statuscode === FINISHED.statuscode;
  const aborted = bar?.status ? bar.status === 'aborted' : row.statuscode === ABORTED_STATUS;

  // With the row's version, so that a move based on stale data cannot overwrite someone else's.
  const etag = rowEtag(row);
  const update = (values: Values): Promise<void> =>
    gateway.write({ kind: 'update', entitySet: table.entitySet, id: instance.id, values, etag });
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
    notice: statusNotice(finished, aborted),
    async move(to) {
      const index = ids.indexOf(to);
      if (bar) return waitForForm(bar.move(index > ids.indexOf(currentId) ? 'next' : 'previous'));
      if (lacksRecordOf(rawText(stages[index] ?? {}, 'primaryentitytypecode')))
        throw new PolyError('rejected', m.StepsOtherTable());
      const traversedpath = ids.slice(0, index + 1).join();
      return update({ activestageid: reference('processstages', to), traversedpath });
    },
    finish: () => (bar ? waitForForm(bar.finish()) : update(FINISHED)),
  };
}

/** The active path of a record's business process flow. A flow that the host's form shows is moved there. */
export function processSource(
  service: DataService,
  record: BoundRecord,
  processName: string | undefined,
): StepSource {
  const { form, id } = record;
  return {
    subscribe: (listener) => form?.process?.watch(listener),
    async read(signal) {
      const table = await service.schema.getTable(record.table);
      if (!id) return { steps: [], notice: m.StepsProcessUnsaved() };
      const bar = form?.process;
      const instances = await readInstances(service, table, id, signal);
      const instance = findInstance(instances, processName, bar?.instanceId);
      if (!instance) return { steps: [], notice: m.StepsProcessNone() };
      const instanceBar = bar?.instanceId === instance.id ? bar : undefined;
      const stages = await readStages(service, instance, instanceBar, signal);
      return record.readOnly ? { ...stages, readOnly: true } : stages;
    },
  };
}
