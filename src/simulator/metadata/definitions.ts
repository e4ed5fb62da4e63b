import type { Context } from '../model/context.js';
import { ApiError, badUrl, noSegment, unknownProperty, unsupported } from '../model/errors.js';
import { isGuid } from '../model/ids.js';
import type { Json } from '../model/types.js';
import {
  allowOptions,
  parseArguments,
  parseExpand,
  parseFilter,
  splitCall,
  splitOutside,
  type Expression,
  type Options,
} from '../odata/syntax.js';
import { CRM } from '../query/serializer.js';
import { ATTRIBUTE_SUBTYPES, Describer, type Definition } from './builder.js';

const SUBTYPES = [
  ...ATTRIBUTE_SUBTYPES,
  'BigIntAttributeMetadata',
  'OneToManyRelationshipMetadata',
  'ManyToManyRelationshipMetadata',
];
const ENUMS = ['AttributeType', 'RelationshipType', 'OwnershipType'];

/** Definitions, and whether the URL has fixed their subtype. */
interface Selection {
  items: Definition[];
  typed: boolean;
}

const collection = (items: Definition[], name: string): Selection => ({
  items,
  typed: name !== 'Attributes' && name !== 'RelationshipDefinitions',
});

function property(item: Definition, name: string, typed: boolean): unknown {
  if (Object.hasOwn(item.common, name)) return item.common[name];
  const isSpecific = Object.hasOwn(item.specific, name);
  if (typed && isSpecific) return item.specific[name];
  if (
    isSpecific ||
    !/^[A-Z]/.test(name) ||
    (!typed && /^(Targets|MaxLength|OptionSet|Entity[12]|Referenc|Intersect)/.test(name))
  )
    throw unknownProperty(name, typed ? item.type : item.type.replace(/^.*(Attribute|Relationship)/, '$1'));
  throw unsupported(`the metadata property ${name} of ${item.type}`);
}

function evaluate(expression: Expression, item: Definition, typed: boolean): unknown {
  const valueOf = (operand: Expression): unknown => evaluate(operand, item, typed);
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'path': {
      const [name = '', inner] = expression.path;
      const value = property(item, name, typed);
      const result = inner === 'Value' ? (value as Json | null)?.Value : value;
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
      throw unsupported(`${expression.kind === 'call' ? expression.name : expression.kind}() on metadata`);
  }
}

function shape(item: Definition, typed: boolean, options: Options): Json {
  const select = options.get('$select');
  const json: Json =
    typed || item.type === 'AttributeMetadata' ? {} : { '@odata.type': `#${CRM}.${item.type}` };
  if (select === undefined) Object.assign(json, item.common, item.specific);
  else
    for (const name of [...splitOutside(select, ','), 'MetadataId']) json[name] = property(item, name, typed);
  for (const [name, nested] of parseExpand(options)) {
    if (item.collections && Object.hasOwn(item.collections, name)) {
      allowOptions(nested, '$select', '$filter', '$expand');
      json[name] = list(collection(item.collections[name]?.() ?? [], name), nested);
    } else if (typed && item.optionSet && (name === 'OptionSet' || name === 'GlobalOptionSet'))
      json[name] = name === 'OptionSet' ? shapeOptionSet(item.optionSet, nested) : null;
    else throw unknownProperty(name, item.type);
  }
  return json;
}

function shapeOptionSet(common: Json, options: Options): Json {
  allowOptions(options, '$select', 'LabelLanguages');
  return shape({ type: 'OptionSetMetadata', common, specific: {} }, true, options);
}

function list({ items, typed }: Selection, options: Options): Json[] {
  const text = options.get('$filter');
  const filter = text === undefined ? undefined : parseFilter(text, options);
  return items
    .filter((item) => !filter || evaluate(filter, item, typed))
    .map((item) => shape(item, typed, options));
}

function byKey({ items, typed }: Selection, name: string, key: string, options: Options): Selection {
  const wanted = isGuid(key) ? { MetadataId: key.toLowerCase() } : parseArguments(key, options);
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
export function readDefinitions(context: Context, segments: string[], options: Options): Json {
  const describer = new Describer(context, options.get('LabelLanguages')?.split(',').map(Number));
  const head = { '@odata.context': `${context.root}/$metadata#${segments.join('/')}` };
  let selection: Selection | undefined;
  let single = false;
  for (const [index, segment] of segments.entries()) {
    const [name, key] = splitCall(segment);
    const item = single ? selection?.items[0] : undefined;
    if (!selection)
      selection = collection(
        name === 'EntityDefinitions' ? describer.tables() : describer.relationships(),
        name,
      );
    else if (name.startsWith(`${CRM}.`)) {
      const type = name.slice(CRM.length + 1);
      if (!SUBTYPES.includes(type)) throw unsupported(`the metadata type ${type}`);
      selection = { items: selection.items.filter((one) => one.type === type), typed: true };
      if (single && !selection.items.length) throw noSegment(name);
    } else if (item?.collections && Object.hasOwn(item.collections, name)) {
      selection = collection(item.collections[name]?.() ?? [], name);
      single = false;
    } else if (!item || index < segments.length - 1) throw noSegment(name);
    else if (name === 'OptionSet' && selection.typed && item.optionSet)
      return { ...head, ...shapeOptionSet(item.optionSet, options) };
    else return { ...head, value: property(item, name, selection.typed) };
    if (key !== undefined) {
      selection = byKey(selection, name, key, options);
      single = true;
    }
  }
  const { items, typed } = selection as Selection;
  allowOptions(options, '$select', '$expand', 'LabelLanguages', ...(single ? [] : ['$filter']));
  return single
    ? { ...head, ...shape(items[0] as Definition, typed, options) }
    : { ...head, value: list({ items, typed }, options) };
}
