import { findByName } from '../../../src/combobox/names.js';
import type { NamedOptionSource } from '../../../src/combobox/option-source.js';
import type { Host } from '../../../src/host/host.js';
import { createRecord, isNameTaken, nameValues } from '../../../src/records/create-record.js';
import type { Item } from '../../../src/records/item.js';
import { ownOption } from './selection/items.js';
import { LinkSession } from './sessions/link-session.js';
import { selectedIn, type Session } from './sessions/session.js';

/** A record that already has the name of one that is to be created. */
export interface Twin {
  readonly name: string;
  /** `table` is for one that is neither selected nor an option. */
  readonly place: 'selection' | 'options' | 'table';
  /** Set if the user could pick it instead, and there is no other. */
  readonly option?: Item;
  /** A field with no relationship takes the name as the id, and cannot have that twice. */
  readonly hasSameId?: boolean;
}

async function isTakenInTable(session: Session, name: string): Promise<boolean> {
  if (!(session instanceof LinkSession)) return false;
  const { mapper } = await session.binding.resolve();
  return isNameTaken(session.binding.service.gateway, mapper.table, name);
}

/** Looks among the selected records and these options. */
export function findKnownTwin(session: Session, options: readonly Item[], name: string): Twin | undefined {
  const [selected] = findByName([...selectedIn(session).values()], name);
  const [option, another] = findByName(options, name);
  const twin = selected ?? option;
  if (!twin) return undefined;
  const isPickable = !selected && !another && !twin.disabled;
  return {
    name: twin.name,
    place: selected ? 'selection' : 'options',
    option: isPickable ? twin : undefined,
    hasSameId: twin.id === ownOption(name).id,
  };
}

/** Looks among all options too, and among the records that the view leaves out. */
export async function findTwin(
  session: Session,
  source: NamedOptionSource<Item>,
  name: string,
  signal: AbortSignal,
): Promise<Twin | undefined> {
  // A record can be created even while there are no options to be had.
  const finding = source.findByNames([name], signal).catch(() => []);
  const [options, isTaken] = await Promise.all([finding, isTakenInTable(session, name)]);
  signal.throwIfAborted();
  return findKnownTwin(session, options, name) ?? (isTaken ? { name, place: 'table' } : undefined);
}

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
