import { html, nothing, type TemplateResult } from 'lit';
import { ComboboxController } from '../../../src/combobox/combobox-controller.js';
import { renderComboboxInput } from '../../../src/combobox/input.js';
import {
  renderListbox,
  renderListError,
  renderListPopup,
  renderListStatus,
} from '../../../src/combobox/list.js';
import type { OptionListState } from '../../../src/combobox/option-list.js';
import type { OptionPage, OptionSource } from '../../../src/combobox/option-source.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { renderAvatar } from '../../../src/ui/avatar.js';
import { icon } from '../../../src/ui/icons.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { MatchOption } from '../model/chart/match-source.js';
import type { Match } from '../model/hierarchy/search.js';
import type { CardText } from './card-text.js';
import { search } from './icons.js';
import type { ChartStore } from './store.js';

const DEBOUNCE_MS = 250;
const NO_MATCHES: OptionSource<MatchOption> = { instant: true, search: () => Promise.resolve({ items: [] }) };

export interface SearchOptions {
  pick(match: Match): void;
  announce(phrase: Phrase): void;
}

/** The line under the matches. */
function statusOf({ loading, capped, options }: OptionListState<MatchOption>): Phrase | undefined {
  if (loading) return m.LoadingMessage();
  if (capped) return m.OrgChartSearchMore();
  return options.length ? undefined : m.OrgChartSearchNone();
}

function renderMatch({ entry }: Match, cardText: CardText): TemplateResult {
  return html`${renderAvatar(entry.name, entry.photo)}
    <span class="words">
      <span class="name" dir="auto">${cardText.name(entry)}</span>
      <span class="title" dir="auto">${cardText.title(entry)}</span>
    </span>`;
}

/** The combobox that finds a card anywhere in the data. */
export class SearchBox {
  readonly #combobox: ComboboxController<MatchOption>;

  constructor(
    private readonly host: PolyElement,
    store: ChartStore,
    options: SearchOptions,
  ) {
    const pick = (match: MatchOption): void => {
      this.clear();
      options.pick(match);
    };
    this.#combobox = new ComboboxController(host, {
      source: () => store.state()?.matches ?? NO_MATCHES,
      debounceMs: DEBOUNCE_MS,
      autoActivate: true,
      anchor: () => host.renderRoot.querySelector('.search'),
      canOpen: (text) => !!store.state() && !!text.trim(),
      onPick: pick,
      onEarlyEnter: (text, answer) => {
        const pickFirst = ({ items: [first] }: OptionPage<MatchOption>): void => {
          const { open, text: current } = this.#combobox.state;
          if (first && open && current === text) pick(first);
        };
        // The list shows a failure.
        answer.then(pickFirst, () => undefined);
      },
      // Searches again, which is also the way to retry.
      onEnterWithoutOption: () => {
        this.#combobox.close();
        this.#combobox.open();
      },
      onResults: (state) =>
        options.announce(statusOf(state) ?? m.OrgChartSearchCount({ count: state.options.length })),
      onError: (error) => host.report(error),
      track: (work) => host.track(work),
    });
  }

  clear(): void {
    this.#combobox.reset();
  }

  render(cardText: CardText): TemplateResult {
    const combobox = this.#combobox;
    const { open, stale, options } = combobox.state;
    const label = this.host.t(m.OrgChartSearch());
    const expanded = open && !stale && options.length > 0;
    const listbox = expanded
      ? renderListbox(combobox, { label, renderOption: (match) => renderMatch(match, cardText) })
      : nothing;
    return html`<div class="search" @focusout=${() => combobox.close()}>
      ${icon(search)}
      ${renderComboboxInput(combobox, { part: 'search', label, placeholder: label, expanded })}
      ${open ? renderListPopup([listbox, this.#renderStatus()]) : nothing}
    </div>`;
  }

  #renderStatus(): TemplateResult | typeof nothing {
    const { state } = this.#combobox;
    if (state.error) return renderListError(this.host.t(state.error.phrase));
    const status = statusOf(state);
    return status ? renderListStatus(this.host.t(status)) : nothing;
  }
}
