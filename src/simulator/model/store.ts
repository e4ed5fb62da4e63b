import { hex32 } from './ids.js';
import type { StoredRow, TableModel, StoredValue } from './types.js';

/** Rows by id, with an index for each column that has been searched. */
class IndexedRows {
  readonly byId = new Map<string, StoredRow>();
  private readonly indexes = new Map<string, Map<StoredValue, Set<string>>>();

  set(id: string, row: StoredRow | undefined): void {
    const before = this.byId.get(id);
    for (const [column, index] of this.indexes) {
      index.get(before?.[column] ?? null)?.delete(id);
      if (row) addTo(index, row[column], id);
    }
    if (row) this.byId.set(id, row);
    else this.byId.delete(id);
  }

  idsWith(column: string, value: StoredValue): Iterable<string> {
    let index = this.indexes.get(column);
    if (!index) {
      index = new Map<StoredValue, Set<string>>();
      this.indexes.set(column, index);
      for (const [id, row] of this.byId) addTo(index, row[column], id);
    }
    return index.get(value) ?? [];
  }
}

function addTo(index: Map<StoredValue, Set<string>>, value: StoredValue | undefined, id: string): void {
  if (value == null) return;
  const ids = index.get(value);
  if (ids) ids.add(id);
  else index.set(value, new Set([id]));
}

/** A table's seed rows: created on first use, then shared by every simulator. */
export class Seed {
  private cached?: IndexedRows;

  constructor(
    private readonly primaryId: string,
    private readonly createRows: () => StoredRow[],
  ) {}

  get indexed(): IndexedRows {
    if (!this.cached) {
      this.cached = new IndexedRows();
      for (const row of this.createRows()) this.cached.byId.set(row[this.primaryId] as string, row);
    }
    return this.cached;
  }

  get rows(): ReadonlyMap<string, StoredRow> {
    return this.indexed.byId;
  }
}

interface Changes {
  written: IndexedRows;
  /** Ids that were written or deleted, which hides their seed row. */
  touched: Set<string>;
}

/** One simulator's data: the shared seed rows, with its own changes laid over them. */
export class Store {
  private readonly changes = new Map<string, Changes>();
  private undo?: (() => void)[];
  private counter = 0;

  /** `seeds` is replaced when a simulator gets a schema of its own. */
  constructor(public seeds: ReadonlyMap<string, Seed>) {}

  /** Ascending, as the service's own ids are. */
  newId(): string {
    this.counter++;
    return `${hex32(0xf0000000 + this.counter)}-7c1e-f011-b4cc-6045bd0a91e4`;
  }

  newVersion(): number {
    this.counter++;
    return 1_000_000 + this.counter;
  }

  get(table: TableModel, id: string): StoredRow | undefined {
    const changes = this.changes.get(table.name);
    return changes?.touched.has(id) ? changes.written.byId.get(id) : this.seeds.get(table.name)?.rows.get(id);
  }

  /** Seed rows in their order, then new ones. */
  all(table: TableModel): Iterable<StoredRow> {
    const seeded = this.seeds.get(table.name)?.rows ?? new Map<string, StoredRow>();
    const changes = this.changes.get(table.name);
    if (!changes) return seeded.values();
    if (![...changes.touched].some((id) => seeded.has(id)))
      return [...seeded.values()].concat([...changes.written.byId.values()]);
    const rows: StoredRow[] = [];
    seeded.forEach((row, id) => {
      const current = changes.touched.has(id) ? changes.written.byId.get(id) : row;
      if (current) rows.push(current);
    });
    for (const [id, row] of changes.written.byId) if (!seeded.has(id)) rows.push(row);
    return rows;
  }

  /** The rows whose column holds exactly this value, which is not null. */
  find(table: TableModel, column: string, value: StoredValue): StoredRow[] {
    if (column === table.primaryId) {
      const row = this.get(table, value as string);
      return row ? [row] : [];
    }
    const seeded = this.seeds.get(table.name)?.indexed;
    const changes = this.changes.get(table.name);
    const ids = [...(seeded?.idsWith(column, value) ?? [])].filter((id) => !changes?.touched.has(id));
    return [...ids, ...(changes?.written.idsWith(column, value) ?? [])].map(
      (id) => this.get(table, id) as StoredRow,
    );
  }

  /** Stores a row, or deletes it if `row` is undefined. */
  put(table: TableModel, id: string, row: StoredRow | undefined): void {
    const changes = this.changes.get(table.name) ?? {
      written: new IndexedRows(),
      touched: new Set<string>(),
    };
    this.changes.set(table.name, changes);
    const wasTouched = changes.touched.has(id);
    const before = changes.written.byId.get(id);
    const undo = table.elastic ? undefined : this.undo;
    undo?.push(() => {
      changes.written.set(id, before);
      if (!wasTouched) changes.touched.delete(id);
    });
    changes.touched.add(id);
    changes.written.set(id, row);
  }

  /** Forgets what was written to a table. */
  clear(table: string): void {
    this.changes.delete(table);
  }

  /** Runs `work`, and rolls back its writes if it throws. Those to an elastic table remain. */
  transaction<Result>(work: () => Result): Result {
    const outer = this.undo;
    const undo = outer ?? [];
    this.undo = undo;
    const start = undo.length;
    try {
      return work();
    } catch (error) {
      for (const step of undo.splice(start).reverse()) step();
      throw error;
    } finally {
      this.undo = outer;
    }
  }
}
