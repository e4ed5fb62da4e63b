import { create } from '../shared/dom.js';
import { byId } from './fields.js';

const TOAST_DURATION = 4000;
let timer;

/** `toast` is where to say how it went: a modal dialog hides the page's own. */
export async function copy(what, text, toast = byId('copied')) {
  toast.textContent = '';
  try {
    await navigator.clipboard.writeText(text);
    toast.textContent = `Copied ${what}.`;
  } catch {
    toast.textContent = 'The browser did not allow copying. Select the text and copy it yourself.';
  }
  clearTimeout(timer);
  const said = toast.textContent;
  timer = setTimeout(() => {
    if (toast.textContent === said) toast.textContent = '';
  }, TOAST_DURATION);
}

export function copyButton(what, text) {
  const onclick = () => copy(what, text);
  return create(
    'button',
    { type: 'button', className: 'button', ariaLabel: `Copy ${what}`, onclick },
    'Copy',
  );
}
