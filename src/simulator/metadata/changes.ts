import type { ApiFunction, ExecutionContext } from '../model/context.js';
import { badRequest, notImplemented } from '../model/errors.js';
import { isJsonObject } from '../model/json.js';
import type { JsonRecord } from '../model/types.js';
import { CRM } from '../query/serializer.js';

import { MetadataBuilder, type MetadataItem } from './builder.js';

interface Criteria {
  FilterOperator?: string;
  Conditions?: {
    PropertyName: string;
    ConditionOperator: string;
    Value?: { Type?: string; Value?: unknown };
  }[];
  Filters?: Criteria[];
}

interface Query {
  Criteria?: Criteria | null;
  Properties?: { AllProperties?: boolean; PropertyNames?: string[] } | null;
  AttributeQuery?: Query | null;
  RelationshipQuery?: Query | null;
  KeyQuery?: Query | null;
  LabelQuery?: { FilterLanguages?: number[] } | null;
}

const QUERY_PARTS = [
  'Criteria',
  'Properties',
  'AttributeQuery',
  'RelationshipQuery',
  'KeyQuery',
  'LabelQuery',
  '@odata.type',
];
const ALWAYS_RETURNED = ['MetadataId', 'HasChanged', 'LogicalName'];

const propertiesOf = ({ common, specific, optionSet }: MetadataItem): JsonRecord => ({
  ...common,
  ...specific,
  ...(optionSet && { OptionSet: optionSet }),
});

/** A condition's value is always text. Booleans compare without case. */
function isEqual(actual: string | number | boolean | null, expected: string | null): boolean {
  if (actual === null) return expected === null;
  if (typeof actual === 'boolean') return expected?.toLowerCase() === String(actual);
  return expected === String(actual);
}

function matches(properties: JsonRecord, criteria: Criteria | null | undefined, known: Set<string>): boolean {
  const { FilterOperator = 'And', Conditions, Filters } = criteria ?? {};
  if (FilterOperator !== 'And' && FilterOperator !== 'Or')
    throw badRequest('FilterOperator is "And" or "Or".');
  const results = (Conditions ?? []).map(({ PropertyName, ConditionOperator, Value }) => {
    if (!known.has(PropertyName))
      throw notImplemented(`a condition on the metadata property ${PropertyName}`);
    if (!Value?.Type || (typeof Value.Value !== 'string' && Value.Value !== null))
      throw badRequest(
        `The condition on ${PropertyName} needs a Value with a Type, and a Value that is a string.`,
      );
    const stored = properties[PropertyName] ?? null;
    const actual = (isJsonObject(stored) ? stored.Value : stored) as string | number | boolean | null;
    const equal = isEqual(actual, Value.Value);
    if (ConditionOperator === 'Equals') return equal;
    if (ConditionOperator === 'NotEquals') return !equal;
    if (ConditionOperator === 'GreaterThan') return Number(actual) > Number(Value.Value);
    if (ConditionOperator === 'LessThan') return Number(actual) < Number(Value.Value);
    throw notImplemented(`the metadata condition operator ${ConditionOperator}`);
  });
  results.push(...(Filters ?? []).map((filter) => matches(properties, filter, known)));
  return FilterOperator === 'Or' && results.length ? results.includes(true) : !results.includes(false);
}

/** Subtype properties, which a query may name even when none of its results has them. */
const SUBTYPE_PROPERTIES =
  /^(Targets|OptionSet|MaxLength|Format|AutoNumberFormat|DateTimeBehavior|IsPrimaryImage|CanStoreFullImage|IsHierarchical|CascadeConfiguration|IntersectEntityName|Referenc(ed|ing)(Attribute|Entity(NavigationPropertyName)?)|Entity[12](LogicalName|IntersectAttribute|NavigationPropertyName))$/;

function runQuery(context: ExecutionContext, items: MetadataItem[], query: Query): JsonRecord[] {
  const unknownPart = Object.keys(query).find((part) => !QUERY_PARTS.includes(part));
  if (unknownPart) throw badRequest(`A metadata query has no property '${unknownPart}'.`);
  const names =
    query.Properties && !query.Properties.AllProperties ? (query.Properties.PropertyNames ?? []) : undefined;
  const known = new Set(items.flatMap((item) => Object.keys({ ...propertiesOf(item), ...item.collections })));
  const unknown = items.length && names?.find((name) => !known.has(name) && !SUBTYPE_PROPERTIES.test(name));
  if (unknown) throw notImplemented(`the metadata property ${unknown}`);
  const isRequested = (name: string): boolean =>
    !names || names.includes(name) || ALWAYS_RETURNED.includes(name);
  const nested = (name: string): Query | null | undefined => {
    if (name === 'Attributes') return query.AttributeQuery;
    return name === 'Keys' ? query.KeyQuery : query.RelationshipQuery;
  };
  return items
    .filter((item) => matches(propertiesOf(item), query.Criteria, known))
    .map((item) => {
      const json: JsonRecord = /.Attribute/.test(item.type)
        ? { '@odata.type': `#${CRM}.Complex${item.type}` }
        : {};
      const put = (name: string, value: () => unknown): void => {
        if (isRequested(name)) json[name] = value();
        else if (context.behaviours.unrequestedMetadata === 'null') json[name] = null;
      };
      for (const [name, value] of Object.entries(propertiesOf(item))) put(name, () => value);
      for (const [name, children] of Object.entries(item.collections ?? {}))
        put(name, () => runQuery(context, children(), nested(name) ?? {}));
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
    const tables = runQuery(
      context,
      new MetadataBuilder(context, languages?.length ? languages : undefined).tables(),
      query,
    );
    return {
      ServerVersionStamp: stamp,
      DeletedMetadata: null,
      EntityMetadata: ClientVersionStamp ? [] : tables,
    };
  },
};
