import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

/** Cards, outline rows and stubs. */
export const cardStyles = css`
  .box {
    --_avatar-size: 2.85em;
    position: absolute;
    display: flex;
    align-items: center;
    gap: ${t.spacingHorizontalXS};
    padding-inline: ${t.spacingHorizontalMNudge} ${t.spacingHorizontalS};
    border: ${t.strokeWidthThin} solid transparent;
    border-radius: ${t.borderRadiusLarge};
    outline-offset: 2px;
    contain: size layout style;
    cursor: pointer;
  }
  .box.small,
  .outline .box {
    --_avatar-size: 2em;
    padding-inline-start: ${t.spacingHorizontalS};
  }
  .card {
    border-color: ${t.colorNeutralStroke2};
    background: ${t.colorNeutralBackground1};
    box-shadow: ${t.shadow4};
  }
  .box:hover {
    background: ${t.colorNeutralBackground1Hover};
  }
  .card.card[aria-selected='true'] {
    border-color: ${t.colorCompoundBrandStroke};
    box-shadow:
      0 0 0 1px ${t.colorCompoundBrandStroke},
      ${t.shadow8};
  }
  .content {
    display: flex;
    flex: 1;
    align-items: center;
    gap: ${t.spacingHorizontalS};
    min-width: 0;
    height: 100%;
    overflow: hidden;
  }
  .content img {
    pointer-events: none;
  }
  .words {
    display: flex;
    flex-direction: column;
    align-items: start;
    min-width: 0;
    text-align: left;
  }
  /* A name in the other text direction still aligns with the page. */
  .words:dir(rtl) {
    text-align: right;
  }
  .name,
  .title,
  .badge {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .name {
    font-weight: ${t.fontWeightSemibold};
  }
  .title,
  .badge,
  .count,
  .toggle,
  .retry,
  .failed {
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .title,
  .count {
    color: ${t.colorNeutralForeground3};
  }
  /* A full card has room for a second line of title. */
  :is(.focus, .tree) .card:not(.small) .title {
    display: -webkit-box;
    white-space: normal;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
  }
  .count,
  .also,
  .toggle,
  .open {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: ${t.spacingHorizontalXXS};
  }
  .also {
    color: ${t.colorBrandForeground1};
  }
  .badge {
    padding-inline: ${t.spacingHorizontalSNudge};
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke1};
    border-radius: 1em;
    background: ${t.colorNeutralBackground3};
    color: ${t.colorNeutralForeground2};
  }
  .badge.flawed {
    border-color: ${t.colorStatusWarningBorder1};
    background: ${t.colorStatusWarningBackground1};
    color: ${t.colorStatusWarningForeground1};
  }
  :is(.focus, .tree) .badge {
    position: absolute;
    inset-inline-end: ${t.spacingHorizontalS};
    top: 0;
    max-width: 90%;
    translate: 0 -55%;
  }
  .toggle,
  .open,
  .retry {
    min-width: 24px;
    min-height: 24px;
    border-radius: ${t.borderRadiusMedium};
    color: ${t.colorNeutralForeground2};
  }
  .box button:hover {
    background: ${t.colorNeutralBackground1Pressed};
  }
  /* The button takes its room only when wanted, so that names stay whole. A tap must not make it appear under the finger. */
  .box:not(:focus-visible, [aria-selected='true']) .open {
    display: none;
  }
  @media (hover: hover) {
    .box.card.card:hover .open {
      display: flex;
    }
  }
  .tree .toggle,
  .retry {
    padding-inline: ${t.spacingHorizontalS};
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke1};
    background: ${t.colorNeutralBackground1};
  }
  .tree .toggle {
    z-index: 1;
    position: absolute;
    top: 100%;
    left: 50%;
    border-radius: 1em;
    translate: -50% -6px;
  }
  .sideways .toggle {
    inset: 50% auto auto;
    inset-inline-start: calc(100% - 14px);
    padding-inline: ${t.spacingHorizontalXS};
    translate: 0 -50%;
  }
  .sideways .card {
    padding-inline-end: ${t.spacingHorizontalL};
  }

  .stub {
    justify-content: center;
    gap: ${t.spacingHorizontalS};
    border: ${t.strokeWidthThin} dashed ${t.colorNeutralStroke1Selected};
    color: ${t.colorBrandForegroundLink};
  }
  .stub:is(.loading, .unloaded) {
    color: ${t.colorNeutralForeground3};
    cursor: progress;
  }
  .stub.failed {
    border-color: ${t.colorPaletteRedBorder2};
    color: ${t.colorPaletteRedForeground1};
  }
  .retry {
    flex: none;
    font-weight: ${t.fontWeightSemibold};
  }

  .outline .box {
    justify-content: start;
    gap: ${t.spacingHorizontalS};
    padding-inline-start: 32px;
    border: 0;
    border-radius: ${t.borderRadiusMedium};
    outline-offset: -2px;
    box-shadow: none;
  }
  .outline .card.card[aria-selected='true'] {
    background: ${t.colorNeutralBackground1Selected};
    box-shadow: none;
  }
  .outline .card[aria-selected='true']::before {
    content: '';
    position: absolute;
    inset-block: 25%;
    inset-inline-start: 0;
    border-inline-start: 3px solid ${t.colorCompoundBrandStroke};
    border-radius: 2px;
  }
  .outline .toggle {
    position: absolute;
    inset-inline-start: ${t.spacingHorizontalXS};
    height: 32px;
    font-size: inherit;
  }
  .outline .box.box .open {
    display: flex;
    order: 1;
  }
  .outline .badge {
    max-width: 40%;
  }
  @media (forced-colors: active) {
    .card.card[aria-selected='true'] {
      border: 3px solid Highlight;
    }
  }
`;
