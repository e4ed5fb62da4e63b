import type { Host } from '../../../src/host/host.js';
import { createRecord, nameValues } from '../../../src/records/create-record.js';
import type { Item } from '../../../src/records/item.js';
import type { LinkSession } from './sessions/link-session.js';

/** Creates target records through the host's form, else one from the name. None if the user cancels. */
export async function quickCreate(session: LinkSession, host: Host, name: string): Promise<Item[]> {
  const { binding, loader } = session;
  const { mapper } = await binding.resolve();
  const { table } = mapper;
  const request = { table: table.name, values: nameValues(table, name), quickForm: table.quickCreate };
  const ids = host.openCreateForm
    ? await host.openCreateForm(request)
    : [await createRecord(binding.service.gateway, mapper, name)];
  // The record exists, so a failed read must not be reported as a failed create: the session reads it again.
  const rows = await mapper.readRows(ids).catch(() => undefined);
  return ids.map((id) => {
    const row = rows?.get(id);
    return row ? mapper.toItem(row, loader.fields) : { id, name, etn: table.name, nameless: true };
  });
}
