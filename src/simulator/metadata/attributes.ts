import { isNameColumn, isODataColumn, isSecured, labelText, primaryImageOf } from '../model/columns.js';
import { stableId } from '../model/ids.js';
import type { ColumnModel, ColumnType, Label, TableModel } from '../model/types.js';
import {
  hasPrefix,
  INTRODUCED_VERSION,
  managedProperties,
  managedProperty,
  metadataItem,
  sameFor,
  TIME_STAMPS,
  type MetadataItem,
  type MetadataScope,
  type MetadataType,
  type Properties,
} from './item.js';
import { optionSetItem } from './option-sets.js';

interface Attribute {
  table: TableModel;
  column: ColumnModel;
  types: TypeNames;
}

/** `AttributeType`, the metadata subtype, and `AttributeTypeName` where it differs from the first. */
type TypeNames = readonly [string, string, string?];

const TYPES: Record<ColumnType, TypeNames> = {
  string: ['String', 'String'],
  memo: ['Memo', 'Memo'],
  integer: ['Integer', 'Integer'],
  decimal: ['Decimal', 'Decimal'],
  double: ['Double', 'Double'],
  money: ['Money', 'Money'],
  boolean: ['Boolean', 'Boolean'],
  date: ['DateTime', 'DateTime'],
  datetime: ['DateTime', 'DateTime'],
  choice: ['Picklist', 'Picklist'],
  choices: ['Virtual', 'MultiSelectPicklist', 'MultiSelectPicklist'],
  state: ['State', 'State'],
  status: ['Status', 'Status'],
  guid: ['Uniqueidentifier', ''],
  lookup: ['Lookup', 'Lookup'],
  entityname: ['EntityName', 'EntityName'],
  image: ['Virtual', 'Image', 'Image'],
  file: ['Virtual', 'File', 'File'],
  partylist: ['PartyList', 'Lookup'],
};

function typesOf(table: TableModel, column: ColumnModel): TypeNames {
  const { name, attributeOf = '', targets } = column;
  if (name === 'ownerid' && column.type === 'lookup') return ['Owner', 'Lookup'];
  if (!table.intersect && [...targets].sort().join() === 'account,contact' && name.endsWith('customerid'))
    return ['Customer', 'Lookup'];
  if (name === 'versionnumber' || name === `${attributeOf}_timestamp`) return ['BigInt', 'BigInt'];
  if (isNameColumn(column) && table.columns.get(attributeOf)?.type !== 'lookup') return ['Virtual', ''];
  return TYPES[column.type];
}

function requiredLevel({ table, column }: Attribute): string {
  if ([table.primaryId, 'ownerid', 'statecode'].includes(column.name)) return 'SystemRequired';
  return column.required ? 'ApplicationRequired' : 'None';
}

function isCustom({ table, column }: Attribute): boolean {
  return hasPrefix(column.name) && column.name !== table.primaryId && !column.attributeOf;
}

/** The platform describes each of its own columns. */
function descriptionOf(attribute: Attribute): Label | undefined {
  const { table, column } = attribute;
  if (column.description || column.attributeOf || isCustom(attribute)) return column.description;
  const [what, whose] = [column.displayName, table.displayName].map((label) =>
    labelText(label).toLowerCase(),
  );
  return `Holds the ${what} of the ${whose}, for use in forms, views and reports.`;
}

const isRealColumn = ({ column }: Attribute): boolean => !column.attributeOf;

const COMMON: Properties<Attribute> = {
  AttributeOf: ({ column }) => column.attributeOf ?? (column.type === 'image' ? `${column.name}id` : null),
  AttributeType: ({ types }) => types[0],
  ColumnNumber: ({ table, column }) => [...table.columns.keys()].indexOf(column.name) + 1,
  IntroducedVersion: INTRODUCED_VERSION,
  EntityLogicalName: ({ table }) => table.name,
  IsCustomAttribute: isCustom,
  IsPrimaryId: ({ table, column }) => column.name === table.primaryId,
  IsValidODataAttribute: ({ column }) => isODataColumn(column),
  IsPrimaryName: ({ table, column }) => column.name === table.primaryName,
  IsValidForCreate: ({ column }) => column.validForCreate ?? true,
  IsValidForRead: true,
  IsValidForUpdate: ({ column }) => column.validForUpdate ?? true,
  ...sameFor('CanBeSecuredForRead CanBeSecuredForCreate CanBeSecuredForUpdate', isCustom),
  IsSecured: ({ column }) => isSecured(column),
  ...sameFor('IsRetrievable IsFilterable IsSearchable IsManaged IsDataSourceSecret', false),
  LogicalName: ({ column }) => column.name,
  ...sameFor('IsValidForForm IsValidForGrid', isRealColumn),
  IsRequiredForForm: ({ table, column }) => column.name === table.primaryName,
  SchemaName: ({ column }) => column.schemaName,
  IsLogical: ({ column }) => !!column.attributeOf || column.type === 'image',
  ...TIME_STAMPS,
  SourceType: 0,
  ...sameFor(
    'DeprecatedVersion LinkedAttributeId ExternalName InheritsFrom AutoNumberFormat HasChanged',
    null,
  ),
  MetadataId: ({ table, column }) => stableId(`column ${table.name} ${column.name}`),
  AttributeTypeName: ({ types }) => ({ Value: `${types[2] ?? types[0]}Type` }),
  Description: (attribute, scope) => scope.label(descriptionOf(attribute)),
  DisplayName: ({ column }, scope) => scope.label(column.attributeOf ? '' : column.displayName),
  ...managedProperties('IsAuditEnabled IsGlobalFilterEnabled IsSortableEnabled', false),
  ...managedProperties('IsCustomizable IsRenameable CanModifyAdditionalSettings', true),
  IsValidForAdvancedFind: (attribute) => managedProperty('CanModifySearchSettings', isRealColumn(attribute)),
  RequiredLevel: (attribute) =>
    managedProperty('CanModifyRequirementLevelSettings', requiredLevel(attribute)),
  Settings: [],
};

const FORMULA = { FormulaDefinition: '', SourceTypeMask: 0 };
const IME = { ImeMode: 'Auto' };
const range = (limit: number): Properties<Attribute> => ({ MaxValue: limit, MinValue: -limit });
const text = (format: string): Properties<Attribute> => ({
  ...IME,
  Format: format,
  FormatName: { Value: format },
  MaxLength: ({ column }) => column.maxLength,
  IsLocalizable: false,
});
const OPTIONS: Properties<Attribute> = { DefaultFormValue: ({ column }) => column.defaultValue ?? -1 };
const PICKLIST = { ...OPTIONS, ...FORMULA, ParentPicklistLogicalName: null, ChildPicklistLogicalNames: [] };

const SUBTYPES: Record<string, Properties<Attribute>> = {
  '': {},
  String: {
    ...text('Text'),
    ...FORMULA,
    YomiOf: ({ column }) =>
      column.name === `${column.attributeOf}yominame` ? `${column.attributeOf}name` : null,
    DatabaseLength: ({ column }) => 2 * (column.maxLength ?? 0),
  },
  Memo: text('TextArea'),
  Integer: { Format: 'None', ...range(2_147_483_647), ...FORMULA },
  BigInt: range(Number.MAX_SAFE_INTEGER),
  Decimal: { ...range(1e11), Precision: 2, ...IME, ...FORMULA },
  Double: { ...range(1e11), Precision: 5, ...IME, ...FORMULA },
  Money: {
    ...range(922_337_203_685_477),
    Precision: 2,
    PrecisionSource: 2,
    CalculationOf: ({ column }) => /^(.+)_base$/.exec(column.name)?.[1],
    IsBaseCurrency: ({ column }) => column.name.endsWith('_base'),
    ...IME,
    ...FORMULA,
  },
  Boolean: { DefaultValue: ({ column }) => column.defaultValue ?? false, ...FORMULA },
  DateTime: {
    Format: ({ column }) => (column.type === 'date' ? 'DateOnly' : 'DateAndTime'),
    DateTimeBehavior: ({ column }) => ({ Value: column.type === 'date' ? 'DateOnly' : 'UserLocal' }),
    CanChangeDateTimeBehavior: managedProperty('CanModifyBehavior', false),
    MinSupportedValue: '1753-01-01T00:00:00Z',
    MaxSupportedValue: '9999-12-30T23:59:59Z',
    ...IME,
    ...FORMULA,
  },
  Picklist: PICKLIST,
  MultiSelectPicklist: PICKLIST,
  State: OPTIONS,
  Status: OPTIONS,
  Lookup: { Targets: ({ column }) => column.targets, Format: 'None' },
  EntityName: { DefaultFormValue: null, IsEntityReferenceStored: false },
  Image: {
    IsPrimaryImage: ({ table, column }) => column === primaryImageOf(table),
    MaxHeight: 144,
    MaxWidth: 144,
    MaxSizeInKB: 10_240,
    CanStoreFullImage: false,
  },
  File: { MaxSizeInKB: 32_768 },
  // Casts that a query may name, though no column here is of the type.
  UniqueIdentifier: {},
  ManagedProperty: {},
};

export const ATTRIBUTE_TYPES: ReadonlyMap<string, MetadataType<Attribute>> = new Map(
  Object.entries(SUBTYPES).map(([subtype, specific]) => [
    subtype,
    { name: `${subtype}AttributeMetadata`, common: COMMON, specific },
  ]),
);

export function attributeItem(scope: MetadataScope, table: TableModel, column: ColumnModel): MetadataItem {
  const types = typesOf(table, column);
  const hasOptions = /Picklist|State|Status|Boolean/.test(types[1]);
  return metadataItem(
    scope,
    ATTRIBUTE_TYPES.get(types[1]) as MetadataType<Attribute>,
    { table, column, types },
    { optionSet: hasOptions ? () => optionSetItem(scope, table, column) : undefined },
  );
}
