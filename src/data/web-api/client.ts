import { waitFor } from '../../async.js';
import { chunks } from '../../collections.js';
import { PolyError } from '../../errors.js';
import * as m from '../../i18n/generated/messages.js';
import { DataverseError, toDataverseError } from '../dataverse-error.js';
import type { Environment } from '../environment.js';
import { Failure } from '../failure.js';
import { BATCH_SIZE } from '../gateway.js';
import type { ReadOptions, Write } from '../requests.js';
import { isWorthRetrying, Retries, Throttle, timing } from '../retry.js';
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

interface Job {
  readonly operation: Operation;
  answer?: unknown;
  /** Whether an earlier try may have been carried out. */
  maybeDone: boolean;
}

/** One client's `getToken` failed, which says nothing of the others'. */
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

  /** The JSON at a URL-encoded path below the root; `undefined` for an answer with no body. */
  async get<T>(path: string, { signal }: ReadOptions = {}): Promise<T> {
    const [answer] = await this.#run([{ kind: 'get', path }], false, signal);
    if (answer instanceof DataverseError) throw answer;
    return answer as T;
  }

  /** Several reads in one request. A read that failed gives its error in place of its answer. */
  async getEach<T>(paths: readonly string[], { signal }: ReadOptions = {}): Promise<(T | DataverseError)[]> {
    const reads = paths.map((path): Operation => ({ kind: 'get', path }));
    return (await this.#runInBatches(reads, signal)) as (T | DataverseError)[];
  }

  /** All or nothing, as one changeset when there are several. */
  async send(...writes: readonly Write[]): Promise<void> {
    const [answer] = await this.#run(writes, true);
    if (answer instanceof DataverseError) throw answer;
  }

  /** In order, each on its own merits. Gives each write's error, or `undefined` if it succeeded. */
  async sendEach(writes: readonly Write[]): Promise<(DataverseError | undefined)[]> {
    const answers = await this.#runInBatches(writes);
    return answers.map((answer) => (answer instanceof DataverseError ? answer : undefined));
  }

  /** Who the requests are made as. Blank for the browser's own sign-in. */
  async identity(): Promise<string> {
    return identityOf((await this.#token(false)) ?? '');
  }

  /** Loads once for all the fields of a page that have this identity. A failure is not kept. */
  async cached<T>(key: string, load: () => Promise<T>): Promise<T> {
    const cache = this.#shared.caches.of(this.usesToken ? await this.identity() : '');
    const known = cache.get(key) as Promise<T> | undefined;
    if (known)
      return known.catch((thrown: unknown) => {
        if (thrown instanceof TokenError) return this.cached(key, load);
        throw thrown;
      });
    const loading = load();
    cache.set(key, loading);
    loading.catch(() => cache.get(key) === loading && cache.delete(key));
    return loading;
  }

  /** Drops what is cached under keys that start with one of these. */
  forget(...prefixes: readonly string[]): void {
    this.#shared.caches.forget(prefixes);
  }

  /** Lets errors name this table as users know it. */
  setTableLabel(name: string, label: string): void {
    this.#shared.tableLabels.set(name, label);
  }

  tableLabel(name: string): string | undefined {
    return this.#shared.tableLabels.get(name);
  }

  async #runInBatches(operations: readonly Operation[], signal?: AbortSignal): Promise<unknown[]> {
    const answers: unknown[] = [];
    // Room for a write that goes along with a full batch.
    for (const batch of chunks(operations, BATCH_SIZE + 1))
      answers.push(...(await this.#run(batch, false, signal)));
    return answers;
  }

  async #token(refresh: boolean, signal?: AbortSignal): Promise<string | undefined> {
    if (!this.usesToken) return undefined;
    const asking = (async () => (await this.#environment.getToken?.({ refresh })) || undefined)();
    let isAnswered = false;
    await waitFor((done) => {
      const answered = (): void => {
        isAnswered = true;
        done();
      };
      const timer = setTimeout(done, timing.readTimeout);
      asking.then(answered, answered);
      return () => clearTimeout(timer);
    }, signal);
    if (!isAnswered) throw new TokenError('timeout', m.ErrorTokenTimeout());
    return asking.catch((cause: unknown) => {
      throw new TokenError('unauthorized', m.ErrorUnauthorized(), { cause });
    });
  }

  /** Sends the operations, and again those that may yet pass. Gives an answer or a `DataverseError` for each. */
  async #run(operations: readonly Operation[], atomic: boolean, signal?: AbortSignal): Promise<unknown[]> {
    const { throttle } = this.#shared;
    const timeout = operations[0]?.kind === 'get' ? timing.readTimeout : timing.writeTimeout;
    const retries = new Retries(throttle, signal);
    const jobs = operations.map((operation): Job => ({ operation, maybeDone: false }));
    let open = jobs;
    let refusals = 0;
    let refresh = false;
    while (open.length) {
      await throttle.pass(signal);
      const token = await this.#token(refresh, signal);
      const sent = open.map(({ operation }) => operation);
      const answers = await exchange(this.apiUrl, sent, { atomic, token, signal, timeout });
      open.forEach((job, index) => (job.answer = answers[index]));
      const failures = answers.filter((answer) => answer instanceof Failure);
      refresh = this.usesToken && failures.some(({ status }) => status === 401) && ++refusals === 1;
      const again = (answer: unknown): boolean =>
        answer instanceof Failure && (isWorthRetrying(answer) || (refresh && answer.status === 401));
      open = open.filter(({ answer }) => again(answer));
      for (const job of open) job.maybeDone ||= (job.answer as Failure).inDoubt;
      if (open.length && !refresh && !(await retries.wait(failures.filter(isWorthRetrying)))) break;
    }
    return jobs.map(({ answer, maybeDone }) =>
      answer instanceof Failure ? toDataverseError(answer, this, maybeDone) : answer,
    );
  }
}
