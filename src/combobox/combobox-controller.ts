import type { ReactiveController, ReactiveElement } from 'lit';
import { clamp } from '../clamp.js';
import { PopupController } from '../ui/popup-controller.js';
import { GroupWindowController } from './group-window-controller.js';
import { OptionList, type OptionListConfig, type OptionListState } from './option-list.js';
import type { ComboboxOption } from './option-source.js';

/** How close to its end the list may be scrolled before the next page loads. */
const LOAD_AHEAD_PX = 80;

export interface ComboboxConfig<T> extends OptionListConfig<T> {
  /** What the popup is placed beside. The default is the host. */
  anchor?(): Element | null;
  /** Whether the list may be open with this text in the input. */
  canOpen?(text: string): boolean;
  /** While false the input is kept empty, and an open list has only its actions. */
  canSearch?(): boolean;
  /** Keeps an option active, at first the top one. Enter during a search then picks its first result. */
  readonly autoActivate?: boolean;
  /** The list stays open for further picks unless this closes it. */
  onPick(option: T): void;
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
  readonly groups: GroupWindowController;
  readonly #popupController: PopupController;
  readonly #list: OptionList<T>;
  #open = false;
  #text = '';
  #activeIndex = -1;
  /** Where an arrow key asked to go while the options were loading. */
  #pendingMove?: 'first' | 'last' | 'next';
  /** Enter was pressed while the options were loading. */
  #pendingPick = false;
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
    this.groups = new GroupWindowController(host, () => this.#listbox);
    this.#list = new OptionList(config, () => this.#onListChange());
  }

  /** Take it in `render()`: just before, `hostUpdate` reconciles it with the config. */
  get state(): ComboboxState<T> {
    const list = this.#list.state;
    return {
      ...list,
      text: this.#text,
      open: this.#open,
      canOpen: this.#canOpen,
      activeIndex: this.#activeIndex,
      activeOption: this.#open && !list.stale ? list.options[this.#activeIndex] : undefined,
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

  clearText(): void {
    if (this.input) this.input.value = '';
    if (!this.#text) return;
    this.#text = '';
    this.#activeIndex = -1;
    if (this.#open) this.#search();
    this.host.requestUpdate();
  }

  /** Closes the list and empties the input. */
  reset(): void {
    this.close();
    this.clearText();
  }

  /** Moves the active option. Returns false if a single step would leave the options, or there are none. */
  move(step: number): boolean {
    const { options, stale, loading, hasMore, error } = this.#list.state;
    const current = this.#activeIndex;
    const last = options.length - 1;
    if (stale && loading) {
      this.#pendingMove = step > 0 ? 'first' : 'last';
      return true;
    }
    if (step > 0 && current === last && (hasMore || loading) && !error) {
      this.#pendingMove = 'next';
      this.#list.loadMore();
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
    this.#activeIndex = index;
    this.#pendingMove = undefined;
    this.#pendingScroll = 'active';
    this.host.requestUpdate();
  }

  pick(option: T): void {
    this.config.onPick(option);
    if (!this.#open) return;
    // The text stays for further picks, and the next key replaces it.
    this.input?.select();
    this.#list.topUp();
  }

  /** Picks the active option, or the only match. */
  pickActive(): void {
    const { open, text, options, activeOption, stale, loading, hasMore } = this.state;
    const hasOneMatch = open && !!text.trim() && !stale && !hasMore && options.length === 1;
    const option = activeOption ?? (hasOneMatch ? options[0] : undefined);
    if (option) this.pick(option);
    else if (this.config.autoActivate && loading) this.#pendingPick = true;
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
    this.#activeIndex = -1;
    this.#search();
  }

  /** Searches again for as many options as are loaded, and keeps the active option and the scroll position. */
  reloadInPlace(pageSize: number): void {
    if (!this.#open || !this.#canSearch) return;
    const { stale, loadedCount } = this.#list.state;
    this.#list.search(this.#text, { size: !stale && loadedCount > pageSize ? loadedCount : undefined });
  }

  /** For the listbox's `scroll` event. */
  onScroll({ scrollTop, scrollHeight, clientHeight }: Element): void {
    this.groups.onScroll();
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
      const targets = { first: 0, last, next: this.#activeIndex + 1 };
      this.activate(targets[this.#pendingMove]);
    }
    if (this.config.autoActivate) this.#activeIndex = Math.max(this.#activeIndex, 0);
    this.#activeIndex = Math.min(this.#activeIndex, last);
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
    this.#activeIndex = -1;
    this.#pendingMove = undefined;
    this.#pendingPick = false;
  }

  #search(typing = false): void {
    this.#pendingScroll = 'top';
    if (this.#canSearch) this.#list.search(this.#text, { typing });
    this.host.requestUpdate();
  }

  #onListChange(): void {
    this.host.requestUpdate();
    if (!this.#pendingPick) return;
    const { options, loading } = this.#list.state;
    if (loading) return;
    this.#pendingPick = false;
    if (options[0]) this.pick(options[0]);
  }
}
