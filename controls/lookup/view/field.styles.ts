import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

export const fieldStyles = css`
  :host {
    position: relative;
    max-width: 100%;
  }
  .layout.before {
    display: flex;
    flex-wrap: wrap;
    column-gap: ${t.spacingHorizontalM};
  }
  .label {
    display: block;
    padding-bottom: ${t.spacingVerticalXS};
    overflow-wrap: anywhere;
  }
  .before .label {
    flex: 1 1 10em;
    padding-top: ${t.spacingVerticalSNudge};
  }
  .disabled .label {
    color: ${t.colorNeutralForeground3};
  }
  .required-mark {
    padding-inline-start: ${t.spacingHorizontalXS};
    color: ${t.colorPaletteRedForeground1};
  }
  /* Where the two do not fit side by side, it goes under the label. */
  .before .control {
    flex: 1000 1 14em;
    min-width: 0;
  }
  /* Where content decides the width, as in a table's cell, the field is no narrower than a native input. */
  .control::before {
    content: '';
    display: grid;
    grid-template-columns: minmax(22ch, 16em);
    overflow: hidden;
  }
  /* Their text wraps, and does not widen the field. */
  #notices,
  #help,
  .progress {
    contain: inline-size;
  }
  #help {
    margin-top: ${t.spacingVerticalXS};
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
    overflow-wrap: anywhere;
  }
  .inactive-mark {
    flex: none;
    padding-inline: ${t.spacingHorizontalXS};
    border-radius: ${t.borderRadiusSmall};
    background: ${t.colorNeutralBackground6};
    color: ${t.colorNeutralForeground2};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .field {
    position: relative;
    display: flex;
    border: ${t.strokeWidthThin} solid transparent;
    border-radius: ${t.borderRadiusMedium};
    background: ${t.colorNeutralBackground3};
    cursor: text;
  }
  .field.no-input {
    cursor: default;
  }
  .field.invalid:not(:focus-within) {
    border-color: ${t.colorPaletteRedBorder2};
  }
  .field.disabled {
    border-color: ${t.colorNeutralStrokeDisabled};
    background: none;
    cursor: not-allowed;
  }
  .field::after {
    content: '';
    position: absolute;
    inset: auto -1px -1px;
    height: ${t.borderRadiusMedium};
    border-bottom: ${t.strokeWidthThick} solid ${t.colorCompoundBrandStroke};
    border-radius: 0 0 ${t.borderRadiusMedium} ${t.borderRadiusMedium};
    clip-path: inset(calc(100% - 2px) 0 0);
    scale: 0 1;
    transition: scale ${t.durationUltraFast};
  }
  .field:focus-within::after {
    scale: 1;
    transition-duration: ${t.durationNormal};
  }
  .content {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    gap: ${t.spacingVerticalXS} ${t.spacingHorizontalXS};
    min-width: 0;
    padding-block: 3px;
    padding-inline: ${t.spacingHorizontalXS} 0;
  }
  .expanded .content {
    max-height: max(40vh, 10em);
    overflow-y: auto;
  }
  input {
    order: 1;
    /* Until it is typed in, it takes what room is left rather than a line of its own. */
    flex: 1 1 2px;
    width: 0;
    height: calc(${t.lineHeightBase300} + 4px);
    margin: 0;
    padding: 0;
    text-indent: ${t.spacingHorizontalSNudge};
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-overflow: ellipsis;
    cursor: inherit;
  }
  .searching input {
    flex-basis: 6em;
  }
  input:focus-visible {
    outline: none;
  }
  input::placeholder {
    color: ${t.colorNeutralForeground4};
    opacity: 1;
  }
  .chevron {
    display: flex;
    align-items: center;
    justify-content: center;
    width: calc(1.15em + 16px);
    height: calc(${t.lineHeightBase300} + 10px);
    color: ${t.colorNeutralStrokeAccessible};
    cursor: pointer;
  }
  .no-input .chevron {
    cursor: inherit;
  }
  .progress progress {
    flex: 1;
    height: 4px;
    accent-color: ${t.colorCompoundBrandBackground};
  }
  @media (forced-colors: active) {
    .field:focus-within::after {
      border-color: Highlight;
    }
  }
`;
