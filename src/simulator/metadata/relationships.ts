import { stableId } from '../model/ids.js';
import type { JsonRecord, ManyToManyModel, OneToManyModel, RelationshipModel } from '../model/types.js';
import {
  hasPrefix,
  INTRODUCED_VERSION,
  managedProperty,
  metadataItem,
  sameFor,
  type MetadataItem,
  type MetadataScope,
  type MetadataType,
  type Properties,
} from './item.js';

const COMMON: Properties<RelationshipModel> = {
  IsCustomRelationship: (each) => hasPrefix(each.kind === 'one-to-many' ? each.column : each.intersect),
  IsValidForAdvancedFind: true,
  SchemaName: ({ name }) => name,
  SecurityTypes: ({ kind }) => (kind === 'one-to-many' ? 'Append' : 'None'),
  IsManaged: false,
  RelationshipType: ({ kind }) =>
    kind === 'one-to-many' ? 'OneToManyRelationship' : 'ManyToManyRelationship',
  IntroducedVersion: INTRODUCED_VERSION,
  MetadataId: ({ name }) => stableId(`relationship ${name}`),
  HasChanged: null,
  IsCustomizable: managedProperty('IsCustomizable', true),
};

const menu = (_: unknown, scope: MetadataScope): JsonRecord => ({
  Behavior: 'DoNotDisplay',
  Group: 'Details',
  IsCustomizable: true,
  AvailableOffline: true,
  ViewId: '00000000-0000-0000-0000-000000000000',
  Label: scope.label(),
  ...sameFor('Order Icon MenuId QueryApi', null),
});

export const ONE_TO_MANY: MetadataType<OneToManyModel> = {
  name: 'OneToManyRelationshipMetadata',
  common: COMMON,
  specific: {
    ReferencedAttribute: ({ target, column }, { context }) =>
      context.schema.tables.get(target)?.primaryId ?? column,
    ReferencedEntity: ({ target }) => target,
    ReferencingAttribute: ({ column }) => column,
    ReferencingEntity: ({ table }) => table,
    IsHierarchical: ({ hierarchical }) => !!hierarchical,
    ...sameFor('IsRelationshipAttributeDenormalized IsDenormalizedLookup', false),
    ...sameFor('EntityKey DenormalizedAttributeName', null),
    ReferencedEntityNavigationPropertyName: ({ collectionNavigation }) => collectionNavigation,
    ReferencingEntityNavigationPropertyName: ({ navigation }) => navigation,
    RelationshipBehavior: ({ onDelete }) => (onDelete === 'Cascade' ? 0 : 1),
    AssociatedMenuConfiguration: menu,
    CascadeConfiguration: ({ onDelete = 'RemoveLink' }) => ({
      ...sameFor('Assign Archive Merge Reparent Share Unshare RollupView', 'NoCascade'),
      Delete: onDelete,
    }),
    RelationshipAttributes: [],
  },
};

export const MANY_TO_MANY: MetadataType<ManyToManyModel> = {
  name: 'ManyToManyRelationshipMetadata',
  common: COMMON,
  specific: {
    IntersectEntityName: ({ intersect }) => intersect,
    Entity1LogicalName: ({ table1 }) => table1,
    Entity1IntersectAttribute: ({ column1 }) => column1,
    Entity1NavigationPropertyName: ({ navigation1 }) => navigation1,
    Entity1AssociatedMenuConfiguration: menu,
    Entity2LogicalName: ({ table2 }) => table2,
    Entity2IntersectAttribute: ({ column2 }) => column2,
    Entity2NavigationPropertyName: ({ navigation2 }) => navigation2,
    Entity2AssociatedMenuConfiguration: menu,
  },
};

export function relationshipItems(scope: MetadataScope, all: Iterable<RelationshipModel>): MetadataItem[] {
  return Array.from(all, (each) =>
    each.kind === 'one-to-many'
      ? metadataItem(scope, ONE_TO_MANY, each)
      : metadataItem(scope, MANY_TO_MANY, each),
  );
}
