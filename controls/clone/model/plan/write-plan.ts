import type { DataverseClient } from '../../../../src/dataverse/client.js';
import { getTable } from '../../../../src/dataverse/metadata.js';
import { readFetch } from '../../../../src/fetchxml/read-fetch.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { readCount } from '../../../../src/settings.js';
import { readBranches } from '../config/table-tree.js';
import { collect, tooLarge } from './read-source.js';
import { ConfigStore } from '../config/config-source.js';
import { parseConfig, readConfig } from '../config/config-tree.js';
import { keyOf, type Copy } from './source-data.js';
import { RootFields } from './root-fields.js';
import { findRoot } from './root-record.js';
import { toSteps, type Step } from './planned-writes.js';
import { describeOmission, summarize } from './summary.js';
import type { CloneOptions, ClonePlan, CloneSettings } from '../types.js';

const DEFAULT_MAX_WRITES = 20_000;
const HIGHEST_MAX_WRITES = 100_000;

export type Watch = Pick<CloneOptions, 'signal' | 'onProgress'>;

/** All that a copy will write. Every new record has its id already, so no write can take effect twice. */
export interface Plan {
  readonly client: DataverseClient;
  readonly root: Copy;
  readonly sourceName: string;
  readonly steps: readonly Step[];
  readonly summary: ClonePlan;
  /** `summary.skipped`, for any language. */
  readonly skipped: readonly Phrase[];
}

/** Reads and checks, and writes nothing. `copyId` is the id to give the root's copy. */
export async function makePlan(
  client: DataverseClient,
  settings: CloneSettings,
  { signal, onProgress }: Watch,
  copyId?: string,
): Promise<Plan> {
  const maxWrites = readCount('max-writes', settings.maxWrites, HIGHEST_MAX_WRITES) ?? DEFAULT_MAX_WRITES;
  const address = await findRoot(client, settings);
  const given = address.table === undefined ? undefined : await getTable(client, address.table);
  const store = new ConfigStore(client, settings, signal);
  const template = parseConfig(await store.main(given?.name));
  const table =
    given ?? (await getTable(client, readFetch(template, {}).entity.attributes.name ?? '', 'config'));
  const fields = new RootFields(client, table, address.id, signal);
  const entity = await readConfig(template, {
    load: (id) => store.merged(id),
    fields: (each) => fields.read(each),
  });
  const branch = await readBranches({ client, rootId: address.id }, entity, table);
  const named = await fields.copyName(settings);

  const reading = { client, maxWrites, signal, onProgress };
  const findings = await collect(reading, branch, address.id);
  const root = findings.copies.get(keyOf({ table: table.name, id: address.id })) as Copy;
  const sourceName = root.name;
  root.id = copyId ?? root.id;
  if (named) root.values.set(...named);
  if (named?.[0] === table.primaryName) root.name = named[1];
  const steps = await toSteps(reading, findings);
  if (steps.length > maxWrites) throw tooLarge(branch, maxWrites);
  signal?.throwIfAborted();
  const summary = summarize(findings, root, steps.length);
  return {
    client,
    root,
    sourceName,
    steps,
    summary,
    skipped: [...findings.omissions.values()].map(describeOmission),
  };
}
