import type { LitElement, ReactiveController } from 'lit';
import { SizeWatcher } from '../../../src/ui/size-watcher.js';
import { countThatFit } from './overflow.js';

/** Measures the trail whenever it or the space for it changes. */
export class FitController implements ReactiveController {
  /** How many crumbs there is room for. */
  maxVisible = Infinity;
  readonly #sizes = new SizeWatcher(() => this.#measure());

  constructor(private readonly host: LitElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostUpdated(): void {
    if (!this.host.isConnected) return;
    // A host that is only as wide as its content does not grow with its surroundings, and a crumb grows with its font.
    const containers = [this.host, this.host.parentElement, document.documentElement];
    this.#sizes.watch([...containers, ...this.host.renderRoot.querySelectorAll('.place')]);
    this.#measure();
  }

  hostDisconnected(): void {
    this.#sizes.stop();
  }

  #measure(): void {
    const list = this.host.renderRoot.querySelector('ol');
    if (!list?.getClientRects().length) return;
    // Laid out at full length for a moment, and never painted so. Computed widths ignore a dialog's scaling.
    const widthOf = (element: Element | null): number =>
      element ? parseFloat(getComputedStyle(element).width) : 0;
    list.classList.add('measuring');
    const count = countThatFit({
      widths: [...list.querySelectorAll('.place')].map(widthOf),
      menuWidth: widthOf(list.querySelector('.overflow')),
      available: widthOf(list),
    });
    list.classList.remove('measuring');
    if (count === this.maxVisible) return;
    this.maxVisible = count;
    this.host.requestUpdate();
  }
}
