import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

/** The frame, and what a step has in every appearance. A step's state picks its fill, text colour and line. */
export const stepsStyles = css`
  :host {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
  /* The width decides whether the list is compact, so the list must not decide the width. */
  .frame:is(.horizontal, .wizard) {
    contain: inline-size;
    contain-intrinsic-inline-size: 40em;
  }
  .frame {
    display: grid;
    grid-template: minmax(0, auto) auto / minmax(0, 1fr);
    max-height: inherit;
    height: 100%;
    align-content: start;
  }
  .frame.wizard {
    grid-template-rows: auto auto;
    gap: ${t.spacingVerticalL} calc(2 * ${t.spacingHorizontalL});
  }
  .frame.wizard.vertical {
    grid-template: minmax(0, 1fr) / fit-content(35%) minmax(0, 1fr);
  }
  .track {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .list {
    position: relative;
    display: flex;
    margin: 0;
    padding: 0;
    overflow: auto hidden;
    list-style: none;
    scrollbar-width: thin;
  }
  .vertical .list {
    flex-direction: column;
    overflow: hidden auto;
  }
  .step {
    --_size: calc(${t.lineHeightBase300} + 8px);
    --_fill: ${t.colorNeutralBackground1};
    --_text-color: ${t.colorNeutralForeground2};
    --_line: ${t.colorNeutralStrokeAccessible};
    position: relative;
    display: flex;
    flex: none;
  }
  .complete {
    --_fill: ${t.colorPaletteGreenForeground1};
    --_text-color: ${t.colorNeutralBackground1};
    --_line: var(--_fill);
  }
  .current {
    --_fill: ${t.colorBrandBackground};
    --_text-color: ${t.colorNeutralForegroundOnBrand};
    --_line: ${t.colorCompoundBrandStroke};
  }
  .step.error {
    --_fill: ${t.colorPaletteRedForeground1};
    --_text-color: ${t.colorNeutralBackground1};
    --_line: var(--_fill);
  }
  .disabled {
    --_fill: ${t.colorNeutralBackground3};
    --_text-color: ${t.colorNeutralForeground3};
    --_line: ${t.colorNeutralStroke1};
  }
  .face {
    position: relative;
    display: flex;
    flex: 1;
    align-items: center;
    gap: ${t.spacingHorizontalS};
    min-width: 0;
    border-radius: ${t.borderRadiusMedium};
    outline-offset: -2px;
    text-align: start;
  }
  .busy button {
    cursor: progress;
  }
  .marker {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--_size);
    height: var(--_size);
    border: ${t.strokeWidthThin} solid var(--_line);
    border-radius: 50%;
    background-color: var(--_fill);
    color: var(--_text-color);
    font-weight: ${t.fontWeightSemibold};
    line-height: 1;
  }
  .marker .icon {
    stroke-width: 1.8;
  }
  .disabled .marker .icon {
    stroke-width: 1.2;
  }
  .optional.upcoming:not(.current) .marker {
    border-style: dashed;
  }
  .text {
    display: flex;
    flex-direction: column;
    min-width: 0;
    overflow-wrap: break-word;
  }
  .current .title {
    font-weight: ${t.fontWeightSemibold};
  }
  .note {
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .note,
  .disabled .title {
    color: var(--_quiet, ${t.colorNeutralForeground3});
  }
  .error-text {
    color: var(--_quiet, ${t.colorPaletteRedForeground1});
  }
  .caption {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 ${t.spacingHorizontalM};
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
  }
  .caption-title {
    min-width: 0;
    margin-inline-end: auto;
    color: ${t.colorNeutralForeground1};
    font-size: ${t.fontSizeBase300};
    font-weight: ${t.fontWeightSemibold};
    overflow-wrap: anywhere;
  }
  #heading {
    margin-bottom: ${t.spacingVerticalM};
    font-size: ${t.fontSizeBase500};
    font-weight: ${t.fontWeightSemibold};
    line-height: ${t.lineHeightBase500};
    overflow-wrap: anywhere;
    /* Scrolls the list back into view too, after a move from the end of a long panel. */
    scroll-margin-top: 8em;
  }
  #heading,
  #move-error {
    outline: none;
  }
  .wizard #move-error .notice {
    margin-top: ${t.spacingVerticalL};
    padding: ${t.spacingVerticalS} ${t.spacingHorizontalM};
    border: ${t.strokeWidthThin} solid ${t.colorPaletteRedBorder2};
    border-radius: ${t.borderRadiusMedium};
    background: ${t.colorPaletteRedBackground1};
    font: inherit;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: ${t.spacingHorizontalS};
    margin-top: ${t.spacingVerticalS};
  }
  .wizard .buttons {
    margin-top: ${t.spacingVerticalL};
    padding-top: ${t.spacingVerticalL};
    border-top: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
  }
  .buttons .button {
    min-width: 96px;
  }
  .buttons .spinner {
    border-color: transparent currentColor currentColor;
  }
`;
