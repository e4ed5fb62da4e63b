// Reads the XML of an export, whose tools do not agree on the case of names.
import { parseXml } from '@rgrove/parse-xml';
import { childElements, escapeXml, type XmlElement } from '../../fetchxml/syntax.js';
import { ENGLISH_LCID } from '../../model/columns.js';
import type { Label } from '../../model/types.js';
import { decodeFile, type SourceFile } from './files.js';

type Parent = XmlElement | undefined;

/** A character reference, or a CDATA section, in which one is plain text. */
const REFERENCES = /<!\[CDATA\[[^]*?(?:\]\]>|$)|&#(x[\da-fA-F]+|\d+);/g;

const isXmlCharacter = (code: number): boolean =>
  [0x9, 0xa, 0xd].includes(code) ||
  (code >= 0x20 && code <= 0xd7ff) ||
  (code >= 0xe000 && code <= 0xfffd) ||
  (code >= 0x10000 && code <= 0x10ffff);

/** .NET writes references to control characters, which XML does not allow. */
const withoutIllegalReferences = (xml: string): string =>
  xml.replace(REFERENCES, (whole, code?: string) =>
    !code || isXmlCharacter(Number(`0${code}`)) ? whole : '',
  );

export function parseFile(file: SourceFile): XmlElement {
  try {
    return parseXml(withoutIllegalReferences(decodeFile(file)).trimStart()).root as XmlElement;
  } catch (error) {
    throw new Error(`${file.path} is not well-formed XML: ${(error as Error).message.split('\n')[0]}`, {
      cause: error,
    });
  }
}

/** The elements at a path of names, such as `attributes/attribute`. */
export function select(parent: Parent, path: string): XmlElement[] {
  let found = parent ? [parent] : [];
  for (const name of path.toLowerCase().split('/'))
    found = found.flatMap((each) => childElements(each).filter((child) => child.name.toLowerCase() === name));
  return found;
}

export const first = (parent: Parent, path: string): XmlElement | undefined => select(parent, path)[0];

/** Undefined for an element that is missing or empty. */
export const valueAt = (parent: Parent, path: string): string | undefined =>
  first(parent, path)?.text.trim() || undefined;

/** A table's or a column's name, which an export writes in schema case. */
export const nameAt = (parent: Parent, path: string): string | undefined =>
  valueAt(parent, path)?.toLowerCase();

export function flagAt(parent: Parent, path: string): boolean | undefined {
  const text = valueAt(parent, path);
  return text === undefined ? undefined : isTrue(text);
}

export const isTrue = (text: string | undefined): boolean => /^(1|true)$/i.test(text ?? '');

export function attributeOf(element: Parent, name: string): string | undefined {
  const entries = Object.entries(element?.attributes ?? {});
  return entries.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** A label in each of its languages. The first stands in for English, if that is missing. */
export function labelAt(parent: Parent, path: string): Label | undefined {
  const texts = select(parent, path).flatMap((each) => {
    const text = attributeOf(each, 'description');
    return text ? [[Number(attributeOf(each, 'languagecode')) || ENGLISH_LCID, text] as const] : [];
  });
  return texts[0] && { [ENGLISH_LCID]: texts[0][1], ...Object.fromEntries(texts) };
}

export function serializeElement(element: XmlElement, more: Readonly<Record<string, string>> = {}): string {
  const pairs = Object.entries({ ...element.attributes, ...more });
  const start = element.name + pairs.map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join('');
  const children = childElements(element);
  const text = element.name === 'value' ? escapeXml(element.text) : '';
  const content = children.length ? children.map((child) => serializeElement(child)).join('') : text;
  return content ? `<${start}>${content}</${element.name}>` : `<${start} />`;
}

/** Leaves out the settings that an export does not have, so that they do not replace known ones. */
export function defined<Settings extends object>(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Settings;
}
