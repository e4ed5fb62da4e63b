import type { Gateway } from '../data/gateway.js';
import { fetchAll } from '../data/reads.js';
import type { Write } from '../data/requests.js';
import { lookupTable, rawText, rowKey } from '../data/rows.js';
import type { OneToMany, Table } from '../data/table.js';
import { reference, type Values } from '../data/values.js';
import { attribute, condition, element } from '../data/xml.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { newGuid } from '../ids.js';
import type { LinkValues } from './link-values.js';
import type { Link, LinkQuery, LinkStrategy } from './strategy.js';
import { joinedTarget, joinTarget } from './target-join.js';

export interface Junction {
  readonly source: Table;
  readonly target: Table;
  readonly linkTable: Table;
  /** The link table's lookup to the current record. */
  readonly sourceLookup: OneToMany;
  readonly targetLookup: OneToMany;
  readonly linkValues: LinkValues;
  /** The lookup from a row to the mirror row that the platform adds. */
  readonly mirrorColumn?: string;
}

/** Links that are rows with two lookups: a custom N:N, or connections. */
export function junctionStrategy(gateway: Gateway, junction: Junction): LinkStrategy {
  const { source, target, linkTable, sourceLookup, targetLookup, linkValues, mirrorColumn } = junction;
  const { entitySet, primaryId } = linkTable;
  const targetKey = rowKey(linkTable, targetLookup.column);

  async function read(recordId: string, { columns, ids }: LinkQuery): Promise<Link[]> {
    const filter = element(
      'filter',
      {},
      condition(sourceLookup.column, 'eq', recordId),
      ids ? condition(targetLookup.column, 'in', ids) : condition(targetLookup.column, 'not-null'),
      linkTable.columns.has('statecode') && condition('statecode', 'eq', '0'),
      ...linkValues.conditions,
    );
    const entity = element(
      'entity',
      { name: linkTable.name },
      attribute(primaryId),
      attribute(targetLookup.column),
      !!mirrorColumn && attribute(mirrorColumn),
      filter,
      joinTarget(target, targetLookup.column, columns),
    );
    const links = new Map<string, Link>();
    for (const row of await fetchAll(gateway, entitySet, element('fetch', {}, entity))) {
      // A lookup may point at several tables.
      if ((lookupTable(row, targetKey) ?? target.name) !== target.name) continue;
      const id = rawText(row, targetKey);
      const mirrorId = mirrorColumn && rawText(row, rowKey(linkTable, mirrorColumn));
      const rows = [...(links.get(id)?.rows ?? []), { id: rawText(row, primaryId), mirrorId }];
      links.set(id, { id, rows, target: joinedTarget(target, row) });
    }
    return [...links.values()];
  }

  function valuesFor(targetId: string): Values {
    // Dataverse would ignore such a lookup, and create a row that links nothing.
    const readOnly = [sourceLookup, targetLookup].find(
      ({ column }) => linkTable.columns.get(column)?.creatable === false,
    );
    if (readOnly)
      throw new PolyError(
        'configuration',
        m.LookupColumnReadOnly({ column: readOnly.column, table: linkTable.name }),
      );
    return { ...linkValues.values, [targetLookup.lookupNavigation]: reference(target.entitySet, targetId) };
  }
  const deletion = (id: string): Write => ({ kind: 'delete', entitySet, id });

  return {
    source,
    target,
    linkTable,
    privilegesToAdd: [
      ['Create', linkTable],
      ['Append', linkTable],
      ['AppendTo', target],
      ['AppendTo', source],
    ],
    privilegesToRemove: [['Delete', linkTable]],
    read,

    planLink(recordId, targetId, existing) {
      if (existing) return { writes: [], linkRowId: existing.rows[0]?.id };
      // The row carries its own key, so a retry after a lost reply cannot make a second one.
      const linkRowId = newGuid();
      const values = {
        ...valuesFor(targetId),
        [sourceLookup.lookupNavigation]: reference(source.entitySet, recordId),
        [primaryId]: linkRowId,
      };
      return { writes: [{ kind: 'create', entitySet, values }], linkRowId };
    },

    planUnlink(_recordId, _targetId, existing) {
      const rows = existing?.rows ?? [];
      return {
        writes: rows.map(({ id }) => deletion(id)),
        // The platform is expected to delete the mirror row itself, but does not promise to.
        cleanup: rows.flatMap(({ mirrorId }) => (mirrorId ? deletion(mirrorId) : [])),
      };
    },

    createValues(targets) {
      const rows = targets.map(({ id, values }) => ({ ...values, ...valuesFor(id) }));
      return { [sourceLookup.collectionNavigation]: rows };
    },
  };
}
