import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

export const cloneStyles = css`
  .button {
    max-width: 100%;
    overflow-wrap: anywhere;
  }
  .button.button.button[aria-disabled='true'] {
    border-color: ${t.colorNeutralStrokeDisabled};
    background: none;
    color: ${t.colorNeutralForegroundDisabled};
    cursor: not-allowed;
  }
  a {
    display: inline-block;
    color: ${t.colorBrandForegroundLink};
  }
  .result {
    margin-top: ${t.spacingVerticalS};
    font: inherit;
  }
  .result > .icon {
    color: ${t.colorPaletteGreenForeground1};
  }
  .notice > .icon {
    align-self: start;
    height: 1lh;
  }
  details {
    font-size: ${t.fontSizeBase200};
    line-height: 24px;
  }
  [part='leftovers'] ul {
    max-height: 12lh;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  summary {
    width: fit-content;
    cursor: pointer;
  }
  dialog {
    display: flex;
    flex-direction: column;
    gap: ${t.spacingVerticalM};
    width: 480px;
    max-width: calc(100vw - 16px);
    max-height: calc(100dvh - 16px);
    padding: min(24px, 5vw);
    border: ${t.strokeWidthThin} solid ${t.colorTransparentStroke};
    border-radius: ${t.borderRadiusLarge};
    background: ${t.colorNeutralBackground1};
    color: inherit;
    box-shadow: ${t.shadow16};
    overflow-wrap: anywhere;
    text-align: start;
    white-space: normal;
  }
  dialog:not([open]) {
    display: none;
  }
  dialog::backdrop {
    background: #0006;
  }
  h2,
  h3,
  p,
  ul {
    margin: 0;
  }
  h2 {
    font-size: ${t.fontSizeBase500};
    font-weight: ${t.fontWeightSemibold};
    line-height: ${t.lineHeightBase500};
  }
  h3,
  caption {
    padding-bottom: ${t.spacingVerticalXS};
    font: inherit;
    font-weight: ${t.fontWeightSemibold};
    text-align: start;
  }
  .plan {
    display: grid;
    gap: ${t.spacingVerticalL};
    min-height: 3lh;
    margin: -4px -8px;
    padding: 4px 8px;
    overflow: auto;
    border-radius: ${t.borderRadiusMedium};
  }
  .plan:not(:has(*)) {
    min-height: 0;
    outline: none;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: ${t.spacingVerticalSNudge} 0;
    border-block: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
    font: inherit;
    text-align: start;
  }
  td {
    font-variant-numeric: tabular-nums;
    text-align: end;
    white-space: nowrap;
  }
  ul {
    padding-inline-start: 1.5em;
  }
  .plan ul {
    display: grid;
    gap: ${t.spacingVerticalXS};
    color: ${t.colorNeutralForeground2};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .track {
    margin-top: ${t.spacingVerticalSNudge};
    overflow: hidden;
    border-radius: ${t.borderRadiusSmall};
    outline: ${t.strokeWidthThin} solid transparent;
    background: ${t.colorNeutralBackground6};
  }
  .bar {
    height: 4px;
    background: ${t.colorCompoundBrandBackground};
    transition: width ${t.durationNormal};
  }
  .track:not([aria-valuenow]) .bar {
    width: 33%;
    animation: slide 2s linear infinite;
  }
  @keyframes slide {
    from {
      margin-inline-start: -33%;
    }
    to {
      margin-inline-start: 100%;
    }
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: ${t.spacingHorizontalS};
    padding-top: ${t.spacingVerticalS};
  }
  .actions .button {
    min-width: 96px;
  }
  @media (forced-colors: active) {
    .bar {
      background: Highlight;
    }
    .button.button.button[aria-disabled='true'] {
      border-color: GrayText;
      color: GrayText;
    }
  }
`;
