import { stableId } from '../model/ids.js';
import type { ServerSchema } from '../model/server-schema.js';
import type { StoredValues, TableModel } from '../model/types.js';

export const MASKING_TABLE = 'attributemaskingrule';

export function defineMasking(schema: ServerSchema): void {
  schema.defineTable({
    name: MASKING_TABLE,
    schemaName: 'AttributeMaskingRule',
    displayName: 'Secured Masking Column',
    primaryName: 'uniquename',
    objectTypeCode: 9820,
    bare: true,
    replaceable: true,
    columns: { entityname: 'string', attributelogicalname: 'string' },
  });
}

/** A row for each of the table's masked columns. */
export function maskingRows({ name: table, columns }: TableModel): StoredValues[] {
  const masked = [...columns.values()].filter(({ mask }) => mask);
  return masked.map(({ name }) => ({
    attributemaskingruleid: stableId(`mask ${table} ${name}`),
    uniquename: `${table}_${name}`,
    entityname: table,
    attributelogicalname: name,
  }));
}
