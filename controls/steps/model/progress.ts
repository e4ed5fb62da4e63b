import type { StepSequence } from './step-sequence.js';
import type { Step, StepState } from './step.js';
import { invalidFields, isSkipped, validateStep, type StepValidationError } from './validation.js';

/** What the user has done so far, by step id. */
export class StepProgress {
  /** Steps that the user moved forward from. */
  readonly passed = new Set<string>();
  /** Steps that passed the page's own checks, and have not been edited since. */
  readonly validated = new Set<string>();
  /** Steps that blocked a move. The value is set when one of the page's own checks was the cause. */
  readonly #blocked = new Map<string, StepValidationError | undefined>();

  markBlocked(id: string, customError?: StepValidationError): void {
    this.#blocked.set(id, customError);
    this.validated.delete(id);
  }

  markValidated(id: string): void {
    this.#blocked.delete(id);
    this.validated.add(id);
  }

  /** A check's result holds only for the values that it saw. */
  markEdited(id: string): void {
    this.validated.delete(id);
    if (this.#blocked.get(id)) this.#blocked.delete(id);
  }

  /** Why the step blocked a move, until the user corrects it. */
  errorOf(step: Step): StepValidationError | undefined {
    if (!this.#blocked.has(step.id)) return undefined;
    return this.#blocked.get(step.id) ?? validateStep(step);
  }

  get hasBlockedSteps(): boolean {
    return this.#blocked.size > 0;
  }

  /** A corrected step shows no error again until it blocks another move. */
  clearCorrected(steps: readonly Step[]): void {
    for (const step of steps) if (!this.errorOf(step)) this.#blocked.delete(step.id);
  }

  stateOf(step: Step, sequence: StepSequence): StepState {
    if (step.disabled) return 'disabled';
    if (step.error !== undefined || this.errorOf(step)) return 'error';
    const complete = step.completed ?? this.#isComplete(step, sequence);
    return complete ? 'complete' : 'upcoming';
  }

  #isComplete(step: Step, sequence: StepSequence): boolean {
    const behind = sequence.distanceTo(step) < 0;
    // Once an app marks any of its items, it alone says which are complete.
    if (!step.panel) return behind && sequence.all.every(({ completed }) => completed === undefined);
    const passed = this.passed.has(step.id) || (behind && !isSkipped(step));
    return passed && !invalidFields(step).length;
  }
}
