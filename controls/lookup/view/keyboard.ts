import { isCharacterKey, logicalKey } from '../../../src/combobox/keyboard.js';
import type { Tag } from '../model/state.js';
import type { LookupContext } from './context.js';
import { qualifiedName } from './item.js';
import { hasMoreDetails } from './option-lines.js';

/** The index that `TagRowController.focus` takes for the input. */
const INPUT = Infinity;

function toggleDetails(context: LookupContext, expand: boolean): boolean {
  const { state, combobox, list } = context;
  const item = combobox.state.activeOption;
  if (!item || !hasMoreDetails(context, item) || state.details !== 'collapsed') return false;
  if (list.expandedIds.has(item.id) === expand) return false;
  list.toggleDetails(item.id);
  return true;
}

/** The keys of the input that the combobox leaves to the lookup. Returns true if it handled the key. */
export function handleFieldKey(context: LookupContext, event: KeyboardEvent): boolean {
  const { combobox, tagRow, dispatch, isRtl } = context;
  const { value, selectionStart, selectionEnd } = event.target as HTMLInputElement;
  const key = logicalKey(event, isRtl());
  if (isCharacterKey(event)) dispatch({ type: 'explain-blocked' });
  if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return false;
  if (key === 'Forward') return selectionStart === value.length && toggleDetails(context, true);
  if (key === 'Back' && toggleDetails(context, false)) return true;
  // A repeating Backspace stops at the empty input.
  const movesToTags = key === 'Back' || (key === 'Backspace' && !event.repeat);
  if (!movesToTags || selectionEnd !== 0 || !tagRow.stopCount) return false;
  const lastTag = tagRow.shown.length - 1;
  combobox.close();
  tagRow.focus(key === 'Back' ? tagRow.stopCount - 1 : lastTag);
  return true;
}

/** The keys of a tag, or with none those of the "+N" button. Returns true if it handled the key. */
export function handleTagKey(context: LookupContext, event: KeyboardEvent, tag?: Tag): boolean {
  const { tagRow, combobox, isRtl } = context;
  const index = tagRow.indexOf(event.currentTarget as Element);
  const key = logicalKey(event, isRtl());
  const target = { Back: index - 1, Forward: index + 1, Home: 0, End: INPUT, Escape: INPUT }[key];
  if (target !== undefined) {
    tagRow.focus(target);
    return true;
  }
  if (key === 'Backspace' || key === 'Delete') {
    // One press, one record: a repeating key would unlink them all.
    if (tag && !event.repeat)
      tagRow.remove(tag, qualifiedName(context, tag.item), key === 'Delete' ? 'after' : 'before');
    return true;
  }
  if (key === 'ArrowDown') {
    tagRow.focus(INPUT);
    combobox.open();
    return true;
  }
  // The field is one tab stop, so Tab leaves from the input. Typing goes there too.
  if (key === 'Tab' || isCharacterKey(event)) tagRow.focus(INPUT);
  // A repeating key must not press the button again.
  return event.repeat && (key === 'Enter' || key === ' ');
}

/** The keys of a question's answers. Returns true if it handled the key. */
export function handleAnswerKey({ question, isRtl }: LookupContext, event: KeyboardEvent): boolean {
  const key = logicalKey(event, isRtl());
  const step = { ArrowDown: 1, Forward: 1, ArrowUp: -1, Back: -1 }[key];
  const { buttons } = question;
  if (step) buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
  if (key === 'Escape') question.answer({ command: { type: 'dismiss-question' } });
  // A held Enter must not answer the question that it raised.
  return !!step || key === 'Escape' || event.repeat;
}
