import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

export const tourStyles = css`
  /* Without a notice, the element takes no space, not even a gap in a flex or grid parent. */
  :host {
    display: contents;
  }
  dialog {
    position: fixed;
    inset: var(--_top, 0) auto auto var(--_left, 0);
    width: min(var(--poly-tour-width, 24em), var(--_viewport-width, 100vw) - 16px);
    max-width: none;
    max-height: none;
    margin: 0;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
    letter-spacing: normal;
    text-align: start;
    text-transform: none;
    white-space: normal;
    pointer-events: auto;
  }
  dialog:focus-visible,
  .body[tabindex='-1'] {
    outline: none;
  }
  dialog::backdrop {
    background: none;
  }
  /* A single shadow dims the rest of the page, so there are no seams. */
  .highlight {
    position: fixed;
    inset: var(--_y, 0) auto auto var(--_x, 0);
    width: var(--_width, 0);
    height: var(--_height, 0);
    border-radius: ${t.borderRadiusLarge};
    outline: ${t.strokeWidthThick} solid ${t.colorCompoundBrandStroke};
    box-shadow: 0 0 0 300vmax ${t.colorBackgroundOverlay};
    forced-color-adjust: none;
    pointer-events: none;
  }
  [data-side='none'] .highlight {
    outline: none;
  }
  .caption {
    position: relative;
    display: flex;
    flex-direction: column;
    max-height: var(--_max-height, 100vh);
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
    border-radius: ${t.borderRadiusLarge};
    background: ${t.colorNeutralBackground1};
    box-shadow: ${t.shadow16};
  }
  /* The arrow is a corner of a rotated square. It uses physical sides, as the placement does. */
  .caption::before {
    position: absolute;
    width: 12px;
    height: 12px;
    margin: -6px;
    border: inherit;
    background: inherit;
    clip-path: polygon(0 0, 100% 0, 100% 1px, 1px 100%, 0 100%);
    content: '';
  }
  [data-side='none'] .caption::before {
    display: none;
  }
  [data-side='bottom'] .caption::before {
    inset: -1px auto auto var(--_arrow);
    rotate: 45deg;
  }
  [data-side='top'] .caption::before {
    inset: auto auto -1px var(--_arrow);
    rotate: 225deg;
  }
  [data-side='right'] .caption::before {
    inset: var(--_arrow) auto auto -1px;
    rotate: -45deg;
  }
  [data-side='left'] .caption::before {
    inset: var(--_arrow) -1px auto auto;
    rotate: 135deg;
  }
  .body {
    display: grid;
    gap: ${t.spacingVerticalXS};
    min-height: 0;
    padding: ${t.spacingVerticalL} ${t.spacingHorizontalL} ${t.spacingVerticalXS};
    overflow: hidden auto;
    overflow-wrap: anywhere;
    overscroll-behavior: contain;
    border-radius: inherit;
    outline-offset: -2px;
  }
  h2,
  p {
    margin: 0;
  }
  h2 {
    font-size: ${t.fontSizeBase400};
    font-weight: ${t.fontWeightSemibold};
    line-height: ${t.lineHeightBase400};
  }
  #position {
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  #text {
    white-space: pre-line;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: ${t.spacingHorizontalS};
    padding: ${t.spacingVerticalM} ${t.spacingHorizontalL} ${t.spacingVerticalL};
  }
  .button {
    position: relative;
    min-width: 5em;
  }
  .button:focus-visible {
    outline-offset: 1px;
  }
  .skip {
    min-width: 0;
    margin-inline: calc(-1 * ${t.spacingHorizontalS} - 1px) auto;
    padding-inline: ${t.spacingHorizontalS};
  }
  /* The spinner takes the label's place, so that the buttons do not move. */
  .spinner {
    position: absolute;
    border-color: transparent currentColor currentColor;
  }
  span:has(+ .spinner) {
    opacity: 0;
  }
  @media (forced-colors: active) {
    .highlight {
      outline: 3px solid Highlight;
    }
    .spinner {
      color: ButtonText;
    }
  }
`;
