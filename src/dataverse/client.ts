// Deprecated, like this whole folder: use `createDataService()`.
import type { DataService } from '../data/data-service.js';
import type { Environment, TokenProvider } from '../data/environment.js';
import { WebApiClient } from '../data/web-api/client.js';
import { WebApiGateway } from '../data/web-api/gateway.js';
import { WebApiSchemaProvider } from '../data/web-api/schema-provider.js';

export { BATCH_SIZE } from '../data/gateway.js';

export class DataverseClient extends WebApiClient implements DataService {
  readonly gateway: DataService['gateway'] = new WebApiGateway(this);
  readonly schema: DataService['schema'] = new WebApiSchemaProvider(this, this.gateway);
  readonly #environment: { getToken?: TokenProvider };

  constructor(environment: Environment) {
    const copy = { ...environment };
    super(copy);
    this.#environment = copy;
  }

  get getToken(): TokenProvider | undefined {
    return this.#environment.getToken;
  }

  set getToken(getToken: TokenProvider | undefined) {
    this.#environment.getToken = getToken;
  }

  override forget(...prefixes: readonly string[]): void {
    super.forget(...prefixes.map((prefix) => prefix.replace(/^view:/, 'views:')));
  }
}
