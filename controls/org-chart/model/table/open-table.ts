import type { DataService } from '../../../../src/data/data-service.js';
import { PolyError } from '../../../../src/errors.js';
import { loadViewQuery, type ViewQuery } from '../../../../src/fetchxml/view-query.js';
import type { XmlElement } from '../../../../src/data/xml.js';
import type { FieldSource } from '../../../../src/host/host.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { NamedColumns } from '../settings.js';
import { TableColumns } from './columns.js';
import { TableQueries, type ViewParts } from './queries.js';
import { TableSource } from './table-source.js';

export interface TableSettings {
  readonly table: string;
  readonly named: NamedColumns;
  readonly templateFields: readonly string[];
  readonly lookupView: string | undefined;
  /** What a view's template reads. */
  readonly fields: FieldSource;
  /** Called when one of those fields changes. */
  readonly onFieldChange: () => void;
  readonly pageSize: number;
}

/** The cards choose their own columns. */
function withoutColumns(parts: readonly XmlElement[]): XmlElement[] {
  return parts
    .filter(({ name }) => name !== 'attribute')
    .map((part) =>
      part.name === 'link-entity' ? { ...part, children: withoutColumns(part.children) } : part,
    );
}

function buildViewParts(
  view: ViewQuery,
  { fields, onFieldChange }: TableSettings,
  signal: AbortSignal,
): ViewParts {
  const read = (): Record<string, unknown> =>
    Object.fromEntries(view.fieldNames.map((name) => [name, fields.read(name)]));
  const values = read();
  const unsubscribe = fields.watch(view.fieldNames, () => {
    if (JSON.stringify(read()) !== JSON.stringify(values)) onFieldChange();
  });
  signal.addEventListener('abort', unsubscribe);
  const built = view.build({ fields: values });
  if ('emptyField' in built)
    throw new PolyError('configuration', m.OrgChartEmptyField({ field: built.emptyField }));
  return withoutColumns(built.fetch.children[0]?.children ?? []);
}

/** Checks the settings against a table's metadata, and gives the source of its hierarchy. */
export async function openTable(
  { gateway, schema }: DataService,
  settings: TableSettings,
  signal: AbortSignal,
): Promise<TableSource> {
  const { lookupView } = settings;
  const [table, view] = await Promise.all([
    schema.getTable(settings.table),
    // A misspelt view is an error: another in its place would hide the wrong records.
    lookupView ? loadViewQuery(schema, settings.table, lookupView, { fallback: false }) : undefined,
  ]);
  signal.throwIfAborted();
  const columns = new TableColumns(gateway, table, settings.named, settings.templateFields);
  const queries = new TableQueries(gateway, columns, view && buildViewParts(view, settings, signal), signal);
  return new TableSource(queries, settings.pageSize);
}
