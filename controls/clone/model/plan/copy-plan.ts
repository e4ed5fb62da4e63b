import type { DataService } from '../../../../src/data/data-service.js';
import { readFetch } from '../../../../src/fetchxml/read-fetch.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { readCount } from '../../../../src/settings.js';
import { ConfigSource } from '../config/config-source.js';
import { parseConfig, readConfig } from '../config/config-tree.js';
import { buildTableTree } from '../config/table-tree.js';
import type { ClonePlan, CloneSettings, RunOptions } from '../types.js';
import { unmask } from './masked-values.js';
import { settleOwners } from './owners.js';
import { planWrites, type PlannedWrite } from './planned-writes.js';
import { readSource, tooManyWrites } from './read-source.js';
import { RootFields } from './root-fields.js';
import { findRoot } from './root-record.js';
import type { RecordCopy } from './source-data.js';
import { describeSkip, summarizePlan } from './summary.js';

const DEFAULT_MAX_WRITES = 20_000;
const MAX_WRITES_LIMIT = 100_000;

/** All that a copy will write. Every new record has its id already, so no write can take effect twice. */
export interface CopyPlan {
  readonly root: RecordCopy;
  readonly sourceName: string;
  readonly writes: readonly PlannedWrite[];
  /** The copies that it creates for owners other than the user. */
  readonly ownedByOthers: readonly RecordCopy[];
  /** Whether the root has the id of an earlier attempt, which may have made it. */
  readonly reusesId: boolean;
  readonly summary: ClonePlan;
  /** `summary.skipped`, for any language. */
  readonly skipped: readonly Phrase[];
}

export interface PlanOptions extends RunOptions {
  /** The id to give the root's copy. */
  readonly copyId?: string;
  /** Copies of earlier plans whose owners the server would not take. */
  readonly refused?: readonly RecordCopy[];
}

/** Reads and validates, and writes nothing. */
export async function createCopyPlan(
  service: DataService,
  settings: CloneSettings,
  { signal, onProgress, copyId, refused = [] }: PlanOptions,
): Promise<CopyPlan> {
  const { gateway, schema } = service;
  const maxWrites = readCount('max-writes', settings.maxWrites, MAX_WRITES_LIMIT) ?? DEFAULT_MAX_WRITES;

  // Which record, and what the configuration says to copy with it.
  const address = await findRoot(schema, settings);
  let table = address.table === undefined ? undefined : await schema.getTable(address.table);
  const configs = new ConfigSource(service, settings, signal);
  const template = parseConfig(await configs.loadMain(table?.name));
  table ??= await schema.getTable(readFetch(template, {}).entity.attributes.name ?? '', 'config');
  const fields = new RootFields(service, table, address.id, signal);
  const config = await readConfig(template, {
    load: (id) => configs.loadMerged(id),
    fields: (each) => fields.read(each),
  });
  const tree = await buildTableTree({ schema, rootId: address.id }, config, table);
  const newName = await fields.copyName(settings);

  // The records and links that it reaches.
  const source = await readSource(gateway, tree, address.id, { maxWrites, signal, onProgress });
  const [masked, ownedByOthers] = await Promise.all([
    unmask(service, source.copies.values(), signal),
    settleOwners(service, source, refused),
  ]);
  for (const { record, column } of [...fields.masked, ...masked])
    source.addSkip(record.table, 'masked', record.sourceId, column);
  const root = source.copyOf({ table: table.name, id: address.id }) as RecordCopy;
  const sourceName = root.name;
  if (copyId) root.id = copyId;
  if (newName) {
    root.values.set(newName.column, newName.value);
    if (newName.column === table.primaryName) root.name = newName.value;
  }

  const writes = await planWrites(service, source, signal);
  if (writes.length > maxWrites) throw tooManyWrites(tree, maxWrites);
  signal?.throwIfAborted();
  return {
    root,
    sourceName,
    writes,
    ownedByOthers,
    reusesId: !!copyId,
    summary: summarizePlan(source, root, writes.length),
    skipped: [...source.skips.values()].map(describeSkip),
  };
}
