import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import { icon } from '../../../src/ui/icons.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { PopupController } from '../../../src/ui/popup-controller.js';

const DOTS = 'M3 8h.01M8 8h.01M13 8h.01';

/** The menu button that holds the folded crumbs. */
export class OverflowMenuController implements ReactiveController {
  #open = false;
  /** The item to focus once the menu is drawn. */
  #focusIndex?: number;

  constructor(private readonly host: PolyElement) {
    // The popup is shown first, since a hidden item takes no focus.
    new PopupController(host, { popup: () => this.#menu, anchor: () => this.#button });
    host.addController(this);
  }

  get #button(): HTMLElement | null {
    return this.host.renderRoot.querySelector('.more');
  }

  get #menu(): HTMLElement | null {
    return this.host.renderRoot.querySelector('.menu');
  }

  get #items(): HTMLElement[] {
    return [...this.host.renderRoot.querySelectorAll<HTMLElement>('[role=menuitem]')];
  }

  hostUpdated(): void {
    if (this.#focusIndex !== undefined) this.#items.at(this.#focusIndex)?.focus({ preventScroll: true });
    this.#focusIndex = undefined;
  }

  hostDisconnected(): void {
    this.#open = false;
  }

  /** Gives focus back to the button. */
  close(): void {
    if (!this.#open) return;
    this.#button?.focus();
    this.#setOpen(false);
  }

  render(count: number, items: () => unknown): TemplateResult {
    if (!count) this.#open = false;
    return html`<button
        type="button"
        id="more"
        class="button subtle square more"
        part="overflow-button"
        aria-haspopup="menu"
        aria-expanded=${this.#open}
        aria-controls=${this.#open ? 'menu' : nothing}
        aria-label=${this.host.t(m.BreadcrumbsFolded({ count }))}
        @mousedown=${this.#keepFocus}
        @click=${() => (this.#open ? this.close() : this.#setOpen(true, 0))}
        @keydown=${this.#onButtonKey}
      >
        ${icon(DOTS)}
      </button>
      ${
        this.#open
          ? html`<div
              id="menu"
              class="popup menu"
              part="menu"
              role="menu"
              popover="manual"
              tabindex="-1"
              aria-labelledby="more"
              @mousedown=${this.#keepFocus}
              @keydown=${this.#onMenuKey}
              @focusout=${this.#onFocusOut}
            >
              ${items()}
            </div>`
          : nothing
      }`;
  }

  #setOpen(open: boolean, focusIndex?: number): void {
    this.#open = open;
    this.#focusIndex = focusIndex;
    this.host.requestUpdate();
  }

  /** Safari gives a clicked button or link no focus, which would close the menu before the click. */
  readonly #keepFocus = (event: MouseEvent): void => {
    if (this.#open) event.preventDefault();
  };

  readonly #onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (this.#menu?.contains(relatedTarget as Node | null)) return;
    // Deferred, because an item that is being removed loses focus in the middle of a render.
    queueMicrotask(() => this.#setOpen(false));
  };

  readonly #onButtonKey = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    this.#setOpen(true, event.key === 'ArrowDown' ? 0 : -1);
  };

  readonly #onMenuKey = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // Tab then moves on from the button.
    if (key === 'Tab') {
      this.close();
      return;
    }
    const items = this.#items;
    const index = items.indexOf(event.target as HTMLElement);
    const itemsAfter = [...items.slice(index + 1), ...items.slice(0, index + 1)];
    const startsWithKey = (item: HTMLElement): boolean =>
      item.innerText.toLowerCase().startsWith(key.toLowerCase());

    if (key === 'Escape') this.close();
    else if (key === ' ') items[index]?.click();
    else if (key === 'ArrowDown') itemsAfter[0]?.focus();
    else if (key === 'ArrowUp') items.at(Math.max(index, 0) - 1)?.focus();
    else if (key === 'Home' || key === 'End') items.at(key === 'Home' ? 0 : -1)?.focus();
    else if (key.length === 1) itemsAfter.find(startsWithKey)?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
}
