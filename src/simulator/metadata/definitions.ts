import type { ExecutionContext } from '../model/context.js';
import { ApiError, badUrl, segmentNotFound, unknownProperty, notImplemented } from '../model/errors.js';
import { isBareGuid } from '../model/ids.js';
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
import { ATTRIBUTE_SUBTYPES, MetadataBuilder, type MetadataItem } from './builder.js';

const SUBTYPES = [
  ...ATTRIBUTE_SUBTYPES,
  'BigIntAttributeMetadata',
  'OneToManyRelationshipMetadata',
  'ManyToManyRelationshipMetadata',
];
const ENUMS = ['AttributeType', 'RelationshipType', 'OwnershipType'];

/** Definitions, and whether their subtype is known, from the collection or a cast. */
interface Selection {
  items: MetadataItem[];
  typed: boolean;
}

const collection = (items: MetadataItem[], name: string): Selection => ({
  items,
  typed: name !== 'Attributes' && name !== 'RelationshipDefinitions',
});

function readProperty(item: MetadataItem, name: string, typed: boolean): unknown {
  if (Object.hasOwn(item.common, name)) return item.common[name];
  const isSpecific = Object.hasOwn(item.specific, name);
  if (typed && isSpecific) return item.specific[name];
  if (
    isSpecific ||
    !/^[A-Z]/.test(name) ||
    (!typed && /^(Targets|MaxLength|OptionSet|Entity[12]|Referenc|Intersect)/.test(name))
  )
    throw unknownProperty(name, typed ? item.type : item.type.replace(/^.*(Attribute|Relationship)/, '$1'));
  throw notImplemented(`the metadata property ${name} of ${item.type}`);
}

function evaluate(expression: FilterExpression, item: MetadataItem, typed: boolean): unknown {
  const valueOf = (operand: FilterExpression): unknown => evaluate(operand, item, typed);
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
    default:
      throw notImplemented(`${expression.kind === 'call' ? expression.name : expression.kind}() on metadata`);
  }
}

function serialize(item: MetadataItem, typed: boolean, options: ODataOptions): JsonRecord {
  const select = options.get('$select');
  const json: JsonRecord =
    typed || item.type === 'AttributeMetadata' ? {} : { '@odata.type': `#${CRM}.${item.type}` };
  if (select === undefined) Object.assign(json, item.common, item.specific);
  else
    for (const name of [...splitTopLevel(select, ','), 'MetadataId'])
      json[name] = readProperty(item, name, typed);
  for (const [name, nested] of parseExpand(options)) {
    if (item.collections && Object.hasOwn(item.collections, name)) {
      allowOptions(nested, '$select', '$filter', '$expand');
      json[name] = serializeAll(collection(item.collections[name]?.() ?? [], name), nested);
    } else if (typed && item.optionSet && (name === 'OptionSet' || name === 'GlobalOptionSet'))
      json[name] = name === 'OptionSet' ? serializeOptionSet(item.optionSet, nested) : null;
    else throw unknownProperty(name, item.type);
  }
  return json;
}

function serializeOptionSet(common: JsonRecord, options: ODataOptions): JsonRecord {
  allowOptions(options, '$select', 'LabelLanguages');
  return serialize({ type: 'OptionSetMetadata', common, specific: {} }, true, options);
}

function serializeAll({ items, typed }: Selection, options: ODataOptions): JsonRecord[] {
  const text = options.get('$filter');
  const filter = text === undefined ? undefined : parseFilter(text, options);
  return items
    .filter((item) => !filter || evaluate(filter, item, typed))
    .map((item) => serialize(item, typed, options));
}

function byKey({ items, typed }: Selection, name: string, key: string, options: ODataOptions): Selection {
  const wanted = isBareGuid(key) ? { MetadataId: key.toLowerCase() } : parseArguments(key, options);
  const keyName = name.includes('Relationship') ? 'SchemaName' : 'LogicalName';
  const [[given, value] = []] = Object.entries(wanted);
  if (given !== keyName && given !== 'MetadataId')
    throw badUrl(`The key of ${name} is ${keyName} or MetadataId.`);
  const item = items.find(({ common }) => common[given] === value);
  if (!item)
    throw new ApiError(404, '0x80060888', `${name} with ${given} = '${String(value)}' does not exist.`);
  return { items: [item], typed };
}

/** Answers a URL that starts with `EntityDefinitions` or `RelationshipDefinitions`. */
export function readDefinitions(
  context: ExecutionContext,
  segments: string[],
  options: ODataOptions,
): JsonRecord {
  const builder = new MetadataBuilder(context, options.get('LabelLanguages')?.split(',').map(Number));
  const head = { '@odata.context': `${context.root}/$metadata#${segments.join('/')}` };
  let selection: Selection | undefined;
  let single = false;
  for (const [index, segment] of segments.entries()) {
    const [name, key] = splitCall(segment);
    const item = single ? selection?.items[0] : undefined;
    if (!selection)
      selection = collection(name === 'EntityDefinitions' ? builder.tables() : builder.relationships(), name);
    else if (name.startsWith(`${CRM}.`)) {
      const type = name.slice(CRM.length + 1);
      if (!SUBTYPES.includes(type)) throw notImplemented(`the metadata type ${type}`);
      selection = { items: selection.items.filter((one) => one.type === type), typed: true };
      if (single && !selection.items.length) throw segmentNotFound(name);
    } else if (item?.collections && Object.hasOwn(item.collections, name)) {
      selection = collection(item.collections[name]?.() ?? [], name);
      single = false;
    } else if (!item || index < segments.length - 1) throw segmentNotFound(name);
    else if (name === 'OptionSet' && selection.typed && item.optionSet)
      return { ...head, ...serializeOptionSet(item.optionSet, options) };
    else return { ...head, value: readProperty(item, name, selection.typed) };
    if (key !== undefined) {
      selection = byKey(selection, name, key, options);
      single = true;
    }
  }
  const { items, typed } = selection as Selection;
  allowOptions(options, '$select', '$expand', 'LabelLanguages', ...(single ? [] : ['$filter']));
  return single
    ? { ...head, ...serialize(items[0] as MetadataItem, typed, options) }
    : { ...head, value: serializeAll({ items, typed }, options) };
}
