import { http, type HttpHandler } from 'msw';
import type { Behaviours } from './model/behaviours.js';
import { Environment } from './environment/environment.js';
import { ApiError } from './model/errors.js';
import { faultReply, Faults, replacesReply, type Fault } from './http/faults.js';
import { errorReply, type LoggedRequest, type Reply } from './http/messages.js';
import { prepare, SERVICE_PATH, toResponse, unauthorized } from './http/service.js';
import { platformSchema } from './platform/schema.js';
import { sampleSchema } from './sample/schema.js';

export interface SimulatorOptions {
  /** The environment's URL, which may have a path. Default: the page's origin, else `http://localhost`. */
  orgUrl?: string;
  /** Milliseconds before each request is carried out. */
  latency?: number | ((request: LoggedRequest) => number);
  behaviours?: Partial<Behaviours>;
  /** False gives only the platform's own tables and one user. */
  sample?: boolean;
  now?: Date | (() => Date);
}

const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A server on the loopback address is reached under either of its names. */
const hostOf = ({ origin }: URL): string => origin.replace('//localhost', '//127.0.0.1');

/** A Dataverse environment and its Web API. */
export class Simulator extends Environment {
  orgUrl: string;
  latency: NonNullable<SimulatorOptions['latency']> = 0;
  /** When set, Web API requests without this bearer token get 401. */
  token?: string;
  /** Every request since the last reset, in order of arrival. */
  requests: LoggedRequest[] = [];
  /** For msw's `setupWorker` or `setupServer`. They leave other origins to later handlers. */
  readonly handlers: HttpHandler[] = [
    http.all(SERVICE_PATH, ({ request }) =>
      hostOf(new URL(request.url)) === hostOf(new URL(this.orgUrl)) ? this.handle(request) : undefined,
    ),
  ];
  private faults = new Faults();

  constructor(private readonly options: SimulatorOptions = {}) {
    super(options.sample === false ? platformSchema() : sampleSchema());
    this.orgUrl = (
      options.orgUrl ??
      (globalThis.location as Location | undefined)?.origin ??
      'http://localhost'
    ).replace(/\/+$/, '');
    this.reset();
  }

  /** Returns to the state after creation. Requests under way are dropped. */
  override reset(): void {
    super.reset();
    this.faults.clear();
    this.faults = new Faults();
    this.requests = [];
    this.token = undefined;
    this.latency = this.options.latency ?? 0;
    this.now = this.options.now;
    this.behaviours = this.options.behaviours ?? {};
  }

  /** Gives the function that removes the fault. */
  addFault(fault: Fault = {}): () => void {
    return this.faults.add(fault);
  }

  clearFaults(): void {
    this.faults.clear();
  }

  /** Answers a request. A dropped connection is `Response.error()`. */
  async handle(request: Request): Promise<Response> {
    const { faults } = this;
    const url = new URL(request.url);
    const org = new URL(this.orgUrl);
    const orgPath = org.pathname.replace(/\/$/, '');
    const path = url.pathname.slice(orgPath.length);
    if (hostOf(url) !== hostOf(org) || !url.pathname.startsWith(orgPath) || path.search(SERVICE_PATH) !== 0)
      return toResponse(
        errorReply(
          new ApiError(
            404,
            '',
            `This environment is at ${this.orgUrl}/, not at ${url.origin}${url.pathname}.`,
          ),
        ),
      );
    const headers = Object.fromEntries(request.headers);
    const logged: LoggedRequest = {
      method: request.method,
      url: request.url,
      headers,
      body: await request.text(),
      status: 0,
    };
    if (faults !== this.faults) return Response.error();
    this.requests.push(logged);
    const reply = await this.answer(logged, path, `${url.origin}${orgPath}/api/data/v9.2`);
    if (!reply) return Response.error();
    logged.status = reply.status;
    return toResponse(reply);
  }

  private async answer(request: LoggedRequest, path: string, root: string): Promise<Reply | undefined> {
    const { faults } = this;
    const carryOut = prepare(request, path, faults);
    const fault = faults.take(request, false);
    const latency = typeof this.latency === 'function' ? this.latency(request) : this.latency;
    const run = (): Reply | undefined => {
      if (faults !== this.faults) return undefined;
      const refused =
        this.token !== undefined &&
        path.startsWith('/api/') &&
        request.headers.authorization !== `Bearer ${this.token}`;
      return (refused ? unauthorized : carryOut)(this.context(root));
    };
    if (latency > 0) await sleep(latency);
    if (!fault) return run();
    const early = fault.after || fault.drop === 'reply' ? run() : undefined;
    if (fault.delay) await sleep(fault.delay);
    if (fault.hang) await fault.removed;
    if (fault.drop || faults !== this.faults) return undefined;
    return replacesReply(fault) ? faultReply(fault) : (early ?? run());
  }
}

export const createSimulator = (options?: SimulatorOptions): Simulator => new Simulator(options);
