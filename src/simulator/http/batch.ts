import type { Context } from '../model/context.js';
import { ApiError, badUrl } from '../model/errors.js';
import { expandContentId } from './urls.js';
import { faultReply, type Faults } from './faults.js';
import { errorReply, preferencesOf, type LoggedRequest, type Reply } from './messages.js';
import { writeChangeset, writeMultipart, writePart, type Entry, type Part } from './multipart.js';
import { Operation } from './web-api-handler.js';

const MAX_PARTS = 1000;
const MAX_PART_URL_LENGTH = 65_536;

/** Ends a changeset, which undoes it. */
class PartFailure extends Error {
  constructor(
    readonly reply: Reply,
    readonly contentId?: string,
  ) {
    super();
  }
}

function carryOut(context: Context, { request, contentId }: Part, contentIds?: Map<string, string>): Reply {
  try {
    const url = new URL(expandContentId(request.url, contentIds), `${context.root}/`);
    if (url.href.length > MAX_PART_URL_LENGTH) throw new ApiError(414, '0x80060888', 'The URL is too long.');
    if (url.pathname.endsWith('/$batch')) throw badUrl('A batch cannot contain another batch.');
    const operation = new Operation(context, request, url, contentIds);
    const reply = operation.run();
    if (contentId && operation.writtenUrl) contentIds?.set(contentId, operation.writtenUrl);
    return reply;
  } catch (error) {
    return errorReply(error);
  }
}

function runPart(context: Context, faults: Faults, part: Part, contentIds?: Map<string, string>): string {
  const fault = faults.take(part.request, true);
  const real = !fault || fault.after ? carryOut(context, part, contentIds) : undefined;
  const reply = fault ? faultReply(fault) : (real as Reply);
  part.request.status = reply.status;
  if (reply.status >= 400) throw new PartFailure(reply, part.contentId);
  return writePart(reply, part.contentId);
}

function checkBatch(entries: Entry[]): void {
  if (entries.flat().length > MAX_PARTS) throw badUrl(`A batch may hold at most ${MAX_PARTS} requests.`);
  for (const changeset of entries.filter((entry) => Array.isArray(entry))) {
    const ids = changeset.flatMap(({ contentId }) => contentId ?? []);
    if (new Set(ids).size < ids.length) throw badUrl('A Content-ID occurs twice in one change set.');
  }
}

export function runBatch(context: Context, request: LoggedRequest, entries: Entry[], faults: Faults): Reply {
  checkBatch(entries);
  const { store, behaviours } = context;
  const keepGoing = preferencesOf(request).has('odata.continue-on-error');
  const changeset = (parts: string[]): string => writeChangeset(`changesetresponse_${store.newId()}`, parts);
  const sections: string[] = [];
  let failure: Reply | undefined;
  for (const entry of entries) {
    try {
      const contentIds = new Map<string, string>();
      sections.push(
        Array.isArray(entry)
          ? changeset(
              store.transaction(() => entry.map((part) => runPart(context, faults, part, contentIds))),
            )
          : runPart(context, faults, entry),
      );
    } catch (error) {
      if (!(error instanceof PartFailure)) throw error;
      const part = writePart(error.reply, error.contentId);
      sections.push(
        Array.isArray(entry) && behaviours.failedChangeset === 'nested' ? changeset([part]) : part,
      );
      if (keepGoing) continue;
      failure = error.reply;
      break;
    }
  }
  const boundary = `batchresponse_${store.newId()}`;
  return {
    status: failure?.status ?? 200,
    headers: {
      ...failure?.headers,
      'Content-Type': `multipart/mixed; boundary=${boundary}`,
      'OData-Version': '4.0',
    },
    body: `${writeMultipart(boundary, sections)}\r\n`,
  };
}
