import { BLACK, contrast, fromHex, mix, ensureContrast, toHex, WHITE, type Colour } from '../model/colour.js';
import type { Scheme } from '../model/types.js';
import { coloursOf, type BrandToken } from './schemes.js';

/** WCAG's minimum contrast for text at levels AA and AAA, and for the parts of a control. */
const AA = 4.5;
const AAA = 7;
const NON_TEXT = 3;

/** A button with more contrast to its label is nearly black or white, so on hover it shifts towards the label. */
const MAX_HOVER_CONTRAST = 13;

/** Hover, pressed, tint and text colours for one brand colour, each as near to it as contrast allows. */
export function brandColours(brand: Colour, scheme: Scheme): Record<BrandToken, string> {
  const colours = coloursOf(scheme);
  const page = fromHex(colours.colorNeutralBackground1);
  const label = fromHex(colours.colorNeutralForegroundOnBrand);
  const textColour = scheme === 'light' ? BLACK : WHITE;
  const awayFromLabel = scheme === 'high-contrast' ? WHITE : BLACK;
  const textRatio = scheme === 'high-contrast' ? AAA : AA;

  /** A fill with enough contrast both to `surfaces` and to the label or tick on it. */
  const fill = (surfaces: readonly Colour[], labelRatio: number): Colour =>
    ensureContrast(ensureContrast(brand, textColour, surfaces, NON_TEXT), awayFromLabel, [label], labelRatio);

  const button = fill([page], textRatio);
  const shade = contrast(button, label) > MAX_HOVER_CONTRAST ? label : awayFromLabel;
  const buttonState = (amount: number): Colour =>
    ensureContrast(mix(button, shade, amount), awayFromLabel, [label], textRatio);

  const tint = {
    light: mix(brand, WHITE, 0.92),
    dark: mix(button, BLACK, 0.6),
    'high-contrast': mix(button, BLACK, 0.8),
  }[scheme];
  const neutrals = Object.entries(colours).filter(([name]) => /^color(Neutral|Subtle)Background/.test(name));
  const surfaces = [tint, ...neutrals.map(([, hex]) => fromHex(hex))];
  const text = ensureContrast(brand, textColour, surfaces, textRatio);
  const mark = fill(surfaces, scheme === 'dark' ? NON_TEXT : textRatio);

  return {
    colorNeutralForegroundOnBrand: toHex(label),
    colorBrandBackground: toHex(button),
    colorBrandBackgroundHover: toHex(buttonState(0.14)),
    colorBrandBackgroundPressed: toHex(buttonState(0.3)),
    colorBrandBackground2: toHex(tint),
    colorBrandForeground1: toHex(text),
    colorBrandForeground2: toHex(mix(text, textColour, 0.12)),
    colorBrandForegroundLink: toHex(text),
    colorCompoundBrandBackground: toHex(mark),
    colorCompoundBrandStroke: toHex(mark),
  };
}
