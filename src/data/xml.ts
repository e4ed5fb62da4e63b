/** An element of a query. FetchXML has text only in elements that have no children. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text?: string;
}

/** Children that are `undefined` or `false` are left out. */
export function element(
  name: string,
  attributes: XmlElement['attributes'] = {},
  ...children: (XmlElement | undefined | false)[]
): XmlElement {
  return { name, attributes, children: children.filter((child) => !!child) };
}

export function attribute(name: string, alias?: string): XmlElement {
  return element('attribute', { name, alias });
}

/** A list of values becomes `<value>` children, as `in` needs. */
export function condition(column: string, operator: string, value?: string | readonly string[]): XmlElement {
  if (typeof value !== 'object') return element('condition', { attribute: column, operator, value });
  const children = value.map((text) => ({ ...element('value'), text }));
  return { name: 'condition', attributes: { attribute: column, operator }, children };
}

/** Whether a text is meant as a whole query. It need not be well-formed. */
export function isFetchXml(text: string): boolean {
  return /<(fetch|entity)\b/i.test(text);
}

/** What XML cannot hold at all: most control characters, and half of a surrogate pair. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeXml(text: string): string {
  // A parser would turn a plain tab or line break in an attribute into a space.
  return text
    .replace(NOT_XML, '')
    .replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

export function toXml({ name, attributes, children, text }: XmlElement): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(value)}"`,
  );
  const content = children.length ? children.map(toXml).join('') : escapeXml(text ?? '');
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}
