import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Font, Picture, PictureShape } from './picture.js';

const MAX_SIDE_LENGTH = 32_000;
/** In pixels: what desktop browsers hold with ease, then the most that Safari on iOS does. */
const MAX_AREAS = [64e6, 16e6];

export function cssFont({ size, bold }: Font, family: string): string {
  return `${bold ? 600 : 400} ${size}px ${family}`;
}

function paint(context: CanvasRenderingContext2D, shape: PictureShape, fontFamily: string): void {
  context.save();
  if (shape.kind === 'path') {
    context.strokeStyle = shape.stroke;
    if (shape.dotted) {
      context.lineWidth = 2;
      context.lineCap = 'round';
      context.setLineDash([0, 5]);
    }
    context.stroke(new Path2D(shape.data));
  } else if (shape.kind === 'photo') {
    context.drawImage(shape.photo, shape.x, shape.y, shape.size, shape.size);
  } else if (shape.kind === 'rect') {
    const outline = new Path2D();
    outline.roundRect(shape.x, shape.y, shape.width, shape.height, shape.radius);
    context.fillStyle = shape.fill;
    context.fill(outline);
    context.strokeStyle = shape.stroke ?? 'transparent';
    context.stroke(outline);
  } else {
    context.font = cssFont(shape, fontFamily);
    context.fillStyle = shape.fill;
    context.textAlign = shape.anchor === 'middle' ? 'center' : shape.anchor;
    context.fillText(shape.text, shape.x, shape.y);
  }
  context.restore();
}

async function paintAt(picture: Picture, scale: number): Promise<Blob | null> {
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(picture.width * scale);
  canvas.height = Math.ceil(picture.height * scale);
  const context = canvas.getContext('2d');
  if (!context) return null;
  context.scale(scale, scale);
  context.direction = picture.rtl ? 'rtl' : 'ltr';
  for (const shape of picture.shapes) paint(context, shape, picture.fontFamily);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** The scales to try, from 2 down to 1. Throws if the picture would have to be smaller than on screen. */
export function pngScales({ width, height }: Pick<Picture, 'width' | 'height'>): number[] {
  const scales = MAX_AREAS.map((area) =>
    Math.min(2, MAX_SIDE_LENGTH / Math.max(width, height), Math.sqrt(area / (width * height))),
  ).filter((scale) => scale >= 1);
  if (!scales.length) throw new PolyError('limit', m.OrgChartExportTooLarge());
  return scales;
}

/** Painted directly and not by way of the SVG, whose embedded photos Safari leaves out of a first drawing. */
export async function toPng(picture: Picture): Promise<Blob> {
  for (const scale of pngScales(picture)) {
    const blob = await paintAt(picture, scale);
    if (blob) return blob;
  }
  throw new PolyError('limit', m.OrgChartExportTooLarge());
}
