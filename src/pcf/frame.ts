import { adoptStyles, css, html, nothing, render } from 'lit';
import { format } from '../i18n/format.js';
import { DEFAULT_LANGUAGE, readLanguage } from '../i18n/language.js';
import { packsFor } from '../language-packs/registry.js';
import type { Phrase } from '../i18n/phrase.js';
import { baseStyles } from '../ui/base.styles.js';
import { noticeStyles, renderNotice } from '../ui/notice.js';
import type { PcfContext } from './context.js';

const frameStyles = css`
  :host {
    /* A form's cell is a flex row, and a canvas app centres its text. */
    flex: 1;
    width: 100%;
    min-width: 0;
    text-align: start;
  }
  ::slotted(*) {
    height: 100%;
  }
  .stored {
    overflow-wrap: anywhere;
  }
`;

export interface FrameContent {
  readonly element?: HTMLElement;
  /** A template to show before the element. */
  readonly before?: unknown;
  readonly message?: Phrase;
}

/** The box around a control's element. It carries the host's theme, language and direction, and its own messages. */
export class Frame {
  readonly box = document.createElement('div');
  readonly #root = this.box.attachShadow({ mode: 'open' });
  #tokens: readonly string[] = [];
  #theme?: object;

  constructor() {
    adoptStyles(this.#root, [baseStyles, noticeStyles, frameStyles]);
  }

  update({ mode, userSettings, fluentDesignLanguage: fluent }: PcfContext): void {
    const { box } = this;
    const set = (name: string, value: string | undefined): void => {
      if (!value) box.removeAttribute(name);
      else if (box.getAttribute(name) !== value) box.setAttribute(name, value);
    };
    const direction = userSettings?.isRTL ? 'rtl' : 'ltr';
    const colorScheme = fluent?.isDarkTheme ? 'dark' : 'light';
    set('lang', readLanguage(userSettings?.languageId)?.tag);
    set('dir', userSettings?.isRTL === undefined ? undefined : direction);
    box.hidden = mode.isVisible === false;
    box.style.colorScheme = fluent ? colorScheme : '';
    if (fluent?.tokenTheme !== this.#theme) this.#applyTheme(fluent?.tokenTheme);
  }

  show({ element, before, message }: FrameContent): void {
    if (this.box.firstElementChild !== (element ?? null))
      this.box.replaceChildren(...(element ? [element] : []));
    const text = message && this.t(message);
    render(
      html`${before}<slot></slot>${text ? renderNotice({ kind: 'warning', text }) : nothing}`,
      this.#root,
    );
  }

  t(phrase: Phrase): string {
    const locale = this.box.lang || DEFAULT_LANGUAGE.tag;
    return format(phrase, { locale, packs: packsFor(locale) });
  }

  #applyTheme(theme: object | undefined): void {
    const { style } = this.box;
    for (const name of this.#tokens) style.removeProperty(`--${name}`);
    for (const [name, value] of Object.entries(theme ?? {})) style.setProperty(`--${name}`, String(value));
    this.#theme = theme;
    this.#tokens = Object.keys(theme ?? {});
  }
}
