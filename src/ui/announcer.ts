import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';

/** A polite live region. It stays inside the control, because one on the body goes inert behind a modal dialog. */
export class Announcer {
  #text = '';
  #count = 0;

  constructor(private readonly host: ReactiveControllerHost) {}

  announce(text: string): void {
    this.#text = text;
    this.#count++;
    this.host.requestUpdate();
  }

  /** Render it always: a live region must exist before its text changes. */
  render(): TemplateResult {
    // A fresh node each time, so that a repeated message is read again.
    const message = keyed(this.#count, html`<span>${this.#text}</span>`);
    return html`<div class="visually-hidden" role="status" aria-live="polite">${message}</div>`;
  }
}
