import type { ReactiveController } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Item } from '../item.js';
import type { Lookup, OptionsChange } from '../lookup.js';
import { OptionList } from '../../../src/combobox/option-list.js';
import { DEFAULT_PAGE_SIZE } from '../../../src/combobox/option-source.js';
import type { UserActions } from '../user-actions.js';
import { GroupWindow } from '../../../src/combobox/group-window-controller.js';

/** How close to its end the list may be scrolled before the next page loads, in pixels. */
const LOAD_AHEAD = 80;

/** The state of the input and its list: open or closed, the search, and the active option. */
export class Combobox implements ReactiveController {
  readonly list: OptionList;
  readonly window: GroupWindow;
  open = false;
  text = '';
  /** An index into `offered`, or -1. */
  active = -1;
  /** The option under the mouse. */
  hovered?: string;
  /** Options whose details the user has opened. */
  readonly expanded = new Set<string>();
  /** Whether "Clear all" waits for its yes. */
  confirmingClear = false;
  /** What an arrow key asked for while the options were still on their way. */
  #awaited?: 'first' | 'last' | 'next';
  #scroll?: 'top' | 'active';

  constructor(
    private readonly lookup: Lookup,
    private readonly actions: UserActions,
  ) {
    const { element, picker } = lookup;
    element.addController(this);
    this.window = new GroupWindow(element, () => this.#listbox);
    lookup.onOptionsChange = (change) => this.#follow(change);
    this.list = new OptionList({
      source: () => lookup.source,
      isSelected: (id) => picker.session.has(id),
      selection: () => picker.tags,
      changed: () => element.requestUpdate(),
      answered: () => this.#announceAnswer(),
      // A fault of the set-up has been reported already.
      report: (error) =>
        error !== picker.session.loadError && !lookup.problems.includes(error) && lookup.report(error),
      track: (work) => element.track(work),
    });
  }

  get input(): HTMLInputElement | null | undefined {
    return this.lookup.element.shadowRoot?.querySelector('input');
  }

  get activeItem(): Item | undefined {
    return this.open && !this.list.stale ? this.list.offered[this.active] : undefined;
  }

  /** Whether the list has anything to offer: options, or at the limit still "Clear all". */
  get usable(): boolean {
    const { picker, element } = this.lookup;
    return (
      picker.canAdd ||
      (picker.editable && element.allowSelectAll && picker.tags.some((tag) => picker.canRemove(tag)))
    );
  }

  show(): void {
    if (this.open) return;
    if (!this.lookup.picker.canAdd) this.actions.explainRefusal();
    if (!this.usable) return;
    this.open = true;
    this.#search();
  }

  hide(): void {
    if (this.open) this.lookup.element.requestUpdate();
    this.open = this.confirmingClear = false;
    this.active = -1;
    this.hovered = this.#awaited = undefined;
    this.expanded.clear();
    this.list.clear();
  }

  /** Takes what the input now holds. */
  type(text: string): void {
    if (text === this.text && this.open) return;
    this.text = text;
    this.open = this.usable;
    this.active = -1;
    this.#awaited = undefined;
    this.confirmingClear = false;
    if (this.open) this.#search(true);
  }

  clearText(): void {
    if (this.input) this.input.value = '';
    if (!this.text) return;
    this.text = '';
    this.active = -1;
    if (this.open) this.#search();
    this.lookup.element.requestUpdate();
  }

  /** Moves the active option. False when that would leave the options. */
  move(step: number): boolean {
    const { list } = this;
    const last = list.offered.length - 1;
    const isSingleStep = Math.abs(step) === 1;
    if (list.stale && list.loading) this.#awaited = step > 0 ? 'first' : 'last';
    else if (step > 0 && this.active === last && (list.more || list.loading) && !list.error) {
      this.#awaited = 'next';
      list.loadMore();
    } else if (last < 0 || (isSingleStep && this.active === (step > 0 ? last : 0))) return false;
    else this.activate(this.active < 0 && step < 0 ? last : Math.min(Math.max(this.active + step, 0), last));
    return true;
  }

  activate(index: number): void {
    this.active = index;
    this.#awaited = undefined;
    this.#scroll = 'active';
    this.lookup.element.requestUpdate();
  }

  pick(item: Item): void {
    this.actions.pick([item]);
    // The text stays for further picks, and the next key replaces it.
    this.input?.select();
    this.list.topUp();
  }

  /** Picks the active option, or the only match. */
  pickActive(): void {
    const { list } = this;
    const [only, another] = list.offered;
    const isOnlyMatch = this.open && !!this.text.trim() && !list.stale && !list.more && !another;
    const item = this.activeItem ?? (isOnlyMatch ? only : undefined);
    if (item) this.pick(item);
  }

  toggleDetails(id: string): void {
    if (!this.expanded.delete(id)) this.expanded.add(id);
    this.lookup.element.requestUpdate();
  }

  hover(id: string | undefined): void {
    if (id === this.hovered || this.lookup.settings.details !== 'tooltip') return;
    this.hovered = id;
    this.lookup.element.requestUpdate();
  }

  scrolled({ scrollTop, scrollHeight, clientHeight }: Element): void {
    this.window.onScroll();
    if (scrollTop > 0 && scrollHeight - scrollTop - clientHeight < LOAD_AHEAD && !this.list.error)
      this.list.loadMore();
  }

  /** Brings the state in line with the selection and the options, before a render. */
  settle(): void {
    const { list, lookup } = this;
    if (!lookup.picker.canAdd && (this.text || list.items.length)) {
      this.hide();
      this.clearText();
    }
    if (!this.usable) this.hide();
    // Room has been made since it was opened for "Clear all" alone.
    if (this.open && lookup.picker.canAdd && list.stale && !list.loading && !list.error) this.#search();
    if (list.stale) return;
    const last = list.offered.length - 1;
    if (this.#awaited && !list.loading)
      this.activate({ first: 0, last, next: this.active + 1 }[this.#awaited]);
    this.active = Math.min(this.active, last);
  }

  hostUpdated(): void {
    const listbox = this.#listbox;
    if (!listbox || this.list.stale || !this.#scroll) return;
    const option = listbox.querySelector('.active');
    if (option) option.scrollIntoView({ block: 'nearest' });
    else if (this.#scroll === 'top') listbox.scrollTop = 0;
    this.#scroll = undefined;
  }

  hostDisconnected(): void {
    this.hide();
  }

  get #listbox(): Element | null | undefined {
    return this.lookup.element.shadowRoot?.querySelector('[role=listbox]');
  }

  #search(typing = false): void {
    this.#scroll = 'top';
    if (this.lookup.picker.canAdd) this.list.search(this.text, { typing });
    this.lookup.element.requestUpdate();
  }

  #follow(change: OptionsChange): void {
    if (!this.open || !this.lookup.picker.canAdd) return;
    if (change === 'same') {
      const loaded = this.list.stale ? 0 : this.list.items.length;
      const page = this.lookup.settings.pageSize ?? DEFAULT_PAGE_SIZE;
      return this.list.search(this.text, { size: loaded > page ? loaded : undefined });
    }
    this.list.clear();
    this.active = -1;
    this.#search();
  }

  #announceAnswer(): void {
    const { offered, more, emptyField } = this.list;
    const count = offered.length;
    if (emptyField) this.lookup.say(m.LookupFillField({ field: emptyField }));
    else if (!count) this.lookup.say(m.EmptyListDefaultMessage());
    else this.lookup.say((more ? m.LookupOptionsAndMore : m.LookupOptions)({ count }));
  }
}
