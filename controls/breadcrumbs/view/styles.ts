import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

export const breadcrumbsStyles = css`
  :host {
    min-width: 0;
  }
  ol,
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .bar {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
  }
  /* Short crumbs keep their length, and long ones share what is left. */
  ol {
    display: grid;
    grid-column: 2;
    grid-auto-flow: column;
    grid-auto-columns: minmax(0, max-content);
  }
  ol > li {
    display: flex;
    align-items: center;
  }
  ol > .folded {
    display: none;
  }
  .measuring {
    overflow: hidden;
  }
  .measuring > li {
    display: flex;
    width: max-content;
  }
  /* A trail that fits has no menu, so the menu claims no room. */
  .measuring > .overflow {
    position: absolute;
  }
  .separator {
    display: flex;
    color: ${t.colorNeutralForeground3};
  }
  .button.subtle {
    justify-content: start;
    min-width: 0;
    padding-inline: ${t.spacingHorizontalSNudge};
    text-align: left;
    text-decoration: none;
  }
  /* Not "start", which a wrapped title in the other direction would take as its own. */
  .button.subtle:dir(rtl) {
    text-align: right;
  }
  .button:focus-visible {
    outline-offset: calc(-1 * ${t.strokeWidthThick});
  }
  .button.subtle:hover {
    color: ${t.colorNeutralForeground1};
  }
  .button.square {
    flex: none;
    justify-content: center;
    min-width: 32px;
  }
  .more .icon {
    stroke-width: 2.2;
  }
  .back {
    margin-inline-end: ${t.spacingHorizontalXS};
  }
  .button.subtle[aria-disabled='true'] {
    background: none;
    cursor: default;
  }
  .button.back[aria-disabled='true'] {
    color: ${t.colorNeutralForegroundDisabled};
  }
  .button.crumb[aria-current] {
    color: ${t.colorNeutralForeground1};
    font-weight: ${t.fontWeightSemibold};
  }
  .crumb .title {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .menu:popover-open {
    display: grid;
    gap: ${t.spacingVerticalXXS};
    width: max-content;
    border-color: ${t.colorNeutralStroke2};
    overflow-wrap: anywhere;
  }
  .children {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(15em, 100%), 1fr));
    gap: ${t.spacingVerticalS} ${t.spacingHorizontalS};
  }
  .children,
  .show-more {
    margin-top: ${t.spacingVerticalS};
  }
  .button.child {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-content: start;
    row-gap: 0;
    width: 100%;
    height: 100%;
    padding: ${t.spacingVerticalMNudge} ${t.spacingHorizontalM};
    border-color: ${t.colorNeutralStroke2};
    color: ${t.colorNeutralForeground1};
    overflow-wrap: anywhere;
  }
  .button.child:not(:hover, :active) {
    background-color: ${t.colorNeutralBackground1};
  }
  .child .title,
  .description {
    grid-column: 1;
    justify-self: start;
  }
  .description {
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .child .icon {
    grid-area: 1 / 2;
    color: ${t.colorNeutralForeground3};
  }
  .loading {
    display: flex;
    align-items: center;
    gap: ${t.spacingHorizontalS};
    min-height: 32px;
    padding-inline: ${t.spacingHorizontalSNudge};
    color: ${t.colorNeutralForeground3};
  }
  @media (forced-colors: active) {
    .button.subtle:not(.child, :hover) {
      border-color: Canvas;
    }
    .button.back[aria-disabled='true'] {
      color: GrayText;
    }
  }
`;
