import { Failure } from '../failure.js';
import type { Operation } from '../../dataverse/operations.js';
import { readBatchReply, readReply, type HttpReply } from './reply.js';
import { toBatch, toRequest, type HttpRequest } from './request.js';

/** Proxies refuse long addresses, so a longer path travels in the body of a batch. */
const LONGEST_PATH = 2000;

export interface Exchange {
  /** Whether several operations succeed or fail as one. */
  readonly atomic?: boolean;
  readonly token?: string;
  readonly signal?: AbortSignal;
  readonly timeout: number;
}

/** Resolves to nothing if the time runs out or the signal calls it off. */
function send(
  root: string,
  { method, path, headers, body }: HttpRequest,
  { token, signal, timeout }: Exchange,
): Promise<HttpReply | undefined> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open(method, root + path);
    const allHeaders = {
      Accept: 'application/json',
      'OData-MaxVersion': '4.0',
      'OData-Version': '4.0',
      ...(body && { 'Content-Type': 'application/json; charset=utf-8' }),
      ...(token && { Authorization: `Bearer ${token}` }),
      ...headers,
    };
    for (const [name, value] of Object.entries(allHeaders)) request.setRequestHeader(name, value);
    const finish = (reply?: HttpReply): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      resolve(reply);
    };
    const stop = (): void => {
      finish();
      request.abort();
    };
    const timer = setTimeout(stop, timeout);
    signal?.addEventListener('abort', stop);
    request.onloadend = () =>
      finish({
        status: request.status,
        headers: request.getAllResponseHeaders(),
        body: request.responseText,
      });
    request.send(body);
  });
}

async function answersTo(
  root: string,
  operations: readonly Operation[],
  options: Exchange,
): Promise<unknown[] | Failure> {
  const requests = operations.map((operation) => toRequest(operation, root));
  const several = requests.length > 1;
  const atomic = several && !!options.atomic;
  const alone = several ? undefined : requests.find(({ path }) => path.length <= LONGEST_PATH);
  const reply = await send(root, alone ?? toBatch(requests, root, atomic), options);
  if (!reply) return new Failure('timeout');
  return alone ? [readReply(reply)] : readBatchReply(reply, requests.length, atomic);
}

/**
 * Sends the operations once, in one request. Gives each one's answer or `Failure`, and rejects only if aborted.
 * @param root The Web API root, with a trailing slash.
 */
export async function exchange(
  root: string,
  operations: readonly Operation[],
  options: Exchange,
): Promise<unknown[]> {
  options.signal?.throwIfAborted();
  const answers = await answersTo(root, operations, options).catch(
    // It could not be sent: an id is no GUID, or the token cannot stand in a header.
    ({ message }: Error) => new Failure(400, '', message),
  );
  options.signal?.throwIfAborted();
  return answers instanceof Failure ? operations.map(() => answers) : answers;
}
