import { defaultStatusOf, toTimestamp } from '../model/columns.js';
import { idSeries, hashInteger } from '../model/ids.js';
import type { Schema } from '../model/schema.js';
import { BUSINESS_UNIT_ID, DEFAULT_USER_ID, ORGANIZATION_ID } from '../model/security.js';
import type { ManyToManyModel, StoredRow, TableModel } from '../model/types.js';
import { kindOfLink } from '../write/links.js';

const series = new Map<string, (index: number) => string>();

/** The id of a table's nth sample row. */
export function sampleId(table: string, index: number): string {
  if (!series.has(table)) series.set(table, idSeries(table));
  return series.get(table)?.(index) as string;
}

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** A fixed, evenly spread choice for each index. Different salts choose independently. */
export const choose = <Item>(items: readonly Item[], index: number, salt = 0): Item =>
  items[hashInteger(index * 16 + salt + 1) % items.length] as Item;

export const CREATED_TIMES = times(360, (day) =>
  toTimestamp(Date.UTC(2024, 0, 2 + day, 8 + (day % 9), (day * 7) % 60)),
);

export const INACTIVE = { statecode: 1, statuscode: 2 };

/** What the platform sets on a row that the first user created. */
export function stockValues(table: TableModel, createdon: string): StoredRow {
  const values = {
    statecode: 0,
    statuscode: defaultStatusOf(table, 0),
    createdon,
    modifiedon: createdon,
    createdby: DEFAULT_USER_ID,
    modifiedby: DEFAULT_USER_ID,
    ownerid: DEFAULT_USER_ID,
    owninguser: DEFAULT_USER_ID,
    owningbusinessunit: BUSINESS_UNIT_ID,
    organizationid: ORGANIZATION_ID,
    activitytypecode: table.name,
  };
  return Object.fromEntries(Object.entries(values).filter(([name]) => table.columns.has(name)));
}

/** Seeds a table, giving each row its id and the stock values. */
export function seedRows(schema: Schema, name: string, rows: () => StoredRow[]): void {
  const table = schema.table(name);
  schema.seed(name, () =>
    rows().map((row, index) => ({
      ...stockValues(table, choose(CREATED_TIMES, index)),
      [table.primaryId]: sampleId(name, index),
      ...row,
    })),
  );
}

/** Links rows by their indexes: for each row of the first table, those of the second. */
export function seedLinks(schema: Schema, name: string, links: Record<number, number[]>): void {
  const relationship = schema.relationships.get(name) as ManyToManyModel;
  const { intersect, table1, table2, column1, column2 } = relationship;
  const table = schema.table(intersect);
  const pairs = Object.entries(links).flatMap(([from, targets]) =>
    targets.map((to) => [Number(from), to] as const),
  );
  schema.seed(intersect, () =>
    pairs.map(([from, to], index) => ({
      [table.primaryId]: sampleId(name, index),
      [column1]: sampleId(table1, from),
      [column2]: sampleId(table2, to),
      ...kindOfLink(table, relationship),
    })),
  );
}
