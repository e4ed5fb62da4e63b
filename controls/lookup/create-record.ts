import { DataverseError } from '../../src/data/dataverse-error.js';
import type { Table } from '../../src/data/table.js';
import type { Host } from '../../src/host/host.js';
import { newGuid } from '../../src/ids.js';
import type { Item } from './item.js';
import type { LinkSession } from './selection/link-session.js';

/** A person's full name is made by the platform, from the first and last names. */
function nameValues({ primaryName, columns }: Table, name: string): Record<string, string> {
  if (!name) return {};
  if (columns.get(primaryName)?.creatable || !columns.has('lastname')) return { [primaryName]: name };
  const [, firstname, lastname = name] = /^(.+)\s+(\S+)$/.exec(name) ?? [];
  return firstname ? { firstname, lastname } : { lastname };
}

/** Makes target records through the host's form, else one from the name. None if the user cancels. */
export async function createRecords(
  { binding, loader: { fields } }: LinkSession,
  host: Host,
  name: string,
): Promise<Item[]> {
  const { catalog } = await binding.resolve();
  const { table } = catalog;
  const values = nameValues(table, name);

  async function createDirectly(): Promise<string[]> {
    const id = newGuid();
    try {
      await binding.client.send({
        kind: 'create',
        entitySet: table.entitySet,
        values: { ...values, [table.primaryId]: id },
      });
    } catch (thrown) {
      // After a lost reply the record may exist, and a duplicate may be our own.
      const mayExist = thrown instanceof DataverseError && (thrown.inDoubt || thrown.code === 'duplicate');
      const rows = mayExist ? await catalog.rowsById([id]).catch(() => undefined) : undefined;
      if (!rows?.size) throw thrown;
    }
    return [id];
  }

  const ids = await (host.openCreateForm?.({ table: table.name, values, quickForm: table.quickCreate }) ??
    createDirectly());
  // The record exists, so a failed read must not be reported as a failed create: the session reads it again.
  const rows = await catalog.rowsById(ids).catch(() => undefined);
  return ids.map((id) => {
    const row = rows?.get(id);
    return row ? catalog.toItem(row, fields) : { id, name, etn: table.name, nameless: true };
  });
}
