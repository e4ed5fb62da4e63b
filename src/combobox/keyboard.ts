import type { ComboboxController } from './combobox-controller.js';
import type { ComboboxOption } from './option-source.js';

const PAGE_STEP = 10;

/** Returns true if it handled the key. */
export type KeyHandler = (event: KeyboardEvent) => boolean;

/** A `keydown` listener that leaves an IME's keys alone, and stops the keys that `handler` handles. */
export function keyListener(handler: KeyHandler): (event: KeyboardEvent) => void {
  return (event) => {
    // Safari ends a composition before its Enter arrives, so only the key code gives that Enter away.
    if (event.isComposing || event.keyCode === 229 || !handler(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
}

/** The key's name, with the left and right arrows as `Back` and `Forward` in the direction of the text. */
export function logicalKey({ key }: KeyboardEvent, rtl: boolean): string {
  if (key === 'ArrowLeft') return rtl ? 'Forward' : 'Back';
  if (key === 'ArrowRight') return rtl ? 'Back' : 'Forward';
  return key;
}

/** Whether the key types a character other than a space. */
export function isCharacterKey({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return /^\S$/u.test(key) && !ctrlKey && !metaKey;
}

/** Enters the options from above with a positive step, else from below. */
function enterOptions<T extends ComboboxOption>(combobox: ComboboxController<T>, step: number): void {
  combobox.activate(step > 0 ? 0 : combobox.state.options.length - 1);
}

/** Up and Down cycle through the options and then the list's buttons. */
function cycle<T extends ComboboxOption>(combobox: ComboboxController<T>, step: 1 | -1): void {
  if (combobox.move(step)) return;
  const button = combobox.actionButtons.at(step > 0 ? 0 : -1);
  if (!button) return enterOptions(combobox, step);
  combobox.activate(-1);
  button.focus();
}

/** The keys of the input. */
export function handleInputKey<T extends ComboboxOption>(
  combobox: ComboboxController<T>,
  { key, altKey, repeat }: KeyboardEvent,
): boolean {
  const { open, canOpen } = combobox.state;
  switch (key) {
    case 'ArrowDown':
    case 'ArrowUp':
      if (altKey && key === 'ArrowUp') combobox.close();
      else combobox.open();
      if (combobox.state.open && !altKey) cycle(combobox, key === 'ArrowDown' ? 1 : -1);
      return canOpen;
    case 'PageDown':
    case 'PageUp':
      if (open) combobox.move(key === 'PageDown' ? PAGE_STEP : -PAGE_STEP);
      return open;
    case 'Enter':
      if (!repeat) combobox.pickActive();
      return true;
    case 'Escape': {
      const hasText = !!combobox.input?.value;
      combobox.escape();
      return open || hasText;
    }
    default:
      return false;
  }
}

/** The keys of the buttons under the options. */
export function handleActionKey<T extends ComboboxOption>(
  combobox: ComboboxController<T>,
  event: KeyboardEvent,
  rtl: boolean,
): boolean {
  const key = logicalKey(event, rtl);
  const step = { ArrowDown: 1, Forward: 1, ArrowUp: -1, Back: -1 }[key];
  if (step) {
    const buttons = combobox.actionButtons;
    const next = buttons[buttons.indexOf(event.target as HTMLElement) + step];
    (next ?? combobox.input)?.focus();
    if (!next) enterOptions(combobox, step);
    return true;
  }
  if (key === 'Escape') {
    combobox.input?.focus();
    combobox.close();
    return true;
  }
  // The field is one tab stop, so Tab leaves from the input. Typing goes there too.
  if (key === 'Tab' || isCharacterKey(event)) combobox.input?.focus();
  // A held Enter must not press the button again.
  return event.repeat;
}
