export type StoredValue = string | number | boolean | null;

/** A stored row, never changed in place. A lookup with several targets keeps its table at `<column>@table`. */
export type StoredRow = Readonly<Record<string, StoredValue | undefined>>;
export type StoredValues = Record<string, StoredValue>;
export type JsonRecord = Record<string, unknown>;

/** English text, or text by LCID. */
export type Label = string | Readonly<Record<number, string>>;

export interface OptionDefinition {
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
  options?: readonly OptionDefinition[] | Readonly<Record<number, Label>>;
  maxLength?: number;
  required?: boolean;
  validForCreate?: boolean;
  validForUpdate?: boolean;
}

export interface ColumnModel extends ColumnDefinition {
  name: string;
  schemaName: string;
  displayName: Label;
  options: readonly OptionDefinition[];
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
  /** In addition to the key, name, state, owner and time stamps. */
  columns?: Readonly<Record<string, ColumnType | ColumnDefinition>>;
  virtual?: boolean;
  connections?: boolean;
  quickCreate?: boolean;
  /** Alternate keys, each a list of columns. */
  keys?: readonly (readonly string[])[];
  /** The name of an SVG web resource. */
  icon?: string;
}

export interface StageModel {
  readonly id: string;
  readonly name: string;
  readonly table: string;
  /** A branch condition on the record's values. */
  readonly when?: StoredValues;
}

/** A business process flow. */
export interface ProcessModel {
  readonly id: string;
  readonly name: string;
  readonly table: string;
  readonly stages: readonly StageModel[];
}

/** Settings that only built-in tables use. */
export interface TableInternals {
  primaryId?: string;
  schemaName?: string;
  privilegeName?: string;
  objectTypeCode?: number;
  /** No owner, state or time stamps. */
  bare?: boolean;
  intersect?: boolean;

  /** The business process flow whose instances the table holds. */
  process?: ProcessModel;
}

export interface TableModel extends TableInternals, Omit<TableDefinition, 'columns'> {
  entitySet: string;
  primaryId: string;
  schemaName: string;
  displayName: Label;
  displayCollectionName: Label;
  objectTypeCode: number;
  columns: ReadonlyMap<string, ColumnModel>;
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

export interface OneToManyModel extends LookupDefinition {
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

export interface ManyToManyModel extends Required<ManyToManyDefinition> {
  kind: 'many-to-many';
}

export type RelationshipModel = OneToManyModel | ManyToManyModel;

/** A relationship as seen from one of its tables. */
export type NavigationProperty = { name: string; target: string } & (
  | { kind: 'lookup' | 'children'; relationship: OneToManyModel }
  | { kind: 'many'; relationship: ManyToManyModel; side: 1 | 2 }
);
