import type { Context } from '../model/context.js';
import { ApiError, badPayload, badRequest, unsupported } from '../model/errors.js';
import { findProperty, idIn, parseTime, primaryImageOf, timestamp } from '../model/columns.js';
import { isGuid } from '../model/ids.js';
import { isJsonObject } from '../model/json.js';
import { targetTable } from '../model/related.js';
import type { Column, Json, Navigation, Row, Table, Value, Values } from '../model/types.js';
import { associate, lookupBack, lookupValues, type Reference } from './links.js';
import { createRow, updateRow } from './rows.js';

function checkOption(table: Table, column: Column, value: unknown): number {
  if (column.options.some((option) => option.value === value)) return value as number;
  throw badRequest(
    `A validation error occurred. The value ${String(value)} of '${column.name}' on record of type '${table.name}' ` +
      `is outside the valid range. Accepted Values: ${column.options.map((option) => option.value).join()}`,
    '0x8004431A',
  );
}

/** A JSON value as it is stored. */
function convert(table: Table, column: Column, value: unknown): Value {
  if (value === null) return null;
  const demand = (fits: boolean): void => {
    if (!fits) throw badPayload(`Cannot convert ${JSON.stringify(value)} to the type of '${column.name}'.`);
  };
  const text = typeof value === 'string' ? value : undefined;
  switch (column.type) {
    case 'integer':
      demand(Number.isInteger(value));
      return value as number;
    case 'decimal':
    case 'money':
      demand(typeof value === 'number');
      return value as number;
    case 'boolean':
      demand(typeof value === 'boolean');
      return value as boolean;
    case 'choice':
    case 'state':
    case 'status':
      demand(Number.isInteger(value));
      return checkOption(table, column, value);
    case 'choices':
      demand(/^(\d+(, ?\d+)*)?$/.test(text ?? '-'));
      return text
        ? text
            .split(',')
            .map((one) => checkOption(table, column, Number(one)))
            .join()
        : null;
    case 'date':
      demand(text?.length === 10 && !Number.isNaN(parseTime(text)));
      return text as string;
    case 'datetime':
      demand(!Number.isNaN(parseTime(text ?? null)));
      return timestamp(parseTime(text ?? null));
    case 'guid':
      demand(isGuid(text));
      return (text as string).toLowerCase();
    default:
      demand(text !== undefined && (column.type !== 'image' || /^[\w+/]*={0,2}$/.test(text)));
      if ((text as string).length > (column.maxLength ?? Infinity))
        throw badRequest(
          `A validation error occurred. The length of the '${column.name}' attribute of the '${table.name}' entity ` +
            `exceeded the maximum allowed length of '${column.maxLength}'.`,
          '0x80044331',
        );
      return text || null;
  }
}

/** Carries out the JSON bodies of creates and updates, as the calling user. */
export class PayloadWriter {
  /** `resolve` finds the row that an `@odata.bind` URL names. */
  constructor(
    private readonly context: Context,
    private readonly resolve: (url: string) => Reference,
  ) {}

  /** `preset` holds values that the URL or an enclosing row supplies. */
  create(table: Table, body: unknown, preset: Values = {}): Row {
    refuseIntersect(table, 'Create');
    this.context.security.demand(table, 'Create');
    const { values, collections } = this.read(table, body);
    const row = createRow(this.context, table, { ...values, ...preset });
    for (const fill of collections) fill({ table, id: idIn(table, row) });
    return row;
  }

  update(table: Table, row: Row, body: unknown): Row {
    refuseIntersect(table, 'Update');
    const id = idIn(table, row);
    this.context.security.demand(table, 'Write', id);
    const { values, collections } = this.read(table, body, id);
    if (collections.length) throw unsupported('collection-valued navigation properties in an update');
    return updateRow(this.context, table, row, values);
  }

  /** Creates a row in a collection of `parent`. */
  createRelated(parent: Reference, navigation: Navigation, body: unknown): Row {
    const table = targetTable(this.context, navigation);
    if (navigation.kind === 'children')
      return this.create(
        table,
        body,
        lookupValues(this.context, { table }, lookupBack(this.context, navigation), parent),
      );
    const row = this.create(table, body);
    associate(this.context, parent, navigation, { table, id: idIn(table, row) });
    return row;
  }

  private read(
    table: Table,
    body: unknown,
    id?: string,
  ): { values: Values; collections: ((parent: Reference) => void)[] } {
    if (!isJsonObject(body)) throw badPayload(`A ${table.name} must be a JSON object.`);
    const values: Values = {};
    const collections: ((parent: Reference) => void)[] = [];
    for (const [key, value] of Object.entries(body)) {
      if (/^@odata\.(type|etag|context)$/.test(key)) continue;
      const name = key.replace(/@odata\.bind$/, '');
      const binds = name !== key;
      const navigation = this.context.schema.navigations(table.name).get(name);
      if (!navigation) Object.assign(values, columnValue(table, key, value, !id));
      else if (navigation.kind === 'lookup')
        Object.assign(
          values,
          lookupValues(this.context, { table, id }, navigation, this.target(navigation, value, binds, !id)),
        );
      else if (!Array.isArray(value)) throw badPayload(`'${key}' takes an array.`);
      else
        collections.push((parent) => {
          for (const item of value) {
            if (binds) associate(this.context, parent, navigation, this.bound(item));
            else this.createRelated(parent, navigation, item);
          }
        });
    }
    return { values, collections };
  }

  private bound(url: unknown): Reference {
    if (typeof url !== 'string') throw badPayload('An @odata.bind must be the URL of a record.');
    return this.resolve(url);
  }

  private target(
    navigation: Navigation,
    value: unknown,
    binds: boolean,
    creating: boolean,
  ): Reference | null {
    if (value === null && binds && this.context.behaviours.nullBind === 500)
      throw new ApiError(500, '0x80040216', 'An unexpected error occurred.');
    if (value === null) return null;
    if (binds) return this.bound(value);
    if (!isJsonObject(value))
      throw badPayload(
        `'${navigation.name}' is a navigation property: set it with '${navigation.name}@odata.bind'.`,
      );
    if ('@odata.id' in value) return this.bound(value['@odata.id']);
    if (!creating) throw badPayload('Deep update of navigation properties is not allowed.');
    const table = targetTable(this.context, navigation);
    return { table, id: idIn(table, this.create(table, value)) };
  }
}

export function refuseIntersect(table: Table, operation: string): void {
  if (table.intersect)
    throw badRequest(
      `The '${operation}' method does not support entities of type '${table.name}'.`,
      '0x80040800',
    );
}

function columnValue(table: Table, key: string, value: unknown, creating: boolean): Values {
  const column = findProperty(table, key);
  if (!column)
    throw badPayload(`The property '${key}' does not exist on type 'Microsoft.Dynamics.CRM.${table.name}'.`);
  if (column.type === 'lookup')
    throw badPayload(`CRM does not support direct update of '${key}'. Use its navigation property instead.`);
  if ((creating ? column.validForCreate : column.validForUpdate) === false) return {};
  if (creating && column.type === 'image' && column !== primaryImageOf(table))
    throw badRequest('Only the primary image can be set when a record is created.', '0x80090487');
  return { [column.name]: convert(table, column, value) };
}
