import type { ReactiveController, ReactiveElement } from 'lit';
import type { Environment } from '../data/environment.js';
import type { PolyError } from '../errors.js';
import type { Host } from '../host/host.js';
import { readText } from '../settings.js';
import { lineageOf, readSurroundings, release, supply } from './language-attributes.js';
import { loadCustomPack, packPaths } from '../language-packs/custom-pack.js';
import { format } from '../i18n/format.js';
import { baseOf, DEFAULT_LANGUAGE, readLanguage } from '../i18n/language.js';
import { loadShippedPack, packsFor, watchPacks } from '../language-packs/registry.js';
import type { Pack, Phrase } from '../i18n/phrase.js';
import { packLoadError } from '../language-packs/resx.js';

export interface LocalizerHost extends ReactiveElement {
  readonly languagePackPath?: string;
  readonly polyHost: Host;
  readonly environment: Environment;
  /** Whether a right-to-left language turns the element's layout around. */
  readonly mirrors: boolean;
  track<T>(work: Promise<T>): Promise<T>;
  report(error: PolyError): void;
}

/** The element's `language-pack-path`, as far as it has loaded. */
interface CustomPack extends Partial<Pack> {
  /** What was asked for; the pack loads again when this changes. */
  readonly request: string;
  readonly problem?: PolyError;
}

/** A pack that many controls share is one fault, so the console hears of it once. */
const warned = new Set<string>();

/** Puts an element's phrases into words, and keeps its language, packs and direction in step with the page. */
export class LocalizeController implements ReactiveController {
  #language = DEFAULT_LANGUAGE;
  #declared = '';
  /** The surroundings that the element last rendered for. */
  #seen = '';
  #shared: readonly Pack[] = [];
  #loading?: Promise<void>;
  #shippedProblem?: PolyError;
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
    return this.#custom?.problem ?? this.#shippedProblem;
  }

  get #packs(): readonly Pack[] {
    const { tag = this.locale, texts } = this.#custom ?? {};
    return texts ? [{ tag, texts }, ...this.#shared] : this.#shared;
  }

  format(phrase: Phrase): string {
    return format(phrase, { locale: this.locale, packs: this.#packs });
  }

  /** Runs `speak` now or, if the kit's pack for the language is on its way, once it is here. */
  whenLoaded(speak: () => void): void {
    if (this.#loading) void this.host.track(this.#loading.then(speak));
    else speak();
  }

  /** Takes in changes of `lang` and `dir` now, without waiting for the observer. */
  refresh(changes: readonly MutationRecord[] = []): void {
    const { host } = this;
    if (!this.#observer) return;
    const setByPage = [...changes, ...this.#observer.takeRecords()].some(
      ({ target, attributeName }) => target === host && attributeName === 'dir',
    );
    if (setByPage) release(host, 'dir');
    const surroundings = readSurroundings(
      host,
      () =>
        readLanguage(host.polyHost.user?.languageId) ?? readLanguage(navigator.language) ?? DEFAULT_LANGUAGE,
    );
    if (host.mirrors) supply(host, 'dir', surroundings.neededDir);
    // That change was ours.
    this.#observer.takeRecords();

    const seen = JSON.stringify(surroundings);
    if (seen === this.#seen) return;
    this.#seen = seen;
    this.#language = surroundings.language;
    this.#declared = surroundings.declared;
    this.#loadShipped();
    this.#takePacks();
  }

  hostConnected(): void {
    const refresh = (): void => this.refresh();
    const stopPacks = watchPacks(() => this.#takePacks());
    addEventListener('languagechange', refresh);
    this.#stopWatching = () => {
      stopPacks();
      removeEventListener('languagechange', refresh);
    };
    this.#observer = new MutationObserver((changes) => this.refresh(changes));
    for (const element of lineageOf(this.host))
      this.#observer.observe(element, { attributeFilter: ['lang', 'dir'] });
    this.#seen = '';
    refresh();
  }

  hostDisconnected(): void {
    this.#stopWatching?.();
    this.#observer?.disconnect();
    this.#observer = undefined;
    supply(this.host, 'dir');
  }

  hostUpdate(): void {
    this.refresh();
    this.#loadCustom();
  }

  hostUpdated(): void {
    this.#markLanguage();
    // Here, so that a pack that failed while the element was off the page is reported on its return.
    this.#tell(this.#shippedProblem);
    this.#tell(this.#custom?.problem);
  }

  /** Names the text's language where the page's `lang` does not: an LCID, a fallback, the host's user. */
  #markLanguage(): void {
    const spoken = this.#packs[0]?.tag ?? DEFAULT_LANGUAGE.tag;
    const lang = baseOf(spoken) === baseOf(this.#declared) ? undefined : spoken;
    for (const child of this.host.shadowRoot?.children ?? [])
      if (child.localName !== 'slot') supply(child, 'lang', lang);
  }

  #takePacks(): void {
    this.#shared = packsFor(this.locale);
    this.host.requestUpdate();
  }

  #loadShipped(): void {
    const loading: Promise<void> | undefined = loadShippedPack(this.locale)
      ?.then(
        () => undefined,
        (problem: PolyError) => problem,
      )
      .then((problem) => {
        if (this.#loading !== loading) return;
        this.#loading = undefined;
        this.#shippedProblem = problem;
        this.#takePacks();
      });
    this.#loading = loading && this.host.track(loading);
    this.#shippedProblem = undefined;
  }

  #loadCustom(): void {
    const path = readText(this.host.languagePackPath);
    if (!path) return (this.#custom = undefined);
    let environment: Environment | undefined;
    let fault: unknown;
    try {
      environment = this.host.environment;
    } catch (thrown) {
      fault = thrown;
    }
    const paths = packPaths(path, this.#language);
    const request = JSON.stringify([paths, environment?.orgUrl, !!environment?.getToken]);
    if (request === this.#custom?.request) return;

    const pending = (this.#custom = { request });
    const settle = (outcome: Omit<CustomPack, 'request'>): void => {
      if (this.#custom !== pending) return;
      this.#custom = { request, ...outcome };
      this.host.requestUpdate();
    };
    const loading = environment
      ? loadCustomPack(paths, environment, document.baseURI)
      : Promise.reject(packLoadError(path, fault));
    void this.host.track(loading.then(settle, (problem: PolyError) => settle({ problem })));
  }

  #tell(problem: PolyError | undefined): void {
    if (!problem || !this.host.isConnected || this.#reported.has(problem.message)) return;
    this.#reported.add(problem.message);
    if (!warned.has(problem.message)) console.warn(`<${this.host.localName}> ${problem.message}`);
    warned.add(problem.message);
    this.host.report(problem);
  }
}
