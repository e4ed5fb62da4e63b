import { badUrl, notImplemented } from '../model/errors.js';
import { isBareGuid } from '../model/ids.js';
import type { JsonRecord, StoredValue } from '../model/types.js';

/** Query options by name, with the `@` parameter aliases among them. */
export type ODataOptions = ReadonlyMap<string, string>;

export interface FilterLiteral {
  kind: 'literal';
  type: 'string' | 'guid' | 'number' | 'boolean' | 'date' | 'enum' | 'null';
  value: StoredValue;
}

export type FilterExpression =
  | FilterLiteral
  | { kind: 'path'; path: string[] }
  | { kind: 'and' | 'or'; operands: FilterExpression[] }
  | { kind: 'not'; operand: FilterExpression }
  | { kind: 'compare'; operator: string; left: FilterExpression; right: FilterExpression }
  | { kind: 'call'; path: string[]; name: string; args: string }
  | { kind: 'any' | 'all'; path: string[]; variable?: string; body?: FilterExpression };

/** Splits at each `separator` that is outside quotes and brackets. */
export function splitTopLevel(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const token of text.match(/'[^']*'|"(?:[^"\\]|\\.)*"|./gs) ?? []) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    if (token === separator && !depth) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

/** `name(inside)` as its two parts. */
export function splitCall(text: string): [string, string | undefined] {
  const [, name = text, inside] = /^([^(]*)\((.*)\)$/s.exec(text) ?? [];
  return [name, inside];
}

export function splitPair(text: string): [string, string] {
  const at = text.indexOf('=');
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

const aliasesIn = (options: ODataOptions): [string, string][] =>
  [...options].filter(([name]) => name[0] === '@');

function resolveAlias(text: string, options: ODataOptions): string {
  if (!text.startsWith('@')) return text;
  const value = options.get(text);
  if (value === undefined) throw badUrl(`The parameter alias ${text} has no value.`);
  return value.trim();
}

function parseLiteral(given: string, options: ODataOptions): FilterLiteral | undefined {
  const text = resolveAlias(given, options);
  const literal = (type: FilterLiteral['type'], value: StoredValue): FilterLiteral => ({
    kind: 'literal',
    type,
    value,
  });
  const quoted = /^([\w.]*)'((?:[^']|'')*)'$/s.exec(text);
  if (quoted) return literal(quoted[1] ? 'enum' : 'string', (quoted[2] as string).replaceAll("''", "'"));
  if (/^-?\d+(\.\d+)?$/.test(text)) return literal('number', Number(text));
  if (text === 'true' || text === 'false') return literal('boolean', text === 'true');
  if (/^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.test(text)) return literal('date', text);
  if (text === 'null') return literal('null', null);
  return isBareGuid(text) ? literal('guid', text.toLowerCase()) : undefined;
}

/** JSON, in which OData also allows single quotes. */
function parseLooseJson(text: string): unknown {
  const strict = text.replace(/"(?:[^"\\]|\\.)*"|'((?:[^']|'')*)'/gs, (whole, single?: string) =>
    single === undefined ? whole : JSON.stringify(single.replaceAll("''", "'")),
  );
  try {
    return JSON.parse(strict);
  } catch {
    throw badUrl(`Syntax error in the value ${text}.`);
  }
}

/** The `Name=value` list of a function call or an alternate key. */
export function parseArguments(text: string, options: ODataOptions): JsonRecord {
  const pairs = text.trim() ? splitTopLevel(text, ',').map(splitPair) : [];
  return Object.fromEntries(
    pairs.map(([name, value]) => {
      const literal = parseLiteral(value.trim(), options);
      return [name.trim(), literal ? literal.value : parseLooseJson(resolveAlias(value.trim(), options))];
    }),
  );
}

/** Parses a `$filter`. */
export function parseFilter(text: string, options: ODataOptions): FilterExpression {
  const words = splitTopLevel(text.trim().replace(/^not\(/, 'not ('), ' ').filter(Boolean);
  return parseWords(words, options);
}

function parseWords(words: string[], options: ODataOptions): FilterExpression {
  for (const kind of ['or', 'and'] as const) {
    if (!words.includes(kind)) continue;
    const groups: string[][] = [[]];
    for (const word of words) {
      if (word === kind) groups.push([]);
      else groups.at(-1)?.push(word);
    }
    return { kind, operands: groups.map((group) => parseFilter(group.join(' '), options)) };
  }
  const [first = '', operator = '', last = ''] = words;
  if (first === 'not' && words.length === 2) return { kind: 'not', operand: parseOperand(operator, options) };
  if (words.length === 1) return parseOperand(first, options);
  if (words.length === 3 && /^(eq|ne|gt|ge|lt|le)$/.test(operator))
    return {
      kind: 'compare',
      operator,
      left: parseOperand(first, options),
      right: parseOperand(last, options),
    };
  if (/^(in|has|add|sub|mul|div|mod)$/.test(operator))
    throw notImplemented(`the $filter operator "${operator}"`);
  throw badUrl(`Syntax error in the $filter at '${words.join(' ')}'.`);
}

export function parseOperand(text: string, options: ODataOptions): FilterExpression {
  const literal = parseLiteral(text, options);
  if (literal) return literal;
  const [head, inside] = splitCall(text);
  if (!head && inside !== undefined) return parseFilter(inside, options);
  if (!/^[A-Za-z_][\w./]*$/.test(head)) throw badUrl(`Syntax error in the $filter at '${text}'.`);
  const path = head.split('/');
  if (inside === undefined) return { kind: 'path', path };
  const name = path.pop() as string;
  if (name !== 'any' && name !== 'all') return { kind: 'call', path, name, args: inside };
  if (name === 'any' && !inside.trim()) return { kind: name, path };
  const [, variable, body = ''] = /^\s*(\w+)\s*:(.*)$/s.exec(inside) ?? [];
  return { kind: name, path, variable, body: parseFilter(body, options) };
}

/** Each item of an `$expand`, with the options in its brackets. */
export function parseExpand(options: ODataOptions): [string, ODataOptions][] {
  const text = options.get('$expand');
  if (text === undefined) return [];
  return splitTopLevel(text, ',').map((item) => {
    const [name, inside] = splitCall(item);
    const nested = inside ? splitTopLevel(inside, ';').filter(Boolean).map(splitPair) : [];
    return [name, new Map([...aliasesIn(options), ...nested])];
  });
}

/** Throws for any option that the resource would ignore. */
export function allowOptions(options: ODataOptions, ...allowed: string[]): void {
  for (const name of options.keys()) {
    if (name.startsWith('@') || allowed.includes(name)) continue;
    if (
      [
        '$apply',
        '$compute',
        '$deltatoken',
        '$format',
        '$search',
        '$levels',
        'partitionId',
        'sql',
        'tag',
      ].includes(name)
    )
      throw notImplemented(`the query option ${name}`);
    throw badUrl(`The query parameter ${name} is not supported here. Names are case-sensitive.`);
  }
}
