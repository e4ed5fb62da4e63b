import type { LitElement, ReactiveController } from 'lit';

/** Keeps focus in the control when what held it is folded, replaced or removed. */
export class FocusKeeper implements ReactiveController {
  #held?: Element | null;
  #childIndex = -1;

  constructor(private readonly host: LitElement) {
    host.addController(this);
  }

  hostUpdate(): void {
    this.#held = this.host.shadowRoot?.activeElement;
    this.#childIndex = this.#held?.matches('.show-more') ? this.#all('.child').length : -1;
  }

  hostUpdated(): void {
    const held = this.#held;
    if (!held || (held.isConnected && !held.closest('.folded'))) return;
    const [menuButton] = held.isConnected ? this.#all('.overflow:not(.folded) .more') : [];
    (this.#all('.child')[this.#childIndex] ?? menuButton ?? this.#all('.crumb').at(-1))?.focus();
  }

  #all(selector: string): HTMLElement[] {
    return [...this.host.renderRoot.querySelectorAll<HTMLElement>(selector)];
  }
}
