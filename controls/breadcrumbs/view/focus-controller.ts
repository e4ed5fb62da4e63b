import type { LitElement, ReactiveController } from 'lit';

/** Keeps focus in the control when the focused element is folded, replaced or removed. */
export class FocusRestoreController implements ReactiveController {
  #focused?: Element | null;
  /** After Show more, the index of the first new child. Otherwise -1. */
  #childIndex = -1;

  constructor(private readonly host: LitElement) {
    host.addController(this);
  }

  hostUpdate(): void {
    this.#focused = this.host.shadowRoot?.activeElement;
    this.#childIndex = this.#focused?.matches('.show-more') ? this.#all('.child').length : -1;
  }

  hostUpdated(): void {
    const focused = this.#focused;
    if (!focused || (focused.isConnected && !focused.closest('.folded'))) return;
    const [menuButton] = focused.isConnected ? this.#all('.overflow:not(.folded) .more') : [];
    const target = this.#all('.child')[this.#childIndex] ?? menuButton ?? this.#all('.crumb').at(-1);
    target?.focus();
  }

  #all(selector: string): HTMLElement[] {
    return [...this.host.renderRoot.querySelectorAll<HTMLElement>(selector)];
  }
}
