import { http, type HttpHandler } from 'msw';
import type { Behaviours } from './model/behaviours.js';
import { SimulatedEnvironment } from './environment/environment.js';
import { ApiError } from './model/errors.js';
import { faultReply, FaultInjector, replacesReply, type Fault } from './http/faults.js';
import { errorReply, type LoggedRequest, type ServerReply } from './http/messages.js';
import { withServiceHeaders } from './http/reply-headers.js';
import { prepareRequest, SERVICE_PATH, toResponse, unauthorizedReply } from './http/service.js';
import { collapseSlashes } from './http/urls.js';
import { platformSchema } from './platform/schema.js';
import { sampleSchema } from './sample/schema.js';

export interface SimulatorOptions {
  /** The environment's URL, which may have a path. Default: the page's origin, else `http://localhost`. */
  orgUrl?: string;
  /** Milliseconds before each request is executed. */
  latency?: number | ((request: LoggedRequest) => number);
  behaviours?: Partial<Behaviours>;
  /** False gives only the platform's own tables and one user. */
  sample?: boolean;
  now?: Date | (() => Date);
}

const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The origin, with `localhost` and `127.0.0.1` treated as one host. */
const normalizedOrigin = ({ origin }: URL): string => origin.replace('//localhost', '//127.0.0.1');

/** A Dataverse environment and its Web API. */
export class Simulator extends SimulatedEnvironment {
  orgUrl: string;
  latency: NonNullable<SimulatorOptions['latency']> = 0;
  /** When set, Web API requests without this bearer token get 401. */
  token?: string;
  /** Every request since the last reset, in order of arrival. */
  requests: LoggedRequest[] = [];
  /** For msw's `setupWorker` or `setupServer`. They leave other origins to later handlers. */
  readonly handlers: HttpHandler[] = [
    http.all(SERVICE_PATH, ({ request }) =>
      normalizedOrigin(new URL(request.url)) === normalizedOrigin(new URL(this.orgUrl))
        ? this.handle(request)
        : undefined,
    ),
  ];
  /** Replaced on each reset, which is how a request in flight knows to drop. */
  private faults = new FaultInjector();

  constructor(private readonly options: SimulatorOptions = {}) {
    super(options.sample === false ? platformSchema() : sampleSchema());
    const pageOrigin = (globalThis.location as Location | undefined)?.origin;
    this.orgUrl = (options.orgUrl ?? pageOrigin ?? 'http://localhost').replace(/\/+$/, '');
    this.reset();
  }

  /** Returns to the state after creation. Requests in flight are dropped. */
  override reset(): void {
    super.reset();
    this.faults.clear();
    this.faults = new FaultInjector();
    this.requests = [];
    this.token = undefined;
    this.latency = this.options.latency ?? 0;
    this.now = this.options.now;
    this.behaviours = this.options.behaviours ?? {};
  }

  /** Returns a function that removes the fault. */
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
    const path = collapseSlashes(url.pathname.slice(orgPath.length));
    const isOwnUrl =
      normalizedOrigin(url) === normalizedOrigin(org) &&
      url.pathname.startsWith(orgPath) &&
      path.search(SERVICE_PATH) === 0;
    if (!isOwnUrl) {
      const message = `This environment is at ${this.orgUrl}/, not at ${url.origin}${url.pathname}.`;
      return toResponse(errorReply(new ApiError(404, '', message)));
    }
    const headers = Object.fromEntries(request.headers);
    const logged: LoggedRequest = {
      method: request.method,
      url: request.url,
      headers,
      body: await request.text(),
      status: 0,
    };
    if (faults !== this.faults) return Response.error();
    const number = this.requests.push(logged);
    const reply = await this.respond(logged, path, `${url.origin}${orgPath}/api/data/v9.2`);
    if (!reply) return Response.error();
    logged.status = reply.status;
    return toResponse(path.startsWith('/api/') ? withServiceHeaders(reply, number) : reply);
  }

  /** Without `token`, any caller is signed in, except one who sends a bearer token that is empty. */
  private accepts(authorization: string | undefined): boolean {
    if (this.token !== undefined) return authorization === `Bearer ${this.token}`;
    return authorization?.trim() !== 'Bearer';
  }

  /** Applies latency and faults. Resolves to `undefined` for a dropped connection. */
  private async respond(
    request: LoggedRequest,
    path: string,
    root: string,
  ): Promise<ServerReply | undefined> {
    const { faults } = this;
    const execute = prepareRequest(request, path, faults);
    const fault = faults.take(request, false);
    const latency = typeof this.latency === 'function' ? this.latency(request) : this.latency;
    const run = (): ServerReply | undefined => {
      if (faults !== this.faults) return undefined;
      const isUnauthorized = path.startsWith('/api/') && !this.accepts(request.headers.authorization);
      const context = this.context(root);
      return isUnauthorized ? unauthorizedReply(context) : execute(context);
    };
    if (latency > 0) await sleep(latency);
    if (!fault) return run();
    const earlyReply = fault.after || fault.drop === 'reply' ? run() : undefined;
    if (fault.delay) await sleep(fault.delay);
    if (fault.hang) await fault.removed;
    if (fault.drop || faults !== this.faults) return undefined;
    return replacesReply(fault) ? faultReply(fault) : (earlyReply ?? run());
  }
}

export const createSimulator = (options?: SimulatorOptions): Simulator => new Simulator(options);
