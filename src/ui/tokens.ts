// Fluent 2 tokens, each with its light value as fallback. Controls read them and never declare them,
// so that a host's values are inherited.
import { unsafeCSS, type CSSResult } from 'lit';

/* @__NO_SIDE_EFFECTS__ */
function token(name: string, light: string): CSSResult {
  return unsafeCSS(`var(--${name}, ${light})`);
}

export const colorNeutralBackground1 = token('colorNeutralBackground1', '#ffffff');
export const colorNeutralBackground1Hover = token('colorNeutralBackground1Hover', '#f5f5f5');
export const colorNeutralBackground1Pressed = token('colorNeutralBackground1Pressed', '#e0e0e0');
export const colorNeutralBackground1Selected = token('colorNeutralBackground1Selected', '#ebebeb');
export const colorNeutralBackground2 = token('colorNeutralBackground2', '#fafafa');
export const colorNeutralBackground3 = token('colorNeutralBackground3', '#f5f5f5');
export const colorNeutralBackground6 = token('colorNeutralBackground6', '#e6e6e6');
export const colorSubtleBackgroundHover = token('colorSubtleBackgroundHover', '#f5f5f5');
export const colorNeutralForeground1 = token('colorNeutralForeground1', '#242424');
export const colorNeutralForeground2 = token('colorNeutralForeground2', '#424242');
export const colorNeutralForeground3 = token('colorNeutralForeground3', '#616161');
export const colorNeutralForeground4 = token('colorNeutralForeground4', '#707070');
export const colorNeutralForegroundDisabled = token('colorNeutralForegroundDisabled', '#bdbdbd');
export const colorNeutralForegroundOnBrand = token('colorNeutralForegroundOnBrand', '#ffffff');
export const colorNeutralStroke1 = token('colorNeutralStroke1', '#d1d1d1');
export const colorNeutralStroke1Selected = token('colorNeutralStroke1Selected', '#bdbdbd');
export const colorNeutralStroke2 = token('colorNeutralStroke2', '#e0e0e0');
export const colorNeutralStrokeAccessible = token('colorNeutralStrokeAccessible', '#616161');
export const colorNeutralStrokeDisabled = token('colorNeutralStrokeDisabled', '#e0e0e0');
/** For a border that only high contrast shows. */
export const colorTransparentStroke = token('colorTransparentStroke', 'transparent');
export const colorStrokeFocus2 = token('colorStrokeFocus2', '#000000');
export const colorBackgroundOverlay = token('colorBackgroundOverlay', '#00000066');
export const colorBrandBackground = token('colorBrandBackground', '#0f6cbd');
export const colorBrandBackgroundHover = token('colorBrandBackgroundHover', '#115ea3');
export const colorBrandBackgroundPressed = token('colorBrandBackgroundPressed', '#0c3b5e');
export const colorBrandBackground2 = token('colorBrandBackground2', '#ebf3fc');
export const colorBrandForeground1 = token('colorBrandForeground1', '#0f6cbd');
export const colorBrandForeground2 = token('colorBrandForeground2', '#115ea3');
export const colorBrandForegroundLink = token('colorBrandForegroundLink', '#115ea3');
export const colorCompoundBrandBackground = token('colorCompoundBrandBackground', '#0f6cbd');
export const colorCompoundBrandStroke = token('colorCompoundBrandStroke', '#0f6cbd');
export const colorPaletteRedBackground1 = token('colorPaletteRedBackground1', '#fdf6f6');
export const colorPaletteRedBorder2 = token('colorPaletteRedBorder2', '#d13438');
export const colorPaletteRedForeground1 = token('colorPaletteRedForeground1', '#bc2f32');
export const colorPaletteGreenBackground1 = token('colorPaletteGreenBackground1', '#f1faf1');
export const colorPaletteGreenForeground1 = token('colorPaletteGreenForeground1', '#0e700e');
export const colorPaletteCranberryBackground2 = token('colorPaletteCranberryBackground2', '#eeacb2');
export const colorPaletteCranberryForeground2 = token('colorPaletteCranberryForeground2', '#6e0811');
export const colorPalettePumpkinBackground2 = token('colorPalettePumpkinBackground2', '#efc4ad');
export const colorPalettePumpkinForeground2 = token('colorPalettePumpkinForeground2', '#712d09');
export const colorPaletteGoldBackground2 = token('colorPaletteGoldBackground2', '#ecdfa5');
export const colorPaletteGoldForeground2 = token('colorPaletteGoldForeground2', '#6c5700');
export const colorPaletteForestBackground2 = token('colorPaletteForestBackground2', '#bdd99b');
export const colorPaletteForestForeground2 = token('colorPaletteForestForeground2', '#294903');
export const colorPaletteTealBackground2 = token('colorPaletteTealBackground2', '#9bd9db');
export const colorPaletteTealForeground2 = token('colorPaletteTealForeground2', '#02494c');
export const colorPaletteBlueBackground2 = token('colorPaletteBlueBackground2', '#a9d3f2');
export const colorPaletteBlueForeground2 = token('colorPaletteBlueForeground2', '#004377');
export const colorPaletteLavenderBackground2 = token('colorPaletteLavenderBackground2', '#d2ccf8');
export const colorPaletteLavenderForeground2 = token('colorPaletteLavenderForeground2', '#3f3682');
export const colorPalettePinkBackground2 = token('colorPalettePinkBackground2', '#f7c0e3');
export const colorPalettePinkForeground2 = token('colorPalettePinkForeground2', '#80215d');
export const colorStatusWarningBackground1 = token('colorStatusWarningBackground1', '#fff9f5');
export const colorStatusWarningBorder1 = token('colorStatusWarningBorder1', '#fdcfb4');
export const colorStatusWarningForeground1 = token('colorStatusWarningForeground1', '#bc4b09');
export const shadow4 = token('shadow4', '0 0 2px #0000001f, 0 2px 4px #00000024');
export const shadow8 = token('shadow8', '0 0 2px #0000001f, 0 4px 8px #00000024');
export const shadow16 = token('shadow16', '0 0 2px #0000001f, 0 8px 16px #00000024');
export const fontFamilyBase = token(
  'fontFamilyBase',
  "'Segoe UI', -apple-system, Roboto, 'Helvetica Neue', system-ui, sans-serif",
);
export const fontSizeBase100 = token('fontSizeBase100', '10px');
export const fontSizeBase200 = token('fontSizeBase200', '12px');
export const fontSizeBase300 = token('fontSizeBase300', '14px');
export const fontSizeBase400 = token('fontSizeBase400', '16px');
export const fontSizeBase500 = token('fontSizeBase500', '20px');
export const lineHeightBase100 = token('lineHeightBase100', '14px');
export const lineHeightBase200 = token('lineHeightBase200', '16px');
export const lineHeightBase300 = token('lineHeightBase300', '20px');
export const lineHeightBase400 = token('lineHeightBase400', '22px');
export const lineHeightBase500 = token('lineHeightBase500', '28px');
export const fontWeightSemibold = token('fontWeightSemibold', '600');
export const borderRadiusSmall = token('borderRadiusSmall', '2px');
export const borderRadiusMedium = token('borderRadiusMedium', '4px');
export const borderRadiusLarge = token('borderRadiusLarge', '6px');
export const strokeWidthThin = token('strokeWidthThin', '1px');
export const strokeWidthThick = token('strokeWidthThick', '2px');
export const durationUltraFast = token('durationUltraFast', '50ms');
export const durationNormal = token('durationNormal', '200ms');
export const spacingHorizontalXXS = token('spacingHorizontalXXS', '2px');
export const spacingHorizontalXS = token('spacingHorizontalXS', '4px');
export const spacingHorizontalSNudge = token('spacingHorizontalSNudge', '6px');
export const spacingHorizontalS = token('spacingHorizontalS', '8px');
export const spacingHorizontalMNudge = token('spacingHorizontalMNudge', '10px');
export const spacingHorizontalM = token('spacingHorizontalM', '12px');
export const spacingHorizontalL = token('spacingHorizontalL', '16px');
export const spacingVerticalXXS = token('spacingVerticalXXS', '2px');
export const spacingVerticalXS = token('spacingVerticalXS', '4px');
export const spacingVerticalSNudge = token('spacingVerticalSNudge', '6px');
export const spacingVerticalS = token('spacingVerticalS', '8px');
export const spacingVerticalMNudge = token('spacingVerticalMNudge', '10px');
export const spacingVerticalM = token('spacingVerticalM', '12px');
export const spacingVerticalL = token('spacingVerticalL', '16px');
