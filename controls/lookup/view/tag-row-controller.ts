import type { LitElement, ReactiveController } from 'lit';
import { WindowController } from '../../../src/combobox/window-controller.js';
import type { Tag } from '../model/state.js';
import type { LookupStore } from './store.js';

/** Up to this many tags all show. Past it, `COLLAPSED_COUNT` do, with those that need to be seen. */
const MAX_UNCOLLAPSED = 12;
const COLLAPSED_COUNT = 10;
const MAX_HIGHLIGHTED = 5;

/** The first tags, and then the user's latest picks and those that need a decision. */
function collapse(tags: readonly Tag[], recentIds: readonly string[]): Tag[] {
  const recent = new Set(recentIds);
  const highlighted = tags
    .slice(COLLAPSED_COUNT)
    .filter(({ item, status }) => status === 'failed' || status === 'recovered' || recent.has(item.id));
  return [...tags.slice(0, COLLAPSED_COUNT), ...highlighted.slice(-MAX_HIGHLIGHTED)];
}

interface CollapsedTags {
  readonly tags: readonly Tag[];
  readonly recentIds: readonly string[];
  readonly shown: readonly Tag[];
}

/** Which tags show, and which has the focus. A "stop" is what the arrow keys move between: each tag, then the "+N" button. */
export class TagRowController implements ReactiveController {
  readonly window: WindowController;
  #isExpanded = false;
  /** The stop to focus after the next render. */
  #pendingFocus?: number;
  /** Whether the focus goes there even if it is on another stop by then. */
  #forcesFocus = false;
  #collapsed?: CollapsedTags;

  constructor(
    private readonly host: LitElement,
    private readonly store: LookupStore,
  ) {
    this.window = new WindowController(host, () => host.shadowRoot?.querySelector('.content'));
    host.addController(this);
  }

  get isExpanded(): boolean {
    return this.#isExpanded;
  }

  get isCollapsible(): boolean {
    return this.store.state.tags.length > MAX_UNCOLLAPSED;
  }

  get pendingFocus(): number | undefined {
    return this.#pendingFocus;
  }

  get shown(): readonly Tag[] {
    const { tags, recentIds } = this.store.state;
    if (this.#isExpanded || !this.isCollapsible) return tags;
    if (this.#collapsed?.tags !== tags || this.#collapsed.recentIds !== recentIds)
      this.#collapsed = { tags, recentIds, shown: collapse(tags, recentIds) };
    return this.#collapsed.shown;
  }

  /** Whether the button that expands and collapses the tags shows. */
  get hasToggle(): boolean {
    return this.isCollapsible && (this.#isExpanded || this.shown.length < this.store.state.tags.length);
  }

  get stopCount(): number {
    return this.shown.length + Number(this.hasToggle);
  }

  /** The index of the stop that an element belongs to, or -1. */
  indexOf(element: Element): number {
    return element.closest('.more') ? this.shown.length : this.window.indexOf(element);
  }

  toggle(): void {
    this.#isExpanded = !this.#isExpanded;
    this.host.requestUpdate();
  }

  /** Focuses a stop, or the input for an index past the last. */
  focus(index: number): void {
    const target = Math.max(index, 0);
    const stop = this.#stopAt(target);
    if (stop) return stop.focus();
    this.#pendingFocus = target;
    this.#forcesFocus = true;
    this.host.requestUpdate();
  }

  /** `name` is for a question. `focusTo` is the tag before or after it, or the input. Without it, the focus stays. */
  remove(tag: Tag, name: string, focusTo?: 'before' | 'after' | 'input'): void {
    if (!tag.removable) return;
    if (this.store.state.confirmsRemoval) {
      if (focusTo === 'input') this.#stopAt(Infinity)?.focus({ preventScroll: true });
      return this.store.dispatch({ type: 'ask-to-remove', item: tag.item, name });
    }
    if (focusTo) {
      const index = this.shown.findIndex(({ item }) => item.id === tag.item.id);
      // First, so that the focus is never on an element as it goes.
      this.#stopAt(Infinity)?.focus({ preventScroll: true });
      const targets = { before: Math.max(index - 1, 0), after: Math.max(index, 0), input: undefined };
      this.#pendingFocus = targets[focusTo];
    }
    this.store.dispatch({ type: 'remove', items: [tag.item] });
  }

  hostUpdate(): void {
    // A load or an undo can take away the tag that has the focus.
    const focused = this.#focusedStop;
    if (focused) this.#pendingFocus ??= this.indexOf(focused);
  }

  hostUpdated(): void {
    const index = this.#pendingFocus;
    if (index !== undefined && (this.#forcesFocus || !this.#focusedStop)) this.#stopAt(index)?.focus();
    this.#pendingFocus = undefined;
    this.#forcesFocus = false;
  }

  get #focusedStop(): Element | null | undefined {
    return this.host.shadowRoot?.activeElement?.closest('.stop');
  }

  #stopAt(index: number): HTMLElement | null | undefined {
    if (index < this.shown.length) return this.window.elementAt(index)?.querySelector<HTMLElement>('.stop');
    return this.host.shadowRoot?.querySelector<HTMLElement>(index < this.stopCount ? '.more .stop' : 'input');
  }
}
