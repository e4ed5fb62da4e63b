import { asGuid } from '../ids.js';
import type { FieldSource } from './host.js';

const CHANGE_EVENTS = ['input', 'change', 'poly-selection'];

const nameOf = (control: Element): string => control.getAttribute('name') ?? '';

/** An option whose value is a GUID stands for a record. */
function optionValue({ value, label }: HTMLOptionElement): unknown {
  return asGuid(value) ? { id: value, name: label } : value || null;
}

function inputValue(first: HTMLInputElement, all: HTMLInputElement[]): unknown {
  const ticked = all.filter((input) => input.checked).map((input) => input.value);
  if (first.type === 'radio') return ticked[0] ?? null;
  if (first.type === 'checkbox') {
    const isYesNo = all.length === 1 && !first.hasAttribute('value');
    return isYesNo ? first.checked : ticked;
  }
  if (first.value === '') return null;
  if (first.type === 'number' || first.type === 'range') return first.valueAsNumber;
  return first.type === 'datetime-local' ? new Date(first.value) : first.value;
}

function read(form: HTMLFormElement, name: string): unknown {
  const controls = [...form.elements].filter((control) => nameOf(control) === name);
  const [first] = controls;
  if (!first) return undefined;
  if ('selectedItems' in first) return first.selectedItems;
  if (first instanceof HTMLInputElement)
    return inputValue(
      first,
      controls.filter((control) => control instanceof HTMLInputElement),
    );
  if (first instanceof HTMLSelectElement) {
    const chosen = [...first.selectedOptions].map(optionValue);
    return first.multiple ? chosen : (chosen[0] ?? null);
  }
  return 'value' in first && first.value !== '' ? first.value : null;
}

/** The fields of an HTML form, by their `name`. */
export function htmlFormFields(form: HTMLFormElement): FieldSource {
  return {
    read: (name) => read(form, name),
    watch(names, listener) {
      const watching = new AbortController();
      const options = { signal: watching.signal, capture: true };
      // On the root, because a control may join its form from outside by the `form` attribute.
      const root = form.getRootNode();
      const changed = ({ target }: Event): void => {
        if (target instanceof Element && names.includes(nameOf(target))) listener();
      };
      for (const type of CHANGE_EVENTS) root.addEventListener(type, changed, options);
      // The controls are reset after the event.
      form.addEventListener('reset', () => setTimeout(listener), options);
      return () => watching.abort();
    },
  };
}
