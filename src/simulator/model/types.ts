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
  /** Kept for the rows that have it, but offered to no one. */
  hidden?: boolean;
  /** For a status reason: its state. */
  state?: number;
  /** For a status reason: the only reasons that may follow it. */
  transitions?: readonly number[];
  /** For a state: the status reason that it starts with. */
  defaultStatus?: number;
}

/** A list, or labels by value. */
export type Options = readonly OptionDefinition[] | Readonly<Record<number, Label>>;

/** A global choice, which columns of any table can share. */
export interface ChoiceDefinition {
  name: string;
  displayName?: Label;
  options: Options;
}

export interface ChoiceModel extends ChoiceDefinition {
  displayName: Label;
  options: readonly OptionDefinition[];
}

export const COLUMN_TYPES = [
  'string',
  'memo',
  'integer',
  'decimal',
  'double',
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
  'file',
  'partylist',
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface ColumnDefinition {
  type: ColumnType;
  displayName?: Label;
  description?: Label;
  options?: Options;
  /** The global choice that gives the options. */
  choice?: string;
  /** The value of a row that was never given one. */
  defaultValue?: StoredValue;
  /** Under column-level security. */
  secured?: boolean;
  /** Secures a text column, and shows each match as `#`. */
  mask?: RegExp;
  maxLength?: number;
  required?: boolean;
  validForCreate?: boolean;
  validForUpdate?: boolean;
}

/** Settings that only built-in and imported columns use. */
export interface ColumnInternals {
  schemaName?: string;
  targets?: readonly string[];
  attributeOf?: string;
  /** No solution defines it: its type is a guess, from how it is used or from its name alone. */
  inferred?: 'from-use' | 'from-name';
}

export type ColumnDefinitions = Readonly<Record<string, ColumnType | ColumnDefinition>>;
export type InternalColumns = Readonly<Record<string, ColumnType | (ColumnDefinition & ColumnInternals)>>;

export interface ColumnModel extends ColumnDefinition, ColumnInternals {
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
  /** In addition to the key, the name and the platform's stock columns. */
  columns?: ColumnDefinitions;
  /** Default: `user`. The rows of a table that the organization owns have no `ownerid`. */
  ownership?: 'user' | 'organization';
  /** Its key is `activityid`, and its name `subject`. */
  activity?: boolean;
  virtual?: boolean;
  /** A changeset that fails does not undo its writes to this table. */
  elastic?: boolean;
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
  /** No state, and no owner unless `ownership` says so. */
  bare?: boolean;
  intersect?: boolean;
  /** Built in, but it gives way to a program's own table of that name. */
  replaceable?: boolean;
  /** One of the platform's internal tables, which makers do not see. */
  hidden?: boolean;
  /** From a solution: defined by it, or made up because it names the table. */
  origin?: 'solution' | 'stand-in';
  /** `false` keeps the transitions of its status reasons from being enforced. */
  enforceTransitions?: boolean;
  /** The business process flow whose instances the table holds. */
  process?: ProcessModel;
}

export type InternalTable = Omit<TableDefinition, 'columns'> & TableInternals & { columns?: InternalColumns };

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

/** Settings that only built-in relationships use. */
export interface RelationshipInternals {
  /** It gives way to a program's own relationship with the same name or column. */
  replaceable?: boolean;
  /** An N:N that the platform has messages of its own for. */
  system?: boolean;
}

export interface OneToManyModel extends LookupDefinition, RelationshipInternals {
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

export interface ManyToManyModel extends Required<ManyToManyDefinition>, RelationshipInternals {
  kind: 'many-to-many';
}

export type RelationshipModel = OneToManyModel | ManyToManyModel;

/** A relationship as seen from one of its tables. */
export type NavigationProperty = { name: string; target: string } & (
  | { kind: 'lookup' | 'children'; relationship: OneToManyModel }
  | { kind: 'many'; relationship: ManyToManyModel; side: 1 | 2 }
);
