import type { Context, TableRules } from '../model/context.js';
import { badRequest, type ApiError } from '../model/errors.js';
import type { Process, Row, Stage } from '../model/types.js';

const ACTIVE = '0/1';
const FINISHED = '1/2';
const ABORTED = '1/3';

/** The instance table's lookup to a table of the flow. */
export const lookupTo = (table: string): string => `bpf_${table}id`;

const statusOf = ({ statecode, statuscode }: Row): string => `${statecode}/${statuscode}`;
const traversedBy = ({ traversedpath }: Row): string[] =>
  String(traversedpath ?? '')
    .toLowerCase()
    .split(',');
const offPath = (message: string): ApiError => badRequest(message, '0x80092003');
const badPath = (message: string): ApiError => badRequest(message, '0x80092007');

/** The stages that the instance has been through, then those that its record's values lead to. */
export function activePath({ schema, store }: Context, process: Process, instance: Row): Stage[] {
  const record = store.get(schema.table(process.table), String(instance[lookupTo(process.table)]));
  const traversed = traversedBy(instance);
  const reached = process.stages.findIndex(({ id }) => id === instance.activestageid);
  return process.stages.filter(({ id, when = {} }, index) =>
    index <= reached
      ? index === reached || traversed.includes(id)
      : Object.entries(when).every(([column, value]) => (record?.[column] ?? null) === value),
  );
}

function checkStage(context: Context, process: Process, row: Row, before: Row | undefined): void {
  const path = activePath(context, process, before ?? { ...row, activestageid: null });
  const ids = path.map(({ id }) => id);
  const index = ids.indexOf(String(row.activestageid));
  const stage = path[index];
  if (!stage) throw offPath(`The stage ${row.activestageid} is not on the active path.`);
  if (before && row.activestageid !== before.activestageid) {
    if (statusOf(before) !== ACTIVE)
      throw badRequest('A process that is not active cannot change its stage.');
    if (Math.abs(index - ids.indexOf(String(before.activestageid))) > 1)
      throw offPath(`The stage ${stage.id} is not the next or the previous one on the active path.`);
  }
  if (traversedBy(row).join() !== ids.slice(0, index + 1).join())
    throw badPath(
      'The traversed path must list the stages of the active path, and end with the active stage.',
    );
  if (!row[lookupTo(stage.table)])
    throw badRequest(`The stage ${stage.id} needs a record of ${stage.table} in ${lookupTo(stage.table)}.`);
  if (statusOf(row) === FINISHED && index < path.length - 1)
    throw badRequest('A process can be finished only at its last stage.');
}

export function instanceRules(process: Process): TableRules {
  const first = process.stages[0]?.id ?? null;
  return {
    derive(_, row) {
      // Only a new instance at the first stage may leave its path out.
      const starts = !row.processid && (row.activestageid ?? first) === first;
      return {
        processid: process.id,
        ...(starts && { activestageid: first, traversedpath: row.traversedpath ?? first }),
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
