// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An ambient module cannot be imported.
/// <reference path="./handlebars.d.ts" />
import { parse, type Position, type Program } from 'handlebars/lib/handlebars/compiler/base.js';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { excerpt } from '../settings.js';

const MAX_SOURCE_LENGTH = 100_000;
export const MAX_NESTING = 100;

const TAG =
  /\{\{((?:(?!\{\{)[^])*?)\}\}|(?:<<(?!<)|&lt;&lt;(?!&lt;))((?:(?!<<|&lt;&lt;)[^])*?)(?:>>|&gt;&gt;)/g;
const SIGN_AND_NAME =
  /(?<!\\)\{\{~?(?:!--[^]*?--~?\}\}|([#^/]|\s*else\b)?\s*([^\s~{}]*)(?:(?!\{\{)[^])*?(?:\}\}+|(?=\{\{)|$))/g;
const STORED_SIGN = /\[_\]|&(?:(lt|gt|amp|quot|apos)|#(\d{1,5}|x[\da-fA-F]{1,4}));/g;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Every tag as `{{...}}`, without the escapes that a stored view adds, and padded so that column numbers stay the same. */
function standardize(source: string): string {
  return source.replace(TAG, (tag, curly?: string, angled?: string) => {
    const body = (curly ?? angled ?? '').replace(STORED_SIGN, (_, name?: string, code?: string) =>
      code ? String.fromCharCode(Number(`0${code}`)) : (ENTITIES[name ?? ''] ?? '_'),
    );
    const padding = ' '.repeat(Math.max(0, tag.length - '{{}}'.length - body.length));
    // The padding goes before any closing `--`, `}` or `~`, which must touch the braces.
    const padded = body.replace(/(--|\})?~?$/, (end) => padding + end);
    return `{{${padded}}}`;
  });
}

export function nestingError(setting: string): PolyError {
  return new PolyError('limit', m.LimitNesting({ setting, most: MAX_NESTING }));
}

/** Adds the setting's name, line and column to a message. */
export function withPosition(setting: string, { line, column }: Position, message: Phrase): Phrase {
  return m.TemplatePlace({ setting, line: String(line), column: String(column + 1), problem: message });
}

/** Where `text` ends, if it starts at `start`. */
export function advance(start: Position, text: string): Position {
  const lines = text.split(/\r\n?|\n/);
  const column = (lines.length > 1 ? 0 : start.column) + (lines.at(-1)?.length ?? 0);
  return { line: start.line + lines.length - 1, column };
}

function canParse(source: string): boolean {
  try {
    parse(source);
    return true;
  } catch {
    return false;
  }
}

/** The parser's own messages list grammar symbols, so the bad tag is found by reading the tags in turn. */
function findSyntaxError(source: string): [index: number, message: Phrase] {
  const open: [index: number, name: string][] = [];
  for (const { 0: tag, 1: sign, 2: name = '', index } of source.matchAll(SIGN_AND_NAME)) {
    const opens = (sign === '#' || sign === '^') && name;
    const unreadable = m.TemplateUnreadable({ tag: excerpt(tag.split('\n')[0] ?? '') });
    const [start, expected] = open.at(-1) ?? [];
    if (sign === '/') {
      if (start === undefined || !tag.endsWith('}}')) return [index, unreadable];
      if (name !== expected) break;
      open.pop();
      continue;
    }
    // A tag that opens a block, or an `else`, parses only as part of a whole block.
    let standalone = tag;
    if (opens) standalone = `${tag}{{/${name}}}`;
    else if (sign && expected) standalone = `{{#if a}}${tag}{{/if}}`;
    if (!canParse(standalone)) return [index, unreadable];
    if (opens) open.push([index, name]);
  }
  const [index = 0, name] = open.at(-1) ?? [];
  return [index, name ? m.TemplateUnclosed({ name }) : m.TemplateUnreadable({ tag: excerpt(source) })];
}

/** The parser's time grows with the square of the depth: thousands of levels would freeze the page for seconds. */
function isFarTooDeep(source: string): boolean {
  const farTooDeep = 2 * MAX_NESTING;
  let blocks = 0;
  for (const [tag, sign, name] of source.matchAll(SIGN_AND_NAME)) {
    if (/^\{\{~?!/.test(tag)) continue;
    if (sign === '/') blocks--;
    else if ((sign === '#' || sign === '^') && name) blocks++;
    if (blocks > farTooDeep) return true;
    let helpers = 0;
    for (const [token] of tag.matchAll(/"(?:\\"|[^"])*"?|'(?:\\'|[^'])*'?|\[[^\]]*\]?|[()]/g)) {
      if (token === ')') helpers--;
      else if (token === '(') helpers++;
      if (helpers > farTooDeep) return true;
    }
  }
  return false;
}

export function parseSyntax(text: string, setting: string): Program {
  if (text.length > MAX_SOURCE_LENGTH)
    throw new PolyError('limit', m.LimitLength({ setting, most: MAX_SOURCE_LENGTH }));
  const source = standardize(text);
  if (isFarTooDeep(source)) throw nestingError(setting);
  try {
    return parse(source);
  } catch (cause) {
    // The parser ran out of stack: browsers differ in the error's type.
    if (/stack|recursion/i.test(String(cause).slice(0, 40))) throw nestingError(setting);
    const [index, message] = findSyntaxError(source);
    const position = advance({ line: 1, column: 0 }, source.slice(0, index));
    throw new PolyError('template', withPosition(setting, position, message), { cause });
  }
}
