import { ownValue } from '../../../../src/collections.js';
import { MAX_PAGE_SIZE } from '../../../../src/data/reads.js';
import type { FieldSource } from '../../../../src/host/host.js';
import { readCount, readList, readText } from '../../../../src/settings.js';
import type { DataService } from '../../../../src/data/data-service.js';
import type { BranchSource } from '../hierarchy/branch-loader.js';
import { RowHierarchy } from '../hierarchy/row-hierarchy.js';
import { readNamedColumns, type DataAttributes, type DataKind } from '../settings.js';
import { createCustomSource } from './custom-source.js';
import { RowReader } from '../hierarchy/items.js';
import { fetchBytes, readFile } from './file-source.js';
import type { Hierarchy } from '../hierarchy/hierarchy.js';
import { openTable } from '../table/open-table.js';
import type { OrgChartSource } from '../types.js';

const DEFAULT_PAGE_SIZE = 100;

export interface SourceContext {
  readonly kind: DataKind;
  readonly templateFields: readonly string[];
  /** The surrounding form, whose fields a `lookup-view` may read. */
  readonly form: FieldSource | undefined;
  /** Called only for a table, so that a wrong `org-url` does no harm to other data. */
  connect(): DataService;
  /** Called when a field that the `lookup-view` reads has changed. */
  readonly onFieldChange: () => void;
  readonly signal: AbortSignal;
}

/** The `fields` property comes before the form. */
function combineFields(fields: DataAttributes['fields'], form: FieldSource | undefined): FieldSource {
  return {
    read: (name) => ownValue(fields, name) ?? form?.read(name),
    watch: (names, listener) => form?.watch(names, listener) ?? (() => undefined),
  };
}

/** The whole hierarchy, or a source that gives it branch by branch. */
export async function openSource(
  attributes: DataAttributes,
  context: SourceContext,
): Promise<Hierarchy | BranchSource> {
  const { kind, signal } = context;
  const named = readNamedColumns(attributes);
  switch (kind) {
    case 'items':
      return new RowHierarchy(new RowReader(readList('items', attributes.items) ?? [], named));
    case 'source':
      return createCustomSource(attributes.source as OrgChartSource, named, signal);
    case 'src':
      return readFile(await fetchBytes(attributes.src ?? '', signal), named, readText(attributes.encoding));
    case 'table': {
      const settings = {
        table: attributes.table ?? '',
        named,
        templateFields: context.templateFields,
        lookupView: readText(attributes.lookupView),
        fields: combineFields(attributes.fields, context.form),
        onFieldChange: context.onFieldChange,
        pageSize: readCount('page-size', attributes.pageSize, MAX_PAGE_SIZE) || DEFAULT_PAGE_SIZE,
      };
      return openTable(context.connect(), settings, signal);
    }
  }
}
