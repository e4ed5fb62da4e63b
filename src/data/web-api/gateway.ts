import { DataverseError } from '../dataverse-error.js';
import type { Capabilities, Gateway } from '../gateway.js';
import type { FunctionCall, Page, ReadOptions, Retrieve, RowQuery, Write } from '../requests.js';
import type { Row } from '../rows.js';
import type { WebApiClient } from './client.js';
import { functionPath, queryPath, retrievePath, toPage, type CollectionReply } from './queries.js';

/** The gateway over the Dataverse Web API. */
export class WebApiGateway implements Gateway {
  readonly capabilities: Capabilities = {
    batch: true,
    transactions: true,
    manyToManyWrites: true,
    pagingCookies: true,
  };
  readonly orgUrl: string;
  readonly environmentKey: string;
  readonly #client: WebApiClient;

  constructor(client: WebApiClient) {
    this.#client = client;
    this.orgUrl = client.orgUrl;
    this.environmentKey = client.apiUrl;
  }

  get usesToken(): boolean {
    return this.#client.usesToken;
  }

  identity(): Promise<string> {
    return this.#client.identity();
  }

  async query(query: RowQuery, options?: ReadOptions): Promise<Page> {
    return toPage(query, await this.#client.get<CollectionReply>(queryPath(query), options));
  }

  retrieve(request: Retrieve, options?: ReadOptions): Promise<Row> {
    return this.#client.get<Row>(retrievePath(request), options);
  }

  write(write: Write): Promise<void> {
    return this.#client.send(write);
  }

  async queryBatch(queries: readonly RowQuery[], options?: ReadOptions): Promise<(Page | DataverseError)[]> {
    const replies = await this.#client.getEach<CollectionReply>(queries.map(queryPath), options);
    return queries.map((query, index) => {
      const reply = replies[index] as CollectionReply | DataverseError;
      return reply instanceof DataverseError ? reply : toPage(query, reply);
    });
  }

  retrieveBatch(requests: readonly Retrieve[], options?: ReadOptions): Promise<(Row | DataverseError)[]> {
    return this.#client.getEach<Row>(requests.map(retrievePath), options);
  }

  writeBatch(writes: readonly Write[]): Promise<(DataverseError | undefined)[]> {
    return this.#client.sendEach(writes);
  }

  writeTransaction(writes: readonly Write[]): Promise<void> {
    return this.#client.send(...writes);
  }

  async callFunction(call: FunctionCall, options?: ReadOptions): Promise<readonly Row[]> {
    const reply = await this.#client.get<CollectionReply>(functionPath(call), options);
    return reply.value;
  }
}
