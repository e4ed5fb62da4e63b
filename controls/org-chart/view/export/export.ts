import { unique } from '../../../../src/collections.js';
import * as t from '../../../../src/ui/tokens.js';
import { keyOf } from '../../model/layout/scene.js';
import type { OrgChartImageFormat } from '../../model/types.js';
import type { View } from '../card.js';
import { loadPhotos } from './photos.js';
import { drawScene, photoOf, type Font, type Palette } from './picture.js';
import { cssFont, pngScales, toPng } from './png.js';
import { toSvg } from './svg.js';

/** Long enough for a browser to have started the download. */
const DOWNLOAD_GRACE = 60_000;

const TOKENS = {
  page: t.colorNeutralBackground2,
  card: t.colorNeutralBackground1,
  border: t.colorNeutralStroke1,
  line: t.colorNeutralForeground4,
  brand: t.colorCompoundBrandStroke,
  text: t.colorNeutralForeground1,
  quiet: t.colorNeutralForeground3,
  avatar: t.colorBrandBackground2,
  initials: t.colorBrandForeground2,
};

/** The theme's colours as they resolve inside `within`. */
function readPalette(within: HTMLElement): Palette {
  const probe = within.appendChild(document.createElement('span'));
  probe.style.setProperty('forced-color-adjust', 'none');
  const colours = Object.entries(TOKENS).map(([name, token]) => {
    probe.style.color = token.cssText;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(colours) as Palette;
}

/** Measures with a canvas for each font, because changing a canvas's font is slow. */
function textMeasure(family: string): (text: string, font: Font) => number {
  const rulers = new Map<string, CanvasRenderingContext2D>();
  return (text, font) => {
    const name = cssFont(font, family);
    let ruler = rulers.get(name);
    if (!ruler) {
      ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
      ruler.font = name;
      rulers.set(name, ruler);
    }
    return ruler.measureText(text).width;
  };
}

/** A picture of all that is expanded, and how many photos could not be put in it. */
export async function exportChart(
  view: View,
  viewport: HTMLElement,
  format: OrgChartImageFormat,
): Promise<{ image: Blob; missingPhotos: number }> {
  const { scene } = view.stage;
  // Refused before any photo is fetched.
  if (format === 'png') pngScales(scene);
  const { fontFamily, fontSize, direction } = getComputedStyle(viewport);
  const palette = readPalette(viewport);
  const urls = unique(scene.boxes.flatMap((box) => photoOf(box) ?? []));
  const photos = await loadPhotos(urls);
  const measure = textMeasure(fontFamily);
  const rtl = direction === 'rtl';
  const { text, locale, focus, label } = view;
  const focusKey = focus && keyOf(focus);
  const options = { palette, text, locale, rtl, photos, measure, focusKey, fontSize: parseFloat(fontSize) };
  const { width, height } = scene;
  const picture = { shapes: drawScene(scene, options), width, height, title: label, fontFamily, rtl };
  const image = format === 'svg' ? toSvg(picture) : await toPng(picture);
  return { image, missingPhotos: urls.length - photos.size };
}

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE);
}
