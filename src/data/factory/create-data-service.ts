import type { DataService } from '../data-service.js';
import type { Environment } from '../environment.js';
import { WebApiClient } from '../web-api/client.js';
import { WebApiGateway } from '../web-api/gateway.js';
import { WebApiSchemaProvider } from '../web-api/schema-provider.js';

/**
 * The one place that chooses a gateway and a schema provider.
 * Cheap: the services of one environment share their caches. `environment.getToken` is read for each request, so it
 * may be a getter for a function that changes.
 */
export function createDataService(environment: Environment): DataService {
  const client = new WebApiClient(environment);
  const gateway = new WebApiGateway(client);
  return { gateway, schema: new WebApiSchemaProvider(client, gateway) };
}
