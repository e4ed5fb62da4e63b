import type { ReactiveController } from 'lit';
import { hasModifier } from '../../../src/ui/dom.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { SizeWatcher } from '../../../src/ui/size-watcher.js';
import type { Lineup } from '../controllers/step-settings-controller.js';

/** In the element's own font size, so that larger text turns compact sooner. */
const ROOMY_EMS = 34;
/** More than a scroll bar, which may come and go with the compact form's height. */
const SLACK_EMS = 1.5;

/** The width below which the steps would rather be a compact bar. */
export function emsNeeded({ route, appearance, orientation }: Lineup, hasPanel: boolean): number {
  // A column of steps suits a narrow place, unless it has a panel beside it.
  if (orientation === 'vertical') return hasPanel ? Infinity : 0;
  return route.visible.length * (appearance === 'chevrons' ? 11 : 7.5);
}

/** Measures the list of steps, keeps the current one in view, and walks it by arrow keys. */
export class ListLayout implements ReactiveController {
  /** Whether the list has more than it can show at once. */
  scrolls = false;

  #ems = Infinity;
  #needed = 0;
  #narrow = false;
  /** Whether the last measurement asked for the update that is ending. */
  #redrawn = false;
  #shown?: Element | null;
  readonly #sizes = new SizeWatcher(() => {
    if (this.#measure()) this.#shown = undefined;
    this.#centre();
  });

  constructor(private readonly host: PolyElement) {
    host.addController(this);
  }

  /** Whether the element lacks the `ems` that it needs. Where there is room for a few steps, the row scrolls instead. */
  lacks(ems: number): boolean {
    this.#needed = Math.min(ROOMY_EMS, ems);
    this.#narrow = this.#isNarrowAt(this.#ems);
    return this.#narrow;
  }

  readonly keydown = (event: KeyboardEvent): void => {
    if (hasModifier(event)) return;
    const buttons = [...(this.#list?.querySelectorAll('button') ?? [])];
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const ahead = this.host.localizer.rtl ? -1 : 1;
    const targets: Record<string, number> = {
      ArrowRight: at + ahead,
      ArrowLeft: at - ahead,
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      Home: 0,
      End: buttons.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined || at < 0) return;
    event.preventDefault();
    buttons[target]?.focus();
  };

  hostConnected(): void {
    this.#sizes.watch([this.host]);
  }

  hostDisconnected(): void {
    this.#sizes.stop();
  }

  hostUpdated(): void {
    // After this update has ended, since it may need another; but only one, so that no page can make it loop.
    void this.host.track(
      Promise.resolve().then(() => {
        this.#redrawn = this.#measure({ keepWidth: this.#redrawn });
        const before = this.#shown;
        if (this.#redrawn) this.#shown = before && this.#list;
        else if (this.#current !== before) this.#reveal(this.#current, !!before);
      }),
    );
  }

  get #list(): HTMLElement | null | undefined {
    return this.host.shadowRoot?.querySelector<HTMLElement>('.list');
  }

  get #current(): Element | null | undefined {
    return this.#list?.querySelector('.current');
  }

  #isNarrowAt(ems: number): boolean {
    return ems < this.#needed + (this.#narrow && this.#needed ? SLACK_EMS : 0);
  }

  /** True if the element has to be drawn again. */
  #measure({ keepWidth = false } = {}): boolean {
    const list = this.#list;
    const width = this.host.shadowRoot?.querySelector('.frame')?.clientWidth;
    if (!list || !width) return false;
    if (!keepWidth) this.#ems = width / parseFloat(getComputedStyle(this.host).fontSize);
    const scrolls = list.scrollWidth > list.clientWidth + 1 || list.scrollHeight > list.clientHeight + 1;
    const changed = scrolls !== this.scrolls || this.#isNarrowAt(this.#ems) !== this.#narrow;
    this.scrolls = scrolls;
    if (changed) this.host.requestUpdate();
    return changed;
  }

  #reveal(current: Element | null | undefined, moved: boolean): void {
    this.#shown = current;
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
