import type { ReactiveController } from 'lit';
import type { Lookup } from '../lookup.js';

/** What the page around the field does to it: the network goes, the form is submitted. */
export class PageEvents implements ReactiveController {
  #listening?: AbortController;

  constructor(private readonly lookup: Lookup) {
    lookup.element.addController(this);
  }

  hostConnected(): void {
    const { element, form } = this.lookup;
    const options = { signal: (this.#listening = new AbortController()).signal, capture: true };
    for (const type of ['online', 'offline']) addEventListener(type, () => element.requestUpdate(), options);
    const submitted = (event: Event): void => {
      if (event.target === form.internals.form && element.name) this.lookup.handOver();
    };
    element.getRootNode().addEventListener('submit', submitted, options);
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.lookup.guardUnload();
  }
}
