// One HTTP exchange with the Web API. Retries and tokens are in client.ts.
import { RequestFailure } from '../request-failure.js';
import { readBatchReply, readReply, type HttpReply } from './reply.js';
import { toBatch, toRequest, type HttpRequest, type Operation } from './request.js';

/** Proxies reject long URLs, so a longer path travels in the body of a batch. */
const MAX_PATH_LENGTH = 2000;

export interface ExchangeOptions {
  /** Whether several operations succeed or fail together. */
  readonly atomic?: boolean;
  readonly token?: string;
  readonly signal?: AbortSignal;
  /** In milliseconds, for the whole reply including its body. */
  readonly timeout: number;
}

function headersFor({ headers, body }: HttpRequest, token: string | undefined): Headers {
  const all = new Headers({
    Accept: 'application/json',
    'OData-MaxVersion': '4.0',
    'OData-Version': '4.0',
    ...(body && { 'Content-Type': 'application/json; charset=utf-8' }),
    ...headers,
  });
  try {
    if (token) all.set('Authorization', `Bearer ${token}`);
  } catch {
    // The platform's own message quotes the token.
    throw new Error('The token is not valid in an HTTP header.');
  }
  return all;
}

async function readResponse(pending: Promise<Response>): Promise<HttpReply> {
  const response = await pending;
  const headers: string[] = [];
  response.headers.forEach((value, name) => headers.push(`${name}: ${value}`));
  return { status: response.status, headers: headers.join('\n'), body: await response.text() };
}

/** Throws only if the request could not be started. */
async function send(
  root: string,
  request: HttpRequest,
  { token, signal, timeout }: ExchangeOptions,
): Promise<HttpReply | RequestFailure> {
  const controller = new AbortController();
  const pending = fetch(root + request.path, {
    method: request.method,
    headers: headersFor(request, token),
    body: request.body,
    signal: controller.signal,
  });
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, timeout);
  signal?.addEventListener('abort', abort);
  try {
    return await readResponse(pending);
  } catch {
    // `exchange` checks the caller's signal, so an abort here counts as the timer's.
    return new RequestFailure(controller.signal.aborted ? 'timeout' : 'network');
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}

async function sendOperations(
  root: string,
  operations: readonly Operation[],
  options: ExchangeOptions,
): Promise<unknown[] | RequestFailure> {
  const atomic = operations.length > 1 && !!options.atomic;
  let single: HttpRequest | undefined;
  let reply: HttpReply | RequestFailure;
  try {
    const requests = operations.map((operation) => toRequest(operation, root));
    if (requests.length === 1) single = requests.find(({ path }) => path.length <= MAX_PATH_LENGTH);
    reply = await send(root, single ?? toBatch(requests, root, atomic), options);
  } catch (thrown) {
    return new RequestFailure('not-sent', '', thrown instanceof Error ? thrown.message : String(thrown));
  }
  if (reply instanceof RequestFailure) return reply;
  return single ? [readReply(reply)] : readBatchReply(reply, operations.length, atomic);
}

/**
 * Sends the operations once, in one request. Gives each one's JSON or `RequestFailure`, and rejects only if aborted.
 * @param root The Web API root, with a trailing slash.
 */
export async function exchange(
  root: string,
  operations: readonly Operation[],
  options: ExchangeOptions,
): Promise<unknown[]> {
  options.signal?.throwIfAborted();
  const results = await sendOperations(root, operations, options);
  options.signal?.throwIfAborted();
  return results instanceof RequestFailure ? operations.map(() => results) : results;
}
