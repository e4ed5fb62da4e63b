import { DataverseClient } from '../../src/dataverse/client.js';
import { missingPrivilege } from '../../src/data/dataverse-error.js';
import type { Column, Table } from '../../src/data/table.js';
import { unmetNeeds, type Need } from '../../src/dataverse/user.js';
import { toPolyError } from '../../src/errors.js';
import { loadViewQuery } from '../../src/fetchxml/view-query.js';
import type { Phrase } from '../../src/i18n/phrase.js';
import { badSetting } from '../../src/settings.js';
import { Catalog } from './catalog.js';
import { resolveLinks } from './links/relationship.js';
import type { LinkStrategy } from './links/strategy.js';
import { prefetch } from './prefetch.js';
import type { DisplaySettings, LinkSettings } from './settings.js';

export interface Resolved {
  readonly strategy: LinkStrategy;
  readonly catalog: Catalog;
  readonly textColumn?: Column;
}

/** For each thing that the user is known to lack a privilege for, the sentence that names it. */
export type Denials = Readonly<Partial<Record<'add' | 'remove' | 'create', Phrase>>>;

/** Equal for two fields that show the same links of a record, however their settings are spelt. */
export function relationshipKey(link: LinkSettings): string {
  const names = [
    link.table,
    link.relationship,
    link.relationship2,
    link.connectionRole,
    link.connectionRoleFrom,
  ];
  const values = Object.entries(link.linkValues ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([link.environment.orgUrl, names.map((name) => name?.toLowerCase()), values]);
}

/** Equal for two sets of settings that read and write alike. */
export function linkKey({ environment, problem, ...names }: LinkSettings): string {
  return JSON.stringify([environment.orgUrl, environment.apiVersion, problem?.message, names]);
}

function textColumnOf(table: Table, given: string | undefined): Column | undefined {
  if (given === undefined) return undefined;
  const usable = [...table.columns.values()].filter(
    ({ type, creatable }) => creatable && /^(String|Memo)$/.test(type),
  );
  const column = usable.find(({ name }) => name === given.toLowerCase());
  if (!column)
    throw badSetting(
      'text-column',
      given,
      usable.map(({ name }) => name),
    );
  return column;
}

/** A field's settings, looked up in the environment. It is the same for every record. */
export class Binding {
  readonly client: DataverseClient;
  resolved?: Resolved;
  denials: Denials = {};
  #resolving?: Promise<Resolved>;

  constructor(
    readonly link: LinkSettings,
    readonly display: DisplaySettings,
  ) {
    this.client = new DataverseClient(link.environment);
  }

  /** A failure is not kept. */
  resolve(): Promise<Resolved> {
    return (this.#resolving ??= this.#resolve().catch((thrown: unknown) => {
      this.#resolving = undefined;
      throw thrown;
    }));
  }

  /** Makes the next `resolve` ask again for what may change while a page is open: views and privileges. */
  expire(): void {
    this.client.forget('view:', 'user');
    this.#resolving = undefined;
  }

  /** Where the privileges cannot be read nothing is denied, and the server has the last word. */
  async checkPrivileges(userId: string | undefined): Promise<void> {
    if (!this.resolved) return;
    const { needsToAdd, needsToRemove, target } = this.resolved.strategy;
    const needsToCreate: Need[] = [['Create', target]];
    const all = [...needsToAdd, ...needsToRemove, ...needsToCreate];
    const unmet = await unmetNeeds(this.client, all, userId).catch((): Need[] => []);
    const denial = (needs: readonly Need[]): Phrase | undefined => {
      const need = needs.find((each) => unmet.includes(each));
      return need && missingPrivilege(need[0], need[1].label);
    };
    this.denials = { add: denial(needsToAdd), remove: denial(needsToRemove), create: denial(needsToCreate) };
  }

  async #resolve(): Promise<Resolved> {
    const { client, link, display } = this;
    if (link.problem) throw link.problem;
    void prefetch(client, link, display);
    const strategy = await resolveLinks(client, link);
    const view = await loadViewQuery(client.schema, strategy.target.name, display.lookupView).catch(
      toPolyError,
    );
    const catalog = new Catalog(client, strategy.target, view, display);
    return (this.resolved = {
      strategy,
      catalog,
      textColumn: textColumnOf(strategy.source, link.textColumn),
    });
  }
}
