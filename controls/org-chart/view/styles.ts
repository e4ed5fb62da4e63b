import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

/** The frame: toolbar, search, viewport and lines. */
export const orgChartStyles = css`
  .frame {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
    max-height: inherit;
    overflow: clip;
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
    border-radius: ${t.borderRadiusLarge};
    background: ${t.colorNeutralBackground1};
  }
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: ${t.spacingVerticalXS} ${t.spacingHorizontalS};
    padding: ${t.spacingVerticalSNudge} ${t.spacingHorizontalS};
    border-bottom: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
  }
  .tools {
    display: flex;
    flex-wrap: wrap;
  }
  .tool.tool.tool {
    gap: ${t.spacingHorizontalXXS};
    min-width: 32px;
    padding-inline: ${t.spacingHorizontalSNudge};
    border-color: transparent;
    font-size: ${t.fontSizeBase200};
  }
  .tool .icon {
    font-size: ${t.fontSizeBase300};
  }
  .notices .notice {
    margin: 0;
    padding: ${t.spacingVerticalSNudge} ${t.spacingHorizontalM};
    border-bottom: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
  }

  .search {
    position: relative;
    display: flex;
    flex: 1 1 10em;
    align-items: center;
    max-width: 26em;
  }
  .search > .icon {
    position: absolute;
    inset-inline-start: ${t.spacingHorizontalS};
    color: ${t.colorNeutralForeground3};
    pointer-events: none;
  }
  .search input {
    width: 100%;
    min-height: 32px;
    padding-inline: 2.2em ${t.spacingHorizontalS};
    border: ${t.strokeWidthThin} solid transparent;
    border-radius: ${t.borderRadiusMedium};
    outline-color: transparent;
    background: ${t.colorNeutralBackground3};
    color: inherit;
    font: inherit;
  }
  .search input:focus {
    box-shadow: 0 2px 0 ${t.colorCompoundBrandStroke};
  }
  .search input::placeholder {
    color: ${t.colorNeutralForeground3};
  }
  .popup {
    width: max(var(--_anchor-width), 18em);
    padding: 0;
    overflow: hidden;
  }
  .popup:popover-open {
    display: flex;
    flex-direction: column;
  }
  #listbox {
    max-height: 24em;
    padding: ${t.spacingVerticalXS};
    overflow-y: auto;
  }
  .option {
    --_avatar-size: 2em;
    display: flex;
    align-items: center;
    gap: ${t.spacingHorizontalS};
    min-height: 40px;
    padding: ${t.spacingVerticalXS} ${t.spacingHorizontalS};
    border-radius: ${t.borderRadiusMedium};
    cursor: pointer;
  }
  .option:hover {
    background: ${t.colorNeutralBackground1Hover};
  }
  .option[aria-selected='true'] {
    outline: ${t.strokeWidthThick} solid ${t.colorStrokeFocus2};
    outline-offset: -2px;
  }
  .search .status {
    padding: ${t.spacingVerticalS} ${t.spacingHorizontalM};
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
  }

  /* Its size never depends on its content, which keeps the number of cards in the DOM bounded. */
  .viewport {
    position: relative;
    flex: 1 1 37em;
    min-height: 6em;
    overflow: hidden auto;
    outline: none;
    background: ${t.colorNeutralBackground2};
    contain: strict;
    overflow-anchor: none;
    scrollbar-gutter: stable;
  }
  .outline .viewport {
    background: none;
  }
  .tree .viewport {
    overflow: clip;
    cursor: grab;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  .tree .viewport:active {
    cursor: grabbing;
  }
  .gauge {
    position: absolute;
    visibility: hidden;
    width: max(80px, var(--poly-org-chart-card-width, 16.5em));
    height: max(32px, var(--poly-org-chart-card-height, 4.6em));
  }
  .placeholder {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: ${t.spacingHorizontalS};
    height: 100%;
    margin: 0;
    color: ${t.colorNeutralForeground3};
  }
  .canvas {
    position: relative;
    height: 100%;
    overflow: clip;
  }
  /* Left and top, not logical sides: the scene is already mirrored for right-to-left text. */
  .layer,
  .lines {
    position: absolute;
    top: 0;
    left: 0;
  }
  .layer {
    transform-origin: 0 0;
  }
  .lines {
    fill: none;
    stroke-width: max(1px, 1px / var(--_zoom));
    pointer-events: none;
  }
  .solid {
    stroke: ${t.colorNeutralForeground4};
    stroke-linecap: square;
  }
  .dotted {
    stroke: ${t.colorCompoundBrandStroke};
    stroke-width: max(2px, 1px / var(--_zoom));
    stroke-dasharray: 0 5;
    stroke-linecap: round;
  }
  .shapes {
    fill: ${t.colorNeutralStroke1Selected};
  }
  .way-up {
    position: absolute;
    top: 40px;
    left: 50%;
    z-index: 1;
    translate: -50% -100%;
    white-space: nowrap;
  }
  @media (forced-colors: active) {
    .solid,
    .dotted {
      stroke: CanvasText;
    }
    .shapes {
      fill: CanvasText;
    }
  }
`;
