import { isCharacterKey, keyListener, logicalKey } from '../../../src/combobox/keyboard.js';
import type { Tag } from '../selection/selection.js';
import type { View } from './context.js';

/** Returns true if it handled the key. */
type ViewKeyHandler = (view: View, event: KeyboardEvent) => boolean;

export function onKey(view: View, handler: ViewKeyHandler): (event: KeyboardEvent) => void {
  return keyListener((event) => handler(view, event));
}

function keyOf({ lookup }: View, event: KeyboardEvent): string {
  return logicalKey(event, lookup.element.localizer.rtl);
}

function toggleDetails({ combobox, list, lookup }: View, expand: boolean): boolean {
  const item = combobox.state.activeOption;
  if (!item?.details?.length || lookup.settings.details !== 'collapsed') return false;
  if (list.expanded.has(item.id) === expand) return false;
  list.toggleDetails(item.id);
  return true;
}

/** The keys of the input that the combobox leaves to the lookup. */
export const inputKeys: ViewKeyHandler = (view, event) => {
  const { combobox, tagRow, actions } = view;
  const { value, selectionStart, selectionEnd } = event.target as HTMLInputElement;
  const key = keyOf(view, event);
  const plain = !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.altKey;
  if (isCharacterKey(event)) actions.explainRefusal();
  if (!plain) return false;
  if (key === 'Forward') return selectionStart === value.length && toggleDetails(view, true);
  if (key === 'Back' && toggleDetails(view, false)) return true;
  // A held Backspace stops at the empty input.
  const toTags = key === 'Back' || (key === 'Backspace' && !event.repeat);
  if (!toTags || selectionEnd !== 0 || !tagRow.stops) return false;
  const lastTag = tagRow.shown.length - 1;
  combobox.close();
  tagRow.focus(key === 'Back' ? tagRow.stops - 1 : lastTag);
  return true;
};

/** For a tag, or with none for the button that folds them. */
export function tagKeys(tag?: Tag): ViewKeyHandler {
  return (view, event) => {
    const { tagRow, combobox } = view;
    const index = tagRow.indexOf(event.currentTarget as Element);
    const key = keyOf(view, event);
    const target = { Back: index - 1, Forward: index + 1, Home: 0, End: Infinity, Escape: Infinity }[key];
    if (target !== undefined) tagRow.focus(target);
    else if (key === 'Backspace' || key === 'Delete') {
      // One press, one record: a held key would unlink them all.
      if (tag && !event.repeat) tagRow.remove(tag, key === 'Delete' ? 'after' : 'before');
    } else if (key === 'ArrowDown') {
      tagRow.focus(Infinity);
      combobox.open();
    } else {
      // The field is one tab stop, so Tab leaves from the input. Typing goes there too.
      if (key === 'Tab' || isCharacterKey(event)) tagRow.focus(Infinity);
      return event.repeat && (key === 'Enter' || key === ' ');
    }
    return true;
  };
}
