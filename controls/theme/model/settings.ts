import type { PolyError } from '../../../src/errors.js';
import { SettingsValidator } from '../../../src/settings-validator.js';
import { badSetting, readKeyword, readText, type Setting } from '../../../src/settings.js';
import type { Colour } from './colour.js';
import type { Scheme, ThemeScheme } from './types.js';

const SCHEMES: readonly ThemeScheme[] = ['light', 'dark', 'high-contrast', 'auto'];
const FONT_SIZE = /^(\d*\.?\d+) *(px|pt|rem|em|%)?$/;

export interface ThemeAttributes {
  readonly scheme?: Setting<string>;
  readonly brand?: Setting<string>;
  readonly fontFamily?: Setting<string>;
  readonly fontSize?: Setting<string | number>;
}

export interface FontSize {
  readonly amount: number;
  readonly unit: string;
}

/** What a theme changes. A setting that is blank or invalid is undefined. */
export interface ThemeSettings {
  readonly scheme?: Scheme;
  readonly brand?: Colour;
  readonly fontFamily?: string;
  readonly fontSize?: FontSize;
  readonly errors: readonly PolyError[];
}

/** What reading the settings needs of the browser. */
export interface CssContext {
  systemScheme(): Scheme;
  /** In pixels. */
  parentFontSize(): number;
  parseColour(text: string): Colour | undefined;
  isFontFamily(text: string): boolean;
}

function readScheme(value: Setting<string>, css: CssContext): Scheme | undefined {
  const scheme = readKeyword('scheme', value, SCHEMES);
  return scheme === 'auto' ? css.systemScheme() : scheme;
}

function readBrand(value: Setting<string>, css: CssContext): Colour | undefined {
  const text = readText(value);
  if (!text) return undefined;
  // Design tools copy a hex colour without its #.
  const colour = css.parseColour(text) ?? css.parseColour(`#${text}`);
  if (!colour || /^currentcolor$/i.test(text)) throw badSetting('brand', text);
  return colour;
}

function readFontFamily(value: Setting<string>, css: CssContext): string | undefined {
  const text = readText(value);
  if (text && !css.isFontFamily(text)) throw badSetting('font-family', text);
  return text;
}

/** A bare number is pixels. `em` and `%` become pixels, since in a token they would compound at each use. */
function readFontSize(value: Setting<string | number>, css: CssContext): FontSize | undefined {
  const text = readText(value);
  if (!text) return undefined;
  const [, digits, unit = 'px'] = FONT_SIZE.exec(text.toLowerCase()) ?? [];
  const amount = Number(digits);
  if (!(amount > 0)) throw badSetting('font-size', text);
  if (unit === 'em') return { amount: amount * css.parentFontSize(), unit: 'px' };
  if (unit === '%') return { amount: (amount / 100) * css.parentFontSize(), unit: 'px' };
  return { amount, unit };
}

export function readThemeSettings(attributes: ThemeAttributes, css: CssContext): ThemeSettings {
  const validator = new SettingsValidator();
  return {
    scheme: validator.run(() => readScheme(attributes.scheme, css)),
    brand: validator.run(() => readBrand(attributes.brand, css)),
    fontFamily: validator.run(() => readFontFamily(attributes.fontFamily, css)),
    fontSize: validator.run(() => readFontSize(attributes.fontSize, css)),
    errors: validator.errors,
  };
}
