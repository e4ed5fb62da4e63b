import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

export const fieldStyles = css`
  :host {
    position: relative;
    min-width: 0;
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
    padding-block: 5px;
    padding-inline: ${t.spacingHorizontalSNudge} 0;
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
    margin: 0;
    padding: 0;
    text-indent: ${t.spacingHorizontalXS};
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

export const tagStyles = css`
  .tags,
  .tags .group {
    display: contents;
  }
  .windowed .group {
    display: flex;
    flex: 0 0 100%;
    flex-wrap: wrap;
    gap: inherit;
    min-width: 0;
    contain-intrinsic-block-size: auto 8em;
  }
  .windowed {
    gap: inherit;
  }
  .far {
    content-visibility: hidden;
  }
  .tag,
  .more button {
    --_avatar-size: ${t.lineHeightBase200};
    display: flex;
    align-items: center;
    gap: ${t.spacingHorizontalXS};
    max-width: 100%;
    padding: 1px 5px;
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke1};
    border-radius: ${t.borderRadiusMedium};
    background: ${t.colorNeutralBackground1};
    color: ${t.colorNeutralForeground2};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .tag {
    cursor: default;
  }
  .tag:not(.saved) {
    border-style: dashed;
    border-color: ${t.colorNeutralStrokeAccessible};
  }
  .tag.recovered .mark {
    color: ${t.colorStatusWarningForeground1};
  }
  .tag.failed {
    border-color: ${t.colorPaletteRedBorder2};
    color: ${t.colorPaletteRedForeground1};
  }
  .tag:has(:focus-visible) {
    outline: ${t.strokeWidthThick} solid ${t.colorStrokeFocus2};
  }
  .tag :focus-visible {
    outline: none;
  }
  .name {
    min-width: 0;
    overflow-wrap: anywhere;
    text-align: start;
  }
  .link {
    color: ${t.colorBrandForegroundLink};
  }
  .link:hover {
    text-decoration: underline;
  }
  .mark,
  .more {
    display: flex;
  }
  .mark > *,
  .remove .icon {
    width: 1em;
    height: 1em;
  }
  /* The margins stretch what can be hit to 24px without making the tag taller. */
  .remove {
    display: grid;
    flex: none;
    place-items: center;
    width: 2em;
    height: 2em;
    margin-block: -4px;
    margin-inline: -4px -6px;
  }
  .remove:hover {
    color: ${t.colorBrandForeground1};
  }
  .more button {
    border-color: transparent;
    background: ${t.colorBrandBackground2};
    color: ${t.colorBrandForeground2};
    unicode-bidi: plaintext;
  }
`;

export const optionStyles = css`
  .option-text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .toggle {
    display: grid;
    flex: none;
    place-items: center;
    width: 2em;
    height: calc(${t.lineHeightBase300} + 8px);
    margin: -4px;
    border-radius: ${t.borderRadiusMedium};
    color: ${t.colorNeutralForeground3};
  }
  .toggle:hover {
    background: ${t.colorNeutralBackground1Pressed};
  }
  .toggle.open .icon {
    rotate: 180deg;
  }
  .details {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    column-gap: ${t.spacingHorizontalS};
    color: ${t.colorNeutralForeground2};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .detail-label {
    color: ${t.colorNeutralForeground3};
  }
  .tooltip {
    max-width: min(24em, 100vw - 16px);
    padding: ${t.spacingVerticalSNudge} ${t.spacingHorizontalM};
    pointer-events: none;
  }
`;
