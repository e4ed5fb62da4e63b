// Reading a theme's settings, and the tokens around it, as the browser's CSS does.
import { badSetting, readText, type Setting } from '../../../src/settings.js';
import { fromHex, luminance, toHex, type Colour } from '../model/colour.js';
import { BRAND_PROPERTY, type Backdrop, type FontSize } from './declarations.js';
import { coloursOf, type Scheme } from './schemes.js';

const FONT_SIZE = /^(\d*\.?\d+) *(px|pt|rem|em|%)?$/i;
/** Below this luminance white text shows better than black. */
const DARK_BELOW = 0.18;

let canvas: CanvasRenderingContext2D | null | undefined;

/** Any CSS colour in sRGB, without its transparency. A canvas reads it even for an element that is not shown. */
function parseColour(text: string): Colour | undefined {
  canvas ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!canvas || !text) return undefined;
  // A canvas ignores what is not a colour, and so stays transparent.
  canvas.fillStyle = 'transparent';
  canvas.fillStyle = text;
  // Privacy settings may add noise to pixels, so they are the last resort.
  if (canvas.fillStyle.startsWith('#')) return fromHex(canvas.fillStyle);
  canvas.clearRect(0, 0, 1, 1);
  canvas.fillRect(0, 0, 1, 1);
  const pixel = [...canvas.getImageData(0, 0, 1, 1).data];
  return pixel.pop() ? pixel : undefined;
}

export function readBrand(value: Setting<string>): Colour | undefined {
  const text = readText(value);
  if (!text) return undefined;
  // Design tools copy a hex colour without its #.
  const colour = /^currentcolor$/i.test(text) ? undefined : (parseColour(text) ?? parseColour(`#${text}`));
  if (!colour) throw badSetting('brand', text);
  return colour;
}

export function readFontFamily(value: Setting<string>): string | undefined {
  const text = readText(value);
  if (text && !CSS.supports('font-family', text)) throw badSetting('font-family', text);
  return text;
}

/** A bare number is pixels. `em` and `%` become pixels, since in a token they would compound at each use. */
export function readFontSize(
  value: Setting<string | number>,
  around: CSSStyleDeclaration,
): FontSize | undefined {
  const text = readText(value);
  if (!text) return undefined;
  const [, digits, written = 'px'] = FONT_SIZE.exec(text) ?? [];
  const [amount, unit] = [Number(digits), written.toLowerCase()];
  if (!(amount > 0)) throw badSetting('font-size', text);
  if (unit !== 'em' && unit !== '%') return { amount, unit };
  return { amount: (amount / (unit === '%' ? 100 : 1)) * (parseFloat(around.fontSize) || 16), unit: 'px' };
}

function schemeOf(page: Colour | undefined): Scheme {
  const level = page ? luminance(page) : 1;
  if (level === 0) return 'high-contrast';
  return level < DARK_BELOW ? 'dark' : 'light';
}

/** The scheme and brand of the tokens that reach a theme, whether an outer theme or the host set them. */
export function readBackdrop(around: CSSStyleDeclaration): Backdrop {
  const read = (property: string): string => around.getPropertyValue(property).trim();
  const scheme = schemeOf(parseColour(read('--colorNeutralBackground1')));
  const given = read(BRAND_PROPERTY);
  if (given) return { scheme, brand: parseColour(given) };
  const brand = parseColour(read('--colorBrandBackground'));
  return {
    scheme,
    brand: brand && toHex(brand) !== coloursOf(scheme).colorBrandBackground ? brand : undefined,
  };
}
