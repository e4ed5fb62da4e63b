import { BLACK, contrast, fromHex, mix, standOut, toHex, WHITE, type Colour } from '../model/colour.js';
import { coloursOf, type BrandToken, type Scheme } from './schemes.js';

/** WCAG's least contrast for text at levels AA and AAA, and for the parts of a control. */
const AA = 4.5;
const AAA = 7;
const NON_TEXT = 3;

/** With more contrast than this to its label, a button has no room to move further from it on hover. */
const NO_ROOM = 13;

/** Hover, pressed, tint and text colours for one brand colour, each as near to it as contrast allows. */
export function brandColours(brand: Colour, scheme: Scheme): Record<BrandToken, string> {
  const colours = coloursOf(scheme);
  const page = fromHex(colours.colorNeutralBackground1);
  const label = fromHex(colours.colorNeutralForegroundOnBrand);
  const ink = scheme === 'light' ? BLACK : WHITE;
  const awayFromLabel = scheme === 'high-contrast' ? WHITE : BLACK;
  const textRatio = scheme === 'high-contrast' ? AAA : AA;

  /** A filled shape that shows on `surfaces`, and on which a label or a tick shows in turn. */
  const fill = (surfaces: readonly Colour[], labelRatio: number): Colour =>
    standOut(standOut(brand, ink, surfaces, NON_TEXT), awayFromLabel, [label], labelRatio);

  const button = fill([page], textRatio);
  const shade = contrast(button, label) > NO_ROOM ? label : awayFromLabel;
  const state = (amount: number): Colour =>
    standOut(mix(button, shade, amount), awayFromLabel, [label], textRatio);

  const tint =
    scheme === 'light' ? mix(brand, WHITE, 0.92) : mix(button, BLACK, scheme === 'dark' ? 0.6 : 0.8);
  const neutrals = Object.entries(colours).filter(([name]) => /^color(Neutral|Subtle)Background/.test(name));
  const surfaces = [tint, ...neutrals.map(([, hex]) => fromHex(hex))];
  const text = standOut(brand, ink, surfaces, textRatio);
  const mark = fill(surfaces, scheme === 'dark' ? NON_TEXT : textRatio);

  return {
    colorNeutralForegroundOnBrand: toHex(label),
    colorBrandBackground: toHex(button),
    colorBrandBackgroundHover: toHex(state(0.14)),
    colorBrandBackgroundPressed: toHex(state(0.3)),
    colorBrandBackground2: toHex(tint),
    colorBrandForeground1: toHex(text),
    colorBrandForeground2: toHex(mix(text, ink, 0.12)),
    colorBrandForegroundLink: toHex(text),
    colorCompoundBrandBackground: toHex(mark),
    colorCompoundBrandStroke: toHex(mark),
  };
}
