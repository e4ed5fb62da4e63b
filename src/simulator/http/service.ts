import type { Context } from '../model/context.js';
import { ApiError } from '../model/errors.js';
import { runBatch } from './batch.js';
import type { Faults } from './faults.js';
import { fileReply } from './files.js';
import { errorReply, type LoggedRequest, type Reply } from './messages.js';
import { parseBatch, type Entry } from './multipart.js';
import { Operation } from './web-api-handler.js';

const MAX_URL_LENGTH = 32_768;

/** The paths below an organization's URL that the simulator answers. */
export const SERVICE_PATH = /\/(api\/data|WebResources|Image)\//i;

/** Reads a request, logging a batch's parts on it, and gives the step that carries it out. */
export function prepare(request: LoggedRequest, path: string, faults: Faults): (context: Context) => Reply {
  const url = new URL(request.url);
  let entries: Entry[] | undefined;
  try {
    if (request.url.length > MAX_URL_LENGTH)
      throw new ApiError(414, '0x80060888', 'The URL is too long. Send it inside a $batch.');
    if (request.method === 'POST' && /^\/api\/data\/v9\.[012]\/(\$|%24)batch$/.test(path))
      entries = parseBatch(request);
  } catch (error) {
    return () => errorReply(error);
  }
  if (entries) request.parts = entries.flat().map((part) => part.request);
  return (context) => {
    try {
      if (entries) return runBatch(context, request, entries, faults);
      if (!path.startsWith('/api/')) return fileReply(context, request.method, path, url.searchParams);
      return new Operation(context, request, url).run();
    } catch (error) {
      return errorReply(error);
    }
  };
}

export function unauthorized({ behaviours }: Context): Reply {
  const headers = { 'WWW-Authenticate': 'Bearer error="invalid_token"' };
  if (behaviours.unauthorizedBody === 'empty') return { status: 401, headers };
  if (behaviours.unauthorizedBody === 'html')
    return {
      status: 401,
      headers: { ...headers, 'Content-Type': 'text/html' },
      body: '<html><body><h1>401 - Unauthorized</h1></body></html>',
    };
  const reply = errorReply(new ApiError(401, '', 'The access token is missing, expired or invalid.'));
  return { ...reply, headers: { ...reply.headers, ...headers } };
}

export function toResponse({ status, headers, body }: Reply): Response {
  return new Response(status === 204 || status === 304 ? null : (body as BodyInit | undefined), {
    status,
    headers,
  });
}
