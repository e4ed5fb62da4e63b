import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

const circles = css`
  .circles .face {
    padding: ${t.spacingVerticalS};
  }
  .circles button.face:hover {
    background: ${t.colorSubtleBackgroundHover};
  }
  .circles .current .marker {
    outline: ${t.strokeWidthThick} solid var(--_line);
    outline-offset: 2px;
  }
  /* The connector to the next step. */
  .circles .step:not(:last-child)::after {
    --_gap: calc(var(--_size) / 2 + 8px);
    --_middle: calc(${t.spacingVerticalS} + var(--_size) / 2);
    content: '';
    position: absolute;
    z-index: 1;
    border: 1px solid ${t.colorNeutralStroke1};
    pointer-events: none;
  }
  .circles .step.complete:not(:last-child)::after {
    border-color: var(--_line);
  }
  .circles.horizontal .step {
    flex: 1 0 6.5em;
  }
  .circles.horizontal .face {
    flex-direction: column;
    padding-inline: ${t.spacingHorizontalXS};
    text-align: center;
  }
  .circles.horizontal .step::after {
    inset-block-start: calc(var(--_middle) - 1px);
    inset-inline-start: calc(50% + var(--_gap));
    width: calc(100% - 2 * var(--_gap));
  }
  .circles.vertical .step:not(:last-child) {
    padding-bottom: ${t.spacingVerticalL};
  }
  .circles.vertical .face {
    align-items: start;
    gap: ${t.spacingHorizontalM};
  }
  .circles.vertical .text {
    padding-top: 4px;
  }
  .circles.vertical .step::after {
    inset-block-start: calc(var(--_middle) + var(--_gap) - 2px);
    inset-inline-start: calc(var(--_middle) - 1px);
    height: calc(100% - 2 * var(--_gap) + 4px);
  }
`;

const chevrons = css`
  .chevrons .step {
    --_tip: 14px;
    --_point: var(--_tip);
    --_notch: var(--_tip);
    --_quiet: currentColor;
    --_size: ${t.lineHeightBase300};
  }
  .chevrons .step:first-child {
    --_notch: 0px;
  }
  .chevrons .upcoming:not(.current) {
    --_fill: ${t.colorNeutralBackground6};
  }
  .chevrons .face {
    isolation: isolate;
    min-height: 40px;
    color: var(--_text-color);
    outline: none;
  }
  /* The arrow is drawn behind the face, so that it can be mirrored without the text. */
  .chevrons .face::before {
    content: '';
    position: absolute;
    inset: 0;
    z-index: -1;
    border-radius: ${t.borderRadiusMedium};
    background-color: var(--_fill);
  }
  .chevrons .marker {
    border-color: transparent;
    background: none;
  }
  .chevrons .current .marker {
    border: ${t.strokeWidthThick} solid;
    font-size: ${t.fontSizeBase200};
  }
  .chevrons .face:focus-visible .text {
    border-radius: ${t.borderRadiusSmall};
    outline: ${t.strokeWidthThick} solid;
    outline-offset: 2px;
  }
  .chevrons.horizontal .step {
    flex: 1 0 9em;
  }
  .chevrons.horizontal .step + .step {
    margin-inline-start: calc(3px - var(--_tip));
  }
  .chevrons.horizontal .face {
    justify-content: center;
    padding-block: ${t.spacingVerticalSNudge};
    padding-inline: calc(var(--_notch) + 6px) calc(var(--_point) + 6px);
  }
  .chevrons.horizontal .face::before {
    --_shoulder: calc(100% - var(--_point));
    clip-path: polygon(0 0, var(--_shoulder) 0, 100% 50%, var(--_shoulder) 100%, 0 100%, var(--_notch) 50%);
  }
  .chevrons.horizontal .face:dir(rtl)::before {
    scale: -1 1;
  }
  .chevrons.vertical .step {
    --_tip: 10px;
  }
  .chevrons.vertical .step + .step {
    margin-top: calc(3px - var(--_tip));
  }
  .chevrons.vertical .face {
    padding: calc(var(--_notch) + 8px) ${t.spacingHorizontalM} calc(var(--_point) + 8px);
  }
  .chevrons.vertical .face::before {
    --_shoulder: calc(100% - var(--_point));
    clip-path: polygon(0 0, 50% var(--_notch), 100% 0, 100% var(--_shoulder), 50% 100%, 0 var(--_shoulder));
  }
  :is(.chevrons, .banner) button.face:hover .title {
    text-decoration: underline;
  }
`;

const banner = css`
  .banner .step {
    --_band: var(--poly-steps-banner-fill, #092162);
    --_pointer: 12px;
    --_quiet: currentColor;
    --_size: calc(${t.lineHeightBase300} + 16px);
    color: var(--poly-steps-banner-color, #ffffff);
  }
  .banner .upcoming:not(.current) {
    --_fill: #f1f1f1;
    --_text-color: #092162;
  }
  .banner .face {
    padding: ${t.spacingVerticalM};
    border-radius: 0;
    background-color: var(--_band);
    outline-color: currentColor;
    outline-offset: -5px;
  }
  .banner .marker {
    border-color: var(--poly-steps-banner-color, #ffffff);
  }
  .banner .current::after {
    content: '';
    position: absolute;
    background-color: var(--_band);
  }
  .banner.horizontal .step {
    flex: 1 0 7em;
    padding-bottom: var(--_pointer);
  }
  /* Fractions of a pixel would show as seams. */
  .banner.horizontal .step + .step {
    margin-inline-start: -1px;
  }
  .banner.horizontal .face {
    flex-direction: column;
    text-align: center;
  }
  .banner.horizontal .current::after {
    inset: auto calc(50% - var(--_pointer) - 1px) 0;
    height: calc(var(--_pointer) + 1px);
    clip-path: polygon(0 0, 100% 0, 50% 100%);
  }
  .banner.vertical .step {
    --_size: calc(${t.lineHeightBase300} + 8px);
    padding-inline-end: var(--_pointer);
  }
  .banner.vertical .current::after {
    inset-block: calc(50% - var(--_pointer) - 1px);
    inset-inline-end: 0;
    width: calc(var(--_pointer) + 1px);
    clip-path: polygon(0 0, 100% 50%, 0 100%);
  }
  .banner.vertical .current:dir(rtl)::after {
    scale: -1 1;
  }
`;

/** A segment for each step: thin until it is reached, dashed if optional, with an icon for any other state. */
const progress = css`
  .progress .list {
    gap: ${t.spacingHorizontalXS};
  }
  .progress .step {
    --_size: ${t.lineHeightBase200};
    --_thickness: 6px;
  }
  .progress :is(.upcoming, .disabled):not(.current) {
    --_thickness: 2px;
  }
  .progress .face::before {
    content: '';
    position: absolute;
    border: calc(var(--_thickness) / 2) solid var(--_line);
    border-radius: 3px;
  }
  .progress .optional.upcoming:not(.current) .face::before {
    border-style: dashed;
  }
  .progress button.face:hover {
    background: ${t.colorSubtleBackgroundHover};
  }
  .progress .marker {
    position: relative;
    font-size: ${t.fontSizeBase100};
  }
  .progress .current .marker {
    outline: ${t.strokeWidthThick} solid var(--_line);
    outline-offset: 2px;
    box-shadow: 0 0 0 2px ${t.colorNeutralBackground1};
  }
  .progress .upcoming:not(.current) .marker {
    visibility: hidden;
  }
  .progress.horizontal .step {
    flex: 1 0 24px;
  }
  .progress.horizontal .face {
    justify-content: center;
    min-height: 28px;
  }
  .progress.horizontal .face::before {
    inset-inline: 0;
  }
  .progress.horizontal .text {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .progress.vertical .face {
    padding: ${t.spacingVerticalSNudge};
  }
  .progress.vertical .face::before {
    inset-block: 0;
    inset-inline-start: calc(${t.spacingVerticalSNudge} + (var(--_size) - var(--_thickness)) / 2);
  }
`;

/** Fills are dropped here, so shapes that were only a fill get a line. */
const forcedColors = css`
  @media (forced-colors: active) {
    .current .marker {
      forced-color-adjust: none;
      border-color: Highlight;
      outline-color: Highlight !important;
      background-color: Highlight !important;
      color: HighlightText;
    }
    :is(.chevrons, .banner) .face {
      border: 1px solid;
    }
    .chevrons .face::before {
      display: none;
    }
    .chevrons .list {
      gap: 14px;
    }
    .banner .current::after {
      forced-color-adjust: none;
      background-color: Highlight;
    }
  }
`;

export const appearanceStyles = [circles, chevrons, banner, progress, forcedColors];
