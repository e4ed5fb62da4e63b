import type {
  Block,
  Call,
  Expression,
  Path,
  Program,
  Statement,
} from 'handlebars/lib/handlebars/compiler/base.js';
import { isList, isRecord, ownValue } from '../collections.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { HELPERS, isTruthy, textOf, toTemplateValue } from './values.js';

export const SEARCH_TOKEN = 'PolyLookupSearch';
const MAX_OUTPUT_LENGTH = 1_000_000;
const MAX_STEPS = 200_000;

export type Fields = Readonly<Record<string, unknown>>;

export interface Template {
  /** The setting that holds it, for messages. */
  readonly setting: string;
  readonly program: Program;
  /** The root fields that it may read, without the search text. */
  readonly names: readonly string[];
  readonly readsSearch: boolean;
}

/** A value and the root field that it comes from. */
export interface ResolvedValue {
  readonly value?: unknown;
  readonly field?: string;
}

/** A part of the output: the author's text, a printed value, or an empty marker for a block with a falsy subject. */
export interface OutputPart extends ResolvedValue {
  readonly node: Statement;
  readonly text: string;
}

interface Scope {
  /** Innermost first, as `../` counts them. */
  readonly contexts: readonly ResolvedValue[];
  /** `@index` and the other data variables, innermost first. */
  readonly frames: readonly Fields[];
  readonly parameters: ReadonlyMap<string, ResolvedValue>;
}

/** True for a path that may start with a block parameter. */
export function isPlainPath({ data, original }: Path): boolean {
  return !data && !/^(\.|this\b)/.test(original);
}

function entriesOf(value: unknown): [key: string | number, item: unknown][] {
  if (isList(value)) return [...value.entries()];
  return isRecord(value) ? Object.entries(value) : [];
}

/** Renders as Handlebars would. Without `data` it gives an outline: each block's first branch once. */
export function evaluate({ program, names, setting }: Template, data?: Fields): OutputPart[] {
  const root = Object.fromEntries(
    Object.entries(data ?? {}).map(([name, raw]) => [
      name,
      names.includes(name) ? toTemplateValue(raw) : raw,
    ]),
  );
  const output: OutputPart[] = [];
  let size = 0;
  let steps = 0;

  function step(text = ''): void {
    size += text.length;
    steps++;
    if (size > MAX_OUTPUT_LENGTH || steps > MAX_STEPS)
      throw new PolyError(
        'limit',
        m.LimitOutput({ setting, characters: MAX_OUTPUT_LENGTH, steps: MAX_STEPS }),
      );
  }

  function emit(node: Statement, text: string, found?: ResolvedValue): void {
    step(text);
    output.push({ ...found, node, text });
  }

  function resolvePath(path: Path, { contexts, frames, parameters }: Scope): ResolvedValue {
    const parameter = isPlainPath(path) ? parameters.get(path.parts[0] ?? '') : undefined;
    const start = path.data ? { value: frames[path.depth] } : contexts[path.depth];
    let found: ResolvedValue = parameter ?? start ?? {};
    for (const name of path.parts.slice(parameter ? 1 : 0)) {
      const { value, field } = found;
      // The search text is reserved, so it can be read inside any block, and is taken just as it was typed.
      if (name === SEARCH_TOKEN) found = { value: ownValue(data, name), field: name };
      else found = { value: ownValue(value, name), field: value === root ? name : field };
    }
    return found;
  }

  function read(node: Expression | Call<'MustacheStatement'>, scope: Scope): ResolvedValue {
    step();
    if ('parts' in node) return resolvePath(node, scope);
    if (!('path' in node)) return { value: node.value };
    const helper = 'parts' in node.path && HELPERS.get(node.path.original);
    if (!helper) return read(node.path, scope);
    const values = node.params.map((param) => read(param, scope));
    return { value: helper.run(...values.map(({ value }) => value)), field: values[0]?.field };
  }

  function enter(body: Program | undefined, scope: Scope, context: ResolvedValue, frame?: Fields): void {
    const { contexts, frames } = scope;
    const parameters = new Map(scope.parameters);
    body?.blockParams?.forEach((name, index) =>
      parameters.set(name, index ? { value: frame?.key } : context),
    );
    run(body, {
      // `../` skips a block that did not change the context.
      contexts: context.value === contexts[0]?.value ? contexts : [context, ...contexts],
      frames: frame ? [frame, ...frames] : frames,
      parameters,
    });
  }

  function runBlock(node: Block, scope: Scope): void {
    if (!data) return run(node.program ?? node.inverse, scope);
    const block = (node.path as Path).original;
    const subject = read(node.params[0] as Expression, scope);
    const { value, field } = subject;
    if (!isTruthy(value)) emit(node, '', subject);
    if (block === 'each') {
      const entries = entriesOf(value);
      entries.forEach(([key, item], index) => {
        const frame = { root, key, index, first: !index, last: index === entries.length - 1 };
        enter(node.program, scope, { value: item, field }, frame);
      });
      if (!entries.length) run(node.inverse, scope);
      return;
    }
    const zeroCounts = block === 'with' || node.hash?.pairs.some((pair) => read(pair.value, scope).value);
    const isTrue = isTruthy(value) || (value === 0 && !!zeroCounts);
    const runsBody = block === 'unless' ? !isTrue : isTrue;
    if (!runsBody) run(node.inverse, scope);
    else if (block === 'with') enter(node.program, scope, subject);
    else run(node.program, scope);
  }

  function run(body: Program | undefined, scope: Scope): void {
    step();
    for (const node of body?.body ?? []) {
      if (node.type === 'ContentStatement') emit(node, node.value);
      else if (node.type === 'BlockStatement') runBlock(node, scope);
      else if (node.type === 'MustacheStatement') {
        const found = read(node, scope);
        const { field, value } = found;
        const isSearchText = field === SEARCH_TOKEN && typeof value === 'string';
        emit(node, isSearchText ? value : textOf(value), found);
      }
    }
  }

  run(program, { contexts: [{ value: root }], frames: [{ root }], parameters: new Map() });
  return output;
}
