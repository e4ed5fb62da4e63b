import { brandColours } from './brand.js';
import { toHex, type Colour } from '../model/colour.js';
import { coloursOf, defaults, type Scheme } from './schemes.js';

/** Hands the brand colour as it was given to the themes inside, which may need it for another scheme. */
export const BRAND_PROPERTY = '--_poly-brand';

export interface FontSize {
  readonly amount: number;
  readonly unit: string;
}

/** What a theme was asked to change. */
export interface Wishes {
  readonly scheme?: Scheme;
  readonly brand?: Colour;
  readonly fontFamily?: string;
  readonly fontSize?: FontSize;
}

/** What a theme finds around it. */
export interface Backdrop {
  readonly scheme: Scheme;
  /** Nothing for the default blue. */
  readonly brand?: Colour;
}

/** CSS values by property name. */
export type Declarations = Record<string, string>;

const asProperties = (tokens: readonly (readonly [string, string])[]): Declarations =>
  Object.fromEntries(tokens.map(([name, value]) => [`--${name}`, value]));

function forScheme(scheme: Scheme, keepBrand: boolean): Declarations {
  const colours = Object.entries(coloursOf(scheme)).filter(
    ([name]) => !(keepBrand && name.includes('Brand')),
  );
  return {
    ...asProperties(colours),
    'color-scheme': scheme === 'light' ? 'light' : 'dark',
    'background-color': 'var(--colorNeutralBackground1)',
    color: 'var(--colorNeutralForeground1)',
  };
}

function forBrand(brand: Colour, scheme: Scheme): Declarations {
  return asProperties(Object.entries(brandColours(brand, scheme)));
}

/** The type ramp keeps Fluent's proportions. */
function forFontSize({ amount, unit }: FontSize): Declarations {
  const scale = amount / parseFloat(defaults.fontSizeBase300);
  const sizes = Object.entries(defaults)
    .filter(([name]) => /^(fontSize|lineHeight)/.test(name))
    .map(([name, size]) => [name, `${Number((parseFloat(size) * scale).toFixed(3))}${unit}`] as const);
  return { ...asProperties(sizes), 'font-size': 'var(--fontSizeBase300)' };
}

/** What a theme declares. Whatever it was not asked to change is left out, and so inherited. */
export function declarationsFor(
  { scheme, brand, fontFamily, fontSize }: Wishes,
  backdrop: Backdrop,
): Declarations {
  // Brand colours from around are kept as they are, unless they were made for another scheme.
  const changesScheme = scheme && scheme !== backdrop.scheme;
  const derived = brand ?? (changesScheme ? backdrop.brand : undefined);
  const inEffect = brand ?? backdrop.brand;
  return {
    ...(scheme && forScheme(scheme, !changesScheme && !!backdrop.brand)),
    ...(derived && forBrand(derived, scheme ?? backdrop.scheme)),
    ...((scheme ?? brand) && { [BRAND_PROPERTY]: inEffect ? toHex(inEffect) : 'default' }),
    ...(fontFamily && { '--fontFamilyBase': fontFamily, 'font-family': 'var(--fontFamilyBase)' }),
    ...(fontSize && forFontSize(fontSize)),
  };
}
