import type { DataverseError } from './dataverse-error.js';
import type { FunctionCall, Page, ReadOptions, Retrieve, RowQuery, Write } from './requests.js';
import type { Row } from './rows.js';

/** Dataverse takes 1,000, but runs them one by one: smaller batches finish in time and show progress. */
export const BATCH_SIZE = 200;

export interface Capabilities {
  /** Several reads or writes travel in one request. The gateway has the three `...Batch` methods. */
  readonly batch: boolean;
  /** Several writes succeed or fail together. The gateway has `writeTransaction`. */
  readonly transactions: boolean;
  /** `link` and `unlink` writes work on a native N:N relationship. */
  readonly manyToManyWrites: boolean;
  /** Pages continue from a cookie. Without one, rows added or removed meanwhile shift the later pages. */
  readonly pagingCookies: boolean;
}

/**
 * Reads and writes the rows of one environment. It retries transient failures, and rejects with a `DataverseError`
 * for a failed request, another `PolyError` if it got no token, or the signal's reason if aborted.
 *
 * Use the optional methods through reads.ts and writes.ts, which work over any gateway.
 */
export interface Gateway {
  readonly capabilities: Capabilities;
  /** The environment's address, for links and images. */
  readonly orgUrl: string;
  /** Equal for gateways that reach the same data in the same way. */
  readonly environmentKey: string;
  /** Whether requests carry a bearer token, as opposed to the browser's cookies. */
  readonly usesToken: boolean;
  /** Who the requests are made as. Empty without a token. */
  identity(): Promise<string>;

  /** One page of rows. */
  query(query: RowQuery, options?: ReadOptions): Promise<Page>;
  /** Rejects with the code `not-found` if there is no such row. */
  retrieve(request: Retrieve, options?: ReadOptions): Promise<Row>;
  write(write: Write): Promise<void>;

  queryBatch?(queries: readonly RowQuery[], options?: ReadOptions): Promise<(Page | DataverseError)[]>;
  retrieveBatch?(requests: readonly Retrieve[], options?: ReadOptions): Promise<(Row | DataverseError)[]>;
  writeBatch?(writes: readonly Write[]): Promise<(DataverseError | undefined)[]>;
  writeTransaction?(writes: readonly Write[]): Promise<void>;
  callFunction?(call: FunctionCall, options?: ReadOptions): Promise<readonly Row[]>;
}
