import type { DataService } from '../../src/data/data-service.js';
import { DataverseError } from '../../src/data/dataverse-error.js';
import { fetchAll, retrieveEach } from '../../src/data/reads.js';
import type { RowAddress, Write } from '../../src/data/requests.js';
import type { Row } from '../../src/data/rows.js';
import type { ManyToMany } from '../../src/data/table.js';
import { writeEach } from '../../src/data/writes.js';
import { attribute, condition, element, type XmlElement } from '../../src/data/xml.js';
import { newGuid } from '../../src/ids.js';
import type { RelationshipSettings } from '../../src/links/relationship-settings.js';
import { resolveStrategy } from '../../src/links/resolve-strategy.js';
import type { LinkStrategy, WritePlan } from '../../src/links/strategy.js';
import { writeLinks } from '../../src/links/write-links.js';
import { fetchOf } from './fetch.js';

/** The two records that the user chose for the writes. */
export interface PairSettings extends RelationshipSettings {
  readonly recordId: string;
  readonly targetId: string;
}

export class Pair {
  readonly first: RowAddress;
  readonly second: RowAddress;
  /** Undefined where links are rows of a junction or connection table. */
  readonly manyToMany?: ManyToMany;
  /** The junction or connection rows that may have been made. */
  readonly #linkRowIds: string[] = [];

  private constructor(
    readonly service: DataService,
    readonly strategy: LinkStrategy,
    { relationship, recordId, targetId }: PairSettings,
  ) {
    const { source, target } = strategy;
    this.first = { entitySet: source.entitySet, id: recordId };
    this.second = { entitySet: target.entitySet, id: targetId };
    this.manyToMany = source.manyToMany.find(
      ({ name }) => name.toLowerCase() === relationship?.toLowerCase(),
    );
  }

  /** Rejects, before anything is written, unless these are two records that the user could link and unlink. */
  static async open(service: DataService, settings: PairSettings): Promise<Pair> {
    if (settings.recordId === settings.targetId) throw new Error('Choose two different records.');
    const pair = new Pair(service, await resolveStrategy(service, settings), settings);
    const { source, target } = pair.strategy;
    await service.gateway.retrieve({ ...pair.first, select: [source.primaryId] });
    await service.gateway.retrieve({ ...pair.second, select: [target.primaryId] });
    if (await pair.isLinked())
      throw new Error('These two records are linked already. Choose two that are not.');
    if ((await service.schema.getMissingPrivileges(pair.strategy.privilegesToRemove)).length)
      throw new Error('You may not remove such a link, so the check could not undo it. Nothing was written.');
    return pair;
  }

  /** A write that fails and changes nothing: there is no such record. */
  get failingWrite(): Write {
    return { kind: 'update', entitySet: this.first.entitySet, id: newGuid(), values: {} };
  }

  /** In either direction, for a table that is related to itself. */
  async isLinked(): Promise<boolean> {
    const { strategy, first, second } = this;
    if (strategy.readAllIds) return (await strategy.readAllIds(first.id)).includes(second.id);
    return (await strategy.read(first.id, { ids: [second.id] })).some(({ id }) => id === second.id);
  }

  planLink(): WritePlan {
    const plan = this.strategy.planLink(this.first.id, this.second.id);
    if (plan.linkRowId) this.#linkRowIds.push(plan.linkRowId);
    return plan;
  }

  /** By id, because a row that a plug-in has deactivated no longer reads as a link. Resolves to how many remain. */
  async deleteLinkRows(): Promise<number> {
    const { gateway } = this.service;
    const { linkTable } = this.strategy;
    if (!linkTable) return 0;
    const remaining = async (): Promise<RowAddress[]> => {
      const rows = this.#linkRowIds.map((id) => ({ entitySet: linkTable.entitySet, id }));
      const answers = await retrieveEach(
        gateway,
        rows.map((row) => ({ ...row, select: [linkTable.primaryId] })),
      );
      const isGone = answers.map((answer) => answer instanceof DataverseError && answer.code === 'not-found');
      return rows.filter((_, index) => !isGone[index]);
    };
    await writeEach(
      gateway,
      (await remaining()).map((row): Write => ({ kind: 'delete', ...row })),
    );
    return (await remaining()).length;
  }

  /** As the lookup does it. */
  async setLinked(link: boolean): Promise<void> {
    const { service, first, second } = this;
    const strategy = { ...this.strategy, planLink: () => this.planLink() };
    const { results } = await writeLinks(service.gateway, strategy, first.id, [{ item: second, link }]);
    if (results[0]?.error) throw results[0].error;
  }

  /** The rows of a table that have the two records in these columns, either way round. */
  async rowsBetween(
    table: string,
    columns: readonly [string, string],
    ...selected: string[]
  ): Promise<Row[]> {
    const { gateway, schema } = this.service;
    const ids = [this.first.id, this.second.id];
    const oneWay = ([from = '', to = '']: string[]): XmlElement =>
      element('filter', {}, condition(columns[0], 'eq', from), condition(columns[1], 'eq', to));
    const filter = element('filter', { type: 'or' }, oneWay(ids), oneWay([...ids].reverse()));
    const fetch = fetchOf(table, ...[...columns, ...selected].map((name) => attribute(name)), filter);
    return fetchAll(gateway, (await schema.getTable(table)).entitySet, fetch);
  }
}
