import type { ExecutionContext } from '../model/context.js';
import { ApiError } from '../model/errors.js';
import { runBatch } from './batch.js';
import type { FaultInjector } from './faults.js';
import { fileReply } from './files.js';
import { errorReply, type LoggedRequest, type ServerReply } from './messages.js';
import { parseBatch, type BatchRequestEntry } from './multipart.js';
import { rejectUnsupportedService } from './unsupported.js';
import { WebApiHandler } from './web-api-handler.js';

const MAX_URL_LENGTH = 32_768;

/** The paths below an organization's URL that the simulator answers. */
export const SERVICE_PATH = /\/(api\/(data|search|discovery)|WebResources|Image|XRMServices)\//i;

/** Parses a request, and returns a function that executes it. A batch's parts are logged on the request. */
export function prepareRequest(
  request: LoggedRequest,
  path: string,
  faults: FaultInjector,
): (context: ExecutionContext) => ServerReply {
  const url = new URL(request.url);
  let entries: BatchRequestEntry[] | undefined;
  try {
    rejectUnsupportedService(path);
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
      return new WebApiHandler(context, request, url).run();
    } catch (error) {
      return errorReply(error);
    }
  };
}

export function unauthorizedReply({ behaviours }: ExecutionContext): ServerReply {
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

export function toResponse({ status, headers, body }: ServerReply): Response {
  return new Response(status === 204 || status === 304 ? null : (body as BodyInit | undefined), {
    status,
    headers,
  });
}
