import type { DataverseClient } from '../../../src/dataverse/client.js';
import { getTable } from '../../../src/dataverse/metadata.js';
import { bindTo } from '../../../src/dataverse/operations.js';
import { fetchAll, getAll } from '../../../src/dataverse/paging.js';
import { rawText, rowKey } from '../../../src/data/rows.js';
import type { ManyToMany, Table } from '../../../src/data/table.js';
import type { Need } from '../../../src/dataverse/user.js';
import { attribute, condition, element } from '../../../src/data/xml.js';
import { distinctItems } from '../item.js';
import {
  joinedTarget,
  joinTarget,
  type Link,
  type LinkQuery,
  type LinkStrategy,
  type Plan,
} from './strategy.js';

/** A native N:N, from whichever side `source` is on. */
export async function manyToManyLinks(
  client: DataverseClient,
  source: Table,
  { sides, intersect: intersectName }: ManyToMany,
): Promise<LinkStrategy> {
  const [near, far] = sides[0].table === source.name ? sides : [sides[1], sides[0]];
  // Which intersect column a self-relationship writes is not documented, so it is read the way it is written.
  const [target, intersect] = await Promise.all([
    getTable(client, far.table),
    near.table === far.table ? undefined : getTable(client, intersectName),
  ]);

  async function readByNavigation(recordId: string, { columns }: LinkQuery): Promise<Link[]> {
    const select = (columns ?? [target.primaryId]).map((column) => rowKey(target, column)).join();
    const rows = await getAll(
      client,
      `${source.entitySet}(${recordId})/${near.navigation}?$select=${select}`,
    );
    return rows.map((row) => ({ id: rawText(row, target.primaryId), rows: [], target: columns && row }));
  }

  async function readIntersect(table: Table, recordId: string, { columns, ids }: LinkQuery): Promise<Link[]> {
    const entity = element(
      'entity',
      { name: table.name },
      attribute(far.column),
      element('filter', {}, condition(near.column, 'eq', recordId), ids && condition(far.column, 'in', ids)),
      joinTarget(target, far.column, columns),
    );
    const rows = await fetchAll(client, table.entitySet, element('fetch', {}, entity));
    return rows.map((row) => ({ id: rawText(row, far.column), rows: [], target: joinedTarget(target, row) }));
  }

  async function neighbours(recordId: string): Promise<string[]> {
    const { name, entitySet } = await getTable(client, intersectName);
    const columns = [near.column, far.column];
    const either = element(
      'filter',
      { type: 'or' },
      ...columns.map((each) => condition(each, 'eq', recordId)),
    );
    const entity = element('entity', { name }, ...columns.map((each) => attribute(each)), either);
    const rows = await fetchAll(client, entitySet, element('fetch', {}, entity));
    return rows.flatMap((row) => columns.map((each) => rawText(row, each))).filter((id) => id !== recordId);
  }

  const plan = (kind: 'link' | 'unlink', recordId: string, id: string): Plan => {
    const other = { entitySet: target.entitySet, id };
    return {
      writes: [{ kind, entitySet: source.entitySet, id: recordId, navigation: near.navigation, other }],
    };
  };
  const needs: Need[] = [
    ['Append', target],
    ['Append', source],
  ];
  return {
    source,
    target,
    needsToAdd: needs,
    needsToRemove: needs,
    read: async (recordId, query) =>
      distinctItems(
        await (intersect ? readIntersect(intersect, recordId, query) : readByNavigation(recordId, query)),
      ),
    neighbours: intersect ? undefined : neighbours,
    planLink: (recordId, id) => plan('link', recordId, id),
    planUnlink: (recordId, id) => plan('unlink', recordId, id),
    createPayload: (targets) => ({
      [`${near.navigation}@odata.bind`]: targets.map(({ id }) => bindTo(target.entitySet, id)),
    }),
  };
}
