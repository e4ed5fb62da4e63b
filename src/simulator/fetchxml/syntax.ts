import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { badRequest, notImplemented, type ApiError } from '../model/errors.js';
import { isDateOperator } from '../query/dates.js';
import { isFiscalOperator } from '../query/fiscal.js';

export type { XmlElement };

const BODY = 'attribute all-attributes no-attrs order filter link-entity';

/** For each element: its attributes, then its children. Hints and designer notes change no result. */
const GRAMMAR = new Map<string, [string, string]>([
  [
    'fetch',
    [
      'count page paging-cookie top distinct aggregate returntotalrecordcount useraworderby version mapping ' +
        'output-format no-lock latematerialize options savedqueryid userqueryid min-active-row-version utc-offset',
      'entity',
    ],
  ],
  ['entity', ['name enableprefiltering prefilterparametername', BODY]],
  [
    'link-entity',
    [
      'name from to alias link-type intersect visible forceseek enableprefiltering prefilterparametername',
      BODY,
    ],
  ],
  [
    'attribute',
    ['name alias aggregate groupby distinct dategrouping rowaggregate usertimezone build addedby', ''],
  ],
  ['all-attributes', ['', '']],
  ['no-attrs', ['', '']],
  ['order', ['attribute alias descending entityname', '']],
  [
    'filter',
    [
      'type isquickfindfields hint overridequickfindrecordlimitenabled overridequickfindrecordlimitdisabled',
      'condition filter link-entity',
    ],
  ],
  ['condition', ['attribute operator value valueof entityname uiname uitype uihidden', 'value']],
  ['value', ['uiname uitype', '']],
]);

export const invalidFetch = (message: string): ApiError =>
  badRequest(`Invalid FetchXML: ${message}`, '0x80041101');

export const childElements = (element: XmlElement, name?: string): XmlElement[] =>
  element.children.filter(
    (child): child is XmlElement =>
      child.type === 'element' && (!name || (child as XmlElement).name === name),
  );

export function parseDocument(xml: string): XmlElement {
  try {
    return parseXml(xml).root as XmlElement;
  } catch (error) {
    throw badRequest(`Invalid XML. ${(error as Error).message.split('\n')[0]}`, '0x80040201');
  }
}

function checkGrammar(element: XmlElement): void {
  const [attributes = [], children = []] = GRAMMAR.get(element.name)?.map((names) => names.split(' ')) ?? [];
  for (const name of Object.keys(element.attributes))
    if (!attributes.includes(name) && !name.startsWith('xmlns'))
      throw notImplemented(`the FetchXML attribute "${name}" on <${element.name}>`);
  for (const child of childElements(element)) {
    if (!children.includes(child.name))
      throw invalidFetch(`<${child.name}> is not valid in <${element.name}>.`);
    checkGrammar(child);
  }
}

function usesCalendar(element: XmlElement): boolean {
  const { operator = '', dategrouping } = element.attributes;
  return (
    !!dategrouping ||
    isDateOperator(operator) ||
    isFiscalOperator(operator) ||
    childElements(element).some(usesCalendar)
  );
}

/** The `<fetch>` element, once every element and attribute in it is known. */
export function parseFetchElement(xml: string): XmlElement {
  const fetch = parseDocument(xml.trim());
  if (fetch.name !== 'fetch' || childElements(fetch).length !== 1)
    throw invalidFetch('the root must be a <fetch> with one <entity>.');
  checkGrammar(fetch);
  // The offset's effect is undocumented, so it passes only where no day has to begin or end.
  if (Number(fetch.attributes['utc-offset']) && usesCalendar(fetch))
    throw notImplemented('a "utc-offset" other than 0 with date operators or date grouping');
  return fetch;
}

export function requiredAttribute(element: XmlElement, name: string): string {
  const value = element.attributes[name];
  if (!value) throw invalidFetch(`<${element.name}> needs the attribute "${name}".`);
  return value;
}

export function booleanAttribute(element: XmlElement, name: string): boolean {
  const value = element.attributes[name] ?? 'false';
  if (!/^(true|false|0|1)$/i.test(value))
    throw invalidFetch(`"${name}" must be true or false, not "${value}".`);
  return /^(true|1)$/i.test(value);
}

export function integerAttribute(element: XmlElement, name: string, max = Infinity): number | undefined {
  const value = element.attributes[name];
  if (value === undefined) return undefined;
  if (!/^\d+$/.test(value) || Number(value) < 1 || Number(value) > max)
    throw badRequest(
      `"${name}" must be a whole number from 1${max < Infinity ? ` to ${max}` : ''}, not "${value}".`,
    );
  return Number(value);
}

export function conditionValues(condition: XmlElement): string[] {
  const { value } = condition.attributes;
  const children = childElements(condition).map(({ text }) => text);
  // Query builders leave an empty `value` beside the list.
  return value === undefined || (!value && children.length) ? children : [value];
}

const XML_ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\t\n\r]/g, (character) => XML_ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
