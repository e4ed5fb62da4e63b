import type { ReactiveController } from 'lit';
import { readText, type Setting } from '../../../src/settings.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { LookupState, LookupValidation } from '../model/state.js';

const VALIDITY_FLAGS: Record<LookupValidation['reason'], ValidityStateFlags> = {
  'not-loaded': { customError: true },
  missing: { valueMissing: true },
  'too-few': { rangeUnderflow: true },
};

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
  #formValue: string | null = null;

  constructor(private readonly host: PolyElement & { readonly label?: Setting<string> }) {
    this.internals = host.attachInternals();
    host.addController(this);
    host.addEventListener('invalid', () => {
      // checkValidity() fires this too, but only a refused submit goes on to focus the field.
      setTimeout(() => {
        if (host.matches(':focus-within')) this.touch();
      });
    });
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
    const { validity, validationMessage, willValidate } = this.internals;
    return this.touched && willValidate && !validity.customError ? validationMessage : '';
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

  update({ formValue, restorableValue, validation }: LookupState): void {
    const { host, internals } = this;
    if (formValue !== this.#formValue) internals.setFormValue(formValue, restorableValue);
    this.#formValue = formValue;
    if (!validation) return internals.setValidity({});
    const input = host.shadowRoot?.querySelector('input') ?? undefined;
    internals.setValidity(VALIDITY_FLAGS[validation.reason], host.t(validation.message), input);
  }
}
