import type { ExecutionContext } from '../model/context.js';
import { badUrl, unknownProperty, notImplemented } from '../model/errors.js';
import { findProperty, isChoiceColumn, isDateColumn, isIdColumn, isNumberColumn } from '../model/columns.js';
import { readableRowFilter } from '../model/access.js';
import { relatedRows, targetTable } from '../model/related.js';
import type { ColumnModel, StoredRow, TableModel } from '../model/types.js';
import { COMPARISONS, compileCondition } from '../query/conditions.js';
import {
  parseArguments,
  parseFilter,
  parseOperand,
  splitTopLevel,
  type FilterExpression,
  type FilterLiteral,
  type ODataOptions,
} from './syntax.js';
import { CRM } from '../query/serializer.js';
import { compareKeys, sortKeyConverter, valueReader } from '../query/values.js';

const MAX_CONDITIONS = 500;

/** The row being tested, then the row of each enclosing lambda. */
type Rows = StoredRow[];
type Test = (rows: Rows) => boolean;
type Scope = { variable?: string; table: TableModel }[];

interface ResolvedPath {
  table: TableModel;
  row: (rows: Rows) => StoredRow | undefined;
}

const MIRRORED: Record<string, string> = { gt: 'lt', ge: 'le', lt: 'gt', le: 'ge' };

/** Query functions whose FetchXML operator is not simply their name with hyphens. */
const IRREGULAR_FUNCTIONS = new Map([
  ['AboveOrEqual', 'eq-or-above'],
  ['UnderOrEqual', 'eq-or-under'],
  ['DoesNotContainValues', 'not-contain-values'],
  ['Last7Days', 'last-seven-days'],
  ['Next7Days', 'next-seven-days'],
]);

function operatorOf(name: string): string {
  const caller = /^(Not)?Equal((?:User|Business)\w+)$/.exec(name);
  if (caller) return `${caller[1] ? 'ne' : 'eq'}-${caller[2]?.toLowerCase()}`;
  const hyphenated = name.replace('OlderThan', 'Olderthan').replace(/(?!^)[A-Z]/g, '-$&');
  return IRREGULAR_FUNCTIONS.get(name) ?? hyphenated.toLowerCase();
}

function accepts(column: ColumnModel, { type }: FilterLiteral): boolean {
  if (isIdColumn(column)) return type === 'guid' || type === 'string';
  if (isDateColumn(column)) return type === 'date' || type === 'string';
  if (isNumberColumn(column) || isChoiceColumn(column)) return type === 'number';
  return type === (column.type === 'boolean' ? 'boolean' : 'string');
}

export function requireProperty(table: TableModel, name: string): ColumnModel {
  const column = findProperty(table, name);
  if (!column) throw unknownProperty(name, table.name);
  return column;
}

/** The test for the `$filter` among `options`. */
export function compileFilter(
  context: ExecutionContext,
  table: TableModel,
  options: ODataOptions,
): (row: StoredRow) => boolean {
  const text = options.get('$filter');
  if (text === undefined) return () => true;
  const test = new FilterCompiler(context, options).compile(parseFilter(text, options), [{ table }]);
  return (row) => test([row]);
}

class FilterCompiler {
  private conditions = 0;

  constructor(
    private readonly context: ExecutionContext,
    private readonly options: ODataOptions,
  ) {}

  compile(expression: FilterExpression, scope: Scope): Test {
    switch (expression.kind) {
      case 'and':
      case 'or': {
        const tests = expression.operands.map((operand) => this.compile(operand, scope));
        if (expression.kind === 'and') return (rows) => tests.every((test) => test(rows));
        return (rows) => tests.some((test) => test(rows));
      }
      case 'not': {
        const test = this.compile(expression.operand, scope);
        return (rows) => !test(rows);
      }
      case 'compare':
        return this.comparison(expression.operator, expression.left, expression.right, scope);
      case 'call':
        return this.call(expression, scope);
      case 'any':
      case 'all':
        return this.lambda(expression, scope);
      case 'path':
        return this.comparison('eq', expression, { kind: 'literal', type: 'boolean', value: true }, scope);
      case 'literal':
        throw badUrl('A $filter must be a condition.');
    }
  }

  /** Resolves a path, of a lambda variable and lookups, to its row. */
  private resolvePath(path: string[], scope: Scope): ResolvedPath {
    const slot = path.length ? scope.findLastIndex(({ variable }) => variable === path[0]) : -1;
    const start = Math.max(slot, 0);
    let resolved: ResolvedPath = { table: (scope[start] as Scope[0]).table, row: (rows) => rows[start] };
    for (const name of path.slice(slot < 0 ? 0 : 1)) {
      const { table, related } = this.resolveNavigation(resolved, name, true);
      resolved = { table, row: (rows) => related(rows)[0] };
    }
    return resolved;
  }

  private resolveNavigation(
    from: ResolvedPath,
    name: string,
    single: boolean,
  ): { table: TableModel; related: (rows: Rows) => StoredRow[] } {
    const { context } = this;
    const navigation = context.schema.navigations(from.table.name).get(name);
    if (!navigation || (navigation.kind === 'lookup') !== single)
      throw unknownProperty(name, from.table.name);
    const table = targetTable(context, navigation);
    const readable = readableRowFilter(context, table);
    const related = (rows: Rows): StoredRow[] => {
      const row = from.row(rows);
      return row ? relatedRows(context, from.table, row, navigation).filter(readable) : [];
    };
    return { table, related };
  }

  private property(expression: FilterExpression, scope: Scope): ResolvedPath & { column: ColumnModel } {
    if (expression.kind === 'call') throw notImplemented(`comparing the result of ${expression.name}()`);
    if (expression.kind !== 'path') throw badUrl('A condition must name a property.');
    const resolved = this.resolvePath(expression.path.slice(0, -1), scope);
    return { ...resolved, column: requireProperty(resolved.table, expression.path.at(-1) as string) };
  }

  private condition(
    { table, row }: ResolvedPath,
    column: ColumnModel,
    operator: string,
    values: unknown[],
  ): Test {
    this.conditions++;
    if (this.conditions > MAX_CONDITIONS)
      throw badUrl('Number of conditions in query exceeded maximum limit.');
    const test = compileCondition(this.context, { table, column, operator, values: values.map(String) });
    return (rows) => test(row(rows));
  }

  private comparison(operator: string, left: FilterExpression, right: FilterExpression, scope: Scope): Test {
    if (left.kind === 'literal' && right.kind !== 'literal')
      return this.comparison(MIRRORED[operator] ?? operator, right, left, scope);
    const property = this.property(left, scope);
    const { column } = property;
    if (right.kind !== 'literal') {
      const toKey = sortKeyConverter(this.context, column);
      const sides = [property, this.property(right, scope)].map((side) => {
        const read = valueReader(this.context, side.table, side.column);
        return (rows: Rows) => toKey(read(side.row(rows) ?? {}));
      });
      return (rows) => {
        const [a = null, b = null] = sides.map((key) => key(rows));
        return a !== null && b !== null && !!COMPARISONS.get(operator)?.(compareKeys(a, b));
      };
    }
    if (right.type === 'null' && (operator === 'eq' || operator === 'ne'))
      return this.condition(property, column, operator === 'eq' ? 'null' : 'not-null', []);
    if (!accepts(column, right))
      throw badUrl(
        `A binary operator with incompatible types was detected: '${column.name}' and a ${right.type}.`,
      );
    return this.condition(property, column, operator, [right.value]);
  }

  private call({ path, name, args }: Extract<FilterExpression, { kind: 'call' }>, scope: Scope): Test {
    if (name.startsWith(`${CRM}.`)) {
      if (name === `${CRM}.Contains`)
        throw notImplemented('full-text search with the Contains query function');
      const { PropertyName, PropertyValue, PropertyValues } = parseArguments(args, this.options);
      const resolved = this.resolvePath(path, scope);
      const column = resolved.table.columns.get(String(PropertyName));
      if (!column) throw unknownProperty(String(PropertyName), resolved.table.name);
      const values = [PropertyValues ?? PropertyValue ?? []].flat();
      return this.condition(resolved, column, operatorOf(name.slice(CRM.length + 1)), values);
    }
    if (!/^(contains|startswith|endswith)$/.test(name))
      throw notImplemented(`the $filter function ${name}()`);
    const [subject, text, extra] = splitTopLevel(args, ',').map((arg) => parseOperand(arg, this.options));
    if (!subject || extra || text?.kind !== 'literal' || text.type !== 'string')
      throw badUrl(`${name}() takes a property and a string.`);
    const property = this.property(subject, scope);
    const pattern = `${name === 'startswith' ? '' : '%'}${text.value}${name === 'endswith' ? '' : '%'}`;
    return this.condition(property, property.column, 'like', [pattern]);
  }

  private lambda(
    { kind, path, variable, body }: Extract<FilterExpression, { kind: 'any' | 'all' }>,
    scope: Scope,
  ): Test {
    const { table, related } = this.resolveNavigation(
      this.resolvePath(path.slice(0, -1), scope),
      path.at(-1) ?? '',
      false,
    );
    const test = body ? this.compile(body, [...scope, { variable, table }]) : (): boolean => true;
    return (rows) => {
      const matches = (row: StoredRow): boolean => test([...rows, row]);
      return kind === 'any' ? related(rows).some(matches) : related(rows).every(matches);
    };
  }
}
