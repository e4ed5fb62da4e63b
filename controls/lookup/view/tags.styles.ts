import { css } from 'lit';
import * as t from '../../../src/ui/tokens.js';

export const tagStyles = css`
  .tags,
  .tags .chunk {
    display: contents;
  }
  .windowed .chunk {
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
    --_avatar-size: ${t.lineHeightBase300};
    display: flex;
    align-items: center;
    gap: ${t.spacingHorizontalXS};
    max-width: 100%;
    padding: 1px 5px;
    border: ${t.strokeWidthThin} solid ${t.colorNeutralStroke1};
    border-radius: ${t.borderRadiusMedium};
    background: ${t.colorNeutralBackground1};
    color: ${t.colorNeutralForeground2};
  }
  .tag {
    cursor: default;
  }
  .tag:has(.avatar) {
    padding-inline-start: 2px;
  }
  .tag.opens {
    border-color: color-mix(in srgb, currentColor 25%, transparent);
    background: ${t.colorBrandBackground2};
    color: ${t.colorBrandForeground2};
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
    text-decoration: underline;
    text-underline-offset: 2px;
  }
  .link:hover {
    text-decoration-thickness: 2px;
  }
  /* It gives way before the name does. */
  .tag-detail {
    flex: 0 1000 auto;
    min-width: 2em;
    max-width: 16em;
    overflow: hidden;
    color: ${t.colorNeutralForeground3};
    font-size: ${t.fontSizeBase200};
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .mark,
  .more {
    display: flex;
  }
  .mark > *,
  .remove .icon {
    width: 0.86em;
    height: 0.86em;
  }
  /* The margins stretch what can be hit to 24px without making the tag taller. */
  .remove {
    display: grid;
    flex: none;
    place-items: center;
    width: calc(1em + 10px);
    height: calc(1em + 10px);
    margin-block: -2px;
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
