import type { DataverseClient } from '../../../../src/dataverse/client.js';
import { recordUrl } from '../../../../src/host/navigation.js';
import { normalizeId } from '../../../../src/ids.js';
import { readText } from '../../../../src/settings.js';
import { carryOut, exists, MOST_IN_CHANGESET } from './execute-plan.js';
import { CloneError } from '../clone-error.js';
import { makePlan, type Plan, type Watch } from '../plan/write-plan.js';
import { toCopiedRecord } from '../plan/summary.js';
import type { CloneResult, CloneSettings } from '../types.js';

/** Plans that were sent without an answer, by job. The page's next try at the same copy settles them. */
const unanswered = new Map<string, Plan>();

/** A finished copy. */
export interface Made extends Pick<Plan, 'skipped'> {
  readonly result: CloneResult;
}

function madeBy({ client, root, steps, summary, skipped }: Plan): Made {
  const result = {
    ...summary,
    id: root.id,
    url: recordUrl(client.orgUrl, { table: root.table.name, id: root.id }),
    copies: steps.flatMap(({ creates }) => (creates ? toCopiedRecord(creates) : [])),
  };
  return { result, skipped };
}

/** One wish for a copy: plan it, then write it. */
export class CloneJob {
  /** The same for two jobs that ask for the same copy. */
  readonly key: string;

  constructor(
    private readonly client: DataverseClient,
    private readonly settings: CloneSettings,
  ) {
    const { table, recordId = '', config, configTable, configColumn, nameTemplate, nameColumn } = settings;
    const texts = [table, config, configTable, configColumn, nameTemplate, nameColumn].map(readText);
    this.key = JSON.stringify([client.apiUrl, normalizeId(recordId), ...texts]);
  }

  /** The copy that an earlier try made after all, if there is one. */
  async recover(): Promise<Made | undefined> {
    const plan = unanswered.get(this.key);
    if (!plan || !(await exists(this.client, plan.root))) return undefined;
    unanswered.delete(this.key);
    return madeBy(plan);
  }

  /** Keeps the root id of an unanswered try, so that Dataverse takes only one of the two. */
  plan(watch: Watch): Promise<Plan> {
    return makePlan(this.client, this.settings, watch, unanswered.get(this.key)?.root.id);
  }

  async write(plan: Plan, watch: Watch): Promise<Made> {
    const recovered = await this.recover();
    if (recovered) return recovered;
    // Only of a single changeset does the root's presence show that the copy is whole.
    if (plan.steps.length > MOST_IN_CHANGESET) unanswered.delete(this.key);
    try {
      await carryOut(plan, { ...watch, onDoubt: () => unanswered.set(this.key, plan) });
    } catch (thrown) {
      // A root that was left behind is no copy either.
      if (thrown instanceof CloneError && thrown.leftovers.length) unanswered.delete(this.key);
      throw thrown;
    }
    unanswered.delete(this.key);
    return madeBy(plan);
  }
}
