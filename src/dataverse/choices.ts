import type { Choice, Column, Table } from '../data/table.js';
import type { DataverseClient } from './client.js';

export { getChoiceColumn } from '../data/choice-column.js';
export type { Choice };

export function getChoices(
  client: DataverseClient,
  table: Table,
  column: Column,
  locale: string,
): Promise<Choice[]> {
  return client.schema.getChoices(table, column, locale);
}
