import type { CSSResult } from 'lit';
import { unique } from '../../../../src/collections.js';
import { AVATAR_COLOURS } from '../../../../src/ui/avatar.js';
import * as t from '../../../../src/ui/tokens.js';
import { boxKey } from '../../model/layout/scene.js';
import type { OrgChartImageFormat } from '../../model/types.js';
import type { OrgChartContext } from '../context.js';
import { loadPhotos } from './photos.js';
import { drawScene, photoOf, type Font, type Palette } from './picture.js';
import { cssFont, pngScales, toPng } from './png.js';
import { toSvg } from './svg.js';

/** Long enough for a browser to have started the download. */
const REVOKE_DELAY_MS = 60_000;

const TOKENS = {
  page: t.colorNeutralBackground2,
  card: t.colorNeutralBackground1,
  border: t.colorNeutralStroke1,
  line: t.colorNeutralForeground4,
  brand: t.colorCompoundBrandStroke,
  text: t.colorNeutralForeground1,
  secondaryText: t.colorNeutralForeground3,
};

/** The theme's colours as they resolve inside `within`. */
function readPalette(within: HTMLElement): Palette {
  const probe = within.appendChild(document.createElement('span'));
  probe.style.setProperty('forced-color-adjust', 'none');
  const resolve = (token: CSSResult): string => {
    probe.style.color = token.cssText;
    return getComputedStyle(probe).color;
  };
  const colours = Object.entries(TOKENS).map(([name, token]) => [name, resolve(token)]);
  const avatars = AVATAR_COLOURS.map(([fill, initials]) => ({
    fill: resolve(fill),
    initials: resolve(initials),
  }));
  probe.remove();
  return { ...Object.fromEntries(colours), avatars } as Palette;
}

/** Measures with a canvas for each font, because changing a canvas's font is slow. */
function createTextMeasurer(family: string): (text: string, font: Font) => number {
  const contexts = new Map<string, CanvasRenderingContext2D>();
  return (text, font) => {
    const name = cssFont(font, family);
    let context = contexts.get(name);
    if (!context) {
      context = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
      context.font = name;
      contexts.set(name, context);
    }
    return context.measureText(text).width;
  };
}

/** A picture of all that is expanded, and how many photos could not be put in it. */
export async function exportChart(
  context: OrgChartContext,
  viewport: HTMLElement,
  format: OrgChartImageFormat,
): Promise<{ image: Blob; missingPhotos: number }> {
  const { scene } = context.viewport;
  // Throws if the picture is too large, before any photo is fetched.
  if (format === 'png') pngScales(scene);
  const { fontFamily, fontSize, direction } = getComputedStyle(viewport);
  const palette = readPalette(viewport);
  const urls = unique(scene.boxes.flatMap((box) => photoOf(box) ?? []));
  const photos = await loadPhotos(urls);
  const measure = createTextMeasurer(fontFamily);
  const rtl = direction === 'rtl';
  const { text, locale, focus, label } = context;
  const focusKey = focus && boxKey(focus);
  const options = { palette, text, locale, rtl, photos, measure, focusKey, fontSize: parseFloat(fontSize) };
  const { width, height } = scene;
  const picture = { shapes: drawScene(scene, options), width, height, title: label, fontFamily, rtl };
  const image = format === 'svg' ? toSvg(picture) : await toPng(picture);
  return { image, missingPhotos: urls.length - photos.size };
}

export function downloadFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_DELAY_MS);
}
