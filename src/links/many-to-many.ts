import { uniqueById } from '../collections.js';
import type { DataService } from '../data/data-service.js';
import { fetchAll, queryAll } from '../data/reads.js';
import { rawText, rowKey } from '../data/rows.js';
import type { TablePrivilege } from '../data/schema-provider.js';
import type { ManyToMany, Table } from '../data/table.js';
import { references } from '../data/values.js';
import { attribute, condition, element } from '../data/xml.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { IntersectEnd, sharesIntersect } from './intersect.js';
import type { Link, LinkQuery, LinkStrategy, WritePlan } from './strategy.js';
import { joinedTarget, joinTarget } from './target-join.js';

/** A native N:N, from whichever side `source` is on. */
export async function manyToManyStrategy(
  { gateway, schema }: DataService,
  source: Table,
  relationship: ManyToMany,
): Promise<LinkStrategy> {
  const { sides, intersect: intersectName } = relationship;
  if (!gateway.capabilities.manyToManyWrites)
    throw new PolyError('configuration', m.RelationshipNotSupportedMessage());
  const [sourceSide, targetSide] = sides[0].table === source.name ? sides : [sides[1], sides[0]];
  // Which intersect column a self-relationship writes is not documented, so it is read the way it is written.
  const readsByNavigation = sourceSide.table === targetSide.table;
  const [target, intersect] = await Promise.all([
    schema.getTable(targetSide.table),
    readsByNavigation ? undefined : schema.getTable(intersectName),
  ]);

  async function readByNavigation(recordId: string, { columns }: LinkQuery): Promise<Link[]> {
    const rows = await queryAll(gateway, {
      entitySet: source.entitySet,
      related: { id: recordId, navigation: sourceSide.navigation },
      select: (columns ?? [target.primaryId]).map((column) => rowKey(target, column)),
    });
    return rows.map((row) => ({ id: rawText(row, target.primaryId), rows: [], target: columns && row }));
  }

  async function readIntersect(table: Table, recordId: string, { columns, ids }: LinkQuery): Promise<Link[]> {
    const { column } = targetSide;
    const isShared = sharesIntersect(source, relationship, sourceSide.column);
    const end = new IntersectEnd(table, column, target, isShared);
    const entity = element(
      'entity',
      { name: table.name },
      ...end.columns.map((name) => attribute(name)),
      element(
        'filter',
        {},
        condition(sourceSide.column, 'eq', recordId),
        ids && condition(column, 'in', ids),
      ),
      joinTarget(target, column, columns),
    );
    const rows = await fetchAll(gateway, table.entitySet, element('fetch', {}, entity));
    // Where the rows do not say whose they are, only the navigation property can tell.
    if (rows.some((row) => end.leadsToTarget(row) === undefined))
      return readByNavigation(recordId, { columns });
    const own = rows.filter((row) => end.leadsToTarget(row));
    return own.map((row) => ({ id: end.idOf(row), rows: [], target: joinedTarget(target, row) }));
  }

  async function read(recordId: string, query: LinkQuery): Promise<Link[]> {
    if (!intersect) return uniqueById(await readByNavigation(recordId, query));
    return uniqueById(await readIntersect(intersect, recordId, query));
  }

  async function readAllIds(recordId: string): Promise<string[]> {
    const table = await schema.getTable(intersectName);
    const { name, entitySet } = table;
    const columns = [sourceSide.column, targetSide.column];
    const conditions = columns.map((column) => condition(column, 'eq', recordId));
    const attributes = columns.map((column) => attribute(column));
    const entity = element(
      'entity',
      { name },
      ...attributes,
      element('filter', { type: 'or' }, ...conditions),
    );
    const rows = await fetchAll(gateway, entitySet, element('fetch', {}, entity));
    const ids = rows.flatMap((row) => columns.map((column) => rawText(row, rowKey(table, column))));
    return ids.filter((id) => id !== recordId);
  }

  function plan(kind: 'link' | 'unlink', recordId: string, targetId: string): WritePlan {
    const { navigation } = sourceSide;
    const other = { entitySet: target.entitySet, id: targetId };
    return { writes: [{ kind, entitySet: source.entitySet, id: recordId, navigation, other }] };
  }

  const privileges: TablePrivilege[] = [
    ['Append', target],
    ['Append', source],
  ];
  return {
    source,
    target,
    privilegesToAdd: privileges,
    privilegesToRemove: privileges,
    read,
    readAllIds: readsByNavigation ? readAllIds : undefined,
    planLink: (recordId, targetId) => plan('link', recordId, targetId),
    planUnlink: (recordId, targetId) => plan('unlink', recordId, targetId),
    createValues(targets) {
      const ids = targets.map(({ id }) => id);
      return { [sourceSide.navigation]: references(target.entitySet, ids) };
    },
  };
}
