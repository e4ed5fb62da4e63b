import { css } from 'lit';
import * as t from '../ui/tokens.js';

/** For the templates of `list.ts`. They also need `baseStyles` and `popupStyles`. */
export const comboboxStyles = css`
  .list {
    width: var(--_anchor-width);
    min-width: min(16em, 100vw - 16px);
    cursor: default;
  }
  .list:popover-open {
    display: flex;
    flex-direction: column;
  }
  .heading,
  .status {
    display: flex;
    align-items: center;
    gap: ${t.spacingHorizontalS};
    padding: ${t.spacingVerticalSNudge} ${t.spacingHorizontalS};
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
    overflow-wrap: anywhere;
  }
  .heading {
    font-weight: ${t.fontWeightSemibold};
  }
  @media (max-height: 25em) {
    .heading {
      display: none;
    }
  }
  .status.error {
    color: ${t.colorPaletteRedForeground1};
  }
  [role='listbox'] {
    min-height: 2em;
    max-height: 22em;
    overflow-y: auto;
    overscroll-behavior: contain;
    outline: none;
  }
  .option {
    --_avatar-size: calc(${t.lineHeightBase300} + 4px);
    display: flex;
    gap: ${t.spacingHorizontalS};
    min-width: 0;
    padding: ${t.spacingVerticalSNudge} ${t.spacingHorizontalS};
    border-radius: ${t.borderRadiusMedium};
    cursor: pointer;
  }
  .option[aria-disabled] {
    color: ${t.colorNeutralForegroundDisabled};
    cursor: not-allowed;
  }
  .group-heading {
    position: sticky;
    top: 0;
    z-index: 1;
    overflow: hidden;
    padding: ${t.spacingVerticalSNudge} ${t.spacingHorizontalS} ${t.spacingVerticalXS};
    background: ${t.colorNeutralBackground1};
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
    font-weight: ${t.fontWeightSemibold};
    line-height: ${t.lineHeightBase200};
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [role='listbox'] > [role='group'] + [role='group'] {
    margin-top: ${t.spacingVerticalXS};
    border-top: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
  }
  /* So that the keyboard never scrolls an option under its heading. */
  [role='listbox']:has(> [role='group']) {
    scroll-padding-top: calc(${t.lineHeightBase200} + 10px);
  }
  .list .chunk {
    display: grid;
    gap: ${t.spacingVerticalXXS};
    contain-intrinsic-block-size: auto calc(var(--_entries) * 2.4em);
  }
  .list .chunk + .chunk {
    margin-top: ${t.spacingVerticalXXS};
  }
  .list .far {
    content-visibility: hidden;
  }
  /* The first chunk and short ones are always laid out, so that a short list has its true height. */
  .list .lazy:not(.far, :has(.active)) {
    content-visibility: auto;
  }
  .option:hover:not([aria-disabled]) {
    background: ${t.colorNeutralBackground1Hover};
  }
  .option.active {
    outline: ${t.strokeWidthThick} solid ${t.colorStrokeFocus2};
    outline-offset: -2px;
  }
  .stale .option {
    color: ${t.colorNeutralForeground3};
  }
  mark {
    background: none;
    color: ${t.colorBrandForeground2};
    font-weight: ${t.fontWeightSemibold};
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: ${t.spacingHorizontalXS};
    margin-top: ${t.spacingVerticalXS};
    padding-top: ${t.spacingVerticalXS};
    border-top: ${t.strokeWidthThin} solid ${t.colorNeutralStroke2};
  }
  .actions .button.subtle {
    color: ${t.colorBrandForegroundLink};
  }
  .question {
    flex: 1 1 auto;
    padding-inline: ${t.spacingHorizontalS};
    font-size: ${t.fontSizeBase200};
  }
`;
