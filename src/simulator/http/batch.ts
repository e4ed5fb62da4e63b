import type { ExecutionContext } from '../model/context.js';
import { ApiError, badUrl } from '../model/errors.js';
import { expandContentId } from './urls.js';
import { faultReply, type FaultInjector } from './faults.js';
import { errorReply, parsePreferHeader, type LoggedRequest, type ServerReply } from './messages.js';
import {
  writeChangeset,
  writeMultipart,
  writePart,
  type BatchRequestEntry,
  type BatchRequestPart,
} from './multipart.js';
import { withPreferences } from './reply-headers.js';
import { rejectUnsupportedHeaders } from './unsupported.js';
import { WebApiHandler } from './web-api-handler.js';

const MAX_PARTS = 1000;
const MAX_PART_URL_LENGTH = 65_536;

/** Thrown out of a changeset's transaction, to roll it back. */
class PartError extends Error {
  constructor(
    readonly reply: ServerReply,
    readonly contentId?: string,
  ) {
    super();
  }
}

function executePart(
  context: ExecutionContext,
  { request, contentId }: BatchRequestPart,
  contentIds?: Map<string, string>,
): ServerReply {
  try {
    const url = new URL(expandContentId(request.url, contentIds), `${context.root}/`);
    if (url.href.length > MAX_PART_URL_LENGTH) throw new ApiError(414, '0x80060888', 'The URL is too long.');
    if (url.pathname.endsWith('/$batch')) throw badUrl('A batch cannot contain another batch.');
    const handler = new WebApiHandler(context, request, url, contentIds);
    const reply = handler.run();
    if (contentId && handler.writtenUrl) contentIds?.set(contentId, handler.writtenUrl);
    return reply;
  } catch (error) {
    return errorReply(error);
  }
}

function runPart(
  context: ExecutionContext,
  faults: FaultInjector,
  part: BatchRequestPart,
  contentIds?: Map<string, string>,
): string {
  const fault = faults.take(part.request, true);
  if (fault?.after) executePart(context, part, contentIds);
  const reply = fault ? faultReply(fault) : executePart(context, part, contentIds);
  part.request.status = reply.status;
  if (reply.status >= 400) throw new PartError(reply, part.contentId);
  return writePart(reply, part.contentId);
}

function checkBatch(entries: BatchRequestEntry[]): void {
  if (entries.flat().length > MAX_PARTS) throw badUrl(`A batch may hold at most ${MAX_PARTS} requests.`);
  for (const changeset of entries.filter((entry) => Array.isArray(entry))) {
    const ids = changeset.flatMap(({ contentId }) => contentId ?? []);
    if (new Set(ids).size < ids.length) throw badUrl('A Content-ID occurs twice in one change set.');
  }
}

export function runBatch(
  context: ExecutionContext,
  request: LoggedRequest,
  entries: BatchRequestEntry[],
  faults: FaultInjector,
): ServerReply {
  checkBatch(entries);
  const { store, behaviours } = context;
  const preferences = parsePreferHeader(request);
  rejectUnsupportedHeaders(request, preferences);
  const continueOnError = preferences.has('odata.continue-on-error');
  const wrapInChangeset = (parts: string[]): string =>
    writeChangeset(`changesetresponse_${store.newId()}`, parts);
  const runChangeset = (parts: BatchRequestPart[]): string => {
    const contentIds = new Map<string, string>();
    const responses = store.transaction(() =>
      parts.map((part) => runPart(context, faults, part, contentIds)),
    );
    return wrapInChangeset(responses);
  };
  const sections: string[] = [];
  let failure: ServerReply | undefined;
  for (const entry of entries) {
    try {
      sections.push(Array.isArray(entry) ? runChangeset(entry) : runPart(context, faults, entry));
    } catch (error) {
      if (!(error instanceof PartError)) throw error;
      const part = writePart(error.reply, error.contentId);
      sections.push(
        Array.isArray(entry) && behaviours.failedChangeset === 'nested' ? wrapInChangeset([part]) : part,
      );
      if (continueOnError) continue;
      failure = error.reply;
      break;
    }
  }
  const boundary = `batchresponse_${store.newId()}`;
  const reply = {
    status: failure?.status ?? 200,
    headers: {
      ...failure?.headers,
      'Content-Type': `multipart/mixed; boundary=${boundary}`,
      'OData-Version': '4.0',
    },
    body: `${writeMultipart(boundary, sections)}\r\n`,
  };
  return withPreferences(reply, preferences, ['odata.continue-on-error']);
}
