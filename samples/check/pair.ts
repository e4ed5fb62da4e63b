import type { DataService } from '../../src/data/data-service.js';
import { fetchAll } from '../../src/data/reads.js';
import type { RowAddress, Write } from '../../src/data/requests.js';
import type { Row } from '../../src/data/rows.js';
import type { ManyToMany } from '../../src/data/table.js';
import { attribute, condition, element, type XmlElement } from '../../src/data/xml.js';
import { newGuid } from '../../src/ids.js';
import type { RelationshipSettings } from '../../src/links/relationship-settings.js';
import { resolveStrategy } from '../../src/links/resolve-strategy.js';
import type { LinkStrategy } from '../../src/links/strategy.js';
import { writeLinks } from '../../src/links/write-links.js';
import { fetchOf } from './read-checks.js';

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

  /** Rejects, before anything is written, unless these are two records that exist and are not linked. */
  static async open(service: DataService, settings: PairSettings): Promise<Pair> {
    if (settings.recordId === settings.targetId) throw new Error('Choose two different records.');
    const pair = new Pair(service, await resolveStrategy(service, settings), settings);
    const { source, target } = pair.strategy;
    await service.gateway.retrieve({ ...pair.first, select: [source.primaryId] });
    await service.gateway.retrieve({ ...pair.second, select: [target.primaryId] });
    if (await pair.isLinked())
      throw new Error('These two records are linked already. Choose two that are not.');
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

  /** As the lookup does it. */
  async setLinked(link: boolean): Promise<void> {
    const { service, strategy, first, second } = this;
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
