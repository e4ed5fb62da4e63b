import type { ReactiveController } from 'lit';
import { ComboboxController } from '../../../src/combobox/combobox-controller.js';
import { DismissController } from '../../../src/combobox/dismiss-controller.js';
import { optionElementId } from '../../../src/combobox/list.js';
import type { OptionListState } from '../../../src/combobox/option-list.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { PopupController } from '../../../src/ui/popup-controller.js';
import type { LookupState } from '../model/state.js';
import type { LookupStore } from './store.js';

function describeResults({ options, hasMore, emptyField }: OptionListState<Item>): Phrase {
  const count = options.length;
  if (emptyField) return m.LookupFillField({ field: emptyField });
  if (!count) return m.EmptyListDefaultMessage();
  return hasMore ? m.LookupOptionsAndMore({ count }) : m.LookupOptions({ count });
}

/** At the limit the list still opens, for "Clear all". */
function canOpenList({ canAdd, allowsSelectAll, tags }: LookupState): boolean {
  return canAdd || (allowsSelectAll && tags.some(({ removable }) => removable));
}

/** Sets up the lookup's combobox, and keeps what only its list has: option details, and the "Clear all" question. */
export class ListController implements ReactiveController {
  readonly combobox: ComboboxController<Item>;
  #hoveredId?: string;
  #expandedIds: ReadonlySet<string> = new Set();
  #isConfirmingClear = false;
  #hasAddedWildcard = false;
  #renderedState?: LookupState;

  constructor(
    private readonly host: PolyElement,
    private readonly store: LookupStore,
    announce: (phrase: Phrase) => void,
  ) {
    // Before the combobox, whose update must see the search that this one starts.
    host.addController(this);
    this.combobox = new ComboboxController(host, {
      source: () => store.state.options.source,
      selected: () => store.state.selected,
      // With its messages, so that the open list never hides one.
      anchor: () => host.shadowRoot?.getElementById('anchor') ?? null,
      canOpen: () => canOpenList(store.state),
      canSearch: () => store.state.canAdd,
      onPick: (item) => store.dispatch({ type: 'pick', item }),
      onEarlyEnter: (text, answer) => {
        const isShown = (): boolean => this.combobox.state.open && this.combobox.state.text === text;
        store.dispatch({ type: 'pick-typed', text, answer, isShown });
      },
      onEnterWithoutOption: () => {
        const { open, options } = this.combobox.state;
        const text = this.combobox.state.text.trim();
        // A list that Escape has closed comes back, to show what Enter would pick.
        if (text && !open) this.combobox.open();
        else if (text && options.length) announce(m.LookupSeveralMatch({ text }));
      },
      onEscape: () => store.dispatch({ type: 'cancel-typed' }),
      onSearchBlocked: () => store.dispatch({ type: 'explain-blocked' }),
      onError: (error) => store.dispatch({ type: 'report-error', error }),
      onResults: (results) => announce(describeResults(results)),
      onInput: () => {
        this.#isConfirmingClear = false;
        this.#hasAddedWildcard &&= this.combobox.state.text.startsWith('*');
        store.dispatch({ type: 'dismiss-hints' });
      },
      onClose: () => {
        this.#hoveredId = undefined;
        this.#expandedIds = new Set();
        this.#isConfirmingClear = false;
        store.dispatch({ type: 'dismiss-hints' });
      },
      track: (work) => host.track(work),
    });
    new DismissController(host, this.combobox);
    new PopupController(host, {
      popup: () => host.shadowRoot?.querySelector<HTMLElement>('.tooltip'),
      anchor: () => {
        const item = this.tooltipItem;
        return item && host.shadowRoot?.getElementById(optionElementId(item))?.lastElementChild;
      },
      placement: 'bottom-end',
    });
  }

  /** The option whose details show in a tooltip: the one under the mouse, else the active one. */
  get tooltipItem(): Item | undefined {
    const { open, options, activeOption } = this.combobox.state;
    if (this.store.state.details !== 'tooltip' || !open) return undefined;
    const item = options.find(({ id }) => id === this.#hoveredId) ?? activeOption;
    return item?.details?.length ? item : undefined;
  }

  /** The options whose details the user has opened. */
  get expandedIds(): ReadonlySet<string> {
    return this.#expandedIds;
  }

  get isConfirmingClear(): boolean {
    return this.#isConfirmingClear;
  }

  /** The input's text, without the `*` that `searchAnywhere` added. */
  get typedText(): string {
    const { text } = this.combobox.state;
    return this.#hasAddedWildcard ? text.replace(/^\*/, '') : text;
  }

  /** The `*` goes into the input, where it holds for further typing and can be taken out. */
  searchAnywhere(): void {
    this.combobox.setText(`*${this.combobox.state.text.trim()}`);
    this.#hasAddedWildcard = true;
  }

  hover(id: string | undefined): void {
    if (id === this.#hoveredId || this.store.state.details !== 'tooltip') return;
    this.#hoveredId = id;
    this.host.requestUpdate();
  }

  toggleDetails(id: string): void {
    const expandedIds = new Set(this.#expandedIds);
    if (expandedIds.has(id)) expandedIds.delete(id);
    else expandedIds.add(id);
    this.#expandedIds = expandedIds;
    this.host.requestUpdate();
  }

  setConfirmingClear(isConfirming: boolean): void {
    const { host } = this;
    this.#isConfirmingClear = isConfirming;
    this.combobox.activate(-1);
    if (!isConfirming) return;
    // The safe answer gets the focus.
    void host.updateComplete.then(() =>
      host.shadowRoot?.querySelector<HTMLElement>('.actions [part~=cancel]')?.focus(),
    );
  }

  hostUpdate(): void {
    const before = this.#renderedState;
    const { state } = this.store;
    this.#renderedState = state;
    if (!before) return;
    if (state.searchText && state.searchText !== before.searchText) this.#setText(state.searchText.text);
    const { generation, revision, pageSize } = state.options;
    if (generation !== before.options.generation) this.combobox.reload();
    else if (revision !== before.options.revision) this.combobox.reloadInPlace(pageSize);
  }

  #setText(text: string): void {
    if (!text) this.combobox.clearText();
    // The user may have left since the paste.
    else if (this.combobox.input?.matches(':focus')) this.combobox.setText(text);
  }
}
