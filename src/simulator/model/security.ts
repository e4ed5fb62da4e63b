import { ApiError } from './errors.js';
import { labelText } from './columns.js';
import { idOf } from './ids.js';
import type { Table } from './types.js';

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
export type Privilege = (typeof PRIVILEGES)[number];

export const DEFAULT_USER_ID = idOf('systemuser');

export const privilegeName = (table: Table, privilege: Privilege): string =>
  `prv${privilege}${table.privilegeName ?? table.schemaName}`;

/** An intersect table has no privileges of its own. */
export const privilegesOf = (table: Table): readonly Privilege[] => (table.intersect ? [] : PRIVILEGES);

function parsePrivilege(name: string): Privilege {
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
  deny(table: Table, id: string, privileges: readonly string[]): void {
    for (const privilege of privileges.length ? privileges.map(parsePrivilege) : PRIVILEGES) {
      const key = `${table.name} ${privilege}`;
      this.denied.set(key, (this.denied.get(key) ?? new Set<string>()).add(id));
    }
  }

  allowAll(): void {
    this.denied.clear();
  }

  deniedIds(table: Table, privilege: Privilege): ReadonlySet<string> | undefined {
    return this.denied.get(`${table.name} ${privilege}`);
  }

  allows(table: Table, privilege: Privilege, id = '*'): boolean {
    const ids = this.deniedIds(table, privilege);
    return !ids || !(ids.has('*') || ids.has(id));
  }

  demand(table: Table, privilege: Privilege, id?: string): void {
    if (this.allows(table, privilege, id)) return;
    const name = privilegeName(table, privilege);
    if (!this.allows(table, privilege))
      throw new ApiError(
        403,
        '0x80040220',
        `Principal user (Id=${this.userId}, type=8, roleCount=1, accessMode=0), is missing ${name} privilege ` +
          `(Id=${idOf(name)}) on OTC=${table.objectTypeCode} for entity '${table.name}' ` +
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
