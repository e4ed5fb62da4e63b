import type { Table } from '../data/table.js';
import type { DataverseClient } from './client.js';

export function getTable(client: DataverseClient, name: string, setting?: string): Promise<Table> {
  return client.schema.getTable(name, setting);
}
