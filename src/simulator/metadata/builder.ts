import type { ExecutionContext } from '../model/context.js';
import { ENGLISH_LCID, isDateColumn, isNameColumn, primaryImageOf } from '../model/columns.js';
import { stableId } from '../model/ids.js';
import { privilegeName, privilegesOf } from '../model/security.js';
import type {
  ColumnModel,
  ColumnType,
  JsonRecord,
  Label,
  RelationshipModel,
  TableModel,
} from '../model/types.js';
import { userLanguage } from '../query/values.js';

/** One definition: a table, column, relationship or key. */
export interface MetadataItem {
  type: string;
  /** The properties of the base type. */
  common: JsonRecord;
  /** The properties of the subtype, which a query can name only after a cast. */
  specific: JsonRecord;
  /** Returned only when expanded. */
  collections?: Record<string, () => MetadataItem[]>;
  optionSet?: JsonRecord;
}

/** For each type: `AttributeType`, the metadata subtype, and `AttributeTypeName` where it differs from the first. */
const TYPES: Record<ColumnType, [string, string, string?]> = {
  string: ['String', 'String'],
  memo: ['Memo', 'Memo'],
  integer: ['Integer', 'Integer'],
  decimal: ['Decimal', 'Decimal'],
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
};

export const ATTRIBUTE_SUBTYPES = Object.values(TYPES).map(([, subtype]) => `${subtype}AttributeMetadata`);

const managedProperty = (Value: unknown): JsonRecord => ({ Value, CanBeChanged: true });
const isCustom = (name: string): boolean => /^[a-z\d]+_/.test(name);

function typesOf(table: TableModel, column: ColumnModel): [string, string, string?] {
  if (column.name === 'ownerid') return ['Owner', 'Lookup'];
  if (column.name === 'parentcustomerid') return ['Customer', 'Lookup'];
  if (column.name === 'versionnumber' || column.name.endsWith('_timestamp')) return ['BigInt', 'BigInt'];
  if (isNameColumn(column) && table.columns.get(column.attributeOf ?? '')?.type !== 'lookup')
    return ['Virtual', ''];
  return TYPES[column.type];
}

function ownershipType(table: TableModel): string {
  if (table.columns.has('ownerid')) return 'UserOwned';
  return table.intersect ? 'None' : 'OrganizationOwned';
}

function requiredLevel(table: TableModel, column: ColumnModel): string {
  if (column.name === table.primaryId) return 'SystemRequired';
  return column.required ? 'ApplicationRequired' : 'None';
}

/** Builds the service's metadata from the schema. */
export class MetadataBuilder {
  private readonly language: number;

  /** `languages` trims labels to those LCIDs. */
  constructor(
    private readonly context: ExecutionContext,
    private readonly languages?: readonly number[],
  ) {
    this.language = userLanguage(context);
  }

  tables(): MetadataItem[] {
    return [...this.context.schema.tables.values()].map((table) => this.table(table));
  }

  relationships(filter: (relationship: RelationshipModel) => boolean = () => true): MetadataItem[] {
    return [...this.context.schema.relationships.values()]
      .filter(filter)
      .map((relationship) => this.relationship(relationship));
  }

  private label(label: Label): JsonRecord {
    const all = Object.entries(typeof label === 'string' ? { [ENGLISH_LCID]: label } : label)
      .filter(([language, text]) => text && (!this.languages || this.languages.includes(Number(language))))
      .map(([language, text]) => ({
        Label: text,
        LanguageCode: Number(language),
        IsManaged: false,
        HasChanged: null,
      }));
    const inLanguage = (code: number): JsonRecord | undefined =>
      all.find(({ LanguageCode }) => LanguageCode === code);
    return {
      LocalizedLabels: all,
      UserLocalizedLabel: inLanguage(this.language) ?? inLanguage(ENGLISH_LCID) ?? null,
    };
  }

  private table(table: TableModel): MetadataItem {
    const { name } = table;
    const common = {
      MetadataId: stableId(`table ${name}`),
      HasChanged: null,
      LogicalName: name,
      SchemaName: table.schemaName,
      EntitySetName: table.entitySet,
      LogicalCollectionName: table.intersect ? null : table.entitySet,
      DisplayName: this.label(table.intersect ? '' : table.displayName),
      DisplayCollectionName: this.label(table.intersect ? '' : table.displayCollectionName),
      Description: this.label(''),
      ObjectTypeCode: table.objectTypeCode,
      PrimaryIdAttribute: table.primaryId,
      PrimaryNameAttribute: table.primaryName ?? null,
      PrimaryImageAttribute: primaryImageOf(table)?.name ?? null,
      IconVectorName: table.icon ?? null,
      IconSmallName: null,
      IconMediumName: null,
      IconLargeName: null,
      EntityColor: null,
      IsIntersect: !!table.intersect,
      IsActivity: false,
      IsCustomEntity: isCustom(name),
      IsManaged: false,
      IsBPFEntity: table.primaryId === 'businessprocessflowinstanceid',
      IsValidForAdvancedFind: !table.intersect,
      IsQuickCreateEnabled: !!table.quickCreate,
      IsConnectionsEnabled: managedProperty(!!table.connections),
      OwnershipType: ownershipType(table),
      TableType: table.virtual ? 'Virtual' : 'Standard',
      DataProviderId: table.virtual ? stableId('data provider') : null,
      Privileges: privilegesOf(table).map((privilege) => ({
        Name: privilegeName(table, privilege),
        PrivilegeId: stableId(privilegeName(table, privilege)),
        PrivilegeType: privilege,
        CanBeBasic: true,
        CanBeLocal: true,
        CanBeDeep: true,
        CanBeGlobal: true,
      })),
    };
    const collections: MetadataItem['collections'] = {
      Attributes: () => [...table.columns.values()].map((column) => this.column(table, column)),
      Keys: () => (table.keys ?? []).map((key) => describeKey(table, key)),
      OneToManyRelationships: () =>
        this.relationships(
          (relationship) => relationship.kind === 'one-to-many' && relationship.target === name,
        ),
      ManyToOneRelationships: () =>
        this.relationships(
          (relationship) => relationship.kind === 'one-to-many' && relationship.table === name,
        ),
      ManyToManyRelationships: () =>
        this.relationships(
          (relationship) =>
            relationship.kind === 'many-to-many' &&
            [relationship.table1, relationship.table2, relationship.intersect].includes(name),
        ),
    };
    return { type: 'EntityMetadata', common, specific: {}, collections };
  }

  private column(table: TableModel, column: ColumnModel): MetadataItem {
    const { name, type } = column;
    const [attributeType, subtype, typeName = attributeType] = typesOf(table, column);
    const common = {
      MetadataId: stableId(`column ${table.name} ${name}`),
      HasChanged: null,
      LogicalName: name,
      SchemaName: column.schemaName,
      EntityLogicalName: table.name,
      DisplayName: this.label(column.attributeOf ? '' : column.displayName),
      Description: this.label(''),
      AttributeType: attributeType,
      AttributeTypeName: { Value: `${typeName}Type` },
      AttributeOf: column.attributeOf ?? (type === 'image' ? `${name}id` : null),
      IsPrimaryId: name === table.primaryId,
      IsPrimaryName: name === table.primaryName,
      IsCustomAttribute: isCustom(name) && name !== table.primaryId && !column.attributeOf,
      IsLogical: !!column.attributeOf || type === 'image',
      IsSecured: false,
      IsValidForRead: true,
      IsValidForCreate: column.validForCreate ?? true,
      IsValidForUpdate: column.validForUpdate ?? true,
      IsValidODataAttribute: !isNameColumn(column),
      RequiredLevel: managedProperty(requiredLevel(table, column)),
      SourceType: 0,
    };
    const dateOnly = type === 'date';
    const specific = {
      ...(subtype === 'Lookup' && { Targets: column.targets }),
      ...(/String|Memo/.test(subtype) && {
        MaxLength: column.maxLength,
        Format: type === 'memo' ? 'TextArea' : 'Text',
      }),
      ...(subtype === 'String' && { AutoNumberFormat: null }),
      ...(isDateColumn(column) && {
        Format: dateOnly ? 'DateOnly' : 'DateAndTime',
        DateTimeBehavior: { Value: dateOnly ? 'DateOnly' : 'UserLocal' },
      }),
      ...(type === 'image' && { IsPrimaryImage: column === primaryImageOf(table), CanStoreFullImage: false }),
    };
    const optionSet = /Picklist|State|Status|Boolean/.test(subtype)
      ? this.optionSet(table, column)
      : undefined;
    return { type: `${subtype}AttributeMetadata`, common, specific, optionSet };
  }

  private optionSet(table: TableModel, { name, type, options, displayName }: ColumnModel): JsonRecord {
    const described = options.map(({ value, label, color = null }) => ({
      Value: value,
      Label: this.label(label),
      Color: color,
      ...(type === 'state' && { DefaultStatus: value + 1 }),
      ...(type === 'status' && { State: Math.min(value - 1, 1) }),
    }));
    return {
      MetadataId: stableId(`options ${table.name} ${name}`),
      Name: `${table.name}_${name}`,
      DisplayName: this.label(displayName),
      IsGlobal: false,
      ...(type === 'boolean'
        ? { FalseOption: described[0], TrueOption: described[1] }
        : { Options: described }),
    };
  }

  private relationship(relationship: RelationshipModel): MetadataItem {
    const type = relationship.kind === 'one-to-many' ? 'OneToManyRelationship' : 'ManyToManyRelationship';
    const common = {
      MetadataId: stableId(`relationship ${relationship.name}`),
      HasChanged: null,
      SchemaName: relationship.name,
      RelationshipType: type,
      IsCustomRelationship: isCustom(
        relationship.kind === 'one-to-many' ? relationship.column : relationship.intersect,
      ),
      IsManaged: false,
      IsValidForAdvancedFind: true,
    };
    const specific =
      relationship.kind === 'one-to-many'
        ? {
            ReferencedEntity: relationship.target,
            ReferencedAttribute:
              this.context.schema.tables.get(relationship.target)?.primaryId ?? relationship.column,
            ReferencedEntityNavigationPropertyName: relationship.collectionNavigation,
            ReferencingEntity: relationship.table,
            ReferencingAttribute: relationship.column,
            ReferencingEntityNavigationPropertyName: relationship.navigation,
            IsHierarchical: !!relationship.hierarchical,
            CascadeConfiguration: { Delete: relationship.onDelete ?? 'RemoveLink' },
          }
        : {
            IntersectEntityName: relationship.intersect,
            Entity1LogicalName: relationship.table1,
            Entity1IntersectAttribute: relationship.column1,
            Entity1NavigationPropertyName: relationship.navigation1,
            Entity2LogicalName: relationship.table2,
            Entity2IntersectAttribute: relationship.column2,
            Entity2NavigationPropertyName: relationship.navigation2,
          };
    return { type: `${type}Metadata`, common, specific };
  }
}

function describeKey(table: TableModel, key: readonly string[]): MetadataItem {
  const name = `${table.name}_${key.join('_')}`;
  const common = {
    MetadataId: stableId(`key ${name}`),
    LogicalName: name,
    SchemaName: name,
    EntityLogicalName: table.name,
    KeyAttributes: key,
    EntityKeyIndexStatus: 'Active',
  };
  return { type: 'EntityKeyMetadata', common, specific: {} };
}
