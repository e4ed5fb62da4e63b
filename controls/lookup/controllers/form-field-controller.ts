import type { ReactiveController } from 'lit';
import { readText, type Setting } from '../../../src/settings.js';
import { focusedElement } from '../../../src/ui/dom.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { FormState, LookupValidation } from '../model/form-state.js';

const VALIDITY_FLAGS: Record<LookupValidation['reason'], ValidityStateFlags> = {
  'not-loaded': { customError: true },
  missing: { valueMissing: true },
  'too-few': { rangeUnderflow: true },
};

/** The browser reads these from the attributes, which Lit would set only at the next render. */
const FORM_FLAGS = ['disabled', 'readonly', 'required'] as const;

interface FormField extends PolyElement, Readonly<Record<(typeof FORM_FLAGS)[number], boolean>> {
  readonly label?: Setting<string>;
  readonly name?: Setting<string>;
}

function joinTexts(nodes: Iterable<Node | null | undefined>): string | undefined {
  const text = [...nodes].map((node) => node?.textContent ?? '').join(' ');
  return readText(text.replace(/\s+/g, ' '));
}

/** Makes the element a form control: its value, its validity and its accessible name. */
export class FormFieldController implements ReactiveController {
  readonly internals: ElementInternals;
  /** By its own attribute or by a fieldset. */
  disabled = false;
  /** Whether the user has worked with the field, so that it may show a validation message. */
  touched = false;
  /** From `setCustomValidity`. */
  customMessage = '';
  #applied?: FormState;

  constructor(private readonly host: FormField) {
    this.internals = host.attachInternals();
    host.addController(this);
    host.addEventListener('invalid', () => this.#onInvalid());
    // Nothing tells of a label that was added or reworded, and it is read out as the focus arrives.
    host.addEventListener('focusin', () => host.requestUpdate());
    new MutationObserver(() => host.requestUpdate()).observe(host, {
      attributeFilter: ['aria-label', 'aria-labelledby', 'id'],
    });
  }

  /** The accessible name. A `<label>` names the element, not the input inside it. */
  get label(): string | undefined {
    const { host, internals } = this;
    const root = host.getRootNode() as Partial<Document>;
    const ids = (host.getAttribute('aria-labelledby') ?? '').split(/\s+/);
    const labelledBy = ids.map((id) => root.getElementById?.(id));
    return (
      readText(host.label) ?? joinTexts(labelledBy) ?? readText(host.ariaLabel) ?? joinTexts(internals.labels)
    );
  }

  /** The validation message to show under the field. Empty if there is none. */
  get shownValidationMessage(): string {
    const { validationMessage, willValidate } = this.internals;
    // A load that is under way, or has failed, shows by itself.
    const isAboutLoad = !this.customMessage && this.#applied?.validation?.reason === 'not-loaded';
    return this.touched && willValidate && !isAboutLoad ? validationMessage : '';
  }

  touch(): void {
    this.touched = true;
    this.host.requestUpdate();
  }

  hostConnected(): void {
    // A label may come later in the page than the field.
    const { ownerDocument } = this.host;
    if (ownerDocument.readyState === 'loading')
      ownerDocument.addEventListener('DOMContentLoaded', () => this.host.requestUpdate(), { once: true });
  }

  /** Call as a property is set. */
  reflect(property: PropertyKey): void {
    const { host } = this;
    const flag = FORM_FLAGS.find((each) => each === property);
    if (flag) host.toggleAttribute(flag, !!host[flag]);
    if (property !== 'name' || host.getAttribute('name') === (host.name ?? null)) return;
    if (host.name == null) host.removeAttribute('name');
    else host.setAttribute('name', host.name);
  }

  update(state: FormState): void {
    const { host, internals, customMessage } = this;
    const { value, restorableValue, validation } = state;
    const isApplied = value === this.#applied?.value && restorableValue === this.#applied.restorableValue;
    if (!isApplied) internals.setFormValue(value, restorableValue);
    this.#applied = state;
    const flags = { customError: !!customMessage, ...(validation && VALIDITY_FLAGS[validation.reason]) };
    const message = customMessage || (validation ? host.t(validation.message) : '');
    internals.setValidity(flags, message, host.shadowRoot?.querySelector('input') ?? undefined);
  }

  /** `checkValidity()` fires `invalid` too, but only a refused submit goes on to focus the form's first invalid field. */
  #onInvalid(): void {
    const before = focusedElement();
    setTimeout(() => {
      const fields = [...(this.internals.form?.elements ?? [])];
      const isRefusedSubmit =
        focusedElement() !== before && fields.some((field) => field.matches(':invalid:focus-within'));
      if (isRefusedSubmit || this.host.matches(':focus-within')) this.touch();
    });
  }
}
