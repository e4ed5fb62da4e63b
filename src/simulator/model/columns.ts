import {
  COLUMN_TYPES,
  type ColumnModel,
  type ColumnDefinition,
  type ColumnType,
  type Label,
  type OptionDefinition,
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
  type === 'integer' || type === 'decimal' || type === 'money';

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

function listOptions({ type, options }: ColumnDefinition): readonly OptionDefinition[] {
  if (!options) return type === 'boolean' ? YES_NO : [];
  if (Array.isArray(options)) return options as OptionDefinition[];
  return Object.entries(options as Record<number, Label>).map(([value, label]) => ({
    value: Number(value),
    label,
  }));
}

/** A column, followed by those that the platform derives from it. */
export function createColumns(
  name: string,
  given:
    ColumnType | (ColumnDefinition & Partial<Pick<ColumnModel, 'schemaName' | 'targets' | 'attributeOf'>>),
): ColumnModel[] {
  const definition = typeof given === 'string' ? { type: given } : given;
  if (!COLUMN_TYPES.includes(definition.type))
    throw new Error(`There is no column type "${definition.type}". Choose from ${COLUMN_TYPES.join(', ')}.`);
  const column: ColumnModel = {
    name,
    schemaName: name,
    maxLength: MAX_LENGTHS[definition.type],
    targets: [],
    ...definition,
    displayName: definition.displayName ?? defaultLabel(name),
    options: listOptions(definition),
  };
  const derived = (suffix: string, type: ColumnType): ColumnModel[] =>
    createColumns(name + suffix, { type, attributeOf: name, ...READ_ONLY });
  if (column.type === 'image')
    return [column, ...derived('_url', 'string'), ...derived('_timestamp', 'integer')];
  if (column.type === 'lookup' || column.options.length) return [column, ...derived('name', 'string')];
  return [column];
}

/** True for the `<column>name` of a lookup or choice, which FetchXML knows and OData does not. */
export const isNameColumn = ({ name, attributeOf }: ColumnModel): boolean => name === `${attributeOf}name`;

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
  return column && propertyName(column) === name && !isNameColumn(column) ? column : undefined;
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
