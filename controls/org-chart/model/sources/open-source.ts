import { ownValue } from '../../../../src/collections.js';
import { LARGEST_PAGE } from '../../../../src/dataverse/paging.js';
import type { FieldSource } from '../../../../src/host/host.js';
import { readCount, readList, readText } from '../../../../src/settings.js';
import { clientOf } from '../../../../src/ui/element-client.js';
import type { Loader } from '../hierarchy/branches.js';
import { RowHierarchy } from '../hierarchy/row-hierarchy.js';
import type { NamedColumns } from '../hierarchy/columns.js';
import { customLoader } from './custom-source.js';
import { Rows } from '../hierarchy/items.js';
import { fetchBytes, readFile } from './file-source.js';
import type { Hierarchy } from '../hierarchy/hierarchy.js';
import type { OrgChartSettings } from '../../attributes.js';
import { openTable } from '../table/open-table.js';
import type { OrgChartSource } from '../types.js';

const PAGE_SIZE = 100;

export const DATA_KINDS = ['source', 'items', 'src', 'table'] as const;
export type DataKind = (typeof DATA_KINDS)[number];

export interface DataRequest {
  readonly kind: DataKind;
  readonly templateFields: readonly string[];
  readonly signal: AbortSignal;
  readonly onStale: () => void;
}

function namedColumns(settings: OrgChartSettings): NamedColumns {
  return {
    id: readText(settings.idColumn),
    parent: readText(settings.parentColumn),
    name: readText(settings.nameColumn),
    title: readText(settings.titleColumn),
    photo: readText(settings.photoColumn),
    dottedParent: readText(settings.dottedParentColumn),
  };
}

function fieldsOf({ fields, polyHost: { form } }: OrgChartSettings): FieldSource {
  return {
    read: (name) => ownValue(fields, name) ?? form?.read(name),
    watch: (names, listener) => form?.watch(names, listener) ?? (() => undefined),
  };
}

/** Everything that, once changed, calls for loading the data again. */
export function dataInputs(
  settings: OrgChartSettings,
  kind: DataKind,
  templateFields: readonly string[],
): unknown[] {
  const { orgUrl, apiVersion, lookupView, pageSize, fields, getToken, hostOverride: hostOverride } = settings;
  const connection = [orgUrl ?? hostOverride?.orgUrl, apiVersion, !!getToken];
  const others =
    kind === 'table' ? [connection, lookupView, pageSize, fields, templateFields] : settings.encoding;
  return [kind, settings[kind], JSON.stringify([namedColumns(settings), others])];
}

/** All the rows at once, or a loader that gives them bit by bit. */
export async function openData(
  settings: OrgChartSettings,
  request: DataRequest,
): Promise<Hierarchy | Loader> {
  const { kind, signal, templateFields, onStale } = request;
  const named = namedColumns(settings);
  if (kind === 'items') return new RowHierarchy(new Rows(readList('items', settings.items) ?? [], named));
  if (kind === 'source') return customLoader(settings.source as OrgChartSource, named, signal);
  if (kind === 'src')
    return readFile(await fetchBytes(settings.src ?? '', signal), named, readText(settings.encoding));
  const table = {
    table: settings.table ?? '',
    lookupView: readText(settings.lookupView),
    pageSize: readCount('page-size', settings.pageSize, LARGEST_PAGE) || PAGE_SIZE,
    fields: fieldsOf(settings),
  };
  return openTable(clientOf(settings), { ...table, named, templateFields, onStale }, signal);
}
