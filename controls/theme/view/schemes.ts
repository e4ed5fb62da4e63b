import * as tokens from '../../../src/ui/tokens.js';
import type { Scheme } from '../model/types.js';

export type TokenName = keyof typeof tokens;
export type BrandToken = Extract<TokenName, `color${string}Brand${string}`>;
type ColourToken = Extract<TokenName, `color${string}` | `shadow${string}`>;

/** Every token with its Fluent 2 light value, which is the fallback in its `var()`. */
export const DEFAULT_TOKENS = Object.fromEntries(
  Object.entries(tokens).map(([name, token]) => [name, token.cssText.replace(/^[^,]*, |\)$/g, '')]),
) as Record<TokenName, string>;

/**
 * Dark is Fluent 2's. High contrast is our own: Fluent's needs a change of text colour on hover, and here
 * text keeps 7:1 on every surface.
 */
const DARK_AND_HIGH_CONTRAST: Record<ColourToken, readonly [string, string]> = {
  colorNeutralBackground1: ['#292929', '#000000'],
  colorNeutralBackground1Hover: ['#3d3d3d', '#00363d'],
  colorNeutralBackground1Pressed: ['#1f1f1f', '#00252a'],
  colorNeutralBackground1Selected: ['#383838', '#00363d'],
  colorNeutralBackground2: ['#1f1f1f', '#000000'],
  colorNeutralBackground3: ['#141414', '#000000'],
  colorNeutralBackground6: ['#333333', '#303030'],
  colorSubtleBackgroundHover: ['#383838', '#00363d'],
  colorNeutralForeground1: ['#ffffff', '#ffffff'],
  colorNeutralForeground2: ['#d6d6d6', '#ffffff'],
  colorNeutralForeground3: ['#adadad', '#ffffff'],
  colorNeutralForeground4: ['#999999', '#d6d6d6'],
  colorNeutralForegroundDisabled: ['#5c5c5c', '#3ff23f'],
  colorNeutralForegroundOnBrand: ['#ffffff', '#000000'],
  colorNeutralStroke1: ['#666666', '#ffffff'],
  colorNeutralStroke1Selected: ['#707070', '#1aebff'],
  colorNeutralStroke2: ['#525252', '#ffffff'],
  colorNeutralStrokeAccessible: ['#adadad', '#ffffff'],
  colorNeutralStrokeDisabled: ['#424242', '#3ff23f'],
  colorTransparentStroke: ['transparent', '#ffffff'],
  colorStrokeFocus2: ['#ffffff', '#ffff00'],
  colorBackgroundOverlay: ['#00000080', '#00000080'],
  colorBrandBackground: ['#115ea3', '#1aebff'],
  colorBrandBackgroundHover: ['#0f6cbd', '#8cf5ff'],
  colorBrandBackgroundPressed: ['#0c3b5e', '#ffffff'],
  colorBrandBackground2: ['#082338', '#00252a'],
  colorBrandForeground1: ['#479ef5', '#1aebff'],
  colorBrandForeground2: ['#62abf5', '#1aebff'],
  colorBrandForegroundLink: ['#479ef5', '#ffff00'],
  colorCompoundBrandBackground: ['#479ef5', '#1aebff'],
  colorCompoundBrandStroke: ['#479ef5', '#1aebff'],
  colorPaletteRedBackground1: ['#3f1011', '#000000'],
  colorPaletteRedBorder2: ['#e37d80', '#ffb3b3'],
  colorPaletteRedForeground1: ['#e37d80', '#ffb3b3'],
  colorPaletteGreenBackground1: ['#052505', '#000000'],
  colorPaletteGreenForeground1: ['#54b054', '#9ff29f'],
  colorPaletteCranberryBackground2: ['#6e0811', '#303030'],
  colorPaletteCranberryForeground2: ['#eeacb2', '#ffffff'],
  colorPalettePumpkinBackground2: ['#712d09', '#303030'],
  colorPalettePumpkinForeground2: ['#efc4ad', '#ffffff'],
  colorPaletteGoldBackground2: ['#6c5700', '#303030'],
  colorPaletteGoldForeground2: ['#ecdfa5', '#ffffff'],
  colorPaletteForestBackground2: ['#294903', '#303030'],
  colorPaletteForestForeground2: ['#bdd99b', '#ffffff'],
  colorPaletteTealBackground2: ['#02494c', '#303030'],
  colorPaletteTealForeground2: ['#9bd9db', '#ffffff'],
  colorPaletteBlueBackground2: ['#004377', '#303030'],
  colorPaletteBlueForeground2: ['#a9d3f2', '#ffffff'],
  colorPaletteLavenderBackground2: ['#3f3682', '#303030'],
  colorPaletteLavenderForeground2: ['#d2ccf8', '#ffffff'],
  colorPalettePinkBackground2: ['#80215d', '#303030'],
  colorPalettePinkForeground2: ['#f7c0e3', '#ffffff'],
  colorStatusWarningBackground1: ['#4a1e04', '#000000'],
  colorStatusWarningBorder1: ['#f7630c', '#ffd08a'],
  colorStatusWarningForeground1: ['#faa06b', '#ffd08a'],
  // No shadow shows on black, so in high contrast a line marks the edge.
  shadow4: ['0 0 2px #0000003d, 0 2px 4px #00000047', '0 0 0 1px #ffffff'],
  shadow8: ['0 0 2px #0000003d, 0 4px 8px #00000047', '0 0 0 1px #ffffff'],
  shadow16: ['0 0 2px #0000003d, 0 8px 16px #00000047', '0 0 0 1px #ffffff'],
};

/** The colours and shadows of a scheme, with its own brand colours. */
export function coloursOf(scheme: Scheme): Record<ColourToken, string> {
  const entries = Object.entries(DARK_AND_HIGH_CONTRAST).map(([name, [dark, highContrast]]) => [
    name,
    { light: DEFAULT_TOKENS[name as ColourToken], dark, 'high-contrast': highContrast }[scheme],
  ]);
  return Object.fromEntries(entries) as Record<ColourToken, string>;
}
