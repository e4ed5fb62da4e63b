// Reads CSS values and inherited tokens with the browser's own parser.
import { systemScheme } from '../controllers/inheritance-controller.js';
import { fromHex, luminance, toHex, type Colour } from '../model/colour.js';
import type { CssContext } from '../model/settings.js';
import type { Scheme } from '../model/types.js';
import { BRAND_PROPERTY, type InheritedTheme } from './declarations.js';
import { coloursOf } from './schemes.js';

const DEFAULT_FONT_SIZE_PX = 16;
/** Below this luminance white text shows better than black. */
const MAX_DARK_LUMINANCE = 0.18;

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
  const [red = 0, green = 0, blue = 0, alpha] = canvas.getImageData(0, 0, 1, 1).data;
  return alpha ? [red, green, blue] : undefined;
}

export function createCssContext(parentStyle: CSSStyleDeclaration): CssContext {
  return {
    systemScheme,
    parentFontSize: () => parseFloat(parentStyle.fontSize) || DEFAULT_FONT_SIZE_PX,
    parseColour,
    isFontFamily: (text) => CSS.supports('font-family', text),
  };
}

function schemeOf(page: Colour | undefined): Scheme {
  const level = page ? luminance(page) : 1;
  if (level === 0) return 'high-contrast';
  return level < MAX_DARK_LUMINANCE ? 'dark' : 'light';
}

/** The scheme and brand of the tokens that reach a theme, whether an outer theme or the host set them. */
export function readInheritedTheme(parentStyle: CSSStyleDeclaration): InheritedTheme {
  const read = (property: string): string => parentStyle.getPropertyValue(property).trim();
  const scheme = schemeOf(parseColour(read('--colorNeutralBackground1')));
  const given = read(BRAND_PROPERTY);
  if (given) return { scheme, brand: parseColour(given) };
  const brand = parseColour(read('--colorBrandBackground'));
  return {
    scheme,
    brand: brand && toHex(brand) !== coloursOf(scheme).colorBrandBackground ? brand : undefined,
  };
}
