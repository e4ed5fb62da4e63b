import { ApiError } from './errors.js';
import { labelText } from './columns.js';
import { stableId } from './ids.js';
import type { TableModel } from './types.js';

export const PRIVILEGES = [
  'Create',
  'Read',
  'Write',
  'Delete',
  'Assign',
  'Share',
  'Append',
  'AppendTo',
] as const;
export type PrivilegeType = (typeof PRIVILEGES)[number];

export const DEFAULT_USER_ID = stableId('systemuser');

export const privilegeName = (table: TableModel, privilege: PrivilegeType): string =>
  `prv${privilege}${table.privilegeName ?? table.schemaName}`;

/** An intersect table has no privileges of its own. */
export const privilegesOf = (table: TableModel): readonly PrivilegeType[] =>
  table.intersect ? [] : PRIVILEGES;

function parsePrivilege(name: string): PrivilegeType {
  const privilege = PRIVILEGES.find((known) => known.toLowerCase() === name.toLowerCase());
  if (!privilege) throw new Error(`There is no privilege "${name}". Choose from ${PRIVILEGES.join(', ')}.`);
  return privilege;
}

/** What the calling user may do: everything that has not been denied. */
export class Security {
  userId = DEFAULT_USER_ID;
  /** For each table and privilege, the ids denied; `*` stands for the whole table. */
  private readonly denied = new Map<string, Set<string>>();

  /** With no privileges named, denies them all. */
  deny(table: TableModel, id: string, privileges: readonly string[]): void {
    for (const privilege of privileges.length ? privileges.map(parsePrivilege) : PRIVILEGES) {
      const key = `${table.name} ${privilege}`;
      const ids = this.denied.get(key) ?? new Set<string>();
      ids.add(id);
      this.denied.set(key, ids);
    }
  }

  allowAll(): void {
    this.denied.clear();
  }

  deniedIds(table: TableModel, privilege: PrivilegeType): ReadonlySet<string> | undefined {
    return this.denied.get(`${table.name} ${privilege}`);
  }

  allows(table: TableModel, privilege: PrivilegeType, id = '*'): boolean {
    const ids = this.deniedIds(table, privilege);
    return !ids || !(ids.has('*') || ids.has(id));
  }

  /** Throws the service's 403 unless the caller has the privilege. */
  requirePrivilege(table: TableModel, privilege: PrivilegeType, id?: string): void {
    if (this.allows(table, privilege, id)) return;
    const name = privilegeName(table, privilege);
    if (!this.allows(table, privilege))
      throw new ApiError(
        403,
        '0x80040220',
        `Principal user (Id=${this.userId}, type=8, roleCount=1, accessMode=0), is missing ${name} privilege ` +
          `(Id=${stableId(name)}) on OTC=${table.objectTypeCode} for entity '${table.name}' ` +
          `(LocalizedName='${labelText(table.displayName)}').`,
      );
    throw new ApiError(
      403,
      '0x80048306',
      `Principal with id ${this.userId} does not have ${privilege}Access right(s) for record with id ${id} ` +
        `of entity ${table.name}.`,
    );
  }
}
