// The form fields of a panel, and what the browser's constraint validation says about them.
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { readFieldLabel } from '../../../src/ui/field-label.js';
import type { Step } from '../model/types.js';

/** A native control, or a custom element that has the same validation API. */
export interface Field extends HTMLElement {
  readonly validity: ValidityState;
  readonly validationMessage?: string;
  readonly willValidate?: boolean;
  readonly value?: unknown;
  checkValidity(): boolean;
  reportValidity(): boolean;
  whenSettled?(): Promise<void>;
}

const NEVER_TYPED_IN = ['button', 'submit', 'reset', 'image', 'range', 'color'];

function isField(element: Element): element is Field {
  return 'validity' in element && 'reportValidity' in element && element.localName !== 'fieldset';
}

export function isNative(field: Field): boolean {
  return !field.localName.includes('-');
}

/** Through slots and open shadow roots, so that a page may wrap its fields in elements of its own. */
function fieldsAt(element: Element): Field[] {
  if (isField(element))
    return element.willValidate === false || element.matches(':disabled') ? [] : [element];
  const assigned = element instanceof HTMLSlotElement ? element.assignedElements() : [];
  const inner = element.shadowRoot?.firstElementChild ? element.shadowRoot : element;
  return (assigned.length ? assigned : [...inner.children]).flatMap(fieldsAt);
}

function fieldsOf({ panel }: Step): Field[] {
  return [...(panel?.children ?? [])].flatMap(fieldsAt);
}

function isFilled(field: Field): boolean {
  if (field instanceof HTMLButtonElement) return false;
  if (field instanceof HTMLSelectElement && !field.multiple) return field.selectedIndex > 0;
  if (field instanceof HTMLInputElement) {
    if (NEVER_TYPED_IN.includes(field.type)) return false;
    if (field.type === 'checkbox' || field.type === 'radio') return field.checked && !field.defaultChecked;
  }
  return !!field.value || field.validity.badInput;
}

/** An optional step that was left blank, of which nothing is asked. */
export function isSkipped(step: Step): boolean {
  return !!step.optional && !fieldsOf(step).some(isFilled);
}

export function invalidFields(step: Step): Field[] {
  return isSkipped(step) ? [] : fieldsOf(step).filter((field) => !field.validity.valid);
}

/** What is wrong with a field, naming it if it has a label. */
export function describeField(field: Field): Phrase | string {
  const name = readFieldLabel(field);
  const reason = field.validationMessage || m.StepsIncomplete();
  if (!name) return reason;
  // The browser speaks its own language, which may not be the page's.
  const missing = field.validity.valueMissing && !field.validity.customError && isNative(field);
  return missing ? m.StepsFieldRequired({ field: name }) : m.StepsFieldInvalid({ field: name, reason });
}

/** Focuses an invalid field. The browser's own bubble would cover `message`, so it shows only if that is out of sight. */
export function showField(field: Field, message: Element): void {
  for (let fold = field.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
    fold.open = true;
  message.scrollIntoView({ block: 'nearest' });
  field.focus();
  const inSight = message.getBoundingClientRect().bottom <= innerHeight + 1;
  if (inSight && isNative(field)) field.checkValidity();
  else field.reportValidity();
}

/** Whether Enter in this element would submit a form. */
export function submitsOnEnter(element: unknown): boolean {
  return (
    element instanceof HTMLInputElement && !/^(button|submit|reset|image|file|color)$/.test(element.type)
  );
}
