import { badSetting } from '../../settings.js';
import { DataverseError, resultOrError } from '../dataverse-error.js';
import type { Gateway } from '../gateway.js';
import { queryAll } from '../reads.js';
import { rawText } from '../rows.js';
import type {
  ConnectionRole,
  PrivilegeGrant,
  ProcessInfo,
  RelationshipTables,
  ResolvedView,
  SchemaProvider,
  SchemaTopic,
  TableKey,
  TablePrivilege,
  UserSettings,
  ViewRequest,
} from '../schema-provider.js';
import type { Choice, Column, Table } from '../table.js';
import { loadOptions, toChoices } from './choices.js';
import type { WebApiClient } from './client.js';
import { loadRelationshipTables, loadTable, loadTableNames } from './metadata.js';
import { loadGrants, loadUserSettings } from './user.js';
import { loadDefaultView, loadQuickFindView, loadView } from './views.js';

const LOGICAL_NAME = /^\w{1,128}$/;

/** The schema as the Web API gives it. A cache key starts with its topic, which is how `expire` finds it. */
export class WebApiSchemaProvider implements SchemaProvider {
  readonly #client: WebApiClient;
  readonly #gateway: Gateway;

  constructor(client: WebApiClient, gateway: Gateway) {
    this.#client = client;
    this.#gateway = gateway;
  }

  getTable(name: string, setting = 'table'): Promise<Table> {
    const client = this.#client;
    const logicalName = name.trim().toLowerCase();
    return client.cached(`table:${logicalName}`, async () => {
      const table = LOGICAL_NAME.test(logicalName) ? await loadTable(client, logicalName) : undefined;
      if (!table) throw badSetting(setting, name, await loadTableNames(client).catch(() => []));
      client.setTableLabel(table.name, table.label);
      return table;
    });
  }

  async findTableName(key: TableKey): Promise<string | undefined> {
    const [name] = await loadTableNames(this.#client, key);
    return name;
  }

  getRelationshipTables(name: string): Promise<RelationshipTables> {
    return this.#client.cached(`relationship:${name}`, () => loadRelationshipTables(this.#client, name));
  }

  async getChoices(table: Table, column: Column, locale: string): Promise<Choice[]> {
    const key = `choices:${table.name}.${column.name}`;
    const options = await this.#client.cached(key, () => loadOptions(this.#client, table, column));
    return toChoices(options, locale);
  }

  getView(request: ViewRequest): Promise<ResolvedView> {
    const client = this.#client;
    const { table, source, fallback, refresh } = request;
    const getDefault = (): Promise<ResolvedView> =>
      client.cached(`views:${table}`, () => loadDefaultView(client, table, () => this.getTable(table)));
    const key = source === undefined ? `views:${table}` : `views:${table}:${fallback}:${source}`;
    if (refresh) client.forget(key);
    if (source === undefined) return getDefault();
    return client.cached(key, () => loadView(client, { ...request, source }, getDefault));
  }

  getQuickFindView(table: string): Promise<ResolvedView | undefined> {
    return this.#client.cached(`views:quick-find/${table}`, () => loadQuickFindView(this.#client, table));
  }

  getConnectionRoles(): Promise<readonly ConnectionRole[]> {
    return this.#client.cached('connection-roles:', async () => {
      const { entitySet, primaryId, primaryName } = await this.getTable('connectionrole');
      const rows = await queryAll(this.#gateway, {
        entitySet,
        select: [primaryId, primaryName],
        filter: { column: 'statecode', equals: 0 },
      });
      return rows.map((row) => ({ id: rawText(row, primaryId), name: rawText(row, primaryName) }));
    });
  }

  getProcess(id: string): Promise<ProcessInfo> {
    return this.#client.cached(`process:${id}`, async () => {
      const row = await this.#gateway.retrieve({
        entitySet: 'workflows',
        id,
        select: ['name', 'uniquename'],
      });
      return { name: rawText(row, 'name'), table: rawText(row, 'uniquename') };
    });
  }

  getUserSettings(): Promise<UserSettings> {
    return this.#client.cached('user:settings', () => loadUserSettings(this.#gateway));
  }

  async getMissingPrivileges(
    required: readonly TablePrivilege[],
    userId?: string,
  ): Promise<TablePrivilege[]> {
    const grants = await this.getGrants(required, userId);
    return required.filter((_, index) => grants[index]?.length === 0);
  }

  async getGrants(
    privileges: readonly TablePrivilege[],
    userId?: string,
  ): Promise<(readonly PrivilegeGrant[] | undefined)[]> {
    const nameOf = ([privilege, table]: TablePrivilege): string => table.privileges[privilege] ?? '';
    const names = [...new Set(privileges.map(nameOf))].filter(Boolean).sort();
    const id = userId ?? (await this.getUserSettings()).id;
    if (!id || !names.length) return privileges.map(() => undefined);
    const grants = await this.#client.cached(`user:privileges:${id}:${names.join()}`, () =>
      loadGrants(this.#client, id, names),
    );
    return privileges.map((each) => grants?.get(nameOf(each)));
  }

  getMaskedColumns({ name }: Table): Promise<ReadonlySet<string> | undefined> {
    return this.#client.cached(`user:masked:${name}`, async () => {
      const column = 'attributelogicalname';
      const query = {
        entitySet: 'attributemaskingrules',
        select: [column],
        filter: { column: 'entityname', equals: name },
      };
      const rows = await resultOrError(queryAll(this.#gateway, query));
      if (!(rows instanceof DataverseError))
        return new Set(rows.map((row) => rawText(row, column).toLowerCase()));
      // A server that has no masking has no such table.
      if (rows.code === 'not-found') return new Set<string>();
      if (rows.code === 'forbidden') return undefined;
      throw rows;
    });
  }

  expire(...topics: readonly SchemaTopic[]): void {
    this.#client.forget(...topics.map((topic) => `${topic}:`));
  }
}
