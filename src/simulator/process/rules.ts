import type { ExecutionContext, TableRules } from '../model/context.js';
import { badRequest, type ApiError } from '../model/errors.js';
import type { ProcessModel, StoredRow, StageModel } from '../model/types.js';

// Each is `statecode/statuscode`.
const ACTIVE = '0/1';
const FINISHED = '1/2';
const ABORTED = '1/3';

/** The instance table's lookup to a table of the flow. */
export const instanceLookupName = (table: string): string => `bpf_${table}id`;

const statusOf = ({ statecode, statuscode }: StoredRow): string => `${statecode}/${statuscode}`;
const traversedStageIds = ({ traversedpath }: StoredRow): string[] =>
  String(traversedpath ?? '')
    .toLowerCase()
    .split(',');
const invalidStageError = (message: string): ApiError => badRequest(message, '0x80092003');
const invalidPathError = (message: string): ApiError => badRequest(message, '0x80092007');

/** The traversed stages, the active stage, and the later stages whose conditions the record meets. */
export function activePath(
  { schema, store }: ExecutionContext,
  process: ProcessModel,
  instance: StoredRow,
): StageModel[] {
  const record = store.get(schema.table(process.table), String(instance[instanceLookupName(process.table)]));
  const traversed = traversedStageIds(instance);
  const activeIndex = process.stages.findIndex(({ id }) => id === instance.activestageid);
  return process.stages.filter(({ id, when = {} }, index) => {
    if (index < activeIndex) return traversed.includes(id);
    if (index === activeIndex) return true;
    return Object.entries(when).every(([column, value]) => (record?.[column] ?? null) === value);
  });
}

function checkStage(
  context: ExecutionContext,
  process: ProcessModel,
  row: StoredRow,
  before: StoredRow | undefined,
): void {
  const path = activePath(context, process, before ?? { ...row, activestageid: null });
  const ids = path.map(({ id }) => id);
  const index = ids.indexOf(String(row.activestageid));
  const stage = path[index];
  if (!stage) throw invalidStageError(`The stage ${row.activestageid} is not on the active path.`);
  if (before && row.activestageid !== before.activestageid) {
    if (statusOf(before) !== ACTIVE)
      throw badRequest('A process that is not active cannot change its stage.');
    if (Math.abs(index - ids.indexOf(String(before.activestageid))) > 1)
      throw invalidStageError(
        `The stage ${stage.id} is not the next or the previous one on the active path.`,
      );
  }
  if (traversedStageIds(row).join() !== ids.slice(0, index + 1).join())
    throw invalidPathError(
      'The traversed path must list the stages of the active path, and end with the active stage.',
    );
  if (!row[instanceLookupName(stage.table)])
    throw badRequest(
      `The stage ${stage.id} needs a record of ${stage.table} in ${instanceLookupName(stage.table)}.`,
    );
  if (statusOf(row) === FINISHED && index < path.length - 1)
    throw badRequest('A process can be finished only at its last stage.');
}

export function instanceRules(process: ProcessModel): TableRules {
  const first = process.stages[0]?.id ?? null;
  return {
    derive(_, row) {
      // Only a new instance at the first stage may leave its path out.
      const isStarting = !row.processid && (row.activestageid ?? first) === first;
      return {
        processid: process.id,
        ...(isStarting && { activestageid: first, traversedpath: row.traversedpath ?? first }),
      };
    },
    check(context, row, before) {
      if (![ACTIVE, FINISHED, ABORTED].includes(statusOf(row)))
        throw badRequest(
          `${row.statuscode} is not a valid status code for state code ${row.statecode}.`,
          '0x80048408',
        );
      checkStage(context, process, row, before);
    },
  };
}
