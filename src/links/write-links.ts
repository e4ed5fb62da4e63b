import { serverMessage, type DataverseError } from '../data/dataverse-error.js';
import type { Gateway } from '../data/gateway.js';
import type { Write } from '../data/requests.js';
import { writeEach } from '../data/writes.js';
import { PolyError, toPolyError, withPhrase } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Link, LinkStrategy, WritePlan } from './strategy.js';

/** Links the record to `item` if `link` is true, else unlinks it. */
export interface LinkChange {
  readonly item: { readonly id: string };
  readonly link: boolean;
}

/** How a change went. With no `error`, the server has it. */
export interface LinkResult<C extends LinkChange> {
  readonly change: C;
  readonly error?: PolyError;
  /** It failed as far as we know, but may have been carried out. */
  readonly inDoubt?: boolean;
  readonly linkRowId?: string;
}

export type ExtraWriteResult = 'done' | 'in-doubt' | 'not-done';

export interface WriteLinksResult<C extends LinkChange> {
  readonly results: readonly LinkResult<C>[];
  readonly extraWrite: ExtraWriteResult;
}

interface Attempt<C extends LinkChange> {
  readonly change: C;
  readonly plan: WritePlan;
  readonly error?: DataverseError;
}

type LinksById = ReadonlyMap<string, Link>;

/** Whether only the links themselves can tell how it went. */
function needsReadBack({ change, error, plan }: Attempt<LinkChange>): boolean {
  if (!error) return false;
  const alreadyDoneCodes = change.link ? ['duplicate', 'conflict'] : ['not-found'];
  return error.inDoubt || alreadyDoneCodes.includes(error.code) || plan.writes.length > 1;
}

/** `links` is undefined if they could not be read back. */
function resultOf<C extends LinkChange>(attempt: Attempt<C>, links: LinksById | undefined): LinkResult<C> {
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

function extraWriteResult(write: Write | undefined, error: DataverseError | undefined): ExtraWriteResult {
  if (error?.inDoubt) return 'in-doubt';
  return write && !error ? 'done' : 'not-done';
}

/**
 * Writes the changes, in one request if the gateway has batches, and says how each went. Never rejects.
 * @param extraWrite Sent after the changes, in the same request.
 */
export async function writeLinks<C extends LinkChange>(
  gateway: Gateway,
  strategy: LinkStrategy,
  recordId: string,
  changes: readonly C[],
  extraWrite?: Write,
): Promise<WriteLinksResult<C>> {
  async function readLinksOf(subset: readonly C[]): Promise<LinksById> {
    const links = await strategy.read(recordId, { ids: subset.map(({ item }) => item.id) });
    return new Map(links.map((link) => [link.id, link]));
  }

  function planFor({ item: { id }, link }: C, existing: LinksById | undefined): WritePlan {
    if (link) return strategy.planLink(recordId, id, existing?.get(id));
    return strategy.planUnlink(recordId, id, existing?.get(id));
  }

  let hasSent = false;
  try {
    const existing = strategy.linkTable && (await readLinksOf(changes));
    const planned = changes.map((change) => ({ change, plan: planFor(change, existing) }));
    const writes = planned.flatMap(({ plan }) => plan.writes).concat(extraWrite ?? []);
    hasSent = true;
    const errors = await writeEach(gateway, writes);
    const errorByWrite = new Map(errors.map((error, index) => [writes[index], error]));
    const attempts = planned.map(({ change, plan }): Attempt<C> => {
      const failed = plan.writes.flatMap((write) => errorByWrite.get(write) ?? []);
      // Of duplicate rows, one that was gone already explains the least.
      return { change, plan, error: failed.find(({ code }) => code !== 'not-found') ?? failed[0] };
    });
    const unclear = attempts.filter(needsReadBack).map(({ change }) => change);
    const links = unclear.length ? await readLinksOf(unclear).catch(() => undefined) : undefined;
    const results = attempts.map((attempt) => resultOf(attempt, links));
    const succeeded = attempts.filter((_, index) => !results[index]?.error);
    const cleanup = succeeded.flatMap(({ plan }) => plan.cleanup ?? []);
    await writeEach(gateway, cleanup).catch(() => undefined);
    return { results, extraWrite: extraWriteResult(extraWrite, errorByWrite.get(extraWrite)) };
  } catch (thrown) {
    const error = toPolyError(thrown);
    const results = changes.map((change) => ({ change, error, inDoubt: hasSent }));
    return { results, extraWrite: hasSent ? 'in-doubt' : 'not-done' };
  }
}
