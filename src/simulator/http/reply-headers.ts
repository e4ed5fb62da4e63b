import { idSeries } from '../model/ids.js';
import type { ServerReply } from './messages.js';

const REQUESTS_PER_WINDOW = 6000;
const requestId = idSeries('request');

export const withHeaders = (reply: ServerReply, headers: Record<string, string>): ServerReply => ({
  ...reply,
  headers: { ...headers, ...reply.headers },
});

/** What the service adds to each reply of the Web API. `number` counts the requests so far. */
export function withServiceHeaders(reply: ServerReply, number: number): ServerReply {
  const remaining = reply.status === 429 ? 0 : REQUESTS_PER_WINDOW - (number % REQUESTS_PER_WINDOW);
  return withHeaders(reply, {
    'OData-Version': '4.0',
    'Cache-Control': 'no-cache',
    Expires: '-1',
    REQ_ID: requestId(number),
    'x-ms-service-request-id': requestId(number),
    'x-ms-dop-hint': '4',
    'x-ms-ratelimit-burst-remaining-xrm-requests': String(remaining),
    'x-ms-ratelimit-time-remaining-xrm-requests': '1,200.00',
  });
}

/** States which of the request's preferences were honoured. */
export function withPreferences(
  reply: ServerReply,
  preferences: ReadonlyMap<string, string>,
  honoured: Iterable<string>,
): ServerReply {
  const applied = [...honoured].flatMap((name) => {
    const value = preferences.get(name);
    if (value === undefined) return [];
    if (name === 'odata.include-annotations') return `${name}="${value}"`;
    return value ? `${name}=${value}` : name;
  });
  return applied.length ? withHeaders(reply, { 'Preference-Applied': applied.join(',') }) : reply;
}
