import { css } from 'lit';
import * as t from './tokens.js';

/** Type, focus ring, buttons, icons and the spinner: what every control starts from. */
export const baseStyles = css`
  :host {
    display: block;
    color: ${t.colorNeutralForeground1};
    font: ${t.fontSizeBase300} / ${t.lineHeightBase300} ${t.fontFamilyBase};
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: ${t.strokeWidthThick} solid ${t.colorStrokeFocus2};
  }
  button {
    margin: 0;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  .button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: ${t.spacingHorizontalSNudge};
    min-height: 32px;
    padding: ${t.spacingVerticalXS} ${t.spacingHorizontalM};
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke1};
    border-radius: ${t.borderRadiusMedium};
    background: ${t.colorNeutralBackground1};
    color: ${t.colorNeutralForeground1};
    font-weight: ${t.fontWeightSemibold};
  }
  .button.small {
    min-height: 24px;
    padding: ${t.spacingVerticalXXS} ${t.spacingHorizontalS};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .button.subtle {
    border-color: transparent;
    background: none;
    color: ${t.colorNeutralForeground2};
    font-weight: inherit;
  }
  .button:hover {
    background: ${t.colorNeutralBackground1Hover};
  }
  .button:active {
    background: ${t.colorNeutralBackground1Pressed};
  }
  .button.primary {
    border-color: transparent;
    background: ${t.colorBrandBackground};
    color: ${t.colorNeutralForegroundOnBrand};
  }
  .button.primary:hover {
    background: ${t.colorBrandBackgroundHover};
  }
  .button.primary:active {
    background: ${t.colorBrandBackgroundPressed};
  }
  .button.button:disabled {
    border-color: ${t.colorNeutralStrokeDisabled};
    background: none;
    color: ${t.colorNeutralForegroundDisabled};
    cursor: not-allowed;
  }
  .icon,
  .spinner {
    flex: none;
    width: 1.15em;
    height: 1.15em;
  }
  .icon {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .icon.directional:dir(rtl) {
    scale: -1 1;
  }
  .spinner {
    display: inline-block;
    border: 2px solid ${t.colorCompoundBrandStroke};
    border-top-color: transparent;
    border-radius: 50%;
    forced-color-adjust: none;
    animation: spin 1s linear infinite;
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  /* iOS zooms in on an input with smaller text. */
  @media (pointer: coarse) {
    input {
      font-size: max(16px, 1em) !important;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::after {
      animation: none !important;
      transition: none !important;
    }
  }
`;
