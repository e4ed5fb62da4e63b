import type { Write } from '../../src/data/requests.js';
import { rawText, type Row } from '../../src/data/rows.js';
import { CONNECTION_TABLE, type Table } from '../../src/data/table.js';
import { reference } from '../../src/data/values.js';
import { writeEach } from '../../src/data/writes.js';
import { newGuid } from '../../src/ids.js';
import type { Pair } from './pair.js';
import { statusAmong, unexpected, type RawApi, type RawReply } from './raw-api.js';
import type { Probes } from './read-probes.js';
import { NotChecked } from './results.js';

const ENTITY_SET = 'connections';
const KEY = 'connectionid';
const DUPLICATE = '0x80048208';

/** The behaviours of connections. Each probe starts and ends with none between the two records. */
export class ConnectionProbes {
  /** The connections that were there before. Undefined until they have been read. */
  #earlier?: ReadonlySet<string>;

  constructor(
    private readonly api: RawApi,
    private readonly pair: Pair,
  ) {}

  get #isPossible(): boolean {
    const { source, target } = this.pair.strategy;
    return source.connections && target.connections;
  }

  /** Call it before any write. Without it, no connection is made or deleted. */
  async noteEarlier(): Promise<void> {
    if (this.#isPossible) this.#earlier = new Set((await this.#rows()).map((row) => rawText(row, KEY)));
  }

  /** Deletes the connections between the two that were not there before. Resolves to how many remain. */
  async restore(): Promise<number> {
    const added = await this.#added();
    if (!added.length) return 0;
    const deletions = added.map((id): Write => ({ kind: 'delete', entitySet: ENTITY_SET, id }));
    await writeEach(this.pair.service.gateway, deletions);
    return (await this.#added()).length;
  }

  get probes(): Probes {
    const { api } = this;
    return {
      duplicateConnection: () =>
        this.#whileConnected(async () => {
          const reply = await this.#connect(newGuid());
          if (reply.code !== DUPLICATE) throw unexpected(reply);
          return statusAmong(reply, 400, 412);
        }),
      inactiveConnectionIsDuplicate: () =>
        this.#whileConnected(async () => {
          // Each row in turn, in case deactivating one does not reach its mirror.
          for (const id of await this.#added()) {
            const isActive = (await this.#rows()).some((row) => row[KEY] === id && !row.statecode);
            const values = { statecode: 1, statuscode: 2 };
            if (isActive)
              statusAmong(await api.write({ kind: 'update', entitySet: ENTITY_SET, id, values }), 204);
          }
          const reply = await this.#connect(newGuid());
          if (reply.code === DUPLICATE) return true;
          statusAmong(reply, 204);
          return false;
        }),
      mirrorDeletion: () =>
        this.#whileConnected(async (id) => {
          if ((await this.#added()).length < 2) throw new NotChecked('No mirror row was made.');
          statusAmong(await api.write({ kind: 'delete', entitySet: ENTITY_SET, id }), 204);
          return !(await this.#added()).length;
        }),
    };
  }

  #rows(): Promise<Row[]> {
    return this.pair.rowsBetween(CONNECTION_TABLE, ['record1id', 'record2id'], 'statecode');
  }

  async #added(): Promise<string[]> {
    const earlier = this.#earlier;
    return earlier
      ? (await this.#rows()).map((row) => rawText(row, KEY)).filter((id) => !earlier.has(id))
      : [];
  }

  async #connect(id: string): Promise<RawReply> {
    const { service, strategy, first, second } = this.pair;
    const { parents } = await service.schema.getTable(CONNECTION_TABLE);
    const navigation = (column: string, { name }: Table): string =>
      parents.find((each) => each.column === column && each.parent === name)?.lookupNavigation ?? column;
    const values = {
      [KEY]: id,
      [navigation('record1id', strategy.source)]: reference(first.entitySet, first.id),
      [navigation('record2id', strategy.target)]: reference(second.entitySet, second.id),
    };
    return this.api.write({ kind: 'create', entitySet: ENTITY_SET, values });
  }

  async #whileConnected<Value>(look: (id: string) => Promise<Value>): Promise<Value> {
    if (!this.#isPossible)
      throw new NotChecked('Choose records of two tables that have connections turned on.');
    if (!this.#earlier) throw new NotChecked('The connections between the two records could not be read.');
    if (this.#earlier.size) throw new NotChecked('Choose two records that have no connection to each other.');
    const { schema } = this.pair.service;
    if ((await schema.getMissingPrivileges([['Delete', await schema.getTable(CONNECTION_TABLE)]])).length)
      throw new NotChecked('Run it as a user who may delete connections.');
    if ((await this.#added()).length) throw new NotChecked('An earlier connection could not be deleted.');
    const id = newGuid();
    try {
      statusAmong(await this.#connect(id), 204);
      return await look(id);
    } finally {
      await this.restore();
    }
  }
}
