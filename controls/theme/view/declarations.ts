import { toHex, type Colour } from '../model/colour.js';
import type { FontSize, ThemeSettings } from '../model/settings.js';
import type { Scheme } from '../model/types.js';
import { brandColours } from './brand.js';
import { coloursOf, DEFAULT_TOKENS } from './schemes.js';

/** Passes the original brand colour to nested themes, which may need it for another scheme. */
export const BRAND_PROPERTY = '--_poly-brand';

/** What a theme inherits from an outer theme or the host. */
export interface InheritedTheme {
  readonly scheme: Scheme;
  /** Undefined for the default blue. */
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
  const scale = amount / parseFloat(DEFAULT_TOKENS.fontSizeBase300);
  const sizes = Object.entries(DEFAULT_TOKENS)
    .filter(([name]) => /^(fontSize|lineHeight)/.test(name))
    .map(([name, size]) => [name, `${Number((parseFloat(size) * scale).toFixed(3))}${unit}`] as const);
  return { ...asProperties(sizes), 'font-size': 'var(--fontSizeBase300)' };
}

/** What a theme declares. Whatever its settings do not change is left out, and so inherited. */
export function declarationsFor(
  { scheme, brand, fontFamily, fontSize }: ThemeSettings,
  inherited: InheritedTheme,
): Declarations {
  // Inherited brand colours are kept as they are, unless they were made for another scheme.
  const changesScheme = !!scheme && scheme !== inherited.scheme;
  const brandToDerive = brand ?? (changesScheme ? inherited.brand : undefined);
  const effectiveBrand = brand ?? inherited.brand;

  const declarations: Declarations = {};
  if (scheme) Object.assign(declarations, forScheme(scheme, !changesScheme && !!inherited.brand));
  if (brandToDerive) Object.assign(declarations, forBrand(brandToDerive, scheme ?? inherited.scheme));
  if (scheme ?? brand) declarations[BRAND_PROPERTY] = effectiveBrand ? toHex(effectiveBrand) : 'default';
  if (fontFamily) {
    declarations['--fontFamilyBase'] = fontFamily;
    declarations['font-family'] = 'var(--fontFamilyBase)';
  }
  if (fontSize) Object.assign(declarations, forFontSize(fontSize));
  return declarations;
}
