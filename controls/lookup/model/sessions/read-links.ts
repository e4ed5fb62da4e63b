import { unique } from '../../../../src/collections.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import type { Gateway } from '../../../../src/data/gateway.js';
import { retrieveEach } from '../../../../src/data/reads.js';
import { rawText, type Row } from '../../../../src/data/rows.js';
import type { Table } from '../../../../src/data/table.js';
import { asGuid } from '../../../../src/ids.js';
import type { Item } from '../../../../src/records/item.js';
import type { Fields } from '../../../../src/template/evaluate.js';
import type { SavedLinks } from '../columns/output-column-writer.js';
import type { ColumnsQuery } from '../columns/output-columns.js';
import { NAME_SEPARATOR, namesOf, readStoredOutput, textWithout } from '../selection/output.js';
import type { ResolvedBinding } from './binding.js';
import type { SharedRead } from './record-queue.js';

export interface LinksRequest {
  readonly recordId: string;
  readonly columns: ColumnsQuery;
  /** The template's values. */
  readonly fields: Promise<Fields>;
  /** The links that a stored output or an earlier load had. */
  readonly expected: () => readonly Item[];
  readonly share: SharedRead;
}

/** Of these records, those that exist but that the user cannot read. Their links may be hidden along with them. */
async function findRestricted(gateway: Gateway, table: Table, ids: readonly string[]): Promise<string[]> {
  const requests = ids.map((id) => ({ entitySet: table.entitySet, id, select: [table.primaryId] }));
  const answers = await retrieveEach(gateway, requests);
  return ids.filter((_, index) => {
    const answer = answers[index];
    if (!(answer instanceof DataverseError) || answer.code === 'not-found') return false;
    if (answer.code !== 'forbidden') throw answer;
    return true;
  });
}

/** In the order of the saved text, so that `text` equals it again; else by name, with the unnamed last. */
function sortLinks(items: readonly Item[], savedText: string): Item[] {
  const positions = new Map(savedText.split(NAME_SEPARATOR).map((piece, index) => [piece, index]));
  const positionOf = ({ name }: Item): number => {
    if (!name) return positions.size + 1;
    const [firstPiece = ''] = name.split(NAME_SEPARATOR);
    return positions.get(firstPiece) ?? positions.size;
  };
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const byName = (a: Item, b: Item): number => compare(a.name, b.name) || compare(a.id, b.id);
  return items
    .map((item) => ({ item, position: positionOf(item) }))
    .sort((a, b) => a.position - b.position || byName(a.item, b.item))
    .map(({ item }) => item);
}

/** Every link of a record, named, with its output columns where they are needed. */
export async function readLinks(
  gateway: Gateway,
  { strategy, mapper }: ResolvedBinding,
  { recordId, columns, fields, expected, share }: LinksRequest,
): Promise<SavedLinks> {
  const { source, target } = strategy;
  const targetColumns = mapper.needsView ? undefined : mapper.columns;
  const select = unique(columns.names);
  const readRecord = (): Promise<Row> =>
    share(`record:${recordId}:${select.join()}`, () =>
      gateway.retrieve({ entitySet: source.entitySet, id: recordId, select }),
    );
  const mayHideLinks = !!strategy.readAllIds;
  const needsRecordAtOnce = select.length > 0 && (columns.always || (!!columns.textName && mayHideLinks));
  const [links, earlyRecord, fieldValues] = await Promise.all([
    share(`links:${String(targetColumns)}`, () => strategy.read(recordId, { columns: targetColumns })),
    needsRecordAtOnce ? readRecord() : undefined,
    fields,
  ]);

  // A link that was expected and is missing has been removed, or is hidden because its record is.
  const savedJson = earlyRecord && columns.jsonName ? rawText(earlyRecord, columns.jsonName) : '';
  const listed = readStoredOutput(savedJson).filter(({ pending }) => !pending);
  const expectedById = new Map([...listed, ...expected()].map((item) => [item.id, item]));
  const linkedIds = new Set(links.map(({ id }) => id));
  const missingIds = [...expectedById.values()]
    .filter(({ id, etn }) => !linkedIds.has(id) && asGuid(id) && (!etn || etn === target.name))
    .map(({ id }) => id);
  const [rows, hiddenIds] = await Promise.all([
    mapper.readRows(links.filter((link) => !link.target).map(({ id }) => id)),
    findRestricted(gateway, target, missingIds),
  ]);

  const toRestricted = (id: string): Item => {
    const name = expectedById.get(id)?.name ?? '';
    return { id, name, etn: target.name, restricted: true };
  };
  const linked = links.map((link): Item => {
    const row = link.target ?? rows.get(link.id);
    return row ? { ...mapper.toItem(row, fieldValues), linkRowId: link.rows[0]?.id } : toRestricted(link.id);
  });
  const items = linked.concat(hiddenIds.map(toRestricted));
  const unnamedIds = items.filter((item) => item.restricted && !item.name).map(({ id }) => id);

  // The saved text may have the names that the links lack.
  const needsText = columns.textName && (unnamedIds.length > 0 || (!items.length && columns.mayHaveText));
  const record = earlyRecord ?? (needsText ? await readRecord() : undefined);
  const columnValues = new Map(record && select.map((name) => [name, rawText(record, name)]));
  const savedText = columnValues.get(columns.textName ?? '') ?? '';
  if (strategy.readAllIds && savedText && textWithout(savedText, namesOf(items))) {
    const shownIds = new Set(items.map(({ id }) => id));
    const otherIds = (await strategy.readAllIds(recordId)).filter((id) => !shownIds.has(id));
    unnamedIds.push(...(await findRestricted(gateway, target, otherIds)));
  }
  return { items: sortLinks(items, savedText), columnValues, unnamedIds };
}
