import { css, html, unsafeCSS, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { SettingsValidator } from '../../src/settings-validator.js';
import type { PolyError } from '../../src/errors.js';
import { readKeyword } from '../../src/settings.js';
import { styleParentOf } from '../../src/ui/dom.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { ErrorReporter } from '../../src/ui/error-reporter.js';
import { BackdropWatcher, systemScheme } from './controllers/inheritance-controller.js';
import { readBackdrop, readBrand, readFontFamily, readFontSize } from './view/css-values.js';
import { declarationsFor, type Declarations } from './view/declarations.js';
import { defaults, type Scheme } from './view/schemes.js';

export type ThemeScheme = Scheme | 'auto';

const SCHEMES: readonly ThemeScheme[] = ['light', 'dark', 'high-contrast', 'auto'];

const eachToken = (declare: (name: string, fallback: string) => string): string =>
  Object.entries(defaults)
    .map(([name, fallback]) => declare(name, fallback))
    .join(';');

/**
 * Sets the Fluent 2 tokens for what is inside it. Whatever it is not asked to change is inherited.
 *
 * @slot - The content to theme.
 * @fires poly-error - A setting is not valid. The others still apply.
 * @csspart notice - The message about such a setting.
 */
export class PolyTheme extends PolyElement {
  static override styles = [
    noticeStyles,
    css`
      :host {
        display: block;
        ${unsafeCSS(eachToken((name, fallback) => `--_poly-${name}: var(--${name}, ${fallback})`))}
      }
      :host([hidden]) {
        display: none;
      }
      /* Fills in the tokens that nobody has set. It takes two elements, as a property cannot refer to itself. */
      .complete {
        ${unsafeCSS(eachToken((name) => `--${name}: var(--_poly-${name})`))}
      }
      .icon {
        width: 1.15em;
        fill: none;
        stroke: currentColor;
      }
    `,
  ];

  /**
   * `light`, `dark`, `high-contrast`, or `auto` to follow the system. It sets the colour tokens, `color-scheme`,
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

  readonly #watcher = new BackdropWatcher(this);
  readonly #reporter = new ErrorReporter(this);
  readonly #sheet = new CSSStyleSheet();
  #declared = '';
  #hasScheme = false;
  #problems: readonly PolyError[] = [];

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot() as ShadowRoot;
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, this.#sheet];
    return root;
  }

  protected override willUpdate(): void {
    const checks = new SettingsValidator();
    const around = getComputedStyle(styleParentOf(this) ?? document.documentElement);
    const scheme = checks.run(() => readKeyword('scheme', this.scheme, SCHEMES));
    const wishes = {
      scheme: scheme === 'auto' ? systemScheme() : scheme,
      brand: checks.run(() => readBrand(this.brand)),
      fontFamily: checks.run(() => readFontFamily(this.fontFamily)),
      fontSize: checks.run(() => readFontSize(this.fontSize, around)),
    };
    this.#hasScheme = !!scheme;
    this.#declare(declarationsFor(wishes, readBackdrop(around)));

    this.#problems = checks.errors;
    this.#reporter.report(checks.errors);
  }

  protected override render(): TemplateResult {
    const notices = this.#problems.map(({ phrase }) => renderNotice({ kind: 'error', text: this.t(phrase) }));
    return html`${notices}<slot class=${this.#hasScheme ? 'complete' : ''}></slot>`;
  }

  /** In a `:host` rule, so that the page can override any token and the `style` attribute stays its own. */
  #declare(declarations: Declarations): void {
    const declared = JSON.stringify(declarations);
    if (declared === this.#declared) return;
    this.#declared = declared;
    this.#sheet.replaceSync(':host {}');
    const { style } = this.#sheet.cssRules[0] as CSSStyleRule;
    for (const [name, value] of Object.entries(declarations)) style.setProperty(name, value);
    this.#watcher.announce();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'poly-theme': PolyTheme;
  }
}
