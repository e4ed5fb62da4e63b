import type { LitElement, ReactiveController } from 'lit';
import type { Answer } from '../model/state.js';
import type { LookupStore } from './store.js';

/** Moves the focus to a new question's safe answer, and back once it is answered. */
export class QuestionController implements ReactiveController {
  #shownKey?: object;
  /** What had the focus in the field when the question came. */
  #origin?: Element | null;

  constructor(
    private readonly host: LitElement,
    private readonly store: LookupStore,
  ) {
    host.addController(this);
  }

  get buttons(): HTMLElement[] {
    return [...(this.host.shadowRoot?.querySelectorAll<HTMLElement>('#question button') ?? [])];
  }

  /** With `byTouch` the input does not get the focus, which would raise the on-screen keyboard. */
  answer({ command }: Pick<Answer, 'command'>, byTouch = false): void {
    const input = this.host.shadowRoot?.querySelector('input');
    const target = this.#origin?.isConnected ? this.#origin : input;
    // First, since the buttons go with their question.
    if (target instanceof HTMLElement && !(byTouch && target === input)) target.focus();
    this.store.dispatch(command);
  }

  hostUpdated(): void {
    const { question } = this.store.state;
    if (question?.key === this.#shownKey) return;
    const { shadowRoot, ownerDocument } = this.host;
    this.#shownKey = question?.key;
    this.#origin = question && shadowRoot?.activeElement;
    // A question that took a request may come when the user is in another field.
    const isElsewhere = !this.#origin && ownerDocument.activeElement !== ownerDocument.body;
    if (question && !isElsewhere)
      this.buttons[question.answers.findIndex(({ isDefault }) => isDefault)]?.focus();
  }
}
