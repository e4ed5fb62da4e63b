import { ApiError, badPayload, badUrl } from '../model/errors.js';
import type { JsonRecord } from '../model/types.js';
import { splitTopLevel, splitPair, type ODataOptions } from '../odata/syntax.js';

/** A request as the simulator received it, or one part of a `$batch`. */
export interface LoggedRequest {
  method: string;
  url: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  body: string;
  /** 0 until it is answered, and for a dropped connection or a part that never ran. */
  status: number;
  parts?: LoggedRequest[];
}

export interface ServerReply {
  status: number;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

export const NO_CONTENT: ServerReply = { status: 204, headers: { 'OData-Version': '4.0' } };

export const jsonReply = (
  body: JsonRecord,
  status = 200,
  headers: Record<string, string> = {},
): ServerReply => ({
  status,
  headers: { 'Content-Type': 'application/json; odata.metadata=minimal', 'OData-Version': '4.0', ...headers },
  body: JSON.stringify(body),
});

export const textReply = (body: string): ServerReply => ({
  status: 200,
  headers: { 'Content-Type': 'text/plain' },
  body,
});

/** Anything but an `ApiError` is a bug in the simulator, and is reported as one. */
export function errorReply(error: unknown): ServerReply {
  const { status, code, message } =
    error instanceof ApiError
      ? error
      : new ApiError(500, '0x80040216', `The simulator failed: ${String(error)}`);
  return jsonReply({ error: { code, message } }, status);
}

export function decodeUrlText(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badUrl(`The URL has a malformed escape in '${text.slice(0, 200)}'.`);
  }
}

export function parseQueryOptions({ searchParams }: URL): ODataOptions {
  const options = new Map(searchParams);
  if (options.size < [...searchParams].length) throw badUrl('A query option was specified more than once.');
  return options;
}

/** As a web server decodes a query string: `+` is a space, and a malformed escape is left as it is. */
export const decodeLeniently = (text: string): string =>
  new URLSearchParams(`text=${text.replaceAll('&', '%26')}`).get('text') ?? '';

/** Leaves out the parameters that follow a preference's semicolon. */
export function parsePreferHeader({ headers }: LoggedRequest): ReadonlyMap<string, string> {
  const pairs = splitTopLevel(headers.prefer ?? '', ',').map((preference) =>
    splitPair(splitTopLevel(preference, ';')[0] ?? ''),
  );
  return new Map(
    pairs.map(([name, value]) => [name.trim().toLowerCase(), value.trim().replace(/^"(.*)"$/, '$1')]),
  );
}

export function jsonBody({ headers, body }: LoggedRequest): unknown {
  if (!/^application\/json\b/i.test(headers['content-type'] ?? ''))
    throw new ApiError(
      415,
      '0x80060888',
      'A request with a body needs the header Content-Type: application/json.',
    );
  try {
    return JSON.parse(body);
  } catch {
    throw badPayload('The body is not valid JSON.');
  }
}
