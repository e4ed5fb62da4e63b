import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveControllerHost,
  type TemplateResult,
} from 'lit';
import { chunks as toChunks } from '../collections.js';

const CHUNK_SIZE = 20;
/** Up to this many entries are all in the DOM, where find-in-page and a screen reader's own cursor reach them. */
const MAX_UNWINDOWED = 400;

/** Whether a list of this length is only partly in the DOM. */
export const isWindowed = (count: number): boolean => count > MAX_UNWINDOWED;

/** `start` is the index of the chunk's first entry. */
type FillChunk<T> = (chunk: readonly T[], start: number) => unknown;

/** Binary search for the first chunk that is far enough down. Returns how many come before it. */
function countBefore(chunks: readonly Element[], isFarEnough: (box: DOMRect) => boolean): number {
  let low = 0;
  let high = chunks.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isFarEnough((chunks[middle] as Element).getBoundingClientRect())) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Renders a list in chunks. In a long list only the chunks near the viewport are filled, so that a key press is as fast
 * among thousands. The browser remembers the height of an emptied chunk.
 */
export class WindowController implements ReactiveController {
  #near = { first: 0, last: 0 };
  #windowed = false;
  #frame = 0;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly scroller: () => Element | null | undefined,
  ) {
    host.addController(this);
  }

  /** The chunk of the entry at `pinnedIndex` is always filled. */
  render<T>(entries: readonly T[], pinnedIndex: number, fill: FillChunk<T>): unknown {
    return this.renderSections([entries], pinnedIndex, fill)[0];
  }

  /** For a list in several parts, each of which gets chunks of its own. Indexes run on from one part to the next. */
  renderSections<T>(sections: readonly (readonly T[])[], pinnedIndex: number, fill: FillChunk<T>): unknown[] {
    const { first, last } = this.#near;
    this.#windowed = isWindowed(sections.reduce((count, section) => count + section.length, 0));
    let index = 0;
    let start = 0;
    const renderChunk = (chunk: readonly T[]): TemplateResult => {
      const isPinned = pinnedIndex >= start && pinnedIndex < start + chunk.length;
      const isFar = this.#windowed && !isPinned && (index < first || index > last);
      const classes = `chunk ${isFar ? 'far' : ''} ${chunk.length === CHUNK_SIZE && index ? 'lazy' : ''}`;
      const content = isFar ? nothing : fill(chunk, start);
      index += 1;
      start += chunk.length;
      // As a property, since a content security policy may refuse a style attribute.
      return html`<div class=${classes} role="none" .style=${`--_entries: ${chunk.length}`}>${content}</div>`;
    };
    return sections.map((section) => toChunks(section, CHUNK_SIZE).map(renderChunk));
  }

  /** For a list in one part. Undefined while the entry's chunk is empty. */
  elementAt(index: number): Element | undefined {
    return this.#chunks[Math.floor(index / CHUNK_SIZE)]?.children[index % CHUNK_SIZE];
  }

  /** For a list in one part. The index of the entry that holds `element`, or -1. */
  indexOf(element: Element): number {
    const entry = element.closest('.chunk > *');
    const chunk = entry?.parentElement;
    return chunk ? this.#chunks.indexOf(chunk) * CHUNK_SIZE + [...chunk.children].indexOf(entry) : -1;
  }

  readonly onScroll = (): void => {
    const scroller = this.scroller();
    if (!scroller || !this.#windowed) return;
    const { top, bottom, height } = scroller.getBoundingClientRect();
    const chunks = this.#chunks;
    const first = countBefore(chunks, (box) => box.bottom > top - height / 2);
    const last = countBefore(chunks, (box) => box.top >= bottom + height / 2) - 1;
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

  get #chunks(): Element[] {
    return [...(this.scroller()?.querySelectorAll('.chunk') ?? [])];
  }
}
