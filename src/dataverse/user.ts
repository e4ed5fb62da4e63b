import type { TablePrivilege, UserSettings } from '../data/schema-provider.js';
import type { DataverseClient } from './client.js';

export type Need = TablePrivilege;

export function getUserSettings(client: DataverseClient): Promise<UserSettings> {
  return client.schema.getUserSettings();
}

export function unmetNeeds(
  client: DataverseClient,
  needs: readonly Need[],
  userId?: string,
): Promise<Need[]> {
  return client.schema.getMissingPrivileges(needs, userId);
}
