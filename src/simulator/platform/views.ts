import { labelText } from '../model/columns.js';
import { stableId } from '../model/ids.js';
import type { TableModel, StoredValues } from '../model/types.js';

const QUERY_TYPES = { public: 0, quickFind: 4, lookup: 64 };

export interface ViewDefinition {
  name: string;
  type?: keyof typeof QUERY_TYPES;
  isDefault?: boolean;
  /** Shown after the primary name. */
  columns?: string[];
  /** FetchXML filters. Default: active rows. */
  filter?: string;
}

const activeOnly = (table: TableModel): string =>
  table.columns.has('statecode')
    ? '<filter type="and"><condition attribute="statecode" operator="eq" value="0" /></filter>'
    : '';

export const layoutJson = (table: TableModel, cells: readonly (string | undefined)[]): string =>
  JSON.stringify({
    Name: 'resultset',
    Object: table.objectTypeCode,
    Rows: [{ Name: 'result', Id: table.primaryId, Cells: cells.map((Name) => ({ Name, Width: 150 })) }],
  });

/** The values of a `savedquery` row. */
export function viewRow(table: TableModel, view: ViewDefinition): StoredValues {
  const { name, type = 'public', isDefault = false, columns = [], filter = activeOnly(table) } = view;
  const cells = [table.primaryName, ...columns];
  // As in stored views, the attributes are not in the order of the layout.
  const attributes = [...cells, table.primaryId].sort().map((column) => `<attribute name="${column}" />`);
  return {
    savedqueryid: stableId(`view ${table.name} ${name}`),
    name,
    returnedtypecode: table.name,
    querytype: QUERY_TYPES[type],
    isdefault: isDefault,
    isquickfindquery: type === 'quickFind',
    statecode: 0,
    statuscode: 1,
    fetchxml:
      `<fetch version="1.0" output-format="xml-platform" mapping="logical"><entity name="${table.name}">` +
      `${attributes.join('')}<order attribute="${table.primaryName}" descending="false" />${filter}</entity></fetch>`,
    layoutxml:
      `<grid name="resultset" object="${table.objectTypeCode}" jump="${table.primaryName}" select="1" icon="1" preview="1">` +
      `<row name="result" id="${table.primaryId}">${cells.map((cell) => `<cell name="${cell}" width="150" />`).join('')}</row></grid>`,
    layoutjson: layoutJson(table, cells),
  };
}

/** The default public, lookup and quick find views that every table has. */
export function standardViews(
  table: TableModel,
  columns: string[] = [],
  findColumns: string[] = [],
  filter = activeOnly(table),
): StoredValues[] {
  const plural = labelText(table.displayCollectionName);
  const find = [table.primaryName, ...findColumns].map(
    (name) => `<condition attribute="${name}" operator="like" value="{0}" />`,
  );
  const views: ViewDefinition[] = [
    { name: `Active ${plural}` },
    { name: `${labelText(table.displayName)} Lookup View`, type: 'lookup' },
    {
      name: `Quick Find Active ${plural}`,
      type: 'quickFind',
      filter: `${filter}<filter type="or" isquickfindfields="1">${find.join('')}</filter>`,
    },
  ];
  return views.map((view) => viewRow(table, { filter, ...view, columns, isDefault: true }));
}
