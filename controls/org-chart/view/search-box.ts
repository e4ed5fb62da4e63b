import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { renderAvatar } from '../../../src/ui/avatar.js';
import { icon } from '../../../src/ui/icons.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { PopupController } from '../../../src/ui/popup-controller.js';
import type { CardText } from './card-text.js';
import type { Chart } from '../model/chart/chart.js';
import type { Match } from '../model/hierarchy/search.js';
import { search } from './icons.js';

const MOST_MATCHES = 20;
const TYPING_PAUSE = 250;

export interface SearchOptions {
  chart(): Chart | undefined;
  pick(match: Match): void;
  say(phrase: Phrase): void;
}

/** The combobox that finds a card anywhere in the data. */
export class SearchBox {
  #text = '';
  #open = false;
  #matches: readonly Match[] = [];
  #active = 0;
  /** Shown under the matches. */
  #note?: Phrase;
  #failed = false;
  #running?: AbortController;
  /** Enter came before the answer, and takes its first match. */
  #pickFirst = false;

  constructor(
    private readonly host: PolyElement,
    private readonly options: SearchOptions,
  ) {
    const find = (selector: string): HTMLElement | null => host.renderRoot.querySelector(selector);
    new PopupController(host, { popup: () => find('.popup'), anchor: () => find('.search') });
  }

  clear(): void {
    this.#search('');
  }

  render(cardText: CardText): TemplateResult {
    const label = this.host.t(m.OrgChartSearch());
    const listed = this.#open && this.#matches.length > 0;
    return html`<div class="search">
      ${icon(search)}
      <input
        part="search"
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck="false"
        aria-label=${label}
        placeholder=${label}
        aria-autocomplete="list"
        aria-expanded=${listed}
        aria-controls=${listed ? 'matches' : nothing}
        aria-activedescendant=${listed ? `match-${this.#active}` : nothing}
        .value=${live(this.#text)}
        @input=${this.#onInput}
        @keydown=${this.#onKeydown}
        @blur=${() => this.#show(false)}
      />
      ${this.#open ? this.#renderPopup(label, cardText) : nothing}
    </div>`;
  }

  #renderPopup(label: string, cardText: CardText): TemplateResult {
    const note = this.#note && this.host.t(this.#note);
    const options = this.#matches.map((match, index) => this.#renderMatch(match, index, cardText));
    return html`<div class="popup" popover="manual" @mousedown=${(event: Event) => event.preventDefault()}>
      ${options.length ? html`<div id="matches" role="listbox" tabindex="-1" aria-label=${label}>${options}</div>` : nothing}
      ${note ? html`<p class="search-note" role=${this.#failed ? 'alert' : nothing}>${note}</p>` : nothing}
    </div>`;
  }

  #renderMatch(match: Match, index: number, cardText: CardText): TemplateResult {
    const { entry } = match;
    /* eslint-disable lit-a11y/click-events-have-key-events -- The input takes the keys of its options. */
    return html`<div
      id="match-${index}"
      class="match"
      part="option"
      role="option"
      aria-selected=${index === this.#active}
      @click=${() => this.#pick(match)}
    >
      ${renderAvatar(entry.name, entry.photo)}
      <span class="words">
        <span class="name" dir="auto">${cardText.name(entry)}</span>
        <span class="title" dir="auto">${cardText.title(entry)}</span>
      </span>
    </div>`;
  }

  readonly #onInput = (event: Event): void => {
    event.stopPropagation();
    this.#search((event.target as HTMLInputElement).value);
  };

  readonly #onKeydown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.isComposing || event.keyCode === 229) return;
    if (key === 'ArrowDown' || key === 'ArrowUp') this.#step(key === 'ArrowDown' ? 1 : -1);
    else if (key === 'Enter') this.#enter();
    else if (key === 'Escape' && this.#open) this.#show(false);
    else if (key === 'Escape' && this.#text) this.clear();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  #enter(): void {
    const match = this.#matches[this.#active];
    if (this.#running) this.#pickFirst = true;
    else if (match && this.#open) this.#pick(match);
    else this.#search(this.#text);
  }

  #step(by: number): void {
    const count = this.#matches.length;
    if (this.#open && count) this.#active = (this.#active + by + count) % count;
    this.#show(!!this.#text.trim());
    void this.host.updateComplete.then(() =>
      this.host.renderRoot.querySelector(`#match-${this.#active}`)?.scrollIntoView({ block: 'nearest' }),
    );
  }

  #show(open: boolean): void {
    this.#open = open;
    this.#pickFirst &&= open;
    this.host.requestUpdate();
  }

  #pick(match: Match): void {
    this.clear();
    this.options.pick(match);
  }

  #search(text: string): void {
    const chart = this.options.chart();
    this.#running?.abort();
    this.#running = undefined;
    this.#text = text;
    this.#matches = [];
    this.#active = 0;
    this.#failed = this.#pickFirst = false;
    this.#note = m.LoadingMessage();
    this.#show(!!chart && !!text.trim());
    if (!chart || !this.#open) return;
    this.#running = new AbortController();
    void this.host.track(this.#run(chart, text.trim(), this.#running.signal));
  }

  async #run(chart: Chart, text: string, signal: AbortSignal): Promise<void> {
    try {
      if (chart.searchesRemotely) await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
      signal.throwIfAborted();
      const found = await chart.search(text, MOST_MATCHES + 1, signal);
      signal.throwIfAborted();
      this.#matches = found.slice(0, MOST_MATCHES);
      const cut = found.length > MOST_MATCHES ? m.OrgChartSearchMore() : undefined;
      this.#note = found.length ? cut : m.OrgChartSearchNone();
      this.options.say(this.#note ?? m.OrgChartSearchCount({ count: found.length }));
    } catch (thrown) {
      if (signal.aborted) return;
      const error = toPolyError(thrown);
      [this.#note, this.#failed] = [error.phrase, true];
      this.host.report(error);
    }
    this.#running = undefined;
    if (this.#pickFirst && this.#matches[0]) this.#pick(this.#matches[0]);
    this.host.requestUpdate();
  }
}
