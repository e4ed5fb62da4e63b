import type { ReactiveController } from 'lit';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { SizeWatcher } from '../../../src/ui/size-watcher.js';
import type { StepsSettings } from '../model/settings.js';

/**
 * From this width on the list scrolls instead of turning compact. Widths are in ems of the element's own font size,
 * so that larger text turns compact sooner.
 */
const MAX_COMPACT_EMS = 34;
/** Wider than a scroll bar, which may come and go with the compact list's height. */
const HYSTERESIS_EMS = 1.5;

/** The width that the steps need in their own appearance. */
function requiredEms({ sequence, appearance, orientation }: StepsSettings, hasPanel: boolean): number {
  // A column of steps suits a narrow place, unless it has a panel beside it.
  if (orientation === 'vertical') return hasPanel ? Infinity : 0;
  return sequence.visible.length * (appearance === 'chevrons' ? 11 : 7.5);
}

/** Measures the list of steps, and keeps the current one in view. */
export class ListLayoutController implements ReactiveController {
  /** Whether the list has more than it can show at once. */
  scrolls = false;

  #widthEms = Infinity;
  #requiredEms = 0;
  #narrow = false;
  /** Whether the last measurement requested the update that is ending. */
  #updateRequested = false;
  /** What was last scrolled into view. */
  #revealed?: Element | null;
  readonly #sizes = new SizeWatcher(() => {
    if (this.#measure()) this.#revealed = undefined;
    this.#centre();
  });

  constructor(private readonly host: PolyElement) {
    host.addController(this);
  }

  /** Whether the element is too narrow for these steps, and shows the compact bar instead. */
  isTooNarrow(settings: StepsSettings, hasPanel: boolean): boolean {
    this.#requiredEms = Math.min(MAX_COMPACT_EMS, requiredEms(settings, hasPanel));
    this.#narrow = this.#isNarrowAt(this.#widthEms);
    return this.#narrow;
  }

  hostConnected(): void {
    this.#sizes.watch([this.host]);
  }

  hostDisconnected(): void {
    this.#sizes.stop();
  }

  hostUpdated(): void {
    // After this update has ended, since measuring may request another.
    void this.host.track(Promise.resolve().then(() => this.#afterUpdate()));
  }

  #afterUpdate(): void {
    // An update that measuring requested keeps its width, so that no page can make it loop.
    this.#updateRequested = this.#measure({ keepWidth: this.#updateRequested });
    const previous = this.#revealed;
    if (this.#updateRequested) {
      // The list is never the current step, so the next update reveals that step again.
      if (previous) this.#revealed = this.#list;
    } else if (this.#current !== previous) this.#reveal(this.#current, !!previous);
  }

  get #list(): HTMLElement | null | undefined {
    return this.host.shadowRoot?.querySelector<HTMLElement>('.list');
  }

  get #current(): Element | null | undefined {
    return this.#list?.querySelector('.current');
  }

  #isNarrowAt(ems: number): boolean {
    return ems < this.#requiredEms + (this.#narrow && this.#requiredEms ? HYSTERESIS_EMS : 0);
  }

  /** True if the element has to render again. */
  #measure({ keepWidth = false } = {}): boolean {
    const list = this.#list;
    const width = this.host.shadowRoot?.querySelector('.frame')?.clientWidth;
    if (!list || !width) return false;
    if (!keepWidth) this.#widthEms = width / parseFloat(getComputedStyle(this.host).fontSize);
    const scrolls = list.scrollWidth > list.clientWidth + 1 || list.scrollHeight > list.clientHeight + 1;
    const changed = scrolls !== this.scrolls || this.#isNarrowAt(this.#widthEms) !== this.#narrow;
    this.scrolls = scrolls;
    if (changed) this.host.requestUpdate();
    return changed;
  }

  #reveal(current: Element | null | undefined, moved: boolean): void {
    this.#revealed = current;
    this.#centre();
    const list = this.#list;
    if (!moved || !list || getComputedStyle(list).flexDirection !== 'column') return;
    // A tall list is scrolled by what surrounds it. One that is out of sight does not pull the page to itself.
    const { top, bottom } = list.getBoundingClientRect();
    if (bottom > 0 && top < innerHeight) current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  #centre(): void {
    const list = this.#list;
    const step = this.#current?.getBoundingClientRect();
    if (!list || !step) return;
    const view = list.getBoundingClientRect();
    if (step.left < view.left || step.right > view.right)
      list.scrollLeft += (step.left + step.right - view.left - view.right) / 2;
    if (step.top < view.top || step.bottom > view.bottom)
      list.scrollTop += (step.top + step.bottom - view.top - view.bottom) / 2;
  }
}
