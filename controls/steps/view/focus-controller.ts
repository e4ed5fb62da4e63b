import type { ReactiveController } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Announcer } from '../../../src/ui/announcer.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { StepSequence } from '../model/step-sequence.js';
import type { StepValidationError } from '../model/validation.js';
import { fieldElement, focusInvalidField, isNativeField, type FieldElement } from './fields.js';

/** Decides where the focus goes and what a screen reader hears when the step changes. */
export class FocusController implements ReactiveController {
  /** Keys the error message, so that the same message is rendered and announced again after each move. */
  moveCount = 0;

  /** The move that ended since the last update. */
  #move?: { error?: StepValidationError };
  #hadFocus = false;
  #renderedId?: string;
  #busy = false;
  /** The field that was given `aria-invalid`. */
  #invalidField?: FieldElement;

  constructor(
    private readonly host: PolyElement,
    private readonly announcer: Announcer,
    private readonly getSequence: () => StepSequence,
  ) {
    host.addController(this);
  }

  onMoveEnd(error?: StepValidationError): void {
    const sequence = this.getSequence();
    const { current } = sequence;
    this.moveCount++;
    this.#move = { error };
    this.host.requestUpdate();
    // A panel needs no announcement: its heading is read when it takes the focus.
    if (error || !current || current.panel) return;
    this.announcer.announce(
      this.host.t(m.StepsArrived({ ...sequence.positionOf(current), step: current.title })),
    );
  }

  setBusy(busy: boolean): void {
    if (busy && !this.#busy) this.announcer.announce(this.host.t(m.StepsWorking()));
    this.#busy = busy;
  }

  hostUpdate(): void {
    this.#hadFocus = this.host.matches(':focus-within');
  }

  hostUpdated(): void {
    const { current } = this.getSequence();
    const move = this.#move;
    const changed = current?.id !== this.#renderedId;
    this.#move = undefined;
    this.#renderedId = current?.id;
    if (changed || this.#invalidField?.validity.valid) this.#markInvalid(undefined);

    const heading = this.#find('#heading');
    const message = this.#find('#move-error');
    if (move?.error && message) this.#showError(message, fieldElement(move.error.field));
    else if (heading && (move || (changed && this.#hadFocus))) heading.focus();
    else if (this.#hadFocus && this.#lostFocus()) (heading ?? this.#find('.current .face'))?.focus();
  }

  /** The message keeps the focus if the field cannot take it, as when it is hidden. */
  #showError(message: HTMLElement, field: FieldElement | undefined): void {
    message.focus();
    if (!field) return;
    this.#markInvalid(isNativeField(field) ? field : undefined);
    focusInvalidField(field, message);
  }

  #markInvalid(field: FieldElement | undefined): void {
    this.#invalidField?.removeAttribute('aria-invalid');
    this.#invalidField = field;
    field?.setAttribute('aria-invalid', 'true');
  }

  /** The focused element may be gone, or disabled, as Back is on the first step. */
  #lostFocus(): boolean {
    return !this.host.matches(':focus-within') || !!this.host.shadowRoot?.activeElement?.matches(':disabled');
  }

  #find(selector: string): HTMLElement | null | undefined {
    return this.host.shadowRoot?.querySelector<HTMLElement>(selector);
  }
}
