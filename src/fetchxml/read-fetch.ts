import { parseXml, XmlElement as ParsedElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { excerpt } from '../settings.js';
import { evaluate, type Fields, type OutputPart, type Template } from '../template/evaluate.js';
import { advance, MAX_NESTING, nestingError, withPosition } from '../template/syntax.js';
import { withValidValues } from '../data/view-errors.js';
import type { XmlElement } from '../data/xml.js';

/** One value of a condition: the maker's own text, and what the template prints into it. */
export type ValueParts = readonly (string | OutputPart)[];

export interface QueryElement extends XmlElement {
  readonly children: readonly QueryElement[];
  /** A condition's `value`, or its `<value>` elements. How they are filled in depends on the column. */
  readonly values?: readonly ValueParts[];
  /** The field of a block inside the condition whose subject was empty. */
  readonly emptyField?: string;
}

export interface Query {
  readonly attributes: XmlElement['attributes'];
  readonly entity: QueryElement;
  /** An error that gives the line and column of one of the query's elements. */
  errorAt(element: QueryElement, message: Phrase): PolyError;
}

const IN_TABLE = ['attribute', 'order', 'filter', 'link-entity', 'all-attributes', 'no-attrs'];
const CHILDREN = new Map([
  ['fetch', ['entity']],
  ['entity', IN_TABLE],
  ['link-entity', IN_TABLE],
  ['filter', ['condition', 'filter', 'link-entity']],
  ['condition', ['value']],
]);

/** A printed value is a numbered slot until the XML is parsed, so that it cannot become markup. */
const SLOT = /\ufdd0(\d+)\ufdd1/;

/**
 * Renders a FetchXML template and reads it. Without `data` it reads the outline,
 * which leaves out columns, orders and conditions that depend on a value for their name.
 */
export function readFetch(template: Template, data?: Fields): Query {
  const { setting } = template;
  const output = evaluate(template, data);
  let xml = '';
  // Where blocks had an empty subject. Conditions are read in order, so one pass over these is enough.
  const gaps: { offset: number; field?: string }[] = [];
  let nextGap = 0;
  const offsets = new Map<QueryElement, number>();
  const starts = output.map(({ node, text, field }, index) => {
    const start = xml.length;
    if (node.type === 'BlockStatement') gaps.push({ offset: start, field });
    xml += node.type === 'MustacheStatement' ? `\ufdd0${index}\ufdd1` : text;
    return start;
  });

  /** Gives the position in the maker's text, not in the XML rendered from it. */
  function errorAtOffset(offset: number, message: Phrase): PolyError {
    const index = starts.findLastIndex((start) => start <= offset);
    const node = output[index]?.node;
    const before =
      node?.type === 'ContentStatement'
        ? node.original.slice(0, node.original.indexOf(node.value) + offset - (starts[index] ?? 0))
        : '';
    const position = advance(node?.loc.start ?? { line: 1, column: 0 }, before);
    return new PolyError('fetchxml', withPosition(setting, position, message));
  }

  const misplaced = (offset: number, text: string, valid: readonly string[]): PolyError =>
    errorAtOffset(offset, withValidValues(m.ViewMisplaced({ value: excerpt(text) }), text, valid));

  /** Splitting by `SLOT` puts the maker's text at even indexes, and slot numbers at odd ones. */
  function partsOf(text: string): ValueParts {
    return text.split(SLOT).flatMap((part, index) => {
      const value = index % 2 ? output[Number(part)] : part;
      return value ? [value] : [];
    });
  }

  function childrenOf(node: ParsedElement): ParsedElement[] {
    const valid = CHILDREN.get(node.name) ?? [];
    return node.children.filter((child): child is ParsedElement => {
      if (child instanceof ParsedElement) {
        if (!valid.includes(child.name)) throw misplaced(child.start, child.name, valid);
        return true;
      }
      const stray = child instanceof XmlText && node.name !== 'value' ? child.text.trim() : '';
      if (!stray) return false;
      const offset = child.start + xml.slice(child.start).search(/\S/);
      throw SLOT.test(stray)
        ? errorAtOffset(offset, m.ViewMisplacedValue())
        : misplaced(offset, stray, valid);
    });
  }

  function convert(node: ParsedElement, level: number): QueryElement[] {
    if (level > MAX_NESTING) throw nestingError(setting);
    const { name, start, end } = node;
    const { value, ...named } = node.attributes;
    const children = childrenOf(node).flatMap((child) => {
      const converted = convert(child, level + 1);
      for (const element of converted) offsets.set(element, child.start);
      return converted;
    });
    const needsData = /^(attribute|order|condition)$/.test(name) && SLOT.test(Object.values(named).join());
    if (needsData && !data) return [];
    const fill = (text: string): string =>
      partsOf(text)
        .map((part) => (typeof part === 'string' ? part : part.text))
        .join('');
    const attributes = Object.fromEntries(Object.entries(named).map(([key, text]) => [key, fill(text)]));
    if (name === 'value') return [{ name, attributes, children, text: node.text }];
    if (name !== 'condition') return [{ name, attributes, children }];
    const texts = value === undefined ? children.map(({ text = '' }) => text) : [value];
    while ((gaps[nextGap]?.offset ?? end) <= start) nextGap++;
    const gap = gaps[nextGap];
    return [
      {
        name,
        attributes: { ...attributes, value },
        children,
        values: texts.map(partsOf),
        emptyField: gap && gap.offset < end ? gap.field : undefined,
      },
    ];
  }

  const doctype = xml.search(/<!DOCTYPE/i);
  if (doctype >= 0) throw errorAtOffset(doctype, m.ViewHasDoctype());
  // XML allows nothing before its declaration, but pasted text often starts with blanks or a byte order mark.
  xml = xml.trimEnd().replace(/^\s+|<\?xml\s[^<>]*>/g, (blank) => ' '.repeat(blank.length));
  let root: ParsedElement;
  try {
    root = parseXml(xml, { includeOffsets: true }).root as ParsedElement;
  } catch (thrown) {
    // Anything else is the parser running out of stack.
    if (!(thrown instanceof XmlError)) throw nestingError(setting);
    // The parser counts code points, and our offsets count UTF-16 units.
    const offset = [...xml].slice(0, thrown.pos).join('').length;
    const reason = excerpt(thrown.message.split(' (line ')[0] ?? '');
    throw errorAtOffset(offset, xml[offset] === '\ufdd0' ? m.ViewMisplacedValue() : m.ViewNotXml({ reason }));
  }
  if (root.name !== 'fetch') throw misplaced(root.start, root.name, ['fetch']);
  const [{ attributes, children }] = convert(root, 0) as [QueryElement];
  if (!children[0] || children[1]) throw errorAtOffset(root.start, m.ViewOneEntity());
  return {
    attributes,
    entity: children[0],
    errorAt: (element, message) => errorAtOffset(offsets.get(element) ?? 0, message),
  };
}
