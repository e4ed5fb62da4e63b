import { jsonReply, type LoggedRequest, type ServerReply } from './messages.js';
import { reasonPhrase } from './multipart.js';

export interface Fault {
  /** Text and patterns are tried on `METHOD url`, with the URL decoded. Default: every request. */
  match?: string | RegExp | ((request: LoggedRequest) => boolean);
  /** How many requests it affects. Default 1; `Infinity` for all. */
  times?: number;
  /** Default 500, unless the fault only delays, hangs or drops. */
  status?: number;
  code?: string;
  message?: string;
  /** In seconds. */
  retryAfter?: number | string;
  /** Replaces the JSON error, as a proxy's page would. */
  body?: string;
  contentType?: string;
  /** Drops the connection before the request is executed, or after. */
  drop?: 'request' | 'reply';
  /** Holds the request until the fault is removed, and then lets it go on. */
  hang?: boolean;
  /** In milliseconds. */
  delay?: number;
  /** Executes the request first, so that the fault affects only the reply. */
  after?: boolean;
  /** Applies to a request inside a `$batch`, not a whole HTTP request. */
  part?: boolean;
}

export interface ActiveFault extends Fault {
  removed: Promise<void>;
}

const THROTTLED = {
  code: '0x80072322',
  message: 'Number of requests exceeded the limit of 6000 over time window of 300 seconds.',
};

/** False for a fault that only delays a request. */
export function replacesReply({ status, code, message, body, retryAfter, hang, delay }: Fault): boolean {
  const describesError = (status ?? code ?? message ?? body ?? retryAfter) !== undefined;
  const delays = hang || delay !== undefined;
  return describesError || !delays;
}

function defaultError(status: number): { code: string; message: string } {
  if (status === 429) return THROTTLED;
  return { code: status === 403 ? '0x80040220' : '', message: reasonPhrase(status) };
}

export function faultReply(fault: Fault): ServerReply {
  const {
    retryAfter,
    status = retryAfter === undefined ? 500 : 429,
    body,
    contentType = 'text/html',
  } = fault;
  const defaults = defaultError(status);
  const { code = defaults.code, message = defaults.message } = fault;
  const headers: Record<string, string> =
    retryAfter === undefined ? {} : { 'Retry-After': String(retryAfter) };
  if (body === undefined) return jsonReply({ error: { code, message } }, status, headers);
  return { status, headers: { ...headers, 'Content-Type': contentType }, body };
}

function matches({ match }: Fault, request: LoggedRequest): boolean {
  if (match === undefined) return true;
  if (typeof match === 'function') return match(request);
  // Unlike decodeURIComponent, URLSearchParams does not throw on a malformed escape.
  const decoded = request.url.replace(
    /(%[\da-f]{2})+/gi,
    (escapes) => new URLSearchParams(`a=${escapes}`).get('a') ?? '',
  );
  // The kit sends these two as character references in FetchXML.
  const plain = decoded.replaceAll('&#37;', '%').replaceAll('&#43;', '+');
  const line = `${request.method} ${plain}`;
  return typeof match === 'string' ? line.includes(match) : line.search(match) >= 0;
}

export class FaultInjector {
  private readonly active = new Set<{ fault: ActiveFault; remaining: number; remove(): void }>();

  add(fault: Fault): () => void {
    if (fault.part && (fault.drop || fault.hang || fault.delay))
      throw new Error(
        'A fault on a part of a batch cannot drop, hang or delay. Put it on the whole request.',
      );
    let release: () => void;
    const removed = new Promise<void>((resolve) => {
      release = resolve;
    });
    const remove = (): void => {
      this.active.delete(entry);
      release();
    };
    const entry = { fault: { ...fault, removed }, remaining: fault.times ?? 1, remove };
    this.active.add(entry);
    return remove;
  }

  clear(): void {
    for (const entry of this.active) entry.remove();
  }

  /** Returns the oldest matching fault, and counts one use of it. */
  take(request: LoggedRequest, isPart: boolean): ActiveFault | undefined {
    const entry = [...this.active].find(
      ({ fault, remaining }) => remaining > 0 && !!fault.part === isPart && matches(fault, request),
    );
    if (entry) entry.remaining--;
    return entry?.fault;
  }
}
