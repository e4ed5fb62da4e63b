import type { ApiFunction, ExecutionContext } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { isJsonObject } from '../model/json.js';
import type { JsonRecord } from '../model/types.js';
import { CRM } from '../query/serializer.js';
import { ATTRIBUTE_TYPES } from './attributes.js';
import { compileCriteria, type Criteria } from './criteria.js';
import { ENTITY, entityItems, KEY } from './entities.js';
import {
  allProperties,
  MetadataScope,
  propertyNames,
  sameFor,
  type MetadataItem,
  type MetadataType,
} from './item.js';
import { MANY_TO_MANY, ONE_TO_MANY } from './relationships.js';

interface Query {
  Criteria?: Criteria | null;
  Properties?: { AllProperties?: boolean; PropertyNames?: string[] } | null;
  AttributeQuery?: Query | null;
  RelationshipQuery?: Query | null;
  KeyQuery?: Query | null;
  LabelQuery?: { FilterLanguages?: number[] } | null;
}

type InnerQuery = 'AttributeQuery' | 'RelationshipQuery' | 'KeyQuery';

const COLLECTIONS: Record<string, InnerQuery> = {
  Attributes: 'AttributeQuery',
  OneToManyRelationships: 'RelationshipQuery',
  ManyToOneRelationships: 'RelationshipQuery',
  ManyToManyRelationships: 'RelationshipQuery',
  Keys: 'KeyQuery',
};

/** What each query may name. A subtype's property needs no cast here. */
const KNOWN_PROPERTIES = {
  Query: new Set([...propertyNames(ENTITY), ...Object.keys(COLLECTIONS)]),
  AttributeQuery: new Set([...[...ATTRIBUTE_TYPES.values()].flatMap(propertyNames), 'OptionSet']),
  RelationshipQuery: new Set([ONE_TO_MANY, MANY_TO_MANY].flatMap(propertyNames)),
  KeyQuery: new Set(propertyNames(KEY)),
};

const QUERY_PARTS = ['Criteria', 'Properties', 'LabelQuery', '@odata.type', ...Object.values(COLLECTIONS)];
const ALWAYS_RETURNED = ['MetadataId', 'HasChanged', 'LogicalName'];
/** OData has them, and this function does not. */
const NEVER_RETURNED = ['MinSupportedValue', 'MaxSupportedValue'];
/** What these properties are when they were not asked for. Any other is null. */
const UNREQUESTED: JsonRecord = {
  ...sameFor('Privileges Settings ChildPicklistLogicalNames RelationshipAttributes', []),
  ...sameFor('IsValidODataAttribute IsEntityReferenceStored', false),
};

/** For one type: its JSON before any property is filled in, and the properties to fill in. */
interface Shape {
  blank: JsonRecord;
  requested: string[];
}

function shapeOf({ behaviours }: ExecutionContext, item: MetadataItem, wanted: string[] | undefined): Shape {
  const { type, collections = {}, optionSet } = item;
  const hasOptionSet = optionSet || type.name.startsWith('EntityName');
  const names = [
    ...propertyNames(type),
    ...Object.keys(collections),
    ...(hasOptionSet ? ['OptionSet'] : []),
  ].filter((name) => !NEVER_RETURNED.includes(name));
  const requested = names.filter(
    (name) => !wanted || wanted.includes(name) || ALWAYS_RETURNED.includes(name),
  );
  const blank: JsonRecord = /.Attribute/.test(type.name)
    ? { '@odata.type': `#${CRM}.Complex${type.name}` }
    : {};
  for (const name of behaviours.unrequestedMetadata === 'null' ? names : requested)
    blank[name] = name in collections ? [] : (UNREQUESTED[name] ?? null);
  return { blank, requested };
}

/** Checks a query, and gives the function that answers it. */
function compileQuery(
  context: ExecutionContext,
  query: Query,
  kind: keyof typeof KNOWN_PROPERTIES,
): (items: MetadataItem[]) => JsonRecord[] {
  const unknownPart = Object.keys(query).find((part) => !QUERY_PARTS.includes(part));
  if (unknownPart) throw badRequest(`A metadata query has no property '${unknownPart}'.`);
  const checkName = (name: string): void => {
    if (!KNOWN_PROPERTIES[kind].has(name))
      throw badRequest(`The metadata property '${name}' is not valid in ${kind}.`, '0x80044183');
  };
  const wanted =
    query.Properties && !query.Properties.AllProperties ? (query.Properties.PropertyNames ?? []) : undefined;
  wanted?.forEach(checkName);
  const matches = compileCriteria(query.Criteria, checkName);
  const inner = new Map(
    Object.entries(kind === 'Query' ? COLLECTIONS : {}).map(([name, part]) => [
      name,
      compileQuery(context, query[part] ?? {}, part),
    ]),
  );
  const read = (item: MetadataItem, name: string): unknown => {
    if (name === 'OptionSet') return item.optionSet ? allProperties(item.optionSet()) : null;
    const children = item.collections?.[name];
    return children ? inner.get(name)?.(children()) : item.read(name);
  };
  const shapes = new Map<MetadataType, Shape>();
  return (items) =>
    items.filter(matches).map((item) => {
      const shape = shapes.get(item.type) ?? shapeOf(context, item, wanted);
      shapes.set(item.type, shape);
      const json = { ...shape.blank };
      for (const name of shape.requested) json[name] = read(item, name);
      return json;
    });
}

export const retrieveMetadataChanges: ApiFunction = {
  parameters: ['Query'],
  optionalParameters: ['ClientVersionStamp', 'DeletedMetadataFilters'],
  run(context, { Query, ClientVersionStamp }) {
    if (!isJsonObject(Query)) throw badRequest('Query must be a JSON object.');
    const query = Query as Query;
    const stamp = `${context.schema.version}!01/01/2025 00:00:00`;
    // A stamp may expire at any time. Here each one expires with the next change, so a delta is always empty.
    if (ClientVersionStamp && ClientVersionStamp !== stamp)
      throw badRequest('The version stamp has expired. Query again without it.', '0x80044352');
    const languages = query.LabelQuery?.FilterLanguages;
    const scope = new MetadataScope(context, languages?.length ? languages : undefined);
    const answer = compileQuery(context, query, 'Query');
    return {
      ServerVersionStamp: stamp,
      DeletedMetadata: null,
      EntityMetadata: ClientVersionStamp ? [] : answer(entityItems(scope)),
    };
  },
};
