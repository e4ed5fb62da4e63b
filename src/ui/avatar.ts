import { css, html, nothing, type CSSResult, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import * as t from './tokens.js';

/** A background and its text colour. */
export const AVATAR_COLOURS: readonly (readonly [CSSResult, CSSResult])[] = [
  [t.colorPaletteCranberryBackground2, t.colorPaletteCranberryForeground2],
  [t.colorPalettePumpkinBackground2, t.colorPalettePumpkinForeground2],
  [t.colorPaletteGoldBackground2, t.colorPaletteGoldForeground2],
  [t.colorPaletteForestBackground2, t.colorPaletteForestForeground2],
  [t.colorPaletteTealBackground2, t.colorPaletteTealForeground2],
  [t.colorPaletteBlueBackground2, t.colorPaletteBlueForeground2],
  [t.colorPaletteLavenderBackground2, t.colorPaletteLavenderForeground2],
  [t.colorPalettePinkBackground2, t.colorPalettePinkForeground2],
];

/** An index into `AVATAR_COLOURS`, the same for a name wherever it shows. */
export function avatarColourOf(name: string): number {
  let hash = 0;
  for (const character of name) hash = (hash * 31 + (character.codePointAt(0) ?? 0)) % 65_521;
  return hash % AVATAR_COLOURS.length;
}

/** The first letters of a name's first and last words. */
export function initialsOf(name: string): string {
  const letters = name.replace(/\(.*?\)/g, '').match(/(?<![\p{L}\p{M}\p{N}'’])[\p{L}\p{N}]\p{M}*/gu) ?? [];
  return ((letters[0] ?? '') + (letters.length > 1 ? letters.at(-1) : '')).toUpperCase();
}

/** The URL if it is safe for an image: http, https, relative, a blob or image data. */
export function safeImageUrl(url: string | undefined): string | undefined {
  // Browsers ignore spaces and control characters before and inside a scheme.
  const compact = url?.replace(/[\p{Cc} ]/gu, '');
  if (!compact) return undefined;
  const hasScheme = /^[a-z][a-z\d+.-]*:/i.test(compact);
  return !hasScheme || /^(https?:|blob:|data:image\/)/i.test(compact) ? url : undefined;
}

const markLoaded = (event: Event): void => (event.target as Element).classList.add('loaded');

/** A picture, with the name's initials until it loads or if it does not. Size it with `--_avatar-size`. */
export function renderAvatar(name: string, url?: string, shape: 'photo' | 'icon' = 'photo'): TemplateResult {
  const source = safeImageUrl(url);
  const picture = source
    ? keyed(source, html`<img src=${source} alt="" loading="lazy" @load=${markLoaded} />`)
    : nothing;
  return html`<span class="avatar ${shape}-avatar" part="avatar" aria-hidden="true"
    >${picture}<span class="initials colour-${avatarColourOf(name)}" data-initials=${initialsOf(name)}></span
  ></span>`;
}

const shapeStyles = css`
  .avatar {
    position: relative;
    flex: none;
    width: var(--_avatar-size, 24px);
    height: var(--_avatar-size, 24px);
    overflow: hidden;
    border-radius: 50%;
  }
  .avatar > * {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .avatar img {
    object-fit: cover;
    opacity: 0;
  }
  .avatar .loaded {
    opacity: 1;
  }
  .icon-avatar:has(.loaded) {
    border-radius: ${t.borderRadiusSmall};
    /* Table icons are drawn for a light page. */
    background: #fff;
  }
  .initials {
    display: grid;
    place-items: center;
    font-size: max(${t.fontSizeBase100}, var(--_avatar-size, 24px) * 0.42);
    font-weight: ${t.fontWeightSemibold};
    line-height: 1;
  }
  /* Generated content, so that copying the text does not copy the initials. */
  .initials::before {
    content: attr(data-initials);
  }
  .loaded + .initials {
    display: none;
  }
`;

export const avatarStyles = [
  shapeStyles,
  AVATAR_COLOURS.map(
    ([background, text], index) => css`
      .colour-${index} {
        background: ${background};
        color: ${text};
      }
    `,
  ),
];
