import '../../../../controls/lookup/index.js';
import { Field } from '../../harness.js';

/** Plays a sequence on a real `<poly-lookup>`. model-driver.ts has the same members. */
export class ElementDriver {
  constructor(properties, onSelection) {
    this.element = Object.assign(document.createElement('poly-lookup'), properties);
    // Layout would be most of the cost.
    this.element.style.display = 'none';
    this.field = new Field(this.element);
    this.element.addEventListener('poly-selection', ({ detail }) => onSelection(detail));
  }

  connect() {
    document.body.append(this.element);
  }

  disconnect() {
    this.element.remove();
  }

  get tags() {
    return this.field.all('[part~=tag]').map((tag) => ({
      name: tag.querySelector('[part=tag-label]').textContent,
      state: /tag-(\w+)/.exec(tag.part.value)?.[1] ?? 'saved',
    }));
  }

  get alerts() {
    return this.field.all('[role=alert]').map(({ textContent }) => textContent);
  }

  get notices() {
    return this.field.all('[part=notice]').map((notice) => ({
      text: notice.querySelector('.notice-text').textContent,
      buttons: [...notice.querySelectorAll('[part=notice-action]')].map((button) => ({
        label: button.textContent.trim(),
        click: () => button.click(),
      })),
    }));
  }

  get isBusy() {
    return this.field.all('.spinner').length > 0;
  }

  get selectAllButton() {
    return this.field.part('select-all');
  }

  option(name) {
    const { field } = this;
    return field.input.readOnly ? undefined : field.all('[part=option]')[field.options.indexOf(name)];
  }

  removeButton(name) {
    return this.field.button(`Remove ${name}`);
  }

  openList() {
    if (!this.field.isOpen) this.field.part('field').click();
  }

  /** True if the field took it as a list of names. */
  paste(text) {
    const event = new ClipboardEvent('paste', { clipboardData: new DataTransfer(), cancelable: true });
    event.clipboardData.setData('text/plain', text);
    return !this.field.input.dispatchEvent(event);
  }
}
