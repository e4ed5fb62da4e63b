// Reads the rows of an intersect table. The platform's own may have lookups as columns, and serve several relationships.
import { lookupTable, rawText, rowKey, type Row } from '../data/rows.js';
import { isLookup, type ManyToMany, type Table } from '../data/table.js';

/** Where such a table says which table a row leads to. */
const TYPE_COLUMNS = ['entitytype', 'itemobjecttypecode'];

/** One end of the rows of an intersect table. */
export class IntersectEnd {
  /** The columns to read. */
  readonly columns: readonly string[];
  readonly #key: string;
  readonly #typeColumn?: string;

  constructor(
    intersect: Table,
    column: string,
    private readonly target: Table,
    /** Whether rows of other relationships have records of other tables in this column. */
    private readonly isShared: boolean,
  ) {
    this.#key = rowKey(intersect, column);
    const needsType = isShared && !isLookup(intersect.columns.get(column));
    this.#typeColumn = needsType ? TYPE_COLUMNS.find((name) => intersect.columns.has(name)) : undefined;
    this.columns = this.#typeColumn ? [column, this.#typeColumn] : [column];
  }

  idOf(row: Row): string {
    return rawText(row, this.#key);
  }

  /** Whether the row leads to the target's table. Undefined if it does not say. */
  leadsToTarget(row: Row): boolean | undefined {
    if (!this.isShared) return true;
    const type = this.#typeColumn ? rawText(row, this.#typeColumn) : lookupTable(row, this.#key);
    return type ? [this.target.name, String(this.target.typeCode)].includes(type) : undefined;
  }
}

/** Whether another of the table's relationships starts from the same column of the same intersect table. */
export function sharesIntersect(source: Table, { name, intersect }: ManyToMany, column: string): boolean {
  return source.manyToMany.some(
    (other) =>
      other.name !== name &&
      other.intersect === intersect &&
      other.sides.some((side) => side.table === source.name && side.column === column),
  );
}
