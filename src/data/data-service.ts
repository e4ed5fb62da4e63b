import type { Gateway } from './gateway.js';
import type { SchemaProvider } from './schema-provider.js';

/** An environment's rows and definitions. Elements create one and hand it to their models. */
export interface DataService {
  readonly gateway: Gateway;
  readonly schema: SchemaProvider;
}
