// The least that a host can offer: single reads and writes, and a schema that is known in advance.
import { createDataService } from '../../../../src/data/factory/create-data-service.js';
import { fetchFrom } from '../../../support/node.js';
import { Server, sim } from './server.js';

const TABLES = [
  ...['kit_park', 'kit_tree', 'kit_planting', 'connection'],
  ...['kit_park_tree', 'kit_park_park'],
];

/** A request that such a host could not answer. */
export const UNSUPPORTED_REQUEST = /\$batch|Metadata|Definitions|savedquer|usersettings|Privileges/;

/** Reads once what a schema file would hold, and answers from that alone. */
export async function loadFixedSchema(orgUrl) {
  new Server('custom', {});
  sim.orgUrl = orgUrl;
  globalThis.fetch = fetchFrom(sim);
  const { schema } = createDataService({ orgUrl });
  const tables = new Map();
  const views = new Map();
  for (const name of TABLES) tables.set(name, await schema.getTable(name));
  for (const table of ['kit_park', 'kit_tree'])
    views.set(table, await schema.getView({ table, setting: 'lookup-view', fallback: true }));
  return {
    getTable: async (name) => tables.get(name),
    getView: async ({ table }) => views.get(table),
    getQuickFindView: async () => undefined,
    getRelationshipTables: async () => ({}),
    getUserSettings: async () => ({}),
    getMissingPrivileges: async () => [],
    expire: () => undefined,
  };
}

export function createMinimalService(environment, schema) {
  const { gateway: webApi } = createDataService(environment);
  const gateway = {
    capabilities: { batch: false, transactions: false, manyToManyWrites: true, pagingCookies: true },
    orgUrl: webApi.orgUrl,
    environmentKey: webApi.environmentKey,
    usesToken: false,
    identity: async () => '',
    query: (query, options) => webApi.query(query, options),
    retrieve: (request, options) => webApi.retrieve(request, options),
    write: (write) => webApi.write(write),
  };
  return { gateway, schema };
}
