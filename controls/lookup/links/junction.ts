import type { DataverseClient } from '../../../src/dataverse/client.js';
import { bindTo, type Values, type Write } from '../../../src/dataverse/operations.js';
import { fetchAll } from '../../../src/dataverse/paging.js';
import { lookupTable, rawText, rowKey } from '../../../src/data/rows.js';
import type { OneToMany, Table } from '../../../src/data/table.js';
import { attribute, condition, element, type XmlElement } from '../../../src/data/xml.js';
import { newGuid } from '../../../src/ids.js';
import { joinedTarget, joinTarget, type Link, type LinkQuery, type LinkStrategy } from './strategy.js';

/** What a field's own rows have in common: written to a new row, and required of an existing one. */
export interface RowMarks {
  readonly values: Values;
  readonly conditions: readonly XmlElement[];
}

export interface Junction {
  readonly source: Table;
  readonly target: Table;
  readonly linkTable: Table;
  /** The link table's lookup to the current record. */
  readonly near: OneToMany;
  /** Its lookup to the target. */
  readonly far: OneToMany;
  readonly marks: RowMarks;
  /** The lookup from a row to the mirror row that the platform adds. */
  readonly mirrorColumn?: string;
}

/** Links that are rows with two lookups: a custom N:N, or connections. */
export function junctionLinks(client: DataverseClient, junction: Junction): LinkStrategy {
  const { source, target, linkTable, near, far, marks, mirrorColumn } = junction;
  const { entitySet, primaryId } = linkTable;
  const farKey = rowKey(linkTable, far.column);

  async function read(recordId: string, { columns, ids }: LinkQuery): Promise<Link[]> {
    const filter = element(
      'filter',
      {},
      condition(near.column, 'eq', recordId),
      ids ? condition(far.column, 'in', ids) : condition(far.column, 'not-null'),
      linkTable.columns.has('statecode') && condition('statecode', 'eq', '0'),
      ...marks.conditions,
    );
    const attributes = [primaryId, far.column, mirrorColumn].map((name) => !!name && attribute(name));
    const entity = element(
      'entity',
      { name: linkTable.name },
      ...attributes,
      filter,
      joinTarget(target, far.column, columns),
    );
    const links = new Map<string, Link>();
    for (const row of await fetchAll(client, entitySet, element('fetch', {}, entity))) {
      // A lookup may point at several tables.
      if ((lookupTable(row, farKey) ?? target.name) !== target.name) continue;
      const id = rawText(row, farKey);
      const mirrorId = mirrorColumn && rawText(row, rowKey(linkTable, mirrorColumn));
      const rows = [...(links.get(id)?.rows ?? []), { id: rawText(row, primaryId), mirrorId }];
      links.set(id, { id, rows, target: joinedTarget(target, row) });
    }
    return [...links.values()];
  }

  const rowFor = (id: string): Values => ({
    ...marks.values,
    [`${far.lookupNavigation}@odata.bind`]: bindTo(target.entitySet, id),
  });
  const deletion = (id: string): Write => ({ kind: 'delete', entitySet, id });

  return {
    source,
    target,
    linkTable,
    needsToAdd: [
      ['Create', linkTable],
      ['Append', linkTable],
      ['AppendTo', target],
      ['AppendTo', source],
    ],
    needsToRemove: [['Delete', linkTable]],
    read,
    planLink(recordId, id, existing) {
      if (existing) return { writes: [], linkRowId: existing.rows[0]?.id };
      // With a key of our own, a create whose reply was lost cannot be made twice.
      const linkRowId = newGuid();
      const toSource = { [`${near.lookupNavigation}@odata.bind`]: bindTo(source.entitySet, recordId) };
      const values = { ...rowFor(id), ...toSource, [primaryId]: linkRowId };
      return { writes: [{ kind: 'create', entitySet, values }], linkRowId };
    },
    planUnlink: (_recordId, _id, { rows } = { id: '', rows: [] }) => ({
      writes: rows.map(({ id }) => deletion(id)),
      // The platform is expected to delete the mirror row itself, but does not promise to.
      tidying: rows.flatMap(({ mirrorId }) => (mirrorId ? deletion(mirrorId) : [])),
    }),
    createPayload: (targets) => ({
      [near.collectionNavigation]: targets.map(({ id, values }) => ({ ...values, ...rowFor(id) })),
    }),
  };
}
