// The form fields of a panel, and what the browser's constraint validation says about them.
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { readFieldLabel } from '../../../src/ui/field-label.js';
import type { PanelField, Step, StepPanel } from '../model/step.js';
import type { StepCheck } from '../model/types.js';

/** A native control, or a custom element that has the same validation API. */
export interface FieldElement extends HTMLElement {
  readonly validity: ValidityState;
  readonly validationMessage?: string;
  readonly willValidate?: boolean;
  readonly value?: unknown;
  checkValidity(): boolean;
  reportValidity(): boolean;
  whenSettled?(): Promise<void>;
}

/** These inputs have a value before the user touches them, so it does not show that they were filled in. */
const PREFILLED_INPUT_TYPES = ['button', 'submit', 'reset', 'image', 'range', 'color'];

function isField(element: Element): element is FieldElement {
  return 'validity' in element && 'reportValidity' in element && element.localName !== 'fieldset';
}

export function isNativeField(field: FieldElement): boolean {
  return !field.localName.includes('-');
}

/** Looks through slots and open shadow roots, so that a page may wrap its fields in elements of its own. */
function findFields(element: Element): FieldElement[] {
  if (isField(element))
    return element.willValidate === false || element.matches(':disabled') ? [] : [element];
  const assigned = element instanceof HTMLSlotElement ? element.assignedElements() : [];
  const inner = element.shadowRoot?.firstElementChild ? element.shadowRoot : element;
  return (assigned.length ? assigned : [...inner.children]).flatMap(findFields);
}

function isFilled(field: FieldElement): boolean {
  if (field instanceof HTMLButtonElement) return false;
  if (field instanceof HTMLSelectElement && !field.multiple) return field.selectedIndex > 0;
  if (field instanceof HTMLInputElement) {
    if (PREFILLED_INPUT_TYPES.includes(field.type)) return false;
    if (field.type === 'checkbox' || field.type === 'radio') return field.checked && !field.defaultChecked;
  }
  return !!field.value || field.validity.badInput;
}

class DomField implements PanelField {
  readonly whenSettled?: () => Promise<void>;

  constructor(readonly element: FieldElement) {
    this.whenSettled = element.whenSettled?.bind(element);
  }

  /** Names the field, if it has a label. */
  get validationMessage(): Phrase | string {
    const { element } = this;
    const field = readFieldLabel(element);
    const reason = element.validationMessage || m.StepsIncomplete();
    if (!field) return reason;
    // The browser's message is in its own language, which may not be the page's.
    const missing = element.validity.valueMissing && !element.validity.customError && isNativeField(element);
    return missing ? m.StepsFieldRequired({ field }) : m.StepsFieldInvalid({ field, reason });
  }
}

/** The fields inside a `<poly-step>`. */
export class DomPanel implements StepPanel {
  constructor(readonly element: HTMLElement & { readonly validate?: StepCheck }) {}

  get validate(): StepCheck | undefined {
    return this.element.validate;
  }

  get #fields(): FieldElement[] {
    return [...this.element.children].flatMap(findFields);
  }

  isBlank(): boolean {
    return !this.#fields.some(isFilled);
  }

  invalidFields(): PanelField[] {
    return this.#fields.filter((field) => !field.validity.valid).map((field) => new DomField(field));
  }
}

export function panelElement(step: Step | undefined): HTMLElement | undefined {
  return step?.panel instanceof DomPanel ? step.panel.element : undefined;
}

export function fieldElement(field: PanelField | undefined): FieldElement | undefined {
  return field instanceof DomField ? field.element : undefined;
}

/** The browser's own bubble would cover `message`, so it shows only if `message` is out of sight. */
export function focusInvalidField(field: FieldElement, message: Element): void {
  let details = field.closest('details');
  while (details) {
    details.open = true;
    details = details.parentElement?.closest('details') ?? null;
  }
  message.scrollIntoView({ block: 'nearest' });
  field.focus();
  const inSight = message.getBoundingClientRect().bottom <= innerHeight + 1;
  if (inSight && isNativeField(field)) field.checkValidity();
  else field.reportValidity();
}
