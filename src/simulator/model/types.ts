export type Value = string | number | boolean | null;

/** A stored row, never changed in place. A lookup with several targets keeps its table at `<column>@table`. */
export type Row = Readonly<Record<string, Value | undefined>>;
export type Values = Record<string, Value>;
export type Json = Record<string, unknown>;

/** English text, or text by LCID. */
export type Label = string | Readonly<Record<number, string>>;

export interface Option {
  value: number;
  label: Label;
  color?: string;
}

export const COLUMN_TYPES = [
  'string',
  'memo',
  'integer',
  'decimal',
  'money',
  'boolean',
  'date',
  'datetime',
  'choice',
  'choices',
  'state',
  'status',
  'guid',
  'lookup',
  'entityname',
  'image',
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface ColumnDefinition {
  type: ColumnType;
  displayName?: Label;
  /** A list, or labels by value. */
  options?: readonly Option[] | Readonly<Record<number, Label>>;
  maxLength?: number;
  required?: boolean;
  validForCreate?: boolean;
  validForUpdate?: boolean;
}

export interface Column extends ColumnDefinition {
  name: string;
  schemaName: string;
  displayName: Label;
  options: readonly Option[];
  targets: readonly string[];
  /** The column that this one is derived from, as `parentidname` is from `parentid`. */
  attributeOf?: string;
}

export interface TableDefinition {
  name: string;
  entitySet?: string;
  /** Default: the table's prefix and `name`. */
  primaryName?: string;
  displayName?: Label;
  displayCollectionName?: Label;
  /** Beyond the key, name, state, owner and time stamps. */
  columns?: Readonly<Record<string, ColumnType | ColumnDefinition>>;
  virtual?: boolean;
  connections?: boolean;
  quickCreate?: boolean;
  /** Alternate keys, each a list of columns. */
  keys?: readonly (readonly string[])[];
  /** The name of an SVG web resource. */
  icon?: string;
}

export interface Stage {
  readonly id: string;
  readonly name: string;
  readonly table: string;
  readonly when?: Values;
}

/** A business process flow. */
export interface Process {
  readonly id: string;
  readonly name: string;
  readonly table: string;
  readonly stages: readonly Stage[];
}

/** What only built-in tables set. */
export interface TableInternals {
  primaryId?: string;
  schemaName?: string;
  privilegeName?: string;
  objectTypeCode?: number;
  /** No owner, state or time stamps. */
  bare?: boolean;
  intersect?: boolean;

  /** The business process flow whose instances the table holds. */
  process?: Process;
}

export interface Table extends TableInternals, Omit<TableDefinition, 'columns'> {
  entitySet: string;
  primaryId: string;
  schemaName: string;
  displayName: Label;
  displayCollectionName: Label;
  objectTypeCode: number;
  columns: ReadonlyMap<string, Column>;
}

export interface LookupDefinition {
  /** The relationship's schema name. */
  name: string;
  table: string;
  /** Naming an existing lookup adds a target to it. */
  column: string;
  target: string;
  /** On `table`. Default: the column's name. */
  navigation?: string;
  /** On `target`. Default: the relationship's name. */
  collectionNavigation?: string;
  displayName?: Label;
  hierarchical?: boolean;
  readOnly?: boolean;
  onDelete?: 'RemoveLink' | 'Cascade' | 'Restrict';
}

export interface OneToMany extends LookupDefinition {
  kind: 'one-to-many';
  navigation: string;
  collectionNavigation: string;
}

export interface ManyToManyDefinition {
  name: string;
  table1: string;
  table2: string;
  intersect?: string;
  column1?: string;
  column2?: string;
  navigation1?: string;
  navigation2?: string;
}

export interface ManyToMany extends Required<ManyToManyDefinition> {
  kind: 'many-to-many';
}

export type Relationship = OneToMany | ManyToMany;

/** A relationship as seen from one of its tables. */
export type Navigation = { name: string; target: string } & (
  | { kind: 'lookup' | 'children'; relationship: OneToMany }
  | { kind: 'many'; relationship: ManyToMany; side: 1 | 2 }
);
