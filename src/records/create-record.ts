import { DataverseError } from '../data/dataverse-error.js';
import type { Gateway } from '../data/gateway.js';
import type { Table } from '../data/table.js';
import { attribute, condition, element } from '../data/xml.js';
import { newGuid } from '../ids.js';
import type { ItemMapper } from './item-mapper.js';

/** The values that give a new record this name. A person's full name is made from the first and last names. */
export function nameValues({ primaryName, columns }: Table, name: string): Record<string, string> {
  if (!name) return {};
  if (columns.get(primaryName)?.creatable || !columns.has('lastname')) return { [primaryName]: name };
  const [, firstname, lastname = name] = /^(.+)\s+(\S+)$/.exec(name) ?? [];
  return firstname ? { firstname, lastname } : { lastname };
}

/** Whether the table has a record of this name, in any view or none. */
export async function isNameTaken(gateway: Gateway, table: Table, name: string): Promise<boolean> {
  const { entitySet, primaryId, primaryName } = table;
  if (primaryName === primaryId) return false;
  const filter = element('filter', {}, condition(primaryName, 'eq', name));
  const entity = element('entity', { name: table.name }, attribute(primaryId), filter);
  const { rows } = await gateway.query({ entitySet, fetch: element('fetch', { top: '1' }, entity) });
  return rows.length > 0;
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
