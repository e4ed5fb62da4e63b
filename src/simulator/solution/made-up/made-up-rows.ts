import { defaultStatusOf, primaryIdOf, stateOf } from '../../model/columns.js';
import type { ExecutionContext } from '../../model/context.js';
import { stableId } from '../../model/ids.js';
import { relationshipThrough } from '../../model/related.js';
import { Seed } from '../../model/store.js';
import type { ColumnModel, ManyToManyModel, StoredRow, StoredValues, TableModel } from '../../model/types.js';
import { choose, CREATED_TIMES, sampleId, stockValues, times } from '../../sample/seeding.js';
import { retypeValue } from '../guesses/retyping.js';
import { madeUpValue, saltOf } from './values.js';

const ROW_COUNT = 24;
/** How many of a table's existing rows the made-up ones point at. */
const MAX_TARGETS = 20;
/** Stock columns that are empty in an ordinary row. */
const UNUSED =
  /^(overriddencreatedon|importsequencenumber|versionnumber|timezone\w+|utcconversion\w+|\w+onbehalfby|owningteam|stageid|processid|traversedpath)$/;

/** Four rows in five are active. */
function stateValues(table: TableModel, index: number): StoredValues {
  const reasons = table.columns.get('statuscode')?.options.filter(({ hidden }) => !hidden) ?? [];
  const isActive = index % 5 !== 4;
  const fitting = reasons.filter((reason) => (stateOf(reason) === 0) === isActive);
  const reason = fitting.length ? choose(fitting, index) : undefined;
  return reason ? { statecode: stateOf(reason), statuscode: reason.value } : {};
}

/** An example that fixes only one of the state and the status reason gets the other to match. */
export function matchingState(table: TableModel, { statecode, statuscode }: StoredRow): StoredValues {
  const reason = table.columns.get('statuscode')?.options.find(({ value }) => value === statuscode);
  if (reason) return { statecode: stateOf(reason) };
  return typeof statecode === 'number' ? { statuscode: defaultStatusOf(table, statecode) } : {};
}

/** An example may be older than a column's change of type. */
function retyped(table: TableModel, example: StoredRow): StoredRow {
  const entries = Object.entries(example).map(([name, value]) => {
    const column = table.columns.get(name);
    return [name, column ? retypeValue(column, value ?? null) : value] as const;
  });
  return Object.fromEntries(entries);
}

/** Gives rows to the tables that solutions brought, until real data takes their place. They are made on first use. */
export class MadeUpRows {
  /** Values for further rows, by table and id. */
  private readonly examples = new Map<string, Map<string, StoredRow>>();
  private readonly tablesWithData = new Set<string>();

  covers({ name, origin }: TableModel): boolean {
    return !!origin && !this.tablesWithData.has(name);
  }

  hasData(table: string): boolean {
    return this.tablesWithData.has(table);
  }

  giveWay(table: string): void {
    this.tablesWithData.add(table);
  }

  /** A further row with these values. Its other columns are made up. */
  addExample(table: TableModel, id: string, values: StoredRow): void {
    const examples = this.examples.get(table.name) ?? new Map<string, StoredRow>();
    this.examples.set(table.name, examples);
    examples.set(id, { ...examples.get(id), ...values });
  }

  /** Call it after each load, which may have added columns and targets. A row keeps its id. */
  reseed(context: ExecutionContext): void {
    const { tables, seeds } = context.schema;
    for (const table of tables.values()) {
      if (!table.origin) continue;
      const rows = (): StoredRow[] =>
        table.intersect ? this.links(context, table) : this.rows(context, table);
      if (this.covers(table)) seeds.set(table.name, new Seed(table.primaryId, rows));
      else seeds.delete(table.name);
    }
  }

  /** The rows that others may point at. */
  idsOf({ schema, store }: ExecutionContext, name: string): string[] {
    const table = schema.tables.get(name);
    if (!table) return [];
    if (this.covers(table)) return times(ROW_COUNT, (index) => sampleId(name, index));
    const ids: string[] = [];
    for (const row of store.all(table)) if (ids.push(primaryIdOf(table, row)) === MAX_TARGETS) break;
    return ids;
  }

  private rows(context: ExecutionContext, table: TableModel): StoredRow[] {
    const stock = stockValues(table, '');
    const columns = [...table.columns.values()].filter(
      ({ name, attributeOf }) =>
        !attributeOf && !(name in stock) && !UNUSED.test(name) && name !== table.primaryId,
    );
    const targets = new Map(columns.map((column) => [column, this.targetsOf(context, column)]));
    const plain = this.idsOf(context, table.name).map((id) => [id, {}] as const);
    return [...plain, ...(this.examples.get(table.name) ?? [])].map(([id, example], index) => {
      const row: StoredValues = {};
      for (const column of columns) {
        const candidates = targets.get(column) ?? [];
        if (column.type === 'lookup') Object.assign(row, this.lookup(table, column, candidates, index));
        else if (column.validForCreate !== false || column.name === table.primaryName)
          row[column.name] = madeUpValue(table, column, index, context.now);
      }
      return {
        ...stockValues(table, choose(CREATED_TIMES, index)),
        ...row,
        ...(index < plain.length && stateValues(table, index)),
        ...matchingState(table, example),
        ...retyped(table, this.withoutReplaced(example)),
        [table.primaryId]: id,
      };
    });
  }

  /** Without the lookups to made-up rows that real data has since replaced. */
  private withoutReplaced(example: StoredRow): StoredRow {
    const isReplaced = (name: string): boolean =>
      this.hasData(String(example[`${name.replace('@table', '')}@table`]));
    return Object.fromEntries(Object.entries(example).filter(([name]) => !isReplaced(name)));
  }

  /** A lookup to several tables points at a solution's own, if it can. */
  private targetsOf(context: ExecutionContext, { targets }: ColumnModel): { table: string; id: string }[] {
    const own = targets.filter((name) => context.schema.tables.get(name)?.origin === 'solution');
    return (own.length ? own : targets).flatMap((table) =>
      this.idsOf(context, table).map((id) => ({ table, id })),
    );
  }

  private lookup(
    { name: table }: TableModel,
    { name, required, targets }: ColumnModel,
    candidates: readonly { table: string; id: string }[],
    index: number,
  ): StoredValues {
    // A parent comes before its children, so a table related to itself has no loops.
    const isTree = targets.length === 1 && targets[0] === table;
    const target = isTree ? candidates[Math.floor((index - 1) / 3)] : choose(candidates, index, saltOf(name));
    const isLeftEmpty = !required && !isTree && index % 8 === 7;
    return target && !isLeftEmpty ? { [name]: target.id, [`${name}@table`]: target.table } : {};
  }

  /** Real records get no made-up links. */
  private links(context: ExecutionContext, table: TableModel): StoredRow[] {
    const { table1, table2, column1, column2 } = relationshipThrough(context, table.name) as ManyToManyModel;
    if (this.hasData(table1) || this.hasData(table2)) return [];
    const others = this.idsOf(context, table2);
    const plain = this.idsOf(context, table1).flatMap((id, index) =>
      times(2 - (index % 3), (step) => ({
        [column1]: id,
        [column2]: others[(index + 1 + step * 5) % others.length],
      })),
    );
    const pairs = [...plain, ...(this.examples.get(table.name)?.values() ?? [])].filter(
      (link) => link[column1] && link[column2] && link[column1] !== link[column2],
    );
    return pairs.map((link) => ({
      ...link,
      [table.primaryId]: stableId(`${table.name} ${link[column1]} ${link[column2]}`),
    }));
  }
}
