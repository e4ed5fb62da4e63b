// Reads HTTP replies, which may come from a proxy or a sign-in page instead of the Web API.
import { isRecord } from '../../collections.js';
import { RequestFailure } from '../request-failure.js';

export interface HttpReply {
  readonly status: number;
  /** `name: value`, one on each line. */
  readonly headers: string;
  readonly body: string;
}

/** Matched only at the start of a line, because a value inside the JSON may contain the same text. */
const BOUNDARY = /\n--(?:batch|changeset)response_/;
const PART = /\nHTTP\/[\d.]+ (\d{3})([^]*?)(?:\n\r?\n([^]*)|$)/;

const stringOrEmpty = (value: unknown): string => (typeof value === 'string' ? value : '');
const isFailure = (result: unknown): result is RequestFailure => result instanceof RequestFailure;
const succeeded = ({ status }: HttpReply): boolean => (status >= 200 && status < 300) || status === 304;

/** `undefined` if it is not JSON. */
function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Dataverse wraps its error in `error`. Some front ends give the same fields unwrapped. */
function errorFieldsOf(body: string): Record<string, unknown> {
  const json = parse(body);
  if (!isRecord(json)) return {};
  return isRecord(json.error) ? json.error : json;
}

/** `Retry-After` is a number of seconds or a date. */
function retryAfterSecondsOf(headers: string): number | undefined {
  const text = /^retry-after:(.*)/im.exec(headers)?.[1]?.trim() ?? '';
  const seconds = /^\d+$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000;
  return seconds >= 0 ? seconds : undefined;
}

function toFailure({ status, headers, body }: HttpReply): RequestFailure {
  // A service worker or a page's own `fetch` may resolve with a network error instead of rejecting.
  if (!status) return new RequestFailure('network');
  const { code, message } = errorFieldsOf(body);
  // Without a code, the body is not Dataverse's.
  const reason = code === undefined ? '' : stringOrEmpty(message);
  return new RequestFailure(status, stringOrEmpty(code).toLowerCase(), reason, retryAfterSecondsOf(headers));
}

/** The JSON, `undefined` for a reply with no body, or a `RequestFailure`. */
function resultOf(reply: HttpReply): unknown {
  if (!succeeded(reply)) return toFailure(reply);
  if (!reply.body) return undefined;
  const json = parse(reply.body);
  if (isRecord(json)) return json;
  return new RequestFailure(json === undefined ? 'incomplete' : 'not-dataverse');
}

const isMultipart = ({ body }: HttpReply): boolean => body.startsWith('--batchresponse_');
const isComplete = ({ body }: HttpReply): boolean => body.trimEnd().endsWith('--');

/** The results in a batch. Those of a changeset are flattened into the list. */
function partsOf({ body }: HttpReply): unknown[] {
  return body.split(BOUNDARY).flatMap((text) => {
    const [, status, headers = '', content = ''] = PART.exec(text) ?? [];
    if (!status) return [];
    return [resultOf({ status: Number(status), headers, body: content.trim() })];
  });
}

/** The result of a request that was not sent in a batch. */
export function readReply(reply: HttpReply): unknown {
  if (!succeeded(reply) || !reply.body || /^content-type: *application\/json/im.test(reply.headers))
    return resultOf(reply);
  // A sign-in page comes with the status of a success.
  return new RequestFailure('not-dataverse');
}

/** The results to a batch of `count` requests, or the one `RequestFailure` that applies to them all. */
export function readBatchReply(reply: HttpReply, count: number, atomic: boolean): unknown[] | RequestFailure {
  if (!isMultipart(reply)) {
    const result = readReply(reply);
    return result instanceof RequestFailure ? result : new RequestFailure('not-dataverse');
  }
  const parts = partsOf(reply);
  const failed = parts.find(isFailure);
  if (!succeeded(reply)) return failed ?? new RequestFailure('incomplete');
  if (!isComplete(reply)) return new RequestFailure('incomplete');
  if (atomic && failed) return failed;
  if (parts.length === count) return parts;
  // Results are matched by position, so with one missing no success can be trusted.
  return Array.from({ length: count }, (_, index) =>
    isFailure(parts[index]) ? parts[index] : new RequestFailure('incomplete'),
  );
}
