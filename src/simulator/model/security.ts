import { isSecured } from './columns.js';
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
export const BUSINESS_UNIT_ID = stableId('businessunit');
export const ORGANIZATION_ID = stableId('organization');

export const privilegeName = (table: TableModel, privilege: PrivilegeType): string =>
  `prv${privilege}${table.privilegeName ?? table.schemaName}`;

/** An intersect table has no privileges of its own. */
export const privilegesOf = (table: TableModel): readonly PrivilegeType[] =>
  table.intersect ? [] : PRIVILEGES;

/** How far a privilege reaches: the user's own rows, their business unit's, those below it too, or all. */
const DEPTHS = ['Basic', 'Local', 'Deep', 'Global'] as const;
export type Depth = (typeof DEPTHS)[number];

const COLUMN_RIGHTS = ['Read', 'Create', 'Update', 'Unmask', 'UnmaskLists'] as const;
export type ColumnRight = (typeof COLUMN_RIGHTS)[number];

/** In any case. None stands for all. */
function parseNames<Name extends string>(
  given: readonly string[],
  known: readonly Name[],
  kind: string,
): readonly Name[] {
  if (!given.length) return known;
  return given.map((name) => {
    const found = known.find((each) => each.toLowerCase() === String(name).toLowerCase());
    if (!found) throw new Error(`There is no ${kind} "${name}". Choose from ${known.join(', ')}.`);
    return found;
  });
}

const parsePrivileges = (names: readonly string[]): readonly PrivilegeType[] =>
  parseNames(names, PRIVILEGES, 'privilege');

/** What was set for one privilege on one table. */
export interface Grant {
  depth: Depth;
  /** `*` stands for the whole table. */
  readonly denied: Set<string>;
  /** Rows that the caller reaches whatever the depth. */
  readonly shared: Set<string>;
}

/** The caller, and the limits that were set on them. Without any, they may do everything. */
export class Security {
  userId = DEFAULT_USER_ID;
  private readonly grants = new Map<string, Grant>();
  private readonly deniedColumns = new Set<string>();

  deny(table: TableModel, id: string, privileges: readonly string[]): void {
    for (const grant of this.edit(table, privileges)) grant.denied.add(id);
  }

  share(table: TableModel, id: string, privileges: readonly string[]): void {
    for (const grant of this.edit(table, privileges)) grant.shared.add(id);
  }

  setDepth(table: TableModel, given: string, privileges: readonly string[]): void {
    const [depth = 'Global'] = parseNames([given], DEPTHS, 'depth');
    if (depth !== 'Global' && !table.columns.has('ownerid'))
      throw new Error(`The rows of "${table.name}" have no owner, so its privileges have no depth.`);
    for (const grant of this.edit(table, privileges)) grant.depth = depth;
  }

  denyColumn(table: TableModel, column: string, rights: readonly string[]): void {
    const definition = table.columns.get(column);
    if (!definition || !isSecured(definition))
      throw new Error(`The table "${table.name}" has no secured column "${column}".`);
    for (const right of parseNames(rights, COLUMN_RIGHTS, 'column right'))
      this.deniedColumns.add(`${table.name} ${column} ${right}`);
  }

  allowAll(): void {
    this.grants.clear();
    this.deniedColumns.clear();
  }

  /** Undefined for a privilege that has no limits. */
  grant(table: TableModel, privilege: PrivilegeType): Grant | undefined {
    return this.grants.get(`${table.name} ${privilege}`);
  }

  /** Whether the caller has the privilege at any depth. */
  hasPrivilege(table: TableModel, privilege: PrivilegeType): boolean {
    return !this.grant(table, privilege)?.denied.has('*');
  }

  allowsColumn(table: TableModel, column: string, right: ColumnRight): boolean {
    return !this.deniedColumns.has(`${table.name} ${column} ${right}`);
  }

  private edit(table: TableModel, privileges: readonly string[]): Grant[] {
    return parsePrivileges(privileges).map((privilege) => {
      const grant = this.grant(table, privilege) ?? { depth: 'Global', denied: new Set(), shared: new Set() };
      this.grants.set(`${table.name} ${privilege}`, grant);
      return grant;
    });
  }
}
