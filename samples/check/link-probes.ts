// The behaviours that a link shows. Each probe starts and ends with the two records unlinked.
import type { RowAddress, Write } from '../../src/data/requests.js';
import { lookupTable, rawText, rowKey } from '../../src/data/rows.js';
import { isSystemLookup, type ManyToMany, type Table } from '../../src/data/table.js';
import { RequestFailure } from '../../src/data/request-failure.js';
import { reference } from '../../src/data/values.js';
import type { Pair } from './pair.js';
import { statusAmong, unexpected, type RawApi, type RawReply } from './raw-api.js';
import type { Probes } from './read-probes.js';
import { NotChecked } from './results.js';

const SYSTEM_INTERSECTS = ['listmember', 'campaignitem', 'systemuserroles', 'teammembership', 'teamroles'];

interface Lookup {
  readonly record: RowAddress;
  readonly navigation: string;
  /** Puts its value back. Undefined for a lookup that is empty. */
  readonly restore?: Write;
}

/** A lookup on either record that may be cleared; an empty one, if there is one. */
async function findLookup({ service, strategy, first, second }: Pair): Promise<Lookup> {
  async function lookupsOf(table: Table, record: RowAddress): Promise<Lookup[]> {
    const usable = table.parents.filter(
      ({ column }) =>
        table.columns.get(column)?.creatable &&
        !isSystemLookup(column) &&
        !/^(ownerid|businessunitid|transactioncurrencyid)$/.test(column),
    );
    if (table.virtual || !usable.length) return [];
    const row = await service.gateway.retrieve({
      ...record,
      select: [...new Set(usable.map(({ column }) => rowKey(table, column)))],
    });
    const lookups: Lookup[] = [];
    for (const { column, parent, lookupNavigation: navigation } of usable) {
      const key = rowKey(table, column);
      const id = rawText(row, key);
      if (!id) return [{ record, navigation }];
      if (lookupTable(row, key) !== parent) continue;
      const values = { [navigation]: reference((await service.schema.getTable(parent)).entitySet, id) };
      lookups.push({ record, navigation, restore: { kind: 'update', ...record, values } });
    }
    return lookups;
  }
  const all = [...(await lookupsOf(strategy.source, first)), ...(await lookupsOf(strategy.target, second))];
  const found = all.find(({ restore }) => !restore) ?? all[0];
  if (!found) throw new NotChecked('Choose a record of a table that has a lookup.');
  return found;
}

/** `rollsBack` says whether a failed changeset was seen to be undone. */
export function linkProbes(api: RawApi, pair: Pair, rollsBack: boolean): Probes {
  const { strategy, first, second, service } = pair;

  function native(): ManyToMany {
    if (!pair.manyToMany) throw new NotChecked('Choose a many-to-many relationship.');
    return pair.manyToMany;
  }
  const link = (): Promise<RawReply> => api.write(pair.planLink().writes[0] as Write);
  const unlink = (): Promise<RawReply> =>
    api.write(strategy.planUnlink(first.id, second.id).writes[0] as Write);

  /** Links the two, and gives `look` the reply. */
  async function whileLinked<Value>(look: (reply: RawReply) => Promise<Value> | Value): Promise<Value> {
    native();
    try {
      return await look(await link());
    } finally {
      await unlink();
    }
  }

  return {
    async missingUnlink() {
      native();
      return statusAmong(await unlink(), 204, 404);
    },
    duplicateLink: () =>
      whileLinked(async (reply) => {
        statusAmong(reply, 204);
        return statusAmong(await link(), 204, 412);
      }),
    async selfLinkDirection() {
      const { intersect, sides } = pair.manyToMany ?? {};
      if (
        !intersect ||
        !sides ||
        sides[0].table !== sides[1].table ||
        sides[0].navigation !== sides[1].navigation
      )
        throw new NotChecked('Choose a many-to-many relationship of a table with itself.');
      return whileLinked(async (reply) => {
        statusAmong(reply, 204);
        const rows = await pair.rowsBetween(intersect, [sides[0].column, sides[1].column]);
        const key = rowKey(await service.schema.getTable(intersect), sides[0].column);
        if (!rows[0]) throw new NotChecked('The link was not found in the intersect table.');
        if (rows.length > 1) return 'both';
        return rawText(rows[0], key) === first.id ? 'forward' : 'reverse';
      });
    },
    async systemLinks() {
      if (!SYSTEM_INTERSECTS.includes(pair.manyToMany?.intersect ?? ''))
        throw new NotChecked(
          'Choose one of the platform’s own many-to-many relationships, such as a marketing list’s members.',
        );
      return whileLinked((reply) => {
        if (new RequestFailure(reply.status, reply.code).fromPlugIn) throw unexpected(reply);
        return statusAmong(reply, 204, 400, 405) === 204 ? 'supported' : 'refused';
      });
    },
    async appendToOnManyToMany() {
      native();
      const ends = [strategy.source, strategy.target];
      const lacks = async (privilege: 'Append' | 'AppendTo'): Promise<boolean> =>
        (await service.schema.getMissingPrivileges(ends.map((table) => [privilege, table]))).length > 0;
      if ((await lacks('Append')) || !(await lacks('AppendTo')))
        throw new NotChecked('Run it as a user who has Append on both tables, and lacks Append To on one.');
      return whileLinked((reply) => {
        if (reply.status === 403 && reply.text.includes('AppendTo')) return true;
        statusAmong(reply, 204);
        return false;
      });
    },
    async failedChangeset() {
      const reply = await api.changeset(pair.failingWrite);
      if (!reply.text.startsWith('--batchresponse_')) throw unexpected(reply);
      return reply.text.includes('--changesetresponse_') ? 'nested' : 'flat';
    },
    async nullBind() {
      if (!rollsBack) throw new NotChecked('It is tried only where a failed changeset is undone.');
      const { record, navigation, restore } = await findLookup(pair);
      const clear = {
        method: 'PATCH',
        path: `${record.entitySet}(${record.id})`,
        headers: { 'If-Match': '*' },
        body: JSON.stringify({ [`${navigation}@odata.bind`]: null }),
      };
      // The last write fails, so nothing is kept. Its 404 shows that those before it were accepted.
      const reply = await api.changeset(clear, ...(restore ? [restore] : []), pair.failingWrite);
      return statusAmong(reply, 404, 500) === 404 ? 204 : 500;
    },
  };
}
