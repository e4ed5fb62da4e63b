import type { Context } from '../model/context.js';
import { badRequest, unsupported } from '../model/errors.js';
import { isId } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import { readableIn } from '../model/related.js';
import type { Column, Row, Table, Value } from '../model/types.js';
import { COMPARISONS, compileCondition } from '../query/conditions.js';
import { childrenOf, flag, invalidFetch, required, type XmlElement } from './syntax.js';
import { compareKeys, keyMaker, readerOf } from '../query/values.js';

const MAX_LINKS = 15;
const MAX_CONDITIONS = 500;
const MAX_QUICK_FIND_MATCHES = 10_000;

const JOINS = ['inner', 'outer', 'exists', 'in', 'matchfirstrowusingcrossapply'];
const FILTER_JOINS = ['any', 'not any', 'all', 'not all'];

/** One row for each source, by slot; none where an outer join found no match. */
export type Tuple = (Row | undefined)[];
type Test = (tuple: Tuple) => boolean;

/** The `<entity>` or a `<link-entity>`. */
export interface Source {
  element: XmlElement;
  table: Table;
  slot: number;
  alias: string;
  type: string;
  from: string;
  to: string;
  /** False where the join only filters, and so gives no columns. */
  returnsColumns: boolean;
  joins: Source[];
  readable: (row: Row) => boolean;
  test: Test;
}

export function columnOf(table: Table, name: string): Column {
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
export class Plan {
  readonly sources: Source[] = [];
  readonly root: Source;
  private conditions = 0;

  constructor(
    private readonly context: Context,
    entity: XmlElement,
  ) {
    this.root = this.addSource(entity, undefined, false);
    for (const source of this.sources)
      source.test = allOf(childrenOf(source.element, 'filter').map((filter) => this.filter(filter, source)));
    if (this.conditions + this.sources.length - 1 > MAX_CONDITIONS)
      throw badRequest('Number of conditions in query exceeded maximum limit.', '0x8004430C');
  }

  /** Calls `visit` with each row of the result, in no order. */
  run(visit: (tuple: Tuple) => void): void {
    const { root } = this;
    const emit = (tuple: Tuple): void => {
      if (root.test(tuple)) visit(tuple);
    };
    for (const row of this.narrow(root) ?? this.context.store.all(root.table)) {
      if (!root.readable(row)) continue;
      if (root.joins.length) this.expand(root, [row]).forEach(emit);
      else emit([row]);
    }
  }

  /** The source that an `entityname` refers to: by its alias, or by its table when it has none. */
  named(name: string | undefined, otherwise: Source): Source {
    if (name === undefined) return otherwise;
    const source = this.sources.findLast(
      ({ element }) => (element.attributes.alias ?? element.attributes.name) === name,
    );
    if (!source?.returnsColumns) throw badRequest(`Link entity with name or alias '${name}' is not found.`);
    return source;
  }

  private addSource(element: XmlElement, parent: Source | undefined, inFilter: boolean): Source {
    const name = required(element, 'name');
    const table = this.context.schema.tables.get(name);
    if (!table)
      throw badRequest(
        `The entity with a name = '${name}' with namemapping = 'Logical' was not found in the MetadataCache.`,
        '0x80041102',
      );
    const slot = this.sources.length;
    if (slot > MAX_LINKS)
      throw badRequest('Number of link entities in query exceeded maximum limit.', '0x8004430D');
    const { alias = `${name}${slot}`, from = '', to = '', 'link-type': type = 'inner' } = element.attributes;
    if (parent) this.checkJoin(table, parent, { alias, from, to, type }, inFilter);
    const returnsColumns =
      !parent || (parent.returnsColumns && !inFilter && type !== 'exists' && type !== 'in');
    const readable = readableIn(this.context, table);
    const source: Source = {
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
    const addLinks = (holder: XmlElement): void => {
      for (const child of childrenOf(holder)) {
        if (child.name === 'filter') addLinks(child);
        else if (child.name !== 'link-entity') continue;
        else if (holder === element) source.joins.push(this.addSource(child, source, false));
        else this.addSource(child, source, true);
      }
    };
    addLinks(element);
    return source;
  }

  private checkJoin(
    table: Table,
    parent: Source,
    join: Pick<Source, 'alias' | 'from' | 'to' | 'type'>,
    inFilter: boolean,
  ): void {
    const { alias, from, to, type } = join;
    if (!from || !to) throw unsupported('a <link-entity> without both "from" and "to"');
    if (isId(columnOf(table, from)) !== isId(columnOf(parent.table, to)))
      throw badRequest(`The attributes '${from}' and '${to}' cannot be joined: their types differ.`);
    if (this.sources.some((source) => source.alias === alias))
      throw badRequest(`Table alias ${alias} is not unique amongst all top-level table and join aliases.`);
    checkAlias(alias);
    const refused =
      this.context.behaviours.newerLinkTypes === 'refused' && type !== 'inner' && type !== 'outer';
    if (refused || !(inFilter ? FILTER_JOINS : JOINS).includes(type))
      throw invalidFetch(
        `the link-type "${type}" is not valid ${inFilter ? 'inside' : 'outside'} a <filter>.`,
      );
  }

  private filter(element: XmlElement, source: Source): Test {
    const { type = 'and' } = element.attributes;
    if (type !== 'and' && type !== 'or')
      throw invalidFetch(`a filter's type is "and" or "or", not "${type}".`);
    const tests = childrenOf(element)
      .filter((child) => !isEmptyFilter(child))
      .map((child) => {
        if (child.name === 'filter') return this.filter(child, source);
        return child.name === 'condition' ? this.condition(child, source) : this.filterJoin(child, source);
      });
    const test: Test =
      type === 'or' && tests.length ? (tuple) => tests.some((one) => one(tuple)) : allOf(tests);
    if (flag(element, 'isquickfindfields') && !flag(element, 'overridequickfindrecordlimitenabled'))
      this.checkQuickFind(source, test);
    return test;
  }

  private checkQuickFind({ table, slot }: Source, test: Test): void {
    const tuple: Tuple = [];
    let matches = 0;
    for (const row of this.context.store.all(table)) {
      tuple[slot] = row;
      if (test(tuple) && ++matches > MAX_QUICK_FIND_MATCHES)
        throw badRequest('QuickFindQueryRecordLimit exceeded. Cannot perform this operation.', '0x8004E024');
    }
  }

  private condition(element: XmlElement, holder: Source): Test {
    this.conditions++;
    const { entityname, valueof } = element.attributes;
    const source = this.named(entityname, holder);
    const { table, slot } = source;
    const column = columnOf(table, required(element, 'attribute'));
    const operator = required(element, 'operator');
    if (valueof === undefined) {
      const test = compileCondition(this.context, { table, column, operator, values: valuesOf(element) });
      return (tuple) => test(tuple[slot]);
    }
    const comparison = COMPARISONS.get(operator);
    if (!comparison) throw badRequest(`The operator ${operator} cannot compare two columns.`);
    const [name = '', alias] = valueof.split('.').reverse();
    const other = this.named(alias, source);
    const otherColumn = columnOf(other.table, name);
    if (otherColumn.type !== column.type) throw badRequest(`'${column.name}' and '${name}' differ in type.`);
    const toKey = keyMaker(this.context, column);
    const sides = [tupleReader(this.context, source, column), tupleReader(this.context, other, otherColumn)];
    return (tuple) => {
      const [a = null, b = null] = sides.map((read) => toKey(read(tuple)));
      return a !== null && b !== null && comparison(compareKeys(a, b));
    };
  }

  private filterJoin(element: XmlElement, parent: Source): Test {
    const link = this.sources.find((source) => source.element === element) as Source;
    return (tuple) => {
      const any = this.matches(link, parent, tuple).length > 0;
      if (link.type === 'all') return !any && this.joinedRows(link, parent, tuple).length > 0;
      return link.type === 'not any' ? !any : any;
    };
  }

  private joinedRows(link: Source, parent: Source, tuple: Tuple): Row[] {
    const value = tuple[parent.slot]?.[link.to];
    return value == null ? [] : this.context.store.find(link.table, link.from, value).filter(link.readable);
  }

  private matches(link: Source, parent: Source, tuple: Tuple): Tuple[] {
    return this.joinedRows(link, parent, tuple).flatMap((row) => {
      const joined = [...tuple];
      joined[link.slot] = row;
      return this.expand(link, joined).filter(link.test);
    });
  }

  private expand(source: Source, start: Tuple): Tuple[] {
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

  /** A superset of the source's matching rows, where a condition on an id or a join to one allows it. */
  private narrow(source: Source): Row[] | undefined {
    const { table } = source;
    const rowsWith = (column: string, values: (Value | undefined)[]): Row[] =>
      [...new Set(values)].flatMap((value) =>
        value == null ? [] : this.context.store.find(table, column, value),
      );
    const musts = mustHold(source.element);
    for (const condition of musts.filter(({ name }) => name === 'condition')) {
      const { attribute = '', operator, entityname, valueof } = condition.attributes;
      if (
        (operator === 'eq' || operator === 'in') &&
        !entityname &&
        !valueof &&
        isId(columnOf(table, attribute))
      )
        return rowsWith(attribute, valuesOf(condition).map(parseGuid));
    }
    for (const link of this.sources) {
      if (!musts.includes(link.element) || !['inner', 'exists', 'in', 'any'].includes(link.type)) continue;
      const rows = this.narrow(link);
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
  context: Context,
  { table, slot }: Source,
  column: Column,
): (tuple: Tuple) => Value {
  const read = readerOf(context, table, column);
  return (tuple) => (tuple[slot] ? read(tuple[slot]) : null);
}

const allOf =
  (tests: Test[]): Test =>
  (tuple) =>
    tests.every((test) => test(tuple));

const isEmptyFilter = (element: XmlElement): boolean =>
  element.name === 'filter' && childrenOf(element).every(isEmptyFilter);

/** An element's children, with those of its `and` filters in the filters' place. */
const mustHold = (element: XmlElement): XmlElement[] =>
  childrenOf(element).flatMap((child) =>
    child.name !== 'filter' ? [child] : child.attributes.type === 'or' ? [] : mustHold(child),
  );

function valuesOf(condition: XmlElement): string[] {
  const { value } = condition.attributes;
  return value === undefined ? childrenOf(condition).map(({ text }) => text) : [value];
}
