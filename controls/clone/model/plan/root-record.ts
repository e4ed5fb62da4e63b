import type { DataverseClient } from '../../../../src/dataverse/client.js';
import { odataText } from '../../../../src/dataverse/operations.js';
import { fetchPage } from '../../../../src/dataverse/paging.js';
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
interface Named {
  readonly id?: string;
  readonly table?: string;
  /** An OData filter that finds the table, when the URL has its type code or entity set. */
  readonly tableFilter?: string;
}

function readRecordUrl(text: string): Named {
  // The base only lets a relative address parse. No request goes to the address.
  const { pathname, searchParams } = new URL(text.replaceAll('&amp;', '&'), 'https://record.invalid');
  const [, entitySet, key = ''] = /(\w+)\(([^()]+)\)\/?$/.exec(decodeURIComponent(pathname)) ?? [];
  if (entitySet) return { id: asGuid(key), tableFilter: `EntitySetName eq ${odataText(entitySet)}` };
  const pairs = [...new URLSearchParams(searchParams.get('extraqs') ?? ''), ...searchParams];
  const { id = '', etn, etc = '' } = Object.fromEntries(pairs.map(([k, value]) => [k.toLowerCase(), value]));
  return {
    id: asGuid(decodeURIComponent(id)),
    table: readText(etn)?.toLowerCase(),
    tableFilter: /^\d{1,9}$/.test(etc) ? `ObjectTypeCode eq ${etc}` : undefined,
  };
}

function readRecord(text: string): Named {
  try {
    return asGuid(text) ? { id: asGuid(text) } : readRecordUrl(text);
  } catch {
    return {};
  }
}

export async function findRoot(client: DataverseClient, settings: CloneSettings): Promise<RootAddress> {
  const text = readText(settings.recordId);
  if (text === undefined) throw badSetting('record-id', text);
  const notARecord = new PolyError('configuration', m.CloneNotARecord({ value: excerpt(text) }));
  const { id, table: named, tableFilter } = readRecord(text);
  if (!id) throw notARecord;
  let inUrl = named;
  if (!inUrl && tableFilter) {
    const path = `EntityDefinitions?$select=LogicalName&$filter=${tableFilter.replaceAll(' ', '%20')}`;
    inUrl = (await client.get<{ value: { LogicalName: string }[] }>(path)).value[0]?.LogicalName;
    if (!inUrl) throw notARecord;
  }
  const table = readText(settings.table)?.toLowerCase() ?? inUrl;
  if (inUrl && table !== inUrl) throw badSetting('table', table, [inUrl]);
  return { id, table };
}

export const rootMissing = (): PolyError => new PolyError('not-found', m.CloneRootMissing());

/** Some columns of one record; nothing if it does not exist or the user may not read it. */
export async function readRow(
  client: DataverseClient,
  table: Table,
  id: string,
  columns: readonly string[],
  signal?: AbortSignal,
): Promise<Row | undefined> {
  const selected = [...new Set([table.primaryId, ...columns])].map((name) => attribute(name));
  const filter = element('filter', {}, condition(table.primaryId, 'eq', id));
  const fetch = element('fetch', {}, element('entity', { name: table.name }, ...selected, filter));
  return (await fetchPage(client, table.entitySet, fetch, { signal })).rows[0];
}
