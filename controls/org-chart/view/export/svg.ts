import { toXml, type XmlElement } from '../../../../src/data/xml.js';
import type { Picture, PictureShape } from './picture.js';

type Attributes = Record<string, string | number | undefined>;

function tag(name: string, attributes: Attributes, text?: string): XmlElement {
  const written: Record<string, string | undefined> = {};
  for (const key in attributes) {
    const value = attributes[key];
    written[key] = typeof value === 'number' ? String(Math.round(value * 10) / 10) : value;
  }
  return { name, attributes: written, children: [], text };
}

function toElement(shape: PictureShape): XmlElement {
  if (shape.kind === 'path') {
    const dots = shape.dotted
      ? { 'stroke-width': 2, 'stroke-dasharray': '0 5', 'stroke-linecap': 'round' }
      : {};
    return tag('path', { d: shape.data, fill: 'none', stroke: shape.stroke, ...dots });
  }
  const { x, y } = shape;
  if (shape.kind === 'photo')
    return tag('image', {
      x,
      y,
      width: shape.size,
      height: shape.size,
      'xlink:href': shape.photo.toDataURL(),
    });
  const { fill } = shape;
  if (shape.kind === 'rect')
    return tag('rect', {
      x,
      y,
      width: shape.width,
      height: shape.height,
      rx: shape.radius,
      fill,
      stroke: shape.stroke,
    });
  const font = { 'font-size': shape.size, 'font-weight': shape.bold ? 600 : undefined };
  return tag('text', { x, y, fill, 'text-anchor': shape.anchor, ...font }, shape.text);
}

/** Plain shapes, text and embedded photos, with no script, style or link, so that other programs can open it. */
export function toSvg({ shapes, width, height, title, fontFamily, rtl }: Picture): Blob {
  const root = tag('svg', {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': fontFamily,
    direction: rtl ? 'rtl' : undefined,
  });
  const children = [tag('title', {}, title), ...shapes.map(toElement)];
  return new Blob([toXml({ ...root, children })], { type: 'image/svg+xml' });
}
