import { DataverseError } from '../data/dataverse-error.js';
import type { Gateway } from '../data/gateway.js';
import type { Table } from '../data/table.js';
import { newGuid } from '../ids.js';
import type { ItemMapper } from './item-mapper.js';

/** The values that give a new record this name. A person's full name is made from the first and last names. */
export function nameValues({ primaryName, columns }: Table, name: string): Record<string, string> {
  if (!name) return {};
  if (columns.get(primaryName)?.creatable || !columns.has('lastname')) return { [primaryName]: name };
  const [, firstname, lastname = name] = /^(.+)\s+(\S+)$/.exec(name) ?? [];
  return firstname ? { firstname, lastname } : { lastname };
}

/** Creates a record of the mapper's table, and resolves to its id. */
export async function createRecord(gateway: Gateway, mapper: ItemMapper, name: string): Promise<string> {
  const { table } = mapper;
  const id = newGuid();
  const values = { ...nameValues(table, name), [table.primaryId]: id };
  try {
    await gateway.write({ kind: 'create', entitySet: table.entitySet, values });
  } catch (thrown) {
    // After a lost reply the record may exist, and a duplicate may be our own.
    const mayExist = thrown instanceof DataverseError && (thrown.inDoubt || thrown.code === 'duplicate');
    const rows = mayExist ? await mapper.readRows([id]).catch(() => undefined) : undefined;
    if (!rows?.size) throw thrown;
  }
  return id;
}
