import type { Context } from '../model/context.js';
import { badUrl, unknownProperty, unsupported } from '../model/errors.js';
import { findProperty, isChoice, isDate, isId, isNumber } from '../model/columns.js';
import { readableIn, relatedRows, targetTable } from '../model/related.js';
import type { Column, Row, Table } from '../model/types.js';
import { COMPARISONS, compileCondition } from '../query/conditions.js';
import {
  parseArguments,
  parseFilter,
  parseOperand,
  splitOutside,
  type Expression,
  type Literal,
  type Options,
} from './syntax.js';
import { CRM } from '../query/serializer.js';
import { compareKeys, keyMaker, readerOf } from '../query/values.js';

const MAX_CONDITIONS = 500;

/** The row being tested, then the row of each enclosing lambda. */
type Rows = Row[];
type Test = (rows: Rows) => boolean;
type Scope = { variable?: string; table: Table }[];

interface Located {
  table: Table;
  row: (rows: Rows) => Row | undefined;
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

function accepts(column: Column, { type }: Literal): boolean {
  if (isId(column)) return type === 'guid' || type === 'string';
  if (isDate(column)) return type === 'date' || type === 'string';
  if (isNumber(column) || isChoice(column)) return type === 'number';
  return type === (column.type === 'boolean' ? 'boolean' : 'string');
}

export function propertyOf(table: Table, name: string): Column {
  const column = findProperty(table, name);
  if (!column) throw unknownProperty(name, table.name);
  return column;
}

/** The test for the `$filter` among `options`. */
export function compileFilter(context: Context, table: Table, options: Options): (row: Row) => boolean {
  const text = options.get('$filter');
  if (text === undefined) return () => true;
  const test = new FilterCompiler(context, options).compile(parseFilter(text, options), [{ table }]);
  return (row) => test([row]);
}

class FilterCompiler {
  private conditions = 0;

  constructor(
    private readonly context: Context,
    private readonly options: Options,
  ) {}

  compile(expression: Expression, scope: Scope): Test {
    switch (expression.kind) {
      case 'and':
      case 'or': {
        const tests = expression.operands.map((operand) => this.compile(operand, scope));
        const method = expression.kind === 'and' ? 'every' : 'some';
        return (rows) => tests[method]((test) => test(rows));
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

  /** Follows a lambda variable and lookups to the row that `path` names. */
  private locate(path: string[], scope: Scope): Located {
    const slot = path.length ? scope.findLastIndex(({ variable }) => variable === path[0]) : -1;
    const start = Math.max(slot, 0);
    let located: Located = { table: (scope[start] as Scope[0]).table, row: (rows) => rows[start] };
    for (const name of path.slice(slot < 0 ? 0 : 1)) {
      const { table, related } = this.follow(located, name, true);
      located = { table, row: (rows) => related(rows)[0] };
    }
    return located;
  }

  private follow(
    from: Located,
    name: string,
    single: boolean,
  ): { table: Table; related: (rows: Rows) => Row[] } {
    const { context } = this;
    const navigation = context.schema.navigations(from.table.name).get(name);
    if (!navigation || (navigation.kind === 'lookup') !== single)
      throw unknownProperty(name, from.table.name);
    const table = targetTable(context, navigation);
    const readable = readableIn(context, table);
    const related = (rows: Rows): Row[] => {
      const row = from.row(rows);
      return row ? relatedRows(context, from.table, row, navigation).filter(readable) : [];
    };
    return { table, related };
  }

  private property(expression: Expression, scope: Scope): Located & { column: Column } {
    if (expression.kind === 'call') throw unsupported(`comparing the result of ${expression.name}()`);
    if (expression.kind !== 'path') throw badUrl('A condition must name a property.');
    const located = this.locate(expression.path.slice(0, -1), scope);
    return { ...located, column: propertyOf(located.table, expression.path.at(-1) as string) };
  }

  private condition({ table, row }: Located, column: Column, operator: string, values: unknown[]): Test {
    if (++this.conditions > MAX_CONDITIONS)
      throw badUrl('Number of conditions in query exceeded maximum limit.');
    const test = compileCondition(this.context, { table, column, operator, values: values.map(String) });
    return (rows) => test(row(rows));
  }

  private comparison(operator: string, left: Expression, right: Expression, scope: Scope): Test {
    if (left.kind === 'literal' && right.kind !== 'literal')
      return this.comparison(MIRRORED[operator] ?? operator, right, left, scope);
    const property = this.property(left, scope);
    const { column } = property;
    if (right.kind !== 'literal') {
      const toKey = keyMaker(this.context, column);
      const sides = [property, this.property(right, scope)].map((side) => {
        const read = readerOf(this.context, side.table, side.column);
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

  private call({ path, name, args }: Extract<Expression, { kind: 'call' }>, scope: Scope): Test {
    if (name.startsWith(`${CRM}.`)) {
      if (name === `${CRM}.Contains`) throw unsupported('full-text search with the Contains query function');
      const { PropertyName, PropertyValue, PropertyValues } = parseArguments(args, this.options);
      const located = this.locate(path, scope);
      const column = located.table.columns.get(String(PropertyName));
      if (!column) throw unknownProperty(String(PropertyName), located.table.name);
      const values = [PropertyValues ?? PropertyValue ?? []].flat();
      return this.condition(located, column, operatorOf(name.slice(CRM.length + 1)), values);
    }
    if (!/^(contains|startswith|endswith)$/.test(name)) throw unsupported(`the $filter function ${name}()`);
    const [subject, text, extra] = splitOutside(args, ',').map((arg) => parseOperand(arg, this.options));
    if (!subject || extra || text?.kind !== 'literal' || text.type !== 'string')
      throw badUrl(`${name}() takes a property and a string.`);
    const property = this.property(subject, scope);
    const pattern = `${name === 'startswith' ? '' : '%'}${text.value}${name === 'endswith' ? '' : '%'}`;
    return this.condition(property, property.column, 'like', [pattern]);
  }

  private lambda(
    { kind, path, variable, body }: Extract<Expression, { kind: 'any' | 'all' }>,
    scope: Scope,
  ): Test {
    const { table, related } = this.follow(this.locate(path.slice(0, -1), scope), path.at(-1) ?? '', false);
    const test = body ? this.compile(body, [...scope, { variable, table }]) : (): boolean => true;
    return (rows) => related(rows)[kind === 'any' ? 'some' : 'every']((row) => test([...rows, row]));
  }
}
