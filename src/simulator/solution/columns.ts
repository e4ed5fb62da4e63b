import type { XmlElement } from '../fetchxml/syntax.js';
import { checkLogicalName } from '../model/tables.js';
import type { ColumnDefinition, ColumnInternals, ColumnModel, ColumnType } from '../model/types.js';
import { ensureChoice, readOptionSet } from './choices.js';
import { attributeOf, defined, first, flagAt, labelAt, nameAt, valueAt } from './files/xml.js';
import type { Load } from './load.js';

type Column = ColumnDefinition & ColumnInternals;

const TYPES = new Map<string, ColumnType>(
  Object.entries({
    nvarchar: 'string',
    nchar: 'string',
    varchar: 'string',
    ntext: 'memo',
    text: 'memo',
    int: 'integer',
    bigint: 'integer',
    smallint: 'integer',
    tinyint: 'integer',
    timestamp: 'integer',
    money: 'money',
    bit: 'boolean',
    decimal: 'decimal',
    float: 'decimal',
    datetime: 'datetime',
    picklist: 'choice',
    multiselectpicklist: 'choices',
    state: 'state',
    status: 'status',
    primarykey: 'guid',
    uniqueidentifier: 'guid',
    image: 'image',
    file: 'file',
    lookup: 'lookup',
    customer: 'lookup',
    owner: 'lookup',
    partylist: 'partylist',
  } as const),
);

const DATE_ONLY = '2';

export const columnNameOf = (attribute: XmlElement): string =>
  nameAt(attribute, 'LogicalName') ??
  nameAt(attribute, 'Name') ??
  attributeOf(attribute, 'PhysicalName')?.toLowerCase() ??
  '';

function typeOf(load: Load, attribute: XmlElement, name: string, existing?: ColumnModel): ColumnType {
  const given = nameAt(attribute, 'Type');
  // An export calls a column that holds a table's name a choice.
  const type = existing?.type === 'entityname' ? existing.type : (TYPES.get(given ?? '') ?? existing?.type);
  if (type) return type === 'datetime' && valueAt(attribute, 'Behavior') === DATE_ONLY ? 'date' : type;
  load.reporter.add('inferred', {
    kind: 'column',
    name,
    note: `Text, in place of the type "${given ?? ''}".`,
  });
  return 'string';
}

function optionsOf(
  load: Load,
  attribute: XmlElement,
  type: ColumnType,
  existing?: ColumnModel,
): Partial<Column> {
  const options = readOptionSet(first(attribute, 'optionset'));
  if (options.length) return { options, choice: undefined };
  const choice = nameAt(attribute, 'OptionSetName');
  if (!choice || (type !== 'choice' && type !== 'choices')) return {};
  // The platform's own options are better than made-up ones.
  if (existing?.options.length && !existing.inferred && !load.context.schema.choices.has(choice)) return {};
  ensureChoice(load, choice);
  return { choice };
}

function defaultOf(attribute: XmlElement, type: ColumnType): boolean | undefined {
  return type === 'boolean' ? flagAt(attribute, 'AppDefaultValue') : undefined;
}

/** An exported column, laid over what is known of it. A new lookup has no target until its relationship is loaded. */
export function readColumn(load: Load, table: string, attribute: XmlElement, existing?: ColumnModel): Column {
  const name = columnNameOf(attribute);
  checkLogicalName(name);
  const type = typeOf(load, attribute, `${table}.${name}`, existing);
  const requiredLevel = nameAt(attribute, 'RequiredLevel');
  return {
    ...(existing?.type === type && existing),
    ...defined({
      schemaName: attributeOf(attribute, 'PhysicalName'),
      displayName: labelAt(attribute, 'displaynames/displayname'),
      description: labelAt(attribute, 'Descriptions/Description'),
      maxLength: Number(valueAt(attribute, 'MaxLength')) || undefined,
      required: requiredLevel === undefined ? undefined : requiredLevel.endsWith('required'),
      validForCreate: flagAt(attribute, 'ValidForCreateApi'),
      validForUpdate: flagAt(attribute, 'ValidForUpdateApi'),
      secured: flagAt(attribute, 'IsSecured'),
      defaultValue: defaultOf(attribute, type),
    }),
    ...optionsOf(load, attribute, type, existing),
    type,
    inferred: undefined,
  };
}
