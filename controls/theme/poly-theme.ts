import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { styleParentOf } from '../../src/ui/dom.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { ErrorReporter } from '../../src/ui/error-reporter.js';
import { InheritanceController } from './controllers/inheritance-controller.js';
import { readThemeSettings, type ThemeSettings } from './model/settings.js';
import type { ThemeScheme } from './model/types.js';
import { createCssContext, readInheritedTheme } from './view/css-values.js';
import { declarationsFor, type Declarations } from './view/declarations.js';
import { themeStyles } from './view/styles.js';

/**
 * Sets the Fluent 2 tokens for what is inside it. Whatever it is not asked to change is inherited.
 *
 * @slot - The content to theme.
 * @fires poly-error - A setting is not valid. The others still apply.
 * @csspart notice - The message about such a setting.
 */
export class PolyTheme extends PolyElement {
  static override styles = [noticeStyles, themeStyles];

  /**
   * `light`, `dark`, `high-contrast`, or `auto` to match the system. It sets the colour tokens, `color-scheme`,
   * and the theme's own background and text colour.
   */
  @property() scheme?: ThemeScheme;

  /** Any CSS colour. Hover, pressed, tint and text colours with enough contrast are derived from it. */
  @property() brand?: string;

  /** A CSS font family list, for `--fontFamilyBase`. */
  @property({ attribute: 'font-family' }) fontFamily?: string;

  /**
   * The size of body text, 14 px by default: a number of pixels, or `px`, `pt`, `rem`, `em` or `%`. The other
   * type sizes and line heights keep their proportions.
   */
  @property({ attribute: 'font-size' }) fontSize?: string | number;

  /**
   * The content is the page's own, and so is its direction.
   * @internal
   */
  override readonly mirrors = false;

  readonly #inheritance = new InheritanceController(this);
  readonly #reporter = new ErrorReporter(this);
  readonly #sheet = new CSSStyleSheet();
  #declared = '';
  #settings: ThemeSettings = { errors: [] };

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot() as ShadowRoot;
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, this.#sheet];
    return root;
  }

  protected override willUpdate(): void {
    const parentStyle = getComputedStyle(styleParentOf(this) ?? document.documentElement);
    this.#settings = readThemeSettings(this, createCssContext(parentStyle));
    this.#declare(declarationsFor(this.#settings, readInheritedTheme(parentStyle)));
    this.#reporter.report(this.#settings.errors);
  }

  protected override render(): TemplateResult {
    const { scheme, errors } = this.#settings;
    const notices = errors.map(({ phrase }) => renderNotice({ kind: 'error', text: this.t(phrase) }));
    return html`${notices}<slot class=${scheme ? 'complete' : ''}></slot>`;
  }

  /** In a `:host` rule, so that the page can override any token and the `style` attribute stays its own. */
  #declare(declarations: Declarations): void {
    const declared = JSON.stringify(declarations);
    if (declared === this.#declared) return;
    this.#declared = declared;
    this.#sheet.replaceSync(':host {}');
    const { style } = this.#sheet.cssRules[0] as CSSStyleRule;
    for (const [name, value] of Object.entries(declarations)) style.setProperty(name, value);
    this.#inheritance.notifyOtherThemes();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'poly-theme': PolyTheme;
  }
}
