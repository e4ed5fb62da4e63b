import type { XmlElement } from '../fetchxml/syntax.js';
import { primaryIdOf } from '../model/columns.js';
import { createTable, withColumns, withoutColumn } from '../model/tables.js';
import type { InternalTable, TableModel } from '../model/types.js';
import { columnNameOf, readColumn } from './columns.js';
import { defined, first, flagAt, labelAt, nameAt, select, valueAt } from './files/xml.js';
import type { Load } from './load.js';
import { retypeRows } from './guesses/retyping.js';
import { claimEntitySet, ensureTable, writtenRows } from './stand-ins.js';

const ELASTIC_PROVIDER = /1d9bde74-9ebd-4da9-8ff5-aa74945b9f74/i;

export const tableNameOf = (entity: XmlElement): string => nameAt(entity, 'Name') ?? '';

const entitySetOf = (entity: XmlElement): string | undefined =>
  valueAt(entity, 'EntityInfo/entity/EntitySetName');

const primaryNameOf = (entity: XmlElement): XmlElement | undefined =>
  select(entity, 'EntityInfo/entity/attributes/attribute').find((each) =>
    valueAt(each, 'DisplayMask')?.split('|').includes('PrimaryName'),
  );

/** Whether the export defines the table. One that only adds to it may still have its settings. */
export const isWhole = (entity: XmlElement): boolean => !!entitySetOf(entity) && !!primaryNameOf(entity);

function readSettings(entity: XmlElement): Partial<InternalTable> {
  const info = first(entity, 'EntityInfo/entity');
  const attributes = select(info, 'attributes/attribute');
  const key = attributes.find((each) => nameAt(each, 'Type') === 'primarykey');
  const name = primaryNameOf(entity);
  const provider = valueAt(info, 'DataProviderId');
  const elastic = ELASTIC_PROVIDER.test(provider ?? '');
  const keys = select(info, 'EntityKeys/EntityKey').map((each) =>
    select(each, 'EntityKeyAttributes/AttributeName').map(({ text }) => text.trim().toLowerCase()),
  );
  return defined<Partial<InternalTable>>({
    schemaName: valueAt(entity, 'Name'),
    entitySet: entitySetOf(entity),
    displayName:
      labelAt(info, 'LocalizedNames/LocalizedName') ??
      (first(entity, 'Name')?.attributes.LocalizedName || undefined),
    displayCollectionName: labelAt(info, 'LocalizedCollectionNames/LocalizedCollectionName'),
    primaryId: key ? columnNameOf(key) : defaultKey(info),
    primaryName: name && columnNameOf(name),
    ownership: /^(org|none|business)/i.test(valueAt(info, 'OwnershipTypeMask') ?? '')
      ? 'organization'
      : undefined,
    activity: flagAt(info, 'IsActivity'),
    quickCreate: flagAt(info, 'IsQuickCreateEnabled'),
    icon: valueAt(info, 'IconVectorName'),
    enforceTransitions: flagAt(info, 'EnforceStateTransitions'),
    virtual: (!!provider && !elastic) || undefined,
    elastic: elastic || undefined,
    keys: keys.length ? keys : undefined,
  });
}

const defaultKey = (info: XmlElement | undefined): string | undefined =>
  flagAt(info, 'IsBPFEntity') ? 'businessprocessflowinstanceid' : undefined;

/** Moves the key and the name of a stand-in's rows to the real table's columns. */
function moveRows(load: Load, standIn: TableModel, table: TableModel): void {
  const { primaryId, primaryName = '' } = table;
  for (const row of writtenRows(load, standIn)) {
    const id = primaryIdOf(standIn, row);
    const moved = { [primaryName]: row[standIn.primaryName ?? ''], ...row, [primaryId]: id };
    load.context.store.put(table, id, moved);
  }
}

/** Turns a stand-in into the real table. What points at it, and what was learnt of it, stays. */
function replaceStandIn(load: Load, standIn: TableModel, definition: InternalTable): void {
  const { schema } = load.context;
  const { name, primaryId, primaryName = '' } = standIn;
  const isOwnerLookup = ({ column }: { column: string }): boolean =>
    /^own(erid|ing(user|team|businessunit))$/.test(column);
  if (definition.ownership === 'organization')
    for (const lookup of schema.relationships.lookupsOf(name).filter(isOwnerLookup))
      schema.removeRelationship(lookup);
  const { columns } = withoutColumn(withoutColumn(schema.table(name), primaryId), primaryName);
  const table = createTable(definition, standIn.objectTypeCode);
  const kept = [...columns.values()].filter(
    (column) => !column.attributeOf && !table.columns.has(column.name),
  );
  const merged = withColumns(table, Object.fromEntries(kept.map((column) => [column.name, column])));
  schema.setTable({ ...merged, connections: standIn.connections });
  schema.addStockLookups(definition);
  moveRows(load, standIn, merged);
}

function defineOrExtend(load: Load, name: string, entity: XmlElement, hints: Partial<InternalTable>): void {
  const { schema } = load.context;
  const settings = readSettings(entity);
  const existing = schema.tables.get(name);
  const definition: InternalTable = { ...settings, name, origin: 'solution' };
  const { entitySet } = settings;
  if (entitySet && (!existing || existing.origin === 'stand-in')) claimEntitySet(load, name, entitySet);
  if (!isWhole(entity) && entitySet && existing?.origin === 'stand-in') {
    const { schemaName, displayName, displayCollectionName } = { ...existing, ...settings };
    schema.setTable({ ...existing, entitySet, schemaName, displayName, displayCollectionName });
  } else if (!isWhole(entity)) ensureTable(load, name, { ...hints, ...settings });
  else if (!existing) schema.defineTable(definition);
  else if (existing.origin === 'stand-in') replaceStandIn(load, existing, definition);
  // A table that is there already keeps its names, which its rows and relationships rely on.
  const { icon, keys, quickCreate, enforceTransitions } = settings;
  schema.setTable({ ...schema.table(name), ...defined({ icon, keys, quickCreate, enforceTransitions }) });
}

/** Defines a table, or adds to one that the platform or another solution has. `hints` are for a stand-in. */
export function importTable(load: Load, entity: XmlElement, hints: Partial<InternalTable> = {}): void {
  const { context, reporter } = load;
  const { schema } = context;
  const name = tableNameOf(entity);
  reporter.attempt('table', name, () => {
    defineOrExtend(load, name, entity, hints);
    const { columns, connections, origin, primaryId } = schema.table(name);
    const added = select(entity, 'EntityInfo/entity/attributes/attribute').flatMap((attribute) => {
      const column = columnNameOf(attribute);
      const definition = reporter.attempt('column', `${name}.${column}`, () =>
        readColumn(load, name, attribute, columns.get(column)),
      );
      if (!definition || column === primaryId || columns.get(column)?.attributeOf) return [];
      if (origin !== 'solution' && !columns.has(column))
        reporter.add('loaded', { kind: 'column', name: `${name}.${column}` });
      return [[column, definition] as const];
    });
    // A stock lookup gives way to a column of another type.
    for (const lookup of [...schema.relationships.lookupsOf(name)])
      if (added.some(([column, { type }]) => column === lookup.column && type !== 'lookup'))
        schema.removeRelationship(lookup);
    schema.setColumns(name, Object.fromEntries(added));
    for (const [column] of added) retypeRows(context, name, columns.get(column));
    if (!connections && flagAt(entity, 'EntityInfo/entity/IsConnectionsEnabled'))
      schema.enableConnections(name);
    if (origin !== 'stand-in' || entitySetOf(entity))
      reporter.add('loaded', { kind: 'table', name, ...(!origin && { note: 'Extended.' }) });
  });
}
