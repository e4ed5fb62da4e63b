import type { DataverseClient } from '../../../src/dataverse/client.js';
import { serverMessage, type DataverseError } from '../../../src/data/dataverse-error.js';
import type { Write } from '../../../src/dataverse/operations.js';
import { PolyError, withPhrase, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Change, Outcome } from '../selection/selection.js';
import type { Link, LinkStrategy, Plan } from './strategy.js';

export interface Applied {
  readonly outcomes: readonly Outcome[];
  /** How the write that went along fared. */
  readonly along: 'done' | 'in-doubt' | 'not-done';
}

interface Attempt {
  readonly change: Change;
  readonly plan: Plan;
  readonly error?: DataverseError;
}

type Links = ReadonlyMap<string, Link>;

/** Whether only the links themselves can tell how it went. */
function needsReadBack({ change, error, plan }: Attempt): boolean {
  if (!error) return false;
  const mayBeSoAlready = change.link ? ['duplicate', 'conflict'] : ['not-found'];
  return error.inDoubt || mayBeSoAlready.includes(error.code) || plan.writes.length > 1;
}

function outcomeOf(attempt: Attempt, links: Links | undefined): Outcome {
  const { change, plan, error } = attempt;
  if (!error) return { change, linkRowId: plan.linkRowId };
  if (!needsReadBack(attempt)) return { change, error };
  if (!links) return { change, error, inDoubt: true };
  const link = links.get(change.item.id);
  if (!!link === change.link) return { change, linkRowId: link?.rows[0]?.id };
  // The link is still there, so what was not found is something that a plug-in looked for.
  if (link && error.code === 'not-found')
    return { change, error: withPhrase(error, serverMessage(error.cause)) };
  if (error.code !== 'duplicate') return { change, error };
  return { change, error: new PolyError('duplicate', m.LookupDuplicateNotActive(), { cause: error.cause }) };
}

/** Makes the changes on the server in one request, with `along` at its end, and says how each went. Never rejects. */
export async function applyChanges(
  client: DataverseClient,
  strategy: LinkStrategy,
  recordId: string,
  changes: readonly Change[],
  along?: Write,
): Promise<Applied> {
  const read = async (subset: readonly Change[]): Promise<Links> => {
    const links = await strategy.read(recordId, { ids: subset.map(({ item }) => item.id) });
    return new Map(links.map((link) => [link.id, link]));
  };
  let sending = false;
  try {
    const existing = strategy.linkTable && (await read(changes));
    const planned = changes.map((change) => {
      const { id } = change.item;
      return {
        change,
        plan: strategy[change.link ? 'planLink' : 'planUnlink'](recordId, id, existing?.get(id)),
      };
    });
    const writes = planned.flatMap(({ plan }) => plan.writes).concat(along ?? []);
    sending = true;
    const errors = new Map((await client.sendEach(writes)).map((error, index) => [writes[index], error]));
    const attempts = planned.map(({ change, plan }): Attempt => {
      const failed = plan.writes.flatMap((write) => errors.get(write) ?? []);
      // Of duplicate rows, one that was gone already explains the least.
      return { change, plan, error: failed.find(({ code }) => code !== 'not-found') ?? failed[0] };
    });
    const unclear = attempts.filter(needsReadBack).map(({ change }) => change);
    const links = unclear.length ? await read(unclear).catch(() => undefined) : undefined;
    const outcomes = attempts.map((attempt) => outcomeOf(attempt, links));
    const tidying = attempts.flatMap(({ plan }, index) =>
      outcomes[index]?.error ? [] : (plan.tidying ?? []),
    );
    await client.sendEach(tidying).catch(() => undefined);
    const alongError = errors.get(along);
    return {
      outcomes,
      along: alongError?.inDoubt ? 'in-doubt' : along && !alongError ? 'done' : 'not-done',
    };
  } catch (thrown) {
    const error = toPolyError(thrown);
    const outcomes = changes.map((change) => ({ change, error, inDoubt: sending }));
    return { outcomes, along: sending ? 'in-doubt' : 'not-done' };
  }
}
