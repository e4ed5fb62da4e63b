// Reads what the Web API, or whatever stands in its place, has answered.
import { isRecord } from '../../collections.js';
import { Failure } from '../failure.js';

export interface HttpReply {
  /** 0 if nothing came. */
  readonly status: number;
  /** One on each line. */
  readonly headers: string;
  readonly body: string;
}

/** Only at the start of a line, which JSON text never is: a name may hold these words. */
const BOUNDARY = /\n--(?:batch|changeset)response_/;
const PART = /\nHTTP\/[\d.]+ (\d{3})([^]*?)(?:\n\r?\n([^]*)|$)/;

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');
const isFailure = (answer: unknown): boolean => answer instanceof Failure;
const succeeded = ({ status }: HttpReply): boolean => (status >= 200 && status < 300) || status === 304;

/** `undefined` if it is not JSON. */
function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function toFailure({ status, headers, body }: HttpReply): Failure {
  if (!status) return new Failure('network');
  const json = parse(body);
  const { code, message }: Record<string, unknown> = isRecord(json)
    ? isRecord(json.error)
      ? json.error
      : json
    : {};
  const wait = /^retry-after:(.*)/im.exec(headers)?.[1]?.trim() ?? '';
  const seconds = /^\d+$/.test(wait) ? Number(wait) : (Date.parse(wait) - Date.now()) / 1000;
  // With no code the body was not Dataverse's.
  const reason = code === undefined ? '' : textOf(message);
  return new Failure(status, textOf(code).toLowerCase(), reason, seconds >= 0 ? seconds : undefined);
}

/** The JSON, `undefined` for an answer with no body, or a `Failure`. */
function answerOf(reply: HttpReply): unknown {
  if (!succeeded(reply)) return toFailure(reply);
  if (!reply.body) return undefined;
  const json = parse(reply.body);
  return isRecord(json) ? json : new Failure(json === undefined ? 'incomplete' : 'not-dataverse');
}

const isMultipart = ({ body }: HttpReply): boolean => body.startsWith('--batchresponse_');
const isWhole = ({ body }: HttpReply): boolean => body.trimEnd().endsWith('--');

/** The answers in a batch, with those of a changeset in its place. */
function partsOf({ body }: HttpReply): unknown[] {
  return body.split(BOUNDARY).flatMap((text) => {
    const [, status, headers = '', content = ''] = PART.exec(text) ?? [];
    return status ? [answerOf({ status: Number(status), headers, body: content.trim() })] : [];
  });
}

/** The answer to a request that was sent by itself. */
export function readReply(reply: HttpReply): unknown {
  if (!succeeded(reply) || !reply.body || /^content-type: *application\/json/im.test(reply.headers))
    return answerOf(reply);
  // A sign-in page comes with the status of a success.
  return new Failure('not-dataverse');
}

/** The answers to a batch of `count` requests, or the one `Failure` that holds for them all. */
export function readBatchReply(reply: HttpReply, count: number, atomic: boolean): unknown[] | Failure {
  if (!isMultipart(reply)) {
    const answer = readReply(reply);
    return answer instanceof Failure ? answer : new Failure('not-dataverse');
  }
  const parts = partsOf(reply);
  const failed = parts.find(isFailure) as Failure | undefined;
  if (!succeeded(reply)) return failed ?? new Failure('incomplete');
  if (!isWhole(reply)) return new Failure('incomplete');
  if (atomic && failed) return failed;
  if (parts.length === count) return parts;
  // Answers are matched by position, so with one missing no success can be trusted.
  return Array.from({ length: count }, (_, index) =>
    isFailure(parts[index]) ? parts[index] : new Failure('incomplete'),
  );
}
