import type { ExecutionContext } from '../model/context.js';
import { ApiError, badUrl, segmentNotFound, unknownProperty, notImplemented } from '../model/errors.js';
import { isBareGuid } from '../model/ids.js';
import { rejectMissingTable } from '../model/missing-tables.js';
import type { JsonRecord } from '../model/types.js';
import {
  allowOptions,
  parseArguments,
  parseExpand,
  parseFilter,
  splitCall,
  splitTopLevel,
  type FilterExpression,
  type ODataOptions,
} from '../odata/syntax.js';
import { CRM } from '../query/serializer.js';
import { ATTRIBUTE_TYPES } from './attributes.js';
import { entityItems } from './entities.js';
import { allProperties, MetadataScope, type MetadataItem } from './item.js';
import { BOOLEAN_OPTION_SET, globalChoiceItems, OPTION_SET } from './option-sets.js';
import { MANY_TO_MANY, ONE_TO_MANY, relationshipItems } from './relationships.js';

const CASTS = [...ATTRIBUTE_TYPES.values(), ONE_TO_MANY, MANY_TO_MANY, OPTION_SET, BOOLEAN_OPTION_SET].map(
  ({ name }) => name,
);
const ENUMS = [
  'AttributeType',
  'RelationshipType',
  'OwnershipType',
  'OptionSetType',
  'SecurityTypes',
  'Format',
];
const GLOBAL_CHOICES = 'GlobalOptionSetDefinitions';

const ROOTS = new Map<string, (scope: MetadataScope) => MetadataItem[]>([
  ['EntityDefinitions', entityItems],
  [
    'RelationshipDefinitions',
    (scope) => relationshipItems(scope, scope.context.schema.relationships.values()),
  ],
  [GLOBAL_CHOICES, globalChoiceItems],
]);

export const isDefinitionSet = (name: string): boolean => ROOTS.has(name);

/** Definitions, and whether their subtype is known, from the collection or a cast. */
interface Selection {
  items: MetadataItem[];
  typed: boolean;
}

const collection = (items: MetadataItem[], name: string): Selection => ({
  items,
  typed: !['Attributes', 'RelationshipDefinitions', GLOBAL_CHOICES].includes(name),
});

function readProperty(item: MetadataItem, name: string, typed: boolean): unknown {
  const { type } = item;
  if (Object.hasOwn(type.common, name) || (typed && Object.hasOwn(type.specific, name)))
    return item.read(name);
  throw unknownProperty(
    name,
    typed ? type.name : type.name.replace(/^.*(Attribute|Relationship|OptionSet)/, '$1'),
  );
}

/** A choice column's `OptionSet`, or its `GlobalOptionSet`, which is null for options of its own. */
function optionSetOf(item: MetadataItem, name: string, typed: boolean): MetadataItem | null | undefined {
  if (!typed || !item.optionSet || (name !== 'OptionSet' && name !== 'GlobalOptionSet')) return undefined;
  const optionSet = item.optionSet();
  return name === 'OptionSet' || optionSet.read('IsGlobal') ? optionSet : null;
}

/** The query functions `In` and `NotIn`. */
function isListed(name: string, args: JsonRecord, item: MetadataItem, typed: boolean): boolean {
  if (!Array.isArray(args.PropertyValues)) throw badUrl(`${name}() takes a list as its PropertyValues.`);
  const value = String(readProperty(item, String(args.PropertyName), typed));
  return args.PropertyValues.map(String).includes(value) === (name === `${CRM}.In`);
}

function evaluate(
  expression: FilterExpression,
  item: MetadataItem,
  typed: boolean,
  options: ODataOptions,
): unknown {
  const valueOf = (operand: FilterExpression): unknown => evaluate(operand, item, typed, options);
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'path': {
      const [name = '', inner] = expression.path;
      const value = readProperty(item, name, typed);
      const result = inner === 'Value' ? (value as JsonRecord | null)?.Value : value;
      if (result === undefined || (typeof result === 'object' && result !== null))
        throw badUrl(`${name} cannot be used in a $filter.`);
      return result;
    }
    case 'and':
      return expression.operands.map(valueOf).every(Boolean);
    case 'or':
      return expression.operands.map(valueOf).some(Boolean);
    case 'not':
      return !valueOf(expression.operand);
    case 'compare': {
      const { operator, left, right } = expression;
      if (
        right.kind === 'literal' &&
        right.type === 'enum' &&
        !(left.kind === 'path' && [...ENUMS, 'RequiredLevel'].includes(left.path[0] ?? ''))
      )
        throw badUrl('A binary operator with incompatible types was detected.');
      const [a, b] = [valueOf(left), valueOf(right)] as [number, number];
      return { eq: a === b, ne: a !== b, gt: a > b, ge: a >= b, lt: a < b, le: a <= b }[operator];
    }
    case 'call':
      if (![`${CRM}.In`, `${CRM}.NotIn`].includes(expression.name))
        throw notImplemented(`${expression.name}() on metadata`);
      return isListed(expression.name, parseArguments(expression.args, options), item, typed);
    default:
      throw notImplemented(`${expression.kind}() on metadata`);
  }
}

function serialize(item: MetadataItem, typed: boolean, options: ODataOptions): JsonRecord {
  const select = options.get('$select');
  const json: JsonRecord =
    typed || item.type.name === 'AttributeMetadata' ? {} : { '@odata.type': `#${CRM}.${item.type.name}` };
  if (select === undefined) Object.assign(json, allProperties(item));
  else
    for (const name of [...splitTopLevel(select, ','), 'MetadataId'])
      // Selecting a navigation property is valid, and returns nothing.
      if (!Object.hasOwn(item.collections ?? {}, name) && optionSetOf(item, name, typed) === undefined)
        json[name] = readProperty(item, name, typed);
  for (const [name, nested] of parseExpand(options)) {
    const optionSet = optionSetOf(item, name, typed);
    if (item.collections && Object.hasOwn(item.collections, name)) {
      allowOptions(nested, '$select', '$filter', '$expand');
      json[name] = serializeAll(collection(item.collections[name]?.() ?? [], name), nested);
    } else if (optionSet !== undefined) json[name] = optionSet && serializeOptionSet(optionSet, nested);
    else throw unknownProperty(name, item.type.name);
  }
  return json;
}

function serializeOptionSet(optionSet: MetadataItem, options: ODataOptions): JsonRecord {
  allowOptions(options, '$select', 'LabelLanguages');
  return serialize(optionSet, true, options);
}

function serializeAll({ items, typed }: Selection, options: ODataOptions): JsonRecord[] {
  const text = options.get('$filter');
  const filter = text === undefined ? undefined : parseFilter(text, options);
  return items
    .filter((item) => !filter || evaluate(filter, item, typed, options))
    .map((item) => serialize(item, typed, options));
}

function keyNameOf(collectionName: string): string {
  if (collectionName === GLOBAL_CHOICES) return 'Name';
  return collectionName.includes('Relationship') ? 'SchemaName' : 'LogicalName';
}

function byKey({ items, typed }: Selection, name: string, key: string, options: ODataOptions): Selection {
  const wanted = isBareGuid(key) ? { MetadataId: key.toLowerCase() } : parseArguments(key, options);
  const keyName = keyNameOf(name);
  const [[given, value] = []] = Object.entries(wanted);
  if (given !== keyName && given !== 'MetadataId')
    throw badUrl(`The key of ${name} is ${keyName} or MetadataId.`);
  const item = items.find((each) => each.read(given) === value);
  if (item) return { items: [item], typed };
  if (name === 'EntityDefinitions') rejectMissingTable(String(value));
  throw new ApiError(404, '0x80060888', `${name} with ${given} = '${String(value)}' does not exist.`);
}

/** Answers a URL that starts with a set of definitions. `undefined` stands for a navigation property that is null. */
export function readDefinitions(
  context: ExecutionContext,
  segments: string[],
  options: ODataOptions,
): JsonRecord | undefined {
  const last = segments.at(-1) ?? '';
  if (['$count', '$value', '$ref'].includes(last)) throw notImplemented(`${last} on metadata`);
  const scope = new MetadataScope(context, options.get('LabelLanguages')?.split(',').map(Number));
  const head = { '@odata.context': `${context.root}/$metadata#${segments.join('/')}` };
  let selection: Selection | undefined;
  let single = false;
  for (const [index, segment] of segments.entries()) {
    const [name, key] = splitCall(segment);
    const item = single ? selection?.items[0] : undefined;
    if (!selection) selection = collection(ROOTS.get(name)?.(scope) ?? [], name);
    else if (name.startsWith(`${CRM}.`)) {
      const type = name.slice(CRM.length + 1);
      if (!CASTS.includes(type)) throw notImplemented(`the metadata type ${type}`);
      selection = { items: selection.items.filter((one) => one.type.name === type), typed: true };
      if (single && !selection.items.length) throw segmentNotFound(name);
    } else if (item?.collections && Object.hasOwn(item.collections, name)) {
      selection = collection(item.collections[name]?.() ?? [], name);
      single = false;
    } else if (!item || index < segments.length - 1) throw segmentNotFound(name);
    else {
      const optionSet = optionSetOf(item, name, selection.typed);
      if (optionSet === undefined) return { ...head, value: readProperty(item, name, selection.typed) };
      return optionSet ? { ...head, ...serializeOptionSet(optionSet, options) } : undefined;
    }
    if (key !== undefined) {
      selection = byKey(selection, name, key, options);
      single = true;
    }
  }
  const { items, typed } = selection as Selection;
  const takesFilter = !single && segments[0] !== GLOBAL_CHOICES;
  allowOptions(options, '$select', '$expand', 'LabelLanguages', ...(takesFilter ? ['$filter'] : []));
  return single
    ? { ...head, ...serialize(items[0] as MetadataItem, typed, options) }
    : { ...head, value: serializeAll({ items, typed }, options) };
}
