import { unique } from '../../../../src/collections.js';
import type { DataService } from '../../../../src/data/data-service.js';
import type { Gateway } from '../../../../src/data/gateway.js';
import type { RowAddress, Write } from '../../../../src/data/requests.js';
import type { SchemaProvider } from '../../../../src/data/schema-provider.js';
import { CONNECTION_TABLE, type Table } from '../../../../src/data/table.js';
import { reference, type Reference } from '../../../../src/data/values.js';
import { findLeadingSide } from './link-direction.js';
import type { RecordCopy, SourceData, SourceLink } from './source-data.js';
import { topologicalSort } from './topological-sort.js';

export interface PlannedWrite {
  readonly write: Write;
  /** It touches a table that transactions do not cover, such as an elastic one. */
  readonly alone: boolean;
  /** The record that it creates. */
  readonly creates?: RecordCopy;
  /** For an update that closes a cycle of lookups: the update that breaks it, so that its records can be deleted. */
  readonly undo?: Write & { readonly kind: 'update' };
}

/** The navigation property that sets a lookup to a record of `target`. An owner has one for users and teams. */
function navigationOf(table: Table, column: string, target: string): string | undefined {
  const relationships = table.parents.filter((each) => each.column === column);
  if (relationships.length === 1) return relationships[0]?.lookupNavigation;
  return relationships.find(({ parent }) => parent === target)?.lookupNavigation;
}

function isConnection({ table }: RecordCopy): boolean {
  return table.name === CONNECTION_TABLE;
}

/** Each copy after those that its lookups point at, as far as cycles allow. */
function inCreationOrder(source: SourceData): RecordCopy[] {
  const copies = [...source.copies.values()];
  // Connections last, because they cannot be created with an end missing.
  const preferred = [...copies.filter((copy) => !isConnection(copy)), ...copies.filter(isConnection)];
  return topologicalSort(preferred, (copy) =>
    [...copy.lookups].flatMap(([column, target]) => {
      const on = source.copyOf(target);
      if (!on || on === copy) return [];
      return { on, required: copy.joinedOn.has(column) || isConnection(copy) };
    }),
  );
}

/** The entity set of each table that a lookup points at. */
async function targetEntitySets(schema: SchemaProvider, source: SourceData): Promise<Map<string, string>> {
  const targets = [...source.copies.values()].flatMap(({ lookups }) => [...lookups.values()]);
  const names = unique(targets.map(({ table }) => table)).filter(Boolean);
  const tables = await Promise.all(names.map((name) => schema.getTable(name)));
  return new Map(tables.map(({ name, entitySet }) => [name, entitySet]));
}

/** A create for each record, then an update for each whose lookups point at a copy that is created after it. */
async function recordWrites(schema: SchemaProvider, source: SourceData): Promise<PlannedWrite[]> {
  const entitySets = await targetEntitySets(schema, source);
  const created = new Set<RecordCopy>();
  const creates: PlannedWrite[] = [];
  const updates: PlannedWrite[] = [];
  for (const copy of inCreationOrder(source)) {
    const { table, id } = copy;
    const { entitySet } = table;
    const values: Record<string, unknown> = { ...Object.fromEntries(copy.values), [table.primaryId]: id };
    const deferred: Record<string, Reference> = {};
    for (const [column, target] of copy.lookups) {
      const navigation = navigationOf(table, column, target.table);
      const targetSet = entitySets.get(target.table);
      if (!navigation || !targetSet) {
        source.addSkip(table, 'unsupported', copy.sourceId, table.columns.get(column));
        continue;
      }
      const targetCopy = source.copyOf(target);
      const value = reference(targetSet, (targetCopy ?? target).id);
      if (targetCopy && !created.has(targetCopy)) deferred[navigation] = value;
      else values[navigation] = value;
    }
    created.add(copy);
    creates.push({ write: { kind: 'create', entitySet, values }, alone: table.virtual, creates: copy });

    const navigations = Object.keys(deferred);
    if (!navigations.length) continue;
    const update = { kind: 'update', entitySet, id } as const;
    const cleared = Object.fromEntries(navigations.map((navigation) => [navigation, null]));
    updates.push({
      write: { ...update, values: deferred },
      alone: table.virtual,
      undo: { ...update, values: cleared },
    });
  }
  return [...creates, ...updates];
}

async function linkWrites(
  gateway: Gateway,
  source: SourceData,
  signal?: AbortSignal,
): Promise<PlannedWrite[]> {
  const links = [...source.links.values()];
  /** By name, for each relationship of a table with itself. */
  const leadingSides = new Map<string, 0 | 1>();
  for (const { relationship, tables } of links) {
    if (tables[0].name !== tables[1].name || leadingSides.has(relationship.name)) continue;
    const related = links.filter((link) => link.relationship.name === relationship.name);
    leadingSides.set(relationship.name, await findLeadingSide(gateway, related, signal));
  }

  /** The copy of the record on that side, or the record itself if it is not copied. */
  const end = ({ tables, ids }: SourceLink, side: 0 | 1): RowAddress => ({
    entitySet: tables[side].entitySet,
    id: source.copyOf({ table: tables[side].name, id: ids[side] })?.id ?? ids[side],
  });
  return links.map((link) => {
    const { name, sides } = link.relationship;
    const from = leadingSides.get(name) ?? link.near;
    const { navigation } = sides[leadingSides.has(name) ? 0 : from];
    const write: Write = {
      kind: 'link',
      ...end(link, from),
      navigation,
      other: end(link, from === 0 ? 1 : 0),
    };
    return { write, alone: link.tables.some(({ virtual }) => virtual) };
  });
}

/** The writes that make the copy, in an order in which each refers only to what exists. */
export async function planWrites(
  { gateway, schema }: DataService,
  source: SourceData,
  signal?: AbortSignal,
): Promise<PlannedWrite[]> {
  const records = await recordWrites(schema, source);
  const links = await linkWrites(gateway, source, signal);
  return [...records, ...links];
}
