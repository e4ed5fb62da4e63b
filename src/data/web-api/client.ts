import { waitFor } from '../../async.js';
import { chunks } from '../../collections.js';
import { PolyError } from '../../errors.js';
import * as m from '../../i18n/generated/messages.js';
import { DataverseError, toDataverseError } from '../dataverse-error.js';
import type { Environment } from '../environment.js';
import { RequestFailure } from '../request-failure.js';
import { BATCH_SIZE } from '../gateway.js';
import type { ReadOptions, Write } from '../requests.js';
import { isRetryable, Retries, Throttle, timing } from '../retry.js';
import { Caches } from './caches.js';
import { identityOf } from './identity.js';
import type { Operation } from './request.js';
import { exchange } from './transport.js';

const DEFAULT_API_VERSION = '9.2';

/** What all the clients of one environment share. */
interface Shared {
  readonly caches: Caches;
  readonly tableLabels: Map<string, string>;
  readonly throttle: Throttle;
}

/** An operation and its latest result: JSON or a `RequestFailure`. */
interface Job {
  readonly operation: Operation;
  result?: unknown;
  /** Whether an earlier attempt may have been applied. */
  mayBeApplied: boolean;
}

/** One client's `getToken` failed. Another client's may still work. */
class TokenError extends PolyError {}

const environments = new Map<string, Shared>();

/** HTTP for the Web API's gateway and schema provider: tokens, retries, throttling and the shared cache. */
export class WebApiClient {
  readonly orgUrl: string;
  /** The Web API root, with a trailing slash. */
  readonly apiUrl: string;
  readonly #environment: Environment;
  readonly #shared: Shared;

  constructor(environment: Environment) {
    this.orgUrl = environment.orgUrl;
    this.apiUrl = `${this.orgUrl}/api/data/v${environment.apiVersion ?? DEFAULT_API_VERSION}/`;
    this.#environment = environment;
    this.#shared = environments.get(this.apiUrl) ?? {
      caches: new Caches(),
      tableLabels: new Map(),
      throttle: new Throttle(),
    };
    environments.set(this.apiUrl, this.#shared);
  }

  get usesToken(): boolean {
    return !!this.#environment.getToken;
  }

  /** The JSON at a URL-encoded path below the root; `undefined` for a reply with no body. */
  async get<T>(path: string, { signal }: ReadOptions = {}): Promise<T> {
    const [result] = await this.#run([{ kind: 'get', path }], false, signal);
    if (result instanceof DataverseError) throw result;
    return result as T;
  }

  /** Several reads in one request. A read that failed gives its error in place of its JSON. */
  async getEach<T>(paths: readonly string[], { signal }: ReadOptions = {}): Promise<(T | DataverseError)[]> {
    const reads = paths.map((path): Operation => ({ kind: 'get', path }));
    return (await this.#runInBatches(reads, signal)) as (T | DataverseError)[];
  }

  /** Atomic: several writes go in one changeset. */
  async send(...writes: readonly Write[]): Promise<void> {
    const [result] = await this.#run(writes, true);
    if (result instanceof DataverseError) throw result;
  }

  /** Non-atomic batch: each write succeeds or fails alone. Gives its error, or `undefined` for a success. */
  async sendEach(writes: readonly Write[]): Promise<(DataverseError | undefined)[]> {
    const results = await this.#runInBatches(writes);
    return results.map((result) => (result instanceof DataverseError ? result : undefined));
  }

  /** Who the requests are made as. Empty without a token. */
  async identity(): Promise<string> {
    return identityOf((await this.#token(false)) ?? '');
  }

  /** Loads once for all clients with this environment and identity. A failure is not cached. */
  async cached<T>(key: string, load: () => Promise<T>): Promise<T> {
    const cache = this.#shared.caches.of(this.usesToken ? await this.identity() : '');
    const known = cache.get(key) as Promise<T> | undefined;
    if (known)
      return known.catch((thrown: unknown) => {
        // The client that started the load had no token, but this one may.
        if (thrown instanceof TokenError) return this.cached(key, load);
        throw thrown;
      });
    const loading = load();
    cache.set(key, loading);
    loading.catch(() => {
      if (cache.get(key) === loading) cache.delete(key);
    });
    return loading;
  }

  /** Drops what is cached under keys that start with one of these. */
  forget(...prefixes: readonly string[]): void {
    this.#shared.caches.forget(prefixes);
  }

  /** Lets error messages use the table's display name. */
  setTableLabel(name: string, label: string): void {
    this.#shared.tableLabels.set(name, label);
  }

  tableLabel(name: string): string | undefined {
    return this.#shared.tableLabels.get(name);
  }

  async #runInBatches(operations: readonly Operation[], signal?: AbortSignal): Promise<unknown[]> {
    const results: unknown[] = [];
    // One extra, so that a full batch of links and its output column update still make one request.
    for (const batch of chunks(operations, BATCH_SIZE + 1))
      results.push(...(await this.#run(batch, false, signal)));
    return results;
  }

  /** Async, so that a `getToken` that throws gives a rejection too. */
  async #callGetToken(refresh: boolean): Promise<string | undefined> {
    const token = await this.#environment.getToken?.({ refresh });
    return token || undefined;
  }

  async #token(refresh: boolean, signal?: AbortSignal): Promise<string | undefined> {
    if (!this.usesToken) return undefined;
    const token = this.#callGetToken(refresh);
    let isSettled = false;
    await waitFor((done) => {
      const onSettled = (): void => {
        isSettled = true;
        done();
      };
      const timer = setTimeout(done, timing.readTimeout);
      token.then(onSettled, onSettled);
      return () => clearTimeout(timer);
    }, signal);
    if (!isSettled) throw new TokenError('timeout', m.ErrorTokenTimeout());
    return token.catch((cause: unknown) => {
      throw new TokenError('unauthorized', m.ErrorUnauthorized(), { cause });
    });
  }

  /** Sends the operations, and retries those that failed transiently. Gives JSON or a `DataverseError` for each. */
  async #run(operations: readonly Operation[], atomic: boolean, signal?: AbortSignal): Promise<unknown[]> {
    const { throttle } = this.#shared;
    const timeout = operations[0]?.kind === 'get' ? timing.readTimeout : timing.writeTimeout;
    const retries = new Retries(throttle, signal);
    const jobs = operations.map((operation): Job => ({ operation, mayBeApplied: false }));
    let pending = jobs;
    let refresh = false;
    let hasRefreshed = false;
    while (pending.length) {
      await throttle.wait(signal);
      const token = await this.#token(refresh, signal);
      const sent = pending.map(({ operation }) => operation);
      const results = await exchange(this.apiUrl, sent, { atomic, token, signal, timeout });
      const failures = results.filter((result) => result instanceof RequestFailure);

      // The first 401 is retried at once with a fresh token. A second one is final.
      refresh = this.usesToken && !hasRefreshed && failures.some(({ status }) => status === 401);
      if (refresh) hasRefreshed = true;

      const toRetry: Job[] = [];
      for (const [index, job] of pending.entries()) {
        const result = results[index];
        job.result = result;
        if (!(result instanceof RequestFailure)) continue;
        if (result.inDoubt) job.mayBeApplied = true;
        if (isRetryable(result) || (refresh && result.status === 401)) toRetry.push(job);
      }
      pending = toRetry;
      if (!pending.length || refresh) continue;
      const shouldRetry = await retries.wait(failures.filter(isRetryable));
      if (!shouldRetry) break;
    }
    return jobs.map(({ result, mayBeApplied }) =>
      result instanceof RequestFailure ? toDataverseError(result, this, mayBeApplied) : result,
    );
  }
}
