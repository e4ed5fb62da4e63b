import { unique } from '../../../../src/collections.js';
import { getTable } from '../../../../src/dataverse/metadata.js';
import { bindTo, type Write } from '../../../../src/dataverse/operations.js';
import type { Table } from '../../../../src/data/table.js';
import type { Reading } from './read-source.js';
import { CONNECTION } from '../config/columns.js';
import { keyOf, type Copy, type Findings, type Pair } from './source-data.js';
import { leadingSide } from './link-direction.js';
import { inOrderOfNeed } from './topological-sort.js';

/** One write of a plan. */
export interface Step {
  readonly write: Write;
  /** The record that it creates. */
  readonly creates?: Copy;
  /** For a write that closes a circle of lookups: what opens it again, so that its records can be deleted. */
  readonly undo?: Write;
}

/** The navigation property that sets a lookup to a record of `target`. An owner has one for users and teams. */
function navigationOf(table: Table, column: string, target: string): string | undefined {
  const all = table.parents.filter((each) => each.column === column);
  return (all.find(({ parent }) => parent === target) ?? (all.length === 1 ? all[0] : undefined))
    ?.lookupNavigation;
}

async function recordSteps({ client }: Reading, findings: Findings): Promise<Step[]> {
  const { copies } = findings;
  const all = [...copies.values()];
  const targets = unique(all.flatMap(({ lookups }) => [...lookups.values()].map(({ table }) => table)));
  const tables = await Promise.all(targets.filter(Boolean).map((name) => getTable(client, name)));
  const entitySets = new Map(tables.map(({ name, entitySet }) => [name, entitySet]));
  const isConnection = ({ table }: Copy): number => Number(table.name === CONNECTION);
  // Connections last, because they cannot be created with an end missing.
  const sorted = all.sort((a, b) => isConnection(a) - isConnection(b));
  const ordered = inOrderOfNeed(sorted, (copy) =>
    [...copy.lookups].flatMap(([column, target]) => {
      const on = copies.get(keyOf(target));
      return on && on !== copy ? { on, firm: copy.joinedOn.has(column) || !!isConnection(copy) } : [];
    }),
  );

  const made = new Set<Copy>();
  const updates: Step[] = [];
  const creates = ordered.map((copy): Step => {
    const { table, id } = copy;
    const { entitySet } = table;
    const values: Record<string, unknown> = { ...Object.fromEntries(copy.values), [table.primaryId]: id };
    const later: Record<string, string> = {};
    const cleared: Record<string, null> = {};
    for (const [column, target] of copy.lookups) {
      const navigation = navigationOf(table, column, target.table);
      const targetSet = entitySets.get(target.table);
      if (!navigation || !targetSet) {
        findings.omit(table, 'unsupported', copy.sourceId, table.columns.get(column));
        continue;
      }
      const targetCopy = copies.get(keyOf(target));
      const mustWait = targetCopy && !made.has(targetCopy);
      (mustWait ? later : values)[`${navigation}@odata.bind`] = bindTo(targetSet, (targetCopy ?? target).id);
      if (mustWait) cleared[navigation] = null;
    }
    made.add(copy);
    const update = { kind: 'update', entitySet, id } as const;
    if (Object.keys(later).length)
      updates.push({ write: { ...update, values: later }, undo: { ...update, values: cleared } });
    return { write: { kind: 'create', entitySet, values }, creates: copy };
  });
  return [...creates, ...updates];
}

async function linkSteps({ client, signal }: Reading, { copies, pairs }: Findings): Promise<Step[]> {
  const all = [...pairs.values()];
  const leading = new Map<string, 0 | 1>();
  for (const { relationship, tables } of all) {
    if (tables[0].name !== tables[1].name || leading.has(relationship.name)) continue;
    const its = all.filter((pair) => pair.relationship.name === relationship.name);
    leading.set(relationship.name, await leadingSide(client, its, signal));
  }

  const end = ({ tables, ids }: Pair, side: 0 | 1): { entitySet: string; id: string } => ({
    entitySet: tables[side].entitySet,
    id: copies.get(keyOf({ table: tables[side].name, id: ids[side] }))?.id ?? ids[side],
  });
  return all.map((pair) => {
    const { name, sides } = pair.relationship;
    const from = leading.get(name) ?? pair.near;
    const { navigation } = sides[leading.has(name) ? 0 : from];
    return { write: { kind: 'link', ...end(pair, from), navigation, other: end(pair, from ? 0 : 1) } };
  });
}

/** The writes that make the copy, in an order in which each refers only to what exists. */
export async function toSteps(reading: Reading, findings: Findings): Promise<Step[]> {
  return [...(await recordSteps(reading, findings)), ...(await linkSteps(reading, findings))];
}
