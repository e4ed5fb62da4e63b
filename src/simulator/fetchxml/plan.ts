import type { ExecutionContext } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import { isDateColumn, isIdColumn, isNumberColumn } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import { rejectMissingTable } from '../model/missing-tables.js';
import { readableRowFilter } from '../model/access.js';
import type { Schema } from '../model/schema.js';
import type { ColumnModel, StoredRow, TableModel, StoredValue } from '../model/types.js';
import { COMPARISONS, compileCondition } from '../query/conditions.js';
import { joinColumns } from './join-columns.js';
import {
  childElements,
  booleanAttribute,
  conditionValues,
  invalidFetch,
  requiredAttribute,
  type XmlElement,
} from './syntax.js';
import { compareKeys, sortKeyConverter, valueReader } from '../query/values.js';

const MAX_LINKS = 15;
const MAX_CONDITIONS = 500;
const MAX_QUICK_FIND_MATCHES = 10_000;

const JOINS = ['inner', 'outer', 'exists', 'in', 'matchfirstrowusingcrossapply'];
const FILTER_JOINS = ['any', 'not any', 'all', 'not all'];

/** One row for each source, by slot; none where an outer join found no match. */
export type Tuple = (StoredRow | undefined)[];
type Test = (tuple: Tuple) => boolean;

/** The `<entity>` or a `<link-entity>`. */
export interface QuerySource {
  element: XmlElement;
  table: TableModel;
  /** Its index in a tuple. */
  slot: number;
  alias: string;
  type: string;
  from: string;
  to: string;
  /** False where the join only filters, and so returns no columns. */
  returnsColumns: boolean;
  joins: QuerySource[];
  readable: (row: StoredRow) => boolean;
  test: Test;
}

function requireTable({ tables }: Schema, name: string): TableModel {
  const table = tables.get(name);
  if (table) return table;
  rejectMissingTable(name);
  throw badRequest(
    `The entity with a name = '${name}' with namemapping = 'Logical' was not found in the MetadataCache.`,
    '0x80041102',
  );
}

export function requireAttribute(table: TableModel, name: string): ColumnModel {
  const column = table.columns.get(name);
  if (column) return column;
  throw badRequest(
    `'${table.name}' entity doesn't contain attribute with Name = '${name}' and NameMapping = 'Logical'.`,
    '0x80041103',
  );
}

export function checkAlias(alias: string): string {
  if (!/^[A-Za-z_]\w*$/.test(alias)) throw badRequest(`Invalid character specified for alias: ${alias}.`);
  return alias;
}

/** A query's joins and filters, checked against the schema and ready to run. */
export class QueryPlan {
  readonly sources: QuerySource[] = [];
  readonly root: QuerySource;
  private conditions = 0;

  constructor(
    private readonly context: ExecutionContext,
    entity: XmlElement,
  ) {
    this.root = this.addSource(entity, undefined, false);
    for (const source of this.sources)
      source.test = allOf(
        childElements(source.element, 'filter').map((filter) => this.compileFilter(filter, source)),
      );
    if (this.conditions + this.sources.length - 1 > MAX_CONDITIONS)
      throw badRequest('Number of conditions in query exceeded maximum limit.', '0x8004430C');
  }

  /** Calls `visit` with each row of the result, in no order. */
  run(visit: (tuple: Tuple) => void): void {
    const { root } = this;
    const emit = (tuple: Tuple): void => {
      if (root.test(tuple)) visit(tuple);
    };
    for (const row of this.candidateRows(root) ?? this.context.store.all(root.table)) {
      if (!root.readable(row)) continue;
      if (root.joins.length) this.applyJoins(root, [row]).forEach(emit);
      else emit([row]);
    }
  }

  /** The source that an `entityname` refers to: by its alias, or by its table when it has none. */
  findSource(name: string | undefined, fallback: QuerySource): QuerySource {
    if (name === undefined) return fallback;
    const source = this.sources.findLast(
      ({ element }) => (element.attributes.alias ?? element.attributes.name) === name,
    );
    if (!source?.returnsColumns) throw badRequest(`Link entity with name or alias '${name}' is not found.`);
    return source;
  }

  private addSource(element: XmlElement, parent: QuerySource | undefined, inFilter: boolean): QuerySource {
    const name = requiredAttribute(element, 'name');
    const { schema } = this.context;
    const table = requireTable(schema, name);
    const slot = this.sources.length;
    if (slot > MAX_LINKS)
      throw badRequest('Number of link entities in query exceeded maximum limit.', '0x8004430D');
    const { alias = `${name}${slot}`, 'link-type': linkType = 'inner' } = element.attributes;
    const type = linkType === 'natural' ? 'inner' : linkType;
    const { from, to } = parent ? joinColumns(schema, parent.table, table, element) : { from: '', to: '' };
    if (parent) this.checkJoin(table, parent, { alias, from, to, type }, inFilter);
    const returnsColumns =
      !parent || (parent.returnsColumns && !inFilter && type !== 'exists' && type !== 'in');
    const readable = readableRowFilter(this.context, table);
    const source: QuerySource = {
      element,
      table,
      slot,
      alias,
      type,
      from,
      to,
      returnsColumns,
      readable,
      joins: [],
      test: allOf([]),
    };
    this.sources.push(source);
    const addLinks = (container: XmlElement): void => {
      for (const child of childElements(container)) {
        if (child.name === 'filter') addLinks(child);
        else if (child.name !== 'link-entity') continue;
        else if (container === element) source.joins.push(this.addSource(child, source, false));
        else this.addSource(child, source, true);
      }
    };
    addLinks(element);
    return source;
  }

  private checkJoin(
    table: TableModel,
    parent: QuerySource,
    join: Pick<QuerySource, 'alias' | 'from' | 'to' | 'type'>,
    inFilter: boolean,
  ): void {
    const { alias, from, to, type } = join;
    if (isIdColumn(requireAttribute(table, from)) !== isIdColumn(requireAttribute(parent.table, to)))
      throw badRequest(`The attributes '${from}' and '${to}' cannot be joined: their types differ.`);
    if (this.sources.some((source) => source.alias === alias))
      throw badRequest(`Table alias ${alias} is not unique amongst all top-level table and join aliases.`);
    checkAlias(alias);
    const isDisabled =
      this.context.behaviours.newerLinkTypes === 'refused' && type !== 'inner' && type !== 'outer';
    if (isDisabled || !(inFilter ? FILTER_JOINS : JOINS).includes(type))
      throw invalidFetch(
        `the link-type "${type}" is not valid ${inFilter ? 'inside' : 'outside'} a <filter>.`,
      );
  }

  private compileFilter(element: XmlElement, source: QuerySource): Test {
    const isQuickFind = booleanAttribute(element, 'isquickfindfields');
    const { type = 'and' } = element.attributes;
    if (type !== 'and' && type !== 'or')
      throw invalidFetch(`a filter's type is "and" or "or", not "${type}".`);
    const tests = childElements(element)
      .filter((child) => !isEmptyFilter(child))
      .map((child) => {
        if (child.name === 'filter') return this.compileFilter(child, source);
        return child.name === 'condition'
          ? this.compileCondition(child, source, isQuickFind)
          : this.compileFilterJoin(child, source);
      });
    const test: Test =
      type === 'or' && tests.length ? (tuple) => tests.some((each) => each(tuple)) : allOf(tests);
    if (isQuickFind && !booleanAttribute(element, 'overridequickfindrecordlimitenabled'))
      this.checkQuickFind(source, test);
    return test;
  }

  private checkQuickFind({ table, slot }: QuerySource, test: Test): void {
    const tuple: Tuple = [];
    let matches = 0;
    for (const row of this.context.store.all(table)) {
      tuple[slot] = row;
      if (test(tuple)) matches++;
      if (matches > MAX_QUICK_FIND_MATCHES)
        throw badRequest('QuickFindQueryRecordLimit exceeded. Cannot perform this operation.', '0x8004E024');
    }
  }

  private compileCondition(element: XmlElement, container: QuerySource, isQuickFind: boolean): Test {
    this.conditions++;
    const { entityname, valueof } = element.attributes;
    const source = this.findSource(entityname, container);
    const { table, slot } = source;
    const named = requireAttribute(table, requiredAttribute(element, 'attribute'));
    const operator = requiredAttribute(element, 'operator');
    // Quick find matches a lookup or a choice by its name.
    const nameColumn =
      isQuickFind && operator === 'like' ? table.columns.get(`${named.name}name`) : undefined;
    const column = nameColumn?.attributeOf === named.name ? nameColumn : named;
    if (valueof === undefined) {
      const test = compileCondition(this.context, {
        table,
        column,
        operator,
        values: conditionValues(element),
      });
      return (tuple) => test(tuple[slot]);
    }
    const comparison = COMPARISONS.get(operator);
    if (!comparison) throw badRequest(`The operator ${operator} cannot compare two columns.`);
    const [name = '', alias] = valueof.split('.').reverse();
    const other = this.findSource(alias, source);
    const otherColumn = requireAttribute(other.table, name);
    if (!areComparable(column, otherColumn))
      throw badRequest(`'${column.name}' and '${name}' differ in type.`);
    const toKey = sortKeyConverter(this.context, column);
    const sides = [tupleReader(this.context, source, column), tupleReader(this.context, other, otherColumn)];
    return (tuple) => {
      const [a = null, b = null] = sides.map((read) => toKey(read(tuple)));
      return a !== null && b !== null && comparison(compareKeys(a, b));
    };
  }

  private compileFilterJoin(element: XmlElement, parent: QuerySource): Test {
    const link = this.sources.find((source) => source.element === element) as QuerySource;
    return (tuple) => {
      const any = this.matches(link, parent, tuple).length > 0;
      // In FetchXML, `all` means that joined rows exist and none matches the filter.
      if (link.type === 'all') return !any && this.joinedRows(link, parent, tuple).length > 0;
      return link.type === 'not any' ? !any : any;
    };
  }

  private joinedRows(link: QuerySource, parent: QuerySource, tuple: Tuple): StoredRow[] {
    const value = tuple[parent.slot]?.[link.to];
    return value == null ? [] : this.context.store.find(link.table, link.from, value).filter(link.readable);
  }

  private matches(link: QuerySource, parent: QuerySource, tuple: Tuple): Tuple[] {
    return this.joinedRows(link, parent, tuple).flatMap((row) => {
      const joined = [...tuple];
      joined[link.slot] = row;
      return this.applyJoins(link, joined).filter(link.test);
    });
  }

  private applyJoins(source: QuerySource, start: Tuple): Tuple[] {
    let tuples = [start];
    for (const link of source.joins)
      tuples = tuples.flatMap((tuple) => {
        const matches = this.matches(link, source, tuple);
        if (link.type === 'inner') return matches;
        if (link.type === 'outer') return matches.length ? matches : [tuple];
        return matches.slice(0, 1);
      });
    return tuples;
  }

  /** Avoids a table scan: a superset of the matching rows from an index, if a condition or join fixes an id. */
  private candidateRows(source: QuerySource): StoredRow[] | undefined {
    const { table } = source;
    const rowsWith = (column: string, values: (StoredValue | undefined)[]): StoredRow[] =>
      [...new Set(values)].flatMap((value) =>
        value == null ? [] : this.context.store.find(table, column, value),
      );
    const mandatory = mandatoryChildren(source.element);
    for (const condition of mandatory.filter(({ name }) => name === 'condition')) {
      const { attribute = '', operator, entityname, valueof } = condition.attributes;
      if (
        (operator === 'eq' || operator === 'in') &&
        !entityname &&
        !valueof &&
        isIdColumn(requireAttribute(table, attribute))
      )
        return rowsWith(attribute, conditionValues(condition).map(parseGuid));
    }
    for (const link of this.sources) {
      if (!mandatory.includes(link.element) || !['inner', 'exists', 'in', 'any'].includes(link.type))
        continue;
      const rows = this.candidateRows(link);
      if (rows)
        return rowsWith(
          link.to,
          rows.map((row) => row[link.from]),
        );
    }
    return undefined;
  }
}

export function tupleReader(
  context: ExecutionContext,
  { table, slot }: QuerySource,
  column: ColumnModel,
): (tuple: Tuple) => StoredValue {
  const read = valueReader(context, table, column);
  return (tuple) => (tuple[slot] ? read(tuple[slot]) : null);
}

const areComparable = (a: ColumnModel, b: ColumnModel): boolean =>
  a.type === b.type || [a, b].every(isDateColumn) || [a, b].every(isNumberColumn);

const allOf =
  (tests: Test[]): Test =>
  (tuple) =>
    tests.every((test) => test(tuple));

const isEmptyFilter = (element: XmlElement): boolean =>
  element.name === 'filter' && childElements(element).every(isEmptyFilter);

/** The children that every result must satisfy: `and` filters are flattened, and `or` filters left out. */
const mandatoryChildren = (element: XmlElement): XmlElement[] =>
  childElements(element).flatMap((child) => {
    if (child.name !== 'filter') return [child];
    return child.attributes.type === 'or' ? [] : mandatoryChildren(child);
  });
