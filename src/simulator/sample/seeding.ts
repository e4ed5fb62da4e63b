import { toTimestamp } from '../model/columns.js';
import { idSeries, hashInteger } from '../model/ids.js';
import type { Schema } from '../model/schema.js';
import { DEFAULT_USER_ID } from '../model/security.js';
import type { ManyToManyModel, StoredRow } from '../model/types.js';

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

/** Seeds a table, giving each row its id and the standard columns. */
export function seedRows(schema: Schema, name: string, rows: () => StoredRow[]): void {
  const { primaryId, bare } = schema.table(name);
  schema.seed(name, () =>
    rows().map((row, index) => {
      const createdon = choose(CREATED_TIMES, index);
      const standard = !bare && {
        statecode: 0,
        statuscode: 1,
        createdon,
        modifiedon: createdon,
        createdby: DEFAULT_USER_ID,
        ownerid: DEFAULT_USER_ID,
      };
      return { [primaryId]: sampleId(name, index), ...standard, ...row };
    }),
  );
}

/** Links rows by their indexes: for each row of the first table, those of the second. */
export function seedLinks(schema: Schema, name: string, links: Record<number, number[]>): void {
  const { intersect, table1, table2, column1, column2 } = schema.relationships.get(name) as ManyToManyModel;
  seedRows(schema, intersect, () =>
    Object.entries(links).flatMap(([from, targets]) =>
      targets.map((to) => ({ [column1]: sampleId(table1, Number(from)), [column2]: sampleId(table2, to) })),
    ),
  );
}
