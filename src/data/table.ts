export const CONNECTION_TABLE = 'connection';

export type Privilege = 'Create' | 'Read' | 'Write' | 'Delete' | 'Append' | 'AppendTo' | 'Assign' | 'Share';

export interface Column {
  readonly name: string;
  readonly label: string;
  /** Dataverse's `AttributeType`, with `MultiSelectPicklist`, `Image` and `File` told apart from `Virtual`. */
  readonly type: string;
  /** The tables that a lookup may point at. */
  readonly targets: readonly string[];
  readonly maxLength?: number;
  readonly creatable: boolean;
  /** Under column-level security, which may also mask it. */
  readonly secured: boolean;
  /** The platform derives it from another column, as `owneridyominame`. No user knows it. */
  readonly helper: boolean;
}

export interface Choice {
  readonly value: number;
  readonly label: string;
  readonly color?: string;
  /** For a status reason, the `statecode` that it belongs to. */
  readonly state?: number;
  /** For a state, the `statuscode` that it starts with. */
  readonly defaultStatus?: number;
  /** For a status reason, the only ones that may follow it. See `Table.enforcesTransitions`. */
  readonly transitions?: readonly number[];
  /** Records may have it, but it is not to be offered. */
  readonly hidden?: boolean;
}

/** A lookup on `child` that points at `parent`. */
export interface OneToMany {
  readonly name: string;
  readonly parent: string;
  readonly child: string;
  readonly column: string;
  /** On the child, the key for a `reference()`. */
  readonly lookupNavigation: string;
  /** On the parent. */
  readonly collectionNavigation: string;
  readonly hierarchical: boolean;
}

export interface ManyToManySide {
  readonly table: string;
  /** The intersect table's column for this side. */
  readonly column: string;
  /** Leads from this side's rows to the other's. */
  readonly navigation: string;
}

export interface ManyToMany {
  readonly name: string;
  readonly intersect: string;
  readonly sides: readonly [ManyToManySide, ManyToManySide];
}

export interface Table {
  readonly name: string;
  readonly entitySet: string;
  readonly primaryId: string;
  /** The primary key, for a table that has no name column. */
  readonly primaryName: string;
  readonly primaryImage?: string;
  readonly label: string;
  readonly pluralLabel: string;
  /** A web resource's name. */
  readonly icon?: string;
  readonly typeCode: number;
  readonly quickCreate: boolean;
  readonly connections: boolean;
  /** Its rows are not in the database, so joins and transactions do not reach them. Elastic tables are such too. */
  readonly virtual: boolean;
  readonly enforcesTransitions: boolean;
  readonly intersect: boolean;
  /** The names of the privileges that exist on it, not of those that the user holds. */
  readonly privileges: Readonly<Partial<Record<Privilege, string>>>;
  /** The columns that can be read. */
  readonly columns: ReadonlyMap<string, Column>;
  /** Relationships in which this table is the parent. */
  readonly children: readonly OneToMany[];
  /** This table's own lookups, one for each target. */
  readonly parents: readonly OneToMany[];
  readonly manyToMany: readonly ManyToMany[];
}

export function isLookup(column: Pick<Column, 'type'> | undefined): boolean {
  return ['Lookup', 'Customer', 'Owner'].includes(column?.type ?? '');
}

/** The names of the columns that are worth suggesting. */
export function columnNames({ columns }: Pick<Table, 'columns'>): string[] {
  return [...columns.values()].filter(({ helper }) => !helper).map(({ name }) => name);
}

/** The lookups that the platform keeps for itself, on every table or on those whose rows can be merged. */
export function isSystemLookup(column: string): boolean {
  return /^((created|modified)(onbehalfby|by(externalparty)?)|owning\w+|organizationid|masterid)$/.test(
    column,
  );
}
