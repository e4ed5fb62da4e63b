import { unique } from '../../../src/collections.js';
import type { DataverseClient } from '../../../src/dataverse/client.js';
import { DataverseError } from '../../../src/data/dataverse-error.js';
import { rawText, type Row } from '../../../src/data/rows.js';
import type { Table } from '../../../src/data/table.js';
import { asGuid } from '../../../src/ids.js';
import type { Fields } from '../../../src/template/evaluate.js';
import type { Resolved } from '../binding.js';
import type { Item } from '../item.js';
import { namesOf, SEPARATOR, textWithout } from '../output.js';
import { storedItems } from './columns.js';
import type { ShareRead } from './job-queue.js';

export interface LinksRead {
  readonly items: readonly Item[];
  /** What the output columns hold, by name, if they were read. */
  readonly stored: ReadonlyMap<string, string>;
  /** The ids of records that are, or may be, linked, and whose names are closed to this user. */
  readonly unnamed: readonly string[];
}

/** Of these records, those that exist but are closed to the user. Their links may be hidden along with them. */
async function closedRecords(
  client: DataverseClient,
  table: Table,
  ids: readonly string[],
): Promise<string[]> {
  const answers = await client.getEach(
    ids.map((id) => `${table.entitySet}(${id})?$select=${table.primaryId}`),
  );
  return ids.filter((_, index) => {
    const answer = answers[index];
    if (!(answer instanceof DataverseError) || answer.code === 'not-found') return false;
    if (answer.code !== 'forbidden') throw answer;
    return true;
  });
}

/** In the order of the stored text, so that `text` equals it again; else by name, with the unnamed last. */
function inOrder(items: readonly Item[], storedText: string): Item[] {
  const places = new Map(storedText.split(SEPARATOR).map((piece, index) => [piece, index]));
  const placeOf = ({ name }: Item): number =>
    name ? (places.get(name.split(SEPARATOR)[0] ?? '') ?? places.size) : places.size + 1;
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return items
    .map((item) => ({ item, place: placeOf(item) }))
    .sort((a, b) => a.place - b.place || compare(a.item.name, b.item.name) || compare(a.item.id, b.item.id))
    .map(({ item }) => item);
}

/** The record's output columns. */
export interface ColumnsQuery {
  readonly names: readonly string[];
  /** The one that holds the text. */
  readonly text?: string;
  /** The one that holds the JSON, if the field has not been given that. Only it may tell of a link that is hidden. */
  readonly json?: string;
  /** Otherwise they are read only where the text may say what the links do not. */
  readonly always: boolean;
  readonly mayHoldText: boolean;
}

export interface Reading {
  readonly columns: ColumnsQuery;
  readonly fields: Promise<Fields>;
  /** The links that a stored output or an earlier load had. */
  readonly expected: () => readonly Item[];
  readonly share: ShareRead;
}

/** Every link of a record, named. */
export async function readLinks(
  client: DataverseClient,
  { strategy, catalog }: Resolved,
  recordId: string,
  { fields, columns: outputs, expected, share }: Reading,
): Promise<LinksRead> {
  const { source, target } = strategy;
  const columns = catalog.selfContained ? catalog.columns : undefined;
  const outputsPath = `${source.entitySet}(${recordId})?$select=${unique(outputs.names).join()}`;
  const readOutputs = (): Promise<Row> => share(outputsPath, () => client.get<Row>(outputsPath));
  const readsAtOnce =
    outputs.names.length > 0 && (outputs.always || (!!outputs.text && !!strategy.neighbours));
  const [links, early, values] = await Promise.all([
    share(`links:${String(columns)}`, () => strategy.read(recordId, { columns })),
    readsAtOnce ? readOutputs() : undefined,
    fields,
  ]);
  const listed = storedItems(early && outputs.json ? rawText(early, outputs.json) : '');
  const known = [...listed.filter(({ pending }) => !pending), ...expected()];
  const earlier = new Map(known.map((item) => [item.id, item]));
  const linked = new Set(links.map(({ id }) => id));
  const vanished = [...earlier.values()].filter(
    ({ id, etn }) => !linked.has(id) && asGuid(id) && (!etn || etn === target.name),
  );
  const [rows, closed] = await Promise.all([
    catalog.rowsById(links.filter((link) => !link.target).map(({ id }) => id)),
    closedRecords(
      client,
      target,
      vanished.map(({ id }) => id),
    ),
  ]);

  const restricted = (id: string): Item => ({
    id,
    name: earlier.get(id)?.name ?? '',
    etn: target.name,
    restricted: true,
  });
  const named = links.map((link): Item => {
    const row = link.target ?? rows.get(link.id);
    return row ? { ...catalog.toItem(row, values), linkRowId: link.rows[0]?.id } : restricted(link.id);
  });
  const items = named.concat(closed.map(restricted));
  const unnamed = items.filter((item) => item.restricted && !item.name).map(({ id }) => id);
  const needsText = outputs.text && (unnamed.length > 0 || (!items.length && outputs.mayHoldText));
  const record = early ?? (needsText ? await readOutputs() : undefined);
  const stored = new Map(record && outputs.names.map((name) => [name, rawText(record, name)]));
  const storedText = stored.get(outputs.text ?? '') ?? '';
  if (strategy.neighbours && storedText && textWithout(storedText, namesOf(items))) {
    const shown = new Set(items.map(({ id }) => id));
    const others = (await strategy.neighbours(recordId)).filter((id) => !shown.has(id));
    unnamed.push(...(await closedRecords(client, target, others)));
  }
  return { items: inOrder(items, storedText), stored, unnamed };
}
