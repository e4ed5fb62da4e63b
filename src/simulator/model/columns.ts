import {
  COLUMN_TYPES,
  type ColumnModel,
  type ColumnDefinition,
  type ColumnInternals,
  type ColumnType,
  type Label,
  type OptionDefinition,
  type Options,
  type StoredRow,
  type TableModel,
  type StoredValue,
} from './types.js';

export const ENGLISH_LCID = 1033;

export const labelText = (label: Label, language = ENGLISH_LCID): string =>
  typeof label === 'string' ? label : (label[language] ?? label[ENGLISH_LCID] ?? '');

/** `kit_sortnumber` becomes `Sortnumber`. */
export const defaultLabel = (name: string): string =>
  name.replace(/^[a-z\d]+_/, '').replace(/^./, (first) => first.toUpperCase());

export const isTextColumn = ({ type }: ColumnModel): boolean => type === 'string' || type === 'memo';
export const isIdColumn = ({ type }: ColumnModel): boolean => type === 'guid' || type === 'lookup';
export const isDateColumn = ({ type }: ColumnModel): boolean => type === 'date' || type === 'datetime';
export const isChoiceColumn = ({ type }: ColumnModel): boolean =>
  type === 'choice' || type === 'state' || type === 'status';
export const isNumberColumn = ({ type }: ColumnModel): boolean =>
  type === 'integer' || type === 'decimal' || type === 'double' || type === 'money';

export const READ_ONLY = { validForCreate: false, validForUpdate: false } as const;

export const textColumn = (displayName: Label, maxLength = 200): ColumnDefinition => ({
  type: 'string',
  displayName,
  maxLength,
});

const MAX_LENGTHS: Partial<Record<ColumnType, number>> = { string: 200, memo: 1_048_576 };
const YES_NO: OptionDefinition[] = [
  { value: 0, label: { 1033: 'No', 1031: 'Nein' } },
  { value: 1, label: { 1033: 'Yes', 1031: 'Ja' } },
];

/** The tables whose names have a phonetic spelling. */
const YOMI_TABLES = ['account', 'contact', 'systemuser', 'team'];

export function listOptions(options: Options): readonly OptionDefinition[] {
  if (Array.isArray(options)) return options as OptionDefinition[];
  return Object.entries(options as Record<number, Label>).map(([value, label]) => ({
    value: Number(value),
    label,
  }));
}

/** The suffix and type of each column that the platform derives from this one. */
function derivedColumns(column: ColumnModel): Record<string, ColumnType> {
  const { name, type, targets } = column;
  if (type === 'image') return { _url: 'string', _timestamp: 'integer' };
  if (type === 'file') return { _name: 'string' };
  if (type !== 'lookup') return column.options.length || type === 'choice' ? { name: 'string' } : {};
  return {
    name: 'string',
    ...(targets.some((target) => YOMI_TABLES.includes(target)) && { yominame: 'string' }),
    ...(/(owner|customer)id$/.test(name) && targets.length > 1 && { type: 'entityname' }),
  };
}

/** A column, followed by those that the platform derives from it. */
export function createColumns(
  name: string,
  given: ColumnType | (ColumnDefinition & ColumnInternals),
): ColumnModel[] {
  const definition = typeof given === 'string' ? { type: given } : given;
  if (!COLUMN_TYPES.includes(definition.type))
    throw new Error(`There is no column type "${definition.type}". Choose from ${COLUMN_TYPES.join(', ')}.`);
  const column: ColumnModel = {
    name,
    schemaName: name,
    targets: [],
    ...(definition.type === 'file' && READ_ONLY),
    ...definition,
    maxLength: definition.maxLength ?? MAX_LENGTHS[definition.type],
    displayName: definition.displayName ?? defaultLabel(name),
    options: listOptions(definition.options ?? (definition.type === 'boolean' ? YES_NO : [])),
  };
  if (column.mask && !isTextColumn(column))
    throw new Error(
      `Only a string or memo column can have a mask, and "${name}" is of the type ${column.type}.`,
    );
  const derived = Object.entries(derivedColumns(column)).flatMap(([suffix, type]) =>
    createColumns(name + suffix, { type, attributeOf: name, ...READ_ONLY }),
  );
  return [column, ...derived];
}

/** The state that a status reason belongs to. */
export const stateOf = ({ value, state }: OptionDefinition): number => state ?? Math.min(value - 1, 1);

/** The status reason that a row gets with this state. */
export function defaultStatusOf(table: TableModel, state: number): number {
  const declared = table.columns.get('statecode')?.options.find(({ value }) => value === state);
  const first = table.columns.get('statuscode')?.options.find((option) => option.state === state);
  return declared?.defaultStatus ?? first?.value ?? state + 1;
}

/** Whether the table's status reasons limit which may follow which. */
export const enforcesTransitions = (table: TableModel): boolean =>
  table.enforceTransitions ??
  !!table.columns.get('statuscode')?.options.some(({ transitions }) => transitions);

/** A column's stored value, or else its default. */
export function storedValue({ name, defaultValue = null }: ColumnModel, row: StoredRow): StoredValue {
  const value = row[name];
  return value === undefined ? defaultValue : value;
}

/** True for the `<column>name` of a lookup or choice. */
export const isNameColumn = ({ name, attributeOf }: ColumnModel): boolean => name === `${attributeOf}name`;

/** False for what only FetchXML knows: party lists, and the helper columns of lookups and choices. */
export const isODataColumn = ({ name, type, attributeOf }: ColumnModel): boolean =>
  type !== 'partylist' && (!attributeOf || name.startsWith(`${attributeOf}_`));

export const isSecured = ({ secured, mask }: ColumnModel): boolean => !!secured || !!mask;

export const primaryImageOf = (table: TableModel): ColumnModel | undefined =>
  [...table.columns.values()].find(({ type }) => type === 'image');

export const primaryIdOf = (table: TableModel, row: StoredRow): string => row[table.primaryId] as string;

/** The table that a row's lookup points at. */
export const lookupTableOf = (column: ColumnModel, row: StoredRow): string =>
  (row[`${column.name}@table`] ?? column.targets[0]) as string;

/** The column's name in OData. */
export const propertyName = (column: ColumnModel): string =>
  column.type === 'lookup' ? `_${column.name}_value` : column.name;

/** The column behind an OData property name. */
export function findProperty(table: TableModel, name: string): ColumnModel | undefined {
  const column = table.columns.get(name) ?? table.columns.get(name.replace(/^_(.+)_value$/, '$1'));
  return column && propertyName(column) === name && isODataColumn(column) ? column : undefined;
}

export const toTimestamp = (time: Date | number): string =>
  new Date(time).toISOString().replace(/\.\d+Z$/, 'Z');

/** Milliseconds for an ISO date or date and time, in UTC unless it says otherwise; NaN for anything else. */
export function parseTime(text: StoredValue): number {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(
    String(text),
  );
  return parts ? Date.parse(`${parts[1]}T${parts[2] ?? '00:00'}${parts[3] ?? 'Z'}`) : NaN;
}
