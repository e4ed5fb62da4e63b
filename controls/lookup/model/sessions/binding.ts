import type { DataService } from '../../../../src/data/data-service.js';
import { missingPrivilege } from '../../../../src/data/dataverse-error.js';
import type { Environment, TokenProvider } from '../../../../src/data/environment.js';
import type { TablePrivilege } from '../../../../src/data/schema-provider.js';
import type { Column, Table } from '../../../../src/data/table.js';
import { toPolyError, type PolyError } from '../../../../src/errors.js';
import { loadViewQuery } from '../../../../src/fetchxml/view-query.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import type { RelationshipSettings } from '../../../../src/links/relationship-settings.js';
import { resolveStrategy } from '../../../../src/links/resolve-strategy.js';
import type { LinkStrategy } from '../../../../src/links/strategy.js';
import { ItemMapper, type DisplaySettings } from '../../../../src/records/item-mapper.js';
import { badSetting } from '../../../../src/settings.js';
import { prefetchSchema } from './prefetch.js';

/** Which links the field holds. */
export interface LinkSettings extends RelationshipSettings {
  readonly environment: Environment;
  readonly textColumn?: string;
  /** A mistake in these settings or in the record's id. With one, nothing is read or written. */
  readonly error?: PolyError;
}

export interface ResolvedBinding {
  readonly strategy: LinkStrategy;
  readonly mapper: ItemMapper;
  readonly textColumn?: Column;
}

/** For each action that the user is known to lack a privilege for, the sentence that names it. */
export type MissingPrivileges = Readonly<Partial<Record<'add' | 'remove' | 'create', Phrase>>>;

/** Equal for two fields that show the same links of a record, however their settings are spelt. */
export function relationshipKey(settings: LinkSettings): string {
  const { table, relationship, relationship2, connectionRole, connectionRoleFrom } = settings;
  const names = [table, relationship, relationship2, connectionRole, connectionRoleFrom];
  const values = Object.entries(settings.linkValues ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([settings.environment.orgUrl, names.map((name) => name?.toLowerCase()), values]);
}

/** Equal for two sets of settings that read and write alike. */
export function linkSettingsKey({ environment, error, ...names }: LinkSettings): string {
  // JSON leaves out `getToken`, which may change without a reload.
  return JSON.stringify([environment, error?.message, names]);
}

function findTextColumn(table: Table, given: string | undefined): Column | undefined {
  if (given === undefined) return undefined;
  const usable = [...table.columns.values()].filter(
    ({ type, creatable }) => creatable && /^(String|Memo)$/.test(type),
  );
  const column = usable.find(({ name }) => name === given.toLowerCase());
  if (column) return column;
  const names = usable.map(({ name }) => name);
  throw badSetting('text-column', given, names);
}

/** A field's settings, looked up in the environment's schema. It is the same for every record. */
export class Binding {
  readonly service: DataService;
  resolved?: ResolvedBinding;
  missingPrivileges: MissingPrivileges = {};
  /** The service reads `getToken` from this copy for each request. */
  readonly #environment: Omit<Environment, 'getToken'> & { getToken?: TokenProvider };
  #resolving?: Promise<ResolvedBinding>;

  constructor(
    readonly linkSettings: LinkSettings,
    readonly display: DisplaySettings,
    createService: (environment: Environment) => DataService,
  ) {
    this.#environment = { ...linkSettings.environment };
    this.service = createService(this.#environment);
  }

  /** A page may pass a new function on each of its renders. */
  setTokenProvider(getToken: TokenProvider | undefined): void {
    this.#environment.getToken = getToken;
  }

  /** A failure is not cached. */
  resolve(): Promise<ResolvedBinding> {
    this.#resolving ??= this.#resolve().catch((thrown: unknown) => {
      this.#resolving = undefined;
      throw thrown;
    });
    return this.#resolving;
  }

  /** Makes the next `resolve` ask again for what may change while a page is open: views and privileges. */
  expire(): void {
    this.service.schema.expire('views', 'user');
    this.#resolving = undefined;
  }

  /** Where the privileges cannot be read, none counts as missing and the server decides. */
  async checkPrivileges(userId: string | undefined): Promise<void> {
    if (!this.resolved) return;
    const { privilegesToAdd, privilegesToRemove, target } = this.resolved.strategy;
    const privilegesToCreate: TablePrivilege[] = [['Create', target]];
    const missing = await this.service.schema
      .getMissingPrivileges([...privilegesToAdd, ...privilegesToRemove, ...privilegesToCreate], userId)
      .catch((): TablePrivilege[] => []);
    const describe = (required: readonly TablePrivilege[]): Phrase | undefined => {
      const first = required.find((each) => missing.includes(each));
      if (!first) return undefined;
      const [privilege, table] = first;
      return missingPrivilege(privilege, table.label);
    };
    this.missingPrivileges = {
      add: describe(privilegesToAdd),
      remove: describe(privilegesToRemove),
      create: describe(privilegesToCreate),
    };
  }

  async #resolve(): Promise<ResolvedBinding> {
    const { service, linkSettings, display } = this;
    if (linkSettings.error) throw linkSettings.error;
    void prefetchSchema(service.schema, linkSettings, display.lookupView);
    const strategy = await resolveStrategy(service, linkSettings);
    const { source, target } = strategy;
    const view = await loadViewQuery(service.schema, target.name, display.lookupView, display).catch(
      toPolyError,
    );
    const mapper = new ItemMapper(service.gateway, target, view, display);
    this.resolved = { strategy, mapper, textColumn: findTextColumn(source, linkSettings.textColumn) };
    return this.resolved;
  }
}
