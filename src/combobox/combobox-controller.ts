import type { ReactiveController, ReactiveElement } from 'lit';
import { clamp } from '../clamp.js';
import { PopupController } from '../ui/popup-controller.js';
import { findTypedOption } from './names.js';
import { OptionList, type OptionListConfig, type OptionListState } from './option-list.js';
import type { ComboboxOption, OptionPage } from './option-source.js';
import { WindowController } from './window-controller.js';

/** How close to its end the list may be scrolled before the next page loads. */
const LOAD_AHEAD_PX = 80;

export interface ComboboxConfig<T> extends OptionListConfig<T> {
  /** What the popup is placed beside. The default is the host. */
  anchor?(): Element | null;
  /** Whether the list may be open with this text in the input. */
  canOpen?(text: string): boolean;
  /** While false the input is kept empty, and an open list has only its actions. */
  canSearch?(): boolean;
  /** Makes the top option active. Without it, only the one that the text stands for is. */
  readonly autoActivate?: boolean;
  /** The option may be disabled, or selected already. The list stays open for further picks unless this closes it. */
  onPick(option: T): void;
  /** Enter was pressed before the text had its results. `answer` comes even if the user types on or leaves. */
  onEarlyEnter(text: string, answer: Promise<OptionPage<T>>): void;
  onEscape?(): void;
  /** Enter was pressed with no option to pick. */
  onEnterWithoutOption?(): void;
  /** The user tried to open the list while `canSearch` was false. */
  onSearchBlocked?(): void;
  /** The user changed the text. */
  onInput?(): void;
  onClose?(): void;
}

/** A snapshot for templates. It never changes once it is taken. */
export interface ComboboxState<T> extends OptionListState<T> {
  /** What the input holds. */
  readonly text: string;
  readonly open: boolean;
  readonly canOpen: boolean;
  /** An index into `options`, or -1. */
  readonly activeIndex: number;
  /** Undefined while the list is closed or stale. */
  readonly activeOption?: T;
}

/**
 * The state and commands of an input with a list of options. The host draws it in its shadow root, with the templates
 * of `input.ts` and `list.ts`. A host has one combobox.
 */
export class ComboboxController<T extends ComboboxOption> implements ReactiveController {
  /** For `renderListbox`. */
  readonly window: WindowController;
  readonly #popupController: PopupController;
  readonly #list: OptionList<T>;
  #open = false;
  #text = '';
  /** Where the user has moved to, with -1 for the buttons. Until then the text decides which option is active. */
  #movedIndex?: number;
  /** Where an arrow key asked to go while the options were loading. */
  #pendingMove?: 'first' | 'last' | 'next';
  #pendingScroll?: 'top' | 'active';

  constructor(
    private readonly host: ReactiveElement,
    private readonly config: ComboboxConfig<T>,
  ) {
    // Added first, so that the popup is shown by the time that this controller's `hostUpdated` runs.
    this.#popupController = new PopupController(host, {
      popup: () => this.#popup,
      anchor: () => config.anchor?.() ?? host,
    });
    host.addController(this);
    this.window = new WindowController(host, () => this.#listbox);
    this.#list = new OptionList(config, () => host.requestUpdate());
  }

  /** Take it in `render()`: just before, `hostUpdate` reconciles it with the config. */
  get state(): ComboboxState<T> {
    const list = this.#list.state;
    const activeIndex = this.#movedIndex ?? this.#defaultIndex(list);
    return {
      ...list,
      text: this.#text,
      open: this.#open,
      canOpen: this.#canOpen,
      activeIndex,
      activeOption: this.#open && !list.stale ? list.options[activeIndex] : undefined,
    };
  }

  get input(): HTMLInputElement | undefined {
    return this.host.shadowRoot?.querySelector<HTMLInputElement>('input[role=combobox]') ?? undefined;
  }

  /** The buttons under the options. */
  get actionButtons(): HTMLElement[] {
    return [...(this.#popup?.querySelectorAll('button') ?? [])];
  }

  open(): void {
    if (this.#open) return;
    if (!this.#canSearch) this.config.onSearchBlocked?.();
    if (!this.#canOpen) return;
    this.#open = true;
    this.#search();
  }

  close(): void {
    const wasOpen = this.#open;
    this.#open = false;
    this.#resetActive();
    this.#list.clear();
    if (!wasOpen) return;
    this.config.onClose?.();
    this.host.requestUpdate();
  }

  /** Searches for what the user has typed. */
  type(text: string): void {
    if (text === this.#text && this.#open) return;
    this.#text = text;
    this.#resetActive();
    this.config.onInput?.();
    if (!this.#canOpen) return this.close();
    this.#open = true;
    this.#search(true);
  }

  /** Replaces the input's text, and searches for it. */
  setText(text: string): void {
    if (this.input) this.input.value = text;
    this.type(text);
  }

  clearText(): void {
    if (this.input) this.input.value = '';
    if (!this.#text) return;
    this.#text = '';
    this.#resetActive();
    if (this.#open) this.#search();
    this.host.requestUpdate();
  }

  /** Closes the list, or else empties the input. */
  escape(): void {
    this.config.onEscape?.();
    if (this.#open) this.close();
    else this.clearText();
  }

  /** Closes the list and empties the input. */
  reset(): void {
    this.close();
    this.clearText();
  }

  /** Moves the active option. Returns false if a single step would leave the options, or there are none. */
  move(step: number): boolean {
    const { options, stale, loading, hasMore, error, activeIndex: current } = this.state;
    const last = options.length - 1;
    if (stale && loading) {
      this.#pendingMove = step > 0 ? 'first' : 'last';
      return true;
    }
    if (step > 0 && current === last && (hasMore || loading) && !error) {
      this.#movedIndex = current;
      this.#pendingMove = 'next';
      this.#list.loadMore();
      return true;
    }
    // People press Down and Enter by habit. That must not go past the option that the text has highlighted, to a button.
    const isSuggested = this.#movedIndex === undefined && current >= 0 && !this.config.autoActivate;
    if (isSuggested && step === 1 && current === last) {
      this.activate(current);
      return true;
    }
    const leavesOptions = (step === 1 && current === last) || (step === -1 && current === 0);
    if (!options.length || leavesOptions) return false;
    if (current < 0 && step < 0) this.activate(last);
    else this.activate(clamp(current + step, 0, last));
    return true;
  }

  /** Makes an option active and scrolls to it. With -1, none is. */
  activate(index: number): void {
    this.#movedIndex = index;
    this.#pendingMove = undefined;
    this.#pendingScroll = 'active';
    this.host.requestUpdate();
  }

  /** Undoes the user's moves among the options. */
  deactivate(): void {
    this.#resetActive();
    this.host.requestUpdate();
  }

  pick(option: T): void {
    this.config.onPick(option);
    if (!this.#open) return;
    this.#selectText();
    this.#list.topUp();
  }

  /** Picks the active option, else the one that the text stands for. It waits for the text's results. */
  pickActive(): void {
    const { text, activeOption, typedOption, stale, loading } = this.state;
    const option = activeOption ?? typedOption;
    if (option) this.pick(option);
    else if (stale && loading && text.trim()) this.#pickWhenAnswered(text);
    else this.config.onEnterWithoutOption?.();
  }

  loadMore(): void {
    this.#list.loadMore();
  }

  /** Repeats the load that failed. */
  retry(): void {
    this.#list.retry();
  }

  /** Searches again from the top, because the source now has other options. */
  reload(): void {
    if (!this.#open || !this.#canSearch) return;
    this.#list.clear();
    this.#movedIndex = undefined;
    this.#search();
  }

  /** Searches again for as many options as are loaded, and keeps the active option and the scroll position. */
  reloadInPlace(pageSize: number): void {
    if (!this.#open || !this.#canSearch) return;
    const { stale, loadedCount } = this.#list.state;
    this.#list.search(this.#text, { size: !stale && loadedCount > pageSize ? loadedCount : undefined });
  }

  /** For the input's `focus` event. */
  onFocus(): void {
    // Back from the buttons.
    if (this.#movedIndex === -1) this.deactivate();
    const prefetching = this.#canSearch && this.config.source().prefetch?.();
    if (prefetching) this.config.track?.(prefetching);
  }

  /** For the listbox's `scroll` event. */
  onScroll({ scrollTop, scrollHeight, clientHeight }: Element): void {
    this.window.onScroll();
    const isNearEnd = scrollTop > 0 && scrollHeight - scrollTop - clientHeight < LOAD_AHEAD_PX;
    if (isNearEnd && !this.#list.state.error) this.#list.loadMore();
  }

  /** The config's answers may have changed since the last render. */
  hostUpdate(): void {
    if (!this.#canSearch && (this.#text || this.#list.state.loadedCount)) this.reset();
    if (!this.#canOpen) this.close();
    const { options, stale, loading, error } = this.#list.state;
    if (stale) {
      // The list was opened while it could not search, and now it can.
      if (this.#open && this.#canSearch && !loading && !error) this.#search();
      return;
    }
    const last = options.length - 1;
    if (this.#pendingMove && !loading) {
      const targets = { first: 0, last, next: (this.#movedIndex ?? -1) + 1 };
      this.activate(targets[this.#pendingMove]);
    }
    if (!options.length) this.#movedIndex = undefined;
    else if (this.#movedIndex !== undefined) this.#movedIndex = Math.min(this.#movedIndex, last);
  }

  hostUpdated(): void {
    const listbox = this.#listbox;
    if (!listbox || !this.#pendingScroll || this.#list.state.stale) return;
    if (listbox.querySelector('.active')) void this.#scrollToActive();
    else if (this.#pendingScroll === 'top') listbox.scrollTop = 0;
    this.#pendingScroll = undefined;
  }

  hostDisconnected(): void {
    this.close();
  }

  get #canOpen(): boolean {
    return this.config.canOpen?.(this.#text) ?? true;
  }

  get #canSearch(): boolean {
    return this.config.canSearch?.() ?? true;
  }

  get #popup(): HTMLElement | null | undefined {
    return this.host.shadowRoot?.querySelector<HTMLElement>('.popup.list');
  }

  get #listbox(): Element | null | undefined {
    return this.host.shadowRoot?.getElementById('listbox');
  }

  async #scrollToActive(): Promise<void> {
    // The list has its height only once it is positioned.
    await this.#popupController.positioned;
    this.#listbox?.querySelector('.active')?.scrollIntoView({ block: 'nearest' });
  }

  #resetActive(): void {
    this.#movedIndex = undefined;
    this.#pendingMove = undefined;
  }

  #search(typing = false): void {
    this.#pendingScroll = 'top';
    if (this.#canSearch) this.#list.search(this.#text, { typing });
    this.host.requestUpdate();
  }

  #defaultIndex({ options, typedOption }: OptionListState<T>): number {
    if (this.config.autoActivate) return options.length ? 0 : -1;
    return typedOption && !typedOption.disabled ? options.indexOf(typedOption) : -1;
  }

  /** The text stays for further picks, and the next key replaces it. */
  #selectText(): void {
    // Selecting would also focus the input, and raise a phone's keyboard.
    if (this.input?.matches(':focus')) this.input.select();
  }

  #pickWhenAnswered(text: string): void {
    const answer = this.#list.keepAnswer();
    if (!answer) return;
    // An arrow key that waits too would highlight something else than is picked.
    this.#resetActive();
    this.#selectText();
    this.config.onEarlyEnter(text, answer);
    const resumeTyping = (page: OptionPage<T>): void => {
      const { input } = this;
      const isUnfinished = input?.value === text && !findTypedOption(text, page, this.config.selected?.());
      if (isUnfinished && input.matches(':focus')) input.setSelectionRange(text.length, text.length);
    };
    answer.then(resumeTyping, () => undefined);
  }
}
