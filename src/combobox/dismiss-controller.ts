import type { ReactiveController, LitElement } from 'lit';
import type { Combobox } from '../../controls/lookup/controllers/combobox.js';

/** Closes the open list when its field is scrolled away. */
export class ScrollAway implements ReactiveController {
  #observer?: IntersectionObserver;

  constructor(
    private readonly host: LitElement,
    private readonly combobox: Combobox,
  ) {
    host.addController(this);
  }

  hostUpdated(): void {
    if (!this.combobox.open) return this.hostDisconnected();
    this.#observer ??= this.#watch();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }

  #watch(): IntersectionObserver {
    // A list that opens while the page is still scrolling towards its field stays.
    let wasSeen = false;
    const observer = new IntersectionObserver((entries) => {
      wasSeen ||= entries.some(({ isIntersecting }) => isIntersecting);
      if (wasSeen && !entries.at(-1)?.isIntersecting) this.combobox.hide();
    });
    observer.observe(this.host);
    return observer;
  }
}
