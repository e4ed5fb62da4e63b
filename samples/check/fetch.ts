import { element, type XmlElement } from '../../src/data/xml.js';

export const filterOf = (...conditions: XmlElement[]): XmlElement => element('filter', {}, ...conditions);

export const fetchOf = (table: string, ...children: XmlElement[]): XmlElement =>
  element('fetch', {}, element('entity', { name: table }, ...children));
