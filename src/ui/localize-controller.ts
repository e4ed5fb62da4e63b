import type { ReactiveController, ReactiveElement } from 'lit';
import type { Environment } from '../data/environment.js';
import type { PolyError } from '../errors.js';
import type { Host } from '../host/host.js';
import { readText } from '../settings.js';
import {
  selfAndAncestors,
  readLanguageContext,
  releaseAttribute,
  setDefaultAttribute,
} from './language-attributes.js';
import { loadCustomPack, packPaths } from '../language-packs/custom-pack.js';
import { format } from '../i18n/format.js';
import { baseOf, DEFAULT_LANGUAGE, readLanguage } from '../i18n/language.js';
import { loadShippedPack, packsFor, registeredPackError, watchPacks } from '../language-packs/registry.js';
import type { Pack, Phrase } from '../i18n/phrase.js';
import { packLoadError } from '../language-packs/resx.js';

export interface LocalizerHost extends ReactiveElement {
  readonly languagePackPath?: string;
  readonly polyHost: Host;
  readonly environment: Environment;
  /** Whether a right-to-left language mirrors the element's layout. */
  readonly mirrors: boolean;
  track<T>(work: Promise<T>): Promise<T>;
  report(error: PolyError): void;
}

/** The element's `language-pack-path`, as far as it has loaded. */
interface CustomPack extends Partial<Pack> {
  /** Identifies the request; the pack loads again when this changes. */
  readonly request: string;
  readonly error?: PolyError;
}

/** Many controls may share a broken pack, and the console should get one warning for it. */
const warned = new Set<string>();

/**
 * Formats an element's phrases, and keeps its language, packs and direction in sync with the page.
 * It has no `LoadController`, since an element that is off the page must still word its errors.
 */
export class LocalizeController implements ReactiveController {
  #language = DEFAULT_LANGUAGE;
  #declaredLang = '';
  /** The language context that the element last rendered for, as JSON. */
  #lastContext = '';
  #sharedPacks: readonly Pack[] = [];
  #loading?: Promise<void>;
  #shippedError?: PolyError;
  #registeredError?: PolyError;
  #custom?: CustomPack;
  #observer?: MutationObserver;
  #stopWatching?: () => void;
  readonly #reported = new Set<string>();

  constructor(private readonly host: LocalizerHost) {
    host.addController(this);
  }

  /** The language tag for `Intl`. */
  get locale(): string {
    return this.#language.tag;
  }

  /** Whether the element is laid out from right to left. */
  get rtl(): boolean {
    this.refresh();
    return getComputedStyle(this.host).direction === 'rtl';
  }

  /** Why a pack could not be used. It is reported for the element, which may show it. */
  get error(): PolyError | undefined {
    return this.#custom?.error ?? this.#shippedError ?? this.#registeredError;
  }

  get #packs(): readonly Pack[] {
    const { tag = this.locale, texts } = this.#custom ?? {};
    return texts ? [{ tag, texts }, ...this.#sharedPacks] : this.#sharedPacks;
  }

  format(phrase: Phrase): string {
    return format(phrase, { locale: this.locale, packs: this.#packs });
  }

  /** Runs `callback` now or, if the kit's pack for the language is loading, once it has loaded. */
  whenLoaded(callback: () => void): void {
    if (this.#loading) void this.host.track(this.#loading.then(callback));
    else callback();
  }

  /** Applies changes of `lang` and `dir` now, without waiting for the observer. */
  refresh(changes: readonly MutationRecord[] = []): void {
    const { host } = this;
    if (!this.#observer) return;
    const setByPage = [...changes, ...this.#observer.takeRecords()].some(
      ({ target, attributeName }) => target === host && attributeName === 'dir',
    );
    if (setByPage) releaseAttribute(host, 'dir');
    const context = readLanguageContext(
      host,
      () =>
        readLanguage(host.polyHost.user?.languageId) ?? readLanguage(navigator.language) ?? DEFAULT_LANGUAGE,
    );
    if (host.mirrors) setDefaultAttribute(host, 'dir', context.neededDir);
    // That change was ours.
    this.#observer.takeRecords();

    const snapshot = JSON.stringify(context);
    if (snapshot === this.#lastContext) return;
    this.#lastContext = snapshot;
    this.#language = context.language;
    this.#declaredLang = context.declaredLang;
    this.#loadShipped();
    this.#refreshPacks();
  }

  hostConnected(): void {
    const refresh = (): void => this.refresh();
    const stopPacks = watchPacks(() => this.#refreshPacks());
    addEventListener('languagechange', refresh);
    this.#stopWatching = () => {
      stopPacks();
      removeEventListener('languagechange', refresh);
    };
    this.#observer = new MutationObserver((changes) => this.refresh(changes));
    for (const element of selfAndAncestors(this.host))
      this.#observer.observe(element, { attributeFilter: ['lang', 'dir'] });
    this.#lastContext = '';
    refresh();
  }

  hostDisconnected(): void {
    this.#stopWatching?.();
    this.#observer?.disconnect();
    this.#observer = undefined;
    setDefaultAttribute(this.host, 'dir');
  }

  hostUpdate(): void {
    this.refresh();
    this.#loadCustom();
  }

  hostUpdated(): void {
    this.#setTextLanguage();
    // Here, so that a pack that failed while the element was off the page is reported on its return.
    this.#report(this.#shippedError);
    this.#report(this.#registeredError);
    this.#report(this.#custom?.error);
  }

  /** Sets `lang` for screen readers where the page's does not name the text's language, as with an LCID or a fallback. */
  #setTextLanguage(): void {
    const textTag = this.#packs[0]?.tag ?? DEFAULT_LANGUAGE.tag;
    const lang = baseOf(textTag) === baseOf(this.#declaredLang) ? undefined : textTag;
    for (const child of this.host.shadowRoot?.children ?? [])
      if (child.localName !== 'slot') setDefaultAttribute(child, 'lang', lang);
  }

  #refreshPacks(): void {
    this.#sharedPacks = packsFor(this.locale);
    this.#registeredError = registeredPackError(this.locale);
    this.host.requestUpdate();
  }

  #loadShipped(): void {
    this.#shippedError = undefined;
    const loading = loadShippedPack(this.locale);
    if (!loading) {
      this.#loading = undefined;
      return;
    }
    const settle = (error?: PolyError): void => {
      // The language has changed again since.
      if (this.#loading !== settled) return;
      this.#loading = undefined;
      this.#shippedError = error;
      this.#refreshPacks();
    };
    const settled = loading.then(() => settle(), settle);
    this.#loading = this.host.track(settled);
  }

  #loadCustom(): void {
    const path = readText(this.host.languagePackPath);
    if (!path) {
      this.#custom = undefined;
      return;
    }
    let environment: Environment | undefined;
    let environmentError: unknown;
    try {
      environment = this.host.environment;
    } catch (thrown) {
      environmentError = thrown;
    }
    const paths = packPaths(path, this.#language);
    const request = JSON.stringify([paths, environment?.orgUrl, !!environment?.getToken]);
    if (request === this.#custom?.request) return;

    const pending = { request };
    this.#custom = pending;
    const settle = (outcome: Omit<CustomPack, 'request'>): void => {
      if (this.#custom !== pending) return;
      this.#custom = { request, ...outcome };
      this.host.requestUpdate();
    };
    const loading = environment
      ? loadCustomPack(paths, environment, document.baseURI)
      : Promise.reject(packLoadError(path, environmentError));
    void this.host.track(loading.then(settle, (error: PolyError) => settle({ error })));
  }

  #report(error: PolyError | undefined): void {
    if (!error || !this.host.isConnected || this.#reported.has(error.message)) return;
    this.#reported.add(error.message);
    if (!warned.has(error.message)) console.warn(`<${this.host.localName}> ${error.message}`);
    warned.add(error.message);
    this.host.report(error);
  }
}
