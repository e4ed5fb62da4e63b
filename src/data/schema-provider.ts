import type { PolyError } from '../errors.js';
import type { Choice, Column, Privilege, Table } from './table.js';

export interface ViewRequest {
  /** A logical name in lower case. */
  readonly table: string;
  /** A view's name or id, an environment variable's name, or a column's URL. Absent for the default lookup view. */
  readonly source?: string;
  /** The setting that `source` came from, for messages. */
  readonly setting: string;
  /** Whether an unknown name gives the default view and a warning, as opposed to an error. */
  readonly fallback: boolean;
  /** Reads it again even if it is cached. */
  readonly refresh?: boolean;
}

export interface ResolvedView {
  /** Still a template. */
  readonly fetchXml: string;
  readonly layoutXml?: string;
  /** Why this is the default view, and not the one that was asked for. */
  readonly warning?: PolyError;
}

/** How a URL may name a table. */
export type TableKey = { readonly entitySet: string } | { readonly typeCode: number };

/** The logical names of a 1:N relationship's tables. Both are absent for an N:N. */
export interface RelationshipTables {
  readonly parent?: string;
  readonly child?: string;
}

export interface UserSettings {
  readonly id?: string;
  readonly pageSize?: number;
}

export type TablePrivilege = readonly [Privilege, Table];

/** A privilege as one of the user's roles grants it. */
export interface PrivilegeGrant {
  /** Whose rows it reaches: the user's, the business unit's, those of the units below it too, or everyone's. */
  readonly depth: 'Basic' | 'Local' | 'Deep' | 'Global';
  readonly businessUnitId?: string;
}

export interface ConnectionRole {
  readonly id: string;
  readonly name: string;
}

/** A business process flow. */
export interface ProcessInfo {
  readonly name: string;
  /** The table that holds its instances. */
  readonly table: string;
}

/** What may change while a page is open. `user` is the user's settings and privileges. */
export type SchemaTopic = 'views' | 'user' | 'connection-roles';

/** Answers questions about an environment's definitions. Answers are cached, so ask again instead of keeping them. */
export interface SchemaProvider {
  /** By its name in any case. An unknown name is reported as a bad value of `setting`, by default `table`. */
  getTable(name: string, setting?: string): Promise<Table>;
  findTableName(key: TableKey): Promise<string | undefined>;
  /** By its exact schema name. Rejects if there is no such relationship. */
  getRelationshipTables(name: string): Promise<RelationshipTables>;
  /** In the maker's order, labelled in `locale` if the environment has that language, else in the user's. */
  getChoices(table: Table, column: Column, locale: string): Promise<Choice[]>;
  /** Use it through `resolveView()`, which also accepts inline FetchXML. */
  getView(request: ViewRequest): Promise<ResolvedView>;
  /** Undefined if the table has none. */
  getQuickFindView(table: string): Promise<ResolvedView | undefined>;
  /** The active roles. */
  getConnectionRoles(): Promise<readonly ConnectionRole[]>;
  getProcess(id: string): Promise<ProcessInfo>;
  getUserSettings(): Promise<UserSettings>;
  /** Those of `required` that none of the user's roles grant. Access to a single row may still be denied. */
  getMissingPrivileges(required: readonly TablePrivilege[], userId?: string): Promise<TablePrivilege[]>;
  /** The user's grants of each privilege. Undefined for one that does not exist, or where the server does not say. */
  getGrants(
    privileges: readonly TablePrivilege[],
    userId?: string,
  ): Promise<(readonly PrivilegeGrant[] | undefined)[]>;
  /** The names of the columns that have a masking rule. Undefined if the user may not read the rules. */
  getMaskedColumns(table: Table): Promise<ReadonlySet<string> | undefined>;
  /** Drops the cached answers on these topics. */
  expire(...topics: readonly SchemaTopic[]): void;
}
