import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { chunks } from '../collections.js';

const GROUP_SIZE = 20;
/** Up to this many entries are all in the DOM, where find-in-page and a screen reader's own cursor reach them. */
const ALL_UP_TO = 400;

export const isThinned = (count: number): boolean => count > ALL_UP_TO;

/** How many groups come before the first that is far enough down. */
function countBefore(groups: readonly Element[], isFarEnough: (box: DOMRect) => boolean): number {
  let [low, high] = [0, groups.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isFarEnough((groups[middle] as Element).getBoundingClientRect())) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Renders a list in groups. Of a long one only the groups near the view are filled, so that a key costs the same among
 * thousands. The browser remembers the height of an emptied group.
 */
export class GroupWindow implements ReactiveController {
  #near = { first: 0, last: 0 };
  #thinned = false;
  #frame = 0;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly scroller: () => Element | null | undefined,
  ) {
    host.addController(this);
  }

  /** The group of the entry at `kept` is filled wherever it is. */
  render<T>(
    entries: readonly T[],
    kept: number,
    fill: (group: readonly T[], start: number) => unknown,
  ): unknown {
    const { first, last } = this.#near;
    this.#thinned = isThinned(entries.length);
    return chunks(entries, GROUP_SIZE).map((group, index) => {
      const isNear = (index >= first && index <= last) || index === Math.floor(kept / GROUP_SIZE);
      const isFar = this.#thinned && !isNear;
      return html`<div class="group ${isFar ? 'far' : ''}" role="none">
        ${isFar ? nothing : fill(group, index * GROUP_SIZE)}
      </div>`;
    });
  }

  /** Nothing while the entry's group is empty. */
  elementAt(index: number): Element | undefined {
    return this.#groups[Math.floor(index / GROUP_SIZE)]?.children[index % GROUP_SIZE];
  }

  /** The index of the entry that holds `element`, or -1. */
  indexOf(element: Element): number {
    const entry = element.closest('.group > *');
    const group = entry?.parentElement;
    return group ? this.#groups.indexOf(group) * GROUP_SIZE + [...group.children].indexOf(entry) : -1;
  }

  readonly onScroll = (): void => {
    const scroller = this.scroller();
    if (!scroller || !this.#thinned) return;
    const { top, bottom, height } = scroller.getBoundingClientRect();
    const groups = this.#groups;
    const first = countBefore(groups, (box) => box.bottom > top - height / 2);
    const last = countBefore(groups, (box) => box.top >= bottom + height / 2) - 1;
    if (first === this.#near.first && last === this.#near.last) return;
    this.#near = { first, last };
    this.host.requestUpdate();
  };

  hostUpdate(): void {
    this.#thinned = false;
  }

  hostUpdated(): void {
    cancelAnimationFrame(this.#frame);
    if (this.#thinned) this.#frame = requestAnimationFrame(this.onScroll);
    else this.#near = { first: 0, last: 0 };
  }

  get #groups(): Element[] {
    return [...(this.scroller()?.querySelectorAll('.group') ?? [])];
  }
}
