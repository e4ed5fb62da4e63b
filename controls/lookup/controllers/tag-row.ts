import type { ReactiveController } from 'lit';
import type { Lookup } from '../lookup.js';
import type { Tag } from '../selection/selection.js';
import type { UserActions } from '../user-actions.js';
import { GroupWindowController } from '../../../src/combobox/group-window-controller.js';

/** Up to this many tags all show. Past it, `SHOWN_FOLDED` do, with the user's latest picks. */
const FOLD_ABOVE = 12;
const SHOWN_FOLDED = 10;
const MOST_RECENT = 5;

function fold(tags: readonly Tag[], recent: readonly string[]): Tag[] {
  const picked = new Set(recent);
  const standsOut = ({ item, state }: Tag, index: number): boolean =>
    index >= SHOWN_FOLDED && (state === 'failed' || state === 'unsaved' || picked.has(item.id));
  return [...tags.slice(0, SHOWN_FOLDED), ...tags.filter(standsOut).slice(-MOST_RECENT)];
}

/** Which tags show, and which of them has the focus. */
export class TagRow implements ReactiveController {
  readonly window: GroupWindowController;
  unfolded = false;
  /** The stop to focus after the next render. */
  wanted?: number;
  /** Whether the focus goes there even if it is on another stop by then. */
  #moving = false;
  #folded?: {
    readonly tags: readonly Tag[];
    readonly recent: readonly string[];
    readonly shown: readonly Tag[];
  };

  constructor(
    private readonly lookup: Lookup,
    private readonly actions: UserActions,
  ) {
    this.window = new GroupWindowController(lookup.element, () => this.#root?.querySelector('.content'));
    lookup.element.addController(this);
  }

  get foldable(): boolean {
    return this.lookup.picker.tags.length > FOLD_ABOVE;
  }

  get shown(): readonly Tag[] {
    const { tags } = this.lookup.picker;
    if (this.unfolded || !this.foldable) return tags;
    const { recent } = this.actions;
    if (this.#folded?.tags !== tags || this.#folded.recent !== recent)
      this.#folded = { tags, recent, shown: fold(tags, recent) };
    return this.#folded.shown;
  }

  /** Whether the button that folds and unfolds the tags shows. */
  get hasFold(): boolean {
    return this.foldable && (this.unfolded || this.shown.length < this.lookup.picker.tags.length);
  }

  /** The number of stops that the arrow keys walk: one for each tag, and then that button. */
  get stops(): number {
    return this.shown.length + Number(this.hasFold);
  }

  /** The index of the stop that an element belongs to, or -1. */
  indexOf(element: Element): number {
    return element.closest('.fold') ? this.shown.length : this.window.indexOf(element);
  }

  toggle(): void {
    this.unfolded = !this.unfolded;
    this.lookup.element.requestUpdate();
  }

  /** Focuses a stop, or the input for an index past the last. */
  focus(index: number): void {
    const stop = this.#stopAt(Math.max(index, 0));
    if (stop) return stop.focus();
    this.wanted = Math.max(index, 0);
    this.#moving = true;
    this.lookup.element.requestUpdate();
  }

  /** `then` is where the focus goes: to the tag before or after it, or to the input. Without it, the focus stays. */
  remove(tag: Tag, then?: 'before' | 'after' | 'input'): void {
    if (!this.lookup.picker.canRemove(tag)) return;
    if (!then) return this.actions.unpick([tag.item]);
    const index = this.shown.findIndex(({ item }) => item.id === tag.item.id);
    // First, so that the focus is never on an element as it goes.
    this.#stopAt(Infinity)?.focus({ preventScroll: true });
    this.wanted = then === 'input' ? undefined : Math.max(index - Number(then === 'before'), 0);
    this.actions.unpick([tag.item]);
  }

  hostUpdate(): void {
    // A load or an undo can take away the tag that has the focus.
    const focused = this.#focusedStop;
    if (focused) this.wanted ??= this.indexOf(focused);
  }

  hostUpdated(): void {
    if (this.wanted !== undefined && (this.#moving || !this.#focusedStop)) this.#stopAt(this.wanted)?.focus();
    this.wanted = undefined;
    this.#moving = false;
  }

  get #focusedStop(): Element | null | undefined {
    return this.#root?.activeElement?.closest('.stop');
  }

  #stopAt(index: number): HTMLElement | null | undefined {
    if (index < this.shown.length) return this.window.elementAt(index)?.querySelector<HTMLElement>('.stop');
    return this.#root?.querySelector<HTMLElement>(index < this.stops ? '.fold .stop' : 'input');
  }

  get #root(): ShadowRoot | null {
    return this.lookup.element.shadowRoot;
  }
}
