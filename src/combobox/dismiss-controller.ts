import type { ReactiveController, ReactiveElement } from 'lit';
import type { ComboboxController } from './combobox-controller.js';
import type { ComboboxOption } from './option-source.js';

/** An element, and the hosts of the shadow roots around it. */
function withShadowHosts(element: Element): Element[] {
  const root = element.getRootNode();
  return [element, ...(root instanceof ShadowRoot ? withShadowHosts(root.host) : [])];
}

/**
 * For a host that is a form field. Closes the list when the field is scrolled out of view. When the user leaves the
 * field it also empties the input, where leftover text would look like a pick.
 */
export class DismissController<T extends ComboboxOption> implements ReactiveController {
  #listeners?: AbortController;
  #observer?: IntersectionObserver;

  constructor(
    private readonly host: ReactiveElement,
    private readonly combobox: ComboboxController<T>,
  ) {
    host.addController(this);
    host.addEventListener('focusout', () => {
      // Wait until the focus has arrived. A switch to another window leaves `activeElement` as it is.
      setTimeout(() => {
        if (!host.shadowRoot?.activeElement) combobox.reset();
      });
    });
  }

  hostConnected(): void {
    this.#listeners = new AbortController();
    const options = { signal: this.#listeners.signal, capture: true };
    // A tap on a plain part of the page does not take the focus on every device.
    // Each root gets a listener, because a closed one hides its part of the event's path from the others.
    for (const element of withShadowHosts(this.host)) {
      const onPointerDown = (event: Event): void => {
        if (this.combobox.state.open && !event.composedPath().includes(element)) this.combobox.reset();
      };
      element.getRootNode().addEventListener('pointerdown', onPointerDown, options);
    }
  }

  hostUpdated(): void {
    if (this.combobox.state.open) this.#observer ??= this.#observeVisibility();
    else this.#stopObserving();
  }

  hostDisconnected(): void {
    this.#listeners?.abort();
    this.#stopObserving();
  }

  #observeVisibility(): IntersectionObserver {
    // A list that opens while the page is still scrolling towards its field stays open.
    let wasVisible = false;
    const observer = new IntersectionObserver((entries) => {
      wasVisible ||= entries.some(({ isIntersecting }) => isIntersecting);
      if (wasVisible && !entries.at(-1)?.isIntersecting) this.combobox.close();
    });
    observer.observe(this.host);
    return observer;
  }

  #stopObserving(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }
}
