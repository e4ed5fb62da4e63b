import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { PolyFinishDetail, PolyStepChangeDetail } from '../../../src/ui/events.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { Binding } from './bound-record-controller.js';
import { invalidFields, isSkipped } from './fields.js';
import { Pending } from './busy-state.js';
import { obstacleOf, Progress, type Obstacle } from './progress.js';
import type { Route } from '../model/step-sequence.js';
import type { Step, StepCheck } from '../model/types.js';

export interface WalkerHost extends PolyElement {
  readonly linear: boolean;
  readonly readonly: boolean;
  readonly validate?: StepCheck;
  readonly route: Route;
  /** Takes the user's attention to where a move ended. */
  arrived(obstacle?: Obstacle): void;
}

/** Puts a failure into a sentence about what was being done. A page's own error is already worded for its users. */
function explain(thrown: unknown, sentence: (reason: Phrase | string) => Phrase): PolyError {
  const { code, phrase, cause } = toPolyError(thrown);
  const reason = thrown instanceof Error && !(thrown instanceof PolyError) ? thrown.message : phrase;
  return new PolyError(code, sentence(reason), { cause: cause ?? thrown });
}

/** Moves from step to step: checks what is passed, asks the page, and writes to a bound record. */
export class Walker {
  progress = new Progress();
  /** The step that the page or the user last chose. */
  wanted?: string;
  /** The step being offered to `poly-step-change` listeners. */
  proposed?: string;
  /** The step that stopped the last move. */
  stoppedAt?: string;
  failure?: PolyError;
  finished = false;
  readonly pending: Pending;

  constructor(
    private readonly host: WalkerHost,
    private readonly binding: Binding,
  ) {
    this.pending = new Pending(host);
  }

  get locked(): boolean {
    return this.host.readonly || !!this.binding.standing?.readOnly;
  }

  /** The page's own choice, which is not checked and overtakes a move that is being checked. */
  place(id: string | undefined): void {
    const stays = id === this.host.route.current?.id;
    this.wanted = id;
    this.proposed = undefined;
    if (stays) return;
    this.pending.stopChecking();
    this.failure = this.stoppedAt = undefined;
    this.finished = false;
  }

  reset(): void {
    this.pending.stopChecking();
    this.progress = new Progress();
    this.failure = this.stoppedAt = undefined;
    this.finished = false;
  }

  edited({ id }: Step): void {
    this.pending.stopChecking();
    this.progress.edited(id);
    this.finished = false;
    // Steps that turn up later must not take the user away from their typing.
    if (id === this.host.route.current?.id) this.wanted = id;
  }

  /** Whether the step can be asked for from where the user is. Its checks may still stop the move. */
  canReach(step: Step, route: Route): boolean {
    const { standing } = this.binding;
    if (this.locked || step.disabled) return false;
    if (standing?.oneAtATime) return Math.abs(route.distanceTo(step)) <= 1;
    // A choice has no fields that could hold anyone back, so `linear` keeps it from skipping.
    const skips = (): boolean =>
      route.before(step).some((each) => route.distanceTo(each) > 0 && !each.optional);
    return !(standing && this.host.linear && skips());
  }

  /** Without a check or a record to wait for, the move is made before this returns. */
  async go(target: Step | undefined): Promise<boolean> {
    const { route, linear } = this.host;
    if (!target || target.disabled || this.locked || this.pending.busy) return false;
    if (!route.distanceTo(target)) return true;
    this.#clearMessages();
    const failed = (reason: Phrase | string): Phrase => m.StepsMoveFailed({ step: target.title, reason });
    if (!this.canReach(target, route))
      return this.#fail(new PolyError('rejected', failed(m.StepsOneAtATime())));
    if (linear && route.distanceTo(target) > 0) {
      const clear = this.#clearWay(target);
      if (!(typeof clear === 'boolean' ? clear : await clear)) return false;
    }
    if (!this.#propose(target)) return false;

    const { standing } = this.binding;
    const { progress } = this;
    const { id } = target;
    if (standing?.move) {
      const write = standing.move.bind(standing, id);
      const moving = this.binding.change(write, (now) => now.currentId === id, { currentId: id });
      // Fresh progress means that the element has turned to another record meanwhile.
      if (!(await this.#waitFor(moving, failed)) || progress !== this.progress) return false;
    }
    if (route.current && route.distanceTo(target) > 0) progress.passed.add(route.current.id);
    this.#settle(id);
    this.host.arrived();
    return true;
  }

  async finish(): Promise<boolean> {
    const { route } = this.host;
    if (this.locked || this.pending.busy || !route.current) return false;
    this.#clearMessages();
    const failed = (reason: Phrase | string): Phrase => m.StepsFinishFailed({ reason });
    const { standing } = this.binding;
    if (standing?.oneAtATime && route.position < route.all.length - 1)
      return this.#fail(new PolyError('rejected', failed(m.StepsOneAtATime())));
    const clear = this.#clearWay(undefined);
    if (!(typeof clear === 'boolean' ? clear : await clear)) return false;

    if (standing?.finish) {
      const write = standing.finish.bind(standing);
      const finishing = this.binding.change(write, (now) => !!now.finished, {
        finished: true,
        readOnly: true,
      });
      if (!(await this.#waitFor(finishing, failed))) return false;
    }
    const { progress } = this;
    const work: PromiseLike<unknown>[] = [];
    this.host.emit<PolyFinishDetail>('poly-finish', { waitUntil: (promise) => void work.push(promise) });
    if (work.length && !(await this.#waitFor(Promise.all(work), failed))) return false;
    // A listener may have started the wizard afresh.
    if (progress === this.progress) this.finished = true;
    progress.passed.add(route.current.id);
    this.host.requestUpdate();
    return true;
  }

  #clearMessages(): void {
    this.failure = this.stoppedAt = undefined;
    this.host.requestUpdate();
  }

  /** Checks the steps before `target` in order, and stops the user at the first that is not valid. */
  #clearWay(target: Step | undefined, done = new Set<string>()): boolean | Promise<boolean> {
    // From the start each time round, since anything may have changed while a check was out.
    const { route } = this.host;
    if (target && !route.open.some(({ id }) => id === target.id)) return false;
    for (const step of route.before(target)) {
      const behind = route.distanceTo(step) < 0;
      // Where a record has got to is not for the user to account for.
      if (behind && this.binding.standing?.move) continue;
      const again = (key: string): Promise<boolean> | boolean => this.#clearWay(target, done.add(key));
      const obstacle = obstacleOf(step);
      // A lookup that is still loading its links does not know yet whether it is valid.
      const unsettled = obstacle?.field?.whenSettled && !done.has(`settled ${step.id}`);
      if (unsettled) {
        const settled = async (): Promise<undefined> =>
          void (await Promise.all(invalidFields(step).map(async (field) => field.whenSettled?.())));
        return this.#check(step, settled).then((passed) => passed && again(`settled ${step.id}`));
      }
      if (obstacle) return this.#stop(step, obstacle, false);

      const checks = [step.panel?.validate, this.host.validate].filter((check) => !!check);
      const trusted = behind && target && this.progress.approved.has(step.id);
      if (!checks.length || trusted || done.has(`checked ${step.id}`) || (step.panel && isSkipped(step)))
        continue;
      const ask = async (signal: AbortSignal): Promise<Obstacle | undefined> => {
        for (const check of checks) {
          const verdict = await check({ id: step.id, signal });
          if (verdict === false) return { reason: m.StepsIncomplete() };
          if (verdict && typeof verdict === 'string') return { reason: verdict };
        }
        if (!signal.aborted) this.progress.approve(step.id);
        return undefined;
      };
      return this.#check(step, ask).then((passed) => passed && again(`checked ${step.id}`));
    }
    return true;
  }

  /** False if the check refused the step, failed or was overtaken. */
  async #check(step: Step, run: (signal: AbortSignal) => Promise<Obstacle | undefined>): Promise<boolean> {
    try {
      const outcome = await this.pending.check(run);
      return !!outcome && (!outcome.answer || this.#stop(step, outcome.answer, true));
    } catch (thrown) {
      return this.#fail(explain(thrown, (reason) => m.StepsCheckFailed({ step: step.title, reason })));
    }
  }

  #waitFor(work: Promise<unknown>, failed: (reason: Phrase | string) => Phrase): Promise<boolean> {
    return this.pending.write(work).then(
      () => true,
      (thrown) => this.#fail(explain(thrown, failed)),
    );
  }

  #stop(step: Step, obstacle: Obstacle, byCheck: boolean): false {
    this.progress.stop(step.id, byCheck ? obstacle : undefined);
    const elsewhere = this.host.route.distanceTo(step) !== 0;
    // Landing on a record's step would write a value that no one asked for.
    if (elsewhere && !this.binding.standing?.move && this.#propose(step)) this.#settle(step.id);
    this.stoppedAt = step.id;
    this.host.arrived(obstacle);
    return false;
  }

  /** As with a checkbox's click, listeners already see the new value, which is undone if one of them objects. */
  #propose(target: Step): boolean {
    const { route } = this.host;
    const index = route.visible.findIndex(({ id }) => id === target.id);
    const detail = { id: target.id, index, previousId: route.current?.id };
    this.proposed = target.id;
    const agreed = this.host.emit<PolyStepChangeDetail>('poly-step-change', detail, true);
    const redirected = this.proposed === undefined && this.wanted !== target.id;
    this.proposed = undefined;
    return agreed && !redirected;
  }

  #settle(id: string): void {
    this.wanted = id;
    this.finished = false;
    this.host.requestUpdate();
    this.host.dispatchEvent(new Event('change', { bubbles: true, composed: true }));
  }

  #fail(error: PolyError): false {
    this.failure = error;
    this.host.report(error);
    this.host.requestUpdate();
    return false;
  }
}
