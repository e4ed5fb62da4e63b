import type { DataService } from '../../src/data/data-service.js';
import type { Environment } from '../../src/data/environment.js';
import { createDataService } from '../../src/data/factory/create-data-service.js';
import { WebApiClient } from '../../src/data/web-api/client.js';
import type { RelationshipSettings } from '../../src/links/relationship-settings.js';
import { ConnectionProbes } from './connection-probes.js';
import { linkProbes } from './link-probes.js';
import { Pair, type PairSettings } from './pair.js';
import { RawApi, statusAmong } from './raw-api.js';
import { readChecks } from './read-checks.js';
import { readProbes, type Probes } from './read-probes.js';
import {
  expectThat,
  NotChecked,
  observe,
  runCheck,
  type BehaviourResult,
  type CheckResult,
} from './results.js';

export const RESTORED = 'Everything is as it was';

/** Tries what the kit relies on in one environment. Its results add up over several runs. */
export class EnvironmentCheck {
  reads: CheckResult[] = [];
  /** Of the last pair of records. */
  writes: CheckResult[] = [];
  readonly #behaviours = new Map<string, BehaviourResult>();
  readonly #api: RawApi;
  readonly #service: DataService;

  /** `onResult` is called as each result comes in. */
  constructor(
    private readonly environment: Environment,
    private readonly onResult: () => void = () => undefined,
  ) {
    this.#api = new RawApi(environment);
    this.#service = createDataService(environment);
  }

  get behaviours(): BehaviourResult[] {
    return [...this.#behaviours.values()];
  }

  /** Changes nothing. Never rejects. */
  async runReads(relationship?: RelationshipSettings): Promise<void> {
    // A cached answer would pass without a request.
    new WebApiClient(this.environment).forget('');
    this.reads = [];
    for (const [name, check] of Object.entries(readChecks(this.#service, relationship))) {
      const result = await this.#check(this.reads, name, check);
      // The rest would each fail in the same way, and take as long over it.
      if (this.reads.length === 1 && /^(network|timeout|HTTP (401|50[234]))/.test(result.note ?? '')) return;
    }
    await this.#observe(readProbes(this.#api));
  }

  /** Links and unlinks two records, and leaves them as they were. Rejects, with nothing written, if they will not do. */
  async runWrites(settings: PairSettings): Promise<void> {
    this.writes = [];
    this.#service.schema.expire('user');
    const pair = await Pair.open(this.#service, settings);
    const connections = new ConnectionProbes(this.#api, pair);
    // Where the relationship itself is one of connections, nothing could be restored without this.
    await connections.noteEarlier().catch((thrown: unknown) => {
      if (settings.relationshipType === 'connection') throw thrown;
    });
    const change = (link: boolean) => async (): Promise<void> => {
      if (!link && !(await pair.isLinked())) throw new NotChecked('There was no link to remove.');
      await pair.setLinked(link);
      expectThat((await pair.isLinked()) === link, 'The server accepted it, but a read does not show it.');
    };
    await this.#check(this.writes, 'Link the two records', change(true));
    await this.#check(this.writes, 'Unlink them', change(false));
    // A link that cannot be removed must not be followed by more.
    if (!(await pair.isLinked().catch(() => true))) {
      const rollback = await this.#check(this.writes, 'A failed changeset is undone', () =>
        this.#checkRollback(pair),
      );
      await this.#observe({
        ...linkProbes(this.#api, pair, rollback.outcome === 'passed'),
        ...connections.probes,
      });
    }
    await this.#check(this.writes, RESTORED, async () => {
      if (await pair.isLinked()) await pair.setLinked(false).catch(() => undefined);
      const linkRows = await pair.deleteLinkRows();
      const remaining = await connections.restore();
      expectThat(!(await pair.isLinked()), 'The two records are still linked. Unlink them by hand.');
      expectThat(!linkRows, 'A row that linked the two records is still there. Delete it by hand.');
      expectThat(!remaining, 'The two records still have a connection. Delete it by hand.');
    });
  }

  async #checkRollback(pair: Pair): Promise<void> {
    const { writes } = pair.planLink();
    statusAmong(await this.#api.changeset(...writes, pair.failingWrite), 404);
    if (!(await pair.isLinked())) return;
    await pair.setLinked(false);
    expectThat(false, 'Its first write was kept.');
  }

  async #check(results: CheckResult[], name: string, check: () => Promise<unknown>): Promise<CheckResult> {
    const result = await runCheck(name, check);
    results.push(result);
    this.onResult();
    return result;
  }

  /** What another pair of records has shown is kept. */
  async #observe(probes: Probes): Promise<void> {
    for (const [name, probe] of Object.entries(probes)) {
      const result = await observe(name, probe);
      if (result.value !== undefined || this.#behaviours.get(name)?.value === undefined)
        this.#behaviours.set(name, result);
      this.onResult();
    }
  }
}
