import { enforcesTransitions, primaryImageOf } from '../model/columns.js';
import { stableId } from '../model/ids.js';
import { ORGANIZATION_ID, privilegeName, privilegesOf } from '../model/security.js';
import type { JsonRecord, RelationshipModel, TableModel } from '../model/types.js';
import { attributeItem } from './attributes.js';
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
} from './item.js';
import { relationshipItems } from './relationships.js';

const ELASTIC_PROVIDER_ID = '1d9bde74-9ebd-4da9-8ff5-aa74945b9f74';

const isOwned = ({ columns }: TableModel): boolean => columns.has('ownerid');
const isCustom = ({ name, hidden }: TableModel): boolean => hasPrefix(name) && !hidden;
const isVisible = ({ intersect, hidden }: TableModel): boolean => !intersect && !hidden;

function ownershipType(table: TableModel): string {
  if (isOwned(table)) return 'UserOwned';
  return table.intersect ? 'None' : 'OrganizationOwned';
}

function tableType({ virtual, elastic }: TableModel): string {
  if (elastic) return 'Elastic';
  return virtual ? 'Virtual' : 'Standard';
}

function dataProviderId({ virtual, elastic }: TableModel): string | null {
  if (elastic) return ELASTIC_PROVIDER_ID;
  return virtual ? stableId('data provider') : null;
}

function privileges(table: TableModel): JsonRecord[] {
  return privilegesOf(table).map((privilege) => ({
    ...sameFor('CanBeBasic CanBeLocal CanBeDeep', isOwned(table)),
    CanBeGlobal: true,
    ...sameFor('CanBeEntityReference CanBeParentEntityReference CanBeRecordFilter', false),
    Name: privilegeName(table, privilege),
    PrivilegeId: stableId(privilegeName(table, privilege)),
    PrivilegeType: privilege,
  }));
}

/** Whether rows of the table can be the subject of a note, or what an activity is about. */
const isTargetOf =
  (column: string) =>
  ({ name }: TableModel, { context }: MetadataScope): boolean =>
    context.schema.relationships
      .of(name)
      .some((each) => each.kind === 'one-to-many' && each.target === name && each.column === column);

export const ENTITY: MetadataType<TableModel> = {
  name: 'EntityMetadata',
  specific: {},
  common: {
    MetadataId: ({ name }) => stableId(`table ${name}`),
    LogicalName: ({ name }) => name,
    SchemaName: ({ schemaName }) => schemaName,
    EntitySetName: ({ entitySet }) => entitySet,
    ...sameFor('LogicalCollectionName CollectionSchemaName', (table: TableModel) =>
      table.intersect ? null : table.entitySet,
    ),
    DisplayName: (table, scope) => scope.label(table.intersect ? '' : table.displayName),
    DisplayCollectionName: (table, scope) => scope.label(table.intersect ? '' : table.displayCollectionName),
    Description: (_, scope) => scope.label(),
    ObjectTypeCode: ({ objectTypeCode }) => objectTypeCode,
    PrimaryIdAttribute: ({ primaryId }) => primaryId,
    PrimaryNameAttribute: ({ primaryName }) => primaryName,
    PrimaryImageAttribute: (table) => primaryImageOf(table)?.name,
    IconVectorName: ({ icon }) => icon,
    ReportViewName: ({ schemaName }) => `Filtered${schemaName}`,
    IntroducedVersion: INTRODUCED_VERSION,
    ...TIME_STAMPS,
    OwnershipType: ownershipType,
    OwnerId: ORGANIZATION_ID,
    OwnerIdType: 8,
    TableType: tableType,
    DataProviderId: dataProviderId,
    IsIntersect: ({ intersect }) => !!intersect,
    IsPrivate: ({ hidden }) => !!hidden,
    IsCustomEntity: isCustom,
    IsActivity: ({ activity }) => !!activity,
    ActivityTypeMask: ({ activity }) => (activity ? 1 : 0),
    IsActivityParty: ({ name }) => ['account', 'contact', 'systemuser'].includes(name),
    IsBPFEntity: ({ primaryId }) => primaryId === 'businessprocessflowinstanceid',
    IsBusinessProcessEnabled: ({ name }, { context }) =>
      [...context.schema.tables.values()].some(({ process }) => process?.table === name),
    IsQuickCreateEnabled: ({ quickCreate }) => !!quickCreate,
    IsConnectionsEnabled: ({ connections }) => managedProperty('CanModifyConnectionSettings', !!connections),
    IsStateModelAware: ({ columns }) => columns.has('statecode'),
    EnforceStateTransitions: enforcesTransitions,
    HasNotes: isTargetOf('objectid'),
    HasActivities: isTargetOf('regardingobjectid'),
    HasEmailAddresses: ({ columns }) => [...columns.keys()].some((name) => name.includes('emailaddress')),
    DaysSinceRecordLastModified: 0,
    ClusterMode: 'Partitioned',
    Privileges: privileges,
    Settings: [],
    ...sameFor(
      'IsValidForAdvancedFind IsImportable CanTriggerWorkflow IsEnabledForCharts IsReadingPaneEnabled',
      isVisible,
    ),
    IsOptimisticConcurrencyEnabled: true,
    ...sameFor(
      `AutoCreateAccessTeams AutoRouteToOwnerQueue ChangeTrackingEnabled EntityHelpUrlEnabled HasFeedback
      IsAIRUpdated IsArchivalEnabled IsAvailableOffline IsChildEntity IsDocumentManagementEnabled
      IsDocumentRecommendationsEnabled IsEnabledForExternalChannels IsEnabledForTrace IsInteractionCentricEnabled
      IsKnowledgeManagementEnabled IsLogicalEntity IsMSTeamsIntegrationEnabled IsManaged IsOneNoteIntegrationEnabled
      IsRetentionEnabled IsRetrieveAuditEnabled IsRetrieveMultipleAuditEnabled IsSLAEnabled IsSolutionAware
      SyncToExternalSearchIndex UsesBusinessDataLabelTable`,
      false,
    ),
    ...sameFor(
      `DataSourceId EntityColor EntityHelpUrl ExternalCollectionName ExternalName HasChanged IconLargeName
      IconMediumName IconSmallName MobileOfflineFilters OwningBusinessUnit RecurrenceBaseEntityLogicalName SettingOf`,
      null,
    ),
    ...managedProperties(
      `CanBeInCustomEntityAssociation CanBeInManyToMany CanBePrimaryEntityInRelationship
      CanBeRelatedEntityInRelationship CanChangeHierarchicalRelationship CanChangeTrackingBeEnabled
      CanCreateAttributes CanCreateCharts CanCreateForms CanCreateViews CanEnableSyncToExternalSearchIndex
      CanModifyAdditionalSettings IsCustomizable IsMappable IsRenameable`,
      true,
    ),
    ...managedProperties(
      `IsAuditEnabled IsDuplicateDetectionEnabled IsMailMergeEnabled IsOfflineInMobileClient
      IsReadOnlyInMobileClient IsValidForQueue IsVisibleInMobile IsVisibleInMobileClient`,
      false,
    ),
  },
};

interface Key {
  name: string;
  table: string;
  columns: readonly string[];
}

export const KEY: MetadataType<Key> = {
  name: 'EntityKeyMetadata',
  specific: {},
  common: {
    MetadataId: ({ name }) => stableId(`key ${name}`),
    ...sameFor('LogicalName SchemaName', ({ name }: Key) => name),
    DisplayName: ({ name }, scope) => scope.label(name),
    EntityLogicalName: ({ table }) => table,
    KeyAttributes: ({ columns }) => columns,
    EntityKeyIndexStatus: 'Active',
    IntroducedVersion: INTRODUCED_VERSION,
    IsCustomizable: managedProperty('IsCustomizable', true),
    ...sameFor('IsManaged IsSynchronous IsExportKey IsSecondaryKey', false),
    ...sameFor('AsyncJob HasChanged', null),
  },
};

function entityItem(scope: MetadataScope, table: TableModel): MetadataItem {
  const { name, columns, keys = [] } = table;
  const related = (filter: (relationship: RelationshipModel) => boolean): MetadataItem[] =>
    relationshipItems(scope, scope.context.schema.relationships.of(name).filter(filter));
  const collections: MetadataItem['collections'] = {
    Attributes: () => Array.from(columns.values(), (column) => attributeItem(scope, table, column)),
    Keys: () =>
      keys.map((key) =>
        metadataItem(scope, KEY, { name: `${name}_${key.join('_')}`, table: name, columns: key }),
      ),
    OneToManyRelationships: () => related((each) => each.kind === 'one-to-many' && each.target === name),
    ManyToOneRelationships: () => related((each) => each.kind === 'one-to-many' && each.table === name),
    ManyToManyRelationships: () => related(({ kind }) => kind === 'many-to-many'),
  };
  return metadataItem(scope, ENTITY, table, { collections });
}

export const entityItems = (scope: MetadataScope): MetadataItem[] =>
  Array.from(scope.context.schema.tables.values(), (table) => entityItem(scope, table));
