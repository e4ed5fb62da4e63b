import type { DataService } from '../../../../src/data/data-service.js';
import { recordUrl } from '../../../../src/host/navigation.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { normalizeId } from '../../../../src/ids.js';
import { readText } from '../../../../src/settings.js';
import { CloneError } from '../clone-error.js';
import { toCopiedRecord } from '../plan/summary.js';
import { createCopyPlan, type CopyPlan } from '../plan/copy-plan.js';
import type { RecordCopy } from '../plan/source-data.js';
import type { CloneResult, CloneSettings, RunOptions } from '../types.js';
import { copyExists, executePlan, isAtomic } from './execute-plan.js';
import { refusedForOwner } from './refused-owners.js';

/** Atomic plans that were sent and got no reply, by job key. The page's next attempt at the same copy resolves them. */
const plansInDoubt = new Map<string, CopyPlan>();

/** After this many refused owners, the next refusal makes every copy the user's own. */
const MAX_OWNER_RETRIES = 3;

export interface FinishedCopy {
  readonly result: CloneResult;
  /** `result.skipped`, for any language. */
  readonly skipped: readonly Phrase[];
}

/** One request for a copy: plan it, then write it. */
export class CloneJob {
  /** The same for two jobs that ask for the same copy. */
  readonly key: string;
  /** For each attempt that the server refused over owners, the copies concerned. */
  readonly #refusals: (readonly RecordCopy[])[] = [];

  constructor(
    private readonly service: DataService,
    private readonly settings: CloneSettings,
  ) {
    const { table, recordId = '', config, configTable, configColumn, nameTemplate, nameColumn } = settings;
    const texts = [table, config, configTable, configColumn, nameTemplate, nameColumn].map(readText);
    this.key = JSON.stringify([service.gateway.environmentKey, normalizeId(recordId), ...texts]);
  }

  /** The copy that an earlier attempt made although it got no reply, if there is one. */
  async recover(): Promise<FinishedCopy | undefined> {
    const plan = plansInDoubt.get(this.key);
    if (!plan || !(await copyExists(this.service.gateway, plan.root))) return undefined;
    return this.#finish(plan);
  }

  /** Reuses the root id of an attempt that is in doubt, so that Dataverse accepts only one of the two. */
  plan(options: RunOptions): Promise<CopyPlan> {
    const copyId = plansInDoubt.get(this.key)?.root.id;
    const refused = this.#refusals.flat();
    return createCopyPlan(this.service, this.settings, { ...options, copyId, refused });
  }

  async write(plan: CopyPlan, options: RunOptions): Promise<FinishedCopy> {
    const { gateway } = this.service;
    const recovered = await this.recover();
    if (recovered) return recovered;
    // `recover` takes the root as proof of a whole copy, which holds only for an atomic plan.
    if (!isAtomic(gateway, plan)) plansInDoubt.delete(this.key);
    try {
      await executePlan(gateway, plan, { ...options, onInDoubt: () => plansInDoubt.set(this.key, plan) });
    } catch (thrown) {
      // Nor does it hold for a root that a rollback left behind.
      if (thrown instanceof CloneError && thrown.leftovers.length) plansInDoubt.delete(this.key);
      const refused = refusedForOwner(thrown, plan.ownedByOthers);
      if (!refused.length) throw thrown;
      this.#refusals.push(this.#refusals.length < MAX_OWNER_RETRIES ? refused : plan.ownedByOthers);
      return this.write(await this.plan(options), options);
    }
    return this.#finish(plan);
  }

  #finish({ root, writes, summary, skipped }: CopyPlan): FinishedCopy {
    plansInDoubt.delete(this.key);
    const result = {
      ...summary,
      id: root.id,
      url: recordUrl(this.service.gateway.orgUrl, { table: root.table.name, id: root.id }),
      copies: writes.flatMap(({ creates }) => (creates ? toCopiedRecord(creates) : [])),
    };
    return { result, skipped };
  }
}
