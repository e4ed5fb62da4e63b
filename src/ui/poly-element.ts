import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { readApiVersion, readOrgUrl, type Environment, type TokenProvider } from '../data/environment.js';
import type { ErrorCode, PolyError } from '../errors.js';
import { findHost } from '../host/find-host.js';
import type { Host } from '../host/host.js';
import { LocalizeController } from './localize-controller.js';
import type { Phrase } from '../i18n/phrase.js';
import { readText } from '../settings.js';

export interface PolyErrorDetail {
  readonly code: ErrorCode;
  /** In the user's language. */
  readonly message: string;
  readonly cause: unknown;
}

/**
 * What every control of the kit has: an environment, a language, events and `whenSettled()`.
 *
 * @attribute {string} lang - The language, as a tag or an LCID. It is inherited from the page.
 * @attribute {string} dir - The direction, `ltr` or `rtl`, where it should differ from the language's.
 */
export abstract class PolyElement extends LitElement {
  /** The environment's address. Defaults to the host's, else to the page's origin. */
  @property({ attribute: 'org-url' }) orgUrl?: string;

  /** The Web API version, for an on-premises server that does not answer 9.2. */
  @property({ attribute: 'api-version' }) apiVersion?: string;

  /** Supplies a bearer token, which is sent to the environment only. */
  @property({ attribute: false }) getToken?: TokenProvider;

  /** A .resx pack: a URL, or a web resource path relative to the environment. It may hold `{lcid}`. */
  @property({ attribute: 'language-pack-path' }) languagePackPath?: string;

  /**
   * Set by an adapter to replace the host that the element would find.
   * @internal
   */
  @property({ attribute: false }) hostOverride?: Host;

  /**
   * Whether a right-to-left language mirrors the element's layout.
   * @internal
   */
  readonly mirrors: boolean = true;

  /** @internal */
  readonly localizer: LocalizeController = new LocalizeController(this);

  #foundHost?: Host;
  readonly #work = new Set<Promise<unknown>>();

  /** @internal */
  get polyHost(): Host {
    if (this.hostOverride) return this.hostOverride;
    this.#foundHost ??= findHost(window);
    return this.#foundHost;
  }

  /**
   * Throws if `org-url` or `api-version` is wrong.
   * @internal
   */
  get environment(): Environment {
    const address = readText(this.orgUrl) ?? this.polyHost.orgUrl ?? location.origin;
    return {
      orgUrl: readOrgUrl(address, location.href),
      apiVersion: readApiVersion(this.apiVersion),
      getToken: this.getToken ?? undefined,
    };
  }

  /** Resolves once nothing is loading or being saved, whether it went well or not. */
  async whenSettled(): Promise<void> {
    this.localizer.refresh();
    // An element that was never connected never updates.
    const updating = (): boolean => this.isUpdatePending && (this.hasUpdated || this.isConnected);
    while (updating() || this.#work.size)
      await Promise.allSettled([...this.#work, updating() && this.updateComplete]);
  }

  /**
   * Makes `whenSettled()` wait for this work.
   * @internal
   */
  track<T>(work: Promise<T>): Promise<T> {
    const done = (): boolean => this.#work.delete(work);
    this.#work.add(work);
    work.then(done, done);
    return work;
  }

  /** @internal */
  t(phrase: Phrase): string {
    return this.localizer.format(phrase);
  }

  /**
   * Fires a bubbling, composed event. False if it was cancelable and a listener cancelled it.
   * @internal
   */
  emit<T>(type: string, detail: T, cancelable = false): boolean {
    return this.dispatchEvent(new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }));
  }

  /**
   * Fires `poly-error`. Showing the message is up to the element.
   * @internal
   */
  report(error: PolyError): void {
    this.localizer.whenLoaded(() => {
      const message = this.t(error.phrase);
      this.emit<PolyErrorDetail>('poly-error', { code: error.code, message, cause: error.cause ?? error });
      // Off the page there is no message to see, and the event reaches no ancestor.
      if (!this.isConnected) console.error(`<${this.localName}> ${message}`);
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#foundHost = undefined;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'poly-error': CustomEvent<PolyErrorDetail>;
  }
}
