// Sends the kit's own requests once, and gives the reply as it came. The gateway would retry, and smooth it over.
import type { Environment } from '../../src/data/environment.js';
import type { RowQuery, Write } from '../../src/data/requests.js';
import type { Row } from '../../src/data/rows.js';
import { queryPath } from '../../src/data/web-api/queries.js';
import { toBatch, toRequest, type HttpRequest } from '../../src/data/web-api/request.js';
import { describeStatus, NotChecked } from './results.js';

const TIMEOUT = 120_000;

export interface RawReply {
  readonly status: number;
  readonly text: string;
  /** Dataverse's error code in lower case, or empty. */
  readonly code: string;
}

export const unexpected = ({ status, code }: RawReply): NotChecked =>
  new NotChecked(`The server answered ${describeStatus(status, code)}.`);

/** The reply's status, if it is one of these. */
export function statusAmong(reply: RawReply, ...statuses: number[]): number {
  if (!statuses.includes(reply.status)) throw unexpected(reply);
  return reply.status;
}

export function jsonOf(reply: RawReply): Row & { value: Row[] } {
  statusAmong(reply, 200);
  return JSON.parse(reply.text) as Row & { value: Row[] };
}

export class RawApi {
  readonly root: string;

  constructor(private readonly environment: Environment) {
    this.root = `${environment.orgUrl}/api/data/v9.2/`;
  }

  get(path: string): Promise<RawReply> {
    return this.send(toRequest({ kind: 'get', path }, this.root));
  }

  query(query: RowQuery): Promise<RawReply> {
    return this.get(queryPath(query));
  }

  write(write: Write): Promise<RawReply> {
    return this.send(toRequest(write, this.root));
  }

  changeset(...writes: (Write | HttpRequest)[]): Promise<RawReply> {
    const requests = writes.map((write) => ('kind' in write ? toRequest(write, this.root) : write));
    return this.send(toBatch(requests, this.root, true));
  }

  /** With neither the user's cookies nor their token. */
  signedOut(path: string): Promise<RawReply> {
    return this.#fetch(path, {
      credentials: 'omit',
      redirect: 'manual',
      headers: { Authorization: 'Bearer' },
    });
  }

  async send({ method, path, headers, body }: HttpRequest): Promise<RawReply> {
    const token = await this.environment.getToken?.({ refresh: false });
    return this.#fetch(path, {
      method,
      body,
      headers: {
        Accept: 'application/json',
        'OData-MaxVersion': '4.0',
        'OData-Version': '4.0',
        ...(body && { 'Content-Type': 'application/json' }),
        ...(token && { Authorization: `Bearer ${token}` }),
        ...headers,
      },
    });
  }

  async #fetch(path: string, init: RequestInit): Promise<RawReply> {
    try {
      const response = await fetch(this.root + path, { ...init, signal: AbortSignal.timeout(TIMEOUT) });
      const text = await response.text();
      const code = response.ok ? '' : (/"code"\s*:\s*"(\w*)"/.exec(text)?.[1] ?? '');
      return { status: response.status, text, code: code.toLowerCase() };
    } catch (cause) {
      throw new NotChecked('The server did not answer.', { cause });
    }
  }
}
