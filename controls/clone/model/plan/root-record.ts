import type { Gateway } from '../../../../src/data/gateway.js';
import { fetchPage } from '../../../../src/data/reads.js';
import type { SchemaProvider, TableKey } from '../../../../src/data/schema-provider.js';
import type { Row } from '../../../../src/data/rows.js';
import type { Table } from '../../../../src/data/table.js';
import { PolyError } from '../../../../src/errors.js';
import { attribute, condition, element } from '../../../../src/data/xml.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { asGuid } from '../../../../src/ids.js';
import { badSetting, excerpt, readText } from '../../../../src/settings.js';
import type { CloneSettings } from '../types.js';

/** The record to copy. Without a table, the configuration's own is meant. */
export interface RootAddress {
  readonly id: string;
  readonly table?: string;
}

/** A record as a URL names it. */
interface ParsedRecord {
  readonly id?: string;
  readonly table?: string;
  /** For a URL that has the table's type code or entity set. */
  readonly tableKey?: TableKey;
}

function parseRecordUrl(text: string): ParsedRecord {
  // The base only lets a relative address parse. No request goes to the address.
  const { pathname, searchParams } = new URL(text.replaceAll('&amp;', '&'), 'https://record.invalid');
  const [, entitySet, key = ''] = /(\w+)\(([^()]+)\)\/?$/.exec(decodeURIComponent(pathname)) ?? [];
  if (entitySet) return { id: asGuid(key), tableKey: { entitySet } };
  const pairs = [...new URLSearchParams(searchParams.get('extraqs') ?? ''), ...searchParams];
  const { id = '', etn, etc = '' } = Object.fromEntries(pairs.map(([k, value]) => [k.toLowerCase(), value]));
  return {
    id: asGuid(decodeURIComponent(id)),
    table: readText(etn)?.toLowerCase(),
    tableKey: /^\d{1,9}$/.test(etc) ? { typeCode: Number(etc) } : undefined,
  };
}

function parseRecord(text: string): ParsedRecord {
  try {
    return asGuid(text) ? { id: asGuid(text) } : parseRecordUrl(text);
  } catch {
    return {};
  }
}

export async function findRoot(schema: SchemaProvider, settings: CloneSettings): Promise<RootAddress> {
  const text = readText(settings.recordId);
  if (text === undefined) throw badSetting('record-id', text);
  const notARecord = new PolyError('configuration', m.CloneNotARecord({ value: excerpt(text) }));
  const { id, table: named, tableKey } = parseRecord(text);
  if (!id) throw notARecord;
  let urlTable = named;
  if (!urlTable && tableKey) {
    urlTable = await schema.findTableName(tableKey);
    if (!urlTable) throw notARecord;
  }
  const table = readText(settings.table)?.toLowerCase() ?? urlTable;
  if (urlTable && table !== urlTable) throw badSetting('table', table, [urlTable]);
  return { id, table };
}

export const rootMissing = (): PolyError => new PolyError('not-found', m.CloneRootMissing());

/** Some columns of one record, or undefined if it does not exist or the user may not read it. */
export async function readRootRow(
  gateway: Gateway,
  table: Table,
  id: string,
  columns: readonly string[],
  signal?: AbortSignal,
): Promise<Row | undefined> {
  const selected = [...new Set([table.primaryId, ...columns])].map((name) => attribute(name));
  const filter = element('filter', {}, condition(table.primaryId, 'eq', id));
  const fetch = element('fetch', {}, element('entity', { name: table.name }, ...selected, filter));
  return (await fetchPage(gateway, table.entitySet, fetch, { signal })).rows[0];
}
