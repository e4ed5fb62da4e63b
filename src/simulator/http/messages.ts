import { ApiError, badPayload, badUrl } from '../model/errors.js';
import type { Json } from '../model/types.js';
import { splitOutside, splitPair, type Options } from '../odata/syntax.js';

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

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

export const NO_CONTENT: Reply = { status: 204, headers: { 'OData-Version': '4.0' } };

export const jsonReply = (body: Json, status = 200, headers: Record<string, string> = {}): Reply => ({
  status,
  headers: { 'Content-Type': 'application/json; odata.metadata=minimal', 'OData-Version': '4.0', ...headers },
  body: JSON.stringify(body),
});

export const textReply = (body: string): Reply => ({
  status: 200,
  headers: { 'Content-Type': 'text/plain' },
  body,
});

/** Anything but an `ApiError` is a fault of the simulator, and says so. */
export function errorReply(error: unknown): Reply {
  const { status, code, message } =
    error instanceof ApiError
      ? error
      : new ApiError(500, '0x80040216', `The simulator failed: ${String(error)}`);
  return jsonReply({ error: { code, message } }, status);
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badUrl(`The URL has a malformed escape in '${text.slice(0, 200)}'.`);
  }
}

export function optionsOf({ searchParams }: URL): Options {
  const options = new Map(searchParams);
  if (options.size < [...searchParams].length) throw badUrl('A query option was specified more than once.');
  return options;
}

export function preferencesOf({ headers }: LoggedRequest): ReadonlyMap<string, string> {
  const pairs = splitOutside(headers.prefer ?? '', ',').map(splitPair);
  return new Map(pairs.map(([name, value]) => [name.trim(), value.trim().replace(/^"(.*)"$/, '$1')]));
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
