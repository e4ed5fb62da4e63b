import type { Call, Expression, Located, Program } from 'handlebars/lib/handlebars/compiler/base.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { excerpt } from '../settings.js';
import { evaluate, isPlainPath, SEARCH_TOKEN, type Fields, type Template } from './evaluate.js';
import { MAX_NESTING, nestingError, parseSyntax, withPosition } from './syntax.js';
import { HELPERS } from './values.js';

export type { Template } from './evaluate.js';

const BLOCKS = ['#if', '#unless', '#each', '#with'];

/** Which contexts, innermost first, and which block parameters stand for the root. */
interface RootScope {
  readonly contexts: readonly boolean[];
  readonly parameters: ReadonlyMap<string, boolean>;
}

/** Reads a template, and rejects whatever could not be rendered later. */
export function parseTemplate(source: string, setting: string): Template {
  const program = parseSyntax(source, setting);
  const names = new Set<string>();
  const errorAt = (node: Located, message: Phrase): PolyError =>
    new PolyError('template', withPosition(setting, node.loc.start, message));

  /** Records the field that an expression reads. True if the expression is the root itself. */
  function checkExpression(node: Expression, scope: RootScope, level: number): boolean {
    if (node.type === 'SubExpression') checkCall(node, scope, level + 1);
    if (node.type !== 'PathExpression') return false;
    const [first = ''] = node.parts;
    const parameter = isPlainPath(node) ? scope.parameters.get(first) : undefined;
    const fromRoot = node.data ? first === 'root' : (parameter ?? scope.contexts[node.depth] ?? false);
    const name = node.parts[node.data || parameter !== undefined ? 1 : 0];
    if (name !== undefined && (fromRoot || name === SEARCH_TOKEN)) names.add(name);
    return fromRoot && name === undefined;
  }

  /** True if the call's subject is the root itself. */
  function checkCall(node: Call, scope: RootScope, level: number): boolean {
    if (level > MAX_NESTING) throw nestingError(setting);
    const { path, params, hash, type } = node;
    const name = (type === 'BlockStatement' ? '#' : '') + ('parts' in path ? path.original : '');
    const count = BLOCKS.includes(name) ? 1 : HELPERS.get(name)?.arity;
    if (count === undefined) {
      if (name && type === 'MustacheStatement' && !params.length && !hash)
        return checkExpression(path, scope, level);
      throw errorAt(
        node,
        m.TemplateUnknownHelper({ name: excerpt(name), valid: [...BLOCKS, ...HELPERS.keys()] }),
      );
    }
    const hasRightCount = count ? params.length === count : params.length > 0;
    if (!hasRightCount) throw errorAt(node, m.TemplateValueCount({ name, count: count || 2 }));
    for (const { key, value } of hash?.pairs ?? []) {
      if (key !== 'includeZero' || !/if|unless/.test(name))
        throw errorAt(node, m.TemplateUnreadable({ tag: `${excerpt(key)}=` }));
      checkExpression(value, scope, level);
    }
    const [isRoot = false] = params.map((param) => checkExpression(param, scope, level));
    return isRoot;
  }

  function checkProgram(part: Program | undefined, scope: RootScope, level: number): void {
    for (const node of part?.body ?? []) {
      if (node.type === 'MustacheStatement') checkCall(node, scope, level);
      else if (node.type === 'BlockStatement') {
        const isRoot = checkCall(node, scope, level + 1);
        const block = 'parts' in node.path && node.path.original;
        const [subject] = node.params;
        const keepsContext =
          block === 'with' && subject && 'parts' in subject && /^(this|\.)$/.test(subject.original);
        const entersRoot = block === 'with' && isRoot;
        const changesContext =
          (block === 'each' || block === 'with') && !keepsContext && !(entersRoot && scope.contexts[0]);
        const parameters = new Map(scope.parameters);
        node.program?.blockParams?.forEach((name, index) => parameters.set(name, entersRoot && !index));
        const contexts = changesContext ? [entersRoot, ...scope.contexts] : scope.contexts;
        checkProgram(node.program, { contexts, parameters }, level + 1);
        checkProgram(node.inverse, scope, level + 1);
      } else if (/Partial|Decorator/.test(node.type)) throw errorAt(node, m.TemplateNoPartials());
    }
  }

  checkProgram(program, { contexts: [true], parameters: new Map() }, 0);
  const readsSearch = names.delete(SEARCH_TOKEN);
  return { setting, program, names: [...names], readsSearch };
}

/** The template as plain text, which is never escaped. */
export function renderText(template: Template, data: Fields): string {
  return evaluate(template, data)
    .map(({ text }) => text)
    .join('');
}
