import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

export const optionStyles = css`
  .option-text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .option .avatar {
    margin-block: -2px;
  }
  /* For the whole list, so that the titles line up. */
  [role='listbox']:has(.secondary, .details) .avatar {
    --_avatar-size: calc(${t.lineHeightBase300} + 12px);
    margin-block: 0;
  }
  .secondary {
    overflow: hidden;
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [aria-disabled] :is(.secondary, mark) {
    color: inherit;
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
  /* With a mouse, a column of arrows is only noise. A finger cannot hover. */
  @media not (pointer: coarse) {
    .option:not(:hover, .active) .toggle:not(.open) .directional {
      opacity: 0;
    }
  }
  .toggle:hover {
    background: ${t.colorNeutralBackground1Pressed};
  }
  .toggle .directional {
    width: 0.86em;
    height: 0.86em;
  }
  .toggle.open .icon {
    rotate: 90deg;
  }
  .toggle.open .icon:dir(rtl) {
    rotate: -90deg;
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
