import type { ApiFunction, Context } from '../model/context.js';
import { badRequest, unsupported } from '../model/errors.js';
import { isJsonObject } from '../model/json.js';
import type { Json } from '../model/types.js';
import { CRM } from '../query/serializer.js';

import { Describer, type Definition } from './builder.js';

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
const ALWAYS = ['MetadataId', 'HasChanged', 'LogicalName'];

const propertiesOf = ({ common, specific, optionSet }: Definition): Json => ({
  ...common,
  ...specific,
  ...(optionSet && { OptionSet: optionSet }),
});

function matches(properties: Json, criteria: Criteria | null | undefined, known: Set<string>): boolean {
  const { FilterOperator = 'And', Conditions, Filters } = criteria ?? {};
  if (FilterOperator !== 'And' && FilterOperator !== 'Or')
    throw badRequest('FilterOperator is "And" or "Or".');
  const results = (Conditions ?? []).map(({ PropertyName, ConditionOperator, Value }) => {
    if (!known.has(PropertyName)) throw unsupported(`a condition on the metadata property ${PropertyName}`);
    if (!Value?.Type || (typeof Value.Value !== 'string' && Value.Value !== null))
      throw badRequest(
        `The condition on ${PropertyName} needs a Value with a Type, and a Value that is a string.`,
      );
    const stored = properties[PropertyName] ?? null;
    const actual = (isJsonObject(stored) ? stored.Value : stored) as string | number | boolean | null;
    const equal =
      typeof actual === 'boolean'
        ? Value.Value?.toLowerCase() === `${actual}`
        : Value.Value === (actual === null ? null : `${actual}`);
    if (ConditionOperator === 'Equals' || ConditionOperator === 'NotEquals')
      return equal === (ConditionOperator === 'Equals');
    if (ConditionOperator === 'GreaterThan') return Number(actual) > Number(Value.Value);
    if (ConditionOperator === 'LessThan') return Number(actual) < Number(Value.Value);
    throw unsupported(`the metadata condition operator ${ConditionOperator}`);
  });
  results.push(...(Filters ?? []).map((filter) => matches(properties, filter, known)));
  return FilterOperator === 'Or' && results.length ? results.includes(true) : !results.includes(false);
}

/** Subtype properties, which a query may name even when none of its results has them. */
const SUBTYPE_PROPERTIES =
  /^(Targets|OptionSet|MaxLength|Format|AutoNumberFormat|DateTimeBehavior|IsPrimaryImage|CanStoreFullImage|IsHierarchical|CascadeConfiguration|IntersectEntityName|Referenc(ed|ing)(Attribute|Entity(NavigationPropertyName)?)|Entity[12](LogicalName|IntersectAttribute|NavigationPropertyName))$/;

function run(context: Context, items: Definition[], query: Query): Json[] {
  const stray = Object.keys(query).find((part) => !QUERY_PARTS.includes(part));
  if (stray) throw badRequest(`A metadata query has no property '${stray}'.`);
  const names =
    query.Properties && !query.Properties.AllProperties ? (query.Properties.PropertyNames ?? []) : undefined;
  const known = new Set(items.flatMap((item) => Object.keys({ ...propertiesOf(item), ...item.collections })));
  const unknown = items.length && names?.find((name) => !known.has(name) && !SUBTYPE_PROPERTIES.test(name));
  if (unknown) throw unsupported(`the metadata property ${unknown}`);
  const wanted = (name: string): boolean => !names || names.includes(name) || ALWAYS.includes(name);
  const nested = (name: string): Query | null | undefined =>
    name === 'Attributes' ? query.AttributeQuery : name === 'Keys' ? query.KeyQuery : query.RelationshipQuery;
  return items
    .filter((item) => matches(propertiesOf(item), query.Criteria, known))
    .map((item) => {
      const json: Json = /.Attribute/.test(item.type) ? { '@odata.type': `#${CRM}.Complex${item.type}` } : {};
      const put = (name: string, value: () => unknown): void => {
        if (wanted(name)) json[name] = value();
        else if (context.behaviours.unrequestedMetadata === 'null') json[name] = null;
      };
      for (const [name, value] of Object.entries(propertiesOf(item))) put(name, () => value);
      for (const [name, children] of Object.entries(item.collections ?? {}))
        put(name, () => run(context, children(), nested(name) ?? {}));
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
    const tables = run(
      context,
      new Describer(context, languages?.length ? languages : undefined).tables(),
      query,
    );
    return {
      ServerVersionStamp: stamp,
      DeletedMetadata: null,
      EntityMetadata: ClientVersionStamp ? [] : tables,
    };
  },
};
