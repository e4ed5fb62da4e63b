import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { chunks } from '../collections.js';

const GROUP_SIZE = 20;
/** Up to this many entries are all in the DOM, where find-in-page and a screen reader's own cursor reach them. */
const MAX_UNWINDOWED = 400;

/** Whether a list of this length is only partly in the DOM. */
export const isWindowed = (count: number): boolean => count > MAX_UNWINDOWED;

/** Binary search for the first group that is far enough down. Returns how many come before it. */
function countBefore(groups: readonly Element[], isFarEnough: (box: DOMRect) => boolean): number {
  let low = 0;
  let high = groups.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isFarEnough((groups[middle] as Element).getBoundingClientRect())) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Renders a list in groups. In a long list only the groups near the viewport are filled, so that a key press is as fast
 * among thousands. The browser remembers the height of an emptied group.
 */
export class GroupWindowController implements ReactiveController {
  #near = { first: 0, last: 0 };
  #windowed = false;
  #frame = 0;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly scroller: () => Element | null | undefined,
  ) {
    host.addController(this);
  }

  /** The group of the entry at `pinnedIndex` is always filled. */
  render<T>(
    entries: readonly T[],
    pinnedIndex: number,
    fill: (group: readonly T[], start: number) => unknown,
  ): unknown {
    const { first, last } = this.#near;
    this.#windowed = isWindowed(entries.length);
    return chunks(entries, GROUP_SIZE).map((group, index) => {
      const isNear = (index >= first && index <= last) || index === Math.floor(pinnedIndex / GROUP_SIZE);
      const isFar = this.#windowed && !isNear;
      return html`<div class="group ${isFar ? 'far' : ''}" role="none">
        ${isFar ? nothing : fill(group, index * GROUP_SIZE)}
      </div>`;
    });
  }

  /** Undefined while the entry's group is empty. */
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
    if (!scroller || !this.#windowed) return;
    const { top, bottom, height } = scroller.getBoundingClientRect();
    const groups = this.#groups;
    const first = countBefore(groups, (box) => box.bottom > top - height / 2);
    const last = countBefore(groups, (box) => box.top >= bottom + height / 2) - 1;
    if (first === this.#near.first && last === this.#near.last) return;
    this.#near = { first, last };
    this.host.requestUpdate();
  };

  hostUpdate(): void {
    this.#windowed = false;
  }

  hostUpdated(): void {
    cancelAnimationFrame(this.#frame);
    if (this.#windowed) this.#frame = requestAnimationFrame(this.onScroll);
    else this.#near = { first: 0, last: 0 };
  }

  get #groups(): Element[] {
    return [...(this.scroller()?.querySelectorAll('.group') ?? [])];
  }
}
