import { requireAccess, requireColumnAccess, requireRowAccess } from '../model/access.js';
import type { ExecutionContext } from '../model/context.js';
import { ApiError, badPayload, badRequest, notImplemented } from '../model/errors.js';
import { findProperty, primaryIdOf, parseTime, primaryImageOf, toTimestamp } from '../model/columns.js';
import { isBareGuid } from '../model/ids.js';
import { isJsonObject } from '../model/json.js';
import { targetTable } from '../model/related.js';
import type {
  ColumnModel,
  NavigationProperty,
  StoredRow,
  TableModel,
  StoredValue,
  StoredValues,
} from '../model/types.js';
import { associate, inverseLookup, lookupValues, type RowReference } from './links.js';
import { createRow, updateRow } from './rows.js';

const EMPTY_GUID = '00000000-0000-0000-0000-000000000000';

function checkOption(table: TableModel, column: ColumnModel, value: unknown): number {
  if (column.options.some((option) => option.value === value)) return value as number;
  throw badRequest(
    `A validation error occurred. The value ${String(value)} of '${column.name}' on record of type '${table.name}' ` +
      `is outside the valid range. Accepted Values: ${column.options.map((option) => option.value).join()}`,
    '0x8004431A',
  );
}

/** Validates a JSON value, and converts it to its stored form. */
function convert(table: TableModel, column: ColumnModel, value: unknown): StoredValue {
  if (value === null) return null;
  const checkType = (isValid: boolean): void => {
    if (!isValid)
      throw badPayload(`Cannot convert ${JSON.stringify(value)} to the type of '${column.name}'.`);
  };
  const text = typeof value === 'string' ? value : undefined;
  switch (column.type) {
    case 'integer':
      checkType(Number.isInteger(value));
      return value as number;
    case 'decimal':
    case 'double':
    case 'money':
      checkType(typeof value === 'number');
      return value as number;
    case 'boolean':
      checkType(typeof value === 'boolean');
      return value as boolean;
    case 'choice':
    case 'state':
    case 'status':
      checkType(Number.isInteger(value));
      return checkOption(table, column, value);
    case 'choices':
      checkType(text !== undefined && /^(\d+(, ?\d+)*)?$/.test(text));
      return text
        ? text
            .split(',')
            .map((option) => checkOption(table, column, Number(option)))
            .join()
        : null;
    case 'date':
      checkType(text?.length === 10 && !Number.isNaN(parseTime(text)));
      return text as string;
    case 'datetime':
      checkType(!Number.isNaN(parseTime(text ?? null)));
      return toTimestamp(parseTime(text ?? null));
    case 'guid':
      checkType(isBareGuid(text));
      return (text as string).toLowerCase();
    default:
      checkType(text !== undefined && (column.type !== 'image' || /^[\w+/]*={0,2}$/.test(text)));
      if ((text as string).length > (column.maxLength ?? Infinity))
        throw badRequest(
          `A validation error occurred. The length of the '${column.name}' attribute of the '${table.name}' entity ` +
            `exceeded the maximum allowed length of '${column.maxLength}'.`,
          '0x80044331',
        );
      return text || null;
  }
}

/** Applies the JSON bodies of creates and updates, as the calling user. */
export class PayloadWriter {
  /** `resolve` finds the row that an `@odata.bind` URL names. */
  constructor(
    private readonly context: ExecutionContext,
    private readonly resolve: (url: string) => RowReference,
  ) {}

  /** `preset` holds values that the URL or an enclosing row supplies. */
  create(table: TableModel, body: unknown, preset: StoredValues = {}): StoredRow {
    rejectIntersectWrite(table, 'Create');
    requireAccess(this.context, table, 'Create');
    const { values, collections } = this.read(table, body);
    if (values.ownerid)
      requireRowAccess(this.context, table, 'Create', { [table.primaryId]: EMPTY_GUID, ...values });
    const row = createRow(this.context, table, { ...values, ...preset });
    for (const addRelatedRows of collections) addRelatedRows({ table, id: primaryIdOf(table, row) });
    return row;
  }

  update(table: TableModel, row: StoredRow, body: unknown): StoredRow {
    rejectIntersectWrite(table, 'Update');
    const id = primaryIdOf(table, row);
    requireAccess(this.context, table, 'Write', id);
    const { values, collections } = this.read(table, body, id);
    if (collections.length) throw notImplemented('collection-valued navigation properties in an update');
    return updateRow(this.context, table, row, values);
  }

  /** Creates a row in a collection of `parent`. */
  createRelated(parent: RowReference, navigation: NavigationProperty, body: unknown): StoredRow {
    const table = targetTable(this.context, navigation);
    if (navigation.kind === 'children')
      return this.create(
        table,
        body,
        lookupValues(this.context, { table }, inverseLookup(this.context, navigation), parent),
      );
    const row = this.create(table, body);
    associate(this.context, parent, navigation, { table, id: primaryIdOf(table, row) });
    return row;
  }

  private read(
    table: TableModel,
    body: unknown,
    id?: string,
  ): { values: StoredValues; collections: ((parent: RowReference) => void)[] } {
    if (!isJsonObject(body)) throw badPayload(`A ${table.name} must be a JSON object.`);
    const values: StoredValues = {};
    const collections: ((parent: RowReference) => void)[] = [];
    for (const [key, value] of Object.entries(body)) {
      if (/^@odata\.(type|etag|context)$/.test(key)) continue;
      const name = key.replace(/@odata\.bind$/, '');
      const isBind = name !== key;
      const navigation = this.context.schema.navigations(table.name).get(name);
      if (!navigation) Object.assign(values, columnValue(this.context, table, key, value, !id));
      else if (navigation.kind === 'lookup')
        Object.assign(
          values,
          lookupValues(
            this.context,
            { table, id },
            navigation,
            this.lookupTarget(navigation, value, isBind, !id),
          ),
        );
      else if (!Array.isArray(value)) throw badPayload(`'${key}' takes an array.`);
      else
        collections.push((parent) => {
          for (const item of value) {
            if (isBind) associate(this.context, parent, navigation, this.resolveBind(item));
            else this.createRelated(parent, navigation, item);
          }
        });
    }
    return { values, collections };
  }

  private resolveBind(url: unknown): RowReference {
    if (typeof url !== 'string') throw badPayload('An @odata.bind must be the URL of a record.');
    return this.resolve(url);
  }

  private lookupTarget(
    navigation: NavigationProperty,
    value: unknown,
    isBind: boolean,
    creating: boolean,
  ): RowReference | null {
    if (value === null && isBind && this.context.behaviours.nullBind === 500)
      throw new ApiError(500, '0x80040216', 'An unexpected error occurred.');
    if (value === null) return null;
    if (isBind) return this.resolveBind(value);
    if (!isJsonObject(value))
      throw badPayload(
        `'${navigation.name}' is a navigation property: set it with '${navigation.name}@odata.bind'.`,
      );
    if ('@odata.id' in value) return this.resolveBind(value['@odata.id']);
    if (!creating) throw badPayload('Deep update of navigation properties is not allowed.');
    const table = targetTable(this.context, navigation);
    return { table, id: primaryIdOf(table, this.create(table, value)) };
  }
}

export function rejectIntersectWrite(table: TableModel, operation: string): void {
  if (table.intersect)
    throw badRequest(
      `The '${operation}' method does not support entities of type '${table.name}'.`,
      '0x80040800',
    );
}

function columnValue(
  context: ExecutionContext,
  table: TableModel,
  key: string,
  value: unknown,
  creating: boolean,
): StoredValues {
  const column = findProperty(table, key);
  if (!column)
    throw badPayload(`The property '${key}' does not exist on type 'Microsoft.Dynamics.CRM.${table.name}'.`);
  if (column.type === 'lookup')
    throw badPayload(`CRM does not support direct update of '${key}'. Use its navigation property instead.`);
  const isWritable = creating ? column.validForCreate : column.validForUpdate;
  // The service ignores a read-only column.
  if (isWritable === false) return {};
  requireColumnAccess(context, table, column, creating ? 'Create' : 'Update');
  if (creating && column.type === 'image' && column !== primaryImageOf(table))
    throw badRequest('Only the primary image can be set when a record is created.', '0x80090487');
  return { [column.name]: convert(table, column, value) };
}
