import { PolyError } from '../../errors.js';
import * as m from '../../i18n/generated/messages.js';
import type { RowFilter } from '../requests.js';
import type { RelationshipTables, TableKey } from '../schema-provider.js';
import type { Column, ManyToMany, OneToMany, Table } from '../table.js';
import type { WebApiClient } from './client.js';
import { odataText, queryPath } from './queries.js';

export interface RawLabel {
  UserLocalizedLabel?: { Label: string } | null;
  LocalizedLabels?: { Label: string; LanguageCode: number }[] | null;
}

// The properties that the query asks for.
const COLUMN = [
  'LogicalName',
  'DisplayName',
  'AttributeType',
  'AttributeTypeName',
  'Targets',
  'MaxLength',
  'IsValidForRead',
  'IsValidForCreate',
  'IsSecured',
  'AttributeOf',
];
const ONE_TO_MANY = [
  'SchemaName',
  'ReferencedEntity',
  'ReferencingEntity',
  'ReferencingAttribute',
  'ReferencingEntityNavigationPropertyName',
  'ReferencedEntityNavigationPropertyName',
] as const;
const MANY_TO_MANY = [
  'IntersectEntityName',
  'Entity1LogicalName',
  'Entity1IntersectAttribute',
  'Entity1NavigationPropertyName',
  'Entity2LogicalName',
  'Entity2IntersectAttribute',
  'Entity2NavigationPropertyName',
] as const;
const TABLE = [
  'LogicalName',
  'EntitySetName',
  'PrimaryIdAttribute',
  'PrimaryNameAttribute',
  'PrimaryImageAttribute',
  'DisplayName',
  'DisplayCollectionName',
  'IconVectorName',
  'IconSmallName',
  'ObjectTypeCode',
  'IsQuickCreateEnabled',
  'IsConnectionsEnabled',
  'IsIntersect',
  'DataProviderId',
  'EnforceStateTransitions',
  'Privileges',
  'Attributes',
  'OneToManyRelationships',
  'ManyToOneRelationships',
  'ManyToManyRelationships',
];

type RawOneToMany = Record<(typeof ONE_TO_MANY)[number], string> & { IsHierarchical?: boolean | null };
type RawManyToMany = Record<(typeof MANY_TO_MANY)[number] | 'SchemaName', string>;

interface RawColumn {
  LogicalName: string;
  DisplayName?: RawLabel | null;
  AttributeType: string;
  AttributeTypeName?: { Value: string } | null;
  Targets?: string[] | null;
  MaxLength?: number | null;
  IsValidForRead?: boolean | null;
  IsValidForCreate?: boolean | null;
  IsSecured?: boolean | null;
  AttributeOf?: string | null;
}

interface RawTable {
  LogicalName: string;
  EntitySetName: string;
  PrimaryIdAttribute: string;
  PrimaryNameAttribute?: string | null;
  PrimaryImageAttribute?: string | null;
  DisplayName?: RawLabel | null;
  DisplayCollectionName?: RawLabel | null;
  IconVectorName?: string | null;
  IconSmallName?: string | null;
  ObjectTypeCode: number;
  IsQuickCreateEnabled?: boolean | null;
  IsConnectionsEnabled?: { Value: boolean } | null;
  IsIntersect?: boolean | null;
  DataProviderId?: string | null;
  EnforceStateTransitions?: boolean | null;
  Privileges?: { Name: string; PrivilegeType: string }[] | null;
  Attributes?: RawColumn[] | null;
  OneToManyRelationships?: RawOneToMany[] | null;
  ManyToOneRelationships?: RawOneToMany[] | null;
  ManyToManyRelationships?: RawManyToMany[] | null;
}

export function localizedLabel(label: RawLabel | null | undefined): string | undefined {
  return label?.UserLocalizedLabel?.Label || label?.LocalizedLabels?.[0]?.Label || undefined;
}

function toColumn(raw: RawColumn): Column {
  const virtualType = raw.AttributeType === 'Virtual' && raw.AttributeTypeName?.Value.replace(/Type$/, '');
  return {
    name: raw.LogicalName,
    label: localizedLabel(raw.DisplayName) ?? raw.LogicalName,
    type: virtualType || raw.AttributeType,
    targets: raw.Targets ?? [],
    maxLength: raw.MaxLength ?? undefined,
    creatable: !!raw.IsValidForCreate,
    secured: !!raw.IsSecured,
    helper: !!raw.AttributeOf && virtualType !== 'Image',
  };
}

function toOneToMany(raw: RawOneToMany): OneToMany {
  return {
    name: raw.SchemaName,
    parent: raw.ReferencedEntity,
    child: raw.ReferencingEntity,
    column: raw.ReferencingAttribute,
    lookupNavigation: raw.ReferencingEntityNavigationPropertyName,
    collectionNavigation: raw.ReferencedEntityNavigationPropertyName,
    hierarchical: !!raw.IsHierarchical,
  };
}

function toManyToMany(raw: RawManyToMany): ManyToMany {
  const side = (number: 1 | 2): ManyToMany['sides'][0] => ({
    table: raw[`Entity${number}LogicalName`],
    column: raw[`Entity${number}IntersectAttribute`],
    navigation: raw[`Entity${number}NavigationPropertyName`],
  });
  return { name: raw.SchemaName, intersect: raw.IntersectEntityName, sides: [side(1), side(2)] };
}

function toTable(raw: RawTable): Table {
  const label = localizedLabel(raw.DisplayName) ?? raw.LogicalName;
  const readable = (raw.Attributes ?? []).filter((column) => column.IsValidForRead !== false);
  return {
    name: raw.LogicalName,
    entitySet: raw.EntitySetName,
    primaryId: raw.PrimaryIdAttribute,
    primaryName: raw.PrimaryNameAttribute ?? raw.PrimaryIdAttribute,
    primaryImage: raw.PrimaryImageAttribute ?? undefined,
    label,
    pluralLabel: localizedLabel(raw.DisplayCollectionName) ?? label,
    icon: raw.IconVectorName || raw.IconSmallName || undefined,
    typeCode: raw.ObjectTypeCode,
    quickCreate: !!raw.IsQuickCreateEnabled,
    connections: !!raw.IsConnectionsEnabled?.Value,
    virtual: !!raw.DataProviderId,
    enforcesTransitions: !!raw.EnforceStateTransitions,
    intersect: !!raw.IsIntersect,
    privileges: Object.fromEntries((raw.Privileges ?? []).map((each) => [each.PrivilegeType, each.Name])),
    columns: new Map(readable.map((column) => [column.LogicalName, toColumn(column)])),
    children: (raw.OneToManyRelationships ?? []).map(toOneToMany),
    parents: (raw.ManyToOneRelationships ?? []).map(toOneToMany),
    manyToMany: (raw.ManyToManyRelationships ?? []).map(toManyToMany),
  };
}

const selecting = (names: readonly string[]): object => ({
  Properties: { AllProperties: false, PropertyNames: names },
});

export async function loadTable(client: WebApiClient, name: string): Promise<Table | undefined> {
  const byName = {
    PropertyName: 'LogicalName',
    ConditionOperator: 'Equals',
    Value: { Type: 'System.String', Value: name },
  };
  const query = {
    Criteria: { FilterOperator: 'And', Conditions: [byName] },
    ...selecting(TABLE),
    AttributeQuery: selecting(COLUMN),
    RelationshipQuery: selecting([...ONE_TO_MANY, 'IsHierarchical', ...MANY_TO_MANY]),
  };
  const path = `RetrieveMetadataChanges(Query=@q)?@q=${encodeURIComponent(JSON.stringify(query))}`;
  const reply = await client
    .get<{ EntityMetadata?: RawTable[] } | undefined>(path)
    .catch((thrown: unknown) => {
      if (thrown instanceof PolyError && thrown.code === 'not-found') return undefined;
      throw thrown;
    });
  // Every Dataverse has this function.
  if (!reply?.EntityMetadata) throw new PolyError('configuration', m.ErrorNoService({ url: client.orgUrl }));
  const [raw] = reply.EntityMetadata;
  return raw && toTable(raw);
}

function tableFilter(key: TableKey): RowFilter {
  if ('entitySet' in key) return { column: 'EntitySetName', equals: key.entitySet };
  return { column: 'ObjectTypeCode', equals: key.typeCode };
}

/** The logical names of all tables, or of the one with this key. */
export async function loadTableNames(client: WebApiClient, key?: TableKey): Promise<string[]> {
  const filter = key && tableFilter(key);
  const path = queryPath({ entitySet: 'EntityDefinitions', select: ['LogicalName'], filter });
  const { value } = await client.get<{ value: { LogicalName: string }[] }>(path);
  return value.map((table) => table.LogicalName);
}

export async function loadRelationshipTables(
  client: WebApiClient,
  name: string,
): Promise<RelationshipTables> {
  const raw = await client.get<Partial<RawOneToMany>>(
    `RelationshipDefinitions(SchemaName=${odataText(name)})`,
  );
  return { parent: raw.ReferencedEntity, child: raw.ReferencingEntity };
}
