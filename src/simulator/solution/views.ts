import { checkFetchXml } from '../fetchxml/execute.js';
import { childElements, escapeXml, parseDocument, type XmlElement } from '../fetchxml/syntax.js';
import { createBehaviours } from '../model/behaviours.js';
import { labelText, primaryIdOf } from '../model/columns.js';
import { parseGuid, stableId } from '../model/ids.js';
import { Security } from '../model/security.js';
import type { StoredRow, StoredValues, TableModel } from '../model/types.js';
import { layoutJson, standardViews } from '../platform/views.js';
import { putRow } from '../write/rows.js';
import type { ViewPart } from './files/parts.js';
import { first, flagAt, labelAt, select, valueAt, serializeElement } from './files/xml.js';
import type { Load } from './load.js';
import { addViewExample } from './made-up/view-examples.js';
import { ensureTable } from './stand-ins.js';
import { ViewColumns } from './view-columns.js';

interface View extends ViewPart {
  name: string;
  fetch: XmlElement;
  grid?: XmlElement;
}

/** Text that each quick find placeholder could stand for. */
const SEARCH_VALUES = ['a%', '1', '1', '2025-01-01'];

/** An export has these as elements. Some tools write them as escaped text. */
function embedded(view: XmlElement, path: string): XmlElement | undefined {
  const holder = first(view, path);
  const text = valueAt(view, path);
  return (holder && childElements(holder)[0]) ?? (text ? parseDocument(text) : undefined);
}

const cellsOf = (grid: XmlElement | undefined): string[] =>
  select(grid, 'row/cell').flatMap(({ attributes }) => attributes.name ?? []);

const nameOf = ({ element }: ViewPart): string =>
  labelText(labelAt(element, 'LocalizedNames/LocalizedName') ?? valueAt(element, 'name') ?? 'Unnamed view');

function readView(load: Load, part: ViewPart): View {
  const { table, element } = part;
  const name = nameOf(part);
  const grid = embedded(element, 'layoutxml');
  const fetch = embedded(element, 'fetchxml');
  if (fetch) return { ...part, name, fetch, grid };
  load.reporter.add('inferred', {
    kind: 'view',
    name: `${table}: ${name}`,
    note: 'It has no query, so it lists every row.',
  });
  const own = cellsOf(grid).filter((cell) => !cell.includes('.'));
  const attributes = own.map((cell) => `<attribute name="${escapeXml(cell)}" />`).join('');
  return {
    ...part,
    name,
    grid,
    fetch: parseDocument(`<fetch><entity name="${table}">${attributes}</entity></fetch>`),
  };
}

function viewsOf({ context: { schema, store } }: Load, table: string): StoredRow[] {
  return store.find(schema.table('savedquery'), 'returnedtypecode', table);
}

function removeView({ context: { schema, store } }: Load, view: StoredRow): void {
  const table = schema.table('savedquery');
  store.put(table, primaryIdOf(table, view), undefined);
}

function toRow({ element, name, fetch, grid }: View, table: TableModel): StoredValues {
  const description = labelAt(element, 'Descriptions/Description');
  return {
    savedqueryid:
      parseGuid(valueAt(element, 'savedqueryid')) ?? stableId(`imported view ${table.name} ${name}`),
    name,
    description: description ? labelText(description) : null,
    returnedtypecode: table.name,
    querytype: Number(valueAt(element, 'querytype')) || 0,
    isdefault: !!flagAt(element, 'isdefault'),
    isquickfindquery: !!flagAt(element, 'isquickfindquery'),
    iscustom: true,
    fetchxml: serializeElement(fetch),
    layoutxml: grid ? serializeElement(grid, { object: String(table.objectTypeCode) }) : null,
    layoutjson: grid ? layoutJson(table, cellsOf(grid)) : null,
  };
}

/** A default view replaces the simulator's own of that type, and is the only default. */
function storeView(load: Load, row: StoredValues): void {
  const { context } = load;
  const table = context.schema.table('savedquery');
  for (const other of viewsOf(load, row.returnedtypecode as string)) {
    const isRival = row.isdefault && other.isdefault && other.querytype === row.querytype;
    if (!other.iscustom && (isRival || other.name === row.name)) removeView(load, other);
    else if (isRival) putRow(context, table, { savedqueryid: primaryIdOf(table, other), isdefault: false });
  }
  putRow(context, table, row);
}

/** Throws what the simulator would answer to the view, whatever is denied or switched at the moment. */
function checkView({ context }: Load, xml: string): void {
  const filled = xml
    .replace(/value="\{(\d)\}"/g, (_, index: string) => `value="${SEARCH_VALUES[Number(index)] ?? 1}"`)
    .replace(/ overridequickfindrecordlimitenabled="\w*"/g, '')
    .replaceAll(' isquickfindfields=', ' overridequickfindrecordlimitenabled="1" isquickfindfields=');
  try {
    checkFetchXml({ ...context, security: new Security(), behaviours: createBehaviours() }, filled);
  } catch (error) {
    throw new Error(`It is stored, but does not run. ${(error as Error).message}`, { cause: error });
  }
}

export function loadViews(load: Load, parts: readonly ViewPart[]): void {
  const { context, reporter } = load;
  const columns = new ViewColumns(load);
  const views = parts.flatMap(
    (part) =>
      reporter.attempt('view', `${part.table}: ${nameOf(part)}`, () => {
        ensureTable(load, part.table);
        const view = readView(load, part);
        columns.read(view.table, view.fetch, view.grid);
        return view;
      }) ?? [],
  );
  columns.infer();
  for (const view of views) {
    const name = `${view.table}: ${view.name}`;
    reporter.attempt('view', name, () => {
      const row = toRow(view, context.schema.table(view.table));
      storeView(load, row);
      checkView(load, row.fetchxml as string);
      addViewExample(load.madeUp, context, reporter, view.fetch, row.savedqueryid as string);
      reporter.add('loaded', { kind: 'view', name });
    });
  }
}

/** Gives a loaded table the public, lookup and quick find views that its solution leaves out. */
export function completeViews(load: Load, table: TableModel): void {
  const { context } = load;
  for (const view of viewsOf(load, table.name)) if (!view.iscustom) removeView(load, view);
  const imported = viewsOf(load, table.name);
  for (const view of standardViews(table))
    if (!imported.some(({ querytype, name }) => querytype === view.querytype || name === view.name))
      putRow(context, context.schema.table('savedquery'), view);
}
