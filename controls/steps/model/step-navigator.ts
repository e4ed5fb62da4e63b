import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { BusyState } from './busy-state.js';
import { StepProgress } from './progress.js';
import type { StepSequence } from './step-sequence.js';
import type { RecordSteps, StepRecord } from './step-source.js';
import type { Step, StepState } from './step.js';
import type { StepCheck } from './types.js';
import {
  invalidFields,
  isSkipped,
  runCustomChecks,
  validateStep,
  type StepValidationError,
} from './validation.js';

/** What the navigator reads from the element, and how it reports back. */
export interface NavigatorHost {
  settings(): { readonly linear: boolean; readonly readonly: boolean; readonly validate?: StepCheck };
  sequence(): StepSequence;
  /** Returns false if the page cancels the move. */
  onBeforeChange(detail: { id: string; index: number; previousId: string | undefined }): boolean;
  onChange(): void;
  onFinish(waitUntil: (work: PromiseLike<unknown>) => void): void;
  /** A move has ended: on its target, or at a step that is not valid. */
  onMoveEnd(error?: StepValidationError): void;
  onError(error: PolyError): void;
  requestUpdate(): void;
}

/** A visible step, as the list draws it. */
export interface StepEntry {
  readonly step: Step;
  readonly state: StepState;
  readonly current: boolean;
  readonly reachable: boolean;
}

/** Puts a reason into a sentence that says what failed. */
type FailureMessage = (reason: Phrase | string) => Phrase;

/** The asynchronous work that one move has done already, by step id. */
interface ValidationPass {
  readonly settled: Set<string>;
  readonly checked: Set<string>;
}

function withMessage(thrown: unknown, message: FailureMessage): PolyError {
  const { code, phrase, cause } = toPolyError(thrown);
  // A page's own error is already worded for its users.
  const reason = thrown instanceof Error && !(thrown instanceof PolyError) ? thrown.message : phrase;
  return new PolyError(code, message(reason), { cause: cause ?? thrown });
}

async function waitForFields(step: Step): Promise<undefined> {
  await Promise.all(invalidFields(step).map(async (field) => field.whenSettled?.()));
  return undefined;
}

/** Moves from step to step: validates the steps on the way, lets the page cancel, and writes to a bound record. */
export class StepNavigator {
  #progress = new StepProgress();
  #selectedId?: string;
  #proposedId?: string;
  /** The step that blocked the last move. */
  #blockedId?: string;
  #error?: PolyError;
  #finished = false;
  readonly #work: BusyState;

  constructor(
    private readonly host: NavigatorHost,
    private readonly record: StepRecord,
  ) {
    this.#work = new BusyState(() => host.requestUpdate());
  }

  /** The step that the page or the user last chose. */
  get selectedId(): string | undefined {
    return this.#selectedId;
  }

  /** The target of a move, while `poly-step-change` listeners run. */
  get proposedId(): string | undefined {
    return this.#proposedId;
  }

  get busy(): boolean {
    return this.#work.busy;
  }

  get readOnly(): boolean {
    return this.host.settings().readonly || !!this.#bound?.readOnly;
  }

  get #bound(): RecordSteps | undefined {
    return this.record.value;
  }

  entries(sequence: StepSequence): StepEntry[] {
    return sequence.visible.map((step) => {
      const current = step === sequence.current;
      const finished = this.#bound?.finished || (this.#finished && current);
      let state = this.#progress.stateOf(step, sequence);
      if (state === 'upcoming' && finished) state = 'complete';
      return { step, current, state, reachable: this.#canReach(step, sequence) };
    });
  }

  /** Why the last move did not happen, or else what is wrong with the current step. */
  errorMessage(sequence: StepSequence): Phrase | string | undefined {
    if (this.#error) return this.#error.phrase;
    const blocked = sequence.find(this.#blockedId ?? '');
    const step = blocked && this.#progress.errorOf(blocked) ? blocked : sequence.current;
    if (!step) return undefined;
    const reason = this.#progress.errorOf(step)?.message ?? (step.panel ? step.error : undefined);
    if (!reason) return undefined;
    return step === sequence.current ? reason : m.StepsBlockedAt({ step: step.title, reason });
  }

  /** Call it before each render. */
  clearCorrectedErrors(): void {
    if (this.#progress.hasBlockedSteps) this.#progress.clearCorrected(this.host.sequence().enabled);
  }

  /** The page sets the current step. That is not validated, and aborts a move that is being validated. */
  select(id: string | undefined): void {
    const unchanged = id === this.host.sequence().current?.id;
    this.#selectedId = id;
    this.#proposedId = undefined;
    if (unchanged) return;
    this.abortValidation();
    this.#clearErrors();
    this.#finished = false;
  }

  reset(): void {
    this.abortValidation();
    this.#progress = new StepProgress();
    this.#clearErrors();
    this.#finished = false;
  }

  abortValidation(): void {
    this.#work.abortCheck();
  }

  markEdited({ id }: Step): void {
    this.abortValidation();
    this.#progress.markEdited(id);
    this.#finished = false;
    // Steps that are added later must not take the user away from their typing.
    if (id === this.host.sequence().current?.id) this.#selectedId = id;
  }

  /** Without a check or a record to wait for, the move is made synchronously. */
  async goTo(target: Step | undefined): Promise<boolean> {
    const sequence = this.host.sequence();
    if (!target || target.disabled || this.readOnly || this.busy) return false;
    const distance = sequence.distanceTo(target);
    if (distance === 0) return true;
    this.#clearErrors();
    const failed: FailureMessage = (reason) => m.StepsMoveFailed({ step: target.title, reason });
    if (!this.#canReach(target, sequence))
      return this.#fail(new PolyError('rejected', failed(target.blockedReason ?? m.StepsOneAtATime())));
    if (this.host.settings().linear && distance > 0) {
      let valid = this.#validateBefore(target);
      if (valid instanceof Promise) valid = await valid;
      if (!valid) return false;
    }
    if (!this.#propose(target)) return false;

    const progress = this.#progress;
    const { id } = target;
    const move = this.#bound?.move;
    if (move) {
      const writing = this.record.write({
        send: () => move(id),
        isApplied: ({ currentId }) => currentId === id,
        expected: { currentId: id },
      });
      const written = await this.#waitFor(writing, failed);
      // Progress is replaced when the element is bound to another record.
      if (!written || progress !== this.#progress) return false;
    }
    if (sequence.current && distance > 0) progress.passed.add(sequence.current.id);
    this.#commit(id);
    this.host.onMoveEnd();
    return true;
  }

  async finish(): Promise<boolean> {
    const sequence = this.host.sequence();
    if (this.readOnly || this.busy || !sequence.current) return false;
    this.#clearErrors();
    const failed: FailureMessage = (reason) => m.StepsFinishFailed({ reason });
    const bound = this.#bound;
    if (bound?.oneAtATime && sequence.position < sequence.all.length - 1)
      return this.#fail(new PolyError('rejected', failed(m.StepsOneAtATime())));
    let valid = this.#validateBefore(undefined);
    if (valid instanceof Promise) valid = await valid;
    if (!valid) return false;

    if (bound?.finish) {
      const writing = this.record.write({
        send: bound.finish,
        isApplied: ({ finished }) => !!finished,
        expected: { finished: true, readOnly: true },
      });
      if (!(await this.#waitFor(writing, failed))) return false;
    }
    const progress = this.#progress;
    const pageWork: PromiseLike<unknown>[] = [];
    this.host.onFinish((work) => {
      pageWork.push(work);
    });
    if (pageWork.length && !(await this.#waitFor(Promise.all(pageWork), failed))) return false;
    // A listener may have reset the wizard.
    if (progress === this.#progress) this.#finished = true;
    progress.passed.add(sequence.current.id);
    this.host.requestUpdate();
    return true;
  }

  /** Whether the user may ask for the step from where they are. Validation may still block the move. */
  #canReach(step: Step, sequence: StepSequence): boolean {
    const bound = this.#bound;
    if (this.readOnly || step.disabled || step.blockedReason) return false;
    if (bound?.oneAtATime) return Math.abs(sequence.distanceTo(step)) <= 1;
    if (!bound || !this.host.settings().linear) return true;
    // A choice's options have no fields to validate, so there `linear` means that none is skipped.
    return !sequence
      .before(step)
      .some((each) => sequence.distanceTo(each) > 0 && !each.optional && !each.blockedReason);
  }

  #clearErrors(): void {
    this.#error = undefined;
    this.#blockedId = undefined;
    this.host.requestUpdate();
  }

  /**
   * Validates the steps before `target` in order, and stops the user at the first that is not valid.
   * Returns a promise only if there is something to wait for.
   */
  #validateBefore(
    target: Step | undefined,
    pass: ValidationPass = { settled: new Set(), checked: new Set() },
  ): boolean | Promise<boolean> {
    const sequence = this.host.sequence();
    if (target && !sequence.enabled.some(({ id }) => id === target.id)) return false;
    // Anything may change during a wait, so validation then restarts from the first step.
    const restart = (valid: boolean): boolean | Promise<boolean> =>
      valid ? this.#validateBefore(target, pass) : false;

    for (const step of sequence.before(target)) {
      const behind = sequence.distanceTo(step) < 0;
      // The steps that a bound record has already passed are not this user's to fill in.
      if (behind && this.#bound?.move) continue;
      const error = validateStep(step);
      // A lookup that is still loading its links does not know yet whether it is valid.
      if (error?.field?.whenSettled && !pass.settled.has(step.id)) {
        pass.settled.add(step.id);
        return this.#awaitCheck(step, () => waitForFields(step)).then(restart);
      }
      if (error) {
        this.#progress.markBlocked(step.id);
        return this.#stopAt(step, error);
      }

      const checks = [step.panel?.validate, this.host.settings().validate].filter((check) => !!check);
      // Finishing, which has no target, checks every step again.
      const stillValid = behind && !!target && this.#progress.validated.has(step.id);
      if (!checks.length || stillValid || pass.checked.has(step.id) || isSkipped(step)) continue;
      pass.checked.add(step.id);
      return this.#awaitCheck(step, async (signal) => {
        const customError = await runCustomChecks(checks, step.id, signal);
        if (!customError && !signal.aborted) this.#progress.markValidated(step.id);
        return customError;
      }).then(restart);
    }
    return true;
  }

  /** False if the check found an error, threw or was aborted. */
  async #awaitCheck(
    step: Step,
    check: (signal: AbortSignal) => Promise<StepValidationError | undefined>,
  ): Promise<boolean> {
    try {
      const error = await this.#work.check(check);
      if (error === 'aborted') return false;
      if (!error) return true;
      this.#progress.markBlocked(step.id, error);
      return this.#stopAt(step, error);
    } catch (thrown) {
      return this.#fail(withMessage(thrown, (reason) => m.StepsCheckFailed({ step: step.title, reason })));
    }
  }

  /** False if the work failed. */
  async #waitFor(work: Promise<unknown>, failed: FailureMessage): Promise<boolean> {
    try {
      await this.#work.write(work);
      return true;
    } catch (thrown) {
      return this.#fail(withMessage(thrown, failed));
    }
  }

  /** Takes the user to the step that blocked the move. */
  #stopAt(step: Step, error: StepValidationError): false {
    const isElsewhere = this.host.sequence().distanceTo(step) !== 0;
    // Moving a bound record there would write a value that no one asked for.
    if (isElsewhere && !this.#bound?.move && this.#propose(step)) this.#commit(step.id);
    this.#blockedId = step.id;
    this.host.onMoveEnd(error);
    return false;
  }

  /** As with a checkbox's click, listeners already see the new value, which is undone if one of them cancels. */
  #propose(target: Step): boolean {
    const { visible, current } = this.host.sequence();
    const index = visible.findIndex(({ id }) => id === target.id);
    this.#proposedId = target.id;
    const allowed = this.host.onBeforeChange({ id: target.id, index, previousId: current?.id });
    // A listener that sets `current` clears the proposal.
    const redirected = this.#proposedId === undefined && this.#selectedId !== target.id;
    this.#proposedId = undefined;
    return allowed && !redirected;
  }

  #commit(id: string): void {
    this.#selectedId = id;
    this.#finished = false;
    this.host.requestUpdate();
    this.host.onChange();
  }

  #fail(error: PolyError): false {
    this.#error = error;
    this.host.onError(error);
    this.host.requestUpdate();
    return false;
  }
}
