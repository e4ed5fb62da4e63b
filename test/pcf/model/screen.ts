import { NAMES } from './server.js';

export const namesIn = (text) => NAMES.filter((name) => text.includes(name));

/** One control, as the user sees and operates it. */
export class Screen {
  constructor(
    private element,
    private server,
  ) {}

  all = (part) => [...this.element.shadowRoot.querySelectorAll(`[part~="${part}"]`)];
  part = (name) => this.all(name)[0];

  get tags() {
    return this.all('tag').map((tag) => ({
      name: this.#textOf(tag.querySelector('[part=tag-label]')),
      state: /tag-(\w+)/.exec(tag.part.value)?.[1] ?? 'saved',
      remove: tag.querySelector('[part=tag-remove]'),
    }));
  }

  get notices() {
    return this.all('notice').map((notice) => ({
      text: this.#textOf(notice.querySelector('.notice-text')),
      buttons: [...notice.querySelectorAll('button')],
    }));
  }

  get isBusy() {
    return !!this.element.shadowRoot.querySelector('.spinner, progress');
  }

  get isListOpen() {
    return this.part('input').ariaExpanded === 'true';
  }

  option(name) {
    return this.all('option-label').find(({ textContent }) => textContent === name);
  }

  /** False if the field does not take it as a list. */
  paste(text) {
    const { ClipboardEvent, DataTransfer } = this.element.ownerDocument.defaultView;
    const event = new ClipboardEvent('paste', { clipboardData: new DataTransfer(), cancelable: true });
    event.clipboardData.setData('text/plain', text);
    return !this.part('input').dispatchEvent(event);
  }

  /** A record whose name could not be read is shown by its id. */
  #textOf({ textContent }) {
    return textContent.replace(/[\da-f-]{36}/g, (id) => this.server.nameOf(id) ?? id).trim();
  }
}
