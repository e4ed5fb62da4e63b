// Makes up the rows that a view needs in order to list something.
import { childElements, conditionValues, type XmlElement } from '../../fetchxml/syntax.js';
import { isIdColumn } from '../../model/columns.js';
import type { ExecutionContext } from '../../model/context.js';
import { parseGuid, stableId } from '../../model/ids.js';
import type { ColumnModel, StoredRow, StoredValues, TableModel } from '../../model/types.js';
import { compileCondition } from '../../query/conditions.js';
import { putRow } from '../../write/rows.js';
import type { Reporter } from '../files/report.js';
import { isTrue } from '../files/xml.js';
import { recordTableOf } from '../guesses/target-guess.js';
import { valueFor } from './condition-values.js';
import type { MadeUpRows } from './made-up-rows.js';
import { adaptRow, addRow, takesNewRows } from './system-examples.js';
import { madeUpValue } from './values.js';

/** It compares one of the row's own columns with something that is known beforehand. */
function isFixed({ attributes: { entityname, valueof, value = '' } }: XmlElement): boolean {
  return !entityname && !valueof && !/^\{\d\}$/.test(value);
}

/** Enough conditions to satisfy the element's filters: of an `or`, only the first. */
function conditionsOf(element: XmlElement): XmlElement[] {
  if (element.name === 'condition') return isFixed(element) ? [element] : [];
  const children = childElements(element).filter(
    ({ name, attributes }) => /^(filter|condition)$/.test(name) && !isTrue(attributes.isquickfindfields),
  );
  return (element.attributes.type === 'or' ? children.slice(0, 1) : children).flatMap(conditionsOf);
}

const innerJoinsOf = (element: XmlElement): XmlElement[] =>
  childElements(element, 'link-entity').filter(({ attributes }) => attributes['link-type'] !== 'outer');

class ViewExample {
  private count = 0;

  constructor(
    private readonly madeUp: MadeUpRows,
    private readonly context: ExecutionContext,
    private readonly reporter: Reporter,
    private readonly viewId: string,
  ) {}

  /** The id of a row that meets the element's conditions and joins, and has the `given` values. */
  rowFor(element: XmlElement, given: StoredValues = {}): string | undefined {
    const { madeUp, context } = this;
    const table = context.schema.table(element.attributes.name ?? '');
    if (madeUp.hasData(table.name)) return undefined;
    const values = { ...this.valuesFor(table, element), ...given };
    const joins = innerJoinsOf(element);
    const byKey = joins.filter(({ attributes }) => attributes.to === table.primaryId);
    const others = joins.filter((join) => !byKey.includes(join));
    for (const join of others) Object.assign(values, this.joinValues(table, join, values));
    this.count++;
    const id = (values[table.primaryId] ?? stableId(`example ${this.viewId} ${this.count}`)) as string;
    let found: string | undefined = id;
    if (madeUp.covers(table)) madeUp.addExample(table, id, values);
    else if (table.intersect) this.link(table, id, values);
    else {
      const joined = [...Object.keys(given), ...others.map(({ attributes }) => attributes.to ?? '')];
      found = this.systemRow(table, id, values, this.testOf(table, element, values, joined));
    }
    if (!found) return undefined;
    for (const join of byKey) {
      const { from = '' } = join.attributes;
      this.rowFor(join, { [from]: found, [`${from}@table`]: table.name });
    }
    return found;
  }

  /** What a row needs for a join on another column than its key. */
  private joinValues(table: TableModel, join: XmlElement, values: StoredValues): StoredValues {
    const { name = '', from = '', to = '' } = join.attributes;
    const column = table.columns.get(to);
    if (from === this.context.schema.table(name).primaryId && !values[to])
      return { [to]: this.rowFor(join) ?? null, [`${to}@table`]: name };
    const own = values[to] || !column ? values : this.anyValue(table, column);
    const target = own[`${to}@table`];
    if (own[to]) this.rowFor(join, { [from]: own[to], ...(target && { [`${from}@table`]: target }) });
    return own;
  }

  /** Whether a row meets the element's conditions, and has these `values` in the columns that are `joined`. */
  private testOf(
    table: TableModel,
    element: XmlElement,
    values: StoredValues,
    joined: readonly string[],
  ): (row: StoredRow) => boolean {
    const tests = conditionsOf(element).flatMap((condition) => {
      const { attribute = '', operator = '' } = condition.attributes;
      const column = table.columns.get(attribute);
      return column
        ? compileCondition(this.context, { table, column, operator, values: conditionValues(condition) })
        : [];
    });
    const columns = joined.filter((name) => table.columns.has(name));
    return (row) => columns.every((name) => row[name] === values[name]) && tests.every((test) => test(row));
  }

  /** A row of one of the simulator's own tables. It gets a new one only if none will do. */
  private systemRow(
    table: TableModel,
    id: string,
    values: StoredValues,
    fits: (row: StoredRow) => boolean,
  ): string | undefined {
    const { madeUp, context, reporter } = this;
    const found = adaptRow(context, table, values, fits);
    if (found) return found;
    if (context.store.get(table, id)) return id;
    if (!takesNewRows(table)) return madeUp.idsOf(context, table.name)[0];
    addRow(context, table, id, values);
    reporter.add('inferred', { kind: 'rows', name: table.name, count: 1, note: 'Made up, for a view.' });
    return id;
  }

  /** For a column that only must not be empty. */
  private anyValue(table: TableModel, column: ColumnModel): StoredValues {
    const { madeUp, context } = this;
    const { name, type, targets } = column;
    if (type === 'guid') return { [name]: stableId(`example ${this.viewId} ${name}`) };
    if (type !== 'lookup') {
      const value = madeUpValue(table, column, 0, context.now);
      return value === null ? {} : { [name]: value };
    }
    for (const target of targets) {
      const [id] = madeUp.idsOf(context, target);
      if (id) return { [name]: id, [`${name}@table`]: target };
    }
    return {};
  }

  /** Whether an example would have no value in the column, unless it is given one. */
  private staysEmpty(table: TableModel, column: ColumnModel): boolean {
    const { name, attributeOf, validForCreate } = column;
    if (attributeOf || name === table.primaryId || name === table.primaryName) return false;
    return !this.madeUp.covers(table) || isIdColumn(column) || validForCreate === false;
  }

  private valuesFor(table: TableModel, element: XmlElement): StoredValues {
    const values: StoredValues = {};
    for (const condition of conditionsOf(element)) {
      const { attribute = '', operator = '' } = condition.attributes;
      const column = table.columns.get(attribute);
      const value = column && valueFor(this.context, table, column, operator, conditionValues(condition));
      const takesAny = value === undefined && /^(neq?$|not-)/.test(operator) && !(attribute in values);
      if (column && takesAny && this.staysEmpty(table, column))
        Object.assign(values, this.anyValue(table, column));
      if (!column || column.attributeOf || value === undefined) continue;
      values[attribute] = value;
      const named = childElements(condition)[0] ?? condition;
      const isCaller = value === this.context.security.userId;
      const target = isCaller
        ? 'systemuser'
        : (recordTableOf(this.context.schema, named) ?? column.targets[0]);
      if (column.type === 'lookup' && target) values[`${attribute}@table`] = target;
      if (target && parseGuid(value)) this.ensureRecord(target, value as string, named.attributes.uiname);
    }
    return values;
  }

  /** A record that a view names by its id, such as a security role. */
  private ensureRecord(name: string, id: string, label: string | undefined): void {
    const { madeUp, context, reporter } = this;
    const table = context.schema.tables.get(name);
    if (!table?.primaryName || madeUp.hasData(name)) return;
    const values = label ? { [table.primaryName]: label } : {};
    if (madeUp.covers(table)) madeUp.addExample(table, id, values);
    else if (context.store.get(table, id)) return;
    else putRow(context, table, { ...values, [table.primaryId]: id });
    reporter.add('inferred', { kind: 'rows', name, note: `“${label ?? id}”, which a view names.` });
  }

  private link(table: TableModel, id: string, values: StoredValues): void {
    const ends = Object.entries(values).filter(([name]) => !name.includes('@'));
    const isSame = (row: Readonly<Record<string, unknown>>): boolean =>
      ends.every(([name, value]) => row[name] === value);
    if (
      ends.length < 2 ||
      ends.some(([, value]) => !value) ||
      [...this.context.store.all(table)].some(isSame)
    )
      return;
    const entitytype = table.columns.has('entitytype') && { entitytype: values['entityid@table'] ?? null };
    putRow(this.context, table, { ...values, ...entitytype, [table.primaryId]: id });
  }
}

/** A view of the active rows, which made-up rows satisfy as they are. */
function isPlain(entity: XmlElement): boolean {
  return (
    !innerJoinsOf(entity).length &&
    conditionsOf(entity).every(
      ({ attributes }) =>
        attributes.attribute === 'statecode' && attributes.operator === 'eq' && attributes.value === '0',
    )
  );
}

export function addViewExample(
  madeUp: MadeUpRows,
  context: ExecutionContext,
  reporter: Reporter,
  fetch: XmlElement,
  viewId: string,
): void {
  const [entity] = childElements(fetch, 'entity');
  if (!entity) return;
  const isMadeUp = madeUp.covers(context.schema.table(entity.attributes.name ?? ''));
  if (!isMadeUp || !isPlain(entity)) new ViewExample(madeUp, context, reporter, viewId).rowFor(entity);
}
